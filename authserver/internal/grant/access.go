package grant

import (
	"cmp"
	"context"
	"strings"
	"time"

	"github.com/jackc/pgx/v5"

	"latchkey/authserver/internal/client"
	"latchkey/pkg/account"
	"latchkey/pkg/database"
	"latchkey/pkg/secret"
)

// AccessToken describes a live access token. The ids in Actor are empty when a client acts for itself.
type AccessToken struct {
	account.Actor
	client.Access
	ClientID  string
	IssuedAt  time.Time
	ExpiresAt time.Time
}

// FindAccessToken returns the token if it is live at this moment.
func (s *Store) FindAccessToken(ctx context.Context, token string) (AccessToken, error) {
	found, err := s.accessLookup.Do(ctx, secret.Hash(token))
	return found, cmp.Or(err, found.Err())
}

// Err returns ErrNotFound for the zero AccessToken.
func (t AccessToken) Err() error {
	if t.ClientID == "" {
		return ErrNotFound
	}
	return nil
}

// The lateral join keeps the plan on index lookups, whatever the statistics say about the batch.
const accessQuery = `
	SELECT wanted.position, found.* FROM unnest((SELECT $1::bytea[])) WITH ORDINALITY wanted (hash, position), LATERAL (
		SELECT coalesce(t.client_id, g.client_id), coalesce(g.user_id::text, ''), coalesce(g.session_id::text, ''),
		       coalesce(g.id::text, ''), t.scopes, t.audience, t.issued_at, t.expires_at, ` + useIsStaleSQL + `
		FROM access_tokens t LEFT JOIN grants g ON g.id = t.grant_id LEFT JOIN users u ON u.id = g.user_id
		WHERE t.hash = wanted.hash AND t.expires_at > now() AND (t.grant_id IS NULL OR (` + liveSQL + `))
		LIMIT 1
	) found`

// AccessLookup returns the query that puts the live token of each hash at the same index of results.
func (s *Store) AccessLookup(hashes [][]byte, results []AccessToken) database.Query {
	var position int64
	var t AccessToken
	var scopes, audience string
	var stale bool
	columns := []any{&position, &t.ClientID, &t.UserID, &t.SessionID, &t.GrantID, &scopes, &audience, &t.IssuedAt, &t.ExpiresAt, &stale}
	return database.Query{SQL: accessQuery, Args: []any{hashes}, Scan: func(row pgx.Rows) error {
		if err := row.Scan(columns...); err != nil {
			return err
		}
		t.Scopes, t.Audience = strings.Fields(scopes), strings.Fields(audience)
		results[position-1] = t
		if stale {
			s.uses.note(t.GrantID)
		}
		return nil
	}}
}

// RevokeClientToken ends a token that belongs to no grant.
func (s *Store) RevokeClientToken(ctx context.Context, token string) error {
	return s.db.With(ctx).Exec("DELETE FROM access_tokens WHERE hash = ?", secret.Hash(token)).Error
}
