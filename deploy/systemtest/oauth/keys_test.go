package oauth_test

import (
	"strings"
	"testing"
	"time"

	"github.com/coreos/go-oidc/v3/oidc"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/stack"
	"latchkey/pkg/secret"
)

func keyIDs(t *testing.T, s *stack.Stack) (ids []any) {
	t.Helper()
	for _, key := range s.Visitor().Get(t, s.Auth+"/.well-known/jwks.json").Expect(t, 200).List("keys") {
		assert.NotContains(t, key, "d")
		ids = append(ids, key["kid"])
	}
	return ids
}

func TestKeyRotation(t *testing.T) {
	t.Parallel()
	s := stack.Start(t, "CLEANUP_INTERVAL=200ms")
	user, app := s.NewUser(t), webApp(t, s)
	sign := func() (token string, kid any) {
		token = user.Connect(t, app).Text("id_token")
		return token, jwtPart(t, token, 0)["kid"]
	}
	verifies := func(token string) bool {
		ctx := through(t, s.Visitor())
		_, err := oidc.NewRemoteKeySet(ctx, s.Auth+"/.well-known/jwks.json").VerifySignature(ctx, token)
		return err == nil
	}
	assert.Empty(t, s.TablesWith(t, `"kty"`), "keys are encrypted")
	oldest, oldestKey := sign()

	seen := []any{oldestKey}
	for _, rotate := range []func(){
		func() { s.Run(t, "keys", "rotate") },
		func() {
			// The next key's day comes.
			s.Exec(t, "UPDATE signing_keys SET activates_at = now() WHERE activates_at > now() + interval '29 days'")
		},
	} {
		published := keyIDs(t, s)
		rotate()
		token, kid := sign()
		assert.Contains(t, published, kid, "published before use")
		assert.NotContains(t, seen, kid)
		assert.True(t, verifies(token))
		assert.True(t, verifies(oldest))
		seen = append(seen, kid)
	}
	require.Eventually(t, func() bool { return len(keyIDs(t, s)) == 8 }, stack.Patience, 50*time.Millisecond, "a new next key")

	s.Exec(t, "UPDATE signing_keys SET activates_at = activates_at - interval '15 days'")
	require.Eventually(t, func() bool { return len(keyIDs(t, s)) == 4 }, stack.Patience, 50*time.Millisecond, "retired keys go")
	latest, _ := sign()
	assert.False(t, verifies(oldest))
	assert.True(t, verifies(latest))

	// With the secret lost, it refuses to start and names the way out. Nobody is logged out.
	s.Authserver.Stop(t)
	s.Settings["SECRET"] = secret.Random()
	output, err := s.Command("authserver", "serve").CombinedOutput()
	require.Error(t, err)
	assert.Contains(t, string(output), "keys rotate --revoke")
	s.Run(t, "keys", "rotate", "--revoke")
	s.Authserver.Start(t)
	assert.False(t, verifies(latest))
	fresh, _ := sign()
	assert.True(t, verifies(fresh))
}

func TestDiscoveryAdvertisesWhatWorks(t *testing.T) {
	t.Parallel()
	s := stack.Start(t, "DYNAMIC_REGISTRATION=open")
	s.Run(t, "scope", "create", "notes:read", "--description", "Read your notes")
	document := s.Visitor().Get(t, s.Auth+"/.well-known/openid-configuration").Expect(t, 200).JSON
	assert.Equal(t, document, s.Visitor().Get(t, s.Auth+"/.well-known/oauth-authorization-server").JSON)
	assert.Equal(t, []any{"openid", "profile", "email", "groups", "offline_access", "notes:read"}, document["scopes_supported"])
	assert.Equal(t, []any{"code"}, document["response_types_supported"])
	assert.Equal(t, false, document["request_uri_parameter_supported"], "its default is true")

	endpoints := 0
	for name, address := range document {
		if strings.HasSuffix(name, "_endpoint") {
			endpoints++
			assert.NotContains(t, []int{404, 405}, s.Visitor().Post(t, address.(string), nil).Status, name)
		}
	}
	assert.Equal(t, 9, endpoints)
	assert.NotContains(t, document, "client_id_metadata_document_supported")
	app := webApp(t, s)
	for _, grantType := range document["grant_types_supported"].([]any) {
		assert.NotEqual(t, "unsupported_grant_type", s.OAuth(t, app, "token", "grant_type", grantType.(string)).Text("error"))
	}
	for list, parameter := range map[string]string{"prompt_values_supported": "prompt", "response_modes_supported": "response_mode"} {
		for _, value := range document[list].([]any) {
			answer := s.Visitor().Get(t, s.AuthorizeURL(app, parameter, value.(string)))
			assert.NotContains(t, answer.Header.Get("Location")+answer.Body, "invalid_request")
		}
	}
}
