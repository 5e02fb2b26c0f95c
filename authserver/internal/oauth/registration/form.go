package registration

import (
	"net/http"

	"latchkey/authserver/internal/fetch"
	"latchkey/authserver/internal/oauth/client"
	"latchkey/pkg/httpapi"
)

// readForm returns the wishes that can be had. The answer tells the client what it got.
func (e *Endpoints) readForm(r *http.Request) (w client.Wishes, err error) {
	if err := httpapi.Decode(r, &w); err != nil {
		return w, err
	}
	if !e.ContactsClients || fetch.CheckURL(w.BackchannelLogoutURI, true) != nil {
		w.BackchannelLogoutURI = ""
	}
	if !e.ContactsClients {
		w.JWKSURI = ""
	}
	err = e.Clients.Trim(r.Context(), &w, client.GrantTypes.With("device_code").Without(client.GrantPassword))
	return w, err
}
