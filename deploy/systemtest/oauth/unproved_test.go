package oauth_test

import (
	"net/url"
	"testing"

	"github.com/stretchr/testify/assert"

	"latchkey/deploy/testkit/stack"
)

func TestConsentHoldsOnlyAtItsAPI(t *testing.T) {
	t.Parallel()
	const x, y = "https://x.example.com", "https://y.example.com"
	s := stack.Start(t)
	s.NewResource(t, x)
	s.NewResource(t, y)
	user, app := s.NewUser(t), webApp(t, s, "--scope", "openid,read,write")
	silently := func(scope string, apis ...string) string {
		address := s.AuthorizeURL(app, "scope", scope, "prompt", "none") + "&" + url.Values{"resource": apis}.Encode()
		return user.Authorize(t, address).Get("error")
	}
	user.Connect(t, app, "scope", "openid write", "resource", x)
	user.Connect(t, app, "scope", "openid read", "resource", y)
	assert.Empty(t, silently("write", x)+silently("read", y+"/")+silently("openid", x, y))
	for _, refusal := range []string{silently("write", y), silently("read", x), silently("write", x, y), silently("write")} {
		assert.Equal(t, "consent_required", refusal)
	}
}

func TestAnyLocalProgramIsConfirmed(t *testing.T) {
	t.Parallel()
	const development = "http://localhost:5173/cb"
	s := stack.Start(t)
	user := s.NewUser(t)
	app := s.NewClient(t, "--public", "--first-party", "--redirect-uri", "http://127.0.0.1:8400/cb", "--redirect-uri", "com.example.app:/cb",
		"--redirect-uri", development, "--redirect-uri", stack.Callback)
	ask := func(uri, prompt string) string {
		return s.AuthorizeURL(app, "redirect_uri", uri, "scope", "account", "prompt", prompt)
	}

	assert.Equal(t, "consent_required", user.Authorize(t, ask(development, "none")).Get("error"), "nothing to renew yet")
	for _, uri := range []string{"http://127.0.0.1:8400/cb", "http://127.0.0.1:9/cb", "com.example.app:/cb", "http://localhost:9/cb", development} {
		for range 2 {
			request := begin(t, user.Caller, ask(uri, ""))
			assert.Equal(t, "consent", details(t, s, user.Caller, request).Text("step"), uri)
			assert.NotEmpty(t, user.Decide(t, request, true).Location(t).Query().Get("code"))
		}
		assert.Equal(t, uri == development, user.Authorize(t, ask(uri, "none")).Has("code"), uri)
	}
	user.Header.Set("Sec-Fetch-Dest", "iframe")
	assert.True(t, user.Authorize(t, ask("http://127.0.0.1:8400/cb", "none")).Has("code"))
	assert.False(t, user.Authorize(t, ask("http://127.0.0.1:9/cb", "none")).Has("code"))
	assert.True(t, s.NewUser(t).Get(t, ask(stack.Callback, "")).Location(t).Query().Has("code"), "https proves the app")
}

func TestUnverifiedAppsGetALink(t *testing.T) {
	t.Parallel()
	const goodbye = "https://app.example.com/goodbye"
	s := stack.Start(t, "DYNAMIC_REGISTRATION=open")
	author, victim := s.NewUser(t), s.NewUser(t)
	for _, endpoint := range []string{"/user-apps", "/oauth2/register"} {
		app := credentials(author.Post(t, s.Auth+endpoint, with(JSON{"post_logout_redirect_uris": []string{goodbye}})))
		bare := s.Auth + "/oauth2/authorize?client_id=" + app.ID
		logout := s.Auth + "/oauth2/logout?" + stack.Form("client_id", app.ID, "post_logout_redirect_uri", goodbye).Encode()

		for _, browser := range []*stack.Caller{s.Visitor(), victim.Caller} {
			assert.Contains(t, browser.Get(t, bare).Expect(t, 400).Body, `href="`+stack.Callback+`?error=invalid_request`)
			assert.NotContains(t, browser.Get(t, bare+"&response_mode=form_post").Expect(t, 400).Body, "<script")
			assert.Equal(t, "invalid_request", browser.Get(t, bare+"&prompt=none").Location(t).Query().Get("error"))
		}
		browser := author.Elsewhere(t)
		hint := "&id_token_hint=" + browser.Connect(t, app).Text("id_token")
		assert.Equal(t, "invalid_request", browser.Get(t, bare).Location(t).Query().Get("error"), "this user knows the app")
		assert.Equal(t, goodbye, browser.Post(t, s.Auth+"/oauth2/logout", fieldsOf(browser.Get(t, logout+hint))).Location(t).String())

		asked := victim.Elsewhere(t)
		confirmed := asked.Post(t, s.Auth+"/oauth2/logout", fieldsOf(asked.Get(t, logout+hint)))
		for _, answer := range []stack.Answer{s.Visitor().Get(t, logout), s.Visitor().Get(t, logout+hint), confirmed} {
			assert.Contains(t, answer.Expect(t, 200).Body, `href="`+goodbye+`"`)
		}

		s.Exec(t, "UPDATE clients SET vouched = true WHERE id = ?", app.ID)
		s.Visitor().Get(t, bare).Location(t)
		s.Visitor().Get(t, logout).Location(t)
	}
}

func TestSkipConsentGivesNothingElse(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	admin, app := s.NewAdmin(t), webApp(t, s, "--skip-consent")
	assert.True(t, admin.Get(t, s.AuthorizeURL(app)).Location(t).Query().Has("code"))
	assert.Equal(t, "invalid_scope", admin.Authorize(t, s.AuthorizeURL(app, "scope", "account")).Get("error"))
	s.Bearer(admin.Connect(t, app, "scope", "").Text("access_token")).Get(t, s.API+"/admin-backpanel").Expect(t, 403)
}
