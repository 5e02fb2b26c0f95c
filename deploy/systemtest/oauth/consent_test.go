package oauth_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/stack"
)

// begin opens an authorization request that needs the user, and returns it as the consent page gets it.
func begin(t *testing.T, browser *stack.Caller, address string) string {
	t.Helper()
	location := browser.Get(t, address).Location(t)
	require.Equal(t, "/consent", location.Path, location)
	return location.Query().Get("request")
}

func details(t *testing.T, s *stack.Stack, browser *stack.Caller, request string) stack.Answer {
	t.Helper()
	return browser.Post(t, s.Auth+"/consent-details", JSON{"request": request}).Expect(t, 200)
}

func TestConsent(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	user, app, browser := s.NewUser(t), webApp(t, s), s.Visitor()
	s.NewResource(t, notesAPI)
	request := begin(t, browser, s.AuthorizeURL(app, "scope", "openid email"))
	assert.Equal(t, "login", details(t, s, browser, request).Text("step"))
	browser.Post(t, s.Auth+"/consent", JSON{"request": request, "allow": true}).Expect(t, 401)

	browser.Login(t, user.Email, stack.Password).Expect(t, 200)
	question := details(t, s, browser, request)
	assert.Equal(t, []any{"consent", "app.example.com", JSON{"client_id": app.ID, "name": "Test app", "verified": true}},
		[]any{question.JSON["step"], question.JSON["redirect_host"], question.JSON["app"]})
	assert.Equal(t, JSON{"name": "email", "description": "See your email address"}, question.List("scopes")[1])

	denied := browser.Decide(t, request, false).Location(t).Query()
	assert.Equal(t, []string{"access_denied", "xyz", s.Auth}, []string{denied.Get("error"), denied.Get("state"), denied.Get("iss")})
	assert.Zero(t, s.Count(t, "consents"))
	assert.Equal(t, s.Auth, browser.Decide(t, request, true).Location(t).Query().Get("iss"))

	// It is remembered for this user, this app and what was asked; first-party apps need none.
	silent := func(browser *stack.Caller, app stack.Client, parameters ...string) string {
		return browser.Authorize(t, s.AuthorizeURL(app, append(parameters, "prompt", "none")...)).Get("error")
	}
	assert.Empty(t, silent(user.Caller, app, "scope", "email"))
	assert.Empty(t, silent(user.Caller, webApp(t, s, "--first-party"), "scope", "account"))
	assert.Equal(t, "consent_required", silent(user.Caller, app, "scope", "email profile"))
	assert.Equal(t, "consent_required", silent(user.Caller, app, "scope", "email", "resource", notesAPI))
	assert.Equal(t, "consent_required", silent(user.Caller, webApp(t, s), "scope", "email"))
	assert.Equal(t, "consent_required", silent(s.NewUser(t).Caller, app, "scope", "email"))
	assert.Equal(t, "consent", details(t, s, browser, begin(t, browser, s.AuthorizeURL(app, "scope", "email", "prompt", "consent"))).Text("step"))
	assert.Equal(t, []any{"Test API"}, details(t, s, browser, begin(t, browser, s.AuthorizeURL(app, "resource", notesAPI))).JSON["resources"])
}

func TestAVisitorCanCancel(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	browser := s.Visitor()
	request := begin(t, browser, s.AuthorizeURL(webApp(t, s, "--first-party")))
	browser.Post(t, s.Auth+"/consent-cancel", JSON{"request": "A" + request}).ExpectInvalid(t, "request")

	ticket := browser.Post(t, s.Auth+"/consent-cancel", JSON{"request": request, "allow": true}).Expect(t, 200).Text("redirect_to")
	s.Visitor().Get(t, ticket).Expect(t, 400)
	denied := browser.Get(t, ticket).Location(t).Query()
	assert.Equal(t, []string{"access_denied", "xyz", ""}, []string{denied.Get("error"), denied.Get("state"), denied.Get("code")})
}

