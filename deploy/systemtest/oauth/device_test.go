package oauth_test

import (
	"strings"
	"testing"

	"github.com/coreos/go-oidc/v3/oidc"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/oauth2"

	"latchkey/deploy/testkit/stack"
)

func deviceApp(t *testing.T, s *stack.Stack) stack.Client {
	return s.NewClient(t, "--public", "--grant", "device_code", "--grant", "refresh_token")
}

func TestDeviceFlowWithOAuth2(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	user, app, ctx := s.NewUser(t), deviceApp(t, s), through(t, s.Visitor())
	provider, err := oidc.NewProvider(ctx, s.Auth)
	require.NoError(t, err)
	config := oauth2.Config{ClientID: app.ID, Endpoint: provider.Endpoint(), Scopes: strings.Fields(offline)}
	codes, err := config.DeviceAuth(ctx)
	require.NoError(t, err)
	assert.Regexp(t, `^[B-Z]{4}-[B-Z]{4}$`, codes.UserCode)
	assert.Equal(t, s.Auth+"/device?user_code="+codes.UserCode, codes.VerificationURIComplete)

	typed := " " + strings.ToLower(strings.ReplaceAll(codes.UserCode, "-", " "))
	assert.Len(t, user.Post(t, s.Auth+"/device-details", JSON{"user_code": typed}).Expect(t, 200).List("scopes"), 4)
	user.Post(t, s.Auth+"/device", JSON{"user_code": typed, "allow": true}).Expect(t, 200)
	codes.Interval = 1
	token, err := config.DeviceAccessToken(ctx, codes)
	require.NoError(t, err)
	idToken, err := provider.Verifier(&oidc.Config{ClientID: app.ID}).Verify(ctx, token.Extra("id_token").(string))
	require.NoError(t, err)
	assert.Equal(t, user.ID, idToken.Subject)

	user.Post(t, s.Auth+"/logout", nil).Expect(t, 200)
	assert.True(t, s.Live(t, s.Refresh(t, app, token.RefreshToken).Expect(t, 200).Text("access_token")))
}

func TestDeviceOutcomes(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	user, app := s.NewUser(t), deviceApp(t, s)
	begin := func() stack.Answer { return s.OAuth(t, app, "device").Expect(t, 200) }
	poll := func(client stack.Client, codes stack.Answer) stack.Answer {
		return s.OAuth(t, client, "token", "grant_type", "urn:ietf:params:oauth:grant-type:device_code", "device_code", codes.Text("device_code"))
	}
	decide := func(codes stack.Answer, allow bool) stack.Answer {
		return s.Bearer(user.Token).Post(t, s.Auth+"/device", JSON{"user_code": codes.Text("user_code"), "allow": allow})
	}
	s.OAuth(t, webApp(t, s), "device").ExpectError(t, 400, "unauthorized_client")
	s.OAuth(t, app, "device", "scope", "account").ExpectError(t, 400, "invalid_scope")

	codes := begin()
	poll(app, codes).ExpectError(t, 400, "authorization_pending")
	s.Exec(t, "UPDATE device_codes SET polled_at = now() + interval '1 minute'")
	poll(app, codes).ExpectError(t, 400, "slow_down")
	s.Exec(t, "UPDATE device_codes SET polled_at = now() - interval '5 seconds'")
	poll(app, codes).ExpectError(t, 400, "authorization_pending")

	assert.Equal(t, map[int]int{200: 1, 422: 5}, stack.Race(6, func(int) stack.Answer { return decide(codes, true) }).Statuses())
	poll(deviceApp(t, s), codes).ExpectError(t, 400, "invalid_grant")
	polls := stack.Race(8, func(int) stack.Answer { return poll(app, codes) })
	assert.Equal(t, map[int]int{200: 1, 400: 7}, polls.Statuses())
	for _, answer := range polls {
		assert.Equal(t, answer.Status == 200, s.Live(t, answer.Text("access_token")))
	}

	codes = begin()
	decide(codes, false).Expect(t, 200)
	decide(codes, true).ExpectInvalid(t, "user_code")
	poll(app, codes).ExpectError(t, 400, "access_denied")

	codes = begin()
	s.Exec(t, "UPDATE device_codes SET expires_at = now()")
	decide(codes, true).ExpectInvalid(t, "user_code")
	poll(app, codes).ExpectError(t, 400, "expired_token")

	// A code of the guesser's own does not buy more guesses.
	codes = begin()
	for range 5 {
		user.Post(t, s.Auth+"/device-details", JSON{"user_code": codes.Text("user_code")}).Expect(t, 200)
		user.Post(t, s.Auth+"/device-details", JSON{"user_code": "AAAA-AAAA"}).ExpectInvalid(t, "user_code")
	}
	user.Post(t, s.Auth+"/device", JSON{"user_code": codes.Text("user_code"), "allow": true}).Expect(t, 429)

	// An approval that the device has not collected ends with the session.
	decide(codes, true).Expect(t, 200)
	user.Post(t, s.Auth+"/logout", nil).Expect(t, 200)
	poll(app, codes).ExpectError(t, 400, "invalid_grant")
}
