package security_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/stack"
)

const firefox = "Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0"

func TestSessions(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	client := newApp(t, s)

	t.Run("are listed, and ended one by one", func(t *testing.T) {
		user, laptop := s.NewUser(t), s.Visitor()
		laptop.Header.Set("User-Agent", firefox)
		laptop.Login(t, user.Email, stack.Password).Expect(t, 200)
		app := laptop.Connect(t, client).Text("access_token")

		sessions := user.Get(t, s.API+"/user-sessions").Expect(t, 200).List("sessions")
		require.Equal(t, []any{true, false}, column(sessions, "current"))
		assert.Subset(t, sessions[1], JSON{"browser": "Firefox on Linux", "ip": laptop.IP, "methods": []any{"pwd"}})

		address := s.API + "/user-sessions/" + sessions[1]["id"].(string)
		user.Delete(t, address).Expect(t, 200)
		assert.False(t, s.Live(t, laptop.Token))
		assert.False(t, s.Live(t, app))
		assert.Equal(t, "login_required", laptop.Authorize(t, s.AuthorizeURL(client, "prompt", "none")).Get("error"))
		user.Delete(t, address).Expect(t, 404)
		assert.Equal(t, "session_ended", history(t, s, user)[0])
	})

	t.Run("are listed for as long as a token or a cookie can use them", func(t *testing.T) {
		user, own := s.NewUser(t), s.NewClient(t, "--first-party", "--grant", "password")
		listed := func() int { return len(user.Get(t, s.API+"/user-sessions").Expect(t, 200).List("sessions")) }
		token := s.PasswordGrant(t, own, user.Email, stack.Password, "account").Expect(t, 200).Text("access_token")
		assert.Equal(t, 2, listed())
		s.OAuth(t, own, "revoke", "token", token).Expect(t, 200)
		assert.Equal(t, 1, listed())

		browser := user.Elsewhere(t)
		s.OAuth(t, stack.Client{ID: "latchkey"}, "revoke", "token", browser.Token).Expect(t, 200)
		assert.False(t, s.Live(t, browser.Token))
		assert.Equal(t, 2, listed(), "its cookie still signs in to apps")
	})

	t.Run("ending all others ends offline access too", func(t *testing.T) {
		user := s.NewUser(t)
		other, here := user.Elsewhere(t), user.Connect(t, client)
		offline := other.Connect(t, client, "scope", "openid offline_access")
		user.Post(t, s.API+"/user-end-other-sessions", nil).Expect(t, 200)
		assert.False(t, s.Live(t, other.Token))
		s.Refresh(t, client, offline.Text("refresh_token")).ExpectError(t, 400, "invalid_grant")
		assert.True(t, s.Live(t, user.Token))
		assert.True(t, s.Live(t, here.Text("access_token")))
	})

	t.Run("last use follows the token", func(t *testing.T) {
		user := s.NewUser(t)
		idle := user.Elsewhere(t)
		s.Exec(t, "UPDATE sessions SET created_at = now() - interval '3 days' WHERE user_id = ?", user.ID)
		s.Exec(t, "UPDATE grants SET last_used_at = now() - interval '2 days' WHERE user_id = ?", user.ID)
		unusedFor := func() time.Duration {
			used, err := time.Parse(time.RFC3339, user.Get(t, s.API+"/user-sessions").List("sessions")[1]["last_used_at"].(string))
			assert.NoError(t, err)
			return time.Since(used).Round(time.Hour)
		}
		assert.Equal(t, 48*time.Hour, unusedFor())
		require.True(t, s.Live(t, idle.Token))
		assert.Eventually(t, func() bool { return unusedFor() == 0 }, stack.Patience, 200*time.Millisecond)
	})
}
