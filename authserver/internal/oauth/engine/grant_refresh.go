package engine

import (
	"cmp"
	"context"

	"github.com/ory/fosite"

	"latchkey/authserver/internal/oauth/grant"
)

func (e *Engine) prepareRefresh(ctx context.Context, d *draft) error {
	token, err := e.Grants.FindRefreshToken(ctx, d.form.Get("refresh_token"))
	if err != nil {
		return err
	}
	// fosite looks for reuse first, which would let any client end another's grant.
	if token.Grant.ClientID != d.client.ID {
		return grant.ErrNotFound
	}
	// Without its key, a bound token cannot even end its grant. But a key that came later may be that of a thief who
	// refreshed first, and must not keep the owner's spent token from ending it.
	if token.Key != "" && token.Key != d.tokens.AccessKey && (token.AlwaysBound || !token.Spent) {
		return errOtherKey
	}
	e.resume(d, token.Grant)
	if d.refresh, d.spent = token, token.Spent; d.spent {
		return nil
	}
	// A binding stays even if the client has become confidential.
	d.tokens.RefreshKey = cmp.Or(token.Key, d.tokens.RefreshKey)
	d.tokens.Access, err = e.Access.Narrow(ctx, d.client, token.Grant.Access, d.form)
	return err
}

// successor derives the next refresh token from the one that it replaces. Two tabs that refresh at once thus end up
// with the same token, though none is stored.
func (e *Engine) successor(d *draft) string {
	used := d.form.Get("refresh_token")
	if d.refresh.Used {
		// While the server secret is being replaced, another replica may have used another.
		for _, derived := range e.successors.DeriveAll(used, grant.SuccessorSecretLength) {
			if token := grant.Successor(used, derived); d.refresh.Precedes(token) {
				return token
			}
		}
	}
	return grant.Successor(used, e.successors.Derive(used, grant.SuccessorSecretLength))
}

func (storage) GetRefreshTokenSession(ctx context.Context, _ string, _ fosite.Session) (fosite.Requester, error) {
	d := draftOf(ctx)
	if d.spent {
		return d.request(nil), fosite.ErrInactiveToken
	}
	return d.request(nil), nil
}

// RotateRefreshToken leaves the work to commitRefresh. Earlier access tokens stay valid: another tab may hold one.
func (storage) RotateRefreshToken(context.Context, string, string) error { return nil }

func (e *Engine) commitRefresh(ctx context.Context, d *draft) error {
	return e.Grants.Rotate(ctx, d.refresh, d.tokens)
}
