// Package standing_test checks through the built services who keeps what, and that nobody waits for another's locks.
package standing_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"gorm.io/gorm"

	"latchkey/deploy/testkit/stack"
)

func TestMain(m *testing.M) { stack.Main(m) }

type JSON = stack.JSON

func webApp(t *testing.T, s *stack.Stack, flags ...string) stack.Client {
	t.Helper()
	return s.NewClient(t, append(flags, "--redirect-uri", stack.Callback, "--skip-consent")...)
}

func active(t *testing.T, s *stack.Stack, asker stack.Client, token string) bool {
	t.Helper()
	return s.OAuth(t, asker, "introspect", "token", token).Expect(t, 200).JSON["active"].(bool)
}

func ownToken(t *testing.T, s *stack.Stack, client stack.Client) stack.Answer {
	return s.OAuth(t, client, "token", "grant_type", "client_credentials")
}

func join(t *testing.T, s *stack.Stack, user *stack.User, group string) {
	t.Helper()
	s.Exec(t, "INSERT INTO groups (name) VALUES (?) ON CONFLICT DO NOTHING", group)
	s.Exec(t, "INSERT INTO group_members (user_id, group_name) VALUES (?, ?)", user.ID, group)
}

// hold runs a statement in a transaction that stays open, as a slow one would.
func hold(t *testing.T, s *stack.Stack, statement string, args ...any) *gorm.DB {
	t.Helper()
	tx := s.DB.With(t.Context()).Begin()
	t.Cleanup(func() { tx.Rollback() })
	require.NoError(t, tx.Exec(statement, args...).Error)
	return tx
}

const waiting = "pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'"

func await(t *testing.T, what string, holds func() bool) {
	t.Helper()
	require.Eventually(t, holds, time.Minute, 10*time.Millisecond, what)
}

func awaitWaiters(t *testing.T, s *stack.Stack, count int) {
	t.Helper()
	await(t, "requests wait for a lock", func() bool { return s.Count(t, waiting) >= count })
}

// meanwhile sends a request, and returns the function that waits for its answer.
func meanwhile(send func() stack.Answer) func() stack.Answer {
	answer := make(chan stack.Answer, 1)
	go func() { answer <- send() }()
	return func() stack.Answer { return <-answer }
}
