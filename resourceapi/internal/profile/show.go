package profile

import (
	"github.com/labstack/echo/v4"

	"latchkey/pkg/account"
	"latchkey/pkg/httpapi"
)

// show has what /auth leaves out, which third-party apps can read too.
func (p *Routes) show(c echo.Context, actor account.Actor) error {
	ctx := c.Request().Context()
	current, err := p.Accounts.Current(ctx, actor)
	if err != nil {
		return err
	}
	user, err := p.Reports.User(ctx, current)
	if err != nil {
		return err
	}
	pending, err := p.Accounts.PendingEmail(ctx, user.ID)
	return httpapi.Answer(c.Response(), map[string]any{"user": user, "pending_email": pending}, err)
}
