package oauth_test

import (
	"testing"
	"time"

	"github.com/coreos/go-oidc/v3/oidc"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/oauth2"
	"golang.org/x/oauth2/clientcredentials"

	"latchkey/deploy/testkit/stack"
)

func TestGoOIDCCodeFlow(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	user, ctx := s.NewUser(t), through(t, s.Visitor())
	user.Post(t, s.API+"/user-change-avatar", stack.Multipart{"avatar": stack.Photo(30, 30)}).Expect(t, 200)
	provider, err := oidc.NewProvider(ctx, s.Auth)
	require.NoError(t, err)

	for _, flags := range [][]string{{}, {"--public"}, {"--signing-algorithm", "ES256"}, {"--jwt-access-tokens"}} {
		app := webApp(t, s, flags...)
		config := oauth2.Config{
			ClientID: app.ID, ClientSecret: app.Secret, Endpoint: provider.Endpoint(), RedirectURL: stack.Callback,
			Scopes: []string{oidc.ScopeOpenID, "profile", "email", oidc.ScopeOfflineAccess},
		}
		verifier := oauth2.GenerateVerifier()
		answer := user.Authorize(t, config.AuthCodeURL("s", oauth2.S256ChallengeOption(verifier), oidc.Nonce("n"), oauth2.AccessTypeOffline))
		assert.Equal(t, "s", answer.Get("state"))
		token, err := config.Exchange(ctx, answer.Get("code"), oauth2.VerifierOption(verifier))
		require.NoError(t, err)

		idToken, err := provider.Verifier(&oidc.Config{ClientID: app.ID}).Verify(ctx, token.Extra("id_token").(string))
		require.NoError(t, err)
		require.NoError(t, idToken.VerifyAccessToken(token.AccessToken))
		assert.Equal(t, []string{user.ID, "n"}, []string{idToken.Subject, idToken.Nonce})

		token.Expiry = time.Now().Add(-time.Minute)
		source := config.TokenSource(ctx, token)
		info, err := provider.UserInfo(ctx, source)
		require.NoError(t, err)
		var claims JSON
		require.NoError(t, info.Claims(&claims))
		avatar := user.Get(t, s.API+"/auth").Text("avatar")
		for _, generated := range []string{"preferred_username", "updated_at"} {
			assert.NotEmpty(t, claims[generated], generated)
			delete(claims, generated)
		}
		assert.Equal(t, JSON{"sub": user.ID, "name": user.Name, "picture": avatar, "email": user.Email, "email_verified": true}, claims)

		refreshed, err := source.Token()
		require.NoError(t, err)
		assert.NotEqual(t, token.RefreshToken, refreshed.RefreshToken)
		_, err = provider.Verifier(&oidc.Config{ClientID: app.ID}).Verify(ctx, refreshed.Extra("id_token").(string))
		require.NoError(t, err)
	}
}

func TestOAuth2PasswordAndClientCredentials(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	user, ctx := s.NewUser(t), through(t, s.Visitor())
	endpoint := s.Auth + "/oauth2/token"

	for _, style := range []oauth2.AuthStyle{oauth2.AuthStyleInHeader, oauth2.AuthStyleInParams} {
		for _, app := range []stack.Client{passwordApp(t, s), passwordApp(t, s, "--public")} {
			config := oauth2.Config{ClientID: app.ID, ClientSecret: app.Secret, Endpoint: oauth2.Endpoint{TokenURL: endpoint, AuthStyle: style}}
			token, err := config.PasswordCredentialsToken(ctx, user.Email, stack.Password)
			require.NoError(t, err)
			assert.EqualValues(t, 3600, token.ExpiresIn)
			token.Expiry = time.Now().Add(-time.Minute)
			refreshed, err := config.TokenSource(ctx, token).Token()
			require.NoError(t, err)
			s.Bearer(refreshed.AccessToken).Post(t, s.API+"/user-change-name", JSON{"name": "By token"}).Expect(t, 200)
		}

		job := s.NewClient(t, "--scope", "reports:read", "--scope", "reports:write")
		config := clientcredentials.Config{ClientID: job.ID, ClientSecret: job.Secret, TokenURL: endpoint, AuthStyle: style, Scopes: []string{"reports:read"}}
		token, err := config.Token(ctx)
		require.NoError(t, err)
		assert.Empty(t, token.RefreshToken)
		described := s.OAuth(t, job, "introspect", "token", token.AccessToken)
		assert.Equal(t, []any{true, "reports:read", nil}, []any{described.JSON["active"], described.JSON["scope"], described.JSON["sub"]})
		assert.False(t, s.Live(t, token.AccessToken))
	}
}
