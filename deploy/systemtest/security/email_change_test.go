package security_test

import (
	"net/url"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/stack"
)

// askToMove asks for a change of address, and returns the link that confirms it.
func askToMove(t *testing.T, s *stack.Stack, user *stack.User, to string) string {
	t.Helper()
	user.Post(t, s.API+"/user-change-email", JSON{"email": to, "password": stack.Password}).Expect(t, 200)
	return s.AwaitLink(t, to, "email-change")
}

// move gives user a new address, and returns the link that undoes that.
func move(t *testing.T, s *stack.Stack, user *stack.User) string {
	t.Helper()
	from, to := user.Email, stack.NewAddress()
	s.Visitor().Put(t, askToMove(t, s, user, to), nil).Expect(t, 200)
	user.Email = to
	return s.AwaitLink(t, from, "email-change-undo")
}

func ownProfile(t *testing.T, s *stack.Stack, caller *stack.Caller) JSON {
	t.Helper()
	return caller.Get(t, s.API+"/user-profile").Expect(t, 200).JSON["user"].(JSON)
}

func TestChangeOfAddress(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	chosen := stack.NewPassword(otherPassword)
	pending := func(t *testing.T, user *stack.User) any {
		return user.Get(t, s.API+"/user-profile").Expect(t, 200).JSON["pending_email"]
	}

	t.Run("keeps all that the account has", func(t *testing.T) {
		user, to, app := s.NewAdmin(t), stack.NewAddress(), newApp(t, s)
		s.Run(t, "group", "create", "movers")
		s.Run(t, "group", "add", "movers", user.Email)
		key, _ := addPasskey(t, s, user, true)
		tokens, before := user.Connect(t, app), ownProfile(t, s, user.Caller)
		s.Register(t, "A stranger's choice", to)

		link, earlierReset := askToMove(t, s, user, to), s.RequestLink(t, user.Email, reset)
		assert.Equal(t, to, pending(t, user))
		assert.Contains(t, user.Get(t, s.API+"/user-data").Expect(t, 200).Body, to)
		assert.Contains(t, s.Visitor().Get(t, link).Header.Get("Content-Type"), "text/html")
		assert.Equal(t, before, ownProfile(t, s, user.Caller), "asking and opening the link change nothing")
		s.Visitor().Put(t, strings.Replace(link, to, "thief@example.com", 1), nil).ExpectInvalid(t, "link")
		answers := stack.Race(4, func(int) stack.Answer { return s.Visitor().Put(t, link, nil) })
		assert.Equal(t, map[int]int{200: 1, 422: 3}, answers.Statuses())

		after := ownProfile(t, s, user.Caller)
		assert.Subset(t, after, JSON{"id": user.ID, "email": to, "is_admin": true, "username": before["username"], "groups": []any{"movers"}})
		assert.NotEqual(t, before["updated_at"], after["updated_at"])
		assert.Nil(t, pending(t, user))
		assert.Equal(t, to, s.Bearer(tokens.Text("access_token")).Get(t, s.Auth+"/oauth2/userinfo").Expect(t, 200).Text("email"))
		assert.Equal(t, 1, s.Count(t, "consents WHERE user_id = ?", user.ID))
		key.login(t, s, s.Visitor(), "").Expect(t, 200)
		s.Visitor().Login(t, to, stack.Password).MFAToken(t)
		assert.Empty(t, s.Visitor().Login(t, user.Email, stack.Password).Expect(t, 401).Text("status"))
		s.Visitor().Put(t, earlierReset, chosen).ExpectInvalid(t, "link")
		assert.Subset(t, history(t, s, user), []any{"email_change_requested", "email_changed"})

		undo, err := url.Parse(s.AwaitLink(t, user.Email, "email-change-undo"))
		require.NoError(t, err)
		expires, err := strconv.ParseInt(undo.Query().Get("expires"), 10, 64)
		require.NoError(t, err)
		assert.WithinDuration(t, time.Now().Add(7*24*time.Hour), time.Unix(expires, 0), time.Hour)
	})

	t.Run("is refused, replaced and cancelled", func(t *testing.T) {
		user, other := s.NewUser(t), s.NewUser(t)
		ask := func(email, password string) stack.Answer {
			return s.Bearer(user.Token).Post(t, s.API+"/user-change-email", JSON{"email": email, "password": password})
		}
		ask(stack.NewAddress(), otherPassword).ExpectInvalid(t, "password")
		for _, email := range []string{"no address", user.Email, strings.ToUpper(other.Email)} {
			ask(email, stack.Password).ExpectInvalid(t, "email")
		}
		wanted := stack.NewAddress()
		mistyped, cancelled := askToMove(t, s, user, stack.NewAddress()), askToMove(t, s, user, stack.NewAddress())
		s.Visitor().Put(t, mistyped, nil).ExpectInvalid(t, "link")
		user.Delete(t, s.API+"/user-change-email").Expect(t, 200)
		s.Visitor().Put(t, cancelled, nil).ExpectInvalid(t, "link")

		links := []string{askToMove(t, s, user, wanted), askToMove(t, s, other, wanted)}
		answers := stack.Race(2, func(i int) stack.Answer { return s.Visitor().Put(t, links[i], nil) })
		assert.Equal(t, map[int]int{200: 1, 422: 1}, answers.Statuses())
	})

	t.Run("is undone whatever the intruder did next", func(t *testing.T) {
		user := s.NewUser(t)
		home := user.Email
		ownKey, _ := addPasskey(t, s, user, true)
		undo, laterUndo := move(t, s, user), move(t, s, user)
		intrudersKey, _ := addPasskey(t, s, user, true)
		intrudersApp := user.EnrolTOTP(t)
		intrudersCodes := user.Post(t, s.API+"/user-recovery-codes", user.Confirmation(t)).Expect(t, 200).Texts("recovery_codes")
		s.Exec(t, "INSERT INTO identities (issuer, subject, user_id) VALUES ('https://id.example', 'intruder', ?)", user.ID)
		user.Post(t, s.API+"/user-change-password",
			JSON{"password_current": stack.Password, "password": stack.Password + "!", "password_confirmation": stack.Password + "!"}).Expect(t, 200)

		s.Visitor().Put(t, undo, stack.NewPassword("short")).ExpectInvalid(t, "password")
		// Signed beforehand, so that only the last step races.
		var bodies []JSON
		for range 3 {
			bodies = append(bodies, ownKey.sign(t, s, s.Visitor().Put(t, undo, chosen).MFAToken(t)))
		}
		answers := stack.Race(3, func(i int) stack.Answer { return s.Visitor().Post(t, s.Auth+"/login-passkey", bodies[i]) })
		assert.Equal(t, map[int]int{200: 1, 401: 2}, answers.Statuses())

		assert.False(t, s.Live(t, user.Token))
		s.Visitor().Put(t, laterUndo, chosen).ExpectInvalid(t, "link")
		assert.NotEqual(t, 200, intrudersKey.login(t, s, s.Visitor(), "").Status)
		assert.Zero(t, s.Count(t, "identities WHERE user_id = ?", user.ID))
		mfaToken := s.Visitor().Login(t, home, otherPassword).MFAToken(t)
		for _, code := range []string{intrudersApp.Code(t, 1), intrudersCodes[0]} {
			assert.NotEqual(t, 200, s.Visitor().LoginMFA(t, mfaToken, code).Status)
		}
		ownKey.login(t, s, s.Visitor(), mfaToken).Expect(t, 200)
	})

	t.Run("an earlier address outranks a later one", func(t *testing.T) {
		user := s.NewUser(t)
		home := user.Email
		undo, laterUndo := move(t, s, user), move(t, s, user)
		s.Visitor().Put(t, laterUndo, chosen).Expect(t, 200)
		token := s.Visitor().Put(t, undo, chosen).Expect(t, 200).Text("token")
		assert.Equal(t, home, ownProfile(t, s, s.Bearer(token))["email"])
	})

	t.Run("the undo ends a transfer, unless that was accepted", func(t *testing.T) {
		for _, acceptedFirst := range []bool{false, true} {
			user := s.NewUser(t)
			first := move(t, s, user)
			_, second := offerAccount(t, s, user)
			if acceptedFirst {
				first, second = second, first
			}
			s.Visitor().Put(t, first, chosen).Expect(t, 200)
			s.Visitor().Put(t, second, chosen).ExpectInvalid(t, "link")
		}
	})

	t.Run("deletion leaves neither address", func(t *testing.T) {
		user, asked := s.NewUser(t), stack.NewAddress()
		former := user.Email
		move(t, s, user)
		askToMove(t, s, user, asked)
		user.Post(t, s.API+"/user-delete-account", withPassword).Expect(t, 200)
		s.AllMail(t, "")
		for _, email := range []string{former, user.Email, asked} {
			assert.Empty(t, s.TablesWith(t, email))
		}
	})
}
