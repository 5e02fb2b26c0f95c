package tokens

import (
	"context"
	"net/http"
	"net/url"
	"strings"

	"latchkey/authserver/internal/oauth/client"
	"latchkey/authserver/internal/oauth/engine"
	"latchkey/authserver/internal/oauth/grant"
	"latchkey/authserver/internal/oauth/protocol"
	"latchkey/pkg/secret"
)

// presented is an access or refresh token that a client asks about.
type presented struct {
	grant.AccessToken
	text    string
	refresh bool
	// replaced marks a refresh token that has a successor.
	replaced bool
}

// read authenticates the client and finds its token, which is usually one round trip for both. With
// grant.ErrNotFound, the client is still returned. No token_type_hint is needed: a token's prefix says what it is.
func (e *Endpoints) read(r *http.Request, form url.Values) (c *client.Client, token presented, err error) {
	token.text = form.Get("token")
	var fetched *grant.AccessToken
	c, err = e.Auth.AuthenticateForm(r, form, func(ctx context.Context, id string) (*client.Client, error) {
		found, err := e.lookups.Do(ctx, question{id, secret.Hash(token.text)})
		if err == nil && found.client == nil {
			err = client.ErrNotFound
		}
		fetched = found.token
		return found.client, err
	})
	switch {
	case err != nil:
		return nil, token, err
	case token.text == "":
		return c, token, protocol.Require(form, "token")
	case strings.HasPrefix(token.text, engine.RefreshPrefix):
		err = e.findRefreshToken(r.Context(), &token)
	case fetched != nil:
		token.AccessToken, err = *fetched, fetched.Err()
	default:
		token.AccessToken, err = e.Grants.FindAccessToken(r.Context(), token.text)
	}
	return c, token, err
}

func (e *Endpoints) findRefreshToken(ctx context.Context, token *presented) error {
	found, err := e.Grants.FindRefreshToken(ctx, token.text)
	// Revocation takes no proof, since libraries send none. So a bound token counts only until it is spent.
	if err == nil && found.Spent && found.AlwaysBound {
		return grant.ErrNotFound
	}
	token.refresh, token.replaced = true, found.Used
	token.UserID, token.GrantID, token.ClientID = found.Grant.UserID, found.Grant.ID, found.Grant.ClientID
	token.IssuedAt, token.ExpiresAt, token.Key = found.IssuedAt, found.ExpiresAt, found.Key
	// It gets no audience, so no resource server can take it for an access token.
	token.Scopes, token.Organization = found.Grant.Scopes, found.Grant.Organization
	return err
}

type question struct {
	clientID  string
	tokenHash []byte
}

type finding struct {
	client *client.Client
	token  *grant.AccessToken
}

// lookUpBoth also reads groups, attributes and organisations, each for as long as tokens may reveal it. That would slow the
// checks of an installation that has no use for them, so the first such token after others costs a second query.
func (e *Endpoints) lookUpBoth(ctx context.Context, questions []question, findings []finding) error {
	n := len(questions)
	ids, hashes := make([]string, n), make([][]byte, n)
	for i, q := range questions {
		ids[i], hashes[i] = q.clientID, q.tokenHash
	}
	clients, tokens := make([]*client.Client, n), make([]grant.AccessToken, n)
	err := e.callers.Find(ctx, ids, clients, e.Grants.AccessLookup(hashes, tokens, e.lastParts))
	e.lastParts = 0
	for i := range findings {
		findings[i] = finding{clients[i], &tokens[i]}
		e.lastParts |= tokens[i].Subject().Parts()
	}
	return err
}
