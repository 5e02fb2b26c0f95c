package security_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/stack"
)

func TestPasskeys(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	client := newApp(t, s)

	t.Run("add, log in, rename and remove", func(t *testing.T) {
		user := s.NewUser(t)
		user.Post(t, s.API+"/user-passkey-options", JSON{"password": otherPassword}).ExpectInvalid(t, "password")
		synced, codes := addPasskey(t, s, user, true)
		require.Len(t, codes, 10)
		s.AwaitMail(t, user.Email, "You can now use a passkey")
		hardware, none := addPasskey(t, s, user, false)
		assert.Empty(t, none)

		browser := s.Visitor()
		synced.login(t, s, browser, "").Expect(t, 200)
		assert.Equal(t, []string{"swk", "mfa"}, amr(t, browser.Connect(t, client)))
		asked := browser.Login(t, user.Email, stack.Password)
		assert.Equal(t, []string{"recovery_code", "passkey"}, asked.Texts("methods"))
		hardware.device.Options.UserNotVerified = true
		hardware.login(t, s, browser, asked.MFAToken(t)).Expect(t, 200)
		assert.Equal(t, []string{"pwd", "hwk", "mfa"}, amr(t, browser.Connect(t, client)))

		user.Put(t, s.API+"/user-passkeys/"+synced.id, JSON{"name": "\n"}).ExpectInvalid(t, "name")
		user.Put(t, s.API+"/user-passkeys/"+synced.id, JSON{"name": "Phone"}).Expect(t, 200)
		listed := user.Get(t, s.API+"/user-factors").List("passkeys")
		assert.Equal(t, []any{"Phone", "Laptop"}, column(listed, "name"))
		assert.NotContains(t, column(listed, "last_used_at"), nil)

		user.Post(t, s.API+"/user-passkeys/"+synced.id+"/remove", JSON{"password": otherPassword}).ExpectInvalid(t, "password")
		user.Post(t, s.API+"/user-passkeys/"+synced.id+"/remove", user.Confirmation(t)).Expect(t, 200)
		s.AwaitMail(t, user.Email, "removed a passkey")
		synced.login(t, s, browser, "").Expect(t, 401)
		browser.LoginMFA(t, firstStep(t, s, user), codes[0]).Expect(t, 200)
		user.Post(t, s.API+"/user-passkeys/"+hardware.id+"/remove", user.Confirmation(t)).Expect(t, 200)
		user.Elsewhere(t)
	})

	t.Run("a flawed answer does not log in", func(t *testing.T) {
		user := s.NewUser(t)
		key, _ := addPasskey(t, s, user, false)
		key.login(t, s, s.Visitor(), "").Expect(t, 200)
		flaws := map[string]func(p *passkey){
			"no PIN or fingerprint": func(p *passkey) { p.device.Options.UserNotVerified = true },
			"no touch":              func(p *passkey) { p.device.Options.UserNotPresent = true },
			"another origin":        func(p *passkey) { p.site.Origin = "https://example.com" },
			"another site":          func(p *passkey) { p.site.ID = "example.com" },
			"another user":          func(p *passkey) { p.device.Options.UserHandle = []byte("sixteen bytes ab") },
			"another key":           func(p *passkey) { p.credential.Key = stack.NewCredential().Key },
			"a counter that stalls": func(p *passkey) { p.credential.Counter-- },
		}
		for name, flaw := range flaws {
			flawed := *key
			flaw(&flawed)
			assert.Equal(t, 401, flawed.login(t, s, s.Visitor(), "").Status, name)
		}
		assert.Equal(t, len(flaws), s.Count(t, "activity WHERE user_id = ? AND kind = 'login_failed'", user.ID))
		for _, garbage := range []any{"text", 7, JSON{}, JSON{"id": "\x00", "type": "public-key", "response": JSON{}}} {
			s.Visitor().Post(t, s.Auth+"/login-passkey", JSON{"credential": garbage}).ExpectInvalid(t, "credential")
			user.Post(t, s.API+"/user-passkeys", JSON{"name": "Key", "credential": garbage}).ExpectInvalid(t, "credential")
		}
		nameless, clipped := newPasskey(s, true), newPasskey(s, true)
		nameless.credential.ID = nil
		clipped.credential = stack.ClippedCredential()
		for _, flawed := range []*passkey{nameless, clipped} {
			user.Post(t, s.API+"/user-passkeys", flawed.create(t, user.Post(t, s.API+"/user-passkey-options", user.Confirmation(t)))).ExpectInvalid(t, "credential")
		}
		key.login(t, s, s.Visitor(), "").Expect(t, 200)
	})

	t.Run("a challenge serves only what it was made for", func(t *testing.T) {
		user, stranger := s.NewUser(t), s.NewUser(t)
		key, _ := addPasskey(t, s, user, true)
		foreign, _ := addPasskey(t, s, stranger, true)
		token := firstStep(t, s, user)
		foreign.login(t, s, s.Visitor(), token).Expect(t, 401)
		for madeFor, usedFor := range map[string]string{token: "", "": token, firstStep(t, s, user): token} {
			body := key.sign(t, s, madeFor)
			body["mfa_token"] = usedFor
			s.Visitor().Post(t, s.Auth+"/login-passkey", body).Expect(t, 401)
		}

		body := newPasskey(s, true).create(t, stranger.Post(t, s.API+"/user-passkey-options", stranger.Confirmation(t)))
		user.Post(t, s.API+"/user-passkeys", body).ExpectInvalid(t, "credential")
		stranger.Post(t, s.API+"/user-end-other-sessions", nil).Expect(t, 200)
		stranger.Post(t, s.API+"/user-passkeys", body).ExpectInvalid(t, "credential")
		taken := *key
		body = taken.create(t, stranger.Post(t, s.API+"/user-passkey-options", stranger.Confirmation(t)))
		stranger.Post(t, s.API+"/user-passkeys", body).ExpectInvalid(t, "credential")
	})

	t.Run("a challenge is answered once, and stored only then", func(t *testing.T) {
		user := s.NewUser(t)
		key, _ := addPasskey(t, s, user, true)
		stored := s.Count(t, "spent_passkey_challenges")
		bodies := []JSON{key.sign(t, s, ""), key.sign(t, s, firstStep(t, s, user))}
		assert.Equal(t, stored, s.Count(t, "spent_passkey_challenges"))
		for _, body := range bodies {
			answers := stack.Race(8, func(int) stack.Answer { return s.Visitor().Post(t, s.Auth+"/login-passkey", body) })
			assert.Equal(t, map[int]int{200: 1, 401: 7}, answers.Statuses())
		}

		asked := user.Post(t, s.API+"/user-passkey-options", user.Confirmation(t))
		bodies = []JSON{newPasskey(s, true).create(t, asked), newPasskey(s, true).create(t, asked), newPasskey(s, true).create(t, asked)}
		answers := stack.Race(3, func(i int) stack.Answer { return user.Post(t, s.API+"/user-passkeys", bodies[i]) })
		assert.Equal(t, map[int]int{200: 1, 422: 2}, answers.Statuses())
	})

	t.Run("opens only an active account, but also one whose codes are blocked", func(t *testing.T) {
		user, admin := s.NewUser(t), s.NewAdmin(t)
		key, _ := addPasskey(t, s, user, true)
		token := firstStep(t, s, user)
		stack.Race(5, func(int) stack.Answer { return s.Visitor().LoginMFA(t, token, "000000") })
		s.Visitor().LoginMFA(t, token, "000000").Expect(t, 429)
		key.login(t, s, user.Caller, token).Expect(t, 200)

		user.Post(t, s.API+"/user-transfer-account", JSON{"email": stack.NewAddress(), "password": stack.Password}).Expect(t, 200)
		assert.Equal(t, "email_not_verified", key.login(t, s, s.Visitor(), "").Expect(t, 401).Text("status"))
		admin.Post(t, s.API+"/admin-users/"+user.ID+"/disable", nil).Expect(t, 200)
		assert.Equal(t, "account_disabled", key.login(t, s, s.Visitor(), "").Expect(t, 401).Text("status"))
	})

	t.Run("an account has at most twenty", func(t *testing.T) {
		user := s.NewUser(t)
		s.Exec(t, `INSERT INTO passkeys (id, user_id, name, credential_id, public_key, sign_count, transports, synced, user_verified)
			SELECT gen_random_uuid(), ?, 'Key', int4send(n), '', 0, '', true, true FROM generate_series(1, 19) n`, user.ID)
		late := newPasskey(s, true).create(t, user.Post(t, s.API+"/user-passkey-options", user.Confirmation(t)))
		addPasskey(t, s, user, true)
		user.Post(t, s.API+"/user-passkeys", late).ExpectInvalid(t, "passkey")
	})
}

func TestASiteAtAnIPAddressWorksWithoutPasskeys(t *testing.T) {
	t.Parallel()
	s := stack.New(t)
	s.Settings["WEB_URL"] = strings.Replace(s.Auth, "localhost", "127.0.0.1", 1)
	s.Authserver.Start(t)
	s.ResourceAPI.Start(t)
	s.Visitor().Post(t, s.Auth+"/login-passkey-options", JSON{}).ExpectInvalid(t, "passkey")
	s.NewUser(t).Post(t, s.API+"/user-passkey-options", withPassword).ExpectInvalid(t, "passkey")
}
