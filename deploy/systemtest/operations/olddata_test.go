//go:build olddata

package operations_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/testport"
)

// Where no PostgreSQL was installed, the first release brought its own build of 18.4. The archive is a data folder that
// its launcher made with that build on Linux x86-64, filled with the schema-5 instance.
func TestLocalDataFolderOfPostgreSQL18(t *testing.T) {
	local := newLocalInstance(t)
	require.NoError(t, os.Mkdir(local.Dir, 0o700))
	output, err := exec.Command("tar", "--no-same-owner", "-xJf", "testdata/local-postgresql-18.tar.xz", "-C", local.Dir).CombinedOutput()
	require.NoError(t, err, string(output))

	server := postgres{dir: filepath.Join(local.Dir, "postgres")}
	server.start(t, testport.Run(t, 1))
	require.Equal(t, 18, server.MajorVersion())
	saved := readFixture(t, firstRelease)
	saved.makeRecent(t, server.URL("latchkey"))
	saved.useLocally(t, firstRelease, local, server)
}
