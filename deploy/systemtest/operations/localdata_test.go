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

// This lays each release's data out as its launcher did, on whichever PostgreSQL is installed.
func TestLocalDataFoldersOfEarlierReleases(t *testing.T) {
	t.Parallel()
	folders, err := filepath.Glob("testdata/instances/*")
	require.NoError(t, err)
	require.NotEmpty(t, folders)
	for _, folder := range folders {
		t.Run(filepath.Base(folder), func(t *testing.T) {
			local := newLocalInstance(t)
			server := postgres{dir: filepath.Join(local.Dir, "postgres")}
			server.start(t, testport.Run(t, 1))
			require.NoError(t, server.EnsureDatabase(t.Context(), "latchkey"))
			saved := loadFixture(t, folder, server.URL("latchkey"), filepath.Join(local.Dir, "avatars"))
			writeFiles(t, local.Dir, map[string]string{
				"format": "1\n", "secrets/server": saved.Secrets["SECRET"] + "\n", "secrets/factor": saved.Secrets["FACTOR_SECRET"] + "\n",
				"secrets/introspection":     saved.Secrets["INTROSPECTION_SECRET"] + "\n",
				"mail/0000000000000001.eml": "Delivered-To: kept@example.com\r\nSubject: Kept\r\n\r\nHello\r\n",
			})
			saved.useLocally(t, folder, local, server)
			require.Len(t, local.Mail("kept@example.com"), 1)
		})
	}
}

// useLocally hands the folder of a running server over to the launcher.
func (f fixture) useLocally(t *testing.T, folder string, local *launchertest.Instance, server postgres) {
	t.Helper()
	s := stack.New(t, "DATABASE_URL="+server.URL("latchkey"))
	f.giveSecrets(s)
	s.Auth, s.API = local.URL(0, ""), local.URL(1, "")
	local.Env = []string{"LATCHKEY_SMTP_ADDRESS=" + s.Settings["SMTP_ADDRESS"], "LATCHKEY_TRUSTED_PROXIES=127.0.0.1"}
	if folder == firstRelease {
		local.Env = append(local.Env, "LATCHKEY_CLIENTS_FILE="+f.addEarlierClients(t, server.URL("latchkey")))
	}
	require.NoError(t, server.Stop())
	writeFiles(t, server.dir, map[string]string{"port": strconv.Itoa(server.Port())})

	local.Start()
	s.AwaitLink(t, f.Admin.Email, reset)
	f.use(t, s)
	if folder == firstRelease {
		f.assertNoNewRights(t, s)
	}
}
