// Package signerkey keeps the signer keys of imported Firebase projects, without which their hashes cannot be checked.
//
// They are encrypted under the factor secret, because both services check passwords and only authserver has the
// server secret.
package signerkey

import (
	"context"
	"fmt"

	"latchkey/pkg/database"
	"latchkey/pkg/secret"
)

// Keyring returns what seals signer keys. The label is the key's id.
func Keyring(factorSecrets []string) secret.Keyring {
	return secret.NewKeyring(factorSecrets, "Firebase signer keys")
}

// Store reads the keys. An import writes them.
type Store struct {
	db      *database.DB
	sealing secret.Keyring
}

// NewStore returns a Store.
func NewStore(db *database.DB, factorSecrets []string) Store {
	return Store{db, Keyring(factorSecrets)}
}

// Open is for password.Hasher's SignerKey.
func (s Store) Open(ctx context.Context, id string) ([]byte, error) {
	var sealed, key []byte
	err := s.db.SQL(ctx).QueryRowContext(ctx, "SELECT sealed_key FROM signer_keys WHERE id = $1", id).Scan(&sealed)
	if err == nil {
		key, _, err = s.sealing.Open(sealed, id)
	}
	if err != nil {
		return nil, fmt.Errorf("open a Firebase signer key with LATCHKEY_FACTOR_SECRET: %w", err)
	}
	return key, nil
}
