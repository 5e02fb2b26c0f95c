// Package service runs a long-lived process: logging, the HTTP server, background work and a graceful end.
package service

import (
	"context"
	"log/slog"
	"time"

	"golang.org/x/sync/errgroup"
)

// Task is a part of the process. It returns once ctx is done; an error ends the process.
type Task func(ctx context.Context) error

// Run runs tasks until ctx is done or one of them fails, and waits for them all.
func Run(ctx context.Context, tasks ...Task) error {
	group, ctx := errgroup.WithContext(ctx)
	for _, task := range tasks {
		group.Go(func() error { return task(ctx) })
	}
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
