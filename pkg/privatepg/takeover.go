package privatepg

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"runtime"
	"syscall"
	"time"
)

// lock opens a folder and locks it. The lock lasts until every process that has the descriptor has closed it or died.
// If another holds it, the error matches syscall.EWOULDBLOCK.
func lock(path string) (*os.File, error) {
	folder, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	if err := syscall.Flock(int(folder.Fd()), syscall.LOCK_EX|syscall.LOCK_NB); err != nil {
		_ = folder.Close()
		return nil, fmt.Errorf("lock %s: %w", path, err)
	}
	return folder, nil
}

// takeOverData returns the locked data folder. The server and all its backends inherit that lock, so getting it
// proves that the last process of an earlier run has gone, however that run ended.
func (s *Server) takeOverData(ctx context.Context) (*os.File, error) {
	patience := time.After(stopGrace)
	for {
		data, err := lock(s.path("data"))
		if err == nil {
			if err := errors.Join(s.account.adopt(data.Name()), data.Chmod(0o700), s.removeStalePIDFile(data)); err != nil {
				return nil, errors.Join(err, data.Close())
			}
			return data, nil
		} else if !errors.Is(err, syscall.EWOULDBLOCK) {
			return nil, err
		}
		select {
		case <-ctx.Done():
			return nil, ctx.Err()
		case <-patience:
			pid, _ := s.readPIDFile()
			return nil, fmt.Errorf("PostgreSQL from an earlier run (process %d) still uses %s; stop it and try again",
				pid, s.path("data"))
		case <-time.After(pollInterval):
		}
	}
}

// removeStalePIDFile is needed because PostgreSQL refuses to start while any process has the recorded id, even a
// zombie or a stranger that got the id after a reboot. A server that someone started by hand works in the data
// folder, and keeps its file.
func (s *Server) removeStalePIDFile(data *os.File) error {
	if runtime.GOOS != "linux" {
		return nil
	}
	own, err := data.Stat()
	if err != nil {
		return err
	}
	pid, _ := s.readPIDFile()
	pid = max(pid, -pid) // A server in single-user mode writes its id negated.
	theirs, err := os.Stat(fmt.Sprintf("/proc/%d/cwd", pid))
	if errors.Is(err, fs.ErrNotExist) || err == nil && !os.SameFile(own, theirs) {
		return os.RemoveAll(s.path("data", "postmaster.pid"))
	}
	return nil
}
