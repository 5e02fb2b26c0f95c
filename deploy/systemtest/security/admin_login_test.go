package security_test

import (
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/fakeprovider"
	"latchkey/deploy/testkit/stack"
)

// ageLogins puts the user's logins just over ten minutes back.
func ageLogins(t *testing.T, s *stack.Stack, user *stack.User) {
	t.Helper()
	s.Exec(t, "UPDATE sessions SET created_at = now() - interval '601s' WHERE user_id = ?", user.ID)
	s.Exec(t, "UPDATE grants SET authenticated_at = now() - interval '601s' WHERE user_id = ?", user.ID)
}

func expectStepUp(t *testing.T, answer stack.Answer) {
	t.Helper()
	assert.Equal(t, "step_up_required", answer.Expect(t, 401).Text("status"))
	assert.Equal(t, `Bearer error="insufficient_user_authentication", max_age="600"`, answer.Header.Get("WWW-Authenticate"))
}

// eachAdminRoute runs check with a valid request to each admin route of both services, so that a new one cannot be forgotten.
func eachAdminRoute(t *testing.T, check func(c *cast, route string, r request)) {
	provider := fakeprovider.Start(t, "corp", nil)
	s := stack.Start(t, fakeprovider.Setting(t, provider))
	c := &cast{Stack: s, t: t, client: newApp(t, s), provider: provider}
	for base, table := range map[string]map[string]rule{s.Auth: authserverRules, s.API: resourceAPIRules} {
		for route, rule := range table {
			if rule.want != adminsOnly {
				continue
			}
			t.Run(route, func(t *testing.T) {
				c.t = t
				c.recast()
				c.me = c.admin
				var r request
				if rule.prepare != nil {
					r = rule.prepare(c)
				}
				if r.address == "" {
					r.address = base + strings.Replace(strings.Fields(route)[1], "{id}", r.id, 1)
				}
				check(c, route, r)
			})
		}
	}
}

func TestAnOldAdminLoginHandsNothingOver(t *testing.T) {
	t.Parallel()
	routine := []string{
		"POST /admin-users/{id}/disable", "POST /admin-users/{id}/end-sessions",
		"POST /admin-failed-mails/{id}/retry", "DELETE /admin-failed-mails/{id}", "POST /admin-groups",
		// Its request in the table changes only a name.
		"PATCH /admin-users/{id}",
	}
	eachAdminRoute(t, func(c *cast, route string, r request) {
		ageLogins(c.t, c.Stack, c.admin)
		defer c.Exec(c.t, "UPDATE grants SET authenticated_at = now() WHERE user_id = ?", c.admin.ID)
		method := strings.Fields(route)[0]
		if answer := c.admin.Do(c.t, method, r.address, r.body); method == http.MethodGet || slices.Contains(routine, route) {
			answer.Expect(c.t, 200)
		} else {
			expectStepUp(c.t, answer)
		}
	})
}

func TestAnAdminStepsUp(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	user := s.NewUser(t)
	address, route := s.API+"/admin-users/"+user.ID, s.Auth+"/login-step-up"
	handOver := func(t *testing.T, caller *stack.Caller) stack.Answer {
		return caller.Do(t, http.MethodPatch, address, JSON{"password": otherPassword})
	}

	t.Run("for each field that opens an account or an app", func(t *testing.T) {
		admin := s.NewAdmin(t)
		ageLogins(t, s, admin)
		for field, value := range (JSON{
			"password": otherPassword, "email": stack.NewAddress(), "email_verified": true, "username": "root",
			"groups": []string{}, "attributes": JSON{"role": "owner"}, "external_id": "1",
		}) {
			expectStepUp(t, admin.Do(t, http.MethodPatch, address, JSON{"name": "Ada", field: value}))
		}
		assert.Equal(t, user.Name, user.Get(t, s.API+"/auth").Expect(t, 200).Text("name"))
	})

	t.Run("with a factor, and not with the password", func(t *testing.T) {
		admin := s.NewAdmin(t)
		app := admin.EnrolTOTP(t)
		ageLogins(t, s, admin)
		challenge := admin.Post(t, route, JSON{"password": stack.Password, "enrol": false}).Expect(t, 200)
		assert.Empty(t, challenge.Text("token"))
		copied := s.Bearer(admin.Token)
		admin.LoginMFA(t, challenge.Text("mfa_token"), app.Code(t, 1)).Expect(t, 200)
		handOver(t, admin.Caller).Expect(t, 200)
		expectStepUp(t, handOver(t, copied))
	})

	for name, confirm := range map[string]func(t *testing.T, admin *stack.User) JSON{
		"with the password": func(*testing.T, *stack.User) JSON { return withPassword },
		"with a mailed code": func(t *testing.T, admin *stack.User) JSON {
			dropPassword(t, s, admin)
			return proofByMail(t, s, admin)
		},
	} {
		t.Run("without a factor, "+name, func(t *testing.T) {
			admin := s.NewAdmin(t)
			ageLogins(t, s, admin)
			admin.Post(t, route, JSON{"enrol": false}).ExpectInvalid(t, "password")
			fresh := admin.Post(t, route, merged(confirm(t, admin), JSON{"enrol": false})).Expect(t, 200).Text("token")
			handOver(t, s.Bearer(fresh)).Expect(t, 200)
			expectStepUp(t, handOver(t, admin.Caller))
			assert.Equal(t, 1, s.Count(t, "(SELECT DISTINCT expires_at FROM sessions WHERE user_id = ?) ends", admin.ID), "it prolongs nothing")
		})
	}
}

