package coalesce_test

import (
	"context"
	"errors"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/pkg/coalesce"
)

// doubler doubles its inputs. Each batch waits for a value on release, and fails if that is an error.
type doubler struct {
	*coalesce.Batcher[int, int]
	release chan error
	sizes   []int
}

func newDoubler() *doubler {
	d := &doubler{release: make(chan error)}
	d.Batcher = coalesce.New(func(ctx context.Context, inputs, results []int) error {
		d.sizes = append(d.sizes, len(inputs))
		for i, input := range inputs {
			results[i] = 2 * input
		}
		select {
		case err := <-d.release:
			return err
		case <-ctx.Done():
			return ctx.Err()
		}
	})
	return d
}

// ask sends a request, and returns once it waits.
func (d *doubler) ask(ctx context.Context, t *testing.T, running *sync.WaitGroup, input int, wantErr error) {
	running.Go(func() {
		result, err := d.Do(ctx, input)
		if assert.ErrorIs(t, err, wantErr) && err == nil {
			assert.Equal(t, 2*input, result)
		}
	})
	synctest.Wait()
}

func TestRequestsJoinOnlyABatchThatHasNotBeenSent(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		d, start := newDoubler(), time.Now()
		var running sync.WaitGroup
		for input := range 1201 {
			d.ask(t.Context(), t, &running, input, nil)
		}
		close(d.release)
		running.Wait()
		assert.Equal(t, []int{1, 512, 512, 176}, d.sizes)
		assert.Zero(t, time.Since(start), "nothing waits for a timer")
	})
}

func TestABurstLeavesInTwoHalvesOnlyIfTheDatabaseIsQuick(t *testing.T) {
	for latency, sizes := range map[time.Duration][]int{time.Millisecond: {1, 51, 49}, 2 * time.Second: {1, 100}} {
		synctest.Test(t, func(t *testing.T) {
			d := newDoubler()
			var running sync.WaitGroup
			for input := range 101 {
				d.ask(t.Context(), t, &running, input, nil)
			}
			for range sizes {
				time.Sleep(latency)
				d.release <- nil
			}
			running.Wait()
			assert.Equal(t, sizes, d.sizes)
		})
	}
}

func TestACancelledRequestLeavesItsBatchAloneAndJoinsNoOther(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		d := newDoubler()
		var running sync.WaitGroup
		d.ask(t.Context(), t, &running, 1, nil)
		leaving, leave := context.WithCancel(t.Context())
		d.ask(leaving, t, &running, 2, nil)
		d.ask(t.Context(), t, &running, 3, nil)
		leave()
		d.ask(leaving, t, &running, 4, context.Canceled)
		close(d.release)
		running.Wait()
		assert.Equal(t, []int{1, 2}, d.sizes)
	})
}

func TestAFailedBatchLeavesTheNextAlone(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		d, lost := newDoubler(), errors.New("connection lost")
		var running sync.WaitGroup
		d.ask(t.Context(), t, &running, 1, lost)
		d.ask(t.Context(), t, &running, 2, nil)
		d.release <- lost
		d.release <- nil
		running.Wait()
	})
}

func TestABacklogFailsTogetherWhenTheDatabaseHangs(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		d, start := newDoubler(), time.Now()
		var running sync.WaitGroup
		for input := range 1100 {
			d.ask(t.Context(), t, &running, input, context.DeadlineExceeded)
		}
		running.Wait()
		assert.Equal(t, 5*time.Second, time.Since(start))
	})
}

func TestAPanicIsAnError(t *testing.T) {
	batcher := coalesce.New(func(_ context.Context, inputs, results []int) error {
		results[0] = 1 / inputs[0]
		return nil
	})
	_, err := batcher.Do(t.Context(), 0)
	require.ErrorContains(t, err, "divide by zero")
	result, err := batcher.Do(t.Context(), 1)
	require.NoError(t, err)
	assert.Equal(t, 1, result)
}
