package security_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/fakeprovider"
	"latchkey/deploy/testkit/stack"
)

// enrolToken ends the test unless the answer asks for a first factor and gives nothing else away.
func enrolToken(t *testing.T, answer stack.Answer) string {
	t.Helper()
	token := answer.MFAToken(t)
	require.Equal(t, []any{true, []any{}}, []any{answer.JSON["enrol"], answer.JSON["methods"]})
	return token
}

// newFirstApp starts an app for a pending login, and returns the body for /login-enrol-totp-confirm.
func newFirstApp(t *testing.T, s *stack.Stack, token string) (stack.Authenticator, JSON) {
	t.Helper()
	app := stack.Authenticator{Secret: s.Visitor().Post(t, s.Auth+"/login-enrol-totp", JSON{"mfa_token": token}).Expect(t, 200).Text("secret")}
	return app, JSON{"mfa_token": token, "code": app.Code(t, 0)}
}

// enrolAtLogin finishes a pending login with a new app. The browser uses the token from then on.
func enrolAtLogin(t *testing.T, s *stack.Stack, browser *stack.Caller, token string) stack.Authenticator {
	t.Helper()
	app, body := newFirstApp(t, s, token)
	answer := browser.Post(t, s.Auth+"/login-enrol-totp-confirm", body).Expect(t, 200)
	browser.Token, app.RecoveryCodes = answer.Text("token"), answer.Texts("recovery_codes")
	return app
}

// newFirstPasskey returns the body with which key finishes a pending login at /login-enrol-passkey.
func newFirstPasskey(t *testing.T, s *stack.Stack, key *passkey, token string) JSON {
	t.Helper()
	pending := JSON{"mfa_token": token}
	return merged(pending, key.create(t, s.Visitor().Post(t, s.Auth+"/login-enrol-passkey-options", pending)))
}

// stepUp returns the token of a pending login that hangs on the caller's session.
func stepUp(t *testing.T, s *stack.Stack, caller *stack.Caller, body JSON) string {
	t.Helper()
	return caller.Post(t, s.Auth+"/login-step-up", body).Expect(t, 200).Text("mfa_token")
}

func newPasswordApp(t *testing.T, s *stack.Stack) stack.Client {
	t.Helper()
	return s.NewClient(t, "--first-party", "--grant", "password,refresh_token", "--scope", "account", "--scope", "offline_access")
}

