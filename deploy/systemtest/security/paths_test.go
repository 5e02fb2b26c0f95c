package security_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"latchkey/deploy/testkit/fakeprovider"
	"latchkey/deploy/testkit/stack"
)

// offerAccount starts a transfer, and returns the new owner's address and link.
func offerAccount(t *testing.T, s *stack.Stack, user *stack.User) (to, link string) {
	t.Helper()
	to = stack.NewAddress()
	user.Post(t, s.API+"/user-transfer-account", JSON{"email": to, "password": stack.Password}).Expect(t, 200)
	return to, s.AwaitLink(t, to, "transfer-account")
}

func TestNoPathSkipsTheSecondFactor(t *testing.T) {
	t.Parallel()
	corp := fakeprovider.Start(t, "corp", nil)
	s := stack.Start(t, "EMAIL_LOGIN=on", fakeprovider.Setting(t, corp))
	client := s.NewClient(t, "--first-party", "--grant", "password", "--grant", "authorization_code", "--grant", deviceGrant,
		"--redirect-uri", stack.Callback, "--scope", "account", "--scope", "openid", "--scope", "profile", "--scope", "email")
	enrolled := func(t *testing.T) (*stack.User, stack.Authenticator) {
		user := s.NewUser(t)
		return user, user.EnrolTOTP(t)
	}

	t.Run("a reset takes effect and then asks", func(t *testing.T) {
		user, app := enrolled(t)
		before := firstStep(t, s, user)
		link := s.RequestLink(t, user.Email, reset)
		token := s.Visitor().Put(t, link, stack.NewPassword(otherPassword)).MFAToken(t)
		assert.Zero(t, s.Count(t, "sessions WHERE user_id = ?", user.ID))
		s.Visitor().Put(t, link, stack.NewPassword(otherPassword)).ExpectInvalid(t, "link")
		assert.Equal(t, "mfa_expired", s.Visitor().LoginMFA(t, before, app.Code(t, 1)).Expect(t, 401).Text("status"))
		user.LoginMFA(t, token, app.Code(t, 1)).Expect(t, 200)
		assert.Equal(t, []string{"email", "otp", "mfa"}, amr(t, user.Connect(t, client)))
		s.Visitor().Login(t, user.Email, otherPassword).MFAToken(t)
	})

	t.Run("a mailed code", func(t *testing.T) {
		user, app := enrolled(t)
		code := loginCode(t, s, user.Email)
		token := useLoginCode(t, s, user.Caller, code).MFAToken(t)
		assert.Equal(t, "code_expired", useLoginCode(t, s, user.Caller, code).Expect(t, 401).Text("status"))
		user.LoginMFA(t, token, loginCode(t, s, user.Email)["code"].(string)).Expect(t, 401)
		user.LoginMFA(t, token, app.Code(t, 1)).Expect(t, 200)
		assert.Equal(t, []string{"email", "otp", "mfa"}, amr(t, user.Connect(t, client)))
	})

	t.Run("neither a first step nor a step-up enrols another factor", func(t *testing.T) {
		user, _ := enrolled(t)
		for _, token := range []string{firstStep(t, s, user), stepUp(t, s, user.Caller, withPassword)} {
			for _, path := range []string{"totp", "totp-confirm", "passkey-options", "passkey"} {
				body := JSON{"mfa_token": token, "code": "123456", "name": "Mine", "credential": JSON{}}
				s.Visitor().Post(t, s.Auth+"/login-enrol-"+path, body).ExpectInvalid(t, "mfa_token")
			}
		}
	})

	t.Run("an undone transfer", func(t *testing.T) {
		user, app := enrolled(t)
		before := firstStep(t, s, user)
		_, link := offerAccount(t, s, user)
		token := s.Visitor().Put(t, s.RequestLink(t, user.Email, verification), stack.NewPassword(otherPassword)).MFAToken(t)
		s.Visitor().Put(t, link, stack.NewPassword(otherPassword)).ExpectInvalid(t, "link")
		s.Visitor().LoginMFA(t, before, app.Code(t, 1)).Expect(t, 401)
		s.Visitor().LoginMFA(t, token, app.Code(t, 1)).Expect(t, 200)
	})

	t.Run("an accepted transfer keeps no factor and no history", func(t *testing.T) {
		user, app := enrolled(t)
		key, _ := addPasskey(t, s, user, false)
		before := firstStep(t, s, user)
		to, link := offerAccount(t, s, user)
		user.Token = user.Put(t, link, stack.NewPassword(otherPassword)).Expect(t, 200).Text("token")
		assert.Equal(t, JSON{"totp": false, "recovery_codes_left": 0.0, "passkeys": []any{}}, user.Get(t, s.API+"/user-factors").JSON)
		assert.Equal(t, []any{"login", "transfer_accepted"}, history(t, s, user))
		s.Visitor().LoginMFA(t, before, app.RecoveryCodes[0]).Expect(t, 401)
		key.login(t, s, s.Visitor(), "").Expect(t, 401)
		s.Visitor().Login(t, to, otherPassword).Expect(t, 200)
	})

	t.Run("the password grant", func(t *testing.T) {
		user, app := enrolled(t)
		token := s.PasswordGrant(t, client, user.Email, stack.Password, "account").MFAToken(t)
		assert.Zero(t, s.Count(t, "grants WHERE user_id = ? AND client_id = ?", user.ID, client.ID))
		assert.True(t, s.Live(t, s.Visitor().LoginMFA(t, token, app.Code(t, 1)).Expect(t, 200).Text("token")))
	})

	t.Run("another provider, whatever it says of its own factors", func(t *testing.T) {
		user, app := enrolled(t)
		claims := fakeprovider.With(fakeprovider.Person(user.Email), JSON{"amr": []string{"mfa", "otp"}, "acr": "urn:latchkey:acr:mfa"})
		corp.Link(t, s, user.Caller, claims).Expect(t, 200)
		browser := s.Visitor()
		browser.LoginMFA(t, corp.LogIn(t, s, claims).MFAToken(t), app.Code(t, 1)).Expect(t, 200)
		assert.Equal(t, []string{"fed", "idp:corp", "otp", "mfa"}, amr(t, browser.Connect(t, client)))
	})

	t.Run("linking a provider by a login", func(t *testing.T) {
		user, app := enrolled(t)
		pass := JSON{"ticket": fakeprovider.Ticket(t, corp.LogIn(t, s, fakeprovider.Person(user.Email)), "link_required")}
		browser := s.Bearer(firstStep(t, s, user))
		browser.Post(t, s.Auth+"/provider-link", pass).Expect(t, 401)
		browser.LoginMFA(t, browser.Token, app.Code(t, 1)).Expect(t, 200)
		browser.Post(t, s.Auth+"/provider-link", pass).Expect(t, 200)
	})

	t.Run("a sign-up through a provider, into an imported account with a factor", func(t *testing.T) {
		user, app := enrolled(t)
		s.Exec(t, "UPDATE users SET origin = 'import', email_verified_at = NULL, first_verified_at = NULL WHERE id = ?", user.ID)
		pass := JSON{"ticket": fakeprovider.Ticket(t, corp.SignUp(t, s, fakeprovider.Person(user.Email), ""), "verification_sent")}
		token := s.Visitor().Put(t, fakeprovider.WithTicket(s.AwaitLink(t, user.Email, verification)), pass).MFAToken(t)
		s.Visitor().LoginMFA(t, token, app.Code(t, 1)).Expect(t, 200)
	})

	t.Run("single sign-on and the device flow", func(t *testing.T) {
		user := s.NewUser(t)
		earlier := user.Elsewhere(t)
		assert.Equal(t, []string{"pwd"}, amr(t, earlier.Connect(t, client)))
		app := user.EnrolTOTP(t)
		browser := s.Visitor()
		token := browser.Login(t, user.Email, stack.Password).MFAToken(t)
		browser.Token = token
		device := s.OAuth(t, client, "device", "scope", "openid").Expect(t, 200)
		approval := JSON{"user_code": device.Text("user_code"), "allow": true}
		for _, halfway := range []*stack.Caller{earlier, browser} {
			assert.Equal(t, "login_required", halfway.Authorize(t, s.AuthorizeURL(client, "prompt", "none")).Get("error"))
			halfway.Post(t, s.Auth+"/device", approval).Expect(t, 401)
			halfway.Get(t, s.API+"/auth").Expect(t, 401)
		}

		browser.LoginMFA(t, token, app.Code(t, 1)).Expect(t, 200)
		assert.Equal(t, []string{"pwd", "otp", "mfa"}, amr(t, browser.Connect(t, client)))
		browser.Post(t, s.Auth+"/device", approval).Expect(t, 200)
		tokens := s.OAuth(t, client, "token", "grant_type", deviceGrant, "device_code", device.Text("device_code")).Expect(t, 200)
		assert.Equal(t, []string{"pwd", "otp", "mfa"}, amr(t, tokens))
	})

	t.Run("a first step expires, and dies with the account's access", func(t *testing.T) {
		user, app := enrolled(t)
		for name, void := range map[string]func(){
			"time":         func() { s.Exec(t, "UPDATE pending_logins SET expires_at = now() WHERE user_id = ?", user.ID) },
			"end sessions": func() { user.Post(t, s.API+"/user-end-other-sessions", nil).Expect(t, 200) },
		} {
			token := firstStep(t, s, user)
			void()
			assert.Equal(t, "mfa_expired", s.Visitor().LoginMFA(t, token, app.Code(t, 1)).Expect(t, 401).Text("status"), name)
		}
	})
}
