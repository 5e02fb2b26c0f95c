package operations_test

import (
	"encoding/json"
	"fmt"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/stack"
)

// buildNextRelease builds both services with the migrations of testdata/next-release, and a right to their table.
func buildNextRelease(t *testing.T) (bin string) {
	t.Helper()
	bin = t.TempDir()
	overlay := map[string]string{stack.Path("migrations/rules/rights.sql"): filepath.Join(bin, "rights.sql")}
	added, err := filepath.Glob(stack.Path("deploy/systemtest/operations/testdata/next-release/*.sql"))
	require.NoError(t, err)
	for _, file := range added {
		overlay[stack.Path("migrations/"+filepath.Base(file))] = file
	}
	encoded, err := json.Marshal(JSON{"Replace": overlay})
	require.NoError(t, err)
	writeFiles(t, bin, map[string]string{
		"overlay.json": string(encoded),
		"rights.sql":   shipped(t, "migrations/rules/rights.sql", "\nCOMMIT;", fmt.Sprintf("GRANT SELECT ON nicknames TO %s;\nCOMMIT;", restrictedRole)),
	})
	build := exec.Command("go", "build", "-overlay", filepath.Join(bin, "overlay.json"), "-ldflags", "-s -w", "-o", bin, "./authserver", "./resourceapi")
	build.Dir, build.Env = stack.Path("."), append(os.Environ(), "CGO_ENABLED=0")
	output, err := build.CombinedOutput()
	require.NoError(t, err, string(output))
	return bin
}

func TestUpgradeFailsNoRequest(t *testing.T) {
	t.Parallel()
	next := buildNextRelease(t)
	c := newCluster(t, trafficSettings...)
	// The driver keeps other things in mind behind a pooler.
	pooled := c.postgres.startPgBouncer(t, c.postgres.Port())
	c.apis[1].Env = append(c.apis[1].Env, "LATCHKEY_DATABASE_URL="+pooled(restrictedRole))
	startTogether(t, c.auths)
	startTogether(t, c.apis)
	app, device := c.NewClient(t, "--redirect-uri", stack.Callback), c.NewClient(t, "--public", "--grant", "device_code")
	tr := newTraffic(t, c)

	unavailable := tr.endure(t, func() {
		c.auths[0].Stop(t)
		// The old release prepares its statements on the old schema.
		lifeOfAnAccount(t, c.Stack, app, device)

		backup, err := c.DB.Pool().BeginTx(t.Context(), nil)
		require.NoError(t, err)
		_, err = backup.ExecContext(t.Context(), "LOCK TABLE users IN ACCESS SHARE MODE")
		require.NoError(t, err)
		c.auths[0].Bin = next
		c.auths[0].Launch(t)
		tr.await(t, "the migration gives way", func() bool { return strings.Contains(c.auths[0].Log(), "a migration waits") })
		c.apis[0].Restart(t)
		tr.awaitProgress(t)
		require.NoError(t, backup.Rollback())
		c.auths[0].AwaitReady(t)

		// The old release serves the new schema alone, and starts on it, as it must for a roll-back.
		c.auths[0].Stop(t)
		lifeOfAnAccount(t, c.Stack, app, device)
		c.auths[0].Bin = ""
		c.auths[0].Start(t)
		c.Run(t, "migrate")
		execute(t, c.postgres.direct(restrictedRole), "SELECT FROM nicknames")

		for _, replica := range c.replicas() {
			c.Visitor().Get(t, replica.URL+"/readyz").Expect(t, http.StatusOK)
			replica.Bin = next
			replica.Restart(t)
		}
	})
	assert.Zero(t, unavailable)
	assert.Equal(t, 1, c.Count(t, "pg_index WHERE indexrelid = 'users_nickname'::regclass AND indisvalid"))
}
