package factor

import (
	"encoding/base32"
	"errors"
	"strings"

	"latchkey/pkg/secret"
)

// TOTPKeyring returns what seals the rows of totp_secrets, for an import or export. The label is the user's id.
func TOTPKeyring(factorSecrets []string) secret.Keyring {
	return secret.NewKeyring(factorSecrets, "TOTP secrets")
}

var totpEncoding = base32.StdEncoding.WithPadding(base32.NoPadding)

// TOTP describes an authenticator app that was set up with another system.
type TOTP struct {
	Key            []byte
	Algorithm      string // such as SHA1 or HmacSHA1
	Digits, Period int64
}

// StandardTOTP is an app with the usual parameters, whose secret is in Base32. Its key is nil if that is not valid.
func StandardTOTP(secret string) TOTP {
	key, err := totpEncoding.DecodeString(strings.ToUpper(strings.ReplaceAll(strings.TrimRight(secret, "="), " ", "")))
	if err != nil {
		key = nil
	}
	return TOTP{Key: key, Algorithm: "SHA1", Digits: totpDigits, Period: stepSeconds}
}

// Secret returns what is sealed for the app, unless its codes would not work here.
func (t TOTP) Secret() (string, error) {
	const minKeyLength, maxKeyLength = 10, 128
	switch {
	case len(t.Key) < minKeyLength || len(t.Key) > maxKeyLength:
		return "", errors.New("its secret is missing, encrypted or damaged")
	case strings.TrimPrefix(strings.ToUpper(t.Algorithm), "HMAC") != "SHA1" || t.Digits != totpDigits || t.Period != stepSeconds:
		return "", errors.New("its codes are not six digits from SHA-1 every 30 seconds")
	default:
		return totpEncoding.EncodeToString(t.Key), nil
	}
}
