//go:build measure

package operations_test

import (
	"flag"
	"fmt"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/testport"
	"latchkey/pkg/privatepg"
)

var crowd = flag.Int("users", 1_000_000, "how many accounts the measured upgrade has")

// It prints how long each migration takes.
func TestUpgradeOfAMillionUsers(t *testing.T) {
	server := startPostgres(t)
	s := newInstallationAt(t, server.direct)
	loadFixture(t, firstRelease, server.direct(ownerRole), s.AvatarDir)
	execute(t, server.URL("latchkey"), fmt.Sprintf("SET crowd.users = %d;\n%s", *crowd, readFile(t, "testdata/crowd.sql")), "VACUUM ANALYZE")

	// From here on every write is flushed, as in production.
	require.NoError(t, server.Stop())
	durable, err := privatepg.Start(t.Context(), privatepg.Options{Dir: server.dir, Port: testport.Run(t, 1)})
	require.NoError(t, err)
	t.Cleanup(func() { _ = durable.Stop() })
	s.Settings["DATABASE_URL"] = server.at(durable.Port())(ownerRole)

	began, used := time.Now(), processorTime(t)
	log, err := s.Command("authserver", "migrate").CombinedOutput()
	require.NoError(t, err, string(log))
	took := time.Since(began)
	require.NoError(t, durable.Stop())
	t.Logf("%v in all, and %v of processor time:\n%s", took, processorTime(t)-used, log)
}

// processorTime is that of the programs which this one has run to their end.
func processorTime(t *testing.T) time.Duration {
	var usage syscall.Rusage
	require.NoError(t, syscall.Getrusage(syscall.RUSAGE_CHILDREN, &usage))
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}
