package claims

import (
	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgtype"

	"latchkey/pkg/account"
	"latchkey/pkg/database"
)

// Queries returns a query for each value of Parts, at that index. It selects wanted.position and found.* from tables, and
// then a Row. The other arguments are expressions for a Subject.
//
// Each has only the parts that it is asked for: PostgreSQL sets up every subquery for each batch, even one that no row needs.
func Queries(tables, userID, clientID, scopes, organizationID string) (queries [AllParts + 1]string) {
	for parts := range AllParts + 1 {
		columns, from := "wanted.position, found.*", tables
		if parts.Cover(groupsPart) {
			columns += `, CASE WHEN 'groups' = ANY(string_to_array(` + scopes + `, ' '))
				THEN ARRAY(SELECT group_name FROM group_members WHERE user_id = ` + userID + ` ORDER BY group_name) END`
		}
		if parts.Cover(releasedPart) {
			columns += `, CASE WHEN EXISTS (SELECT FROM scopes WHERE claims <> '') THEN (
				SELECT jsonb_object_agg(key, value)::text
				FROM users, jsonb_each(attributes || jsonb_strip_nulls(jsonb_build_object('external_id', external_id)))
				WHERE id = ` + userID + ` AND key IN (
					SELECT unnest(string_to_array(claims, ' ')) FROM scopes WHERE name = ANY(string_to_array(` + scopes + `, ' '))
					AND (open OR EXISTS (SELECT FROM clients WHERE id = ` + clientID + ` AND NOT self_registered(origin))))
			) END`
		}
		if parts.Cover(organizationPart) {
			columns += ", member.*"
			from += ", member_claims(" + userID + ", " + organizationID + ") member"
		}
		queries[parts] = "SELECT " + columns + " FROM " + from
	}
	return queries
}

// Row takes the columns that Queries adds.
type Row struct {
	// Parts says which query is run.
	Parts Parts

	groups, roles     pgtype.FlatArray[string]
	released          account.Attributes
	slug, permissions pgtype.Text
}

// After returns where to scan a row whose first columns go to others.
func (r *Row) After(others ...any) []any {
	if r.Parts.Cover(groupsPart) {
		others = append(others, &r.groups)
	}
	if r.Parts.Cover(releasedPart) {
		others = append(others, &r.released)
	}
	if r.Parts.Cover(organizationPart) {
		others = append(others, &r.slug, &r.roles, &r.permissions)
	}
	return others
}

// Reveal returns the parts of s, and none that were read only for others in its batch. It returns nil if one is missing.
func (r *Row) Reveal(s Subject) *Revealed {
	parts, revealed := s.Parts(), &Revealed{}
	if !r.Parts.Cover(parts) {
		return nil
	}
	if parts.Cover(groupsPart) {
		revealed.Groups = r.groups
	}
	if parts.Cover(releasedPart) {
		revealed.Released = r.released
	}
	if parts.Cover(organizationPart) && r.slug.Valid && r.roles != nil {
		revealed.Organization = OrganizationOf(s.Organization, r.slug.String, r.roles, r.permissions.String)
	}
	return revealed
}

type user struct {
	account.User
	Revealed
}

var usersQueries = Queries(`
	unnest((SELECT $1::text[]), (SELECT $2::text[]), (SELECT $3::text[]), (SELECT $4::text[]))
	WITH ORDINALITY wanted (user_id, client_id, scopes, organization, position), LATERAL (
		SELECT name, username, given_name, family_name, locale, avatar, email, email_verified_at, updated_at
		FROM users WHERE id = wanted.user_id::uuid LIMIT 1
	) found`, "wanted.user_id::uuid", "wanted.client_id", "wanted.scopes", "nullif(wanted.organization, '')::uuid")

func arguments(subjects []Subject) []any {
	n := len(subjects)
	users, clients, scopes, organizations := make([]string, n), make([]string, n), make([]string, n), make([]string, n)
	for i, s := range subjects {
		users[i], clients[i], scopes[i], organizations[i] = s.UserID, s.ClientID, s.Scopes.String(), s.Organization
	}
	return []any{users, clients, scopes, organizations}
}

func findUsers(subjects []Subject, results []*user) database.Query {
	var claims Row
	for _, s := range subjects {
		claims.Parts |= s.Parts()
	}
	return database.Query{SQL: usersQueries[claims.Parts], Args: arguments(subjects), Scan: func(row pgx.Rows) error {
		var position int64
		u := &user{}
		err := row.Scan(claims.After(
			&position, &u.Name, &u.Username, &u.GivenName, &u.FamilyName, &u.Locale, &u.Avatar, &u.Email, &u.EmailVerifiedAt, &u.UpdatedAt,
		)...)
		if err == nil {
			u.Revealed = *claims.Reveal(subjects[position-1])
			results[position-1] = u
		}
		return err
	}}
}
