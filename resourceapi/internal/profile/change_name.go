package profile

import (
	"github.com/labstack/echo/v4"

	"latchkey/pkg/account"
	"latchkey/pkg/httpapi"
	"latchkey/pkg/problem"
)

func (p *Routes) changeName(c echo.Context, actor account.Actor) error {
	var form struct {
		Name string `json:"name"`
	}
	if err := httpapi.Decode(c.Request(), &form); err != nil {
		return err
	}
	name, err := account.CleanName(form.Name)
	if err != nil {
		return problem.Invalid("name", err.Error())
	}
	if err := p.Accounts.Rename(c.Request().Context(), actor, name); err != nil {
		return err
	}
	return httpapi.Message(c.Response(), "Your name has been changed.")
}
