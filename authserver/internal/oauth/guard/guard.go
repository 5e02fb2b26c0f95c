// Package guard protects those routes of authserver that take an access token.
package guard

import (
	"errors"
	"net/http"

	"latchkey/authserver/internal/oauth/client"
	"latchkey/authserver/internal/oauth/dpop"
	"latchkey/authserver/internal/oauth/grant"
	"latchkey/authserver/internal/oauth/scope"
	"latchkey/pkg/account"
	"latchkey/pkg/bearer"
	"latchkey/pkg/caller"
	"latchkey/pkg/httpapi"
	"latchkey/pkg/problem"
)

// Handler serves a logged-in user or, behind Admin, a machine.
type Handler func(w http.ResponseWriter, r *http.Request, actor account.Actor) error

// Guard checks tokens. It sets the challenge of RFC 6750 when it refuses one.
type Guard struct {
	Grants   *grant.Store
	Clients  *client.Registry
	Accounts *account.Store
	// Issuer is the start of the address that a DPoP proof must name.
	Issuer string
	Proofs dpop.Checker
}

// Token returns the user's token that was presented, if it has the needed scope. Without a bearer token, it looks for
// a DPoP-bound one.
func (g Guard) Token(w http.ResponseWriter, r *http.Request, presented, needed string) (grant.AccessToken, error) {
	token, err := g.find(w, r, presented)
	// A token for another API does not open the account API. Userinfo is open to whoever was granted openid.
	elsewhere := needed == scope.Account && !token.Audience.Has(client.ResourceAPI)
	switch {
	case err != nil:
		return token, err
	case token.UserID == "" || elsewhere:
		return token, refuseToken(w)
	case !token.Scopes.Has(needed):
		return token, problem.LacksScope(needed)
	}
	return token, nil
}

func (g Guard) find(w http.ResponseWriter, r *http.Request, presented string) (grant.AccessToken, error) {
	if bound := bearer.BoundFromHeader(r); presented == "" && bound != "" {
		return g.findBound(w, r, bound)
	}
	if presented == "" {
		w.Header().Set("WWW-Authenticate", "Bearer")
		return grant.AccessToken{}, problem.Unauthorized("", "error.login_required")
	}
	token, err := g.Grants.FindAccessToken(r.Context(), presented)
	if errors.Is(err, grant.ErrNotFound) || token.Key != "" {
		err = refuseToken(w)
	}
	return token, err
}

func refuseToken(w http.ResponseWriter) error {
	w.Header().Set("WWW-Authenticate", `Bearer error="invalid_token"`)
	return account.ErrSignedOut
}

// User admits a token with the account scope.
func (g Guard) User(next Handler) httpapi.Handler {
	return func(w http.ResponseWriter, r *http.Request) error {
		token, err := g.Token(w, r, bearer.FromHeader(r), scope.Account)
		if err != nil {
			return err
		}
		return next(w, r, token.Actor)
	}
}

// Admin admits whom account.Store.Authorize does.
func (g Guard) Admin(next Handler) httpapi.Handler {
	return func(w http.ResponseWriter, r *http.Request) error {
		token, err := g.find(w, r, bearer.FromHeader(r))
		if err != nil {
			return err
		}
		if !token.Audience.Has(client.ResourceAPI) {
			return refuseToken(w)
		}
		scopes, err := g.Clients.StillGiven(r.Context(), token.ClientID, token.Scopes)
		if err != nil {
			return err
		}
		actor := caller.OfToken(token.UserID, token.SessionID, token.GrantID, token.ClientID, scopes)
		if err := g.Accounts.Authorize(r.Context(), actor, account.RightToCall(r.Method)); err != nil {
			return err
		}
		if err := httpapi.RefuseBodyOfDelete(r); err != nil {
			return err
		}
		return next(w, r, actor)
	}
}
