package engine

import (
	"context"

	"github.com/ory/fosite"

	"latchkey/pkg/secret"
)

// The prefixes tell the kinds apart, for us and for secret scanners.
const (
	accessPrefix = "lk_at_"
	codePrefix   = "lk_ac_"
	// RefreshPrefix starts every refresh token.
	RefreshPrefix = "lk_rt_"
)

// strategy makes tokens. Their "signature", under which fosite stores them, is their hash. fosite's own strategy
// adds an HMAC, with which every token would die when the server secret is replaced.
type strategy struct{ *Engine }

func signed(token string) (string, string, error) { return token, signature(token), nil }

func signature(token string) string { return string(secret.Hash(token)) }

func (s strategy) GenerateAccessToken(ctx context.Context, _ fosite.Requester) (string, string, error) {
	d := draftOf(ctx)
	algorithm, err := s.jwtAlgorithm(ctx, d)
	if err != nil {
		return "", "", err
	}
	if algorithm == "" {
		return signed(accessPrefix + secret.Random())
	}
	token, err := s.signAccessToken(ctx, d, algorithm)
	return token, signature(token), err
}

func (s strategy) GenerateRefreshToken(ctx context.Context, _ fosite.Requester) (string, string, error) {
	if d := draftOf(ctx); d.refresh.Grant.ID != "" {
		return signed(s.successor(d))
	}
	return signed(RefreshPrefix + secret.Random())
}

func (strategy) GenerateAuthorizeCode(context.Context, fosite.Requester) (string, string, error) {
	return signed(codePrefix + secret.Random())
}

func (strategy) AccessTokenSignature(_ context.Context, token string) string { return signature(token) }

func (strategy) RefreshTokenSignature(_ context.Context, token string) string {
	return signature(token)
}

func (strategy) AuthorizeCodeSignature(_ context.Context, token string) string {
	return signature(token)
}

// A token that the store found by its hash is valid: the lookup has checked its expiry.

func (strategy) ValidateAccessToken(context.Context, fosite.Requester, string) error { return nil }

func (strategy) ValidateRefreshToken(context.Context, fosite.Requester, string) error { return nil }

func (strategy) ValidateAuthorizeCode(context.Context, fosite.Requester, string) error { return nil }
