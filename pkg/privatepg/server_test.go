package privatepg

import (
	"net"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/jackc/pgx/v5"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// privateDir lies under a folder that only its owner may enter, and has a name that needs quoting.
func privateDir(t *testing.T) string {
	t.Helper()
	parent := t.TempDir()
	require.NoError(t, os.Chmod(parent, 0o700))
	return filepath.Join(parent, "my data [1]")
}

func start(t *testing.T, options Options) *Server {
	t.Helper()
	server, err := Start(t.Context(), options)
	require.NoError(t, err)
	t.Cleanup(func() { assert.NoError(t, server.Stop()) })
	return server
}

// query runs the statements on one connection and returns the single value of the last.
func query(t *testing.T, url string, statements ...string) string {
	t.Helper()
	connection, err := pgx.Connect(t.Context(), url)
	require.NoError(t, err)
	defer func() { _ = connection.Close(t.Context()) }()
	last := len(statements) - 1
	for _, statement := range statements[:last] {
		_, err := connection.Exec(t.Context(), statement)
		require.NoError(t, err)
	}
	var value string
	require.NoError(t, connection.QueryRow(t.Context(), statements[last]).Scan(&value))
	return value
}

func TestServerIsPrivateDurableAndUnicode(t *testing.T) {
	t.Setenv("LC_ALL", "POSIX")
	t.Setenv("PGDATA", "/nonexistent")
	dir := privateDir(t)
	server := start(t, Options{Dir: dir, Settings: map[string]string{"work_mem": "5MB"}})
	url := server.URL("postgres")

	for setting, want := range map[string]string{
		"server_encoding": "UTF8", "fsync": "on", "synchronous_commit": "on", "max_connections": "300",
		"listen_addresses": "127.0.0.1", "unix_socket_directories": "", "work_mem": "5MB",
	} {
		assert.Equal(t, want, query(t, url, "SHOW "+setting), setting)
	}
	assert.Equal(t, "ärger", query(t, url, "SELECT lower('ÄRGER')"))
	assert.Equal(t, "scram-sha-256", query(t, url, "SELECT string_agg(DISTINCT auth_method, ',') FROM pg_hba_file_rules"))

	_, err := pgx.Connect(t.Context(), strings.Replace(url, server.password, "wrong", 1))
	require.ErrorContains(t, err, "password authentication failed")
	for _, path := range []string{filepath.Dir(dir), dir, server.path("password")} {
		info, err := os.Stat(path)
		require.NoError(t, err)
		assert.Zero(t, info.Mode().Perm()&0o077, path)
	}
}

func TestDataAndAddressSurviveEveryKindOfStop(t *testing.T) {
	options := Options{Dir: privateDir(t), Disposable: true}
	server := start(t, options)
	require.NoError(t, server.EnsureDatabase(t.Context(), "my-app"))
	url := server.URL("my-app")
	query(t, url, "CREATE TABLE notes AS SELECT 'kept' AS note", "SELECT 'done'")

	require.NoError(t, server.Crash())
	<-server.Done()
	_, err := pgx.Connect(t.Context(), url)
	require.Error(t, err)
	require.NoError(t, server.Restart(t.Context()))
	assert.Contains(t, server.readLog(), "automatic recovery")
	assert.Equal(t, "kept", query(t, url, "TABLE notes"))

	require.NoError(t, server.Restart(t.Context()))
	require.NoError(t, server.Stop())
	require.NoError(t, server.Restart(t.Context()))
	assert.Equal(t, "kept", query(t, url, "TABLE notes"))

	require.NoError(t, server.Stop())
	server = start(t, options)
	require.NoError(t, server.EnsureDatabase(t.Context(), "my-app"))
	assert.Equal(t, "kept", query(t, url, "TABLE notes"))
}

func TestBusyFolderAndPort(t *testing.T) {
	options := Options{Dir: privateDir(t), Disposable: true}
	first := start(t, options)
	_, err := Start(t.Context(), options)
	require.ErrorContains(t, err, "another program is running PostgreSQL")
	assert.Equal(t, "up", query(t, first.URL("postgres"), "SELECT 'up'"))
	require.NoError(t, first.Stop())

	squatter, err := net.Listen("tcp", loopback(first.Port()))
	require.NoError(t, err)
	defer func() { _ = squatter.Close() }()
	_, err = Start(t.Context(), Options{Dir: options.Dir, Port: first.Port()})
	require.ErrorIs(t, err, errPortBusy)
	assert.NotEqual(t, first.Port(), start(t, options).Port())
}
