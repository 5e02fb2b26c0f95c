package security_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"latchkey/deploy/testkit/stack"
)

func TestAPasskeyAloneNeedsItsOwnersPIN(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	withoutPIN := func(t *testing.T) (*stack.User, *passkey) {
		user, key := s.NewUser(t), newPasskey(s, false)
		key.device.Options.UserNotVerified = true
		user.Post(t, s.API+"/user-passkeys", key.create(t, user.Post(t, s.API+"/user-passkey-options", withPassword))).Expect(t, 200)
		return user, key
	}
	recorded := func(t *testing.T, user *stack.User) any {
		return user.Get(t, s.API+"/user-factors").List("passkeys")[0]["user_verified"]
	}

	t.Run("a PIN that was set later counts once it has followed the password", func(t *testing.T) {
		user, key := withoutPIN(t)
		key.login(t, s, s.Visitor(), firstStep(t, s, user)).Expect(t, 200)
		key.device.Options.UserNotVerified = false
		key.login(t, s, s.Visitor(), "").Expect(t, 401)
		assert.Equal(t, false, recorded(t, user))

		token := firstStep(t, s, user)
		asked := s.Visitor().Post(t, s.Auth+"/login-passkey-options", JSON{"mfa_token": token})
		assert.Equal(t, "preferred", asked.JSON["options"].(JSON)["userVerification"])
		key.login(t, s, s.Visitor(), token).Expect(t, 200)
		key.login(t, s, s.Visitor(), "").Expect(t, 200)
		assert.Equal(t, true, recorded(t, user))
	})

	t.Run("and not once it has followed a token", func(t *testing.T) {
		user, key := withoutPIN(t)
		key.device.Options.UserNotVerified = false
		key.login(t, s, s.Visitor(), stepUp(t, s, user.Caller, JSON{})).Expect(t, 200)
		key.login(t, s, s.Visitor(), "").Expect(t, 401)
	})

	t.Run("a key that names no user is a second factor only", func(t *testing.T) {
		user := s.NewUser(t)
		key, _ := addPasskey(t, s, user, false)
		key.device.Options.UserHandle = nil
		key.login(t, s, s.Visitor(), "").Expect(t, 401)
		key.login(t, s, s.Visitor(), firstStep(t, s, user)).Expect(t, 200)
	})

	t.Run("a key without a PIN confirms a change only beside the password", func(t *testing.T) {
		user, key := withoutPIN(t)
		confirm := func(body JSON) stack.Answer {
			key.credential.Counter++
			return user.Post(t, s.Auth+"/confirm-passkey", merged(key.confirm(t, s, user.Caller), body))
		}
		assert.Equal(t, []string{"password_and_passkey", "recovery_code"}, user.Get(t, s.Auth+"/confirm-methods").Texts("factor_methods"))
		confirm(nil).ExpectInvalid(t, "credential")
		confirm(JSON{"password": otherPassword}).ExpectInvalid(t, "password")
		user.Post(t, s.API+"/user-recovery-codes", JSON{"proof": confirm(withPassword).Expect(t, 200).Text("proof")}).Expect(t, 200)
	})
}
