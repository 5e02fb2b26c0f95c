package profile

import (
	"github.com/labstack/echo/v4"

	"latchkey/pkg/account"
	"latchkey/pkg/httpapi"
	"latchkey/pkg/problem"
)

func (p *Routes) changeName(c echo.Context, actor account.Actor) error {
	var names account.Names
	if err := httpapi.Decode(c.Request(), &names); err != nil {
		return err
	}
	faults := problem.Fields{}
	if names.Name == nil {
		faults.Add("name", "The name field is required.")
	}
	names.Clean(faults)
	if err := faults.Err(); err != nil {
		return err
	}
	err := p.Accounts.Rename(c.Request().Context(), actor, names)
	return httpapi.Done(c.Response(), "Your name has been changed.", err)
}
