package password

import (
	"runtime"
	"sync"
	"time"
)

// quietTime is how long after the last hash a spell is over.
const quietTime = 3 * time.Second

// spell is the time during which this process hashes.
var spell hashingSpell

// hashingSpell gives the runtime an extra thread for each hash. Go lets a busy goroutine run for 10 ms at a time
// and looks at the network only in between, so every step of every other request would wait that long. The
// operating system prefers a thread that has just woken.
type hashingSpell struct {
	mu      sync.Mutex
	running int
	// quiet is nil outside a spell.
	quiet *time.Timer
	// usual is GOMAXPROCS outside a spell.
	usual int
}

func (s *hashingSpell) begin(threads int) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.running++
	if s.quiet == nil {
		s.usual = runtime.GOMAXPROCS(0)
		runtime.GOMAXPROCS(s.usual + threads)
		s.quiet = time.AfterFunc(quietTime, s.finish)
	}
}

func (s *hashingSpell) end() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.running--
	s.quiet.Reset(quietTime)
}

func (s *hashingSpell) finish() {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.running > 0 || s.quiet == nil {
		return
	}
	s.quiet = nil
	runtime.GOMAXPROCS(s.usual)
}
