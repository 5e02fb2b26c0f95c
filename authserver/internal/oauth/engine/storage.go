package engine

import (
	"context"

	"github.com/ory/fosite"
)

// storage is what fosite's handlers read and write: the draft. Methods that only one grant type needs are in
// that type's file.
type storage struct{ *Engine }

func (storage) CreateAccessTokenSession(ctx context.Context, signature string, _ fosite.Requester) error {
	draftOf(ctx).tokens.AccessHash = []byte(signature)
	return nil
}

func (storage) CreateRefreshTokenSession(ctx context.Context, signature, _ string, _ fosite.Requester) error {
	draftOf(ctx).tokens.RefreshHash = []byte(signature)
	return nil
}

// RevokeAccessToken is how fosite reports reuse. The engine revokes afterwards, since fosite would hide a failure.
func (storage) RevokeAccessToken(ctx context.Context, _ string) error {
	draftOf(ctx).reused = true
	return nil
}

// Ending a grant ends all its tokens, so these have nothing left to do.

func (storage) RevokeRefreshToken(context.Context, string) error        { return nil }
func (storage) DeleteRefreshTokenSession(context.Context, string) error { return nil }
func (storage) DeleteAccessTokenSession(context.Context, string) error  { return nil }

// GetAccessTokenSession serves fosite's introspection, which is not in use.
func (storage) GetAccessTokenSession(context.Context, string, fosite.Session) (fosite.Requester, error) {
	return nil, fosite.ErrNotFound
}
