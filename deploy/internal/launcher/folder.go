package launcher

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
)

// The data folder's layout. Later releases must keep opening it, so a change here needs a new format and a conversion.
const (
	currentFormat = "1"

	formatFile     = "format"
	lockFile       = "lock"
	envFile        = "env"
	secretsFolder  = "secrets"
	postgresFolder = "postgres"
	avatarsFolder  = "avatars"
	mailFolder     = "mail"
)

// folder is the data folder, locked for this launcher.
type folder struct {
	root string
	lock *os.File
	// isNew holds until the format file is written, which is after the secrets and before anything that needs them.
	isNew bool
}

func openFolder(dir string) (*folder, error) {
	if dir == "" {
		return nil, errors.New("--data is empty; name a folder")
	}
	root, err := filepath.Abs(dir)
	if err != nil {
		return nil, err
	}
	opened := &folder{root: root}
	if err := os.MkdirAll(root, 0o700); err != nil {
		return nil, fmt.Errorf("--data must name a folder that you can write to: %w", err)
	}
	// Once to leave a stranger's folder without a lock file, and again because only the lock makes the answer last.
	if err := opened.checkFormat(); err != nil {
		return nil, err
	}
	if err := opened.acquire(); err != nil {
		return nil, err
	}
	if err = opened.checkFormat(); err == nil {
		err = opened.makePrivate()
	}
	if err != nil {
		opened.close()
		return nil, err
	}
	return opened, nil
}

// makePrivate shuts other users out again after a copy or an archive has lost the modes.
func (f *folder) makePrivate() error {
	for _, name := range []string{envFile, secretsFolder, postgresFolder, avatarsFolder, mailFolder} {
		if info, err := os.Stat(f.path(name)); err == nil && info.Mode()&0o077 != 0 {
			if err := os.Chmod(f.path(name), info.Mode()&^0o077); err != nil {
				return fmt.Errorf("other users can read the data; --data must name a folder of your own: %w", err)
			}
		}
	}
	return nil
}

func (f *folder) checkFormat() error {
	format, err := f.read(formatFile)
	f.isNew = errors.Is(err, fs.ErrNotExist)
	switch {
	case f.isNew:
		for _, name := range []string{envFile, postgresFolder} {
			if _, err := os.Lstat(f.path(name)); err == nil {
				return fmt.Errorf("%s is not a Latchkey data folder, and its %q would be overwritten; "+
					"name a new or empty folder with --data", f.root, name)
			}
		}
	case err != nil:
		return fmt.Errorf("--data must name a folder of your own: %w", err)
	case format != currentFormat:
		return fmt.Errorf("%s has data format %.20q, and this release reads format %s; use a newer release or another --data",
			f.root, format, currentFormat)
	}
	return nil
}

// acquire takes a lock that the kernel drops when this process ends, so none is ever stale.
func (f *folder) acquire() (err error) {
	if f.lock, err = os.OpenFile(f.path(lockFile), os.O_RDWR|os.O_CREATE, 0o600); err != nil {
		return fmt.Errorf("--data must name a folder that you can write to: %w", err)
	}
	err = outwaitPredecessor(syscall.EWOULDBLOCK, func() error {
		return syscall.Flock(int(f.lock.Fd()), syscall.LOCK_EX|syscall.LOCK_NB)
	})
	if errors.Is(err, syscall.EWOULDBLOCK) {
		holder, _ := f.read(lockFile)
		err = fmt.Errorf("another latchkey-local (process %s) is using %s; stop it, or give this one its own --data and --port",
			holder, f.root)
	}
	if err == nil {
		err = os.WriteFile(f.path(lockFile), []byte(strconv.Itoa(os.Getpid())+"\n"), 0o600)
	}
	if err != nil {
		f.close()
	}
	return err
}

func (f *folder) close() { _ = f.lock.Close() }

func (f *folder) path(name string) string { return filepath.Join(f.root, name) }

func (f *folder) read(name string) (string, error) {
	content, err := os.ReadFile(f.path(name))
	return strings.TrimSpace(string(content)), err
}

// write replaces a file whole and durably, with mode 0600.
func (f *folder) write(name, content string) error {
	parent := filepath.Dir(f.path(name))
	if err := os.MkdirAll(parent, 0o700); err != nil {
		return err
	}
	partial, err := os.CreateTemp(parent, ".partial-")
	if err != nil {
		return err
	}
	defer func() { _ = os.Remove(partial.Name()) }()
	_, err = partial.WriteString(content)
	if err := errors.Join(err, partial.Sync(), partial.Close()); err != nil {
		return err
	}
	if err := os.Rename(partial.Name(), f.path(name)); err != nil {
		return err
	}
	directory, err := os.Open(parent)
	if err != nil {
		return err
	}
	return errors.Join(directory.Sync(), directory.Close())
}
