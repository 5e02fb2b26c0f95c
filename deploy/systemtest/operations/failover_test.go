package operations_test

import (
	"fmt"
	"net/http"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/stack"
	"latchkey/deploy/testkit/testport"
	"latchkey/pkg/database"
	"latchkey/pkg/dbtest"
)

// startStandby returns once p acknowledges no commit that the standby lacks.
func (p *postgres) startStandby(t *testing.T, port int) postgres {
	t.Helper()
	standby := postgres{dir: t.TempDir(), password: p.password}
	writeFiles(t, standby.dir, map[string]string{"password": readFile(t, filepath.Join(p.dir, "password"))})
	output, err := exec.Command("pg_basebackup", "--write-recovery-conf", "--checkpoint=fast", "--no-sync", "--no-manifest",
		"--pgdata", filepath.Join(standby.dir, "data"), "--dbname", p.URL("postgres")).CombinedOutput()
	require.NoError(t, err, string(output))
	standby.start(t, port)

	execute(t, p.URL("postgres"), "ALTER SYSTEM SET synchronous_standby_names = '*'", "SELECT pg_reload_conf()")
	primary := &stack.Stack{DB: dbtest.Open(t, p.URL("postgres"))}
	eventually(t, "the standby is synchronous", func() bool { return primary.Count(t, "pg_stat_replication WHERE sync_state = 'sync'") == 1 })
	return standby
}

// freeze stops the server's processes where they are. Its connections stay open, and its port takes new ones.
func (p *postgres) freeze(t *testing.T) (thaw func()) {
	t.Helper()
	postmaster, _, _ := strings.Cut(readFile(t, filepath.Join(p.dir, "data", "postmaster.pid")), "\n")
	signal := func(signal syscall.Signal, processes ...string) {
		for _, process := range processes {
			id, err := strconv.Atoi(process)
			require.NoError(t, err)
			_ = syscall.Kill(id, signal) // It may just have ended.
		}
	}
	signal(syscall.SIGSTOP, postmaster)
	children := strings.Fields(readFile(t, fmt.Sprintf("/proc/%s/task/%[1]s/children", postmaster)))
	signal(syscall.SIGSTOP, children...)
	thaw = sync.OnceFunc(func() { signal(syscall.SIGCONT, append(children, postmaster)...) })
	t.Cleanup(thaw)
	return thaw
}

// promote makes standby the cluster's database, and waits until every replica serves again.
func (tr *traffic) promote(t *testing.T, standby postgres) {
	t.Helper()
	execute(t, standby.URL("postgres"), "SELECT pg_promote()")
	promoted := time.Now()
	tr.postgres, tr.DB, tr.crashed = standby, dbtest.Open(t, standby.direct(ownerRole)), true
	for _, replica := range tr.replicas() {
		replica.AwaitReady(t)
	}
	t.Logf("every replica was ready %v after the promotion", time.Since(promoted))
	tr.awaitProgress(t)
	t.Logf("every customer had done four more things after %v", time.Since(promoted))
}

// The customers fail the test on a lost write, a revoked token that lives, and any answer but theirs or a 503.
func TestFailover(t *testing.T) {
	t.Parallel()
	c := newCluster(t, trafficSettings...)
	second, third := testport.Run(t, 1), testport.Run(t, 1)
	all := c.postgres.at(c.postgres.Port(), second, third)
	c.connect(all)
	startTogether(t, c.auths)
	startTogether(t, c.apis)
	tr := newTraffic(t, c)

	standby := c.postgres.startStandby(t, second)
	// This stands for a request that is under way. It has no deadline, so only the pool can end it.
	pool, err := database.OpenPrimary(all(ownerRole), 1)
	require.NoError(t, err)
	defer func() { _ = pool.Close() }()
	var interrupted atomic.Bool
	go func() {
		interrupted.Store(database.Unavailable(pool.With(t.Context()).Exec("SELECT pg_sleep(3600)").Error))
	}()
	eventually(t, "it waits", func() bool { return c.Count(t, "pg_stat_activity WHERE wait_event = 'PgSleep'") == 1 })

	var thaw func()
	tr.endure(t, func() {
		thaw = c.postgres.freeze(t)
		c.Visitor().Get(t, c.Auth+"/readyz").Expect(t, http.StatusServiceUnavailable)
		tr.promote(t, standby)
	})
	eventually(t, "what waited for the old primary is let go", interrupted.Load)

	// The first server comes back with old data, takes itself for the primary, and is first on the services' list.
	thaw()
	standby = c.postgres.startStandby(t, third)
	tr.endure(t, func() {
		tr.midWrite(t, restrictedRole, func() { require.NoError(t, c.postgres.Crash()) })
		tr.awaitOutage(t, 4)
		tr.promote(t, standby)
	})
	assert.True(t, strings.Contains(c.auths[0].Log()+c.auths[1].Log(), "a former primary"))
}

func TestAStandbyIsNeverUsed(t *testing.T) {
	t.Parallel()
	server, port := startPostgres(t), testport.Run(t, 1)
	standby := server.startStandby(t, testport.Run(t, 1))
	name := &relay{address: loopback(port)}
	name.behaviour.Store(forwardTo(loopback(server.Port())))
	name.listen(t)
	t.Cleanup(func() { _ = name.listener.Close() })
	s := newInstallationAt(t, server.direct)
	s.Authserver.Env = []string{"LATCHKEY_DATABASE_URL=" + server.at(port)(ownerRole)}
	s.ResourceAPI.Env = []string{"LATCHKEY_DATABASE_URL=" + server.startPgBouncer(t, port)(restrictedRole)}
	start(t, s)
	user := s.NewUser(t)
	await := func(status int, processes ...*stack.Process) {
		for _, process := range processes {
			eventually(t, "the readiness is "+strconv.Itoa(status), func() bool { return s.Visitor().Get(t, process.URL+"/readyz").Status == status })
		}
	}

	name.behaviour.Store(forwardTo(loopback(standby.Port())))
	execute(t, server.URL("postgres"), "SELECT pg_terminate_backend(pid, 60000) FROM pg_stat_activity WHERE datname = 'latchkey'")
	eventually(t, "the standby is refused", func() bool {
		user.Get(t, s.API+"/auth").Expect(t, http.StatusServiceUnavailable)
		return strings.Contains(s.Authserver.Log(), "must lead to the primary")
	})
	await(http.StatusServiceUnavailable, s.Authserver, s.ResourceAPI)
	name.behaviour.Store(forwardTo(loopback(server.Port())))
	await(http.StatusOK, s.Authserver, s.ResourceAPI)
	user.Elsewhere(t).Post(t, s.API+"/user-change-name", JSON{"name": "Written"}).Expect(t, http.StatusOK)

	// A managed service does this to a primary during a switchover, and leaves the connections open.
	execute(t, server.URL("postgres"), "ALTER SYSTEM SET default_transaction_read_only = on", "SELECT pg_reload_conf()")
	await(http.StatusServiceUnavailable, s.Authserver)
}
