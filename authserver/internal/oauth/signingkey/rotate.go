package signingkey

import (
	"context"
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/rsa"
	"encoding/json"
	"slices"
	"time"

	"github.com/go-jose/go-jose/v4"

	"latchkey/pkg/sealed"
)

const rsaBits = 2048

// Maintain makes the keys that are missing, drops those retired long enough, and moves the rest to the first
// configured secret.
func (s *Store) Maintain(ctx context.Context) error { return s.change(ctx, "") }

// Rotate makes the next keys, which clients already know, the current ones.
func (s *Store) Rotate(ctx context.Context) error {
	return s.change(ctx, "UPDATE signing_keys SET activates_at = now() WHERE activates_at > now()")
}

// Revoke replaces every key. Tokens that they signed stop verifying as soon as clients fetch the keys again.
func (s *Store) Revoke(ctx context.Context) error { return s.change(ctx, "DELETE FROM signing_keys") }

// CheckSecret fails unless the server secret opens every key.
func (s *Store) CheckSecret(ctx context.Context) error {
	tally, err := sealed.Count(ctx, s.db, s.column())
	if tally.Unreadable > 0 {
		return errUnreadable
	}
	return err
}

func (s *Store) column() sealed.Column {
	return sealed.Column{Table: "signing_keys", Label: "id", Name: "sealed_key", Keys: s.sealing}
}

// change runs statement, if there is one, and then restores the rules of the package, one replica at a time.
func (s *Store) change(ctx context.Context, statement string) error {
	return s.db.Transaction(ctx, func(ctx context.Context) error {
		if err := s.db.With(ctx).Exec("LOCK TABLE signing_keys IN EXCLUSIVE MODE").Error; err != nil {
			return err
		}
		if statement != "" {
			if err := s.db.With(ctx).Exec(statement).Error; err != nil {
				return err
			}
		}
		err := s.db.With(ctx).Exec(`
			DELETE FROM signing_keys retired USING signing_keys successor
			WHERE successor.algorithm = retired.algorithm AND successor.activates_at > retired.activates_at
			  AND successor.activates_at < ?`, time.Now().Add(-s.retention)).Error
		if err != nil {
			return err
		}
		tally, err := sealed.Reseal(ctx, s.db, s.column())
		if err != nil {
			return err
		}
		if tally.Unreadable > 0 {
			return errUnreadable
		}
		rows, err := s.load(ctx)
		if err != nil {
			return err
		}
		return s.fillGaps(ctx, rows)
	})
}

func (s *Store) fillGaps(ctx context.Context, rows []row) error {
	for _, algorithm := range Algorithms {
		for active, delay := range map[bool]time.Duration{true: 0, false: s.lifetime} {
			if slices.ContainsFunc(rows, func(r row) bool { return r.Algorithm == algorithm && r.Active == active }) {
				continue
			}
			if err := s.create(ctx, algorithm, delay); err != nil {
				return err
			}
		}
	}
	return nil
}

func (s *Store) create(ctx context.Context, algorithm string, delay time.Duration) (err error) {
	key := jose.JSONWebKey{KeyID: rand.Text(), Algorithm: algorithm, Use: "sig"}
	if algorithm == string(jose.ES256) {
		key.Key, err = ecdsa.GenerateKey(elliptic.P256(), rand.Reader)
	} else {
		key.Key, err = rsa.GenerateKey(rand.Reader, rsaBits)
	}
	if err != nil {
		return err
	}
	plain, err := json.Marshal(key)
	if err != nil {
		return err
	}
	return s.db.With(ctx).Exec(`INSERT INTO signing_keys (id, algorithm, sealed_key, activates_at)
		VALUES (?, ?, ?, now() + make_interval(secs => ?))`, key.KeyID, algorithm, s.sealing.Seal(plain, key.KeyID), delay.Seconds()).Error
}
