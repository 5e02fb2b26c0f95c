package userfile

import (
	"bytes"
	"context"
	"crypto/rand"
	"database/sql"
	"errors"
	"fmt"

	"github.com/jackc/pgx/v5"

	"latchkey/authserver/internal/userfile/source"
	"latchkey/pkg/factor"
	"latchkey/pkg/password"
	"latchkey/pkg/secret"
	"latchkey/pkg/signerkey"
)

const maxSignerKeys = 100

// A vault encrypts and decrypts the secrets of a file under the factor secret, which it asks for only when there are any.
type vault struct {
	secrets  func() ([]string, error)
	unlocked bool
	// samples are what the database has sealed: every signer key, and the newest TOTP secret.
	samples []sealedValue

	totp, signing secret.Keyring
	signerKeys    map[string][]byte // by id
	// used are the ids that the file's hashes name.
	used map[string]bool
}

type sealedValue struct {
	label       string
	sealed      []byte
	isSignerKey bool
}

type querier interface {
	QueryContext(ctx context.Context, query string, args ...any) (*sql.Rows, error)
}

func openVault(ctx context.Context, db querier, secrets func() ([]string, error)) (*vault, error) {
	v := &vault{secrets: secrets, signerKeys: map[string][]byte{}, used: map[string]bool{}}
	rows, err := db.QueryContext(ctx, `
		SELECT id, sealed_key, true FROM signer_keys
		UNION ALL (SELECT user_id::text, sealed_secret, false FROM totp_secrets ORDER BY created_at DESC LIMIT 1)`)
	if err != nil {
		return nil, fmt.Errorf("read the database: %w", err)
	}
	defer func() { _ = rows.Close() }()
	for rows.Next() {
		var sample sealedValue
		if err := rows.Scan(&sample.label, &sample.sealed, &sample.isSignerKey); err != nil {
			return nil, err
		}
		v.samples = append(v.samples, sample)
	}
	return v, rows.Err()
}

// unlock refuses a secret that is plainly not the services', under which nobody could log in.
func (v *vault) unlock() error {
	if v.unlocked {
		return nil
	}
	secrets, err := v.secrets()
	if err != nil {
		return fmt.Errorf("TOTP secrets and signer keys are stored encrypted, so this needs the services' LATCHKEY_FACTOR_SECRET: %w", err)
	}
	v.totp, v.signing = factor.TOTPKeyring(secrets), signerkey.Keyring(secrets)
	v.unlocked = len(v.samples) == 0
	for _, sample := range v.samples {
		keys := v.totp
		if sample.isSignerKey {
			keys = v.signing
		}
		opened, _, err := keys.Open(sample.sealed, sample.label)
		if err == nil && sample.isSignerKey {
			v.signerKeys[sample.label] = opened
		}
		v.unlocked = v.unlocked || err == nil
	}
	if !v.unlocked {
		return errors.New("LATCHKEY_FACTOR_SECRET does not open the secrets in the database; give the command the services' value")
	}
	return nil
}

// storeFirebaseHash sets the record's Hash, in which an id takes the place of the signer key. A hash that an export has
// written without its key finds that through sealedKey, or else in config.
func (v *vault) storeFirebaseHash(record *source.Record, config *password.Firebase, sealedKey func(id string) []byte) error {
	if err := v.unlock(); err != nil {
		return err
	}
	hash := *record.Firebase
	if id := hash.SignerKeyID; id != "" {
		if hash.SignerKey = v.signerKeys[id]; hash.SignerKey == nil {
			if hash.SignerKey, _, _ = v.signing.Open(sealedKey(id), id); hash.SignerKey != nil {
				v.signerKeys[id] = hash.SignerKey
			}
		}
	}
	if hash.SignerKey == nil && config != nil {
		hash.SignerKey = config.SignerKey
	}
	if len(hash.SignerKey) != len(hash.Hash) {
		record.Faults = append(record.Faults, errors.New(
			"password: its Firebase signer key is missing; name it with --firebase-hash-config, or export with --secrets"))
		return nil
	}
	hash.SignerKeyID = v.signerKeyID(hash.SignerKey)
	if v.used[hash.SignerKeyID] = true; len(v.used) > maxSignerKeys {
		return fmt.Errorf("%s: the file has more than %d Firebase signer keys", record.Place, maxSignerKeys)
	}
	record.Hash = hash.String()
	return nil
}

// signerKeyID makes a random id for a new key. One derived from the key would let a thief of the table test guesses.
func (v *vault) signerKeyID(key []byte) string {
	for id, known := range v.signerKeys {
		if bytes.Equal(known, key) {
			return id
		}
	}
	id := rand.Text()[:12]
	v.signerKeys[id] = key
	return id
}

// saveSignerKeys also writes those that were there, in case the clean-up has deleted one meanwhile.
func (v *vault) saveSignerKeys(ctx context.Context, tx pgx.Tx) error {
	for id := range v.used {
		_, err := tx.Exec(ctx, "INSERT INTO signer_keys (id, sealed_key) VALUES ($1, $2) ON CONFLICT (id) DO UPDATE SET imported_at = now()",
			id, v.signing.Seal(v.signerKeys[id], id))
		if err != nil {
			return err
		}
	}
	return nil
}
