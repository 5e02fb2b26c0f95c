package privatepg

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

const copyPrefix = "latchkey-postgresql-"

// exposePrograms copies an installation that the account cannot reach, such as one under /root, to a temporary
// folder. A shared descriptor does not help here, because PostgreSQL resolves the real path of its programs.
func (s *Server) exposePrograms(ctx context.Context) error {
	if s.account == nil {
		return nil
	}
	if err := s.removeProgramsCopy(); err != nil {
		return err
	}
	err := s.tryPrograms(s.programs)
	if err == nil {
		return nil
	}
	// The first may be private to root, and any may be mounted noexec.
	for _, parent := range []string{os.TempDir(), "/var/tmp", "/tmp"} {
		if ctx.Err() != nil {
			return ctx.Err()
		}
		if err = s.copyPrograms(parent); err == nil {
			return nil
		}
		err = errors.Join(err, s.removeProgramsCopy())
	}
	return fmt.Errorf("PostgreSQL runs as user %d, who can use neither %s nor a copy of it; "+
		"set %s to an installation that all users can read: %w", s.account.uid, s.programs.bin, BinVariable, err)
}

func (s *Server) tryPrograms(programs installation) error {
	return s.account.command(programs.path("postgres"), "--version").Run()
}

func (s *Server) copyPrograms(parent string) error {
	target, err := os.MkdirTemp(parent, copyPrefix)
	if err != nil {
		return err
	}
	// The note lets the next start remove the copy if this process is killed.
	if err := os.WriteFile(s.path("programs"), []byte(target+"\n"), 0o600); err != nil {
		return err
	}
	if err := s.programs.copyTo(target); err != nil {
		return err
	}
	if err := openToGroup(target, s.account.gid); err != nil {
		return err
	}
	copied := installation{bin: filepath.Join(target, filepath.Base(s.programs.bin)), major: s.programs.major}
	if err := s.tryPrograms(copied); err != nil {
		return err
	}
	s.programs = copied
	return nil
}

// copyTo takes only what the server needs, since a prefix such as /root/.local also holds private files.
func (i installation) copyTo(target string) error {
	prefix, bin := filepath.Split(i.bin)
	source := os.DirFS(prefix)
	files, _ := fs.Glob(source, "lib/*.so*")
	for _, name := range append(files, filepath.Join(bin, "initdb"), filepath.Join(bin, "postgres")) {
		if err := copyFile(filepath.Join(target, name), filepath.Join(prefix, name)); err != nil {
			return err
		}
	}
	shared := "share/postgresql"
	if _, err := fs.Stat(source, "share/postgres.bki"); err == nil {
		shared = "share"
	}
	for _, name := range []string{"lib/postgresql", shared} {
		if _, err := fs.Stat(source, name); errors.Is(err, fs.ErrNotExist) {
			continue
		}
		if err := os.CopyFS(filepath.Join(target, name), os.DirFS(filepath.Join(prefix, name))); err != nil {
			return err
		}
	}
	return nil
}

func copyFile(target, source string) error {
	content, err := os.ReadFile(source)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(target), 0o700); err != nil {
		return err
	}
	return os.WriteFile(target, content, 0o600)
}

// openToGroup lets one group read and run a tree, whatever the umask was. The tree stays root's.
func openToGroup(path string, gid uint32) error {
	root, err := os.OpenRoot(path)
	if err != nil {
		return err
	}
	defer func() { _ = root.Close() }()
	return fs.WalkDir(root.FS(), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.Type() == fs.ModeSymlink {
			return err
		}
		return errors.Join(root.Chmod(name, 0o750), root.Lchown(name, 0, int(gid)))
	})
}

func (s *Server) removeProgramsCopy() error {
	target, err := readLine(s.path("programs"))
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	} else if err != nil {
		return err
	}
	if strings.HasPrefix(filepath.Base(target), copyPrefix) {
		if err := os.RemoveAll(target); err != nil {
			return err
		}
	}
	return os.Remove(s.path("programs"))
}
