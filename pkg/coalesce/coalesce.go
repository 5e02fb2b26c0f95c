// Package coalesce turns concurrent requests into one query.
//
// A request only ever joins a batch that has not been sent, so its answer is as fresh as that of a query of its
// own. Nothing is cached, and nothing waits for a batch to fill: a lone request is sent at once.
package coalesce

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"sync"
	"time"

	"latchkey/pkg/database"
)

const (
	maxBatch = 512
	// A batch of worthSending leaves ahead of the answers to the last one, so that the database works meanwhile.
	worthSending = 12
	// batchTimeout bounds a batch, which runs apart from the contexts of its requests.
	batchTimeout = 5 * time.Second
)

// Func answers a batch by filling results, which has one zero value for each input.
type Func[In, Out any] func(ctx context.Context, inputs []In, results []Out) error

// Batcher runs one batch at a time. Requests that arrive meanwhile form the next.
type Batcher[In, Out any] struct {
	run Func[In, Out]

	mu      sync.Mutex
	waiting []*batch[In, Out]
	running bool
	// lastSize is a guess at the room that the next batch needs.
	lastSize int
}

type batch[In, Out any] struct {
	inputs  []In
	results []Out
	err     error
	// deadline counts from the first request, so that a backlog drains at once when the database hangs.
	deadline time.Time
	done     chan struct{}
	// asleep counts the requests that have yet to wake up to their results.
	asleep sync.WaitGroup
}

// New returns a Batcher. An error from run fails the whole batch, so run must not let one input cause one.
func New[In, Out any](run Func[In, Out]) *Batcher[In, Out] {
	return &Batcher[In, Out]{run: run}
}

// Do returns the result for one input, unless ctx has ended already. Once it has joined a batch it waits for that, which
// takes batchTimeout at most: watching ctx meanwhile would cost each request a timer. It fails inside a transaction.
func (b *Batcher[In, Out]) Do(ctx context.Context, input In) (result Out, err error) {
	if err := cmp.Or(ctx.Err(), database.RefuseTransaction(ctx)); err != nil {
		return result, err
	}
	joined, index := b.join(input)
	<-joined.done
	joined.asleep.Done()
	if joined.err != nil {
		return result, joined.err
	}
	return joined.results[index], nil
}

func (b *Batcher[In, Out]) join(input In) (*batch[In, Out], int) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if n := len(b.waiting); n == 0 || len(b.waiting[n-1].inputs) == maxBatch {
		b.waiting = append(b.waiting, &batch[In, Out]{
			inputs: make([]In, 0, b.lastSize), deadline: time.Now().Add(batchTimeout), done: make(chan struct{}),
		})
	}
	last := b.waiting[len(b.waiting)-1]
	last.inputs = append(last.inputs, input)
	last.asleep.Add(1)
	if !b.running {
		b.running = true
		go b.drain()
	}
	return last, len(last.inputs) - 1
}

func (b *Batcher[In, Out]) drain() {
	var sent *batch[In, Out]
	for {
		// A query costs as much as a dozen more inputs, so a small batch lets the work that is ready to run go first, and
		// grows meanwhile. With no such work, neither step takes any time.
		if sent != nil && b.nextSize() < worthSending {
			sent.asleep.Wait()
		}
		if b.nextSize() < worthSending {
			runtime.Gosched()
		}
		if sent = b.take(); sent == nil {
			return
		}
		b.send(sent)
	}
}

func (b *Batcher[In, Out]) nextSize() int {
	b.mu.Lock()
	defer b.mu.Unlock()
	if len(b.waiting) == 0 {
		return 0
	}
	return len(b.waiting[0].inputs)
}

func (b *Batcher[In, Out]) take() *batch[In, Out] {
	b.mu.Lock()
	defer b.mu.Unlock()
	if len(b.waiting) == 0 {
		b.running = false
		return nil
	}
	next := b.waiting[0]
	b.waiting[0], b.lastSize = nil, len(next.inputs)
	b.waiting = b.waiting[1:]
	return next
}

func (b *Batcher[In, Out]) send(next *batch[In, Out]) {
	ctx, cancel := context.WithDeadline(context.Background(), next.deadline)
	defer cancel()
	defer close(next.done)
	defer func() {
		// This goroutine is outside the HTTP server's recovery.
		if cause := recover(); cause != nil {
			next.err = fmt.Errorf("batch panicked: %v", cause)
		}
	}()
	next.results = make([]Out, len(next.inputs))
	next.err = b.run(ctx, next.inputs, next.results)
}
