package tokens

import (
	"errors"
	"net/http"

	"latchkey/authserver/internal/oauth/claims"
	"latchkey/authserver/internal/oauth/client"
	"latchkey/authserver/internal/oauth/dpop"
	"latchkey/authserver/internal/oauth/grant"
	"latchkey/authserver/internal/oauth/protocol"
	"latchkey/pkg/httpapi"
	"latchkey/pkg/problem"
)

// introspection is the body of RFC 7662 section 2.2.
type introspection struct {
	Active    bool       `json:"active"`
	TokenType string     `json:"token_type,omitempty"`
	Use       string     `json:"token_use,omitempty"`
	Issuer    string     `json:"iss,omitempty"`
	Subject   string     `json:"sub,omitempty"`
	Audience  []string   `json:"aud,omitempty"`
	ClientID  string     `json:"client_id,omitempty"`
	Scope     string     `json:"scope,omitempty"`
	IssuedAt  int64      `json:"iat,omitempty"`
	ExpiresAt int64      `json:"exp,omitempty"`
	SessionID string     `json:"sid,omitempty"`
	GrantID   string     `json:"grant_id,omitempty"`
	AuthTime  int64      `json:"auth_time,omitempty"`
	ACR       string     `json:"acr,omitempty"`
	Groups    []string   `json:"groups,omitzero"`
	Act       *grant.Act `json:"act,omitempty"`

	Confirmation *confirmation `json:"cnf,omitempty"`
	// Proved and ProofFault answer an API that has passed on the DPoP proof which came with the token.
	Proved     bool   `json:"dpop_verified,omitempty"`
	ProofFault string `json:"dpop_error,omitempty"`
}

type confirmation struct {
	Thumbprint string `json:"jkt"`
}

// introspect never answers "inactive" for an outage: callers would log their users out.
func (e *Endpoints) introspect(w http.ResponseWriter, r *http.Request) error {
	c, token, err := e.read(r)
	if c != nil && c.Public() {
		return protocol.Error("invalid_client", "A public client cannot introspect tokens.")
	}
	if errors.Is(err, grant.ErrNotFound) || (err == nil && (token.replaced || !maySee(c, token))) {
		return httpapi.JSON(w, http.StatusOK, introspection{})
	}
	if err != nil {
		return err
	}

	if c.ID == client.ResourceAPI {
		if token.Scopes, err = e.Clients.StillGiven(r.Context(), token.ClientID, token.Scopes); err != nil {
			return err
		}
	}

	answer := introspection{
		Active: true, TokenType: "Bearer", Use: "access_token", Issuer: e.Issuer, Subject: token.UserID,
		Audience: e.Access.PublicAudience(token.Audience), ClientID: token.Holder(), Act: grant.ActOf(token.Actors), Scope: token.Scopes.String(),
		IssuedAt: token.IssuedAt.Unix(), ExpiresAt: token.ExpiresAt.Unix(), SessionID: token.SessionID, GrantID: token.GrantID,
	}
	if answer.Subject == "" && c.ClientSubject {
		answer.Subject = token.ClientID
	}
	if token.Key != "" {
		// An API that knows nothing of DPoP looks for token_use=access_token, and so refuses this one.
		answer.TokenType, answer.Use, answer.Confirmation = dpop.Header, "dpop_access_token", &confirmation{token.Key}
	}
	if token.refresh {
		answer.TokenType, answer.Use = "", "refresh_token"
	}
	if token.AuthTime != 0 {
		answer.AuthTime, answer.ACR = token.AuthTime, claims.ACR(token.MultiFactor)
	}
	if answer.Groups = token.Groups; answer.Groups == nil {
		answer.Groups, err = e.Engine.Claims.Groups(r.Context(), claims.Subject{UserID: token.UserID, ClientID: token.ClientID, Scopes: token.Scopes})
		if err != nil {
			return err
		}
	}
	if err := e.checkProof(r, token, &answer); err != nil {
		return err
	}
	return httpapi.JSON(w, http.StatusOK, &answer)
}

// checkProof does the checks of RFC 9449 for an API, which then needs neither a JWT library nor a record of proofs.
func (e *Endpoints) checkProof(r *http.Request, token presented, answer *introspection) error {
	if token.Key == "" || token.refresh || !r.Form.Has("dpop_proof") {
		return nil
	}
	_, err := e.Proofs.Check(r.Context(), dpop.Request{
		Proofs: r.Form["dpop_proof"], Method: r.Form.Get("dpop_method"), URL: r.Form.Get("dpop_url"), AccessToken: token.text, Key: token.Key,
	})
	if p, ok := errors.AsType[*problem.Problem](err); ok && p.Status == dpop.InvalidProof {
		*answer = introspection{ProofFault: protocol.Description(p)}
		return nil
	}
	answer.Proved = err == nil
	return err
}

func maySee(c *client.Client, token presented) bool {
	return token.Holder() == c.ID || (c.Resource != nil && token.Audience.Has(*c.Resource))
}
