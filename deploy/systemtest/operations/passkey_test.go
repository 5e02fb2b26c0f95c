package operations_test

import (
	"encoding/json"
	"net/http"
	"testing"

	"github.com/descope/virtualwebauthn"
	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/stack"
)

// passkey is a software passkey that can be saved as JSON.
type passkey struct {
	UserHandle []byte
	Credential virtualwebauthn.Credential
}

func addPasskey(t *testing.T, s *stack.Stack, user *stack.User) passkey {
	t.Helper()
	asked := user.Post(t, s.API+"/user-passkey-options", user.Confirmation(t))
	options := ceremonyOptions(t, asked, virtualwebauthn.ParseAttestationOptions)
	key := passkey{[]byte(options.UserID), stack.NewCredential()}
	created := virtualwebauthn.CreateAttestationResponse(site(s), key.device(), key.Credential, options)
	user.Post(t, s.API+"/user-passkeys", JSON{"name": "Laptop", "credential": json.RawMessage(created)}).Expect(t, http.StatusOK)
	return key
}

func (p passkey) logIn(t *testing.T, s *stack.Stack) {
	t.Helper()
	options := ceremonyOptions(t, s.Visitor().Post(t, s.Auth+"/login-passkey-options", JSON{}), virtualwebauthn.ParseAssertionOptions)
	signed := virtualwebauthn.CreateAssertionResponse(site(s), p.device(), p.Credential, options)
	s.Visitor().Post(t, s.Auth+"/login-passkey", JSON{"credential": json.RawMessage(signed)}).Expect(t, http.StatusOK)
}

func (p passkey) device() virtualwebauthn.Authenticator {
	return virtualwebauthn.NewAuthenticatorWithOptions(virtualwebauthn.AuthenticatorOptions{UserHandle: p.UserHandle})
}

func site(s *stack.Stack) virtualwebauthn.RelyingParty {
	return virtualwebauthn.RelyingParty{ID: "localhost", Origin: s.Auth}
}

func ceremonyOptions[Options any](t *testing.T, asked stack.Answer, parse func(string) (*Options, error)) Options {
	t.Helper()
	text, err := json.Marshal(asked.Expect(t, http.StatusOK).JSON["options"])
	require.NoError(t, err)
	options, err := parse(string(text))
	require.NoError(t, err)
	return *options
}
