package grant

import (
	"context"
	"time"

	"latchkey/authserver/internal/oauth/access"
)

// Tokens are what one token request issues.
type Tokens struct {
	access.Access
	AccessHash      []byte
	AccessExpiresAt time.Time
	// RefreshHash is nil if there is no refresh token.
	RefreshHash      []byte
	RefreshExpiresAt time.Time
	// AccessKey and RefreshKey are the thumbprints of the DPoP keys to which the tokens are bound, or empty.
	AccessKey, RefreshKey string
}

// issue is one input of a statement that stores tokens.
type issue struct {
	grant Grant
	Tokens
	// spends is the hash of the code or refresh token that pays for them.
	spends []byte
}

// Such a statement selects from issuesSQL, and ends with insertAccessSQL.
const (
	issuesSQL = `unnest(
		(SELECT $1::text[]), (SELECT $2::bytea[]), (SELECT $3::text[]), (SELECT $4::text[]), (SELECT $5::timestamptz[]),
		(SELECT $6::text[]), (SELECT $7::bytea[]), (SELECT $8::timestamptz[]), (SELECT $9::text[]), (SELECT $10::bytea[]),
		(SELECT $11::text[]), (SELECT $12::timestamptz[])
	) WITH ORDINALITY new (
		grant_id, access_hash, scopes, audience, access_expires_at, access_key, refresh_hash, refresh_expires_at, refresh_key,
		spends, session_id, grant_expires_at, position
	)`

	// ofGrantSQL is what an access token repeats of its grant g.
	ofGrantSQL = `g.user_id, g.client_id, g.authenticated_at, g.methods, g.session_id AS in_session, g.expires_at AS grant_end`

	// These two read "admitted": the columns of issuesSQL and of ofGrantSQL.
	insertAccessSQL = `
		INSERT INTO access_tokens (hash, grant_id, grant_user_id, grant_session_id, grant_client_id, grant_authenticated_at,
		                           grant_multi_factor, scopes, audience, expires_at, key_thumbprint)
		SELECT access_hash, grant_id::uuid, user_id, in_session, client_id, authenticated_at, 'mfa' = ANY(string_to_array(methods, ' ')),
		       scopes, audience, least(access_expires_at, grant_end), nullif(access_key, '')
		FROM admitted`
	firstTokensSQL = `refresh AS (
		INSERT INTO refresh_tokens (hash, grant_id, expires_at, key_thumbprint, always_bound)
		SELECT refresh_hash, grant_id::uuid, refresh_expires_at, nullif(refresh_key, ''), refresh_key <> ''
		FROM admitted WHERE refresh_hash IS NOT NULL
	), access AS (` + insertAccessSQL + `)
	SELECT position FROM admitted`
)

func issueColumns(issues []issue) []any {
	return []any{
		column(issues, func(i *issue) string { return i.grant.ID }),
		column(issues, func(i *issue) []byte { return i.AccessHash }),
		column(issues, func(i *issue) string { return i.Scopes.String() }),
		column(issues, func(i *issue) string { return i.Audience.String() }),
		column(issues, func(i *issue) time.Time { return i.AccessExpiresAt }),
		column(issues, func(i *issue) string { return i.AccessKey }),
		column(issues, func(i *issue) []byte { return i.RefreshHash }),
		column(issues, func(i *issue) time.Time { return i.RefreshExpiresAt }),
		column(issues, func(i *issue) string { return i.RefreshKey }),
		column(issues, func(i *issue) []byte { return i.spends }),
		column(issues, func(i *issue) *string { return i.grant.SessionID }),
		column(issues, func(i *issue) time.Time { return i.grant.ExpiresAt }),
	}
}

// lockedSQL yields the issues whose grant exists, which it locks.
func lockedSQL(lock string) string {
	return `SELECT new.*, found.* FROM ` + issuesSQL + `, LATERAL (
		SELECT ` + ofGrantSQL + ` FROM grants g WHERE g.id = new.grant_id::uuid ` + lock + `
	) found`
}

var addTokensSQL = `WITH admitted AS (` + lockedSQL("FOR KEY SHARE") + `), ` + firstTokensSQL

// AddTokens stores tokens for a grant. Only a grant's first tokens can include a refresh token. It joins a transaction.
func (s *Store) AddTokens(ctx context.Context, grantID string, tokens Tokens) error {
	return s.insert(ctx, addTokensSQL, issueColumns([]issue{{grant: Grant{ID: grantID}, Tokens: tokens}})...)
}

// insert returns ErrNotFound unless statement yields one row.
func (s *Store) insert(ctx context.Context, statement string, args ...any) error {
	result, err := s.db.SQL(ctx).ExecContext(ctx, statement, args...)
	if err != nil {
		return err
	}
	count, err := result.RowsAffected()
	if err == nil && count != 1 {
		return ErrNotFound
	}
	return err
}
