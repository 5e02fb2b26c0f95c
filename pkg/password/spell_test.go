package password

import (
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
)

func TestASpellLastsUntilHashingHasBeenQuiet(t *testing.T) {
	var s hashingSpell
	lastsAfter := func(wait time.Duration) bool {
		time.Sleep(wait)
		synctest.Wait()
		s.mu.Lock()
		defer s.mu.Unlock()
		return s.usual != 0
	}
	synctest.Test(t, func(t *testing.T) {
		s.begin(0)
		s.begin(0)
		s.end()
		assert.True(t, lastsAfter(2*quietTime), "one hash is still running")
		s.end()
		assert.True(t, lastsAfter(quietTime-time.Second))
		s.begin(0)
		s.end()
		assert.True(t, lastsAfter(quietTime-time.Second))
	})
	// A spell may outlive the clock under which it began.
	synctest.Test(t, func(t *testing.T) {
		s.begin(0)
		s.end()
		assert.False(t, lastsAfter(quietTime))
	})
}
