package httpapi

import (
	"context"
	"sync"
	"sync/atomic"
	"time"
)

// lazyDeadline is context.WithDeadline that sets no timer until something waits for it. Most token checks never do, and
// the timer would add 4% to their work. The parent must be a request's context, whose end stops the timer.
type lazyDeadline struct {
	parent   context.Context
	deadline time.Time

	once  sync.Once
	timed context.Context
	// isTimed says that timed can be read.
	isTimed atomic.Bool
}

func (l *lazyDeadline) Deadline() (time.Time, bool) { return l.deadline, true }

func (l *lazyDeadline) Done() <-chan struct{} {
	l.once.Do(func() {
		l.timed, _ = context.WithDeadline(l.parent, l.deadline) //nolint:govet,gosec // The parent's end cancels it.
		l.isTimed.Store(true)
	})
	return l.timed.Done()
}

func (l *lazyDeadline) Err() error {
	if time.Until(l.deadline) <= 0 {
		l.Done()
	}
	return l.current().Err()
}

func (l *lazyDeadline) Value(key any) any { return l.current().Value(key) }

func (l *lazyDeadline) current() context.Context {
	if l.isTimed.Load() {
		return l.timed
	}
	return l.parent
}
