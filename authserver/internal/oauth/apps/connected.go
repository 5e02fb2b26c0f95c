package apps

import (
	"context"
	"net/http"

	"latchkey/authserver/internal/oauth/client"
	"latchkey/pkg/account"
	"latchkey/pkg/httpapi"
)

func (a *Routes) listConnected(w http.ResponseWriter, r *http.Request, actor account.Actor) error {
	connections, err := a.Consents.Connections(r.Context(), actor.UserID)
	return httpapi.Answer(w, map[string]any{"apps": connections}, err)
}

func (a *Routes) disconnect(w http.ResponseWriter, r *http.Request, actor account.Actor) error {
	c, err := a.find(r)
	if err != nil {
		return err
	}
	err = a.Accounts.Act(r.Context(), actor, func(ctx context.Context, user account.User) error {
		ended, err := a.Consents.Revoke(ctx, user.ID, c.ID)
		if err == nil && !ended {
			return client.ErrNotFound
		}
		return err
	})
	return httpapi.Done(w, "The app no longer has access to your account.", err)
}
