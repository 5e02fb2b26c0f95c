package oauth_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"latchkey/deploy/testkit/stack"
	"latchkey/pkg/secret"
)

func TestRefreshRotatesAndReuseEndsTheFamily(t *testing.T) {
	t.Parallel()
	s := stack.Start(t, "REFRESH_GRACE=10m")
	user, app, stranger := s.NewUser(t), webApp(t, s), webApp(t, s)
	first, unrelated := user.Connect(t, app, "scope", offline), user.Connect(t, app, "scope", offline)

	// Tabs that refresh together, or a client that lost the answer, all get the one successor.
	answers := stack.Race(10, func(int) stack.Answer { return s.Refresh(t, app, first.Text("refresh_token")) })
	second := answers[0].Text("refresh_token")
	assert.NotEqual(t, first.Text("refresh_token"), second)
	for _, answer := range answers {
		assert.Equal(t, second, answer.Expect(t, 200).Text("refresh_token"))
		assert.True(t, s.Live(t, answer.Text("access_token")))
	}
	third := s.Refresh(t, app, second).Expect(t, 200)
	assert.Empty(t, s.TablesWith(t, second))
	assert.Equal(t, 2, s.Count(t, "refresh_tokens"), "one row for each grant")

	s.Settings["REFRESH_GRACE"] = "1ms"
	s.Authserver.Restart(t)
	s.Refresh(t, stranger, second).ExpectError(t, 400, "invalid_grant")
	assert.True(t, s.Live(t, third.Text("access_token")), "another client cannot end the family")

	s.Refresh(t, app, first.Text("refresh_token")).ExpectError(t, 400, "invalid_grant")
	assert.False(t, s.Live(t, third.Text("access_token")))
	s.Refresh(t, app, third.Text("refresh_token")).ExpectError(t, 400, "invalid_grant")
	assert.Equal(t, 1, s.Count(t, "activity WHERE kind = 'token_reused'"))
	s.Refresh(t, app, unrelated.Text("refresh_token")).Expect(t, 200)
}

func TestParallelRefreshesWithoutGrace(t *testing.T) {
	t.Parallel()
	s := stack.Start(t, "REFRESH_GRACE=0s")
	user, app := s.NewUser(t), webApp(t, s)
	for range 5 {
		token := user.Connect(t, app).Text("refresh_token")
		answers := stack.Race(8, func(int) stack.Answer { return s.Refresh(t, app, token) })
		assert.Equal(t, map[int]int{200: 1, 400: 7}, answers.Statuses())
		for _, answer := range answers {
			assert.False(t, s.Live(t, answer.Text("access_token")))
		}
	}
}

func TestRevocationRacingRefreshesLeavesNoToken(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	user, app := s.NewUser(t), webApp(t, s)
	for range 10 {
		token := user.Connect(t, app, "scope", offline).Text("refresh_token")
		answers := stack.Race(9, func(i int) stack.Answer {
			if i == 4 {
				return s.OAuth(t, app, "revoke", "token", token)
			}
			return s.Refresh(t, app, token)
		})
		answers[4].Expect(t, 200)
		for _, answer := range answers {
			assert.Contains(t, []int{200, 400}, answer.Status)
			assert.False(t, s.Live(t, answer.Text("access_token")))
		}
		assert.Zero(t, s.Count(t, "refresh_tokens"))
	}
}

func TestRefreshNarrowsScope(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	user, app := s.NewUser(t), webApp(t, s)
	token := user.Connect(t, app, "scope", "openid email").Text("refresh_token")
	s.Refresh(t, app, token, "scope", "email profile").ExpectError(t, 400, "invalid_scope")

	narrow := s.Refresh(t, app, token, "scope", "email").Expect(t, 200)
	assert.Equal(t, "email", s.OAuth(t, app, "introspect", "token", narrow.Text("access_token")).Text("scope"))
	assert.Empty(t, narrow.Text("id_token"))
	// RFC 6749 section 6: the new refresh token keeps the whole scope.
	assert.Equal(t, "openid email", s.Refresh(t, app, narrow.Text("refresh_token")).Expect(t, 200).Text("scope"))
}

func TestRefreshLifetimes(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	user, app := s.NewUser(t), webApp(t, s)
	tokens := user.Connect(t, app, "scope", offline)
	const about = " WHERE expires_at - now() BETWEEN CAST(? AS interval) - interval '5 minutes' AND CAST(? AS interval)"
	assert.Equal(t, 1, s.Count(t, "refresh_tokens"+about, "30 days", "30 days"))
	assert.Equal(t, 1, s.Count(t, "grants"+about, "180 days", "180 days"))

	// Near the end of the grant, no token outlasts it.
	s.Exec(t, "UPDATE grants SET expires_at = now() + interval '10 minutes' WHERE session_id IS NULL")
	tokens = s.Refresh(t, app, tokens.Text("refresh_token")).Expect(t, 200)
	assert.LessOrEqual(t, tokens.JSON["expires_in"], 600.0)
	for _, table := range []string{"grants", "access_tokens"} {
		s.Exec(t, "UPDATE "+table+" SET expires_at = expires_at - interval '10 minutes'")
	}
	s.Refresh(t, app, tokens.Text("refresh_token")).ExpectError(t, 400, "invalid_grant")
	assert.False(t, s.Live(t, tokens.Text("access_token")))

	idle := user.Connect(t, app, "scope", offline)
	s.Exec(t, "UPDATE refresh_tokens SET expires_at = now()")
	s.Refresh(t, app, idle.Text("refresh_token")).ExpectError(t, 400, "invalid_grant")
}

func TestLogoutSparesOnlyOfflineGrants(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	user, app, own := s.NewUser(t), webApp(t, s), passwordApp(t, s)
	online, lasting := user.Connect(t, app), user.Connect(t, app, "scope", offline)
	unredeemed := user.Authorize(t, s.AuthorizeURL(app, "scope", offline)).Get("code")
	user.Post(t, s.Auth+"/logout", nil).Expect(t, 200)

	assert.False(t, s.Live(t, online.Text("access_token")))
	s.Refresh(t, app, online.Text("refresh_token")).ExpectError(t, 400, "invalid_grant")
	s.Redeem(t, app, unredeemed).ExpectError(t, 400, "invalid_grant")
	s.Refresh(t, app, lasting.Text("refresh_token")).Expect(t, 200)
	assert.Equal(t, "login_required", user.Authorize(t, s.AuthorizeURL(app, "prompt", "none")).Get("error"))

	// The token that asks for the logout always ends.
	tokens := s.PasswordGrant(t, own, user.Email, stack.Password, "account offline_access").Expect(t, 200)
	s.Bearer(tokens.Text("access_token")).Post(t, s.Auth+"/logout", nil).Expect(t, 200)
	s.Refresh(t, own, tokens.Text("refresh_token")).ExpectError(t, 400, "invalid_grant")
}

func TestTheGraceHoldsWhileTheSecretIsReplaced(t *testing.T) {
	t.Parallel()
	s := stack.Start(t, "REFRESH_GRACE=1h")
	app := webApp(t, s)
	first := s.NewUser(t).Connect(t, app).Text("refresh_token")
	second := s.Refresh(t, app, first).Expect(t, 200).Text("refresh_token")
	s.Settings["SECRET"] = secret.Random() + "," + s.Settings["SECRET"]
	s.Authserver.Restart(t)
	assert.Equal(t, second, s.Refresh(t, app, first).Expect(t, 200).Text("refresh_token"))
	s.Refresh(t, app, second).Expect(t, 200)
}
