// Package tokens serves the endpoints at which clients get, inspect and give up tokens.
package tokens

import (
	"context"
	"net/http"
	"strings"

	"latchkey/authserver/internal/client"
	"latchkey/authserver/internal/grant"
	"latchkey/authserver/internal/oauth/engine"
	"latchkey/authserver/internal/oauth/protocol"
	"latchkey/pkg/httpapi"
)

// Endpoints serves the token, introspection and revocation endpoints.
type Endpoints struct {
	Issuer  string
	Clients *client.Registry
	Grants  *grant.Store
	Engine  *engine.Engine
}

// Register adds the routes to mux.
func (e *Endpoints) Register(mux httpapi.Router) {
	mux.Handle("POST "+protocol.TokenPath, protocol.Endpoint(e.token))
	mux.Handle("POST "+protocol.IntrospectPath, protocol.Endpoint(e.introspect))
	mux.Handle("POST "+protocol.RevokePath, protocol.Endpoint(e.revoke))
}

var noCache = []string{"no-cache"}

func (e *Endpoints) token(w http.ResponseWriter, r *http.Request) error {
	c, form, err := e.Clients.Authenticate(r)
	if err != nil {
		return err
	}
	response, err := e.Engine.Token(r.Context(), c, form)
	if err != nil {
		return err
	}
	w.Header()["Pragma"] = noCache
	return httpapi.JSON(w, http.StatusOK, response)
}

// presented is an access or refresh token that a client asks about.
type presented struct {
	grant.AccessToken
	refresh bool
	// replaced marks a refresh token that has a successor.
	replaced bool
}

// find needs no token_type_hint: a token's prefix says what it is.
func (e *Endpoints) find(ctx context.Context, token string) (presented, error) {
	if !strings.HasPrefix(token, engine.RefreshPrefix) {
		access, err := e.Grants.FindAccessToken(ctx, token)
		return presented{AccessToken: access}, err
	}
	refresh, err := e.Grants.FindRefreshToken(ctx, token)
	found := presented{refresh: true, replaced: refresh.Used}
	found.UserID, found.GrantID, found.ClientID = refresh.Grant.UserID, refresh.Grant.ID, refresh.Grant.ClientID
	found.IssuedAt, found.ExpiresAt = refresh.IssuedAt, refresh.ExpiresAt
	// It gets no audience, so no resource server can take it for an access token.
	found.Scopes = refresh.Grant.Scopes
	return found, err
}
