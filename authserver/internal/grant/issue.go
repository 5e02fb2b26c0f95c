package grant

import (
	"context"
	"time"

	"github.com/jackc/pgx/v5"

	"latchkey/authserver/internal/client"
	"latchkey/pkg/database"
)

// Tokens are what one token request issues.
type Tokens struct {
	client.Access
	AccessHash      []byte
	AccessExpiresAt time.Time
	// RefreshHash is nil if there is no refresh token.
	RefreshHash      []byte
	RefreshExpiresAt time.Time
}

// issueSQL adds the tokens $2 to $7 to the grant that the expression "target" yields, and counts the
// access tokens that it added. A refresh token that is repeated within the grace period exists already.
const issueSQL = `
	refresh AS (
		INSERT INTO refresh_tokens (hash, grant_id, expires_at)
		SELECT $6::bytea, id, $7::timestamptz FROM target WHERE $6::bytea IS NOT NULL ON CONFLICT DO NOTHING
	)
	INSERT INTO access_tokens (hash, grant_id, grant_user_id, grant_session_id, grant_client_id, scopes, audience, expires_at)
	SELECT $2::bytea, id, user_id, session_id, client_id, $3::text, $4::text, least($5::timestamptz, expires_at) FROM target`

func (s *Store) insertTokens(ctx context.Context, with, grantID string, t Tokens, more ...any) (added bool, err error) {
	args := append([]any{
		grantID, t.AccessHash, t.Scopes.String(), t.Audience.String(), t.AccessExpiresAt, t.RefreshHash, t.RefreshExpiresAt,
	}, more...)
	result, err := s.db.SQL(ctx).ExecContext(ctx, "WITH "+with+","+issueSQL, args...)
	if err != nil {
		return false, err
	}
	count, err := result.RowsAffected()
	return count == 1, err
}

// AddTokens stores the first tokens of a grant, in the transaction that created or redeemed it.
func (s *Store) AddTokens(ctx context.Context, grantID string, tokens Tokens) error {
	added, err := s.insertTokens(ctx, "target AS (SELECT * FROM grants WHERE id = $1::uuid)", grantID, tokens)
	if err == nil && !added {
		return ErrNotFound
	}
	return err
}

type clientToken struct {
	clientID string
	Tokens
}

// AddClientToken stores the token of a client that acts for itself. It returns once the token is committed.
func (s *Store) AddClientToken(ctx context.Context, clientID string, tokens Tokens) error {
	added, err := s.clientTokens.Do(ctx, clientToken{clientID, tokens})
	if err == nil && !added {
		return ErrNotFound
	}
	return err
}

// Locking the clients first leaves out the tokens of one that was just deleted, where the foreign key would fail
// the whole batch.
const issueToClientsQuery = `
	WITH live AS (SELECT id FROM clients WHERE id = ANY((SELECT $2::text[])::text[]) FOR KEY SHARE), added AS (
		INSERT INTO access_tokens (hash, client_id, scopes, audience, expires_at)
		SELECT * FROM unnest(
			(SELECT $1::bytea[]), (SELECT $2::text[]), (SELECT $3::text[]), (SELECT $4::text[]), (SELECT $5::timestamptz[])
		) new (hash, client_id)
		WHERE client_id IN (SELECT id FROM live)
	)
	SELECT id FROM live`

func (s *Store) insertClientTokens(ctx context.Context, tokens []clientToken, added []bool) error {
	n := len(tokens)
	hashes, expiries := make([][]byte, n), make([]time.Time, n)
	clients, scopes, audiences := make([]string, n), make([]string, n), make([]string, n)
	for i, t := range tokens {
		hashes[i], clients[i], expiries[i] = t.AccessHash, t.clientID, t.AccessExpiresAt
		scopes[i], audiences[i] = t.Scopes.String(), t.Audience.String()
	}
	return s.db.Run(ctx, database.Query{SQL: issueToClientsQuery, Args: []any{hashes, clients, scopes, audiences, expiries}, Scan: func(row pgx.Rows) error {
		var live string
		err := row.Scan(&live)
		for i, id := range clients {
			added[i] = added[i] || id == live
		}
		return err
	}})
}
