package account

import (
	"context"

	"latchkey/pkg/address"
)

// Register creates an Unverified account. If the address has a sign-up that nobody verified, the new one takes
// its place, so that a stranger cannot pick someone's name. Any other account is left alone, and the caller is
// not told.
func (s *Store) Register(ctx context.Context, name string, email address.Address, passwordHash string) error {
	return s.db.With(ctx).Exec(`
		INSERT INTO users (name, email, email_key, password_hash, origin, terms_accepted_at)
		VALUES (?, ?, ?, ?, 'signup', now())
		ON CONFLICT (email_key) DO UPDATE
		SET name = excluded.name, email = excluded.email, terms_accepted_at = now(), created_at = now()
		WHERE users.first_verified_at IS NULL AND users.origin = 'signup' AND users.disabled_at IS NULL`,
		name, email.String(), email.Key(), passwordHash).Error
}