func TestARequestBelongsToItsBrowser(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	victim, stranger, app := s.NewUser(t), s.NewUser(t), webApp(t, s)

	// Two tabs that open at the same moment finish in any order.
	tabs := stack.Race(2, func(i int) stack.Answer { return victim.Get(t, s.AuthorizeURL(app, "state", []string{"a", "b"}[i])) })
	for i, state := range map[int]string{1: "b", 0: "a"} {
		answer := victim.Decide(t, tabs[i].Location(t).Query().Get("request"), true).Location(t).Query()
		assert.Equal(t, state, answer.Get("state"))
		s.Redeem(t, app, answer.Get("code")).Expect(t, 200)
	}

	request := begin(t, stranger.Caller, s.AuthorizeURL(app))
	ticket := stranger.Post(t, s.Auth+"/consent", JSON{"request": request, "allow": true}).Expect(t, 200).Text("redirect_to")
	assert.Empty(t, victim.Get(t, ticket).Expect(t, 400).Header.Get("Set-Cookie"))
	stranger.Get(t, s.Auth+"/oauth2/authorize/resume?ticket="+request).Expect(t, 422)
	stranger.Post(t, s.Auth+"/consent", JSON{"request": "A" + request, "allow": true}).ExpectInvalid(t, "request")

	// The app's own token cannot give consent, and a ticket is worthless once consent is withdrawn.
	s.Bearer(victim.Connect(t, app).Text("access_token")).Post(t, s.Auth+"/consent", JSON{"request": request, "allow": true}).Expect(t, 403)
	stranger.Delete(t, s.Auth+"/user-connected-apps/"+app.ID).Expect(t, 200)
	assert.Equal(t, "consent_required", stranger.Get(t, ticket).Location(t).Query().Get("error"))
}

// A web app on another site has its token, but the browser kept the login's cookie from it.
func TestSingleSignOnWithoutTheLoginCookie(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	browser, app := s.Bearer(s.NewUser(t).Token), webApp(t, s, "--first-party")
	request := begin(t, browser, s.AuthorizeURL(app))
	assert.Equal(t, "done", details(t, s, browser, request).Text("step"))
	assert.NotEmpty(t, browser.Decide(t, request, true).Location(t).Query().Get("code"))
	assert.NotEmpty(t, browser.Authorize(t, s.AuthorizeURL(app, "prompt", "none")).Get("code"))
}

func TestConnectedApps(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	user, other, app, own := s.NewUser(t), s.NewUser(t), webApp(t, s), passwordApp(t, s)
	assert.Empty(t, user.Get(t, s.Auth+"/user-connected-apps").Expect(t, 200).List("apps"))
	user.Connect(t, app, "scope", "email")
	tokens, others := user.Connect(t, app, "scope", offline), other.Connect(t, app)
	s.PasswordGrant(t, own, user.Email, stack.Password, "account offline_access").Expect(t, 200)

	apps := user.Get(t, s.Auth+"/user-connected-apps").List("apps")
	require.Len(t, apps, 2)
	assert.Equal(t, []any{own.ID, app.ID}, []any{apps[0]["client_id"], apps[1]["client_id"]})
	assert.Len(t, apps[1]["scopes"], 4)

	user.Delete(t, s.Auth+"/user-connected-apps/"+app.ID).Expect(t, 200)
	assert.False(t, s.Live(t, tokens.Text("access_token")))
	s.Refresh(t, app, tokens.Text("refresh_token")).ExpectError(t, 400, "invalid_grant")
	assert.Equal(t, "consent_required", user.Authorize(t, s.AuthorizeURL(app, "prompt", "none")).Get("error"))
	assert.True(t, s.Live(t, others.Text("access_token")))
	for _, id := range []string{app.ID, "latchkey", "%00"} {
		user.Delete(t, s.Auth+"/user-connected-apps/"+id).Expect(t, 404)
	}
}
