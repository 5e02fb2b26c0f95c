package oauth_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/stack"
)

func TestTokenErrors(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	job, app := s.NewClient(t, "--scope", "reports"), passwordApp(t, s)
	const own = "client_credentials"
	for _, c := range []struct {
		client     stack.Client
		parameters []string
		status     int
		code       string
	}{
		{stack.Client{}, []string{"grant_type", own}, 401, "invalid_client"},
		{stack.Client{ID: "nobody", Secret: job.Secret}, []string{"grant_type", own}, 401, "invalid_client"},
		{stack.Client{ID: job.ID}, []string{"grant_type", own}, 401, "invalid_client"},
		{stack.Client{ID: job.ID, Secret: app.Secret}, []string{"grant_type", own}, 401, "invalid_client"},
		{job, nil, 400, "invalid_request"},
		{job, []string{"grant_type", own, "grant_type", own}, 400, "invalid_request"},
		{job, []string{"grant_type", own, "scope", "\x00"}, 400, "invalid_request"},
		{job, []string{"grant_type", "implicit"}, 400, "unsupported_grant_type"},
		{job, []string{"grant_type", "CLIENT_CREDENTIALS"}, 400, "unsupported_grant_type"},
		{stack.Client{ID: "latchkey"}, []string{"grant_type", "login"}, 400, "unsupported_grant_type"},
		{stack.Client{ID: "latchkey"}, []string{"grant_type", "password", "username", "a@b.c", "password", "x"}, 400, "unauthorized_client"},
		{job, []string{"grant_type", "password", "username", "a@b.c", "password", "x"}, 400, "unauthorized_client"},
		// fosite's default matching would accept these three.
		{job, []string{"grant_type", own, "scope", "reports.all"}, 400, "invalid_scope"},
		{job, []string{"grant_type", own, "scope", "REPORTS"}, 400, "invalid_scope"},
		{job, []string{"grant_type", own, "resource", s.API + "/auth"}, 400, "invalid_target"},
		{job, []string{"grant_type", own, "scope", strings.Repeat("a ", 20000)}, 400, "invalid_scope"},
		{job, []string{"grant_type", own, "resource", "resourceapi"}, 400, "invalid_target"},
		{app, []string{"grant_type", "refresh_token"}, 400, "invalid_request"},
		{app, []string{"grant_type", "refresh_token", "refresh_token", "lk_rt_nothing"}, 400, "invalid_grant"},
		{app, []string{"grant_type", "password", "username", "not an address", "password", "x"}, 400, "invalid_grant"},
		{app, []string{"grant_type", "password", "username", strings.Repeat("a", 70000)}, 413, ""},
	} {
		answer := s.OAuth(t, c.client, "token", c.parameters...).ExpectError(t, c.status, c.code)
		assert.Equal(t, c.status == 401, strings.HasPrefix(answer.Header.Get("WWW-Authenticate"), "Basic"))
	}
	s.Visitor().Post(t, s.Auth+"/oauth2/token", JSON{"grant_type": own}).ExpectError(t, 400, "invalid_request")
	assert.Zero(t, s.Count(t, "access_tokens"))

	// Unknown and empty parameters are ignored.
	issued := s.OAuth(t, job, "token", "grant_type", own, "audience", "https://x.example", "scope", "", "colour", "blue").Expect(t, 200)
	assert.Equal(t, "reports", issued.Text("scope"))
	assert.Equal(t, "no-store", issued.Header.Get("Cache-Control"))
}

func TestPasswordGrantSharesTheLoginsChecks(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	user, app, guesser := s.NewUser(t), passwordApp(t, s, "--public"), s.Visitor()
	grant := func(password string) stack.Answer {
		return guesser.Post(t, s.Auth+"/oauth2/token", stack.Form("grant_type", "password", "client_id", app.ID, "username", user.Email, "password", password))
	}
	for range 4 {
		grant("wrong").ExpectError(t, 400, "invalid_grant")
	}
	for range 3 {
		guesser.Login(t, user.Email, "wrong").Expect(t, 401)
	}
	assert.NotEmpty(t, grant(stack.Password).Expect(t, 429).Header.Get("Retry-After"))

	tokens := s.PasswordGrant(t, app, user.Email, stack.Password, "openid").Expect(t, 200)
	assert.Equal(t, []any{"pwd"}, idClaims(t, tokens)["amr"])
	assert.Equal(t, user.ID, idClaims(t, s.Refresh(t, app, tokens.Text("refresh_token")).Expect(t, 200))["sub"])

	once := s.NewClient(t, "--first-party", "--grant", "password")
	tokens = s.PasswordGrant(t, once, user.Email, stack.Password, "account offline_access").Expect(t, 200)
	assert.Equal(t, []string{"account", ""}, []string{tokens.Text("scope"), tokens.Text("refresh_token")})

	user.Post(t, s.API+"/user-transfer-account", JSON{"email": stack.NewAddress(), "password": stack.Password}).Expect(t, 200)
	refused := s.PasswordGrant(t, app, user.Email, stack.Password, "").ExpectError(t, 400, "invalid_grant")
	assert.Equal(t, "email_not_verified", refused.Text("status"))

	for _, flags := range [][]string{{"--grant", "password"}, {"--scope", "account"}} {
		output, err := s.Command("authserver", append([]string{"client", "create", "--name", "Third party"}, flags...)...).CombinedOutput()
		require.Error(t, err)
		assert.Contains(t, string(output), "first-party")
	}
}

