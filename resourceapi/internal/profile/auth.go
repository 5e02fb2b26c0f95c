package profile

import (
	"context"
	"net/http"

	"github.com/jackc/pgx/v5"
	"github.com/labstack/echo/v4"

	"latchkey/pkg/account"
	"latchkey/pkg/coalesce"
	"latchkey/pkg/database"
	"latchkey/pkg/httpapi"
	"latchkey/resourceapi/internal/guard"
)

type identity struct {
	ID      string  `json:"id"`
	Name    string  `json:"name"`
	Avatar  *string `json:"avatar"`
	Email   string  `json:"email"`
	IsAdmin bool    `json:"is_admin"`
}

// auth is called on every page load, so concurrent calls share one query.
func (p *Routes) auth() guard.Handler {
	lookup := coalesce.New(p.findIdentities)
	return func(c echo.Context, actor account.Actor) error {
		found, err := lookup.Do(c.Request().Context(), actor.UserID)
		if err != nil {
			return err
		}
		if found.ID == "" {
			return account.ErrSignedOut
		}
		found.Avatar = account.AvatarURL(p.ResourceURL, found.Avatar)
		return httpapi.JSON(c.Response(), http.StatusOK, &found)
	}
}

const identityQuery = `
	SELECT wanted.position, found.* FROM unnest((SELECT $1::text[])) WITH ORDINALITY wanted (id, position), LATERAL (
		SELECT name, avatar, email, is_admin FROM users u WHERE u.id = wanted.id::uuid AND ` + account.ActiveSQL + ` LIMIT 1
	) found`

func (p *Routes) findIdentities(ctx context.Context, ids []string, results []identity) error {
	var position int64
	var found identity
	columns := []any{&position, &found.Name, &found.Avatar, &found.Email, &found.IsAdmin}
	return p.DB.Run(ctx, database.Query{SQL: identityQuery, Args: []any{ids}, Scan: func(row pgx.Rows) error {
		if err := row.Scan(columns...); err != nil {
			return err
		}
		found.ID = ids[position-1]
		results[position-1] = found
		return nil
	}})
}
