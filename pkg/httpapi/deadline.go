package httpapi

import (
	"context"
	"sync"
	"time"
)

// lazyDeadline is context.WithDeadline, except that the timer is set only once something waits on the context. The
// busiest routes never do, since their batch has a deadline of its own.
type lazyDeadline struct {
	mu     sync.Mutex
	parent context.Context
	at     time.Time
	ended  bool
	// timed and cancel are nil until they are needed.
	timed  context.Context
	cancel context.CancelFunc
}

func (d *lazyDeadline) Deadline() (time.Time, bool) { return d.startTimer().Deadline() }
func (d *lazyDeadline) Done() <-chan struct{}       { return d.startTimer().Done() }

func (d *lazyDeadline) Err() error {
	d.mu.Lock()
	running := d.timed == nil && !d.ended && time.Until(d.at) > 0
	d.mu.Unlock()
	if running && d.parent.Err() == nil {
		return nil
	}
	return d.startTimer().Err()
}

// Value asks the timed context if there is one, because that is how package context finds what to attach children to.
func (d *lazyDeadline) Value(key any) any {
	d.mu.Lock()
	holder := d.timed
	d.mu.Unlock()
	if holder == nil {
		holder = d.parent
	}
	return holder.Value(key)
}

func (d *lazyDeadline) startTimer() context.Context {
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.timed == nil {
		if d.timed, d.cancel = context.WithDeadline(d.parent, d.at); d.ended {
			d.cancel()
		}
	}
	return d.timed
}

// end is the CancelFunc.
func (d *lazyDeadline) end() {
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.ended = true; d.cancel != nil {
		d.cancel()
	}
}
