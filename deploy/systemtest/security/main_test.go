// Package security_test runs second factors, sessions, the activity log and administration on the built services.
package security_test

import (
	"encoding/base64"
	"encoding/json"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/stack"
)

func TestMain(m *testing.M) { stack.Main(m) }

const (
	verification = "email-verification"
	reset        = "password-reset"
	undoChange   = "email-change-undo"
	undoWayIn    = "way-in-undo"

	otherPassword = "granite willow compass 77"
	unknownID     = "00000000-0000-4000-8000-000000000000"
)

type JSON = stack.JSON

var withPassword = JSON{"password": stack.Password}

// firstStep gives the password of a user who has a second factor, and returns the mfa_token.
func firstStep(t *testing.T, s *stack.Stack, user *stack.User) string {
	t.Helper()
	return s.Visitor().Login(t, user.Email, stack.Password).MFAToken(t)
}

// column returns one member of each object.
func column(list []JSON, name string) (values []any) {
	for _, item := range list {
		values = append(values, item[name])
	}
	return values
}

// history returns the kinds of the user's latest events, the latest first.
func history(t *testing.T, s *stack.Stack, user *stack.User) []any {
	t.Helper()
	return column(user.Get(t, s.API+"/user-activity").Expect(t, 200).List("events"), "kind")
}

func newApp(t *testing.T, s *stack.Stack) stack.Client {
	t.Helper()
	return s.NewClient(t, "--grant", "authorization_code", "--grant", "refresh_token", "--redirect-uri", stack.Callback,
		"--scope", "openid", "--scope", "profile", "--scope", "email", "--scope", "offline_access")
}

// amr returns that claim of the ID token in an answer of the token endpoint.
func amr(t *testing.T, tokens stack.Answer) []string {
	t.Helper()
	payload, err := base64.RawURLEncoding.DecodeString(strings.Split(tokens.Text("id_token"), ".")[1])
	require.NoError(t, err)
	var claims struct{ AMR []string }
	require.NoError(t, json.Unmarshal(payload, &claims))
	return claims.AMR
}
