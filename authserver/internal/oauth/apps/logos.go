package apps

import (
	"context"
	"mime"
	"net/http"
	"path"

	"latchkey/authserver/internal/oauth/apps/logo"
	"latchkey/authserver/internal/oauth/client"
	"latchkey/pkg/account"
	"latchkey/pkg/activity"
)

// LogoUpload is the route that takes a picture.
const LogoUpload = "PUT /admin-apps/{id}/logo"

func (a *Routes) putLogo(w http.ResponseWriter, r *http.Request, admin account.Actor) error {
	uploaded, err := logo.Read(r.Context(), r.Body)
	if err != nil {
		return err
	}
	return a.changeLogo(w, r, admin, uploaded)
}

func (a *Routes) deleteLogo(w http.ResponseWriter, r *http.Request, admin account.Actor) error {
	return a.changeLogo(w, r, admin, logo.Logo{})
}

func (a *Routes) changeLogo(w http.ResponseWriter, r *http.Request, admin account.Actor, to logo.Logo) error {
	return a.changeAny(w, r, admin, activity.AppChanged, func(ctx context.Context, c *client.Client) (string, error) {
		return "", to.GiveTo(ctx, a.DB, c)
	})
}

// serveLogo is public, since the login page shows the waiting app to a visitor.
func (a *Routes) serveLogo(w http.ResponseWriter, r *http.Request) error {
	name := r.PathValue("name")
	data, err := logo.Find(r.Context(), a.DB, name)
	if err != nil {
		return err
	}
	header := w.Header()
	header.Set("Content-Type", mime.TypeByExtension(path.Ext(name)))
	header.Set("Cache-Control", "public, max-age=31536000, immutable")
	header.Set("Content-Security-Policy", "default-src 'none'")
	header.Set("Cross-Origin-Resource-Policy", "cross-origin")
	_, _ = w.Write(data) //nolint:gosec // A picture that we encoded, sent as one.
	return nil
}
