package security_test

import (
	"encoding/json"
	"maps"
	"testing"

	"github.com/descope/virtualwebauthn"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/stack"
)

// confirmationCode returns the body for /confirm-code.
func confirmationCode(t *testing.T, s *stack.Stack, user *stack.User) JSON {
	t.Helper()
	token := user.Post(t, s.Auth+"/confirm-code-request", nil).Expect(t, 200).Text("code_token")
	return JSON{"code_token": token, "code": awaitCode(t, s, user.Email, "Your confirmation code")}
}

func proofByMail(t *testing.T, s *stack.Stack, user *stack.User) JSON {
	t.Helper()
	return JSON{"proof": user.Post(t, s.Auth+"/confirm-code", confirmationCode(t, s, user)).Expect(t, 200).Text("proof")}
}

// confirm returns the body for /confirm-passkey.
func (p *passkey) confirm(t *testing.T, s *stack.Stack, caller *stack.Caller) JSON {
	t.Helper()
	options, err := virtualwebauthn.ParseAssertionOptions(optionsIn(t, caller.Post(t, s.Auth+"/confirm-passkey-options", nil)))
	require.NoError(t, err)
	return JSON{"credential": json.RawMessage(virtualwebauthn.CreateAssertionResponse(p.site, p.device, p.credential, *options))}
}

func merged(bodies ...JSON) JSON {
	all := JSON{}
	for _, body := range bodies {
		maps.Copy(all, body)
	}
	return all
}

func dropPassword(t *testing.T, s *stack.Stack, user *stack.User) {
	t.Helper()
	s.Exec(t, "UPDATE users SET password_hash = '' WHERE id = ?", user.ID)
}

