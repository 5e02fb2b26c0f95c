package engine

import (
	"context"

	"github.com/ory/fosite"
	"github.com/ory/fosite/handler/oauth2"
)

// approvedHandler issues the tokens of a draft that needs no further check. fosite has no device grant, and
// nothing for a login of our own.
type approvedHandler struct {
	*oauth2.HandleHelper
	tokens strategy
	store  storage
}

func (approvedHandler) CanHandleTokenEndpointRequest(context.Context, fosite.AccessRequester) bool {
	return true
}

func (approvedHandler) CanSkipClientAuth(context.Context, fosite.AccessRequester) bool { return false }

func (approvedHandler) HandleTokenEndpointRequest(context.Context, fosite.AccessRequester) error {
	return nil
}

func (h approvedHandler) PopulateTokenEndpointResponse(ctx context.Context, request fosite.AccessRequester, response fosite.AccessResponder) error {
	accessSignature, err := h.IssueAccessToken(ctx, 0, request, response)
	if err != nil || !draftOf(ctx).refreshable() {
		return err
	}
	refresh, signature, err := h.tokens.GenerateRefreshToken(ctx, request)
	if err != nil {
		return err
	}
	response.SetExtra("refresh_token", refresh)
	return h.store.CreateRefreshTokenSession(ctx, signature, accessSignature, request)
}
