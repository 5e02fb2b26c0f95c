package standing_test

import (
	"context"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/stack"
)

// rowsRead returns how many rows of table a statement reads, with its triggers.
func rowsRead(t *testing.T, s *stack.Stack, table, statement string, args ...any) (rows int) {
	t.Helper()
	s.Exec(t, "ANALYZE")
	const counter = "SELECT seq_tup_read + idx_tup_fetch FROM pg_stat_xact_user_tables WHERE relname = ?"
	require.NoError(t, s.DB.Transaction(t.Context(), func(ctx context.Context) error {
		var before int
		require.NoError(t, s.DB.With(ctx).Raw(counter, table).Scan(&before).Error)
		require.NoError(t, s.DB.With(ctx).Exec(statement, args...).Error)
		require.NoError(t, s.DB.With(ctx).Exec("SET CONSTRAINTS ALL IMMEDIATE").Error)
		err := s.DB.With(ctx).Raw(counter, table).Scan(&rows).Error
		rows -= before
		return err
	}))
	return rows
}

func TestDisablingReadsEachSignInAFewTimesOnly(t *testing.T) {
	t.Parallel()
	const signIns = 4000
	s := stack.Start(t)
	app, user := webApp(t, s), s.NewUser(t)
	s.Exec(t, `INSERT INTO sessions (user_id, methods, ip, user_agent, expires_at)
		SELECT ?, 'pwd', '', '', 'infinity' FROM generate_series(1, 200)`, user.ID)
	s.Exec(t, `INSERT INTO app_logins (user_id, client_id, session_id, expires_at)
		SELECT ?, ?, gen_random_uuid(), 'infinity' FROM generate_series(1, ?::int)`, user.ID, app.ID, signIns)
	assert.Less(t, rowsRead(t, s, "app_logins", "UPDATE users SET disabled_at = now() WHERE id = ?", user.ID), 5*signIns)
	assert.Zero(t, s.Count(t, "app_logins"))
}

func TestAGroupCheckReadsOneMembership(t *testing.T) {
	t.Parallel()
	const groups = 2000
	s := stack.Start(t)
	user := s.NewUser(t)
	s.Exec(t, "INSERT INTO groups (name) SELECT generate_series(1, ?::int)", groups)
	s.Exec(t, "INSERT INTO group_members (user_id, group_name) SELECT ?, name FROM groups", user.ID)
	// Most users are in one group, so it looks cheap to read all of a user's.
	s.Exec(t, `WITH added AS (
			INSERT INTO users (name, email, email_key, password_hash, origin) SELECT '', n, n, '', 'import' FROM generate_series(1, 5000) n RETURNING id
		) INSERT INTO group_members (user_id, group_name) SELECT id, '1' FROM added`)
	assert.Less(t, rowsRead(t, s, "group_members", "SELECT in_any_group(?, name) FROM groups", user.ID), 5*groups)
}

func TestALoginRewritesOnlyTheLastSessionOfItsBrowser(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	user := s.NewUser(t)
	for range 3 {
		user.Login(t, user.Email, stack.Password).Expect(t, 200)
	}
	s.Exec(t, "CREATE TABLE versions AS SELECT id, ctid AS place FROM sessions")
	latest := user.Login(t, user.Email, stack.Password).Expect(t, 200).Text("token")
	assert.Equal(t, 1, s.Count(t, "sessions s JOIN versions USING (id) WHERE s.ctid <> place"))

	s.Bearer(user.Token).Post(t, s.Auth+"/logout", nil).Expect(t, 200)
	assert.False(t, s.Live(t, latest), "the first session's logout ends them all")
	assert.Zero(t, s.Count(t, "sessions"))
}
