// Package security serves what users do to keep their account safe: second factors, sessions and the activity log.
package security

import (
	"github.com/labstack/echo/v4"

	"latchkey/pkg/account"
	"latchkey/pkg/database"
	"latchkey/pkg/factor"
	"latchkey/resourceapi/internal/avatar"
	"latchkey/resourceapi/internal/guard"
	"latchkey/resourceapi/internal/report"
)

// Routes serves the routes.
type Routes struct {
	DB       *database.DB
	Guard    guard.Guard
	Accounts *account.Store
	Factors  *factor.Store
	Reports  report.Reader
	Avatars  *avatar.Store
}

// Register adds the routes to e.
func (s *Routes) Register(e *echo.Echo) {
	e.GET("/user-factors", s.Guard.User(s.listFactors))
	e.POST("/user-totp", s.Guard.Confirmed(s.startTOTP))
	e.POST("/user-totp-confirm", s.Guard.User(s.confirmTOTP))
	e.POST("/user-totp-remove", s.Guard.Confirmed(s.removeTOTP))
	e.POST("/user-recovery-codes", s.Guard.Confirmed(s.replaceRecoveryCodes))
	e.POST("/user-passkey-options", s.Guard.Confirmed(s.passkeyOptions))
	e.POST("/user-passkeys", s.Guard.User(s.addPasskey))
	e.PUT("/user-passkeys/:id", s.Guard.User(s.renamePasskey))
	e.POST("/user-passkeys/:id/remove", s.Guard.Confirmed(s.removePasskey))

	e.GET("/user-sessions", s.Guard.User(s.listSessions))
	e.DELETE("/user-sessions/:id", s.Guard.User(s.endSession))
	e.POST("/user-end-other-sessions", s.Guard.User(s.endOtherSessions))
	e.GET("/user-activity", s.Guard.User(s.listActivity))
	e.GET("/user-data", s.Guard.User(s.download))
}
