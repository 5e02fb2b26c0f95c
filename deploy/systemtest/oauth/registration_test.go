package oauth_test

import (
	"maps"
	"net/http"
	"net/http/httptest"
	"testing"

	"github.com/stretchr/testify/assert"

	"latchkey/deploy/testkit/stack"
	"latchkey/pkg/secret"
)

func credentials(answer stack.Answer) stack.Client {
	return stack.Client{ID: answer.Text("client_id"), Secret: answer.Text("client_secret")}
}

var minimal = JSON{"client_name": "Mine", "redirect_uris": []string{stack.Callback}}

func with(metadata JSON) JSON {
	merged := maps.Clone(minimal)
	maps.Copy(merged, metadata)
	return merged
}

func TestRegistrationModes(t *testing.T) {
	t.Parallel()
	token := secret.Random()
	for _, c := range []struct {
		mode, token        string
		anonymous, bearing int
	}{{"", "", 401, 401}, {"", token, 401, 201}, {"off", token, 403, 403}, {"open", "", 201, 201}} {
		s := stack.Start(t, "DYNAMIC_REGISTRATION="+c.mode, "DYNAMIC_REGISTRATION_TOKEN="+c.token)
		s.Visitor().Post(t, s.Auth+"/oauth2/register", minimal).Expect(t, c.anonymous)
		s.Bearer(token).Post(t, s.Auth+"/oauth2/register", minimal).Expect(t, c.bearing)
		assert.Equal(t, c.bearing == 201, s.Visitor().Get(t, s.Auth+"/.well-known/openid-configuration").Text("registration_endpoint") != "")
	}
}

func TestDynamicRegistration(t *testing.T) {
	t.Parallel()
	s := stack.Start(t, "DYNAMIC_REGISTRATION=open", "THROTTLE_PER_IP=3")
	user, endpoint := s.NewUser(t), s.Auth+"/oauth2/register"
	bait := httptest.NewServer(http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) { t.Errorf("the server fetched %s", r.URL) }))
	defer bait.Close()

	created := s.Visitor().Post(t, endpoint, JSON{
		"redirect_uris": []string{stack.Callback}, "grant_types": []string{"authorization_code", "refresh_token", "implicit", "password"},
		"response_types": []string{"code", "token"}, "scope": "openid email roles", "application_type": "native", "contacts": nil,
		"logo_uri": bait.URL, "jwks_uri": bait.URL, "sector_identifier_uri": bait.URL, "request_uris": []string{bait.URL},
	}).Expect(t, 201)
	app, manager, address := credentials(created), s.Bearer(created.Text("registration_access_token")), created.Text("registration_client_uri")
	assert.Equal(t, []any{"openid email", []any{"authorization_code", "refresh_token"}}, []any{created.JSON["scope"], created.JSON["grant_types"]})
	user.Get(t, s.AuthorizeURL(app, "request_uri", bait.URL)).Expect(t, 400)
	request := begin(t, user.Caller, s.AuthorizeURL(app, "scope", "openid"))
	assert.Equal(t, false, details(t, s, user.Caller, request).JSON["app"].(JSON)["verified"])
	tokens := user.Connect(t, app, "scope", "openid")

	assert.Empty(t, manager.Get(t, address).Expect(t, 200).Text("client_secret"))
	another := s.Visitor().Post(t, endpoint, minimal).Expect(t, 201)
	for _, stranger := range []*stack.Caller{s.Visitor(), user.Caller, s.Bearer(another.Text("registration_access_token"))} {
		for _, method := range []string{"GET", "PUT", "DELETE"} {
			stranger.Do(t, method, address, with(JSON{"client_id": app.ID})).ExpectError(t, 401, "invalid_token")
		}
	}
	s.Visitor().Delete(t, endpoint+"/"+webApp(t, s).ID).Expect(t, 401)

	manager.Put(t, address, minimal).ExpectError(t, 400, "invalid_client_metadata")
	manager.Put(t, address, with(JSON{"client_id": app.ID, "client_secret": "my choice"})).ExpectError(t, 400, "invalid_client_metadata")
	manager.Put(t, address, JSON{"client_id": app.ID, "redirect_uris": []string{stack.Callback + "2"}}).Expect(t, 200)
	user.Post(t, s.Auth+"/consent", JSON{"request": request, "allow": true}).ExpectInvalid(t, "request")
	assert.True(t, active(t, s, app, tokens.Text("access_token")))

	manager.Delete(t, address).Expect(t, 204)
	manager.Get(t, address).Expect(t, 401)
	s.Bearer(tokens.Text("access_token")).Get(t, s.Auth+"/oauth2/userinfo").Expect(t, 401)

	flooder := s.Visitor()
	answers := stack.Race(6, func(int) stack.Answer { return flooder.Post(t, endpoint, minimal) })
	assert.Equal(t, map[int]int{201: 3, 429: 3}, answers.Statuses())
}

