package security_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/stack"
)

const activeAdmins = "users WHERE is_admin AND email_verified_at IS NOT NULL AND disabled_at IS NULL"

func TestTheLastAdminStays(t *testing.T) {
	t.Parallel()
	s := stack.Start(t, "THROTTLE_ATTEMPTS=100")
	_, token := newMachine(t, s, "latchkey:admin")
	machine, users := s.Bearer(token), s.API+"/admin-users/"
	ways := []func(admin *stack.User) stack.Answer{
		func(admin *stack.User) stack.Answer { return admin.Post(t, s.API+"/user-delete-account", withPassword) },
		func(admin *stack.User) stack.Answer {
			return admin.Post(t, s.API+"/user-transfer-account", merged(withPassword, JSON{"email": stack.NewAddress()}))
		},
		func(admin *stack.User) stack.Answer { return machine.Post(t, users+admin.ID+"/revoke-admin", nil) },
		func(admin *stack.User) stack.Answer { return machine.Post(t, users+admin.ID+"/disable", nil) },
		func(admin *stack.User) stack.Answer { return machine.Delete(t, users+admin.ID) },
	}

	// Neither of these can run the instance.
	machine.Post(t, users+machine.Post(t, s.API+"/admin-invitations", JSON{"name": "Ada", "email": stack.NewAddress()}).Text("id")+"/grant-admin", nil).Expect(t, 200)
	disabled, last := s.NewAdmin(t), s.NewAdmin(t)
	machine.Post(t, users+disabled.ID+"/disable", nil).Expect(t, 200)
	for _, leave := range ways {
		assert.Equal(t, "last_admin", leave(last).Expect(t, 422).Text("code"))
		last.Get(t, s.API+"/admin-backpanel").Expect(t, 200)
	}

	for round := range ways {
		admins := []*stack.User{last, s.NewAdmin(t), s.NewAdmin(t)}
		answers := stack.Race(len(admins), func(i int) stack.Answer { return ways[(round+i)%len(ways)](admins[i]) })
		require.Equal(t, map[int]int{200: 2, 422: 1}, answers.Statuses())
		require.Equal(t, 1, s.Count(t, activeAdmins))
		for i, answer := range answers {
			if answer.Status == 422 {
				last = admins[i]
			}
		}
	}

	// The operator can always make another, and so may shut the last one out.
	leaving := s.NewAdmin(t)
	_, offer := offerAccount(t, s, leaving)
	s.Run(t, "users", "disable", last.Email)
	assert.Equal(t, "last_admin", s.Visitor().Put(t, offer, stack.NewPassword(otherPassword)).Expect(t, 422).Text("code"))
	s.Run(t, "users", "enable", last.Email)
	s.Visitor().Put(t, offer, stack.NewPassword(otherPassword)).Expect(t, 200)
}

func TestAClosedInstanceGetsItsFirstAdmin(t *testing.T) {
	t.Parallel()
	s, email := stack.Start(t, "REGISTRATION=closed", "REQUIRE_MFA="), stack.NewAddress()
	refused := func(args ...string) string {
		output, err := s.Command("authserver", append([]string{"users"}, args...)...).CombinedOutput()
		require.Error(t, err)
		return string(output)
	}
	s.Run(t, "group", "create", "staff")
	link := strings.TrimSpace(s.Run(t, "users", "invite", email, "--admin", "--username", "ada", "--group", "staff"))
	s.AwaitLink(t, email, verification)

	browser := s.Visitor()
	enrolAtLogin(t, s, browser, enrolToken(t, browser.Put(t, link, stack.NewPassword(stack.Password))))
	found := browser.Get(t, s.API+"/admin-users?filter=admin").Expect(t, 200).List("users")
	require.Len(t, found, 1)
	assert.Equal(t, []any{email, "ada", []any{"staff"}}, []any{found[0]["email"], found[0]["username"], found[0]["groups"]})

	assert.Contains(t, refused("invite", email), "account")
	assert.Contains(t, refused("invite", stack.NewAddress(), "--username", "ADA"), "username")
	assert.Contains(t, refused("create", stack.NewAddress(), "--group", "nobody"), "nobody")
	assert.Equal(t, 1, s.Count(t, "users"))

	other := stack.NewAddress()
	s.Run(t, "users", "create", other, "--name", "Grace", "--admin")
	assert.Equal(t, 1, s.Count(t, "users WHERE email = ? AND name = 'Grace' AND is_admin AND email_verified_at IS NULL", other))
	assert.Empty(t, s.AllMail(t, other))
}
