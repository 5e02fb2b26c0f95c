package guard

import (
	"net/http"
	"slices"

	"github.com/labstack/echo/v4"

	"latchkey/pkg/account"
	"latchkey/pkg/bearer"
	"latchkey/pkg/httpapi"
)

// Admin admits an admin's token with the account scope, and a machine's with account.ScopeAdmin. For a request that
// only reads, account.ScopeAdminRead will do.
func (g Guard) Admin(handler Handler) echo.HandlerFunc {
	next := func(c echo.Context, actor account.Actor) error {
		if err := httpapi.RefuseBodyOfDelete(c.Request()); err != nil {
			return err
		}
		return handler(c, actor)
	}
	user := withActor(func(c echo.Context, actor account.Actor) error {
		if err := g.Accounts.RequireAdmin(c.Request().Context(), actor); err != nil {
			return err
		}
		return next(c, actor)
	})
	// It checks the token a second time, but only for one that it will refuse.
	refuse := g.User(func(echo.Context, account.Actor) error { return account.ErrNoAdmin })

	admitting := func(machineScopes ...string) echo.HandlerFunc {
		var alternatives [][]string
		for _, scope := range machineScopes {
			alternatives = append(alternatives, []string{scope})
		}
		return echo.WrapMiddleware(g.Verifier.RequireAny(accountScopes, alternatives...))(func(c echo.Context) error {
			token, _ := bearer.FromContext(c.Request().Context())
			switch {
			case token.Subject == "" && slices.ContainsFunc(machineScopes, func(scope string) bool { return token.HasScopes(scope) }):
				return next(c, account.Actor{ClientID: token.ClientID})
			case token.HasScopes(accountScopes...):
				return user(c)
			}
			// In a user's token, a machine's scope counts for nothing.
			return refuse(c)
		})
	}
	read, write := admitting(account.ScopeAdmin, account.ScopeAdminRead), admitting(account.ScopeAdmin)
	return func(c echo.Context) error {
		if c.Request().Method == http.MethodGet {
			return read(c)
		}
		return write(c)
	}
}
