package claims

import (
	"github.com/jackc/pgx/v5"

	"latchkey/pkg/account"
	"latchkey/pkg/database"
)

type user struct {
	account.User
	Revealed
}

const wantedSQL = `
	unnest((SELECT $1::text[]), (SELECT $2::text[]), (SELECT $3::text[]), (SELECT $4::text[]))
	WITH ORDINALITY wanted (user_id, client_id, scopes, organization, position)`

// RevealedSQL selects the columns of Revealed, given expressions for a token's user, client, scopes and organisation.
// Those outside parts are NULL: PostgreSQL sets up every subquery for each batch, even one that no row needs.
func RevealedSQL(parts Parts, userID, clientID, scopes, organizationID string) string {
	groups, released, organization := "NULL::text[]", "NULL::text", "NULL::text[]"
	if parts.Cover(groupsPart) {
		groups = `CASE WHEN ` + userID + ` IS NOT NULL AND 'groups' = ANY(string_to_array(` + scopes + `, ' '))
			THEN ARRAY(SELECT group_name FROM group_members WHERE user_id = ` + userID + ` ORDER BY group_name) END`
	}
	if parts.Cover(releasedPart) {
		released = `CASE WHEN EXISTS (SELECT FROM scopes WHERE claims <> '') THEN (
			SELECT jsonb_object_agg(key, value)::text
			FROM users, jsonb_each(attributes || jsonb_strip_nulls(jsonb_build_object('external_id', external_id)))
			WHERE id = ` + userID + ` AND key IN (
				SELECT unnest(string_to_array(claims, ' ')) FROM scopes WHERE name = ANY(string_to_array(` + scopes + `, ' '))
				AND (open OR EXISTS (SELECT FROM clients WHERE id = ` + clientID + ` AND NOT self_registered(origin))))
		) END`
	}
	if parts.Cover(organizationPart) {
		organization = `CASE WHEN ` + organizationID + ` IS NOT NULL AND 'organization' = ANY(string_to_array(` + scopes + `, ' '))
			THEN (SELECT * FROM organization_claims(` + userID + `, ` + organizationID + `)) END`
	}
	return groups + ", " + released + ", " + organization
}

// Queries returns a query for each value of Parts, at that index.
func Queries(query func(Parts) string) (queries [AllParts + 1]string) {
	for parts := range AllParts + 1 {
		queries[parts] = query(parts)
	}
	return queries
}

var usersQueries = Queries(func(parts Parts) string {
	return `
	SELECT wanted.position, found.* FROM ` + wantedSQL + `, LATERAL (
		SELECT name, username, given_name, family_name, locale, avatar, email, email_verified_at, updated_at,
		       ` + RevealedSQL(parts, "wanted.user_id::uuid", "wanted.client_id", "wanted.scopes", "nullif(wanted.organization, '')::uuid") + `
		FROM users WHERE id = wanted.user_id::uuid LIMIT 1
	) found`
})

func arguments(subjects []Subject) []any {
	n := len(subjects)
	users, clients, scopes, organizations := make([]string, n), make([]string, n), make([]string, n), make([]string, n)
	for i, s := range subjects {
		users[i], clients[i], scopes[i], organizations[i] = s.UserID, s.ClientID, s.Scopes.String(), s.Organization
	}
	return []any{users, clients, scopes, organizations}
}

func findUsers(subjects []Subject, results []*user) database.Query {
	var parts Parts
	for _, s := range subjects {
		parts |= s.Parts()
	}
	return database.Query{SQL: usersQueries[parts], Args: arguments(subjects), Scan: func(row pgx.Rows) error {
		var position int64
		var organization []string
		u := &user{}
		err := row.Scan(&position, &u.Name, &u.Username, &u.GivenName, &u.FamilyName, &u.Locale, &u.Avatar, &u.Email, &u.EmailVerifiedAt,
			&u.UpdatedAt, &u.Groups, &u.Released, &organization)
		if err == nil {
			u.Organization = OrganizationOf(organization)
			results[position-1] = u
		}
		return err
	}}
}
