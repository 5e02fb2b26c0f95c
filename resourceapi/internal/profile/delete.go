package profile

import (
	"github.com/labstack/echo/v4"

	"latchkey/pkg/account"
	"latchkey/pkg/httpapi"
)

func (p *Routes) delete(c echo.Context, actor account.Actor, _ account.Proof) error {
	ctx := c.Request().Context()
	if err := p.Accounts.Delete(ctx, actor); err != nil {
		return err
	}
	p.Avatars.SweepNow(ctx)
	return httpapi.Message(c.Response(), "Your account has been deleted.")
}
