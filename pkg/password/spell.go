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
	mu sync.Mutex
	// begun and ended count hashes.
	begun, ended int
	// usual is GOMAXPROCS outside a spell. It is 0 while there is none.
	usual int
}

func (s *hashingSpell) begin(threads int) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.begun++
	if s.usual == 0 {
		s.usual = runtime.GOMAXPROCS(0)
		runtime.GOMAXPROCS(s.usual + threads)
	}
}

// end starts a timer of its own, because resetting a shared one is fatal if a test made it under a simulated clock.
func (s *hashingSpell) end() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.ended++
	ended := s.ended
	time.AfterFunc(quietTime, func() {
		s.mu.Lock()
		defer s.mu.Unlock()
		if s.begun == ended {
			runtime.GOMAXPROCS(s.usual)
			s.usual = 0
		}
	})
}
