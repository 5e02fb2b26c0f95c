package launcher

import (
	"context"
	"fmt"
	"time"
)

const (
	firstPause   = 250 * time.Millisecond
	longestPause = 4 * time.Second
	// A process that lasted this long was not in a crash loop.
	steadyAfter     = 10 * time.Second
	maxFailedStarts = 5
)

// keepAlive restarts a part whenever it dies, until ctx is done or the part will not start any more.
func keepAlive(ctx context.Context, running part) error {
	pause := firstPause
	for {
		since := time.Now()
		select {
		case <-ctx.Done():
			return nil
		case <-running.ended():
		}
		if time.Since(since) > steadyAfter {
			pause = firstPause
		}
		notice("%s stopped (%s); starting it again", running.name(), running.lastWords())

		for attempt := 1; ; attempt++ {
			select {
			case <-ctx.Done():
				return nil
			case <-time.After(pause):
			}
			pause = min(2*pause, longestPause)
			err := running.start(ctx)
			if err == nil {
				break
			}
			if attempt == maxFailedStarts {
				return fmt.Errorf("gave up after %d failed starts: %w", attempt, err)
			}
		}
		notice("%s is back", running.name())
	}
}
