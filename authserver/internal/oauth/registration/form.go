package registration

import (
	"net/http"

	"latchkey/authserver/internal/fetch"
	"latchkey/authserver/internal/oauth/client"
	"latchkey/pkg/httpapi"
)

// readForm returns the part of the request that can be had. The answer tells the client what it got.
func (e *Endpoints) readForm(r *http.Request) (req client.RegistrationRequest, err error) {
	if err := httpapi.Decode(r, &req); err != nil {
		return req, err
	}
	if !e.ContactsClients || fetch.CheckURL(req.BackchannelLogoutURI, true) != nil {
		req.BackchannelLogoutURI = ""
	}
	if !e.ContactsClients {
		req.JWKSURI = ""
	}
	err = e.Clients.Trim(r.Context(), &req, client.GrantTypes.With("device_code").Without(client.GrantPassword))
	return req, err
}
