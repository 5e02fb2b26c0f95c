package security

import (
	"context"
	"encoding/json"
	"errors"
	"net/http"
	"time"

	"github.com/labstack/echo/v4"

	"latchkey/pkg/account"
	"latchkey/pkg/activity"
	"latchkey/pkg/keyset"
	"latchkey/resourceapi/internal/avatar"
)

// records are the parts of the download that authserver keeps. Each query takes the user's id.
var records = map[string]string{
	"identities": "SELECT issuer, subject, provider, email, created_at, last_used_at FROM identities WHERE user_id = ?",
	"consents": `SELECT client_id, c.name AS app_name, string_to_array(r.scopes, ' ') AS scopes, r.created_at
		FROM consents r JOIN clients c ON c.id = client_id WHERE user_id = ?`,
	"grants": `SELECT client_id, c.name AS app_name, session_id, string_to_array(r.scopes, ' ') AS scopes, r.created_at, last_used_at, expires_at
		FROM grants r JOIN clients c ON c.id = client_id WHERE user_id = ? AND expires_at > now()`,
	"email_changes": `SELECT purpose, address AS email, created_at, expires_at FROM links WHERE user_id = ? AND address IS NOT NULL`,
	"app_logins": `SELECT client_id, c.name AS app_name, nullif(session_id, '00000000-0000-0000-0000-000000000000') AS session_id, r.created_at
		FROM app_logins r JOIN clients c ON c.id = client_id WHERE user_id = ?`,
	"apps": `SELECT id AS client_id, name AS client_name, auth_method AS token_endpoint_auth_method,
			string_to_array(grant_types, ' ') AS grant_types, string_to_array(scopes, ' ') AS scopes,
			string_to_array(redirect_uris, ' ') AS redirect_uris,
			string_to_array(post_logout_redirect_uris, ' ') AS post_logout_redirect_uris, backchannel_logout_uri, created_at
		FROM clients WHERE owner_id = ?`,
}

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
	data := map[string]any{"exported_at": time.Now().UTC(), "picture": nil}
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
	for name, query := range records {
		var list string
		err := s.DB.With(ctx).Raw("SELECT coalesce(json_agg(record ORDER BY created_at), '[]')::text FROM ("+query+") record", user.ID).Scan(&list).Error
		if err != nil {
			return nil, err
		}
		data[name] = json.RawMessage(list)
	}
	return data, nil
}
