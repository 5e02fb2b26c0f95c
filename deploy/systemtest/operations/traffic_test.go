package operations_test

import (
	"flag"
	"math/rand/v2"
	"regexp"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/stack"
)

var (
	seed      = flag.Uint64("seed", 1, "the seed of the customers' actions in the fault tests")
	messageID = regexp.MustCompile(`(?i)Message-Id:\s*\S+`)
)

const (
	customers = 3
	// pause leaves the machine time for other tests.
	pause = 40 * time.Millisecond
)

// traffic is the customers of a cluster. It is also the TestingT of their goroutines.
type traffic struct {
	*cluster
	t         *testing.T
	customers []*customer

	// steps counts each customer's finished actions, and unavailable the answers of 503.
	steps       [customers]atomic.Int64
	unavailable atomic.Int64
	// crashed means that deliveries may have been cut off.
	crashed bool
}

// trafficSettings keep the repeating of requests from being taken for an attack, however slow the machine is.
var trafficSettings = []string{"REFRESH_GRACE=5m"}

func newTraffic(t *testing.T, c *cluster) *traffic {
	t.Helper()
	tr := &traffic{cluster: c}
	app := c.NewClient(t, "--first-party", "--grant", "password", "--grant", "refresh_token")
	for i := range uint64(customers) {
		tr.customers = append(tr.customers, &customer{
			User: c.NewUser(t), traffic: tr, random: rand.New(rand.NewPCG(*seed, i)), app: app, password: stack.Password,
		})
	}
	return tr
}

func (tr *traffic) Errorf(format string, args ...any) { tr.t.Errorf(format, args...) }
func (tr *traffic) FailNow()                          { runtime.Goexit() }
func (tr *traffic) Failed() bool                      { return tr.t.Failed() }

// endure runs fault while the customers are at work, and the operator's repairs once all is quiet. It then checks
// that the customers lost nothing, and returns how many answers were 503.
func (tr *traffic) endure(t *testing.T, fault func(), repairs ...func()) (unavailable int64) {
	tr.t = t
	tr.unavailable.Store(0)
	var stopping atomic.Bool
	var running sync.WaitGroup
	stop := func() { stopping.Store(true); running.Wait() }
	defer stop()
	for i, c := range tr.customers {
		running.Go(func() {
			for actions := c.actions(); !stopping.Load(); time.Sleep(pause) {
				c.checkProfile()
				actions[c.random.IntN(len(actions))]()
				tr.steps[i].Add(1)
			}
		})
	}
	tr.awaitProgress(t)
	fault()
	tr.awaitProgress(t)
	stop()
	require.False(t, t.Failed())

	tr.awaitMail(t)
	for _, repair := range repairs {
		repair()
	}
	tr.awaitAvatarSweep(t)
	for _, c := range tr.customers {
		running.Go(c.checkHistory)
	}
	running.Wait()
	return tr.unavailable.Load()
}

// awaitProgress waits until each customer has done a few more things.
func (tr *traffic) awaitProgress(t *testing.T) {
	t.Helper()
	var goals [customers]int64
	for i := range goals {
		goals[i] = tr.steps[i].Load() + 4
	}
	for i, goal := range goals {
		tr.await(t, "the customers get on", func() bool { return tr.steps[i].Load() >= goal })
	}
}

// awaitOutage waits until the customers have run into the fault, on average so many times each.
func (tr *traffic) awaitOutage(t *testing.T, times int64) {
	t.Helper()
	goal := tr.unavailable.Load() + times*customers
	tr.await(t, "the customers notice", func() bool { return tr.unavailable.Load() >= goal })
}

func (tr *traffic) await(t *testing.T, what string, holds func() bool) {
	t.Helper()
	eventually(t, what, func() bool { return t.Failed() || holds() })
	if t.Failed() {
		t.FailNow()
	}
}

// awaitMail skips the wait after which the queue takes over the deliveries of a replica that died.
func (tr *traffic) awaitMail(t *testing.T) {
	t.Helper()
	eventually(t, "the mail is out", func() bool {
		tr.Exec(t, "UPDATE mails SET due_at = now() WHERE ? AND due_at BETWEEN now() AND now() + interval '22 seconds'", tr.crashed)
		return tr.Count(t, "mails WHERE failed_at IS NULL") == 0
	})
}

// awaitAvatarSweep skips the minute for which an unfinished upload is left alone.
func (tr *traffic) awaitAvatarSweep(t *testing.T) {
	t.Helper()
	tr.Exec(t, "UPDATE avatar_removals SET due_at = now()")
	eventually(t, "the store holds the users' avatars and nothing else", func() bool {
		var wanted []string
		require.NoError(t, tr.DB.With(t.Context()).Raw(`SELECT avatar FROM users WHERE avatar IS NOT NULL`).Scan(&wanted).Error)
		return slices.Equal(slices.Sorted(slices.Values(wanted)), slices.Sorted(slices.Values(tr.s3.names(t))))
	})
}

// midWrite runs crash at a moment when a replica with the role has made a change and has yet to queue its mail.
func (tr *traffic) midWrite(t *testing.T, role string, crash func()) {
	t.Helper()
	const waiting = "pg_locks JOIN pg_stat_activity USING (pid) WHERE NOT granted AND relation = 'mails'::regclass"
	tr.await(t, "a write of "+role+" is under way", func() bool {
		lock, err := tr.DB.Pool().BeginTx(t.Context(), nil)
		require.NoError(t, err)
		defer func() { _ = lock.Rollback() }()
		_, err = lock.ExecContext(t.Context(), "LOCK TABLE mails IN SHARE MODE")
		require.NoError(t, err)
		// Customers may all be held up in the other service, so the lock is let go now and then.
		for deadline := time.Now().Add(time.Second); time.Now().Before(deadline); time.Sleep(10 * time.Millisecond) {
			if tr.Count(t, waiting+" AND usename = ? AND backend_xid IS NOT NULL", role) > 0 {
				crash()
				tr.crashed = true
				return true
			}
		}
		return false
	})
}
