// Package oauth_test runs the OAuth and OpenID Connect endpoints of the built services.
package oauth_test

import (
	"context"
	"encoding/base64"
	"encoding/json"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"golang.org/x/oauth2"

	"latchkey/deploy/testkit/stack"
)

func TestMain(m *testing.M) { stack.Main(m) }

type JSON = stack.JSON

const offline = "openid profile email offline_access"

func webApp(t *testing.T, s *stack.Stack, flags ...string) stack.Client {
	t.Helper()
	return s.NewClient(t, append(flags, "--redirect-uri", stack.Callback)...)
}

func passwordApp(t *testing.T, s *stack.Stack, flags ...string) stack.Client {
	t.Helper()
	return s.NewClient(t, append(flags, "--first-party", "--grant", "password", "--grant", "refresh_token")...)
}

// through makes x/oauth2 and go-oidc send their requests as caller.
func through(t *testing.T, caller *stack.Caller) context.Context {
	return context.WithValue(t.Context(), oauth2.HTTPClient, caller.HTTP)
}

func active(t *testing.T, s *stack.Stack, asker stack.Client, token string) bool {
	t.Helper()
	return s.OAuth(t, asker, "introspect", "token", token).Expect(t, 200).JSON["active"].(bool)
}

// jwtPart decodes the header (0) or the claims (1) without verifying them.
func jwtPart(t *testing.T, token string, index int) (part JSON) {
	t.Helper()
	parts := strings.Split(token, ".")
	require.Len(t, parts, 3)
	decoded, err := base64.RawURLEncoding.DecodeString(parts[index])
	require.NoError(t, err)
	require.NoError(t, json.Unmarshal(decoded, &part))
	return part
}

func idClaims(t *testing.T, tokens stack.Answer) JSON {
	t.Helper()
	return jwtPart(t, tokens.Text("id_token"), 1)
}
