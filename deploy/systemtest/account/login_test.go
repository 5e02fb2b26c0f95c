package account_test

import (
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/stack"
)

func TestLoginAndLogout(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	user, browser := s.NewUser(t), s.Visitor()

	assert.Nil(t, browser.Login(t, user.Email, otherPassword).Expect(t, 401).JSON["status"])
	answer := browser.Login(t, user.Email, stack.Password).Expect(t, 200)
	cookie, err := http.ParseSetCookie(answer.Header.Get("Set-Cookie"))
	require.NoError(t, err)
	assert.True(t, cookie.HttpOnly)
	assert.Equal(t, http.SameSiteLaxMode, cookie.SameSite)
	assert.Equal(t, "no-store", answer.Header.Get("Cache-Control"))

	resourceAPI := stack.Client{ID: "resourceapi", Secret: s.Settings["INTROSPECTION_SECRET"]}
	described := s.OAuth(t, resourceAPI, "introspect", "token", browser.Token).Expect(t, 200)
	assert.Equal(t, user.ID, described.Text("sub"))
	assert.WithinDuration(t, time.Now().Add(14*24*time.Hour), time.Unix(int64(described.JSON["exp"].(float64)), 0), 5*time.Minute)

	token := browser.Token
	browser.Token = ""
	browser.Get(t, s.API+"/auth").Expect(t, 401)
	browser.Post(t, s.Auth+"/logout", nil).Expect(t, 401)
	require.True(t, s.Live(t, token), "the cookie alone opens no API route")

	browser.Token = token
	tokens := s.Count(t, "access_tokens")
	browser.Post(t, s.Auth+"/logout", nil).Expect(t, 200)
	assert.Equal(t, tokens-1, s.Count(t, "access_tokens"))
	assert.False(t, s.Live(t, token))
	assert.True(t, s.Live(t, user.Token), "another browser stays logged in")
	browser.Post(t, s.Auth+"/logout", nil).Expect(t, 401)

	s.Exec(t, "UPDATE access_tokens SET expires_at = now()")
	assert.False(t, s.Live(t, user.Token))
}

func TestTokensThatAreNone(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	user := s.NewUser(t)
	for _, header := range []string{
		"Bearer", "Bearer ", "Bearer null", "Bearer %00", "Bearer ' OR 1=1", "Bearer é\xff", "Basic " + user.Token, user.Token,
		"Bearer " + user.Token + "x", "Bearer " + user.Token[:len(user.Token)-1],
	} {
		caller := s.Visitor()
		caller.Header.Set("Authorization", header)
		assert.Contains(t, caller.Get(t, s.API+"/auth").Expect(t, 401).Header.Get("WWW-Authenticate"), "Bearer")
		caller.Post(t, s.Auth+"/logout", nil).Expect(t, 401)
	}
	caller := s.Visitor()
	caller.Header.Set("Authorization", "bearer  "+user.Token)
	caller.Get(t, s.API+"/auth").Expect(t, 200)
}

func TestAdminCount(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	user := s.NewUser(t)
	s.NewUser(t)
	s.Register(t, "Not verified", stack.NewAddress())
	assert.Equal(t, "no_admin", user.Get(t, s.API+"/admin-backpanel").Expect(t, 401).Text("status"))

	s.Run(t, "admin", "grant", " "+strings.ToUpper(user.Email))
	assert.Equal(t, true, user.Get(t, s.API+"/auth").JSON["is_admin"])
	assert.EqualValues(t, 2, user.Get(t, s.API+"/admin-backpanel").Expect(t, 200).JSON["users"])

	s.Run(t, "admin", "revoke", user.Email)
	assert.Equal(t, "no_admin", user.Get(t, s.API+"/admin-backpanel").Expect(t, 401).Text("status"))

	output, err := s.Command("authserver", "admin", "grant", "nobody@example.com").CombinedOutput()
	require.Error(t, err)
	assert.Contains(t, string(output), "register it first")
}

// A login that has checked the old password must not get a session after the reset has answered.
func TestLoginsRacingAReset(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	user := s.NewUser(t)
	link := s.RequestLink(t, user.Email, reset)

	// The reset is first in line for the account's lock. The logins join it there once the old password has passed.
	lock := s.DB.With(t.Context()).Begin()
	require.NoError(t, lock.Exec("SELECT FROM users WHERE id = ? FOR NO KEY UPDATE", user.ID).Error)
	awaitLine := func(length int) {
		assert.Eventually(t, func() bool {
			return s.Count(t, "pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'") >= length
		}, 10*time.Second, 5*time.Millisecond)
	}
	answers := stack.Race(4, func(i int) stack.Answer {
		switch i {
		case 0:
			return s.Visitor().Put(t, link, stack.NewPassword(otherPassword))
		case 1:
			awaitLine(3)
			lock.Rollback()
			return stack.Answer{}
		}
		awaitLine(1)
		return s.Visitor().Login(t, user.Email, stack.Password)
	})
	assert.True(t, s.Live(t, answers[0].Expect(t, 200).Text("token")))
	for _, login := range answers[2:] {
		login.Expect(t, 401)
	}
}
