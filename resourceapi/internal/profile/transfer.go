package profile

import (
	"github.com/labstack/echo/v4"

	"latchkey/pkg/account"
	"latchkey/pkg/httpapi"
)

func (p *Routes) transfer(c echo.Context, actor account.Actor) error {
	to, err := p.readNewAddress(c, actor)
	if err != nil {
		return err
	}
	err = p.Accounts.RequestTransfer(c.Request().Context(), actor, to)
	return httpapi.Done(c.Response(), "We have mailed the new owner a link. To undo the transfer, verify your own address again.", err)
}
