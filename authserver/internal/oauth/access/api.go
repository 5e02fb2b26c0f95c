package access

import (
	"context"
	"slices"

	"github.com/jackc/pgx/v5"

	"latchkey/authserver/internal/oauth/client"
	"latchkey/pkg/coalesce"
	"latchkey/pkg/database"
)

// API is one of the operator's resource servers.
type API struct {
	URL, Name string
	// JWTAlgorithm is set if the API wants its tokens as JWTs.
	JWTAlgorithm string
}

// Registered returns the APIs in audience, other than resourceapi, by name. Do not call it in a transaction.
func (r Resolver) Registered(ctx context.Context, audience database.Words) ([]API, error) {
	if !slices.ContainsFunc(audience, func(name string) bool { return name != client.ResourceAPI }) {
		return nil, nil
	}
	return r.apis.Do(ctx, audience)
}

const apiQuery = `
	SELECT resource, name, CASE WHEN jwt_access_tokens THEN signing_algorithm ELSE '' END
	FROM clients WHERE resource = ANY((SELECT $1::text[])::text[]) AND disabled_at IS NULL ORDER BY name`

func findAPIs(db *database.DB) coalesce.Func[database.Words, []API] {
	return func(ctx context.Context, audiences []database.Words, results [][]API) error {
		wanted := slices.Compact(slices.Sorted(slices.Values(slices.Concat(audiences...))))
		return db.Run(ctx, database.Query{SQL: apiQuery, Args: []any{wanted}, Scan: func(row pgx.Rows) error {
			var api API
			err := row.Scan(&api.URL, &api.Name, &api.JWTAlgorithm)
			for i, audience := range audiences {
				if audience.Has(api.URL) {
					results[i] = append(results[i], api)
				}
			}
			return err
		}})
	}
}