func TestSecondFactorRequiredOfAll(t *testing.T) {
	t.Parallel()
	corp := fakeprovider.Start(t, "corp", nil)
	s := stack.Start(t, "EMAIL_LOGIN=on", fakeprovider.Setting(t, corp))
	app, firstParty := newApp(t, s), newPasswordApp(t, s)
	weak, strong, leaving, racing := s.NewUser(t), s.NewAdmin(t), s.NewUser(t), s.NewUser(t)
	offline := weak.Connect(t, app, "scope", "openid offline_access")
	phone := strong.EnrolTOTP(t)
	strong.LoginMFA(t, firstStep(t, s, strong), phone.RecoveryCodes[0]).Expect(t, 200)
	_, transfer := offerAccount(t, s, leaving)
	undo, federated := move(t, s, s.NewUser(t)), fakeprovider.Person(stack.NewAddress())
	s.Settings["REQUIRE_MFA"] = "all"
	s.Authserver.Restart(t)

	t.Run("what one factor opened has ended", func(t *testing.T) {
		assert.Equal(t, []bool{false, true}, []bool{s.Live(t, weak.Token), s.Live(t, strong.Token)})
		s.Refresh(t, app, offline.Text("refresh_token")).ExpectError(t, 400, "invalid_grant")
		assert.Equal(t, "login_required", weak.Authorize(t, s.AuthorizeURL(app, "prompt", "none")).Get("error"))
	})

	t.Run("every path leads to enrolling, and to nothing else", func(t *testing.T) {
		newcomer := stack.NewAddress()
		s.Register(t, "Ada", newcomer)
		for _, path := range []func(*stack.Caller) stack.Answer{
			func(c *stack.Caller) stack.Answer { return c.Login(t, weak.Email, stack.Password) },
			func(c *stack.Caller) stack.Answer { return useLoginCode(t, s, c, loginCode(t, s, weak.Email)) },
			func(*stack.Caller) stack.Answer {
				return s.PasswordGrant(t, firstParty, weak.Email, stack.Password, "account")
			},
			func(c *stack.Caller) stack.Answer {
				return c.Put(t, s.RequestLink(t, weak.Email, reset), stack.NewPassword(stack.Password))
			},
			func(c *stack.Caller) stack.Answer {
				return c.Put(t, s.RequestLink(t, newcomer, verification), stack.NewPassword(stack.Password))
			},
			func(c *stack.Caller) stack.Answer { return c.Put(t, transfer, stack.NewPassword(otherPassword)) },
			func(c *stack.Caller) stack.Answer { return c.Put(t, undo, stack.NewPassword(otherPassword)) },
			func(*stack.Caller) stack.Answer { return corp.SignUp(t, s, federated, "") },
			func(*stack.Caller) stack.Answer { return corp.LogIn(t, s, federated) },
		} {
			browser := s.Visitor()
			browser.Token = enrolToken(t, path(browser))
			browser.Get(t, s.API+"/auth").Expect(t, 401)
			browser.Get(t, s.Auth+"/user-apps").Expect(t, 401)
			assert.Equal(t, "login_required", browser.Authorize(t, s.AuthorizeURL(app, "prompt", "none")).Get("error"))
			_, unconfirmed := newFirstApp(t, s, browser.Token)
			browser.Post(t, s.Auth+"/login-mfa", unconfirmed).Expect(t, 401)
		}
		assert.Zero(t, s.Count(t, "sessions WHERE user_id <> ?", strong.ID)+s.Count(t, "grants WHERE user_id <> ?", strong.ID))
	})

	t.Run("an app finishes the login, and cannot be removed", func(t *testing.T) {
		token, rival := firstStep(t, s, weak), firstStep(t, s, weak)
		weak.Post(t, s.Auth+"/login-enrol-totp-confirm", JSON{"mfa_token": token, "code": "12345"}).ExpectInvalid(t, "code")
		own := enrolAtLogin(t, s, weak.Caller, token)
		assert.Len(t, own.RecoveryCodes, 10)
		s.AwaitMail(t, weak.Email, "A second factor was added")
		assert.Equal(t, []string{"pwd", "otp", "mfa"}, amr(t, weak.Connect(t, app)))
		for _, stale := range []string{token, rival} {
			assert.Equal(t, "mfa_expired", s.Visitor().Post(t, s.Auth+"/login-enrol-totp", JSON{"mfa_token": stale}).Expect(t, 401).Text("status"))
		}
		weak.Post(t, s.API+"/user-totp-remove", weak.Confirmation(t)).ExpectInvalid(t, "factor")
		weak.EnrolTOTP(t)
		key, _ := addPasskey(t, s, weak, true)
		weak.Post(t, s.API+"/user-totp-remove", weak.Confirmation(t)).Expect(t, 200)
		weak.Post(t, s.API+"/user-passkeys/"+key.id+"/remove", weak.Confirmation(t)).ExpectInvalid(t, "factor")
		assert.True(t, s.Live(t, weak.Token))
	})

	t.Run("a user whose factors an admin clears starts over", func(t *testing.T) {
		before := firstStep(t, s, weak)
		strong.Post(t, s.API+"/admin-users/"+weak.ID+"/clear-factors", nil).Expect(t, 200)
		assert.False(t, s.Live(t, weak.Token))
		assert.Equal(t, "mfa_expired", s.Visitor().Post(t, s.Auth+"/login-enrol-totp", JSON{"mfa_token": before}).Expect(t, 401).Text("status"))
		enrolToken(t, s.Visitor().Login(t, weak.Email, stack.Password))
	})

	t.Run("of several first passkeys one wins", func(t *testing.T) {
		var bodies []JSON
		for range 3 {
			bodies = append(bodies, newFirstPasskey(t, s, newPasskey(s, true), firstStep(t, s, racing)))
		}
		answers := stack.Race(6, func(i int) stack.Answer { return s.Visitor().Post(t, s.Auth+"/login-enrol-passkey", bodies[i/2]) })
		assert.Equal(t, map[int]int{200: 1, 401: 5}, answers.Statuses())
		assert.Equal(t, 1, s.Count(t, "passkeys WHERE user_id = ?", racing.ID))
		assert.Equal(t, 1, s.Count(t, "sessions WHERE user_id = ? AND methods = 'pwd swk mfa'", racing.ID))
	})
}

