package security_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/fakeprovider"
	"latchkey/deploy/testkit/stack"
)

// proofOrPassword confirms by code, and by the password where the services take no code.
func proofOrPassword(t *testing.T, s *stack.Stack, user *stack.User, code string) JSON {
	t.Helper()
	return merged(withPassword, JSON{"proof": user.Post(t, s.Auth+"/confirm-factor", JSON{"code": code}).Text("proof")})
}

// changeApp sets an authenticator app up in place of old.
func changeApp(t *testing.T, s *stack.Stack, user *stack.User, old stack.Authenticator) stack.Authenticator {
	t.Helper()
	app := stack.Authenticator{Secret: user.Post(t, s.API+"/user-totp", proofOrPassword(t, s, user, old.RecoveryCodes[9])).Expect(t, 200).Text("secret")}
	app.RecoveryCodes = user.Post(t, s.API+"/user-totp-confirm", JSON{"code": app.Code(t, 0)}).Expect(t, 200).Texts("recovery_codes")
	return app
}

func TestAFormerMailboxUndoesNothingWithoutTheFactor(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	chosen := stack.NewPassword(otherPassword)

	t.Run("that the account had at the change, even if that has been replaced", func(t *testing.T) {
		user := s.NewUser(t)
		home, old := user.Email, user.EnrolTOTP(t)
		undo := move(t, s, user)
		next := changeApp(t, s, user, old)

		reader := s.Visitor()
		asked := reader.Put(t, undo, chosen)
		assert.Equal(t, []string{"totp", "recovery_code"}, asked.Texts("methods"))
		for _, code := range []string{next.Code(t, 1), old.RecoveryCodes[9], old.Spent} {
			reader.LoginMFA(t, asked.MFAToken(t), code).Expect(t, 401)
		}
		assert.Equal(t, user.Email, ownProfile(t, s, user.Caller)["email"])
		s.Visitor().LoginMFA(t, firstStep(t, s, user), next.Code(t, 1)).Expect(t, 200)

		user.Post(t, s.API+"/user-end-other-sessions", nil).Expect(t, 200)
		reader.LoginMFA(t, asked.MFAToken(t), old.Code(t, 1)).Expect(t, 200)
		assert.Equal(t, home, ownProfile(t, s, reader)["email"])
		assert.False(t, s.Live(t, user.Token))
		s.AwaitMail(t, user.Email, "has undone the change")
		s.Visitor().LoginMFA(t, s.Visitor().Login(t, home, otherPassword).MFAToken(t), old.RecoveryCodes[0]).Expect(t, 200)
	})

	t.Run("and the owner's recovery codes outlive the undo", func(t *testing.T) {
		user := s.NewUser(t)
		home := user.Email
		key, codes := addPasskey(t, s, user, true)
		undo := move(t, s, user)
		user.Post(t, s.API+"/user-recovery-codes", proofOrPassword(t, s, user, codes[0])).Expect(t, 200)
		user.Post(t, s.API+"/user-passkeys/"+key.id+"/remove", merged(withPassword, JSON{
			"proof": user.Post(t, s.Auth+"/confirm-passkey", key.confirm(t, s, user.Caller)).Text("proof"),
		})).Expect(t, 200)

		owner := s.Visitor()
		key.login(t, s, owner, owner.Put(t, undo, chosen).MFAToken(t)).Expect(t, 200)
		assert.EqualValues(t, 9, owner.Get(t, s.API+"/user-factors").JSON["recovery_codes_left"])
		s.Visitor().LoginMFA(t, s.Visitor().Login(t, home, otherPassword).MFAToken(t), codes[1]).Expect(t, 200)
	})
}

// The linking's transaction begins first, and gets the account's lock after the change has committed.
func TestAnUndoRemovesAnIdentityThatWaitedForTheChange(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	user, to := s.NewUser(t), stack.NewAddress()
	confirmation := askToMove(t, s, user, to)
	linking, err := s.DB.Pool().BeginTx(t.Context(), nil)
	require.NoError(t, err)
	s.Visitor().Put(t, confirmation, nil).Expect(t, 200)
	_, err = linking.Exec("INSERT INTO identities (issuer, subject, user_id) VALUES ('https://id.example', 'intruder', $1)", user.ID)
	require.NoError(t, err)
	require.NoError(t, linking.Commit())

	s.Visitor().Put(t, s.AwaitLink(t, user.Email, undoChange), stack.NewPassword(otherPassword)).Expect(t, 200)
	assert.Zero(t, s.Count(t, "identities WHERE user_id = ?", user.ID))
}

func TestOnlyAFactorChangesTheFactors(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	user := s.NewUser(t)
	earlier := proofByMail(t, s, user)
	key, codes := addPasskey(t, s, user, true)

	for _, path := range []string{"/user-totp", "/user-passkey-options", "/user-recovery-codes", "/user-totp-remove", "/user-passkeys/" + key.id + "/remove"} {
		user.Post(t, s.API+path, withPassword).ExpectInvalid(t, "proof")
		user.Post(t, s.API+path, earlier).ExpectInvalid(t, "proof")
	}
	// A mailed code could otherwise set a password, and that transfers the account.
	user.Post(t, s.Auth+"/confirm-code-request", nil).ExpectInvalid(t, "proof")

	user.Post(t, s.Auth+"/confirm-factor", JSON{"code": " "}).ExpectInvalid(t, "code")
	answers := stack.Race(4, func(int) stack.Answer { return user.Post(t, s.Auth+"/confirm-factor", JSON{"code": codes[0]}) })
	assert.Equal(t, map[int]int{200: 1, 422: 3}, answers.Statuses())
	answers = stack.Race(8, func(int) stack.Answer { return user.Post(t, s.Auth+"/confirm-factor", JSON{"code": "123456"}) })
	assert.Equal(t, map[int]int{422: 2, 429: 6}, answers.Statuses(), "wrong codes count as at a login")
}

