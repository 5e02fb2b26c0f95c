package grant

import (
	"cmp"
	"context"
	"strings"
	"time"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgtype"

	"latchkey/authserver/internal/oauth/access"
	"latchkey/authserver/internal/oauth/claims"
	"latchkey/pkg/account"
	"latchkey/pkg/database"
	"latchkey/pkg/secret"
	"latchkey/pkg/standing"
)

// AccessToken describes a live access token. The ids in Actor are empty when a client acts for itself.
type AccessToken struct {
	account.Actor
	access.Access
	ClientID  string
	IssuedAt  time.Time
	ExpiresAt time.Time
	// AuthTime is when the user logged in, in Unix seconds, or 0 if that is not known.
	AuthTime    int64
	MultiFactor bool
	// Key is the thumbprint of the DPoP key to which the token is bound, or empty.
	Key string
	// Actors are the APIs that the token has passed through by exchange, the latest first.
	Actors database.Words
	// Methods say how the user logged in, if that is known.
	Methods database.Words
	// Revealed is nil unless the lookup was asked for every part that the token has.
	Revealed *claims.Revealed
}

// Subject says whose claims the token carries.
func (t AccessToken) Subject() claims.Subject {
	return claims.Subject{UserID: t.UserID, ClientID: t.ClientID, Scopes: t.Scopes, Organization: t.Organization}
}

// Holder returns the client to which the token was handed. ClientID is the one that the user signed in to.
func (t AccessToken) Holder() string {
	if len(t.Actors) > 0 {
		return t.Actors[0]
	}
	return t.ClientID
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

// The lateral join keeps the plan on index lookups, whatever the statistics say about the batch. The columns are taken
// as they are, because PostgreSQL sets up each expression anew for each batch.
var accessQueries = claims.Queries(`
	unnest((SELECT $1::bytea[])) WITH ORDINALITY wanted (hash, position), LATERAL (
		SELECT coalesce(client_id, grant_client_id) AS client_id, grant_user_id, grant_session_id, grant_id, scopes, audience,
		       issued_at, expires_at, grant_authenticated_at, grant_multi_factor, grant_methods, key_thumbprint, actors, organization_id
		FROM access_tokens t WHERE t.hash = wanted.hash AND expires_at > now() AND (`+standing.NoReviewSQL+` OR token_stands(t))
		LIMIT 1
	) found`, "found.grant_user_id", "found.client_id", "found.scopes", "found.organization_id")

// AccessLookup returns the query that puts the live token of each hash at the same index of results.
func (s *Store) AccessLookup(hashes [][]byte, results []AccessToken, parts claims.Parts) database.Query {
	var r accessRow
	claimed := claims.Row{Parts: parts}
	columns := claimed.After(
		&r.position, &r.client, &r.user, &r.session, &r.grant, &r.scopes, &r.audience, &r.issued, &r.expires,
		&r.authenticated, &r.multiFactor, &r.methods, &r.key, &r.actors, &r.organization,
	)
	return database.Query{SQL: accessQueries[parts], Args: []any{hashes}, Scan: func(row pgx.Rows) error {
		if err := row.Scan(columns...); err != nil {
			return err
		}
		token := &results[r.position-1]
		if *token = r.token(); r.grant.Valid {
			s.uses.note(token.GrantID)
		}
		if parts != 0 {
			token.Revealed = claimed.Reveal(token.Subject())
		}
		return nil
	}}
}

type accessRow struct {
	position                                       int64
	client, scopes, audience, methods, key, actors pgtype.Text
	user, session, grant, organization             pgtype.UUID
	issued, expires, authenticated                 pgtype.Timestamptz
	multiFactor                                    pgtype.Bool
}

func (r *accessRow) token() AccessToken {
	t := AccessToken{
		Actor:    account.Actor{UserID: idText(r.user), SessionID: idText(r.session), GrantID: idText(r.grant)},
		Access:   access.Access{Scopes: strings.Fields(r.scopes.String), Audience: strings.Fields(r.audience.String), Organization: idText(r.organization)},
		ClientID: r.client.String, IssuedAt: r.issued.Time, ExpiresAt: r.expires.Time, MultiFactor: r.multiFactor.Bool,
		Key: r.key.String, Actors: strings.Fields(r.actors.String), Methods: strings.Fields(r.methods.String),
	}
	if r.authenticated.Valid {
		t.AuthTime = r.authenticated.Time.Unix()
	}
	return t
}

func idText(id pgtype.UUID) string {
	if !id.Valid {
		return ""
	}
	return uuid.UUID(id.Bytes).String()
}
