package schema_test

import (
	"testing"
	"time"

	"github.com/pressly/goose/v3"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/sync/errgroup"

	"latchkey/migrations"
	"latchkey/pkg/database"
	"latchkey/pkg/dbtest"
	"latchkey/pkg/schema"
)

// atLastRelease returns an empty database of schema 20.
func atLastRelease(t *testing.T) *database.DB {
	t.Helper()
	db := dbtest.Open(t, dbtest.EmptyURL(t))
	provider, err := goose.NewProvider(goose.DialectPostgres, db.Pool(), migrations.Files, goose.WithTableName("schema_migrations"))
	require.NoError(t, err)
	_, err = provider.UpTo(t.Context(), 20)
	require.NoError(t, err)
	return db
}

// A request that has read one table queues behind the migration for another. If the migration then wants the first,
// PostgreSQL ends whoever has waited longer, which is the request.
func TestAMigrationDeadlocksWithNoRequest(t *testing.T) {
	for busy, read := range map[string]string{"group_members": "users", "scopes": "refresh_tokens", "links": "pending_logins"} {
		t.Run(busy, func(t *testing.T) {
			db := atLastRelease(t)
			awaitWaiting := func(count int) {
				require.Eventually(t, func() bool {
					return len(column(t, db, `SELECT mode FROM pg_locks WHERE NOT granted AND relation = '`+busy+`'::regclass
						AND database = (SELECT oid FROM pg_database WHERE datname = current_database())`)) == count
				}, time.Minute, 5*time.Millisecond)
			}
			earlier, err := db.Pool().BeginTx(t.Context(), nil)
			require.NoError(t, err)
			_, err = earlier.ExecContext(t.Context(), "SELECT FROM "+busy)
			require.NoError(t, err)

			var both errgroup.Group
			both.Go(func() error { return schema.Migrate(t.Context(), db.Pool()) })
			awaitWaiting(1)
			both.Go(func() error { return db.With(t.Context()).Exec("SELECT FROM " + read + ", " + busy).Error })
			awaitWaiting(2)
			time.Sleep(100 * time.Millisecond)
			require.NoError(t, earlier.Rollback())
			assert.NoError(t, both.Wait())
		})
	}
}

// The last release applies the clients file at each start, also after a roll-back, and knows of no renamed scopes.
func TestTheLastReleaseGivesNoRightByAFormerScopeName(t *testing.T) {
	db := atLastRelease(t)
	exec(t, db, `CREATE TABLE river_job (state text, kind text); CREATE TABLE river_leader (); CREATE SEQUENCE river_job_id_seq;
		INSERT INTO clients (id, name, origin, auth_method, grant_types, scopes, plain_scopes)
		VALUES ('door', 'Door', 'file', 'client_secret_basic', 'client_credentials', 'groups latchkey:admin', 'groups latchkey:admin')`)
	require.NoError(t, schema.Migrate(t.Context(), db.Pool()))

	apply := func(scopes string) string {
		return column(t, db, "UPDATE clients SET scopes = '"+scopes+"', plain_scopes = '' WHERE id = 'door' RETURNING scopes")[0]
	}
	assert.Equal(t, "email own:groups own:latchkey:admin", apply("email groups latchkey:admin"))
	assert.Equal(t, "groups own:groups latchkey:admin:read", apply("groups own:groups latchkey:admin:read"), "these are meant")
}
