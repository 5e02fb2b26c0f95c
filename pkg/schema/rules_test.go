package schema_test

import (
	"io/fs"
	"regexp"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/migrations"
	"latchkey/pkg/database"
	"latchkey/pkg/dbtest"
	"latchkey/pkg/schema"
)

// defined returns what pattern captures in the files that glob names.
func defined(t *testing.T, files fs.FS, glob, pattern string) (names []string) {
	t.Helper()
	paths, err := fs.Glob(files, glob)
	require.NoError(t, err)
	for _, path := range paths {
		text, err := fs.ReadFile(files, path)
		require.NoError(t, err)
		for _, match := range regexp.MustCompile("(?m)"+pattern).FindAllSubmatch(text, -1) {
			names = append(names, string(match[1]))
		}
	}
	return names
}

func column(t *testing.T, db *database.DB, query string) (values []string) {
	t.Helper()
	require.NoError(t, db.With(t.Context()).Raw(query).Scan(&values).Error)
	return values
}

func TestTheDatabaseHoldsExactlyTheRules(t *testing.T) {
	db := dbtest.New(t)
	assert.ElementsMatch(t, defined(t, migrations.Rules, "rules/*.sql", `^CREATE OR REPLACE FUNCTION (\w+)`),
		column(t, db, `SELECT proname FROM pg_proc p WHERE pronamespace = 'public'::regnamespace AND proname NOT LIKE 'river%'
			AND NOT EXISTS (SELECT FROM pg_depend WHERE objid = p.oid AND deptype = 'e')`))
	assert.ElementsMatch(t, defined(t, migrations.Rules, "rules/*.sql", `^CREATE (?:CONSTRAINT )?TRIGGER (\w+)`),
		column(t, db, "SELECT tgname FROM pg_trigger WHERE NOT tgisinternal"))
	assert.Empty(t, column(t, db, `SELECT proname FROM pg_proc WHERE pronamespace = 'public'::regnamespace AND prosecdef
		AND (proconfig IS NULL OR has_function_privilege('public', oid, 'EXECUTE'))`), "these lend the owner's rights to anyone")
}

func TestNumberedMigrationsDefineNoRules(t *testing.T) {
	for _, glob := range []string{"002[1-9]*.sql", "00[3-9]*.sql", "0[1-9]*.sql"} {
		assert.Empty(t, defined(t, migrations.Files, glob, `^(CREATE (?:OR REPLACE |CONSTRAINT )?(?:FUNCTION|TRIGGER) \w+|GRANT .*)`))
	}
}

func TestAnOperatorsOwnFunctionsAndTriggersStay(t *testing.T) {
	db := dbtest.Open(t, dbtest.EmptyURL(t))
	exec(t, db, `CREATE TABLE notes (body text);
		CREATE FUNCTION audit() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RETURN NULL; END';
		CREATE TRIGGER audited AFTER INSERT ON notes EXECUTE FUNCTION audit()`)
	require.NoError(t, schema.Migrate(t.Context(), db.Pool()))
	assert.Len(t, column(t, db, "SELECT tgname FROM pg_trigger WHERE tgname = 'audited'"), 1)
	assert.NotContains(t, column(t, db, "SELECT name FROM rule_functions"), "audit")
}
