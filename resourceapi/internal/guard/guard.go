// Package guard decides who may call a route. It learns about a token only by introspection.
package guard

import (
	"github.com/labstack/echo/v4"

	"latchkey/pkg/account"
	"latchkey/pkg/bearer"
	"latchkey/pkg/confirm"
	"latchkey/pkg/httpapi"
	"latchkey/pkg/password"
	"latchkey/pkg/problem"
	"latchkey/pkg/throttle"
)

// ProfileScopes together let a third-party app read /auth.
var ProfileScopes = []string{"profile", "email"}

var accountScopes = []string{"account"}

// Handler serves a logged-in user.
type Handler func(c echo.Context, actor account.Actor) error

// Guard checks tokens and confirming passwords.
type Guard struct {
	Verifier  *bearer.Verifier
	Accounts  *account.Store
	Hasher    *password.Hasher
	Limiter   throttle.Limiter
	Confirmer confirm.Checker
}

// User admits a token with the account scope.
func (g Guard) User(next Handler) echo.HandlerFunc {
	return echo.WrapMiddleware(g.Verifier.RequireAny(accountScopes))(withActor(next))
}

// Reader is User that also admits third-party apps with ProfileScopes.
func (g Guard) Reader(next Handler) echo.HandlerFunc {
	return echo.WrapMiddleware(g.Verifier.RequireAny(ProfileScopes, accountScopes))(withActor(next))
}

// Confirmed is User for a route whose body is nothing but a confirm.Form.
func (g Guard) Confirmed(next func(c echo.Context, actor account.Actor, proof account.Proof) error) echo.HandlerFunc {
	return g.User(func(c echo.Context, actor account.Actor) error {
		var form confirm.Form
		if err := httpapi.Decode(c.Request(), &form); err != nil {
			return err
		}
		confirmed, err := g.Confirmer.Check(c.Request().Context(), actor, form)
		if err != nil {
			return err
		}
		return next(c, actor, confirmed.Proof)
	})
}

func withActor(next Handler) echo.HandlerFunc {
	return func(c echo.Context) error {
		token, _ := bearer.FromContext(c.Request().Context())
		if token.Subject == "" {
			return problem.Unauthorized("", "This route needs a user's token.")
		}
		return next(c, account.Actor{UserID: token.Subject, SessionID: token.SessionID, GrantID: token.GrantID})
	}
}
