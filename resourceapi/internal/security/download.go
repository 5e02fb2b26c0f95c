package security

import (
	"context"
	"errors"
	"net/http"
	"time"

	"github.com/labstack/echo/v4"

	"latchkey/pkg/account"
	"latchkey/pkg/activity"
	"latchkey/pkg/keyset"
	"latchkey/resourceapi/internal/avatar"
)

func (s *Routes) download(c echo.Context, actor account.Actor) error {
	ctx := c.Request().Context()
	// The one answer whose size has no bound but the retention of the activity log.
	if err := s.Guard.Limiter.Attempts("download").Request(ctx, actor.UserID); err != nil {
		return err
	}
	data, err := s.collect(ctx, actor)
	if err != nil {
		return err
	}
	if err := activity.Record(ctx, s.DB, activity.Event{UserID: actor.UserID, Kind: activity.DataDownloaded}); err != nil {
		return err
	}
	c.Response().Header().Set("Content-Disposition", `attachment; filename="account.json"`)
	// Indented here, since a browser that parsed it would round long numbers.
	return c.JSONPretty(http.StatusOK, data, "  ")
}

func (s *Routes) collect(ctx context.Context, actor account.Actor) (map[string]any, error) {
	user, err := s.Accounts.Current(ctx, actor)
	if err != nil {
		return nil, err
	}
	data, err := s.Accounts.Records(ctx, user.ID)
	if err != nil {
		return nil, err
	}
	data["exported_at"], data["picture"] = time.Now().UTC(), nil
	if data["user"], err = s.Reports.User(ctx, user); err != nil {
		return nil, err
	}
	if user.Avatar != nil {
		picture, err := s.Avatars.Read(ctx, *user.Avatar)
		if err == nil {
			data["picture"] = picture
		} else if !errors.Is(err, avatar.ErrNoAvatar) {
			return nil, err
		}
	}
	if data["factors"], err = s.Factors.Summary(ctx, user.ID); err != nil {
		return nil, err
	}
	if data["sessions"], err = s.Reports.Sessions(ctx, user.ID, actor); err != nil {
		return nil, err
	}
	if data["activity"], err = s.Reports.OwnEvents(ctx, user.ID, keyset.Position{}, 0); err != nil {
		return nil, err
	}
	return data, nil
}
