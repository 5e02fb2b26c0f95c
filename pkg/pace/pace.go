// Package pace is the one place that steers the Go runtime.
package pace

import (
	"context"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"sync/atomic"
	"time"

	"golang.org/x/sync/singleflight"

	"latchkey/pkg/password"
)

const (
	interval = 250 * time.Millisecond
	// restIntervals is how many quiet intervals end a measure.
	restIntervals = 12
	// busyAllocation is what a busy process allocates in one interval, at the least.
	busyAllocation = 2 << 20
	ballastSize    = 16 << 20
	// otherHeap is a generous guess at what a busy service holds besides its hashes, with the ballast.
	otherHeap = 48 << 20
	// lateGCPercent lets the heap grow beyond the size at which beforeHash collects.
	lateGCPercent = 400
)

// Pacer trades memory and threads for speed, but only while the process is busy.
type Pacer struct {
	// Hasher is the process's password hasher. It uses every core.
	Hasher *password.Hasher

	cores  int
	hashed atomic.Bool // in this interval
	// collection lets hashes that begin together share one.
	collection singleflight.Group
}

// New returns a Pacer, of which a process needs one.
func New() *Pacer {
	p := &Pacer{cores: runtime.GOMAXPROCS(0)}
	p.Hasher = password.NewHasher(p.cores)
	p.Hasher.BeforeEach = p.beforeHash
	return p
}

// beforeHash collects once finished hashes hold as much memory as the running ones. The collector's own pace would
// let them pile up: it takes every hash that began during a cycle for live, and then waits for as many more.
func (p *Pacer) beforeHash() {
	p.hashed.Store(true)
	if read("/memory/classes/heap/objects:bytes") > otherHeap+2*float64(p.cores)*password.HashMemory {
		_, _, _ = p.collection.Do("", func() (any, error) { runtime.GC(); return nil, nil })
	}
}

// Ballast makes the heap count as larger until drop is called, with memory that nothing writes to.
//
// The collector runs whenever the heap has doubled. A process keeps a few megabytes, so under load it would collect
// dozens of times a second, and would keep handing back to the system the pages that the next password hash needs.
func Ballast() (drop func()) {
	ballast := make([]byte, ballastSize)
	return func() {
		runtime.KeepAlive(ballast)
		ballast = nil
	}
}

// Run is a service.Task. Starting leaves garbage too, so the first rest counts as the end of a busy time.
func (p *Pacer) Run(ctx context.Context) error {
	// At rest the ballast goes, and so does the garbage, which an idle collector would leave in place for minutes.
	dropBallast := func() {}
	memory := measure{
		begin: func() { dropBallast = Ballast() },
		end:   func() { dropBallast(); debug.FreeOSMemory() },
	}
	// Go lets a busy goroutine run for 10 ms at a time and looks at the network only in between, so while every core
	// hashes, each step of any other request would wait that long. The operating system prefers a thread that has just woken.
	threads := measure{
		begin: func() { runtime.GOMAXPROCS(2 * p.cores) },
		end:   func() { runtime.GOMAXPROCS(p.cores) },
	}
	// While hashes follow each other, collecting is left to beforeHash. The collector's own cycles between those would
	// cost a login a fifth more.
	usualGCPercent, late := 0, false
	for {
		before := read("/gc/heap/allocs:bytes")
		select {
		case <-ctx.Done():
			return nil
		case <-time.After(interval):
		}
		memory.update(read("/gc/heap/allocs:bytes")-before >= busyAllocation)
		hashed := p.hashed.Swap(false)
		threads.update(hashed)
		if hashed && !late {
			usualGCPercent = debug.SetGCPercent(lateGCPercent)
		} else if !hashed && late {
			debug.SetGCPercent(usualGCPercent)
		}
		late = hashed
	}
}

// A measure begins in the first interval that needs it, and ends after restIntervals that do not.
type measure struct {
	begin, end func()
	active     bool
	resting    int
}

func (m *measure) update(needed bool) {
	if m.resting++; needed {
		m.resting = 0
	}
	switch {
	case needed && !m.active:
		m.active = true
		m.begin()
	case m.resting == restIntervals:
		m.active = false
		m.end()
	}
}

func read(metric string) float64 {
	sample := []metrics.Sample{{Name: metric}}
	metrics.Read(sample)
	return float64(sample[0].Value.Uint64())
}