func TestSecondFactorRequiredOfAdmins(t *testing.T) {
	t.Parallel()
	s := stack.Start(t, "REQUIRE_MFA=admins")
	plain, admin := s.NewUser(t), s.NewAdmin(t)
	assert.False(t, s.Live(t, admin.Token), "a promotion ends what one factor opened")
	enrolAtLogin(t, s, admin.Caller, enrolToken(t, admin.Login(t, admin.Email, stack.Password)))
	admin.Get(t, s.Auth+"/admin-apps").Expect(t, 200)
	promote := func(user *stack.User) stack.Answer {
		return admin.Post(t, s.API+"/admin-users/"+user.ID+"/grant-admin", nil)
	}

	plain.EnrolTOTP(t)
	plain.Post(t, s.API+"/user-totp-remove", plain.Confirmation(t)).Expect(t, 200)
	answers := stack.Race(4, func(i int) stack.Answer {
		if i == 3 {
			return promote(plain)
		}
		return s.Visitor().Login(t, plain.Email, stack.Password)
	})
	answers[3].Expect(t, 200)
	assert.Zero(t, s.Count(t, "sessions WHERE user_id = ?", plain.ID)+s.Count(t, "grants WHERE user_id = ?", plain.ID))

	for promoted, status := range map[bool]int{false: 200, true: 401} {
		user := s.NewUser(t)
		user.EnrolTOTP(t)
		change := merged(stack.NewPassword(otherPassword), JSON{"password_current": stack.Password, "renew_session": true})
		renewal := JSON{"renewal_token": user.Post(t, s.API+"/user-change-password", change).Expect(t, 200).Text("renewal_token")}
		if promoted {
			promote(user).Expect(t, 200)
		}
		assert.Equal(t, status, user.Post(t, s.Auth+"/session-renewal", renewal).Status, "the session that added the factor")
	}

	prepared := s.NewUser(t)
	phone, weakToken := prepared.EnrolTOTP(t), prepared.Token
	strong := s.Visitor()
	strong.LoginMFA(t, firstStep(t, s, prepared), phone.Code(t, 1)).Expect(t, 200)
	promote(prepared).Expect(t, 200)
	s.Bearer(weakToken).Get(t, s.API+"/admin-users").Expect(t, 401)
	strong.Get(t, s.API+"/admin-users").Expect(t, 200)
}

func TestStepUp(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	plain, strict := newApp(t, s), newApp(t, s)
	s.Run(t, "client", "update", strict.ID, "--require-mfa")

	t.Run("enrolling takes more than a token, and keeps the browser's apps", func(t *testing.T) {
		user := s.NewUser(t)
		elsewhere, earlier := user.Elsewhere(t), user.Connect(t, plain).Text("access_token")
		user.Post(t, s.Auth+"/login-step-up", JSON{}).ExpectInvalid(t, "password")
		user.Post(t, s.Auth+"/login-step-up", JSON{"password": otherPassword}).ExpectInvalid(t, "password")
		enrolAtLogin(t, s, user.Caller, stepUp(t, s, user.Caller, proofByMail(t, s, user)))
		assert.Equal(t, []string{"email", "otp", "mfa"}, amr(t, user.Connect(t, strict)))
		assert.Equal(t, []bool{true, false}, []bool{s.Live(t, earlier), s.Live(t, elsewhere.Token)})
		user.Post(t, s.Auth+"/logout", nil).Expect(t, 200)
		assert.False(t, s.Live(t, earlier))
	})

	t.Run("a factor raises a new token, and not the old one", func(t *testing.T) {
		user := s.NewUser(t)
		key, _ := addPasskey(t, s, user, true)
		old := s.Bearer(user.Token)
		key.login(t, s, user.Caller, stepUp(t, s, user.Caller, JSON{})).Expect(t, 200)
		assert.Equal(t, []string{"email", "swk", "mfa"}, amr(t, user.Connect(t, strict)))
		request := old.Get(t, s.AuthorizeURL(strict)).Location(t).Query().Get("request")
		old.Post(t, s.Auth+"/consent", JSON{"request": request, "allow": true}).ExpectInvalid(t, "request")
	})

	// Whoever was removed at their company's provider could otherwise stay for good.
	t.Run("prolongs nothing", func(t *testing.T) {
		user := s.NewUser(t)
		phone := enrolAtLogin(t, s, user.Caller, stepUp(t, s, user.Caller, withPassword))
		user.LoginMFA(t, stepUp(t, s, user.Caller, JSON{}), phone.Code(t, 1)).Expect(t, 200)
		assert.Equal(t, 3, s.Count(t, "sessions WHERE user_id = ?", user.ID))
		assert.Equal(t, 1, s.Count(t, "(SELECT DISTINCT expires_at FROM sessions WHERE user_id = ?) ends", user.ID))
	})

	t.Run("ends with its session", func(t *testing.T) {
		user := s.NewUser(t)
		phone := user.EnrolTOTP(t)
		token := stepUp(t, s, user.Caller, JSON{})
		user.Post(t, s.Auth+"/logout", nil).Expect(t, 200)
		assert.Equal(t, "mfa_expired", s.Visitor().LoginMFA(t, token, phone.Code(t, 1)).Expect(t, 401).Text("status"))
	})

	t.Run("is not for an app's token", func(t *testing.T) {
		token := s.PasswordGrant(t, newPasswordApp(t, s), s.NewUser(t).Email, stack.Password, "account").Expect(t, 200).Text("access_token")
		s.Bearer(token).Post(t, s.Auth+"/login-step-up", withPassword).ExpectInvalid(t, "token")
	})
}
