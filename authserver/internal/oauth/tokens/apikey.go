package tokens

import (
	"context"
	"net/http"

	"latchkey/authserver/internal/oauth/apikey"
	"latchkey/authserver/internal/oauth/claims"
	"latchkey/authserver/internal/oauth/client"
	"latchkey/authserver/internal/oauth/protocol"
	"latchkey/pkg/bearer"
	"latchkey/pkg/database"
	"latchkey/pkg/httpapi"
	"latchkey/pkg/secret"
)

type keyFinding struct {
	client *client.Client
	key    *apikey.Live
}

// lookUpKeys is lookUpBoth for API keys. They have batches of their own, and so cost access tokens nothing.
func (e *Endpoints) lookUpKeys(ctx context.Context, questions []question, findings []keyFinding) error {
	n := len(questions)
	ids, hashes := make([]string, n), make([][]byte, n)
	for i, q := range questions {
		ids[i], hashes[i] = q.clientID, q.tokenHash
	}
	clients, keys := make([]*client.Client, n), make([]apikey.Live, n)
	err := e.callers.Find(ctx, ids, clients, apikey.Lookup(hashes, keys))
	for i := range findings {
		findings[i] = keyFinding{clients[i], &keys[i]}
	}
	return err
}

// readKey authenticates the client and finds its key, usually in one round trip. The key is nil if it is malformed.
func (e *Endpoints) readKey(r *http.Request, text string) (c *client.Client, key *apikey.Live, err error) {
	if !bearer.IsAPIKey(text) {
		// The answer tells nothing that the caller could not work out, so the copy from their last request will do.
		if c, err = e.Auth.AuthenticateForm(r, r.Form, e.callers.Presume); err == nil || r.Form.Has("client_assertion") {
			return c, nil, err
		}
	}
	find := func(ctx context.Context, id string) (*client.Client, error) {
		found, err := e.keyLookups.Do(ctx, question{id, secret.Hash(text)})
		if key = found.key; err == nil && found.client == nil {
			err = client.ErrNotFound
		}
		return found.client, err
	}
	if c, err = e.Auth.AuthenticateForm(r, r.Form, find); err != nil || key != nil {
		return c, key, err
	}
	found, err := e.keyLookups.Do(r.Context(), question{tokenHash: secret.Hash(text)})
	return c, found.key, err
}

func (e *Endpoints) introspectKey(w http.ResponseWriter, r *http.Request, text string) error {
	c, key, err := e.readKey(r, text)
	switch {
	case err != nil:
		return err
	case c.Public():
		return errPublicCaller
	case key == nil || !key.IsFor(c):
		return httpapi.JSON(w, http.StatusOK, inactive{})
	}
	e.Grants.NoteKeyUse(key.ID)

	// No app stands between a key and its API, so the key itself is the client.
	scopes := key.Scopes(c)
	answer := active{
		Active: true, TokenType: "Bearer", Use: "api_key", Issuer: e.Issuer, Subject: key.UserID, ClientID: key.ID, Scope: scopes.String(),
		Audience: e.Access.PublicAudience(database.Words{*c.Resource}), IssuedAt: key.CreatedAt.Unix(), Organization: key.Organization,
	}
	if key.UserID == "" && c.ClientSubject {
		answer.Subject = key.ID
	}
	if !key.ExpiresAt.IsZero() {
		answer.ExpiresAt = key.ExpiresAt.Unix()
	}
	var revealed claims.Revealed
	if key.MayReveal() {
		if revealed, err = e.Engine.Claims.Reveal(r.Context(), claims.Subject{UserID: key.UserID, Scopes: scopes}); err != nil {
			return err
		}
	}
	answer.Groups = revealed.Groups
	return answer.write(w, revealed.Released)
}

// errKeyNotRevocable keeps a caller from taking silence for success.
var errKeyNotRevocable = protocol.Error("unsupported_token_type", "An API key ends when its owner or an admin deletes it.")
