package database_test

import (
	"context"
	"errors"
	"os"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gorm.io/gorm"
	"gorm.io/gorm/logger"

	"latchkey/pkg/database"
	"latchkey/pkg/dbtest"
	"latchkey/pkg/outbox"
)

func TestMain(m *testing.M) { dbtest.Main(m) }

func TestMailFollowsTheTransaction(t *testing.T) {
	db := dbtest.New(t)
	mails := outbox.New(db)
	for wanted, outcome := range []error{errors.New("changed my mind"), nil} {
		err := db.Transaction(t.Context(), func(ctx context.Context) error {
			require.NoError(t, mails.Add(ctx, outbox.Mail{Kind: outbox.PasswordChanged, Recipient: "ada@example.com"}))
			return outcome
		})
		require.ErrorIs(t, err, outcome)
		var rows int64
		require.NoError(t, db.With(t.Context()).Table("mails").Count(&rows).Error)
		assert.EqualValues(t, wanted, rows)
	}
}

// GORM's default logger prints the values of failed and slow statements, and Scan does so in spite of its options.
func TestGORMLogsNothing(t *testing.T) {
	assert.Same(t, logger.Discard, dbtest.New(t).With(t.Context()).Logger)
}

func TestOutagesAreToldFromMistakes(t *testing.T) {
	db := dbtest.New(t)
	run := func(statement string) error { return db.With(t.Context()).Exec(statement).Error }

	assert.False(t, database.Unavailable(nil))
	_, missingFile := os.ReadFile("no such file")
	assert.False(t, database.Unavailable(missingFile))
	assert.False(t, database.Unavailable(run("SELECT nonsense")))
	duplicate := run("INSERT INTO scopes VALUES ('a', ''), ('a', '')")
	require.ErrorIs(t, duplicate, gorm.ErrDuplicatedKey)
	assert.False(t, database.Unavailable(duplicate))

	assert.True(t, database.Unavailable(run("INSERT INTO session_cookies VALUES ('', gen_random_uuid())")))
	assert.True(t, database.Unavailable(run("DO 'BEGIN RAISE deadlock_detected; END'")))
	assert.True(t, database.Unavailable(run("SELECT pg_terminate_backend(pg_backend_pid())")))
	assert.NoError(t, run("SELECT 1"), "the pool recovers")
}

func TestAFaultyAddressDoesNotLeakItsPassword(t *testing.T) {
	_, err := database.Open("postgres://user:hunter2@host:port/db", 1)
	require.Error(t, err)
	assert.NotContains(t, err.Error(), "hunter2")
}

func TestAServiceReadsATableThatGrows(t *testing.T) {
	url := dbtest.EmptyURL(t)
	for _, mode := range []string{"cache_statement", "cache_describe"} {
		db, err := database.OpenPrimary(url+"&default_query_exec_mode="+mode, 1)
		require.NoError(t, err)
		t.Cleanup(func() { _ = db.Close() })
		with := func() *gorm.DB { return db.With(t.Context()) }
		require.NoError(t, with().Exec(`CREATE TABLE IF NOT EXISTS things AS SELECT 7 AS id, '\x00ff'::bytea AS hash, to_timestamp(1.5) AS at`).Error)
		for _, column := range []string{"first", "second"} {
			var thing struct {
				ID   int
				Hash []byte
				At   time.Time
			}
			require.NoError(t, with().Raw("SELECT * FROM things WHERE id = ?", 7).Scan(&thing).Error, mode)
			assert.Equal(t, []any{7, []byte{0, 0xff}, int64(1500)}, []any{thing.ID, thing.Hash, thing.At.UnixMilli()})
			require.NoError(t, with().Exec("ALTER TABLE things ADD COLUMN "+mode+column+" int").Error)
		}
	}
}
