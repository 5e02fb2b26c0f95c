package oauth_test

import (
	"maps"
	"net/url"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/stack"
)

// TestBasicOP checks the behaviours that the OpenID Foundation's Basic OP test plan names, with a subtest for each
// module that applies. It is our own reading of them, not that suite.
func TestBasicOP(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	user, app := s.NewUser(t), webApp(t, s)
	first := user.Connect(t, app, "scope", offline)
	userinfo := s.Auth + "/oauth2/userinfo"
	infoFor := func(t *testing.T, parameters ...string) JSON {
		return s.Bearer(user.Connect(t, app, parameters...).Text("access_token")).Get(t, userinfo).Expect(t, 200).JSON
	}
	errorFor := func(t *testing.T, browser *stack.Caller, parameters ...string) string {
		return browser.Get(t, s.AuthorizeURL(app, parameters...)).Location(t).Query().Get("error")
	}

	t.Run("oidcc-server", func(t *testing.T) {
		nonce := strings.Repeat("n", 128)
		claims := idClaims(t, user.Connect(t, app, "nonce", nonce))
		assert.Equal(t, []any{s.Auth, user.ID, app.ID, nonce}, []any{claims["iss"], claims["sub"], claims["aud"], claims["nonce"]})
		assert.InDelta(t, time.Now().Unix(), claims["iat"], 300)
		assert.Greater(t, claims["exp"], claims["iat"])
	})
	t.Run("oidcc-idtoken-signature", func(t *testing.T) {
		header := jwtPart(t, first.Text("id_token"), 0)
		assert.Equal(t, "RS256", header["alg"])
		assert.Contains(t, keyIDs(t, s), header["kid"])
	})
	t.Run("oidcc-response-type-missing", func(t *testing.T) {
		assert.Equal(t, "invalid_request", errorFor(t, user.Caller, "response_type", ""))
	})
	t.Run("oidcc-userinfo-get", func(t *testing.T) { assert.Equal(t, user.ID, infoFor(t)["sub"]) })
	t.Run("oidcc-userinfo-post-header", func(t *testing.T) {
		assert.Equal(t, user.ID, s.Bearer(first.Text("access_token")).Post(t, userinfo, nil).Expect(t, 200).Text("sub"))
	})
	t.Run("oidcc-userinfo-post-body", func(t *testing.T) {
		assert.Equal(t, user.ID, s.Visitor().Post(t, userinfo, stack.Form("access_token", first.Text("access_token"))).Expect(t, 200).Text("sub"))
		s.Visitor().Get(t, userinfo+"?access_token="+first.Text("access_token")).Expect(t, 401)
	})
	t.Run("oidcc-ensure-request-without-nonce-succeeds-for-code-flow", func(t *testing.T) {
		assert.NotContains(t, idClaims(t, user.Connect(t, app)), "nonce")
	})

	released := infoFor(t, "scope", "openid profile")
	assert.Regexp(t, "^user_", released["preferred_username"])
	assert.Positive(t, released["updated_at"])
	profile := JSON{"sub": user.ID, "name": user.Name, "preferred_username": released["preferred_username"], "updated_at": released["updated_at"]}
	everything := JSON{"email": user.Email, "email_verified": true}
	maps.Copy(everything, profile)
	for module, c := range map[string]struct {
		scope  string
		claims JSON
	}{
		"oidcc-scope-profile":        {"openid profile", profile},
		"oidcc-scope-email":          {"openid email", JSON{"sub": user.ID, "email": user.Email, "email_verified": true}},
		"oidcc-scope-address":        {"openid address", JSON{"sub": user.ID}},
		"oidcc-scope-phone":          {"openid phone", JSON{"sub": user.ID}},
		"oidcc-scope-all":            {"openid profile email address phone", everything},
		"oidcc-alternate-happy-flow": {"email profile openid", everything},
	} {
		t.Run(module, func(t *testing.T) { assert.Equal(t, c.claims, infoFor(t, "scope", c.scope)) })
	}
	for module, ignored := range map[string][]string{
		"oidcc-display-page":                                   {"display", "page"},
		"oidcc-display-popup":                                  {"display", "popup"},
		"oidcc-ui-locales":                                     {"ui_locales", "se"},
		"oidcc-claims-locales":                                 {"claims_locales", "se"},
		"oidcc-claims-essential":                               {"claims", `{"userinfo":{"name":{"essential":true}}}`},
		"oidcc-ensure-request-with-acr-values-succeeds":        {"acr_values", "1 2"},
		"oidcc-ensure-request-with-unknown-parameter-succeeds": {"extra", "foobar"},
	} {
		t.Run(module, func(t *testing.T) { assert.Equal(t, everything, infoFor(t, ignored...)) })
	}

	t.Run("oidcc-prompt-none-not-logged-in", func(t *testing.T) {
		assert.Equal(t, "login_required", errorFor(t, s.Visitor(), "prompt", "none"))
	})
	for module, parameters := range map[string][]string{
		"oidcc-prompt-none-logged-in": {"prompt", "none"},
		"oidcc-max-age-10000":         {"max_age", "10000", "prompt", "none"},
		"oidcc-id-token-hint":         {"id_token_hint", first.Text("id_token"), "prompt", "none"},
	} {
		t.Run(module, func(t *testing.T) {
			assert.Equal(t, idClaims(t, first)["auth_time"], idClaims(t, user.Connect(t, app, parameters...))["auth_time"])
		})
	}
	t.Run("id_token_hint of another user", func(t *testing.T) {
		assert.Equal(t, "login_required", errorFor(t, s.NewUser(t).Caller, "id_token_hint", first.Text("id_token"), "prompt", "none"))
	})
	for module, parameters := range map[string][]string{
		"oidcc-prompt-login": {"prompt", "login"}, "oidcc-max-age-1": {"max_age", "1"}, "max_age=0": {"max_age", "0"},
	} {
		t.Run(module, func(t *testing.T) {
			browser := user.Elsewhere(t)
			s.Exec(t, "UPDATE sessions SET created_at = created_at - interval '1 hour' WHERE ip = ?", browser.IP)
			earlier := idClaims(t, browser.Connect(t, app))["auth_time"]
			request := begin(t, browser, s.AuthorizeURL(app, parameters...))
			assert.Equal(t, "login", details(t, s, browser, request).Text("step"))
			browser.Post(t, s.Auth+"/consent", JSON{"request": request, "allow": true}).ExpectInvalid(t, "request")

			browser.Login(t, user.Email, stack.Password).Expect(t, 200)
			code := browser.Decide(t, request, true).Location(t).Query().Get("code")
			assert.Greater(t, idClaims(t, s.Redeem(t, app, code))["auth_time"], earlier)
		})
	}
	t.Run("oidcc-login-hint", func(t *testing.T) {
		browser := s.Visitor()
		assert.Equal(t, user.Email, details(t, s, browser, begin(t, browser, s.AuthorizeURL(app, "login_hint", user.Email))).Text("login_hint"))
	})

	for module, delay := range map[string]string{"oidcc-codereuse": "0", "oidcc-codereuse-30seconds": "2 minutes"} {
		t.Run(module, func(t *testing.T) {
			code := user.Authorize(t, s.AuthorizeURL(app, "scope", offline)).Get("code")
			tokens := s.Redeem(t, app, code).Expect(t, 200)
			s.Exec(t, "UPDATE authorization_codes SET expires_at = expires_at - CAST(? AS interval)", delay)
			s.Redeem(t, app, code).ExpectError(t, 400, "invalid_grant")
			s.Bearer(tokens.Text("access_token")).Get(t, userinfo).Expect(t, 401)
			s.Refresh(t, app, tokens.Text("refresh_token")).ExpectError(t, 400, "invalid_grant")
		})
	}
	t.Run("oidcc-ensure-registered-redirect-uri", func(t *testing.T) {
		user.Get(t, s.AuthorizeURL(app, "redirect_uri", stack.Callback+"/other")).Expect(t, 400)
	})
	t.Run("oidcc-ensure-post-request-succeeds", func(t *testing.T) {
		address, err := url.Parse(s.AuthorizeURL(app))
		require.NoError(t, err)
		s.Redeem(t, app, user.Post(t, s.Auth+address.Path, address.Query()).Location(t).Query().Get("code")).Expect(t, 200)

		// A browser posts from the app's site without our cookies, and has them on the GET that follows.
		crossSite := s.Visitor()
		crossSite.Header.Set("Origin", "https://app.example.com")
		again := crossSite.Post(t, s.Auth+address.Path, address.Query()).Location(t)
		s.Redeem(t, app, user.Authorize(t, s.Auth+again.String()).Get("code")).Expect(t, 200)
	})
	for module, parameters := range map[string][]string{
		"oidcc-unsigned-request-object-supported-correctly-or-rejected-as-unsupported": {"request", "eyJhbGciOiJub25lIn0.e30."},
		"oidcc-request-uri-unsigned-supported-correctly-or-rejected-as-unsupported":    {"request_uri", s.Auth + "/healthz"},
	} {
		t.Run(module, func(t *testing.T) {
			assert.Equal(t, parameters[0]+"_not_supported", errorFor(t, user.Caller, parameters...))
		})
	}
	t.Run("oidcc-ensure-request-object-with-redirect-uri", func(t *testing.T) {
		user.Get(t, s.AuthorizeURL(app, "request", "eyJhbGciOiJub25lIn0.e30.", "redirect_uri", "https://evil.example")).Expect(t, 400)
	})
	for _, module := range []string{"oidcc-server-client-secret-post", "oidcc-ensure-request-with-valid-pkce-succeeds"} {
		t.Run(module, func(t *testing.T) { assert.Equal(t, "Bearer", user.Connect(t, app).Text("token_type")) })
	}
	t.Run("oidcc-refresh-token", func(t *testing.T) {
		s.Refresh(t, webApp(t, s), first.Text("refresh_token")).ExpectError(t, 400, "invalid_grant")
		before, after := idClaims(t, first), idClaims(t, s.Refresh(t, app, first.Text("refresh_token")).Expect(t, 200))
		for _, claim := range []string{"iss", "sub", "aud", "azp", "auth_time"} {
			assert.Equal(t, before[claim], after[claim], claim)
		}
	})
}
