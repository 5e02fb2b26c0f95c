// Package admin serves the backpanel.
package admin

import (
	"net/http"

	"github.com/labstack/echo/v4"

	"latchkey/pkg/account"
	"latchkey/pkg/database"
	"latchkey/pkg/httpapi"
	"latchkey/resourceapi/internal/guard"
)

// Routes serves the routes.
type Routes struct {
	DB    *database.DB
	Guard guard.Guard
}

// Register adds the routes to e.
func (a *Routes) Register(e *echo.Echo) {
	e.GET("/admin-backpanel", a.Guard.Admin(a.backpanel))
}

func (a *Routes) backpanel(c echo.Context, _ account.Actor) error {
	var users int64
	err := a.DB.With(c.Request().Context()).Model(&account.User{}).Where("email_verified_at IS NOT NULL").Count(&users).Error
	if err != nil {
		return err
	}
	return httpapi.JSON(c.Response(), http.StatusOK, map[string]any{"users": users})
}
