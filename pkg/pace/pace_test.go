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

func TestTheCollectorIsLateOnlyAroundHashesAndGarbageStaysBounded(t *testing.T) {
	defer debug.SetGCPercent(debug.SetGCPercent(70))
	defer func() { garbage = nil }()
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	running(t, func(t *testing.T, p *Pacer) {
		time.Sleep(time.Minute)
		require.Equal(t, 70, debug.SetGCPercent(70))

		_, err := p.Hasher.Hash(t.Context(), "otter lamp viola")
		require.NoError(t, err)
		time.Sleep(interval + interval/2)
		require.Equal(t, lateGCPercent, debug.SetGCPercent(-1))

		for range restIntervals - 2 {
			garbage = make([]byte, ballastSize)
			time.Sleep(interval)
			require.Less(t, heap(), uint64(otherHeap+2*password.HashMemory))
		}
		time.Sleep(time.Minute)
		assert.Equal(t, 70, debug.SetGCPercent(70))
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
