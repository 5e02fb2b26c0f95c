// Package dpop checks proofs that a client holds the key to which its tokens are bound (RFC 9449).
//
// A proof is a JWT that the client signs for one request. It is accepted once, and only near the time that it names.
// The server issues no nonces.
package dpop

import (
	"context"
	"time"

	"latchkey/authserver/internal/oauth/protocol"
	"latchkey/pkg/once"
	"latchkey/pkg/problem"
)

const (
	// Header carries a proof. It is also the type of a bound token.
	Header = "DPoP"
	// InvalidProof is the code of every refusal.
	InvalidProof = "invalid_dpop_proof"
)

// Request is what a proof must have been made for.
type Request struct {
	// Proofs are the values of the DPoP header.
	Proofs []string
	Method string
	// URL comes from the settings, never from the Host header.
	URL string
	// AccessToken is the token that the proof goes with, and Key the thumbprint that it is bound to. Both are empty in
	// a request for tokens.
	AccessToken, Key string
}

// Checker checks proofs.
type Checker struct{ Spent *once.Ledger }

// Check spends the request's proof, and returns the thumbprint of its key.
func (c Checker) Check(ctx context.Context, request Request) (string, error) {
	p, err := verify(request, time.Now())
	if err != nil {
		return "", err
	}
	// With the key in it, nobody can use up another's jti.
	first, err := c.Spent.Spend(ctx, p.thumbprint+" "+p.ID, p.IssuedAt.Time().Add(maxSkew))
	if err == nil && !first {
		return "", invalid("has been used before")
	}
	return p.thumbprint, err
}

// CheckIfSent is Check for a POST to which a proof is optional. Without one, the thumbprint is empty.
func (c Checker) CheckIfSent(ctx context.Context, proofs []string, url string) (string, error) {
	if len(proofs) == 0 {
		return "", nil
	}
	return c.Check(ctx, Request{Proofs: proofs, Method: "POST", URL: url})
}

func invalid(fault string) *problem.Problem {
	return protocol.Error(InvalidProof, "The DPoP proof "+fault+".")
}
