package apikey

import (
	"strings"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgtype"

	"latchkey/authserver/internal/oauth/claims"
	"latchkey/authserver/internal/oauth/client"
	"latchkey/authserver/internal/oauth/scope"
	"latchkey/pkg/account"
	"latchkey/pkg/database"
	"latchkey/pkg/organization"
	"latchkey/pkg/standing"
)

// Live is a key that counts at this moment. ID is empty if there is none.
type Live struct {
	ID, UserID   string
	Organization claims.Organization
	// ExpiresAt is zero if it never does.
	CreatedAt, ExpiresAt time.Time

	apiID string
	// scopes are those of the key that a user could still be given.
	scopes database.Words
	// plain says that none of them tells anything of the user.
	plain bool
}

// IsFor reports whether c is the key's API.
func (k *Live) IsFor(c *client.Client) bool {
	if k.apiID == "" {
		return k.ID != "" && c.ID == client.ResourceAPI
	}
	return k.apiID == c.ID && c.APIKeys && c.Resource != nil
}

// Scopes returns those that the key has now at its API.
func (k *Live) Scopes(api *client.Client) database.Words {
	if k.apiID == "" {
		return database.Words{account.ScopeSCIM}
	}
	scopes := k.scopes.Where(func(name string) bool { return allows(api.APIKeyScopes, name) })
	if k.Organization.ID != "" {
		return append(scopes, organization.ScopeOne)
	}
	return scopes
}

// MayReveal reports whether the key can tell its API of the user's groups or attributes.
func (k *Live) MayReveal() bool { return k.UserID != "" && !k.plain }

// The lateral join keeps the plan on index lookups, as for access tokens. Most keys have only plain scopes, which exist
// and release no attributes. Those are listed once for the batch, and only another key gets a subquery of its own.
const lookupQuery = `
	SELECT wanted.position, found.* FROM unnest((SELECT $1::bytea[])) WITH ORDINALITY wanted (hash, position), LATERAL (
		SELECT id, client_id, user_id, created_at, expires_at, scopes,
		       CASE WHEN NOT scopes <@ ARRAY(SELECT name FROM scopes WHERE claims = '')
		            THEN ARRAY(SELECT name FROM scopes WHERE name = ANY (k.scopes) AND (open OR claims = '')) END,
		       organization_id IS NOT NULL, CASE WHEN organization_id IS NOT NULL THEN key_claims(k) END
		FROM api_keys k WHERE k.hash = wanted.hash AND (expires_at > now()) IS NOT FALSE AND (` + standing.NoReviewSQL + ` OR key_stands(k))
		LIMIT 1
	) found`

// Lookup returns the query that puts the live key of each hash at the same index of results.
func Lookup(hashes [][]byte, results []Live) database.Query {
	var (
		position                int64
		id, user                pgtype.UUID
		api                     pgtype.Text
		created, expires        pgtype.Timestamptz
		inOrganization          bool
		scopes, givable, member pgtype.FlatArray[string]
	)
	columns := []any{&position, &id, &api, &user, &created, &expires, &scopes, &givable, &inOrganization, &member}
	return database.Query{SQL: lookupQuery, Args: []any{hashes}, Scan: func(row pgx.Rows) error {
		if err := row.Scan(columns...); err != nil || (inOrganization && len(member) == 0) {
			return err
		}
		// givable is nil for a plain key, and empty if no scope is left.
		key := Live{
			ID: id.String(), UserID: user.String(), CreatedAt: created.Time, ExpiresAt: expires.Time,
			apiID: api.String, scopes: database.Words(scopes), plain: givable == nil,
		}
		if inOrganization {
			key.Organization = claims.OrganizationOf(member[0], member[1], strings.Fields(member[2]), member[3])
		}
		if !key.plain {
			key.scopes = key.scopes.Within(append(database.Words(givable), scope.Groups))
		}
		results[position-1] = key
		return nil
	}}
}
