package schema_test

import (
	"io/fs"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/sync/errgroup"

	"latchkey/migrations"
	"latchkey/pkg/dbtest"
	"latchkey/pkg/schema"
)

func TestMain(m *testing.M) { dbtest.Main(m) }

func TestOfManyCallersOneMigrates(t *testing.T) {
	url := dbtest.EmptyURL(t)
	pool := dbtest.Open(t, url).Pool()
	require.ErrorIs(t, schema.Check(t.Context(), pool), schema.ErrOutdated)

	var replicas errgroup.Group
	for range 6 {
		own := dbtest.Open(t, url).Pool()
		replicas.Go(func() error { return schema.Migrate(t.Context(), own) })
	}
	require.NoError(t, replicas.Wait())
	require.NoError(t, schema.Check(t.Context(), pool))
	files, err := fs.Glob(migrations.Files, "*.sql")
	require.NoError(t, err)
	var applied int
	require.NoError(t, pool.QueryRowContext(t.Context(), "SELECT count(*) FROM schema_migrations WHERE version_id > 0").Scan(&applied))
	assert.Len(t, files, applied)
}

func TestCheckNamesTheMismatch(t *testing.T) {
	for change, want := range map[string]error{
		"DELETE FROM schema_migrations WHERE version_id > 1":                         schema.ErrOutdated,
		"INSERT INTO schema_migrations (version_id, is_applied) VALUES (9999, true)": schema.ErrTooNew,
	} {
		db := dbtest.New(t)
		require.NoError(t, db.With(t.Context()).Exec(change).Error)
		assert.ErrorIs(t, schema.Check(t.Context(), db.Pool()), want)
	}
}

func TestCheckTellsARoleWithoutRightsWhatToRun(t *testing.T) {
	db := dbtest.New(t)
	db.Pool().SetMaxOpenConns(1)
	require.NoError(t, db.With(t.Context()).Exec("CREATE ROLE newcomer; SET ROLE newcomer").Error)
	assert.ErrorContains(t, schema.Check(t.Context(), db.Pool()), "grants.sql")
}