func TestTheNoticeOfAWayInTakesItOut(t *testing.T) {
	t.Parallel()
	corp := fakeprovider.Start(t, "corp", nil)
	s := stack.Start(t, fakeprovider.Setting(t, corp))
	chosen := stack.NewPassword(otherPassword)
	notice := func(t *testing.T, user *stack.User, subject string) string {
		link := stack.LinkIn(s.AwaitMail(t, user.Email, subject))
		require.NotEmpty(t, link, "the notice has no link")
		return link
	}

	t.Run("a provider, with all that came after it", func(t *testing.T) {
		user := s.NewUser(t)
		own, thiefs := fakeprovider.Person(user.Email), fakeprovider.Person(stack.NewAddress())
		corp.Link(t, s, user.Caller, own).Expect(t, 200)
		notice(t, user, "was linked")
		corp.Link(t, s, user.Caller, thiefs).Expect(t, 200)
		link := notice(t, user, "was linked")
		key, _ := addPasskey(t, s, user, true)
		s.Visitor().Put(t, s.RequestLink(t, user.Email, reset), chosen).MFAToken(t)

		answers := stack.Race(3, func(int) stack.Answer { return s.Visitor().Put(t, link, chosen) })
		assert.Equal(t, map[int]int{200: 1, 422: 2}, answers.Statuses())
		key.login(t, s, s.Visitor(), "").Expect(t, 401)
		corp.LogIn(t, s, thiefs).Expect(t, 401)
		user.Token = corp.LogIn(t, s, own).Expect(t, 200).Text("token")
		assert.Contains(t, history(t, s, user), "way_in_undone")
	})

	t.Run("after a move, only with the password of that time", func(t *testing.T) {
		user := s.NewUser(t)
		home := user.Email
		addPasskey(t, s, user, true)
		link := notice(t, user, "A second factor was added")
		move(t, s, user)
		user.Post(t, s.API+"/user-change-password", merged(JSON{"password_current": stack.Password}, stack.NewPassword(stack.Password+"!"))).Expect(t, 200)

		s.Visitor().Put(t, link, chosen).ExpectInvalid(t, "former_password")
		s.Visitor().Put(t, link, merged(chosen, JSON{"former_password": stack.Password + "!"})).ExpectInvalid(t, "former_password")
		assert.True(t, s.Live(t, user.Token))
		s.Visitor().Put(t, link, merged(chosen, JSON{"former_password": stack.Password})).Expect(t, 200)
		s.Visitor().Login(t, home, otherPassword).Expect(t, 200)
	})

	t.Run("but not what a factor or the mailbox has confirmed", func(t *testing.T) {
		user := s.NewUser(t)
		corp.Link(t, s, user.Caller, fakeprovider.Person(user.Email)).Expect(t, 200)
		earlier := notice(t, user, "was linked")
		key := newPasskey(s, true)
		user.Post(t, s.API+"/user-passkeys", key.create(t, user.Post(t, s.API+"/user-passkey-options", proofByMail(t, s, user)))).Expect(t, 200)
		user.EnrolTOTP(t)
		for range 2 {
			assert.Empty(t, stack.LinkIn(s.AwaitMail(t, user.Email, "A second factor was added")))
		}
		s.Visitor().Put(t, earlier, chosen).ExpectInvalid(t, "link")
	})

	t.Run("nor after a transfer", func(t *testing.T) {
		user := s.NewUser(t)
		user.EnrolTOTP(t)
		link := notice(t, user, "A second factor was added")
		_, offer := offerAccount(t, s, user)
		s.Visitor().Put(t, offer, chosen).Expect(t, 200)
		s.Visitor().Put(t, link, merged(chosen, JSON{"former_password": stack.Password})).ExpectInvalid(t, "link")
		assert.Zero(t, s.Count(t, "undo_snapshots WHERE user_id = ?", user.ID))
	})
}

func TestSavedRecoveryCodesStayGood(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	user := s.NewUser(t)
	saved := user.EnrolTOTP(t)
	assert.Empty(t, changeApp(t, s, user, saved).RecoveryCodes)

	for _, code := range saved.RecoveryCodes[:9] {
		s.Visitor().LoginMFA(t, firstStep(t, s, user), code).Expect(t, 200)
	}
	assert.NotContains(t, s.AwaitMail(t, user.Email, "Codes left: 3").Text, "Get new codes")
	assert.Contains(t, s.AwaitMail(t, user.Email, "Codes left: 0").Text, "Get new codes now")
	_, codes := addPasskey(t, s, user, true)
	assert.Len(t, codes, 10, "an account that has none left gets new ones with its next factor")
}