func TestScopesAtTheResourceAPI(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	user, app := s.NewAdmin(t), webApp(t, s)
	reader := s.Bearer(user.Connect(t, app, "scope", "profile email").Text("access_token"))
	assert.Equal(t, user.ID, reader.Get(t, s.API+"/auth").Expect(t, 200).Text("id"))
	reader.Post(t, s.API+"/user-change-name", JSON{"name": "App"}).Expect(t, 403)
	reader.Get(t, s.API+"/admin-backpanel").Expect(t, 403)
	reader.Post(t, s.Auth+"/logout", nil).Expect(t, 403)
	reader.Get(t, s.Auth+"/oauth2/userinfo").Expect(t, 403)
	s.Bearer(user.Connect(t, app, "scope", "openid profile").Text("access_token")).Get(t, s.API+"/auth").Expect(t, 403)

	// A token without a user is nobody, whatever its scopes.
	job := s.NewClient(t, "--first-party", "--scope", "account")
	own := s.OAuth(t, job, "token", "grant_type", "client_credentials", "scope", "account", "resource", s.API).Expect(t, 200)
	assert.False(t, s.Live(t, own.Text("access_token")))
	s.Bearer(own.Text("access_token")).Get(t, s.Auth+"/user-apps").Expect(t, 401)

	challenge := s.Visitor().Get(t, s.API+"/auth").Expect(t, 401).Header.Get("WWW-Authenticate")
	metadata := s.API + "/.well-known/oauth-protected-resource"
	assert.Equal(t, `Bearer resource_metadata="`+metadata+`", scope="profile email"`, challenge)
	document := s.Visitor().Get(t, metadata).Expect(t, 200).JSON
	assert.Equal(t, []any{s.API, []any{s.Auth}}, []any{document["resource"], document["authorization_servers"]})
}

// authserver remembers such a client between requests, and another process makes each change here.
func TestClientCredentialsFollowEveryChangeOfTheClient(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	job := s.NewClient(t, "--scope", "email")
	ask := func(client stack.Client, scope string) stack.Answer {
		return s.OAuth(t, client, "token", "grant_type", "client_credentials", "scope", scope)
	}
	// Nobody is refused for a change that leaves them their rights.
	answers := stack.Race(40, func(i int) stack.Answer {
		if i%4 == 0 {
			s.Exec(t, "UPDATE clients SET name = name || '.' WHERE id = ?", job.ID)
		}
		return ask(job, "email")
	})
	assert.Equal(t, map[int]int{200: 40}, answers.Statuses())
	assert.Equal(t, 40, s.Count(t, "access_tokens WHERE scopes = 'email'"))
	ask(stack.Client{ID: job.ID, Secret: "wrong"}, "email").ExpectError(t, 401, "invalid_client")

	s.Exec(t, "UPDATE clients SET scopes = 'profile' WHERE id = ?", job.ID)
	ask(job, "email").ExpectError(t, 400, "invalid_scope")
	assert.Equal(t, "profile", ask(job, "profile").Expect(t, 200).Text("scope"))

	rotated := s.RotateSecret(t, job)
	ask(job, "profile").ExpectError(t, 401, "invalid_client")
	ask(rotated, "profile").Expect(t, 200)
	assert.Equal(t, 2, s.Count(t, "access_tokens"), "no refused request has stored one, and the lost scope has taken its own")

	s.Exec(t, "UPDATE clients SET grant_types = 'refresh_token' WHERE id = ?", job.ID)
	ask(rotated, "profile").ExpectError(t, 400, "unauthorized_client")
	assert.Zero(t, s.Count(t, "access_tokens"))
	s.Run(t, "client", "delete", job.ID)
	ask(rotated, "profile").ExpectError(t, 401, "invalid_client")
}
