package operations_test

import (
	"path/filepath"
	"strconv"
	"testing"

	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/launchertest"
	"latchkey/deploy/testkit/stack"
	"latchkey/deploy/testkit/testport"
)

func newLocalInstance(t *testing.T) *launchertest.Instance {
	t.Helper()
	return launchertest.New(t, filepath.Dir(new(stack.Stack).Command("latchkey-local").Path))
}

// This lays the first release's data out as its launcher did, on whichever PostgreSQL is installed.
func TestLocalDataFolderOfTheFirstRelease(t *testing.T) {
	t.Parallel()
	local := newLocalInstance(t)
	server := postgres{dir: filepath.Join(local.Dir, "postgres")}
	server.start(t, testport.Run(t, 1))
	require.NoError(t, server.EnsureDatabase(t.Context(), "latchkey"))
	saved := loadFixture(t, firstRelease, server.URL("latchkey"), filepath.Join(local.Dir, "avatars"))
	writeFiles(t, local.Dir, map[string]string{
		"format": "1\n", "secrets/server": saved.Secrets["SECRET"] + "\n", "secrets/factor": saved.Secrets["FACTOR_SECRET"] + "\n",
		"secrets/introspection": saved.Secrets["INTROSPECTION_SECRET"] + "\n",
	})
	saved.useLocally(t, local, server)
}

// useLocally hands the folder of a running server over to the launcher.
func (f fixture) useLocally(t *testing.T, local *launchertest.Instance, server postgres) {
	t.Helper()
	s := stack.New(t, "DATABASE_URL="+server.URL("latchkey"))
	f.giveSecrets(s)
	s.Auth, s.API = local.URL(0, ""), local.URL(1, "")
	local.Env = []string{
		"LATCHKEY_CLIENTS_FILE=" + f.addEarlierClients(t, server.URL("latchkey")),
		"LATCHKEY_SMTP_ADDRESS=" + s.Settings["SMTP_ADDRESS"], "LATCHKEY_TRUSTED_PROXIES=127.0.0.1",
	}
	require.NoError(t, server.Stop())
	writeFiles(t, server.dir, map[string]string{"port": strconv.Itoa(server.Port())})

	local.Start()
	s.AwaitLink(t, f.Admin.Email, reset)
	f.use(t, s)
	f.assertNoNewRights(t, s)
}
