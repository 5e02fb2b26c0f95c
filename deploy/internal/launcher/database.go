package launcher

import (
	"context"
	"errors"

	"latchkey/pkg/privatepg"
)

const databaseName = "latchkey"

type database struct {
	dir    string
	server *privatepg.Server
}

// needsPrivateDatabase is false when the user names a database of their own.
func (i *instance) needsPrivateDatabase() bool {
	// A shell that has read DIR/env still names the private one, perhaps on a port that is now taken.
	if privatepg.IsURLOf(i.folder.path(postgresFolder), i.overrides[databaseURL]) {
		delete(i.overrides, databaseURL)
	}
	return !i.overrides.has(databaseURL)
}

func (d *database) name() string { return "PostgreSQL" }

func (d *database) start(ctx context.Context) (err error) {
	if d.server != nil {
		return d.server.Restart(ctx)
	}
	if d.server, err = privatepg.Start(ctx, privatepg.Options{Dir: d.dir}); err != nil {
		return err
	}
	if err := d.server.EnsureDatabase(ctx, databaseName); err != nil {
		return errors.Join(err, d.server.Stop())
	}
	return nil
}

func (d *database) url() string { return d.server.URL(databaseName) }

func (d *database) ended() <-chan struct{} { return d.server.Done() }

func (d *database) lastWords() string { return "see " + d.server.LogPath() }

func (d *database) stop() error { return d.server.Stop() }
