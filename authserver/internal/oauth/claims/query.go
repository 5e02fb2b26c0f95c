package claims

import (
	"context"

	"github.com/jackc/pgx/v5"

	"latchkey/pkg/account"
	"latchkey/pkg/coalesce"
	"latchkey/pkg/database"
)

type user struct {
	account.User
	// groups is nil unless the scopes reveal them.
	groups   []string
	released account.Attributes
}

const wantedSQL = `
	unnest((SELECT $1::text[]), (SELECT $2::text[]), (SELECT $3::text[])) WITH ORDINALITY wanted (user_id, client_id, scopes, position)`

// GroupsSQL selects the groups that a token reveals, given expressions for its user and its scopes. It is NULL without
// the scope.
func GroupsSQL(userID, scopes string) string {
	return `CASE WHEN ` + userID + ` IS NOT NULL AND 'groups' = ANY(string_to_array(` + scopes + `, ' '))
		THEN ARRAY(SELECT group_name FROM group_members WHERE user_id = ` + userID + ` ORDER BY group_name) END`
}

var groupsSQL = GroupsSQL("wanted.user_id::uuid", "wanted.scopes")

var groupsQuery = `SELECT wanted.position, ` + groupsSQL + ` FROM ` + wantedSQL

var usersQuery = `
	SELECT wanted.position, found.* FROM ` + wantedSQL + `, LATERAL (
		SELECT name, username, given_name, family_name, locale, avatar, email, email_verified_at, updated_at,
		       ` + groupsSQL + `,
		       CASE WHEN attributes <> '{}' OR external_id IS NOT NULL THEN (
		           SELECT jsonb_object_agg(key, value)::text
		           FROM jsonb_each(attributes || jsonb_strip_nulls(jsonb_build_object('external_id', external_id)))
		           WHERE key IN (
		               SELECT unnest(string_to_array(claims, ' ')) FROM scopes WHERE name = ANY(string_to_array(wanted.scopes, ' '))
		               AND (open OR EXISTS (SELECT FROM clients WHERE id = wanted.client_id AND NOT self_registered(origin))))
		       ) END
		FROM users WHERE id = wanted.user_id::uuid LIMIT 1
	) found`

func arguments(subjects []Subject) []any {
	n := len(subjects)
	users, clients, scopes := make([]string, n), make([]string, n), make([]string, n)
	for i, s := range subjects {
		users[i], clients[i], scopes[i] = s.UserID, s.ClientID, s.Scopes.String()
	}
	return []any{users, clients, scopes}
}

func findUsers(db *database.DB) coalesce.Func[Subject, *user] {
	return func(ctx context.Context, subjects []Subject, results []*user) error {
		return db.Run(ctx, database.Query{SQL: usersQuery, Args: arguments(subjects), Scan: func(row pgx.Rows) error {
			var position int64
			u := &user{}
			err := row.Scan(&position, &u.Name, &u.Username, &u.GivenName, &u.FamilyName, &u.Locale, &u.Avatar, &u.Email, &u.EmailVerifiedAt,
				&u.UpdatedAt, &u.groups, &u.released)
			if err == nil {
				results[position-1] = u
			}
			return err
		}})
	}
}

func findGroups(db *database.DB) coalesce.Func[Subject, []string] {
	return func(ctx context.Context, subjects []Subject, results [][]string) error {
		return db.Run(ctx, database.Query{SQL: groupsQuery, Args: arguments(subjects), Scan: func(row pgx.Rows) error {
			var position int64
			var groups []string
			err := row.Scan(&position, &groups)
			if err == nil {
				results[position-1] = groups
			}
			return err
		}})
	}
}