func TestAdminsNeedAFactorUnlessStated(t *testing.T) {
	t.Parallel()
	s := stack.Start(t, "REQUIRE_MFA=none")
	admin, user, backpanel := s.NewAdmin(t), s.NewUser(t), s.API+"/admin-users"
	_, machine := newMachine(t, s, "latchkey:admin")

	// This is also how an upgrade finds the rule.
	delete(s.Settings, "REQUIRE_MFA")
	s.Authserver.Restart(t)
	expectStepUp(t, admin.Get(t, backpanel))
	assert.True(t, s.Live(t, admin.Token), "nobody is logged out")
	assert.Empty(t, admin.Post(t, s.Auth+"/login-step-up", JSON{"password": stack.Password, "enrol": false}).Expect(t, 200).Text("token"))
	user.Elsewhere(t)
	s.Bearer(machine).Do(t, http.MethodPatch, s.API+"/admin-users/"+user.ID, JSON{"password": otherPassword}).Expect(t, 200)

	for range 2 {
		enrolAtLogin(t, s, admin.Caller, enrolToken(t, admin.Login(t, admin.Email, stack.Password)))
		admin.Get(t, backpanel).Expect(t, 200)
		// The only admin loses the phone.
		s.Run(t, "users", "clear-factors", admin.Email)
		s.AwaitMail(t, admin.Email, "second factors")
		assert.False(t, s.Live(t, admin.Token))
	}
}

func TestARenewalIsNoNewLogin(t *testing.T) {
	t.Parallel()
	s := stack.Start(t, "REQUIRE_MFA=none")
	admin, user := s.NewAdmin(t), s.NewUser(t)
	delete(s.Settings, "REQUIRE_MFA")
	s.Authserver.Restart(t)
	renew := func(user *stack.User) stack.Answer {
		change := merged(stack.NewPassword(otherPassword), JSON{"password_current": stack.Password, "renew_session": true})
		ticket := user.Post(t, s.API+"/user-change-password", change).Expect(t, 200).Text("renewal_token")
		return user.Post(t, s.Auth+"/session-renewal", JSON{"renewal_token": ticket})
	}

	ageLogins(t, s, user)
	renew(user).Expect(t, 200)
	assert.Equal(t, 1, s.Count(t, "sessions WHERE user_id = ? AND expires_at - created_at < interval '336 hours 1 second'", user.ID), "it prolongs nothing")

	// The admin's session began with a mailed link, but the password alone has added this factor.
	enrolAtLogin(t, s, admin.Caller, enrolToken(t, renew(admin)))
	assert.Equal(t, 1, s.Count(t, "links WHERE user_id = ? AND purpose = 'way-in-undo'", admin.ID))
}

func TestOnlyAStatedValueLoosensALoginRule(t *testing.T) {
	t.Parallel()
	s := stack.Start(t, "REQUIRE_MFA=none", "EMAIL_LOGIN=off")
	user := s.NewUser(t)
	s.Settings["REQUIRE_MFA"] = "all"
	s.Authserver.Restart(t)

	delete(s.Settings, "REQUIRE_MFA")
	delete(s.Settings, "EMAIL_LOGIN")
	replica := s.NewProcess(t, "authserver", stack.FreePort(t))
	replica.Start(t)
	enrolToken(t, user.Login(t, user.Email, stack.Password))
	require.Equal(t, 1, s.Count(t, "login_rules WHERE require_mfa = 'all' AND NOT email_login"))

	s.Settings["REQUIRE_MFA"] = "none"
	replica.Restart(t)
	user.Elsewhere(t)
}
