package oauth_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"latchkey/deploy/testkit/stack"
)

func TestReuseEndsAGrantOnlyWithItsProof(t *testing.T) {
	t.Parallel()
	s := stack.Start(t, "REFRESH_GRACE=0s")
	user, app, other := s.NewUser(t), webApp(t, s, "--public"), webApp(t, s, "--public")
	owner, thief := newHolder(t, s), newHolder(t, s)
	alive := func(t *testing.T, by holder, tokens stack.Answer) bool {
		return by.get(t, s.Auth+"/oauth2/userinfo", tokens.Text("access_token")).Status == 200
	}

	t.Run("a bound refresh token", func(t *testing.T) {
		spent := owner.connect(t, user, app).Text("refresh_token")
		tokens := owner.refresh(t, app, spent).Expect(t, 200)
		for _, answer := range []stack.Answer{s.Refresh(t, app, spent), thief.refresh(t, app, spent), owner.refresh(t, other, spent)} {
			answer.ExpectError(t, 400, "invalid_grant")
		}
		assert.True(t, alive(t, owner, tokens))
		s.OAuth(t, app, "revoke", "token", spent).Expect(t, 200)
		assert.True(t, alive(t, owner, tokens))
		owner.refresh(t, app, spent).ExpectError(t, 400, "invalid_grant")
		assert.False(t, alive(t, owner, tokens))
	})

	t.Run("a thief's key does not shield a stolen bearer token", func(t *testing.T) {
		stolen := user.Connect(t, app).Text("refresh_token")
		tokens := thief.refresh(t, app, stolen).Expect(t, 200)
		s.Refresh(t, app, stolen).ExpectError(t, 400, "invalid_grant")
		assert.False(t, alive(t, thief, tokens))
	})

	t.Run("a code", func(t *testing.T) {
		code := user.Authorize(t, s.AuthorizeURL(app)).Get("code")
		tokens := owner.redeem(t, app, code).Expect(t, 200)
		for _, verifier := range []string{"", stack.Verifier + "0"} {
			s.OAuth(t, app, "token", "grant_type", "authorization_code", "code", code, "redirect_uri", stack.Callback, "code_verifier", verifier).
				ExpectError(t, 400, "invalid_grant")
		}
		s.Redeem(t, other, code).ExpectError(t, 400, "invalid_grant")
		assert.True(t, alive(t, owner, tokens))
		s.Redeem(t, app, code).ExpectError(t, 400, "invalid_grant")
		assert.False(t, alive(t, owner, tokens))
	})
}
