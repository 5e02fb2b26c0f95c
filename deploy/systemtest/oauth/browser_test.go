package oauth_test

import (
	"net/url"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/stack"
)

func TestLogoutEndsAllThatTheBrowserOpened(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	user, stranger, app := s.NewUser(t), s.NewUser(t), webApp(t, s)

	// signedIn returns a browser that has signed in to the app and then logged in twice more, with all its tokens.
	signedIn := func(t *testing.T) (browser *stack.Caller, tokens stack.Answer, held []string) {
		browser = user.Elsewhere(t)
		tokens = browser.Connect(t, app)
		held = []string{browser.Token, tokens.Text("access_token")}
		for range 2 {
			held = append(held, browser.Login(t, user.Email, stack.Password).Expect(t, 200).Text("token"))
		}
		for _, token := range held {
			require.True(t, s.Live(t, token), "logging in again keeps the apps signed in")
		}
		return browser, tokens, held
	}
	for name, end := range map[string]func(t *testing.T, browser *stack.Caller, tokens stack.Answer){
		"in the web app": func(t *testing.T, browser *stack.Caller, _ stack.Answer) {
			s.Bearer(browser.Token).Post(t, s.Auth+"/logout", JSON{}).Expect(t, 200)
		},
		"through the app": func(t *testing.T, browser *stack.Caller, tokens stack.Answer) {
			assert.Contains(t, browser.Get(t, s.Auth+"/oauth2/logout?id_token_hint="+tokens.Text("id_token")).Body, "You are logged out")
		},
		"through the app, without the cookie": func(t *testing.T, _ *stack.Caller, tokens stack.Answer) {
			s.Visitor().Get(t, s.Auth+"/oauth2/logout?id_token_hint="+tokens.Text("id_token")).Expect(t, 200)
		},
		"by its hint, in a browser that is someone else's": func(t *testing.T, _ *stack.Caller, tokens stack.Answer) {
			other := stranger.Elsewhere(t)
			question := other.Get(t, s.Auth+"/oauth2/logout?id_token_hint="+tokens.Text("id_token"))
			other.Post(t, s.Auth+"/oauth2/logout", fieldsOf(question)).Expect(t, 200)
			assert.False(t, s.Live(t, other.Token))
		},
		"from the list of sessions": func(t *testing.T, browser *stack.Caller, _ stack.Answer) {
			for _, session := range browser.Get(t, s.API+"/user-sessions").List("sessions") {
				if session["current"] == true {
					user.Delete(t, s.API+"/user-sessions/"+session["id"].(string)).Expect(t, 200)
				}
			}
		},
		"by switching the account": func(t *testing.T, browser *stack.Caller, _ stack.Answer) {
			assert.True(t, s.Live(t, browser.Login(t, stranger.Email, stack.Password).Text("token")))
		},
		"by switching in a web app on another site": func(t *testing.T, browser *stack.Caller, _ stack.Answer) {
			cookieless := s.Visitor()
			cookieless.Header.Set("X-Former-Token", browser.Token)
			cookieless.Login(t, stranger.Email, stack.Password).Expect(t, 200)
		},
		"by switching, found out on the way back to an app": func(t *testing.T, browser *stack.Caller, _ stack.Answer) {
			browser.Token = stranger.Elsewhere(t).Token
			browser.Connect(t, app, "prompt", "select_account")
		},
	} {
		t.Run(name, func(t *testing.T) {
			browser, tokens, held := signedIn(t)
			end(t, browser, tokens)
			for i, token := range held {
				assert.False(t, s.Live(t, token), i)
			}
			s.Refresh(t, app, tokens.Text("refresh_token")).ExpectError(t, 400, "invalid_grant")
			assert.True(t, s.Live(t, user.Token), "another browser stays logged in")
		})
	}

	t.Run("a wrong password ends nothing", func(t *testing.T) {
		browser := user.Elsewhere(t)
		browser.Login(t, stranger.Email, "not the password").Expect(t, 401)
		assert.True(t, s.Live(t, browser.Token))
	})
}

func TestPasswordChangeRenewsTheSession(t *testing.T) {
	t.Parallel()
	const newPassword = "a quite different phrase 77"
	s := stack.Start(t)
	user, app := s.NewUser(t), webApp(t, s)
	change := JSON{"password_current": stack.Password, "password": newPassword, "password_confirmation": newPassword, "renew_session": true}
	renew := func(browser *stack.Caller, token string) stack.Answer {
		return browser.Post(t, s.Auth+"/session-renewal", JSON{"renewal_token": token})
	}

	ofApp := s.PasswordGrant(t, passwordApp(t, s), user.Email, stack.Password, "account").Text("access_token")
	s.Bearer(ofApp).Post(t, s.API+"/user-change-password", change).ExpectInvalid(t, "renew_session")

	s.Exec(t, "UPDATE sessions SET created_at = created_at - interval '1 hour'")
	s.Exec(t, "UPDATE grants SET authenticated_at = authenticated_at - interval '1 hour'")
	loggedInAt := idClaims(t, user.Connect(t, app))["auth_time"]
	thief := s.Bearer(user.Token)
	issuer, _ := url.Parse(s.Auth)
	thief.HTTP.Jar.SetCookies(issuer, user.HTTP.Jar.Cookies(issuer))
	require.NotEmpty(t, thief.Authorize(t, s.AuthorizeURL(app, "prompt", "none")).Get("code"))

	ticket := user.Post(t, s.API+"/user-change-password", change).Expect(t, 200).Text("renewal_token")
	assert.False(t, s.Live(t, thief.Token))
	assert.Equal(t, "login_required", thief.Authorize(t, s.AuthorizeURL(app, "prompt", "none")).Get("error"))
	assert.Empty(t, s.TablesWith(t, ticket))

	answers := stack.Race(8, func(int) stack.Answer { return renew(user.Caller, ticket) })
	require.Equal(t, map[int]int{200: 1, 401: 7}, answers.Statuses())
	for _, answer := range answers {
		if answer.Status == 200 {
			user.Token = answer.Text("token")
		}
	}
	assert.Equal(t, loggedInAt, idClaims(t, user.Connect(t, app, "prompt", "none"))["auth_time"], "a renewal is no fresh login")

	// Whatever ends the user's access also voids a renewal that is under way.
	change["password_current"], change["password"], change["password_confirmation"] = newPassword, stack.Password, stack.Password
	ticket = user.Post(t, s.API+"/user-change-password", change).Expect(t, 200).Text("renewal_token")
	s.NewAdmin(t).Post(t, s.API+"/admin-users/"+user.ID+"/end-sessions", JSON{}).Expect(t, 200)
	renew(user.Caller, ticket).Expect(t, 401)
}
