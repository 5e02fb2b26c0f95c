package profile

import (
	"github.com/labstack/echo/v4"

	"latchkey/pkg/account"
	"latchkey/pkg/httpapi"
)

func (p *Routes) delete(c echo.Context, actor account.Actor) error {
	ctx := c.Request().Context()
	var form struct {
		Password string `json:"password"`
	}
	if err := httpapi.Decode(c.Request(), &form); err != nil {
		return err
	}
	if _, err := p.Guard.Confirm(ctx, actor, "password", form.Password); err != nil {
		return err
	}
	if err := p.Accounts.Delete(ctx, actor); err != nil {
		return err
	}
	p.Avatars.SweepNow(ctx)
	return httpapi.Message(c.Response(), "Your account has been deleted.")
}
