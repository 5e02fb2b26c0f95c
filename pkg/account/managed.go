package account

import (
	"context"

	"latchkey/pkg/activity"
	"latchkey/pkg/problem"
)

// ErrManaged refuses a way in to an account whose only one is its company's provider.
var ErrManaged = problem.Invalid("account", "error.account_managed")

// RequireOwnWaysIn guards whatever gives an account a way in, or uses one other than a provider. A managed account has
// none, so that removing someone at the provider keeps them out.
func (u User) RequireOwnWaysIn() error {
	if u.Managed {
		return ErrManaged
	}
	return nil
}

// Release is the Intervention that lets a managed account have ways in of its own.
func (s *Store) Release(ctx context.Context, user User) error {
	if !user.Managed {
		return nil
	}
	return s.intervene(ctx, user, activity.AccountReleased, s.set(user, columns{"managed": false}))
}

// An account that has a way in of its own is left alone, since its owner may rely on that.
const madeByProvider = `
	FROM identities i WHERE i.user_id = u.id AND i.created_at = u.first_verified_at
	AND u.managed IS NULL AND u.origin = 'signup' AND u.password_hash = ''
	AND NOT EXISTS (SELECT FROM identities other WHERE other.user_id = u.id AND other.id <> i.id)
	AND NOT EXISTS (SELECT FROM passkeys WHERE user_id = u.id AND user_verified)`

// ManageExisting marks the accounts that were made with an identity which manages accepts, and that have no other way in.
// That function is given the connection, the issuer, the provider's name and some address in the identity's domain.
func (s *Store) ManageExisting(ctx context.Context, manages func(Identity) bool) error {
	const domain = "substring(i.email FROM '@[^@]*$')"
	var kinds []Identity
	err := s.db.With(ctx).Raw("SELECT DISTINCT kind.* FROM users u, LATERAL (SELECT connection, issuer, provider, concat('a', " + domain + ") AS email " +
		madeByProvider + ") kind").Scan(&kinds).Error
	for _, kind := range kinds {
		if err == nil && manages(kind) {
			_, err = s.db.SQL(ctx).ExecContext(ctx, "UPDATE users u SET managed = true "+madeByProvider+
				" AND (connection, issuer, provider, concat('a', "+domain+")) = ($1, $2, $3, $4)", kind.Connection, kind.Issuer, kind.Provider, kind.Email)
		}
	}
	return err
}
