package providers_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"latchkey/deploy/testkit/fakeprovider"
	"latchkey/deploy/testkit/stack"
)

func groupsOf(t *testing.T, s *stack.Stack, userID string) (names []string) {
	t.Helper()
	assert.NoError(t, s.DB.With(t.Context()).Raw("SELECT group_name FROM group_members WHERE user_id = ? ORDER BY 1", userID).Scan(&names).Error)
	return names
}

func inGroups(claims JSON, groups ...string) JSON {
	return with(claims, JSON{"groups": append(groups, "unmapped")})
}

func TestAMembershipEndsOnlyWithItsOwnSource(t *testing.T) {
	t.Parallel()
	mapping := JSON{"groups": JSON{"A": "a", "B": "b", "C": "c", "D": "d"}}
	corp, lab := fakeprovider.Start(t, "corp", mapping), fakeprovider.Start(t, "lab", mapping)
	s := stack.Start(t, fakeprovider.Setting(t, corp, lab))
	admin := s.NewAdmin(t)
	for _, name := range []string{"a", "b", "c", "d"} {
		s.Run(t, "group", "create", name)
	}
	add := func(t *testing.T, group string, user *stack.User) {
		admin.Put(t, s.API+"/admin-groups/"+group+"/members/"+user.ID, nil).Expect(t, 200)
	}

	t.Run("an admin's, given before or after the provider's", func(t *testing.T) {
		user := s.NewUser(t)
		claims := person(user.Email)
		add(t, "a", user)
		corp.Link(t, s, user.Caller, inGroups(claims, "A", "B", "C")).Expect(t, 200)
		add(t, "b", user)
		add(t, "d", user)
		corp.LogIn(t, s, inGroups(claims, "C")).Expect(t, 200)
		assert.Equal(t, []string{"a", "b", "c", "d"}, groupsOf(t, s, user.ID))
		user.Post(t, removal(t, s, user.Caller), withPassword).Expect(t, 200)
		assert.Equal(t, []string{"a", "b", "d"}, groupsOf(t, s, user.ID))
		assert.Equal(t, 1, s.Count(t, "activity WHERE user_id = ? AND kind = 'group_left'", user.ID))
	})

	t.Run("another provider's, however its identity goes", func(t *testing.T) {
		user := s.NewUser(t)
		claims := person(user.Email)
		corp.Link(t, s, user.Caller, inGroups(claims, "A", "B")).Expect(t, 200)
		lab.Link(t, s, user.Caller, inGroups(claims, "B", "C")).Expect(t, 200)
		assert.Equal(t, []string{"a", "b", "c"}, groupsOf(t, s, user.ID))
		assert.Equal(t, 3, s.Count(t, "activity WHERE user_id = ? AND kind = 'group_joined'", user.ID))
		corp.LogIn(t, s, inGroups(claims, "A")).Expect(t, 200)
		assert.Equal(t, []string{"a", "b", "c"}, groupsOf(t, s, user.ID))
		s.Exec(t, "DELETE FROM identities WHERE user_id = ? AND issuer = ?", user.ID, lab.URL)
		assert.Equal(t, []string{"a"}, groupsOf(t, s, user.ID))
	})

	t.Run("one that the previous release stored without a source", func(t *testing.T) {
		for _, unlink := range []bool{false, true} {
			user := s.NewUser(t)
			claims := person(user.Email)
			s.Exec(t, `INSERT INTO identities (issuer, subject, user_id, provider, created_at, last_used_at)
				VALUES (?, ?, ?, 'corp', now() - interval '4 days', now() - interval '2 days')`, corp.URL, claims["sub"], user.ID)
			// Before the link, by the provider, by an admin whom the log names, and after the last login.
			s.Exec(t, `INSERT INTO group_members (user_id, group_name, created_at)
				SELECT ?, name, now() - days * interval '1 day' FROM (VALUES ('a', 5), ('b', 3), ('c', 3), ('d', 1)) given (name, days)`, user.ID)
			s.Exec(t, `INSERT INTO activity (user_id, by_admin, kind, detail, ip, user_agent, created_at)
				SELECT user_id, group_name = 'c', 'group_joined', group_name, '192.0.2.1', '', created_at
				FROM group_members WHERE user_id = ? AND group_name IN ('b', 'c')`, user.ID)
			if unlink {
				user.Post(t, removal(t, s, user.Caller), withPassword).Expect(t, 200)
			} else {
				corp.LogIn(t, s, inGroups(claims)).Expect(t, 200)
				corp.LogIn(t, s, inGroups(claims)).Expect(t, 200)
			}
			assert.Equal(t, []string{"a", "c", "d"}, groupsOf(t, s, user.ID))
		}
	})
}
