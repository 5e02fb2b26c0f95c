package security_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/stack"
)

// failMails stores mails to user that the courier has given up on, and returns their ids.
func failMails(t *testing.T, s *stack.Stack, user *stack.User, count int) (ids []string) {
	t.Helper()
	require.NoError(t, s.DB.With(t.Context()).Raw(`INSERT INTO mails (kind, recipient, user_id, failed_at, last_error)
		SELECT 'password-changed', ?, ?, now(), '550 mailbox full' FROM generate_series(1, ?::int) RETURNING id`,
		user.Email, user.ID, count).Scan(&ids).Error)
	return ids
}

func TestFailedMail(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	admin, user := s.NewAdmin(t), s.NewUser(t)
	ids := failMails(t, s, user, 60)

	listed := allPages(t, admin, s.API+"/admin-failed-mails?", "mails")
	assert.ElementsMatch(t, ids, column(listed, "id"))
	assert.Subset(t, listed[0], JSON{"recipient": user.Email, "user_id": user.ID, "error": "550 mailbox full"})

	before := len(s.AllMail(t, user.Email))
	answers := stack.Race(4, func(int) stack.Answer { return admin.Post(t, s.API+"/admin-failed-mails/"+ids[0]+"/retry", nil) })
	assert.Equal(t, map[int]int{200: 1, 404: 3}, answers.Statuses())
	admin.Delete(t, s.API+"/admin-failed-mails/"+ids[1]).Expect(t, 200)
	assert.Len(t, s.AllMail(t, user.Email), before+1)
	assert.EqualValues(t, 58, admin.Get(t, s.API+"/admin-backpanel").JSON["failed_mails"])
	assert.Equal(t, []any{"mail_discarded", "mail_retried"}, history(t, s, user)[:2])
}
