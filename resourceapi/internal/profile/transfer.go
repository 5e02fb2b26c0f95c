package profile

import (
	"github.com/labstack/echo/v4"

	"latchkey/pkg/account"
	"latchkey/pkg/address"
	"latchkey/pkg/httpapi"
	"latchkey/pkg/problem"
)

func (p *Routes) transfer(c echo.Context, actor account.Actor) error {
	ctx := c.Request().Context()
	var form struct {
		Email    string `json:"email"`
		Password string `json:"password"`
	}
	if err := httpapi.Decode(c.Request(), &form); err != nil {
		return err
	}
	to, err := address.Parse(form.Email)
	if err != nil {
		return problem.Invalid("email", err.Error())
	}
	if _, err := p.Guard.Confirm(ctx, actor, "password", form.Password); err != nil {
		return err
	}
	// The answer tells whether the address has an account, so nobody gets to ask about many.
	if err := p.Guard.Limiter.Attempts("transfer").RequestFromIP(ctx); err != nil {
		return err
	}
	if err := p.Accounts.RequestTransfer(ctx, actor, to); err != nil {
		return err
	}
	return httpapi.Message(c.Response(), "We have mailed the new owner a link. To undo the transfer, verify your own address again.")
}
