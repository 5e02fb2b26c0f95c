package grant

import (
	"context"

	"latchkey/authserver/internal/oauth/signingkey"
)

// Holds reports whether the client of an ID token still has a grant from the login that the token describes.
func (s *Store) Holds(ctx context.Context, hint signingkey.Hint) (held bool, err error) {
	// A grant with offline access has left its session, and tells the login only by its time.
	err = s.db.With(ctx).Raw(`SELECT EXISTS (SELECT FROM grants g WHERE user_id = ? AND client_id = ? AND expires_at > now() AND grant_stands(g)
		AND (session_id IS NULL OR session_id::text = ?) AND floor(extract(epoch FROM authenticated_at)) = ?)`,
		hint.Subject, hint.ClientID, hint.SessionID, hint.AuthTime).Scan(&held).Error
	return held, err
}
