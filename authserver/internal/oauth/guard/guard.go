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
	"latchkey/pkg/activity"
	"latchkey/pkg/bearer"
	"latchkey/pkg/httpapi"
	"latchkey/pkg/problem"
)

var errScope = &problem.Problem{HTTPStatus: http.StatusForbidden, Message: "The token lacks the scope for this request."}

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
	if err != nil {
		return token, err
	}
	return token, checkUserToken(w, token, needed)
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

func checkUserToken(w http.ResponseWriter, token grant.AccessToken, needed string) error {
	// A token for another API does not open the account API. Userinfo is open to whoever was granted openid.
	elsewhere := needed == scope.Account && !token.Audience.Has(client.ResourceAPI)
	switch {
	case token.UserID == "" || elsewhere:
		return refuseToken(w)
	case !token.Scopes.Has(needed):
		return refuseScope(w, needed)
	}
	return nil
}

func refuseToken(w http.ResponseWriter) error {
	w.Header().Set("WWW-Authenticate", `Bearer error="invalid_token"`)
	return account.ErrSignedOut
}

func refuseScope(w http.ResponseWriter, needed string) error {
	w.Header().Set("WWW-Authenticate", `Bearer error="insufficient_scope", scope="`+needed+`"`)
	return errScope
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

// Admin is User for admins alone. It also admits a client's own token with an admin scope.
func (g Guard) Admin(handler Handler) httpapi.Handler {
	next := func(w http.ResponseWriter, r *http.Request, actor account.Actor) error {
		if err := httpapi.RefuseBodyOfDelete(r); err != nil {
			return err
		}
		return handler(w, r, actor)
	}
	return func(w http.ResponseWriter, r *http.Request) error {
		token, err := g.find(w, r, bearer.FromHeader(r))
		if err != nil {
			return err
		}
		if token.UserID == "" && token.Audience.Has(client.ResourceAPI) {
			return g.machine(w, r, token, next)
		}
		if err := checkUserToken(w, token, scope.Account); err != nil {
			return err
		}
		if err := g.Accounts.RequireAdmin(r.Context(), token.Actor); err != nil {
			return err
		}
		return next(w, r, token.Actor)
	}
}

func (g Guard) machine(w http.ResponseWriter, r *http.Request, token grant.AccessToken, next Handler) error {
	scopes, err := g.Clients.StillGiven(r.Context(), token.ClientID, token.Scopes)
	if err != nil {
		return err
	}
	reads := r.Method == http.MethodGet || r.Method == http.MethodHead
	if !scopes.Has(account.ScopeAdmin) && (!reads || !scopes.Has(account.ScopeAdminRead)) {
		return refuseScope(w, account.ScopeAdmin)
	}
	return next(w, r.WithContext(activity.ByClient(r.Context(), token.ClientID)), account.Actor{ClientID: token.ClientID})
}
