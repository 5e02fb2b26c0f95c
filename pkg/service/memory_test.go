package service

import (
	"context"
	"runtime"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
)

var garbage []byte

func liveHeap() uint64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return stats.HeapAlloc
}

func TestTheBallastIsHeldOnlyWhileBusy(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		ctx, cancel := context.WithCancel(t.Context())
		defer cancel()
		go func() { _ = PaceMemory(ctx) }()

		for range 2 {
			time.Sleep(time.Minute)
			assert.Less(t, liveHeap(), uint64(ballastSize))

			for range 2 * restIntervals {
				garbage = make([]byte, busyAllocation)
				time.Sleep(paceInterval)
			}
			assert.Greater(t, liveHeap(), uint64(ballastSize+len(garbage)))
		}
	})
}
