package providers_test

import (
	"regexp"
	"testing"

	"github.com/stretchr/testify/assert"

	"latchkey/deploy/testkit/stack"
)

func TestUnlinking(t *testing.T) {
	t.Parallel()
	s, corp := start(t)

	t.Run("it takes the password, ends that provider's other sessions, and is told", func(t *testing.T) {
		user, claims := linkedUser(t, s, corp)
		byProvider, byPassword := corp.LogIn(t, s, claims).Text("token"), user.Elsewhere(t).Token
		remove := removal(t, s, user.Caller)
		user.Post(t, remove, JSON{"password": otherPassword}).ExpectInvalid(t, "password")
		assert.True(t, s.Live(t, byProvider))

		user.Post(t, remove, withPassword).Expect(t, 200)
		assert.Equal(t, []bool{true, true, false}, []bool{s.Live(t, user.Token), s.Live(t, byPassword), s.Live(t, byProvider)})
		s.AwaitMail(t, user.Email, "An account at Corp can no longer log in")
		assert.Equal(t, 2, s.Count(t, "activity WHERE user_id = ? AND kind IN ('identity_linked', 'identity_unlinked') AND detail = 'Corp'", user.ID))
		ticket(t, corp.LogIn(t, s, claims), "link_required")
		user.Post(t, remove, withPassword).Expect(t, 404)
	})

	t.Run("a login that awaits its second factor ends too", func(t *testing.T) {
		user, claims := linkedUser(t, s, corp)
		app := user.EnrolTOTP(t)
		halfway := corp.LogIn(t, s, claims).MFAToken(t)
		user.Post(t, removal(t, s, user.Caller), withPassword).Expect(t, 200)
		s.Visitor().LoginMFA(t, halfway, app.Code(t, 1)).Expect(t, 401)
	})

	t.Run("an admin can remove even the last way in, but not their own", func(t *testing.T) {
		admin, claims := s.NewAdmin(t), person(stack.NewAddress())
		created := corp.SignUp(t, s, claims, "")
		unlink := func(userID string) stack.Answer {
			list := s.Auth + "/admin-users/" + userID + "/identities"
			return admin.Delete(t, list+"/"+admin.Get(t, list).Expect(t, 200).List("identities")[0]["id"].(string))
		}
		unlink(accountOf(t, s, created).Text("id")).Expect(t, 200)
		assert.False(t, s.Live(t, created.Text("token")))
		assert.Equal(t, 1, s.Count(t, "activity WHERE kind = 'identity_unlinked' AND admin_id = ?", admin.ID))
		ticket(t, corp.LogIn(t, s, claims), "link_required")

		corp.Link(t, s, admin.Caller, claims).Expect(t, 200)
		unlink(admin.ID).ExpectInvalid(t, "id")
		admin.Get(t, s.Auth+"/admin-users/nobody/identities").Expect(t, 404)
	})

	t.Run("of two that are removed at once, one stays", func(t *testing.T) {
		email := stack.NewAddress()
		browser := s.Bearer(corp.SignUp(t, s, person(email), "").Text("token"))
		s.Exec(t, "INSERT INTO identities (issuer, subject, user_id) SELECT ?, 'second', id FROM users WHERE email = ?", corp.URL, email)
		both, confirmed := browser.Get(t, s.Auth+"/user-identities").List("identities"), proof(t, s, browser, email)
		answers := stack.Race(2, func(i int) stack.Answer {
			return browser.Post(t, s.Auth+"/user-identities/"+both[i]["id"].(string)+"/remove", confirmed)
		})
		assert.Equal(t, map[int]int{200: 1, 422: 1}, answers.Statuses())
	})

	t.Run("the last way in stays, and an identity that cannot log in is none", func(t *testing.T) {
		email := stack.NewAddress()
		claims := person(email)
		browser := s.Bearer(corp.SignUp(t, s, claims, "").Text("token"))
		s.Exec(t, "INSERT INTO identities (issuer, subject, user_id) SELECT 'https://gone.example', 'ada', id FROM users WHERE email = ?", email)
		browser.Post(t, removal(t, s, browser), proof(t, s, browser, email)).ExpectInvalid(t, "id")
		corp.LogIn(t, s, claims).Expect(t, 200)
	})
}

// proof returns the body by which an account without a password confirms a change.
func proof(t *testing.T, s *stack.Stack, browser *stack.Caller, email string) JSON {
	t.Helper()
	token := browser.Post(t, s.Auth+"/confirm-code-request", nil).Expect(t, 200).Text("code_token")
	code := regexp.MustCompile(`(?m)^[\d ]{6,}`).FindString(s.AwaitMail(t, email, "confirmation code").Text)
	return JSON{"proof": browser.Post(t, s.Auth+"/confirm-code", JSON{"code_token": token, "code": code}).Expect(t, 200).Text("proof")}
}
