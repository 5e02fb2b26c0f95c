package pace

import (
	"context"
	"runtime"
	"runtime/debug"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/pkg/password"
)

var garbage []byte

func heap() uint64 {
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return stats.HeapAlloc
}

func liveHeap() uint64 {
	runtime.GC()
	return heap()
}

func running(t *testing.T, test func(t *testing.T, p *Pacer)) {
	t.Helper()
	synctest.Test(t, func(t *testing.T) {
		ctx, cancel := context.WithCancel(t.Context())
		defer cancel()
		p := New()
		go func() { _ = p.Run(ctx) }()
		test(t, p)
	})
}

func TestTheBallastIsHeldOnlyWhileBusy(t *testing.T) {
	running(t, func(t *testing.T, _ *Pacer) {
		for range 2 {
			time.Sleep(time.Minute)
			assert.Less(t, liveHeap(), uint64(ballastSize))

			for range 2 * restIntervals {
				garbage = make([]byte, busyAllocation)
				time.Sleep(interval)
			}
			assert.Greater(t, liveHeap(), uint64(ballastSize+len(garbage)))
		}
	})
}

func TestExtraThreadsLastUntilHashingHasBeenQuiet(t *testing.T) {
	running(t, func(t *testing.T, p *Pacer) {
		for range 2 {
			_, err := p.Hasher.Hash(t.Context(), "otter lamp viola")
			require.NoError(t, err)
			time.Sleep((restIntervals - 1) * interval)
			assert.Equal(t, 2*p.cores, runtime.GOMAXPROCS(0))
		}
		time.Sleep(time.Minute)
		assert.Equal(t, p.cores, runtime.GOMAXPROCS(0))
	})
}

func TestTheCollectorIsLateOnlyWhileHashesFollowEachOther(t *testing.T) {
	defer debug.SetGCPercent(debug.SetGCPercent(70))
	running(t, func(t *testing.T, p *Pacer) {
		time.Sleep(time.Minute + interval/2)
		require.EqualValues(t, 70, read("/gc/gogc:percent"))
		for range 3 {
			_, err := p.Hasher.Hash(t.Context(), "otter lamp viola")
			require.NoError(t, err)
			time.Sleep(interval)
			require.EqualValues(t, lateGCPercent, read("/gc/gogc:percent"))
		}
		time.Sleep(interval)
		assert.EqualValues(t, 70, read("/gc/gogc:percent"))
	})
}

func TestFinishedHashesDoNotPileUp(t *testing.T) {
	defer debug.SetGCPercent(debug.SetGCPercent(-1))
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	hasher := New().Hasher
	for range 10 {
		_, err := hasher.Hash(t.Context(), "otter lamp viola")
		require.NoError(t, err)
		require.Less(t, heap(), uint64(otherHeap+4*password.HashMemory))
	}
}