func TestSelfRegistrationGainsNoPrivilege(t *testing.T) {
	t.Parallel()
	s := stack.Start(t, "DYNAMIC_REGISTRATION=open")
	s.Run(t, "scope", "create", "notes:read", "--description", "Read your notes")
	s.NewResource(t, notesAPI)
	user := s.NewUser(t)

	for _, endpoint := range []string{s.Auth + "/oauth2/register", s.Auth + "/user-apps"} {
		refused := []JSON{
			{"grant_types": []string{"password"}},
			{"grant_types": []string{"implicit"}},
			{"redirect_uris": []string{}},
			{"grant_types": []string{"client_credentials"}, "token_endpoint_auth_method": "none"},
			{"token_endpoint_auth_method": "client_secret_jwt"},
			{"id_token_signed_response_alg": "none"},
			{"token_endpoint_auth_method": "private_key_jwt", "jwks_uri": s.Auth + "/.well-known/jwks.json"},
			{"client_name": "two\nlines"},
			{"redirect_uris": stack.Callback},
		}
		for _, uri := range []string{
			"javascript:alert(1)", "JavaScript://x/%0aalert(1)", "data:text/html,x", "file:///etc/passwd", "http://app.example.com/cb", "/relative",
			"https://app.example.com/cb#x", "https://*.example.com/cb", "https://good.example@evil.example/", "https:///cb", "localhost:3000/cb",
			"https://app.example.com/a b", "https://аpp.example.com/cb",
		} {
			refused = append(refused, JSON{"redirect_uris": []string{uri}}, JSON{"post_logout_redirect_uris": []string{uri}})
		}
		for _, metadata := range refused {
			assert.Contains(t, []int{400, 422}, user.Post(t, endpoint, with(metadata)).Status, metadata)
		}

		app := credentials(user.Post(t, endpoint, with(JSON{
			"first_party": true, "pkce_exempt": true, "resource": s.API, "origin": "command", "client_id": "resourceapi",
			"grant_types": []string{"authorization_code", "client_credentials"}, "scope": "profile notes:read",
		})))
		assert.Equal(t, 1, s.Count(t, "clients WHERE id = ? AND NOT first_party AND NOT pkce_exempt AND resource IS NULL", app.ID))
		assert.False(t, active(t, s, app, user.Token))
		assert.Contains(t, user.Get(t, s.AuthorizeURL(app, "scope", "account")).Expect(t, 400).Body, "invalid_scope")
		s.OAuth(t, app, "token", "grant_type", "client_credentials", "scope", "notes:read").ExpectError(t, 400, "invalid_scope")
		s.OAuth(t, app, "token", "grant_type", "client_credentials", "resource", notesAPI).ExpectError(t, 400, "invalid_target")
		assert.Equal(t, "notes:read", user.Connect(t, app, "scope", "notes:read", "resource", notesAPI).Text("scope"))
	}
	user.Post(t, s.Auth+"/user-apps", with(JSON{"scope": "account"})).ExpectInvalid(t, "scope")
	assert.Equal(t, "email", s.Visitor().Post(t, s.Auth+"/oauth2/register", with(JSON{"scope": "account email"})).Text("scope"))

	s.Run(t, "scope", "delete", "notes:read")
	assert.Zero(t, s.Count(t, "clients WHERE scopes LIKE '%notes%'"))
	assert.NotContains(t, s.Run(t, "scope", "list"), "notes")
}
