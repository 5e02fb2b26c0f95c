package client

import (
	"database/sql/driver"
	"encoding/json"
	"slices"
	"time"

	"latchkey/pkg/problem"
	"latchkey/pkg/secret"
)

// maxFormerSecrets bounds the hashes that a wrong secret is compared with.
const maxFormerSecrets = 10

type formerSecret struct {
	Hash      []byte    `json:"hash"`
	ExpiresAt time.Time `json:"expires_at"`
}

type formerSecrets []formerSecret

// Value implements driver.Valuer.
func (f formerSecrets) Value() (driver.Value, error) {
	if len(f) == 0 {
		return nil, nil
	}
	encoded, err := json.Marshal(f)
	return string(encoded), err
}

// Scan implements sql.Scanner.
func (f *formerSecrets) Scan(value any) error {
	if text, ok := value.(string); ok {
		value = []byte(text)
	}
	if encoded, ok := value.([]byte); ok {
		return json.Unmarshal(encoded, f)
	}
	return nil
}

// HasSecret reports whether the client authenticates with a secret.
func (c *Client) HasSecret() bool { return c.AuthMethod == AuthBasic || c.AuthMethod == AuthPost }

// AcceptsSecret reports whether plain is the secret, or a former one within its overlap.
func (c *Client) AcceptsSecret(plain string) bool {
	return secret.Matches(c.SecretHash, plain) ||
		slices.ContainsFunc(c.formerSecrets(), func(f formerSecret) bool { return secret.Matches(f.Hash, plain) })
}

// RotateSecret gives the client a new secret and returns it. The one that it replaces keeps working for overlap. So do
// those before, until their own end at most: the answer to the last rotation may have been lost.
func (c *Client) RotateSecret(overlap time.Duration) (string, error) {
	former, end := c.formerSecrets(), time.Now().Add(overlap)
	switch {
	case !c.HasSecret():
		return "", problem.Invalid("token_endpoint_auth_method", "error.app_has_no_secret")
	case overlap <= 0 || c.SecretHash == nil:
		c.dropSecrets()
	case len(former) >= maxFormerSecrets:
		return "", problem.Invalid("overlap_hours", "error.too_many_secrets", "limit", maxFormerSecrets)
	default:
		for i := range former {
			if former[i].ExpiresAt.After(end) {
				former[i].ExpiresAt = end
			}
		}
		c.PreviousSecretHash, c.PreviousSecretExpiresAt, c.EarlierSecrets = c.SecretHash, &end, former
	}
	plain := "lk_cs_" + secret.Random()
	c.SecretHash = secret.Hash(plain)
	return plain, nil
}

// formerSecrets returns those that still work. None outlasts the previous one.
func (c *Client) formerSecrets() formerSecrets {
	if c.PreviousSecretHash == nil {
		return nil
	}
	all := append(slices.Clone(c.EarlierSecrets), formerSecret{c.PreviousSecretHash, *c.PreviousSecretExpiresAt})
	return slices.DeleteFunc(all, func(f formerSecret) bool { return !time.Now().Before(f.ExpiresAt) })
}

func (c *Client) dropSecrets() {
	c.SecretHash, c.PreviousSecretHash, c.PreviousSecretExpiresAt, c.EarlierSecrets = nil, nil, nil, nil
}
