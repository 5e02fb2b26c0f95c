package factor

import (
	"context"
	"encoding/base64"
	"net/url"
	"strconv"
	"strings"
	"time"

	"github.com/go-webauthn/webauthn/protocol"
	"github.com/go-webauthn/webauthn/webauthn"

	"latchkey/pkg/once"
	"latchkey/pkg/problem"
	"latchkey/pkg/secret"
	"latchkey/pkg/settings"
)

const ceremonyLifetime = 10 * time.Minute

var errNoPasskeysHere = problem.Invalid("passkey", "error.passkeys_unavailable")

// newRelyingParty ties passkeys to the web app's host. It returns nil if WebAuthn refuses that, as it does an IP address.
func newRelyingParty(config settings.Shared) *webauthn.WebAuthn {
	site, _ := url.Parse(config.WebURL) // The settings were checked.
	timeout := webauthn.TimeoutConfig{Timeout: ceremonyLifetime, TimeoutUVD: ceremonyLifetime}
	party, _ := webauthn.New(&webauthn.Config{
		RPID: site.Hostname(), RPOrigins: []string{config.WebURL}, RPDisplayName: config.ProductName,
		Timeouts: webauthn.TimeoutsConfig{Login: timeout, Registration: timeout},
		AuthenticatorSelection: protocol.AuthenticatorSelection{
			ResidentKey: protocol.ResidentKeyRequirementPreferred, UserVerification: protocol.VerificationPreferred,
		},
		// Password managers report extensions that nobody asked for, and we read none.
		ExtensionsUnsolicitedOutputPolicy: protocol.UnsolicitedOutputPolicyIgnore,
	})
	return party
}

// challenge is what a passkey signs: an expiry, a nonce, and our signature over both and a purpose. Every visit
// to the login page asks for one, so making it must store nothing.
type challenge struct {
	text      string
	expiresAt time.Time
}

func (s *Store) newChallenge(purpose string) []byte {
	body := strconv.FormatInt(time.Now().Add(ceremonyLifetime).Unix(), 10) + "." + secret.Random()
	return []byte(s.challenges.Sign(purpose+" "+body) + "." + body)
}

// readChallenge returns the challenge that a browser answered, if we made it for purpose and it has not expired.
func (s *Store) readChallenge(client protocol.CollectedClientData, purpose string) (challenge, bool) {
	text, err := base64.RawURLEncoding.DecodeString(client.Challenge)
	signature, body, _ := strings.Cut(string(text), ".")
	if err != nil || !s.challenges.Verify(purpose+" "+body, signature) {
		return challenge{}, false
	}
	expiry, _, _ := strings.Cut(body, ".")
	seconds, _ := strconv.ParseInt(expiry, 10, 64)
	found := challenge{text: string(text), expiresAt: time.Unix(seconds, 0)}
	return found, time.Now().Before(found.expiresAt)
}

// spendChallenge returns refusal if c has been answered before.
func (s *Store) spendChallenge(ctx context.Context, c challenge, refusal error) error {
	return once.PasskeyChallenges.Spend(ctx, s.db, c.text, c.expiresAt, refusal)
}
