package stack

import "github.com/descope/virtualwebauthn"

// wholeKeySize is that of a P-256 key in COSE, whose coordinates have 32 bytes each.
const wholeKeySize = 77

// NewCredential returns a passkey's credential as a real authenticator makes it.
func NewCredential() virtualwebauthn.Credential { return credentialWith(wholeKeySize) }

// ClippedCredential returns one in which a coordinate has lost its leading zero byte, which COSE forbids.
func ClippedCredential() virtualwebauthn.Credential { return credentialWith(wholeKeySize - 1) }

// credentialWith draws until the key fits, because virtualwebauthn clips one in 128.
func credentialWith(keySize int) virtualwebauthn.Credential {
	for {
		if credential := virtualwebauthn.NewCredential(virtualwebauthn.KeyTypeEC2); len(credential.Key.AttestationData()) == keySize {
			return credential
		}
	}
}
