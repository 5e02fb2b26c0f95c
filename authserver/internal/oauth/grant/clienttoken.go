package grant

import (
	"context"
	"time"

	"github.com/jackc/pgx/v5"

	"latchkey/authserver/internal/oauth/client"
	"latchkey/pkg/database"
	"latchkey/pkg/secret"
)

type clientToken struct {
	client *client.Client
	Tokens
}

// AddClientToken stores the token of a client that acts for itself. It returns once the token is committed.
// ErrNotFound means that the client has been deleted or, if it was presumed, changed.
func (s *Store) AddClientToken(ctx context.Context, c *client.Client, tokens Tokens) error {
	added, err := s.clientTokens.Do(ctx, clientToken{c, tokens})
	if err == nil && !added {
		return ErrNotFound
	}
	return err
}

// No foreign key ties these tokens to their client. The lock does: it leaves out the tokens of a client that was just
// deleted, and makes a later deletion wait, so that its trigger finds them.
const issueToClientsQuery = `
	WITH live AS (
		SELECT id, ` + client.VersionSQL + ` AS version FROM clients WHERE id = ANY((SELECT $2::text[])::text[]) FOR KEY SHARE
	), added AS (
		INSERT INTO access_tokens (hash, client_id, scopes, audience, expires_at, key_thumbprint)
		SELECT hash, client_id, scopes, audience, expires_at, nullif(key, '') FROM (
			SELECT unnest((SELECT $1::bytea[])), unnest((SELECT $2::text[])), unnest((SELECT $3::text[])), unnest((SELECT $4::text[])),
			       unnest((SELECT $5::timestamptz[])), unnest((SELECT $6::bigint[])), unnest((SELECT $7::text[]))
		) new (hash, client_id, scopes, audience, expires_at, presumed, key)
		JOIN live ON live.id = client_id AND presumed IN (-1, version)
	)
	SELECT id, version FROM live`

// anyVersion is the -1 in issueToClientsQuery.
const anyVersion = -1

func (s *Store) insertClientTokens(ctx context.Context, tokens []clientToken, added []bool) error {
	n := len(tokens)
	hashes, expiries, presumed := make([][]byte, n), make([]time.Time, n), make([]int64, n)
	clients, scopes, audiences, keys := make([]string, n), make([]string, n), make([]string, n), make([]string, n)
	for i, t := range tokens {
		hashes[i], clients[i], expiries[i] = t.AccessHash, t.client.ID, t.AccessExpiresAt
		scopes[i], audiences[i], keys[i] = t.Scopes.String(), t.Audience.String(), t.AccessKey
		if presumed[i] = anyVersion; t.client.Presumed {
			presumed[i] = t.client.Version
		}
	}
	return s.db.Run(ctx, database.Query{
		SQL: issueToClientsQuery, Args: []any{hashes, clients, scopes, audiences, expiries, presumed, keys},
		Scan: func(row pgx.Rows) error {
			var id string
			var version int64
			err := row.Scan(&id, &version)
			for i := range tokens {
				if clients[i] == id {
					added[i] = presumed[i] == anyVersion || presumed[i] == version
				}
			}
			return err
		},
	})
}

// RevokeToken ends one access token, and leaves its grant alone if it has one.
func (s *Store) RevokeToken(ctx context.Context, token string) error {
	return s.db.With(ctx).Exec("DELETE FROM access_tokens WHERE hash = ?", secret.Hash(token)).Error
}
