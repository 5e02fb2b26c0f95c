package main

import (
	"fmt"
	"net"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/launchertest"
)

func TestABadFolderIsExplainedAndLeftAlone(t *testing.T) {
	t.Parallel()
	for want, files := range map[string]map[string]string{
		"is not a Latchkey data folder": {"env": "MINE=1"},
		"use a newer release":           {"format": "2"},
		"secrets/server is missing":     {"format": "1", "env": "LATCHKEY_SECRET=old"},
		"has no readable PG_VERSION":    {"format": "1", "secrets/server": "s", "secrets/factor": "f", "postgres/data/x": "x"},
		"needs PostgreSQL 99 (found: ": {
			"format": "1", "secrets/server": "s", "secrets/factor": "f", "postgres/data/PG_VERSION": "99",
		},
	} {
		local := newInstance(t)
		for name, content := range files {
			path := filepath.Join(local.Dir, name)
			require.NoError(t, os.MkdirAll(filepath.Dir(path), 0o700))
			require.NoError(t, os.WriteFile(path, []byte(content), 0o600))
		}
		assert.Contains(t, local.Refusal(), want)
		for name, content := range files {
			after, err := os.ReadFile(filepath.Join(local.Dir, name))
			require.NoError(t, err)
			assert.Equal(t, content, string(after), name)
		}
	}
}

// Not parallel: a program that was just written cannot run while another test forks (ETXTBSY).
func TestBadArgumentsAreExplained(t *testing.T) {
	for want, spoil := range map[string]func(*launchertest.Instance){
		"--port must be from 1 to 65532": func(local *launchertest.Instance) { local.Port = 65533 },
		"--data must name a folder": func(local *launchertest.Instance) {
			require.NoError(t, os.WriteFile(local.Dir, nil, 0o600))
		},
		"LATCHKEY_POSTGRES_BIN must name the folder": func(local *launchertest.Instance) {
			local.Env = []string{"LATCHKEY_POSTGRES_BIN=" + t.TempDir()}
		},
		"has no executable authserver": func(local *launchertest.Instance) {
			program, err := os.ReadFile(filepath.Join(local.Bin, "latchkey-local"))
			require.NoError(t, err)
			local.Bin = t.TempDir()
			require.NoError(t, os.WriteFile(filepath.Join(local.Bin, "latchkey-local"), program, 0o700))
		},
	} {
		local := newInstance(t)
		spoil(local)
		assert.Contains(t, local.Refusal(), want)
	}
}

func TestABusyPortIsNamedBeforeAnythingStarts(t *testing.T) {
	t.Parallel()
	local := newInstance(t)
	squatter, err := net.Listen("tcp", fmt.Sprint("127.0.0.1:", local.Port+1))
	require.NoError(t, err)
	defer func() { _ = squatter.Close() }()

	assert.Contains(t, local.Refusal(), fmt.Sprintf("port %d, for resourceapi, is in use", local.Port+1))
	assert.NoDirExists(t, filepath.Join(local.Dir, "postgres"))
}

func TestASecondLauncherOnOneFolderIsRefused(t *testing.T) {
	t.Parallel()
	first := newInstance(t)
	first.Start()
	settings := readEnv(t, first)

	second := newInstance(t)
	second.Dir = first.Dir
	assert.Contains(t, second.Refusal(), fmt.Sprintf("another latchkey-local (process %d)", first.PID()))
	assert.Equal(t, settings, readEnv(t, first))
	assert.Equal(t, ann, first.Profile(first.SignUp(ann))["email"])
}

func TestAServiceThatRejectsASettingStopsTheRest(t *testing.T) {
	t.Parallel()
	local := newInstance(t)
	local.Env = []string{"LATCHKEY_SECRET=weak"}
	output := local.Refusal()
	assert.Contains(t, output, "LATCHKEY_SECRET")
	assert.Contains(t, output, "authserver did not start")
	requireAllStopped(t, local)
}
