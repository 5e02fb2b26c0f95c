package security

import (
	"github.com/labstack/echo/v4"

	"latchkey/pkg/account"
	"latchkey/pkg/httpapi"
	"latchkey/pkg/keyset"
	"latchkey/resourceapi/internal/param"
)

func (s *Routes) listSessions(c echo.Context, actor account.Actor) error {
	sessions, err := s.Reports.Sessions(c.Request().Context(), actor.UserID, actor)
	return httpapi.Answer(c.Response(), map[string]any{"sessions": sessions}, err)
}

func (s *Routes) endSession(c echo.Context, actor account.Actor) error {
	id, err := param.PathID(c, account.ErrNoSession)
	if err != nil {
		return err
	}
	err = s.Accounts.EndSession(c.Request().Context(), actor, id)
	return httpapi.Done(c.Response(), "The session has ended.", err)
}

func (s *Routes) endOtherSessions(c echo.Context, actor account.Actor) error {
	err := s.Accounts.EndOtherSessions(c.Request().Context(), actor)
	return httpapi.Done(c.Response(), "You are logged out everywhere else, also in apps with offline access.", err)
}

func (s *Routes) listActivity(c echo.Context, actor account.Actor) error {
	query := param.NewQuery(c)
	after := query.After(param.Serial)
	if err := query.Err(); err != nil {
		return err
	}
	events, err := s.Reports.OwnEvents(c.Request().Context(), actor.UserID, after, keyset.PageSize+1)
	events, next := keyset.Page(events)
	return httpapi.Answer(c.Response(), map[string]any{"events": events, "next": next}, err)
}
