package privatepg

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// announcing makes a folder of programs that only state a version.
func announcing(t *testing.T, version string) string {
	t.Helper()
	bin, err := filepath.EvalSymlinks(t.TempDir())
	require.NoError(t, err)
	for _, name := range []string{"initdb", "postgres"} {
		script := fmt.Appendf(nil, "#!/bin/sh\necho '%s (PostgreSQL) %s'\n", name, version)
		require.NoError(t, os.WriteFile(filepath.Join(bin, name), script, 0o700))
	}
	return bin
}

func TestChoiceOfInstallation(t *testing.T) {
	tooOld, onPath, elsewhere := announcing(t, "9.6.24"), announcing(t, "16.4 (Debian)"), announcing(t, "19beta1")
	t.Setenv(BinVariable, "")
	t.Setenv("PATH", tooOld+":"+onPath)
	folders := searchPath([]string{elsewhere})

	for major, want := range map[int]string{0: onPath, 16: onPath, 19: elsewhere} {
		found, err := findInstallation(t.Context(), folders, major, "data")
		require.NoError(t, err)
		assert.Equal(t, want, found.bin)
	}
	_, err := findInstallation(t.Context(), folders, 15, "data")
	require.ErrorContains(t, err, "needs PostgreSQL 15 (found: 9 in "+tooOld+", 16 in ")
	_, err = findInstallation(t.Context(), nil, 0, "data")
	require.ErrorContains(t, err, "(found: none); install it (Debian, Ubuntu: apt install postgresql")

	t.Setenv(BinVariable, elsewhere)
	found, err := findInstallation(t.Context(), folders, 0, "data")
	require.NoError(t, err)
	assert.Equal(t, elsewhere, found.bin)
}
