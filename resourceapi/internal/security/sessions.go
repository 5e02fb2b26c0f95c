package security

import (
	"net/http"

	"github.com/labstack/echo/v4"

	"latchkey/pkg/account"
	"latchkey/pkg/httpapi"
	"latchkey/pkg/keyset"
	"latchkey/resourceapi/internal/param"
)

func (s *Routes) listSessions(c echo.Context, actor account.Actor) error {
	sessions, err := s.Reports.Sessions(c.Request().Context(), actor.UserID, actor)
	if err != nil {
		return err
	}
	return httpapi.JSON(c.Response(), http.StatusOK, map[string]any{"sessions": sessions})
}

func (s *Routes) endSession(c echo.Context, actor account.Actor) error {
	id, err := param.PathID(c, account.ErrNoSession)
	if err != nil {
		return err
	}
	if err := s.Accounts.EndSession(c.Request().Context(), actor, id); err != nil {
		return err
	}
	return httpapi.Message(c.Response(), "The session has ended.")
}

func (s *Routes) endOtherSessions(c echo.Context, actor account.Actor) error {
	if err := s.Accounts.EndOtherSessions(c.Request().Context(), actor); err != nil {
		return err
	}
	return httpapi.Message(c.Response(), "You are logged out everywhere else, also in apps with offline access.")
}

func (s *Routes) listActivity(c echo.Context, actor account.Actor) error {
	query := param.NewQuery(c)
	after := query.After(param.Serial)
	if err := query.Err(); err != nil {
		return err
	}
	events, err := s.Reports.OwnEvents(c.Request().Context(), actor.UserID, after, keyset.PageSize+1)
	if err != nil {
		return err
	}
	events, next := keyset.Page(events)
	return httpapi.JSON(c.Response(), http.StatusOK, map[string]any{"events": events, "next": next})
}
