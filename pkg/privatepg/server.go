// Package privatepg runs a PostgreSQL server that belongs to one program: it lives in one folder, listens on
// loopback only, admits only a generated password, and stops with its parent.
//
// The folder holds:
//
//	data/       the cluster
//	password    the superuser's password
//	port        the port last used, which is tried first the next time
//	server.log  the server's output since the last Start
//	programs    only while root runs a temporary copy of PostgreSQL's programs: where that copy is
package privatepg

import (
	"context"
	"errors"
	"fmt"
	"net"
	"net/url"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"sync"
	"syscall"
	"time"

	"github.com/jackc/pgx/v5"

	"latchkey/pkg/privatepg/child"
)

const (
	superuser = "postgres"
	stopGrace = 30 * time.Second
)

// Options says where and how to run the server.
type Options struct {
	// Dir is created if it is missing, and is for this server alone.
	Dir string
	// Port 0 means the one last used with Dir if it is free, or else any free one.
	Port int
	// Disposable gives up durability for speed. The data survives Crash, but not a crash of the machine.
	Disposable bool
	// Settings are further PostgreSQL parameters. They win over this package's own.
	Settings map[string]string
}

// Server is a private PostgreSQL. It is safe for concurrent use.
type Server struct {
	options  Options
	account  *account
	programs installation
	password string
	port     int

	mutex   sync.Mutex
	claim   *os.File // nil after Stop
	process *child.Process
}

// Start creates the cluster if Dir has none, and returns once the server accepts connections. ctx bounds only the
// start.
func Start(ctx context.Context, options Options) (*Server, error) {
	if options.Dir == "" {
		return nil, errors.New("privatepg: Options.Dir is empty")
	}
	var err error
	if options.Dir, err = filepath.Abs(options.Dir); err != nil {
		return nil, err
	}
	server := &Server{options: options}
	if err := server.open(ctx); err != nil {
		return nil, err
	}
	if err := server.launchOnFreePort(ctx); err != nil {
		return nil, errors.Join(err, server.Stop())
	}
	return server, nil
}

// URL is the superuser's connection string for a database. The database "postgres" always exists.
func (s *Server) URL(database string) string {
	return (&url.URL{
		Scheme:   "postgres",
		User:     url.UserPassword(superuser, s.password),
		Host:     loopback(s.port),
		Path:     "/" + database,
		RawQuery: "sslmode=disable",
	}).String()
}

// IsURLOf reports whether a connection string is one that URL gave for the server in dir, on whatever port.
func IsURLOf(dir, connection string) bool {
	password, _ := readLine(filepath.Join(dir, "password"))
	return password != "" && strings.Contains(connection, ":"+password+"@")
}

// Port is the TCP port on 127.0.0.1.
func (s *Server) Port() int { return s.port }

// MajorVersion is that of the running programs, such as 17.
func (s *Server) MajorVersion() int { return s.programs.major }

// LogPath names the file that receives the server's output.
func (s *Server) LogPath() string { return s.path("server.log") }

// EnsureDatabase creates a database unless it exists.
func (s *Server) EnsureDatabase(ctx context.Context, name string) error {
	connection, err := pgx.Connect(ctx, s.URL("postgres"))
	if err != nil {
		return err
	}
	defer func() { _ = connection.Close(ctx) }()
	var exists bool
	err = connection.QueryRow(ctx, "SELECT EXISTS (SELECT FROM pg_database WHERE datname = $1)", name).Scan(&exists)
	if err == nil && !exists {
		_, err = connection.Exec(ctx, "CREATE DATABASE "+pgx.Identifier{name}.Sanitize())
	}
	return err
}

// Done is closed when the current server process ends, for whatever reason. Ask again after Restart.
func (s *Server) Done() <-chan struct{} {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.process.Done()
}

// Stop shuts the server down cleanly and releases its folder. It may be called again, and after Crash.
func (s *Server) Stop() error {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return errors.Join(s.halt(syscall.SIGINT), s.release())
}

// Crash ends the server as a power cut would: connections break, nothing is checkpointed, and the next start
// recovers from the write-ahead log.
func (s *Server) Crash() error {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.halt(syscall.SIGQUIT)
}

// Restart starts the server again on the same port, after shutting it down if it is running.
func (s *Server) Restart(ctx context.Context) error {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if err := s.halt(syscall.SIGINT); err != nil {
		return err
	}
	if s.claim == nil {
		if err := s.open(ctx); err != nil {
			return err
		}
	}
	return s.launch(ctx)
}

func (s *Server) halt(signal syscall.Signal) error {
	if s.process == nil {
		return nil
	}
	select {
	case <-s.process.Done():
		return nil
	default:
	}
	if err := s.process.Stop(signal, stopGrace); err != nil {
		return fmt.Errorf("PostgreSQL did not stop cleanly (%w); see %s", err, s.LogPath())
	}
	return nil
}

func (s *Server) path(names ...string) string {
	return filepath.Join(s.options.Dir, filepath.Join(names...))
}

func loopback(port int) string { return net.JoinHostPort("127.0.0.1", strconv.Itoa(port)) }
