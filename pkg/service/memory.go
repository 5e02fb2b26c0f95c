package service

import (
	"context"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"time"
)

const (
	paceInterval = 250 * time.Millisecond
	// busyAllocation is what a busy process allocates in one interval, at the least.
	busyAllocation = 2 << 20
	// restIntervals is how many intervals without that much end a busy time.
	restIntervals = 12
	ballastSize   = 16 << 20
)

// PaceMemory is a Task that trades memory for speed only while the process is busy.
//
// The collector runs whenever the heap has doubled. A service keeps a few megabytes, so under load it would collect
// dozens of times a second, and would keep handing back to the system the pages that the next password hash needs.
// A ballast, which nothing writes to, makes the heap count as larger. At rest the ballast goes, and so does the
// garbage, which an idle collector would leave in place for minutes.
func PaceMemory(ctx context.Context) error {
	allocated := []metrics.Sample{{Name: "/gc/heap/allocs:bytes"}}
	total := func() uint64 {
		metrics.Read(allocated)
		return allocated[0].Value.Uint64()
	}
	var ballast []byte
	// Starting leaves garbage too, so the first rest counts as the end of a busy time.
	for resting := 0; ; resting++ {
		before := total()
		select {
		case <-ctx.Done():
			runtime.KeepAlive(ballast)
			return nil
		case <-time.After(paceInterval):
		}
		switch {
		case total()-before >= busyAllocation:
			if resting = 0; ballast == nil {
				ballast = make([]byte, ballastSize)
			}
		case resting == restIntervals:
			ballast = nil
			debug.FreeOSMemory()
		}
	}
}
