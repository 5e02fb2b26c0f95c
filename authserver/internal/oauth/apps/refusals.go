package apps

import (
	"net/http"

	"latchkey/authserver/internal/oauth/client"
	"latchkey/authserver/internal/oauth/refusal"
	"latchkey/pkg/account"
	"latchkey/pkg/httpapi"
)

func (a *Routes) listOwnRefusals(w http.ResponseWriter, r *http.Request, actor account.Actor) error {
	return a.listRefusals(w, r, refusal.Owner, actor)
}

func (a *Routes) listAnyRefusals(w http.ResponseWriter, r *http.Request, admin account.Actor) error {
	return a.listRefusals(w, r, refusal.Operator, admin)
}

func (a *Routes) listRefusals(w http.ResponseWriter, r *http.Request, reader refusal.Reader, actor account.Actor) error {
	c, err := a.find(r)
	if err != nil {
		return err
	}
	if reader == refusal.Owner && !owns(actor, c) {
		return client.ErrNotFound
	}
	refusals, err := a.Refusals.Explain(r.Context(), c, reader)
	return httpapi.Answer(w, map[string]any{"refusals": refusals}, err)
}
