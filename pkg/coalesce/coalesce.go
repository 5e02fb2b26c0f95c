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
	"slices"
	"sync"
	"time"

	"latchkey/pkg/database"
)

const (
	maxBatch = 512
	// A batch of worthSending leaves ahead of the answers to the last one, so that the database works meanwhile.
	worthSending = 12
	// Requests that have waited for longer than briefWait all go in the next batch: the database is slow or far away.
	briefWait = 5 * time.Millisecond
	// batchTimeout bounds a batch, which runs apart from the contexts of its requests.
	batchTimeout = 5 * time.Second
)

// Func answers a batch by filling results, which has one zero value for each input.
type Func[In, Out any] func(ctx context.Context, inputs []In, results []Out) error

// Batcher runs one batch at a time. Requests that arrive meanwhile wait in line for a later one.
type Batcher[In, Out any] struct {
	run Func[In, Out]
	// asleep counts the requests that have yet to wake up to their results.
	asleep sync.WaitGroup

	mu      sync.Mutex
	waiting []*request[In, Out]
	running bool
}

type request[In, Out any] struct {
	input    In
	arrived  time.Time
	answered sync.WaitGroup
	result   *Out
	err      error
}

// New returns a Batcher. An error from run fails the whole batch, so run must not let one input cause one.
func New[In, Out any](run Func[In, Out]) *Batcher[In, Out] {
	return &Batcher[In, Out]{run: run}
}

// Do returns the result for one input, unless ctx has ended already. Once it is in line it waits for its batch, which
// takes batchTimeout at most: watching ctx meanwhile would cost each request a timer. It fails inside a transaction.
func (b *Batcher[In, Out]) Do(ctx context.Context, input In) (result Out, err error) {
	if err := cmp.Or(ctx.Err(), database.RefuseTransaction(ctx)); err != nil {
		return result, err
	}
	r := &request[In, Out]{input: input, arrived: time.Now()}
	r.answered.Add(1)
	b.join(r)
	r.answered.Wait()
	b.asleep.Done()
	if r.err != nil {
		return result, r.err
	}
	return *r.result, nil
}

func (b *Batcher[In, Out]) join(r *request[In, Out]) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.waiting = append(b.waiting, r)
	if !b.running {
		b.running = true
		go b.drain()
	}
}

func (b *Batcher[In, Out]) drain() {
	var batch []*request[In, Out]
	for {
		// A query costs as much as a dozen more inputs, so a small batch lets the work that is ready to run go first, and
		// grows meanwhile. With no such work, neither step takes any time.
		if b.few() {
			b.asleep.Wait()
		}
		if b.few() {
			runtime.Gosched()
		}
		if batch = b.take(len(batch)); len(batch) == 0 {
			return
		}
		results, err := b.send(batch)
		b.asleep.Add(len(batch))
		for i, r := range batch {
			r.result, r.err = &results[i], err
			r.answered.Done()
		}
	}
}

func (b *Batcher[In, Out]) few() bool {
	b.mu.Lock()
	defer b.mu.Unlock()
	return len(b.waiting) < worthSending
}

// take returns the next batch. It evens out the sizes: if a small batch and a large one took turns, the database would
// idle while the large one's answers go out, and this process while it is in the database.
func (b *Batcher[In, Out]) take(lastSize int) []*request[In, Out] {
	b.mu.Lock()
	defer b.mu.Unlock()
	size := min(len(b.waiting), maxBatch)
	if size > worthSending && time.Since(b.waiting[0].arrived) < briefWait {
		size = min(size, max(worthSending, (lastSize+len(b.waiting)+1)/2))
	}
	batch := slices.Clone(b.waiting[:size])
	b.waiting, b.running = slices.Delete(b.waiting, 0, size), size > 0
	return batch
}

func (b *Batcher[In, Out]) send(batch []*request[In, Out]) (results []Out, err error) {
	// The time counts from the first request, so that a backlog drains at once when the database hangs.
	ctx, cancel := context.WithDeadline(context.Background(), batch[0].arrived.Add(batchTimeout))
	defer cancel()
	defer func() {
		// This goroutine is outside the HTTP server's recovery.
		if cause := recover(); cause != nil {
			err = fmt.Errorf("batch panicked: %v", cause)
		}
	}()
	inputs := make([]In, len(batch))
	for i, r := range batch {
		inputs[i] = r.input
	}
	results = make([]Out, len(batch))
	return results, b.run(ctx, inputs, results)
}
