package privatepg

import (
	"bytes"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"syscall"

	"latchkey/pkg/privatepg/child"
)

// open claims the folder, chooses programs that fit it and creates the cluster if there is none.
func (s *Server) open(ctx context.Context) (err error) {
	if err := os.MkdirAll(s.options.Dir, 0o700); err != nil {
		return err
	}
	s.claim, err = lock(s.options.Dir)
	if errors.Is(err, syscall.EWOULDBLOCK) {
		return fmt.Errorf("another program is running PostgreSQL in %s; stop it or choose another folder", s.options.Dir)
	} else if err != nil {
		return err
	}
	defer func() {
		if err != nil {
			err = errors.Join(err, s.release())
		}
	}()

	major, err := s.clusterVersion()
	if err != nil {
		return err
	}
	if s.programs, err = findInstallation(ctx, searchPath(usualPlaces), major, s.path("data")); err != nil {
		return err
	}
	if s.account, err = accountFor(s.path("data")); err != nil {
		return err
	}
	if err := s.exposePrograms(ctx); err != nil {
		return err
	}
	if major == 0 {
		if err := s.createCluster(ctx); err != nil {
			return err
		}
	}
	if s.password == "" {
		if s.password, err = readLine(s.path("password")); err != nil {
			return fmt.Errorf("the database password is lost; restore it from a backup: %w", err)
		}
	}
	return os.WriteFile(s.LogPath(), nil, 0o600)
}

func (s *Server) release() error {
	if s.claim == nil {
		return nil
	}
	err := errors.Join(s.removeProgramsCopy(), s.claim.Close())
	s.claim = nil
	return err
}

// clusterVersion is 0 when there is no cluster yet.
func (s *Server) clusterVersion() (int, error) {
	if _, err := os.Stat(s.path("data")); errors.Is(err, fs.ErrNotExist) {
		return 0, nil
	}
	text, err := readLine(s.path("data", "PG_VERSION"))
	if errors.Is(err, fs.ErrPermission) {
		return 0, fmt.Errorf("%s belongs to another user; run as that user or chown it: %w", s.path("data"), err)
	}
	text, _, _ = strings.Cut(text, ".")
	major, _ := strconv.Atoi(text)
	if major <= 0 {
		return 0, fmt.Errorf("%s has no readable PG_VERSION, so it is not a PostgreSQL cluster; "+
			"restore it from a backup, or move it away to start afresh", s.path("data"))
	}
	return major, nil
}

// createCluster works in a scratch folder and renames the result, so an interrupted first start leaves no half-made
// cluster.
func (s *Server) createCluster(ctx context.Context) error {
	abandoned, _ := fs.Glob(os.DirFS(s.options.Dir), "initdb-*")
	for _, name := range abandoned {
		_ = os.RemoveAll(s.path(name)) // Its initdb may still be dying; it is in nobody's way.
	}
	scratch, err := os.MkdirTemp(s.options.Dir, "initdb-")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(scratch) }()

	password := []byte(rand.Text() + "\n")
	err = errors.Join(
		writeDurably(s.path("password"), password),
		os.WriteFile(filepath.Join(scratch, "password"), password, 0o600),
		s.account.adopt(scratch),
	)
	if err != nil {
		return err
	}
	if err := s.initdb(ctx, scratch); err != nil {
		return err
	}
	if err := os.Rename(filepath.Join(scratch, "data"), s.path("data")); err != nil {
		return err
	}
	return s.claim.Sync()
}

func (s *Server) initdb(ctx context.Context, scratch string) error {
	folder, err := os.Open(scratch)
	if err != nil {
		return err
	}
	defer func() { _ = folder.Close() }()

	cmd := s.account.command(s.programs.path("initdb"))
	reachable := s.account.share(cmd, folder)
	cmd.Args = append(cmd.Args,
		"--pgdata", filepath.Join(reachable, "data"), "--pwfile", filepath.Join(reachable, "password"),
		"--username", superuser, "--auth", "scram-sha-256",
		// Byte order keeps indexes valid across C library upgrades; the character type lets ILIKE fold every script.
		"--encoding", "UTF8", "--locale", "C", "--lc-ctype", unicodeLocale(),
	)
	if s.options.Disposable {
		cmd.Args = append(cmd.Args, "--no-sync")
	}
	var complaints bytes.Buffer
	cmd.Stderr = &complaints
	process, err := child.Start(cmd, syscall.SIGKILL)
	if err != nil {
		return fmt.Errorf("run initdb: %w", err)
	}
	select {
	case <-ctx.Done():
		_ = process.Stop(syscall.SIGTERM, stopGrace)
		return ctx.Err()
	case <-process.Done():
	}
	if err := process.Wait(); err != nil {
		return fmt.Errorf("initdb could not create a cluster in %s (%w):\n%s", s.options.Dir, err, &complaints)
	}
	return nil
}

func unicodeLocale() string {
	if runtime.GOOS == "darwin" {
		return "en_US.UTF-8"
	}
	return "C.UTF-8"
}

func readLine(path string) (string, error) {
	content, err := os.ReadFile(path)
	return strings.TrimSpace(string(content)), err
}

func writeDurably(path string, content []byte) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_TRUNC, 0o600)
	if err != nil {
		return err
	}
	_, err = file.Write(content)
	return errors.Join(err, file.Sync(), file.Close())
}
