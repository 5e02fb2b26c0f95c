package main

import (
	"cmp"
	"fmt"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/launchertest"
	"latchkey/deploy/testkit/testport"
	"latchkey/pkg/privatepg"
)

const ann = "ann@example.com"

func newInstance(t *testing.T) *launchertest.Instance {
	t.Helper()
	bin, err := filepath.Abs(cmp.Or(os.Getenv("LATCHKEY_TEST_BIN"), "../../bin"))
	require.NoError(t, err)
	require.FileExists(t, filepath.Join(bin, "latchkey-local"), "run `make build` first")
	return launchertest.New(t, bin)
}

// privatePostgres copies the PostgreSQL in .tools to where only we can reach it, as it is in a clone under /root.
func privatePostgres(t *testing.T) string {
	t.Helper()
	bin, err := filepath.EvalSymlinks("../../.tools/postgresql/bin")
	require.NoError(t, err, "run `make test-tools` first")
	private := t.TempDir()
	require.NoError(t, os.Chmod(private, 0o700))
	require.NoError(t, os.CopyFS(private, os.DirFS(filepath.Dir(bin))))
	return filepath.Join(private, "bin")
}

// readEnv splits each line of DIR/env at its first "=".
func readEnv(t *testing.T, local *launchertest.Instance) map[string]string {
	t.Helper()
	content, err := os.ReadFile(filepath.Join(local.Dir, "env"))
	require.NoError(t, err)
	settings := map[string]string{}
	for line := range strings.Lines(string(content)) {
		name, value, _ := strings.Cut(strings.TrimSuffix(line, "\n"), "=")
		settings[name] = value
	}
	return settings
}

func requireAllStopped(t *testing.T, local *launchertest.Instance) {
	t.Helper()
	database, err := url.Parse(readEnv(t, local)["LATCHKEY_DATABASE_URL"])
	require.NoError(t, err)
	databasePort, err := strconv.Atoi(database.Port())
	require.NoError(t, err)
	for _, port := range []int{local.Port, local.Port + 1, local.Port + 2, local.Port + 3, databasePort} {
		require.False(t, testport.Listening(port), "port %d", port)
	}
	require.NoFileExists(t, filepath.Join(local.Dir, "postgres/data/postmaster.pid"))
}

func TestEverythingSurvivesARestart(t *testing.T) {
	t.Parallel()
	for name, bin := range map[string]string{"PostgreSQL as found": "", "PostgreSQL from .tools": privatePostgres(t)} {
		t.Run(name, func(t *testing.T) {
			local := newInstance(t)
			local.Env = []string{privatepg.BinVariable + "=" + bin}
			local.Start()
			for offset := range 2 {
				assert.Contains(t, local.Output(), local.URL(offset, "\n"))
			}
			token := local.SignUp(ann)
			settings, mail := readEnv(t, local), local.Mail(ann)
			local.Stop(syscall.SIGINT)
			requireAllStopped(t, local)
			for name, value := range settings {
				if strings.HasSuffix(name, "_SECRET") || name == "LATCHKEY_DATABASE_URL" {
					assert.NotContains(t, local.Output(), value, name)
				}
			}

			local.Start()
			assert.Equal(t, settings, readEnv(t, local))
			assert.Equal(t, mail, local.Mail(ann))
			nextStep := regexp.MustCompile(`\(set -a.*`).FindString(local.Output())
			grant := exec.Command("sh", "-c", strings.Replace(nextStep, "you@example.com", ann, 1))
			grant.Dir = filepath.Dir(local.Dir)
			output, err := grant.CombinedOutput()
			require.NoError(t, err, "%s", output)
			assert.Equal(t, true, local.Profile(token)["is_admin"])
			local.Stop(syscall.SIGTERM)
			requireAllStopped(t, local)
		})
	}
}

func TestTheDataFolderIsPrivateAndCanBeMoved(t *testing.T) {
	t.Parallel()
	local := newInstance(t)
	local.Start()
	token := local.SignUp(ann)
	local.Stop(syscall.SIGINT)

	entries, err := os.ReadDir(local.Dir)
	require.NoError(t, err)
	var layout []string
	for _, entry := range entries {
		info, err := entry.Info()
		require.NoError(t, err)
		layout = append(layout, fmt.Sprintf("%s %o", entry.Name(), info.Mode().Perm()))
	}
	assert.Equal(t, []string{
		"avatars 700", "env 600", "format 600", "lock 600", "mail 700", "postgres 700", "secrets 700",
	}, layout)

	// A plain copy has the copier as its owner and the umask's modes, which PostgreSQL would refuse.
	restored := filepath.Join(t.TempDir(), "restored")
	require.NoError(t, os.CopyFS(restored, os.DirFS(local.Dir)))
	local.Dir = restored
	local.Start()
	for _, name := range []string{"avatars", "env", "mail", "postgres", "secrets"} {
		info, err := os.Stat(filepath.Join(restored, name))
		require.NoError(t, err)
		assert.Zero(t, info.Mode()&0o077, "other users can reach %s", name)
	}
	assert.Equal(t, ann, local.Profile(token)["email"])
	assert.Equal(t, filepath.Join(restored, "avatars"), readEnv(t, local)["LATCHKEY_AVATAR_STORE"])
}

func TestTheUsersOwnDatabaseReplacesThePrivateOne(t *testing.T) {
	t.Parallel()
	own, err := privatepg.Start(t.Context(), privatepg.Options{Dir: t.TempDir(), Disposable: true})
	require.NoError(t, err)
	t.Cleanup(func() { assert.NoError(t, own.Stop()) })

	local := newInstance(t)
	local.Env = []string{"LATCHKEY_DATABASE_URL=" + own.URL("postgres")}
	local.Start()
	assert.Equal(t, ann, local.Profile(local.SignUp(ann))["email"])
	assert.NoDirExists(t, filepath.Join(local.Dir, "postgres"))
}

func TestAShellThatReadTheEnvFileCanStartAgain(t *testing.T) {
	t.Parallel()
	local := newInstance(t)
	local.Start()
	token := local.SignUp(ann)
	local.Stop(syscall.SIGINT)

	for name, value := range readEnv(t, local) {
		local.Env = append(local.Env, name+"="+value)
	}
	local.Start()
	assert.Equal(t, ann, local.Profile(token)["email"])
}
