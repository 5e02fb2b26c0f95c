package guard

import (
	"errors"
	"net/http"

	"latchkey/authserver/internal/oauth/dpop"
	"latchkey/authserver/internal/oauth/grant"
	"latchkey/pkg/account"
	"latchkey/pkg/bearer"
	"latchkey/pkg/problem"
)

// findBound returns a token that came with a proof of its key (RFC 9449 section 7).
func (g Guard) findBound(w http.ResponseWriter, r *http.Request, presented string) (grant.AccessToken, error) {
	token, err := g.Grants.FindAccessToken(r.Context(), presented)
	if errors.Is(err, grant.ErrNotFound) || (err == nil && token.Key == "") {
		w.Header().Set("WWW-Authenticate", bearer.DPoPChallenge+`, error="invalid_token"`)
		return token, account.ErrSignedOut
	}
	if err != nil {
		return token, err
	}
	_, err = g.Proofs.Check(r.Context(), dpop.Request{
		Proofs: r.Header.Values(dpop.Header), Method: r.Method, URL: g.Issuer + r.URL.EscapedPath(), AccessToken: presented, Key: token.Key,
	})
	if p, ok := errors.AsType[*problem.Problem](err); ok && p.Status == dpop.InvalidProof {
		w.Header().Set("WWW-Authenticate", bearer.DPoPChallenge+`, error="`+dpop.InvalidProof+`"`)
		return token, problem.Unauthorized("", p.Message)
	}
	return token, err
}
