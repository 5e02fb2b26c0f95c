// Package access works out what a request may have: which scopes, and at which APIs.
//
// Whatever is dropped from a request is dropped again when the client repeats it at a refresh.
package access

import (
	"context"
	"net/url"
	"slices"
	"strings"

	"latchkey/authserver/internal/oauth/client"
	"latchkey/authserver/internal/oauth/protocol"
	"latchkey/authserver/internal/oauth/scope"
	"latchkey/pkg/coalesce"
	"latchkey/pkg/database"
	"latchkey/pkg/problem"
)

// Access is what a token is good for, and where.
type Access struct {
	Scopes   database.Words
	Audience database.Words
}

// Resolver reads the scope, resource and audience parameters.
type Resolver struct {
	scopes scope.Store
	apis   *coalesce.Batcher[database.Words, []API]
	// resourceURL is resourceapi's public address.
	resourceURL string
}

// NewResolver returns a Resolver.
func NewResolver(db *database.DB, resourceURL string) Resolver {
	return Resolver{scopes: scope.Store{DB: db}, apis: coalesce.New(findAPIs(db)), resourceURL: resourceURL}
}

// UserAccess resolves a request on behalf of a user.
func (r Resolver) UserAccess(ctx context.Context, c *client.Client, form url.Values) (access Access, err error) {
	if access.Scopes, err = requestedScopes(form, c.Scopes.Without(scope.OpenID, scope.Offline, scope.Groups)); err != nil {
		return access, err
	}
	allowed, err := r.Allowed(ctx, c, access.Scopes)
	if err != nil {
		return access, err
	}
	if strings.TrimSpace(form.Get("scope")) == "" {
		access.Scopes = access.Scopes.Within(allowed)
	}
	// Many libraries ask for offline access by default. The answer's scope tells them that they did not get it.
	if !c.GrantTypes.Has(client.GrantRefresh) || !allowed.Has(scope.Offline) {
		access.Scopes = access.Scopes.Without(scope.Offline)
	}
	// So do many apps for groups.
	if !allowed.Has(scope.Groups) {
		access.Scopes = access.Scopes.Without(scope.Groups)
	}
	if access.Scopes.Has(scope.OpenID) && !allowed.HasAll(access.Scopes) {
		// OpenID Connect Core section 3.1.2.1: scopes that the provider does not know are ignored.
		catalog, err := r.scopes.All(ctx)
		if err != nil {
			return access, err
		}
		access.Scopes = access.Scopes.Within(catalog.Names().With(allowed...))
	}
	if err := checkScopes(access.Scopes, allowed); err != nil {
		return access, err
	}
	access.Audience, err = r.registeredAudience(ctx, form)
	if len(access.Audience) == 0 {
		access.Audience = database.Words{client.ResourceAPI}
	}
	return access, err
}

// Allowed returns the scopes that c may have for a user, or at least those among wanted. A self-registered client has
// only open scopes. A program that registered itself learns only later what an API needs, so it may ask for any of them,
// but for a user's groups only if it registered for those.
func (r Resolver) Allowed(ctx context.Context, c *client.Client, wanted database.Words) (database.Words, error) {
	switch builtIn := c.Scopes.Within(builtInScopes); {
	case !c.SelfRegistered():
		return c.Scopes.Without(scope.Admin...), nil
	case builtIn.HasAll(wanted):
		return builtIn, nil
	}
	open, err := r.scopes.Open(ctx)
	allowed := open.Names()
	switch {
	case c.Origin == client.FromDeveloper:
		allowed = c.Scopes.Within(allowed)
	case c.Origin == client.FromProtocol && !c.Scopes.Has(scope.Groups):
		allowed = allowed.Without(scope.Groups)
	}
	return allowed, err
}

var builtInScopes = scope.BuiltIn.Names()

// OwnAccess resolves the request of a client that acts for itself.
func (r Resolver) OwnAccess(ctx context.Context, c *client.Client, form url.Values) (access Access, err error) {
	allowed := c.Scopes
	if c.SelfRegistered() {
		// Nobody has agreed to anything: neither the operator nor a user.
		allowed = allowed.Within(scope.Standard)
		if form.Has("resource") {
			return access, protocol.Error("invalid_target", "A self-registered client reaches a resource only on behalf of a user.")
		}
	}
	needsNoUser := func(name string) bool { return !builtInScopes.Has(name) }
	if access.Scopes, err = requestedScopes(form, allowed.Where(needsNoUser)); err != nil {
		return access, err
	}
	if err := checkScopes(access.Scopes, allowed); err != nil || c.SelfRegistered() {
		return access, err
	}
	access.Audience, err = r.registeredAudience(ctx, form)
	if len(access.Audience) == 0 && slices.ContainsFunc(c.AdminScopes(), access.Scopes.Has) {
		access.Audience = database.Words{client.ResourceAPI}
	}
	return access, err
}

// Narrow returns the part of granted that a token request asks for, less any scope that the client has lost since.
func (r Resolver) Narrow(ctx context.Context, c *client.Client, granted Access, form url.Values) (access Access, err error) {
	if access.Scopes, err = requestedScopes(form, granted.Scopes); err != nil {
		return access, err
	}
	allowed, err := r.Allowed(ctx, c, access.Scopes)
	if err != nil {
		return access, err
	}
	access.Scopes = access.Scopes.Without(database.Words{scope.Offline, scope.Groups}.Without(granted.Scopes...)...)
	if access.Scopes.Has(scope.OpenID) && !granted.Scopes.HasAll(access.Scopes) {
		access.Scopes = access.Scopes.Within(granted.Scopes.With(allowed...).With(builtInScopes...))
	}
	if err := checkScopes(access.Scopes, granted.Scopes); err != nil {
		return access, err
	}
	access.Scopes = access.Scopes.Within(allowed)
	access.Audience, err = r.narrowAudience(granted.Audience, form)
	return access, err
}

func requestedScopes(form url.Values, fallback database.Words) (database.Words, error) {
	names := strings.Fields(form.Get("scope"))
	switch {
	case len(names) == 0:
		return fallback, nil
	case len(names) > scope.MaxCount:
		return nil, protocol.Error("invalid_scope", "Too many scopes were requested.")
	}
	return database.Words{}.With(names...), nil
}

func checkScopes(requested, allowed database.Words) error {
	for _, name := range requested {
		if !allowed.Has(name) {
			refusal := protocol.Error("invalid_scope", "The scope "+problem.Quote(name)+" is not available to this request.")
			return protocol.Because(refusal, protocol.ScopeUnavailable, name)
		}
	}
	return nil
}