func TestConfirmingWithoutAPassword(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	methods := func(t *testing.T, user *stack.User) []string {
		return user.Get(t, s.Auth+"/confirm-methods").Expect(t, 200).Texts("methods")
	}

	confirmer := func(t *testing.T, user *stack.User, prove func() JSON) func(string, JSON) {
		return func(path string, body JSON) {
			user.Post(t, s.API+path, body).Expect(t, 422)
			user.Post(t, s.API+path, merged(body, JSON{"proof": "99999999999.forged"})).ExpectInvalid(t, "proof")
			user.Post(t, s.API+path, merged(body, prove())).Expect(t, 200)
		}
	}

	t.Run("a mailed code does wherever the password would, while there is no factor", func(t *testing.T) {
		for _, last := range []string{"/user-transfer-account", "/user-delete-account"} {
			user := s.NewUser(t)
			dropPassword(t, s, user)
			assert.Equal(t, []string{"mailed_code"}, methods(t, user))
			confirmed := confirmer(t, user, func() JSON { return proofByMail(t, s, user) })
			confirmed("/user-totp", JSON{})
			confirmed("/user-passkey-options", JSON{})
			confirmed("/user-change-email", JSON{"email": stack.NewAddress()})
			confirmed("/user-change-password", stack.NewPassword(otherPassword))
			assert.Equal(t, []string{"password", "mailed_code"}, methods(t, user))
			confirmed(last, JSON{"email": stack.NewAddress()})
			assert.False(t, s.Live(t, user.Token))
		}
	})

	for name, prove := range map[string]func(*testing.T, *stack.User, *passkey) JSON{
		"a recovery code": func(t *testing.T, user *stack.User, _ *passkey) JSON { return user.Confirmation(t) },
		"a passkey": func(t *testing.T, user *stack.User, key *passkey) JSON {
			return JSON{"proof": user.Post(t, s.Auth+"/confirm-passkey", key.confirm(t, s, user.Caller)).Expect(t, 200).Text("proof")}
		},
	} {
		t.Run(name+" confirms any change", func(t *testing.T) {
			user := s.NewUser(t)
			key, _ := addPasskey(t, s, user, true)
			spare, _ := addPasskey(t, s, user, true)
			user.EnrolTOTP(t)
			dropPassword(t, s, user)
			assert.Equal(t, []string{"passkey", "totp", "recovery_code"}, methods(t, user))
			confirmed := confirmer(t, user, func() JSON { return prove(t, user, key) })
			for _, path := range []string{"/user-totp", "/user-recovery-codes", "/user-totp-remove", "/user-passkey-options", "/user-passkeys/" + spare.id + "/remove"} {
				confirmed(path, JSON{})
			}
			confirmed("/user-change-email", JSON{"email": stack.NewAddress()})
			confirmed("/user-change-password", stack.NewPassword(otherPassword))
			assert.Equal(t, []string{"password", "passkey", "recovery_code"}, methods(t, user))
			s.Visitor().Login(t, user.Email, otherPassword).MFAToken(t)
			confirmed("/user-transfer-account", JSON{"email": stack.NewAddress()})

			user = s.NewUser(t)
			key, _ = addPasskey(t, s, user, true)
			confirmer(t, user, func() JSON { return prove(t, user, key) })("/user-delete-account", JSON{})
			assert.Zero(t, s.Count(t, "users WHERE id = ?", user.ID))
		})
	}

	t.Run("a proof outlasts a mistake, but belongs to one token and one state of the account", func(t *testing.T) {
		user := s.NewUser(t)
		proof, thief := proofByMail(t, s, user), user.Elsewhere(t)
		thief.Post(t, s.API+"/user-totp", proof).ExpectInvalid(t, "proof")
		s.NewUser(t).Post(t, s.API+"/user-totp", proof).ExpectInvalid(t, "proof")
		user.Post(t, s.API+"/user-change-password", merged(proof, stack.NewPassword("short"))).ExpectInvalid(t, "password")
		user.Post(t, s.API+"/user-totp", proof).Expect(t, 200)
		move(t, s, user)
		user.Post(t, s.API+"/user-totp", proof).ExpectInvalid(t, "proof")

		proof = proofByMail(t, s, user)
		user.Post(t, s.API+"/user-change-password", merged(proof, stack.NewPassword(otherPassword))).Expect(t, 200)
		user.Post(t, s.API+"/user-totp", proof).ExpectInvalid(t, "proof")
	})

	t.Run("a code works once, for the token that asked", func(t *testing.T) {
		user := s.NewUser(t)
		body := confirmationCode(t, s, user)
		user.Elsewhere(t).Post(t, s.Auth+"/confirm-code", body).ExpectInvalid(t, "code")
		answers := stack.Race(4, func(int) stack.Answer { return user.Post(t, s.Auth+"/confirm-code", body) })
		assert.Equal(t, map[int]int{200: 1, 422: 3}, answers.Statuses())
	})

	t.Run("a passkey answers once, for its own account, with its owner's PIN", func(t *testing.T) {
		user, other := s.NewUser(t), s.NewUser(t)
		key, _ := addPasskey(t, s, user, true)
		refused := func(caller *stack.User, body JSON) {
			caller.Post(t, s.Auth+"/confirm-passkey", body).ExpectInvalid(t, "credential")
		}
		refused(other, key.confirm(t, s, other.Caller))
		refused(user, key.sign(t, s, ""))
		body := key.confirm(t, s, user.Caller)
		s.Visitor().Post(t, s.Auth+"/login-passkey", body).Expect(t, 401)
		answers := stack.Race(4, func(int) stack.Answer { return user.Post(t, s.Auth+"/confirm-passkey", body) })
		assert.Equal(t, map[int]int{200: 1, 422: 3}, answers.Statuses())

		key.device.Options.UserNotVerified = true
		refused(user, key.confirm(t, s, user.Caller))
		key.device.Options.UserNotVerified = false
		s.Exec(t, "UPDATE passkeys SET user_verified = false WHERE user_id = ?", user.ID)
		refused(user, key.confirm(t, s, user.Caller))
		assert.Equal(t, []string{"password", "recovery_code"}, methods(t, user))
	})

	t.Run("the last way in stays", func(t *testing.T) {
		user := s.NewUser(t)
		first, _ := addPasskey(t, s, user, true)
		second, _ := addPasskey(t, s, user, true)
		dropPassword(t, s, user)
		proof, ids := user.Confirmation(t), []string{first.id, second.id}
		answers := stack.Race(2, func(i int) stack.Answer { return user.Post(t, s.API+"/user-passkeys/"+ids[i]+"/remove", proof) })
		assert.Equal(t, map[int]int{200: 1, 422: 1}, answers.Statuses())
		assert.Equal(t, 1, s.Count(t, "passkeys WHERE user_id = ?", user.ID))
	})
}
