// Package launcher runs a whole local instance: it starts PostgreSQL, the mailbox, authserver and resourceapi in that
// order, restarts a process that dies, and stops them in reverse. The services run exactly as in production; all that
// is local about them is the settings they are given here.
package launcher

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"

	"golang.org/x/sync/errgroup"
)

// Options are the command's arguments.
type Options struct {
	Dir     string
	Port    int
	Version string
}

// part is one of the instance's processes. It is used by one goroutine at a time.
type part interface {
	name() string
	// start returns once the part can serve. If it fails, nothing is left running.
	start(ctx context.Context) error
	// ended is closed when the process of the last start has gone.
	ended() <-chan struct{}
	// lastWords says why it went, or where to look.
	lastWords() string
	stop() error
}

type instance struct {
	folder    *folder
	ports     *ports
	overrides settings
	started   []part

	mailboxToken string
}

// Run returns nil once ctx is done and everything has stopped, or the reason why the instance cannot go on.
func Run(ctx context.Context, options Options) error {
	programs, err := findServices()
	if err != nil {
		return err
	}
	if err := checkFirstPort(options.Port); err != nil {
		return err
	}
	var local instance
	if local.overrides, err = overridesFrom(os.Environ()); err != nil {
		return err
	}
	if local.folder, err = openFolder(options.Dir); err != nil {
		return err
	}
	defer local.folder.close()
	if local.ports, err = reservePorts(options.Port); err != nil {
		return err
	}
	defer local.ports.close()
	if local.mailboxToken, err = local.folder.mailboxToken(); err != nil {
		return err
	}
	closeMailbox, err := serveMailbox(local.folder.path(mailFolder), local.mailboxToken, local.ports)
	if err != nil {
		return err
	}
	defer closeMailbox()

	if err = local.start(ctx, programs); err == nil {
		local.announce(options.Version, programs)
		err = local.supervise(ctx)
	}
	if ctx.Err() != nil {
		err = nil
	}
	for _, running := range slices.Backward(local.started) {
		err = errors.Join(err, running.stop())
	}
	return err
}

func (i *instance) start(ctx context.Context, programs string) error {
	secrets, err := i.folder.secrets(i.overrides)
	if err != nil {
		return err
	}
	all := localSettings(i.ports.first, i.folder.path(avatarsFolder)).with(secrets)
	if i.needsPrivateDatabase() {
		private := &database{dir: i.folder.path(postgresFolder)}
		if err := i.launch(ctx, private); err != nil {
			return err
		}
		all[databaseURL] = private.url()
	}
	all = all.with(i.overrides)
	if err := i.folder.write(envFile, all.file()); err != nil {
		return err
	}

	if err := i.launch(ctx, newService(programs, authserver, i.ports.handOver(authserverPort), all)); err != nil {
		return err
	}
	return i.launch(ctx, newService(programs, resourceAPI, i.ports.handOver(resourceAPIPort), all.forResourceAPI()))
}

func (i *instance) launch(ctx context.Context, next part) error {
	if err := next.start(ctx); err != nil {
		return err
	}
	i.started = append(i.started, next)
	return nil
}

func (i *instance) supervise(ctx context.Context) error {
	group, ctx := errgroup.WithContext(ctx)
	for _, running := range i.started {
		group.Go(func() error { return keepAlive(ctx, running) })
	}
	return group.Wait()
}

func notice(format string, arguments ...any) {
	fmt.Fprintf(os.Stderr, "latchkey-local: "+format+"\n", arguments...)
}
