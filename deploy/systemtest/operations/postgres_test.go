package operations_test

import (
	"fmt"
	"net/url"
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"latchkey/deploy/internal/stack"
	"latchkey/deploy/internal/testport"
	"latchkey/pkg/dbtest"
	"latchkey/pkg/privatepg"
	"latchkey/pkg/secret"
)

const ownerRole, restrictedRole = "latchkey_authserver", "latchkey_resourceapi"

// postgres is a server of one test's own, set up by roles.sql.
type postgres struct {
	*privatepg.Server
	password string
}

func startPostgres(t *testing.T) postgres {
	t.Helper()
	server, err := privatepg.Start(t.Context(), privatepg.Options{Dir: t.TempDir(), Port: testport.Run(t, 1), Disposable: true})
	require.NoError(t, err)
	t.Cleanup(func() { _ = server.Crash(); _ = server.Stop() })
	p := postgres{server, secret.Random()}

	statements := strings.Split(shipped(t, "deploy/postgres/roles.sql"), ";\n")
	for _, role := range []string{ownerRole, restrictedRole} {
		statements = append(statements, "ALTER ROLE "+role+" PASSWORD '"+p.password+"'")
	}
	superuser := dbtest.Open(t, server.URL("postgres"))
	for _, statement := range statements {
		_, err := superuser.Pool().ExecContext(t.Context(), statement)
		require.NoError(t, err, statement)
	}
	return p
}

// route returns the connection string of a role.
type route func(role string) string

func (p postgres) direct(role string) string {
	return fmt.Sprintf("postgres://%s@127.0.0.1:%d/latchkey?sslmode=disable", url.UserPassword(role, p.password), p.Port())
}

// startPgBouncer runs the shipped configuration, and uses the connection string that it recommends.
func (p postgres) startPgBouncer(t *testing.T) route {
	t.Helper()
	dir, port := sharedDir(t), stack.FreePort(t)
	config := shipped(t, "deploy/pgbouncer/pgbouncer.ini",
		":6432", ":"+port, "= 6432", "= "+port, "port=5432", "port="+strconv.Itoa(p.Port()), "/etc/pgbouncer", dir)
	writeFiles(t, dir, map[string]string{
		"pgbouncer.ini": config,
		"userlist.txt":  fmt.Sprintf("%q %q\n%q %[2]q\n", ownerRole, p.password, restrictedRole),
	})
	args := []string{"pgbouncer.ini"}
	if os.Geteuid() == 0 {
		args = append(args, "--user=nobody")
	}
	daemon(t, dir, "127.0.0.1:"+port, "pgbouncer", args...)

	_, example, found := strings.Cut(config, "postgres://ROLE:PASSWORD")
	require.True(t, found)
	return func(role string) string {
		return "postgres://" + url.UserPassword(role, p.password).String() + strings.Fields(example)[0]
	}
}
