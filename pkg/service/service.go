// Package service runs a long-lived process: logging, the HTTP server, background work and a graceful end.
package service

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"net/http"
	"time"

	"golang.org/x/sync/errgroup"
)

const shutdownTimeout = 20 * time.Second

// Task is background work. It returns once ctx is done; an error ends the process.
type Task func(ctx context.Context) error

// Run serves handler and runs tasks until ctx is done. It then finishes the requests under way.
func Run(ctx context.Context, address string, handler http.Handler, tasks ...Task) error {
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", address)
	if err != nil {
		return fmt.Errorf("%w; choose another address with LATCHKEY_LISTEN", err)
	}
	server := &http.Server{
		Handler:           handler,
		ReadHeaderTimeout: 10 * time.Second,
		ReadTimeout:       15 * time.Second,
		WriteTimeout:      30 * time.Second,
		// Longer than proxies keep an idle connection, so that they close it first and never send into a closed one.
		IdleTimeout:    2 * time.Minute,
		MaxHeaderBytes: 32 << 10,
		ErrorLog:       slog.NewLogLogger(slog.Default().Handler(), slog.LevelWarn),
	}
	slog.InfoContext(ctx, "listening", "address", listener.Addr().String())

	group, ctx := errgroup.WithContext(ctx)
	for _, task := range tasks {
		group.Go(func() error { return task(ctx) })
	}
	group.Go(func() error {
		if err := server.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
			return err
		}
		return nil
	})
	group.Go(func() error {
		<-ctx.Done()
		slog.InfoContext(ctx, "shutting down")
		deadline, cancel := context.WithTimeout(context.WithoutCancel(ctx), shutdownTimeout)
		defer cancel()
		return server.Shutdown(deadline)
	})
	return group.Wait()
}

// Every returns a Task that runs work at once and then at each interval. A failure is logged, and the next
// round tries again.
func Every(interval time.Duration, name string, work func(ctx context.Context) error) Task {
	return func(ctx context.Context) error {
		for {
			if err := work(ctx); err != nil && ctx.Err() == nil {
				slog.WarnContext(ctx, name+" failed", "error", err.Error())
			}
			select {
			case <-ctx.Done():
				return nil
			case <-time.After(interval):
			}
		}
	}
}
