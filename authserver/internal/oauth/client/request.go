package client

import (
	"cmp"
	"context"
	"strings"

	"latchkey/pkg/database"
	"latchkey/pkg/problem"
)

// RegistrationRequest is what a program says about itself, at the registration endpoint or in its metadata document.
type RegistrationRequest struct {
	Metadata
	ResponseTypes database.Words `json:"response_types,omitempty"`
	ClientID      string         `json:"client_id,omitempty"`
	Secret        string         `json:"client_secret,omitempty"`
}

// Trim cuts a request down to what can be had, as RFC 7591 section 3.2.1 allows: programs that talk to many servers list
// everything that they could use.
func (r *Registry) Trim(ctx context.Context, req *RegistrationRequest, available database.Words) error {
	req.Name = cmp.Or(strings.TrimSpace(req.Name), "Unnamed app")
	if len(req.ResponseTypes) > 0 && !req.ResponseTypes.Has("code") && !req.ResponseTypes.Has("none") {
		return problem.Invalid("response_types", "The only response type is 'code'.")
	}
	if req.AuthMethod == AuthNone {
		available = available.Without(GrantClientCredentials)
	}
	// With no way to a token left, the grant types stay as they are, and Configure names what is wrong with them.
	if kept := database.Words(req.GrantTypes).Within(available); len(kept.Without(GrantRefresh)) > 0 {
		req.GrantTypes = kept
	} else if known := database.Words(req.GrantTypes).Within(GrantTypes); len(known) > 0 {
		req.GrantTypes = known
	}
	open, err := r.Scopes.Open(ctx)
	req.Scope = database.Words(strings.Fields(req.Scope)).Within(open.Names()).String()
	// A program that names no scope takes what it needs from the API that it meets later.
	if req.Scope == "" {
		req.Scope = open.Names().String()
	}
	return err
}
