package account_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"latchkey/deploy/testkit/stack"
)

func TestCrossOriginCalls(t *testing.T) {
	t.Parallel()
	const ours = "https://app.example.com"
	s := stack.Start(t, "CORS_ORIGINS=https://other.example.com, https://APP.example.com:443/")
	from := func(origin string) *stack.Caller {
		caller := s.Visitor()
		caller.Header.Set("Origin", origin)
		return caller
	}
	allowed := func(answer stack.Answer) string { return answer.Header.Get("Access-Control-Allow-Origin") }

	for _, address := range []string{s.Auth + "/login", s.API + "/user-change-name"} {
		preflight := from(ours)
		preflight.Header.Set("Access-Control-Request-Method", "POST")
		preflight.Header.Set("Access-Control-Request-Headers", "authorization,content-type")
		answer := preflight.Do(t, "OPTIONS", address, nil).Expect(t, 204)
		assert.Equal(t, ours, allowed(answer))
		assert.Contains(t, strings.ToLower(answer.Header.Get("Access-Control-Allow-Headers")), "authorization")

		for _, body := range []string{"{", strings.Repeat(" ", 70000)} {
			failure := from(ours).Post(t, address, body)
			assert.GreaterOrEqual(t, failure.Status, 400)
			assert.Equal(t, ours, allowed(failure))
			assert.Contains(t, failure.Header.Get("Access-Control-Expose-Headers"), "Retry-After")
		}
		for _, foreign := range []string{"https://evil.example", ours + ".evil.example", "null"} {
			assert.Empty(t, allowed(from(foreign).Post(t, address, "{}")))
		}
	}

	// Any browser app can read the OAuth endpoints' answers, but never with cookies.
	open := from("https://third-party.example").Post(t, s.Auth+"/oauth2/token", stack.Form()).ExpectError(t, 401, "invalid_client")
	assert.Equal(t, "*", allowed(open))
	assert.Empty(t, open.Header.Get("Access-Control-Allow-Credentials"))

	// A form on another site must not log the browser in to an account of that site's choosing.
	user, forger := s.NewUser(t), from("https://evil.example")
	forger.Header.Set("Content-Type", "text/plain")
	assert.Empty(t, forger.Login(t, user.Email, stack.Password).ExpectInvalid(t, "body").Header.Get("Set-Cookie"))
}

func TestLinksIgnoreTheHostHeader(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	user, forger := s.NewUser(t), s.Visitor()
	forger.Header.Set("X-Forwarded-Host", "evil.example")
	forger.Post(t, s.Authserver.URL+"/password-reset-request", JSON{"email": user.Email}).Expect(t, 200)
	assert.True(t, strings.HasPrefix(s.AwaitLink(t, user.Email, reset), s.Auth+"/"))
}
