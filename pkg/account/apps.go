package account

import (
	"context"

	"latchkey/pkg/activity"
	"latchkey/pkg/caller"
	"latchkey/pkg/standing"
)

// handOverApps ends whatever the former owner knows of the account's apps: their credentials, and the access tokens
// that those got. Users stay signed in, since a refresh token works again only with the new owner's credentials.
func (s *Store) handOverApps(user User) step {
	return all(
		s.exec(`UPDATE clients SET vouched = false, secret_hash = NULL, previous_secret_hash = NULL, previous_secret_expires_at = NULL,
				earlier_secrets = NULL, jwks = '', jwks_uri = '', registration_token_hash = NULL WHERE owner_id = ?`, user.ID),
		func(ctx context.Context) error { return standing.EndAppTokens(ctx, s.db, user.ID) },
	)
}

// deleteWithApps logs the apps that go with the account. Their users are left with nothing else to tell why.
func (s *Store) deleteWithApps(user User) step {
	return func(ctx context.Context) error {
		var ids []string
		if err := s.db.With(ctx).Raw("SELECT id FROM clients WHERE owner_id = ?", user.ID).Scan(&ids).Error; err != nil {
			return err
		}
		// The entries outlive the account, so they hold neither the names that its owner gave the apps, nor their IP address.
		if err := s.exec("DELETE FROM users WHERE id = ?", user.ID)(ctx); err != nil {
			return err
		}
		ctx = caller.NewContext(ctx, caller.Caller{})
		for _, id := range ids {
			if err := activity.Record(ctx, s.db, activity.Event{Kind: activity.AppDeleted, Detail: id}); err != nil {
				return err
			}
		}
		return nil
	}
}
