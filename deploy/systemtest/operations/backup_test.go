package operations_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/stack"
)

var secretNames = []string{"SECRET", "INTROSPECTION_SECRET", "FACTOR_SECRET"}

// newInstallation is one of each service under the shipped roles, on a server of its own.
func newInstallation(t *testing.T, settings ...string) *stack.Stack {
	t.Helper()
	server := startPostgres(t)
	return newInstallationAt(t, server.direct, settings...)
}

func newInstallationAt(t *testing.T, database route, settings ...string) *stack.Stack {
	t.Helper()
	s := stack.New(t, append(settings, "DATABASE_URL="+database(ownerRole))...)
	s.ResourceAPI.Env = []string{"LATCHKEY_DATABASE_URL=" + database(restrictedRole)}
	return s
}

func start(t *testing.T, s *stack.Stack) {
	t.Helper()
	s.Authserver.Start(t)
	s.ResourceAPI.Start(t)
}

// runDocumented runs, in dir, the first commands under a heading of docs/operations.md.
func runDocumented(t *testing.T, s *stack.Stack, dir, heading string) error {
	t.Helper()
	_, section, _ := strings.Cut(shipped(t, "docs/operations.md"), "# "+heading+"\n")
	_, block, found := strings.Cut(section, "```sh\n")
	require.True(t, found, heading)
	commands, _, _ := strings.Cut(block, "```")
	shell := exec.Command("sh", "-c", commands)
	shell.Dir, shell.Env = dir, append(s.Command("authserver").Env, "PATH="+os.Getenv("PATH"))
	if output, err := shell.CombinedOutput(); err != nil {
		return fmt.Errorf("%w (this needs PostgreSQL's client programs, no older than its server): %s", err, output)
	}
	return nil
}

func TestBackupAndRestore(t *testing.T) {
	t.Parallel()
	server, dir := startPostgres(t), t.TempDir()
	original := newInstallationAt(t, server.startPgBouncer(t, server.Port()))
	require.NoError(t, os.Symlink(stack.Path("deploy"), filepath.Join(dir, "deploy")))
	start(t, original)
	instance := populate(t, original)
	instance.addExtras(t, original)
	require.NoError(t, runDocumented(t, original, dir, "Back up"))
	// pg_dump empties the search_path of its session, which must not go back into the services' pool.
	for range 3 {
		original.NewUser(t)
	}
	kill(original.Authserver, original.ResourceAPI)()
	require.NoError(t, server.Crash())
	original.Settings["DATABASE_URL"] = server.direct(ownerRole)
	require.Error(t, runDocumented(t, original, dir, "Back up"), "and it leaves the last backup alone")

	restored := newInstallation(t)
	for _, name := range secretNames {
		restored.Settings[name] = original.Settings[name]
	}
	require.NoError(t, runDocumented(t, restored, dir, "Restore"))
	start(t, restored)
	instance.use(t, restored)
}

func TestSessionURL(t *testing.T) {
	t.Parallel()
	for given, want := range map[string]string{
		"postgres://a:b%2F@db/latchkey":                                                    "postgres://a:b%2F@db/latchkey",
		"postgres://db:6432/latchkey?default_query_exec_mode=cache_describe":               "postgres://db:6432/latchkey_session",
		"postgres://db/x?search_path=a,b&statement_cache_capacity=9&sslmode=require\r":     "postgres://db/x?sslmode=require",
		"host=db dbname=latchkey default_query_exec_mode=exec":                             "host=db dbname=latchkey_session",
		"postgres://db/x?sslrootcert=/a/b&default_query_exec_mode=exec&application_name=n": "postgres://db/x_session?sslrootcert=/a/b&application_name=n",
	} {
		script := exec.Command(stack.Path("deploy/postgres/session-url"))
		script.Env = append(os.Environ(), "LATCHKEY_DATABASE_URL="+given)
		printed, err := script.Output()
		require.NoError(t, err)
		require.Equal(t, want, strings.TrimSpace(string(printed)))
	}
}
