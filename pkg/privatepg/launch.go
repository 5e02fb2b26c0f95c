package privatepg

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"net"
	"os"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"time"

	"latchkey/pkg/privatepg/child"
)

const pollInterval = 10 * time.Millisecond

var errPortBusy = errors.New("the port is in use; stop the program that listens there or choose another port")

// launchOnFreePort tries several ports, because another program can take one between our look and the server's bind.
func (s *Server) launchOnFreePort(ctx context.Context) (err error) {
	if s.port = s.options.Port; s.port != 0 {
		return s.launch(ctx)
	}
	last, _ := readLine(s.path("port"))
	preferred, _ := strconv.Atoi(last)
	for range 5 {
		if s.port, err = freePort(preferred); err != nil {
			return err
		}
		if err = s.launch(ctx); !errors.Is(err, errPortBusy) {
			break
		}
	}
	if err != nil {
		return err
	}
	return os.WriteFile(s.path("port"), fmt.Appendln(nil, s.port), 0o600)
}

func freePort(preferred int) (int, error) {
	listener, err := net.Listen("tcp", loopback(preferred))
	if err != nil {
		if listener, err = net.Listen("tcp", loopback(0)); err != nil {
			return 0, err
		}
	}
	return listener.Addr().(*net.TCPAddr).Port, listener.Close()
}

func (s *Server) launch(ctx context.Context) error {
	data, err := s.takeOverData(ctx)
	if err != nil {
		return err
	}
	defer func() { _ = data.Close() }()
	log, err := os.OpenFile(s.LogPath(), os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o600)
	if err != nil {
		return err
	}
	defer func() { _ = log.Close() }()

	cmd := s.account.command(s.programs.path("postgres"))
	cmd.Args = append(cmd.Args, "-D", s.account.share(cmd, data))
	settings := s.settings()
	for _, name := range slices.Sorted(maps.Keys(settings)) {
		cmd.Args = append(cmd.Args, "-c", name+"="+settings[name])
	}
	cmd.Stdout, cmd.Stderr = log, log
	earlier := len(s.readLog())
	process, err := child.Start(cmd, syscall.SIGINT)
	if err != nil {
		return fmt.Errorf("run postgres: %w", err)
	}
	s.process = process

	for {
		if pid, status := s.readPIDFile(); pid == process.PID() && status == "ready" {
			return nil
		}
		select {
		case <-ctx.Done():
			_ = s.halt(syscall.SIGQUIT)
			return ctx.Err()
		case <-process.Done():
			output := s.readLog()
			output = output[min(earlier, len(output)):]
			if strings.Contains(output, "could not bind") {
				return fmt.Errorf("PostgreSQL cannot listen on %s: %w", loopback(s.port), errPortBusy)
			}
			return fmt.Errorf("PostgreSQL did not start in %s (%s):\n%s", s.options.Dir, process.Status(), output)
		case <-time.After(pollInterval):
		}
	}
}

func (s *Server) settings() map[string]string {
	settings := map[string]string{
		"listen_addresses":        "127.0.0.1",
		"port":                    strconv.Itoa(s.port),
		"unix_socket_directories": "",
		"max_connections":         "300",
		// The DETAIL line of an error quotes row values, such as addresses.
		"log_error_verbosity": "terse",
		"log_checkpoints":     "off",
	}
	if s.options.Disposable {
		settings["fsync"] = "off"
	}
	maps.Copy(settings, s.options.Settings)
	return settings
}

func (s *Server) readLog() string {
	content, _ := os.ReadFile(s.LogPath())
	return string(content)
}

// readPIDFile returns zero values for what the server has not written yet.
func (s *Server) readPIDFile() (pid int, status string) {
	const statusLine = 7
	content, _ := readLine(s.path("data", "postmaster.pid"))
	lines := strings.Split(content, "\n")
	pid, _ = strconv.Atoi(lines[0])
	if len(lines) > statusLine {
		status = lines[statusLine]
	}
	return pid, status
}
