package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/launchertest"
)

type process struct {
	pid, parent int
	name, state string
}

func inspect(pid int) (process, bool) {
	stat, _ := os.ReadFile(fmt.Sprintf("/proc/%d/stat", pid))
	found := process{}
	_, err := fmt.Sscan(string(stat), &found.pid, &found.name, &found.state, &found.parent)
	found.name = strings.Trim(found.name, "()")
	return found, err == nil && found.state != "Z"
}

// descendants lists parents before their children.
func descendants(parent int) (all []process) {
	entries, _ := os.ReadDir("/proc")
	for _, entry := range entries {
		pid, _ := strconv.Atoi(entry.Name())
		if found, alive := inspect(pid); alive && found.parent == parent {
			all = append(append(all, found), descendants(pid)...)
		}
	}
	return all
}

// childNamed returns 0 if the launcher has no such child.
func childNamed(local *launchertest.Instance, name string) int {
	for _, found := range descendants(local.PID()) {
		if found.name == name && found.parent == local.PID() {
			return found.pid
		}
	}
	return 0
}

func killChild(t *testing.T, local *launchertest.Instance, name string) {
	t.Helper()
	pid := childNamed(local, name)
	require.Positive(t, pid, name)
	require.NoError(t, syscall.Kill(pid, syscall.SIGKILL))
}

func TestTheStartAfterAKillIsClean(t *testing.T) {
	t.Parallel()
	local := newInstance(t)
	local.Env = []string{"LATCHKEY_POSTGRES_BIN=" + privatePostgres(t)}

	// In the middle of the very first start.
	local.Launch()
	local.Await("initdb", func() bool { return childNamed(local, "initdb") > 0 })
	require.NoError(t, syscall.Kill(local.PID(), syscall.SIGKILL))
	local.Start()
	token := local.SignUp(ann)

	// The launcher alone.
	orphans := descendants(local.PID())
	require.NoError(t, syscall.Kill(local.PID(), syscall.SIGKILL))
	local.Start()
	assert.Equal(t, ann, local.Profile(token)["email"])
	for _, orphan := range orphans {
		_, alive := inspect(orphan.pid)
		assert.False(t, alive, orphan.name)
	}

	// Everything, frozen first so that nothing can react.
	victims := append([]process{{pid: local.PID()}}, descendants(local.PID())...)
	for _, signal := range []syscall.Signal{syscall.SIGSTOP, syscall.SIGKILL} {
		for _, victim := range victims {
			_ = syscall.Kill(victim.pid, signal) // A backend may have ended by itself.
		}
	}
	require.FileExists(t, filepath.Join(local.Dir, "postgres/data/postmaster.pid"))
	local.Start()
	assert.Equal(t, ann, local.Profile(token)["email"])
}

func TestAStopDuringTheFirstStartIsClean(t *testing.T) {
	t.Parallel()
	local := newInstance(t)
	local.Launch()
	local.Await("initdb", func() bool { return childNamed(local, "initdb") > 0 })
	local.Stop(syscall.SIGINT)
	local.Start()
	assert.Equal(t, ann, local.Profile(local.SignUp(ann))["email"])
}

func TestAProcessThatDiesIsRestartedWhileItCanBe(t *testing.T) {
	t.Parallel()
	local := newInstance(t)
	local.Start()
	token := local.SignUp(ann)

	for _, victim := range [][2]string{{"authserver", "authserver"}, {"resourceapi", "resourceapi"}, {"postgres", "PostgreSQL"}} {
		killChild(t, local, victim[0])
		local.AwaitOutput(victim[1] + " is back")
		local.Await("both services to be ready", local.Ready)
		assert.Equal(t, ann, local.Profile(token)["email"])
	}

	require.NoError(t, os.WriteFile(filepath.Join(local.Dir, "postgres/data/postgresql.auto.conf"), []byte("nonsense"), 0o600))
	killChild(t, local, "postgres")
	output := local.AwaitFailure()
	assert.Contains(t, output, "gave up after 5 failed starts")
	assert.Contains(t, output, "postgresql.auto.conf")
	requireAllStopped(t, local)
}

func TestEachProcessGetsOnlyItsOwnSettings(t *testing.T) {
	t.Parallel()
	local := newInstance(t)
	secretFile := filepath.Join(filepath.Dir(local.Dir), "secret")
	require.NoError(t, os.WriteFile(secretFile, []byte("mQ4v0Zk8TtYc1xRr7LbNw3Hs9FjEa6UdPg2Ko5WiXyA\n"), 0o600))
	local.Env = []string{"LATCHKEY_SECRET_FILE=secret", "LATCHKEY_PRODUCT_NAME=Ann & Co", "LATCHKEY_LISTEN=127.0.0.1:1"}
	local.Start()

	environment := func(name string) string {
		content, err := os.ReadFile(fmt.Sprintf("/proc/%d/environ", childNamed(local, name)))
		require.NoError(t, err)
		return strings.ReplaceAll(string(content), "\x00", "\n")
	}
	for offset, name := range []string{"authserver", "resourceapi"} {
		assert.Contains(t, environment(name), "LATCHKEY_PRODUCT_NAME=Ann & Co\n")
		assert.Contains(t, environment(name), fmt.Sprintf("LATCHKEY_LISTEN=127.0.0.1:%d\n", local.Port+offset))
	}
	assert.Contains(t, environment("authserver"), "LATCHKEY_SECRET_FILE="+secretFile+"\n")
	assert.NotContains(t, environment("authserver"), "LATCHKEY_SECRET=")
	assert.NotRegexp(t, "LATCHKEY_(SECRET|SMTP)", environment("resourceapi"))
	assert.NotContains(t, readEnv(t, local), "LATCHKEY_LISTEN")
}
