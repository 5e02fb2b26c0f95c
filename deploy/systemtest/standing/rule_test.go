package standing_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"latchkey/deploy/testkit/stack"
)

func TestOfflineAccessThatIsTakenAwayEndsWithTheSession(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	app, user := webApp(t, s), s.NewUser(t)
	other := user.Elsewhere(t)
	here, there := user.Connect(t, app, "scope", "openid offline_access"), other.Connect(t, app, "scope", "openid offline_access")
	code := user.Authorize(t, s.AuthorizeURL(app, "scope", "openid offline_access")).Get("code")
	other.Post(t, s.Auth+"/logout", nil).Expect(t, 200)

	s.Run(t, "client", "update", app.ID, "--scope", "openid")
	s.Refresh(t, app, there.Text("refresh_token")).ExpectError(t, 400, "invalid_grant")
	kept := []stack.Answer{s.Refresh(t, app, here.Text("refresh_token")).Expect(t, 200), s.Redeem(t, app, code).Expect(t, 200)}
	user.Post(t, s.Auth+"/logout", nil).Expect(t, 200)
	for _, tokens := range kept {
		assert.Equal(t, "openid", tokens.Text("scope"))
		assert.False(t, active(t, s, app, tokens.Text("access_token")))
		s.Refresh(t, app, tokens.Text("refresh_token")).ExpectError(t, 400, "invalid_grant")
	}
}

func TestTokensEndWithTheScopeOrGrantTypeThatGaveThem(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	app := webApp(t, s, "--first-party", "--grant", "authorization_code,refresh_token,password,client_credentials")
	user := s.NewUser(t)
	byCode, own := user.Connect(t, app), ownToken(t, s, app).Expect(t, 200)
	byPassword := s.PasswordGrant(t, app, user.Email, stack.Password, "openid").Expect(t, 200)

	s.Run(t, "client", "update", app.ID, "--grant", "authorization_code,refresh_token")
	assert.False(t, active(t, s, app, own.Text("access_token")))
	s.Refresh(t, app, byPassword.Text("refresh_token")).ExpectError(t, 400, "invalid_grant")
	assert.True(t, active(t, s, app, byCode.Text("access_token")))

	s.Run(t, "client", "update", app.ID, "--scope", "openid profile")
	assert.False(t, active(t, s, app, byCode.Text("access_token")))
	assert.Equal(t, "openid profile", s.Refresh(t, app, byCode.Text("refresh_token")).Expect(t, 200).Text("scope"))
}

func TestADisabledUsersAppsAreSuspended(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	admin, owner, user := s.NewAdmin(t), s.NewUser(t), s.NewUser(t)
	app := s.NewClient(t, "--redirect-uri", stack.Callback, "--grant", "authorization_code,refresh_token,client_credentials")
	s.Exec(t, "UPDATE clients SET origin = 'developer', owner_id = ? WHERE id = ?", owner.ID, app.ID)
	tokens := user.Connect(t, app)
	ownToken(t, s, app).Expect(t, 200)

	admin.Post(t, s.API+"/admin-users/"+owner.ID+"/disable", nil).Expect(t, 200)
	ownToken(t, s, app).ExpectError(t, 401, "invalid_client")
	s.Refresh(t, app, tokens.Text("refresh_token")).ExpectError(t, 401, "invalid_client")
	s.OAuth(t, app, "introspect", "token", tokens.Text("access_token")).ExpectError(t, 401, "invalid_client")
	s.Bearer(tokens.Text("access_token")).Get(t, s.Auth+"/oauth2/userinfo").Expect(t, 401)
	user.Get(t, s.AuthorizeURL(app)).Expect(t, 400)

	admin.Post(t, s.API+"/admin-users/"+owner.ID+"/enable", nil).Expect(t, 200)
	assert.True(t, active(t, s, app, ownToken(t, s, app).Expect(t, 200).Text("access_token")))
	s.Refresh(t, app, tokens.Text("refresh_token")).Expect(t, 200)
	assert.NotEmpty(t, user.Get(t, s.AuthorizeURL(app)).Location(t).Query().Get("code"), "the consent has been kept")
}

func TestAnAPIsRuleHoldsForEveryWayToItsTokens(t *testing.T) {
	t.Parallel()
	const gatewayURL, toolsURL = "https://gateway.example.com", "https://tools.example.com"
	s := stack.Start(t)
	app := webApp(t, s, "--first-party", "--grant", "authorization_code,refresh_token,password")
	gateway, tools := s.NewResource(t, gatewayURL), s.NewResource(t, toolsURL)
	s.Run(t, "resource", "update", gateway.ID, "--exchange-to", toolsURL)
	member, stranger := s.NewUser(t), s.NewUser(t)
	join(t, s, member, "staff")
	exchange := func(user *stack.User) stack.Answer {
		return s.OAuth(t, gateway, "token", "grant_type", "urn:ietf:params:oauth:grant-type:token-exchange",
			"subject_token", user.Connect(t, app, "resource", gatewayURL).Text("access_token"),
			"subject_token_type", "urn:ietf:params:oauth:token-type:access_token")
	}
	earlier := []stack.Answer{stranger.Connect(t, app, "resource", toolsURL), exchange(stranger).Expect(t, 200)}

	s.Run(t, "client", "update", tools.ID, "--allow-group", "staff")
	for _, tokens := range earlier {
		assert.False(t, active(t, s, tools, tokens.Text("access_token")))
	}
	exchange(stranger).ExpectError(t, 400, "invalid_target")
	s.OAuth(t, app, "token", "grant_type", "password", "username", stranger.Email, "password", stack.Password, "resource", toolsURL).
		ExpectError(t, 400, "invalid_grant")
	assert.Equal(t, "access_denied", stranger.Get(t, s.AuthorizeURL(app, "resource", toolsURL, "prompt", "none")).Location(t).Query().Get("error"))

	held := []stack.Answer{member.Connect(t, app, "resource", toolsURL), exchange(member).Expect(t, 200)}
	s.Run(t, "resource", "update", tools.ID, "--allow-group", "staff", "--allow-group", "board")
	for _, tokens := range held {
		assert.True(t, active(t, s, tools, tokens.Text("access_token")))
	}
	s.Run(t, "resource", "update", tools.ID, "--require-mfa")
	for _, tokens := range held {
		assert.False(t, active(t, s, tools, tokens.Text("access_token")))
	}
	exchange(member).ExpectError(t, 400, "invalid_target")
	assert.Equal(t, "interaction_required", member.Get(t, s.AuthorizeURL(app, "resource", toolsURL, "prompt", "none")).Location(t).Query().Get("error"))
}
