// Package tokens serves the endpoints at which clients get, inspect and give up tokens.
package tokens

import (
	"net/http"

	"latchkey/authserver/internal/oauth/access"
	"latchkey/authserver/internal/oauth/claims"
	"latchkey/authserver/internal/oauth/client"
	"latchkey/authserver/internal/oauth/client/clientauth"
	"latchkey/authserver/internal/oauth/dpop"
	"latchkey/authserver/internal/oauth/engine"
	"latchkey/authserver/internal/oauth/grant"
	"latchkey/authserver/internal/oauth/protocol"
	"latchkey/pkg/coalesce"
	"latchkey/pkg/httpapi"
)

// Endpoints serves the token, introspection and revocation endpoints.
type Endpoints struct {
	Issuer   string
	Clients  *client.Registry
	Auth     *clientauth.Authenticator
	Access   access.Resolver
	Grants   *grant.Store
	Proofs   dpop.Checker
	Refusals protocol.Watcher
	Engine   *engine.Engine

	lookups    *coalesce.Batcher[question, finding]
	keyLookups *coalesce.Batcher[question, keyFinding]
	callers    client.Recent
	// lastParts belongs to lookUpBoth.
	lastParts claims.Parts
}

// Register adds the routes to mux.
func (e *Endpoints) Register(mux httpapi.Router) {
	e.lookups, e.keyLookups, e.callers.DB = coalesce.New(e.lookUpBoth), coalesce.New(e.lookUpKeys), e.Engine.DB
	mux.Handle("POST "+protocol.TokenPath, e.Refusals.Watch(e.token))
	mux.Handle("POST "+protocol.IntrospectPath, e.Refusals.Watch(e.introspect))
	mux.Handle("POST "+protocol.RevokePath, e.Refusals.Watch(e.revoke))
}

var noCache = []string{"no-cache"}

func (e *Endpoints) token(w http.ResponseWriter, r *http.Request) error {
	form, err := protocol.ReadUnrepeatedForm(r)
	if err != nil {
		return err
	}
	response, err := e.issue(r, form)
	if err != nil {
		return err
	}
	w.Header()["Pragma"] = noCache
	return httpapi.JSON(w, http.StatusOK, response)
}
