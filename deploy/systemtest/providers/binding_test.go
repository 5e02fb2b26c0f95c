package providers_test

import (
	"net/http"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"

	"latchkey/deploy/testkit/fakeprovider"
	"latchkey/deploy/testkit/stack"
)

func TestATripIsBound(t *testing.T) {
	t.Parallel()
	corp, other := fakeprovider.Start(t, "corp", nil), fakeprovider.Start(t, "other", nil)
	s := stack.Start(t, fakeprovider.Setting(t, corp, other))
	logIn, link := s.Auth+"/login-provider", s.Auth+"/user-identities"
	user, claims := linkedUser(t, s, corp)

	t.Run("to its browser", func(t *testing.T) {
		theirs, browser := corp.Start(t, s, s.Visitor()), s.Visitor()
		ours := corp.Start(t, s, browser)
		callback := theirs.Approve(claims)
		expectRefusal(t, browser.Post(t, logIn, ours.Return(t, callback)), 403, "provider_expired")

		// With the state put right, it is PKCE that stops a stolen code.
		callback.Set("state", ours.Request.Get("state"))
		expectRefusal(t, browser.Post(t, logIn, ours.Return(t, callback)), 424, "provider_failed")
	})

	t.Run("to its provider", func(t *testing.T) {
		var asked atomic.Bool
		other.Replace(t, "/token", func(http.ResponseWriter, *http.Request) { asked.Store(true) })
		browser := s.Visitor()
		atOther, atCorp := other.Start(t, s, browser), corp.Start(t, s, browser)
		callback := atCorp.Approve(claims)
		callback.Set("state", atOther.Request.Get("state"))
		mixed := with(atCorp.Return(t, callback), JSON{"attempt": atOther.Attempt})
		expectRefusal(t, browser.Post(t, logIn, mixed), 403, "provider_expired")

		callback.Set("iss", corp.URL)
		expectRefusal(t, browser.Post(t, logIn, atOther.Return(t, callback)), 424, "provider_failed")
		assert.False(t, asked.Load(), "the code has reached the other provider")
	})

	t.Run("to its purpose", func(t *testing.T) {
		stranger := person(stack.NewAddress())
		expectRefusal(t, user.Post(t, link, corp.Start(t, s, user.Caller).As(t, stranger)), 403, "provider_expired")
		expectRefusal(t, user.Post(t, logIn, corp.StartLink(t, s, user.Caller).As(t, claims)), 403, "provider_expired")
		expectUnlinked(t, s, stranger)
	})

	t.Run("to the session that gave its password", func(t *testing.T) {
		stranger := person(stack.NewAddress())
		form := corp.StartLink(t, s, user.Caller).As(t, stranger)
		for _, browser := range []*stack.Caller{user.Elsewhere(t), s.NewUser(t).Caller} {
			expectRefusal(t, browser.Post(t, link, form), 403, "provider_expired")
		}
		user.Post(t, s.Auth+"/providers/corp/link", JSON{"password": otherPassword}).ExpectInvalid(t, "password")
		expectUnlinked(t, s, stranger)
	})

	t.Run("and ends once, though the provider would redeem its code again", func(t *testing.T) {
		form := corp.Start(t, s, s.Visitor()).As(t, claims)
		answers := stack.Race(6, func(int) stack.Answer { return s.Visitor().Post(t, logIn, form) })
		assert.Equal(t, map[int]int{200: 1, 403: 5}, answers.Statuses())
	})

	t.Run("a callback that is nonsense still leads to a page", func(t *testing.T) {
		for _, path := range []string{
			"corp/callback", "corp/callback?code=%zz", "corp/callback?code=a&code=b", "nobody/callback?code=a",
			"corp/callback?state=%0d%0a&user=%ff", "corp/callback?code=" + strings.Repeat("c", 30_000),
		} {
			location := s.Visitor().Get(t, s.Auth+"/providers/"+path).Expect(t, 303).Header.Get("Location")
			assert.Regexp(t, "^"+s.Auth+"/provider-return(#|$)", location)
			assert.Less(t, len(location), 8000)
		}
		s.Visitor().Post(t, s.Auth+"/providers/nobody/login", JSON{}).Expect(t, 404)
		expectRefusal(t, s.Visitor().Post(t, logIn, JSON{"attempt": "", "answer": "!"}), 403, "provider_expired")
	})
}
