package security_test

import (
	"encoding/json"
	"testing"

	"github.com/descope/virtualwebauthn"
	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/stack"
)

// passkey is a software authenticator with one credential, and the site at which the browser uses it.
type passkey struct {
	id         string
	site       virtualwebauthn.RelyingParty
	device     virtualwebauthn.Authenticator
	credential virtualwebauthn.Credential
}

// newPasskey returns a synced passkey, which has no counter, or a security key, which has one.
func newPasskey(s *stack.Stack, synced bool) *passkey {
	return &passkey{
		site:       virtualwebauthn.RelyingParty{ID: "localhost", Origin: s.Auth},
		device:     virtualwebauthn.NewAuthenticatorWithOptions(virtualwebauthn.AuthenticatorOptions{BackupEligible: synced, BackupState: synced}),
		credential: stack.NewCredential(),
	}
}

func addPasskey(t *testing.T, s *stack.Stack, user *stack.User, synced bool) (key *passkey, recoveryCodes []string) {
	t.Helper()
	key = newPasskey(s, synced)
	added := user.Post(t, s.API+"/user-passkeys", key.create(t, user.Post(t, s.API+"/user-passkey-options", user.Confirmation(t)))).Expect(t, 200)
	key.id = added.JSON["passkey"].(JSON)["id"].(string)
	return key, added.Texts("recovery_codes")
}

func optionsIn(t *testing.T, answer stack.Answer) string {
	t.Helper()
	options, err := json.Marshal(answer.Expect(t, 200).JSON["options"])
	require.NoError(t, err)
	return string(options)
}

// create answers /user-passkey-options with the body for /user-passkeys.
func (p *passkey) create(t *testing.T, asked stack.Answer) JSON {
	t.Helper()
	options, err := virtualwebauthn.ParseAttestationOptions(optionsIn(t, asked))
	require.NoError(t, err)
	p.device.Options.UserHandle = []byte(options.UserID)
	return JSON{"name": "Laptop", "credential": json.RawMessage(virtualwebauthn.CreateAttestationResponse(p.site, p.device, p.credential, *options))}
}

// sign fetches options, for a passkey alone if mfaToken is empty, and returns the body for /login-passkey.
func (p *passkey) sign(t *testing.T, s *stack.Stack, mfaToken string) JSON {
	t.Helper()
	asked := s.Visitor().Post(t, s.Auth+"/login-passkey-options", JSON{"mfa_token": mfaToken})
	options, err := virtualwebauthn.ParseAssertionOptions(optionsIn(t, asked))
	require.NoError(t, err)
	if !p.device.Options.BackupEligible {
		p.credential.Counter++
	}
	return JSON{"mfa_token": mfaToken, "credential": json.RawMessage(virtualwebauthn.CreateAssertionResponse(p.site, p.device, p.credential, *options))}
}

// login is stack.Caller.Login with a passkey.
func (p *passkey) login(t *testing.T, s *stack.Stack, browser *stack.Caller, mfaToken string) stack.Answer {
	t.Helper()
	answer := browser.Post(t, s.Auth+"/login-passkey", p.sign(t, s, mfaToken))
	browser.Token = answer.Text("token")
	return answer
}
