package operations_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"latchkey/deploy/internal/stack"
)

var secretNames = []string{"SECRET", "INTROSPECTION_SECRET", "FACTOR_SECRET"}

// newInstallation is one of each service under the shipped roles, on a server of its own.
func newInstallation(t *testing.T, settings ...string) *stack.Stack {
	t.Helper()
	server := startPostgres(t)
	s := stack.New(t, append(settings, "DATABASE_URL="+server.direct(ownerRole))...)
	s.ResourceAPI.Env = []string{"LATCHKEY_DATABASE_URL=" + server.direct(restrictedRole)}
	return s
}

func start(t *testing.T, s *stack.Stack) {
	t.Helper()
	s.Authserver.Start(t)
	s.ResourceAPI.Start(t)
}

// runDocumented runs, in dir, the first commands under a heading of docs/operations.md.
func runDocumented(t *testing.T, s *stack.Stack, dir, heading string) {
	t.Helper()
	_, section, _ := strings.Cut(shipped(t, "docs/operations.md"), "# "+heading+"\n")
	_, block, found := strings.Cut(section, "```sh\n")
	require.True(t, found, heading)
	commands, _, _ := strings.Cut(block, "```")
	shell := exec.Command("sh", "-euc", commands)
	shell.Dir, shell.Env = dir, append(s.Command("authserver").Env, "PATH="+os.Getenv("PATH"))
	output, err := shell.CombinedOutput()
	require.NoError(t, err, "%s\nThis needs PostgreSQL's client programs, no older than its server.", output)
}

func TestBackupAndRestore(t *testing.T) {
	t.Parallel()
	original, dir := newInstallation(t), t.TempDir()
	require.NoError(t, os.Symlink(stack.Path("deploy"), filepath.Join(dir, "deploy")))
	start(t, original)
	instance := populate(t, original)
	runDocumented(t, original, dir, "Back up")
	kill(original.Authserver, original.ResourceAPI)()

	restored := newInstallation(t)
	for _, name := range secretNames {
		restored.Settings[name] = original.Settings[name]
	}
	runDocumented(t, restored, dir, "Restore")
	start(t, restored)
	instance.use(t, restored)
}
