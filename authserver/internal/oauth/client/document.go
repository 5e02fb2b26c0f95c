package client

import (
	"cmp"
	"context"
	"encoding/base64"
	"encoding/json"
	"errors"
	"maps"
	"net/url"
	"slices"
	"strings"
	"time"

	"gorm.io/gorm/clause"

	"latchkey/authserver/internal/fetch"
	"latchkey/pkg/database"
	"latchkey/pkg/problem"
	"latchkey/pkg/secret"
	"latchkey/pkg/settings"
)

// Documents reads client ID metadata documents.
type Documents interface {
	// Read returns the document at id and when it was fetched. known means that a user has let the client in before.
	Read(ctx context.Context, id string, known bool) (body []byte, readAt time.Time, err error)
}

// Resolve is Get for a client that names itself, and does not find one that is Off. If its id is the address of a
// metadata document, it is as that document says. Such a client has a row only once a user has let it in: see Keep.
func (r *Registry) Resolve(ctx context.Context, id string) (*Client, error) {
	stored, err := r.Get(ctx, id)
	switch {
	case err == nil && stored.Off():
		return nil, ErrNotFound
	case err == nil && stored.Origin != FromDocument:
		return stored, nil
	case err != nil && !errors.Is(err, ErrNotFound):
		return nil, err
	case r.Documents == nil || !IsID(id) || !strings.HasPrefix(id, "https://"):
		return nil, ErrNotFound
	}
	body, readAt, err := r.Documents.Read(ctx, id, stored != nil)
	if err != nil {
		return nil, err
	}
	// Another replica may have read a later version than this one has cached.
	if stored != nil && !readAt.After(*stored.DocumentReadAt) {
		return stored, nil
	}
	c := &Client{ID: id, Origin: FromDocument, CreatedAt: time.Now(), fresh: true}
	if stored != nil {
		c = new(*stored)
	}
	if err := r.applyDocument(ctx, c, body, readAt); err != nil || stored == nil {
		return c, err
	}
	return c, r.followDocument(ctx, id, body, readAt)
}

// Usable reports whether body is a good metadata document for id.
func (r *Registry) Usable(ctx context.Context, id string, body []byte) bool {
	return r.applyDocument(ctx, &Client{ID: id, Origin: FromDocument}, body, time.Time{}) == nil
}

// DocumentFault refuses a client whose metadata document cannot be used.
func DocumentFault(fault string) error {
	return problem.Unauthorized("invalid_client", "The app's metadata document cannot be used. "+fault)
}

func (r *Registry) applyDocument(ctx context.Context, c *Client, body []byte, readAt time.Time) error {
	var req RegistrationRequest
	if json.Unmarshal(body, &req) != nil || req.ClientID != c.ID {
		return DocumentFault("It must be a JSON object whose client_id is its own address.")
	}
	if req.AuthMethod = cmp.Or(req.AuthMethod, AuthNone); req.Secret != "" || (req.AuthMethod != AuthNone && req.AuthMethod != AuthJWT) {
		return DocumentFault("It cannot have a shared secret: its token_endpoint_auth_method must be none or private_key_jwt.")
	}
	if fetch.CheckURL(req.BackchannelLogoutURI, true) != nil {
		req.BackchannelLogoutURI = ""
	}
	req.Name = cmp.Or(strings.TrimSpace(req.Name), c.DocumentHost())
	err := r.Trim(ctx, &req, documentGrants)
	if err == nil && !documentGrants.HasAll(req.GrantTypes) {
		return DocumentFault("Its grant_types must include authorization_code.")
	}
	if err == nil {
		_, err = r.ConfigureAsOwner(ctx, c, req.Metadata)
	}
	if p, ok := errors.AsType[*problem.Problem](err); ok && p.Fields != nil {
		// The operator may have let the guard reach a private network, so nothing that was read is repeated.
		return DocumentFault("Check its " + strings.Join(slices.Sorted(maps.Keys(p.Fields)), ", ") + ".")
	}
	c.DocumentReadAt = &readAt
	return err
}

// documentGrants leaves out the grants that would store something before a user has agreed.
var documentGrants = database.Words{GrantCode, GrantRefresh}

// followDocument brings a client's row up to date.
func (r *Registry) followDocument(ctx context.Context, id string, body []byte, readAt time.Time) error {
	return r.Change(ctx, id, func(ctx context.Context, c *Client) error {
		if c.Origin != FromDocument || !readAt.After(*c.DocumentReadAt) {
			return nil
		}
		return r.applyDocument(ctx, c, body, readAt)
	})
}

// Keep stores a client that Resolve knows only from its document, so that a consent can refer to it.
func (r *Registry) Keep(ctx context.Context, c *Client) error {
	if c.Origin != FromDocument {
		return nil
	}
	return r.db.With(ctx).Clauses(clause.OnConflict{DoNothing: true}).Create(new(*c)).Error
}

// DocumentHost returns the host that serves the client's metadata document, or "" if it has none.
func (c *Client) DocumentHost() string {
	if address, err := url.Parse(c.ID); err == nil && c.Origin == FromDocument {
		return address.Host
	}
	return ""
}

// DocumentDigest changes when a document changes who gets the tokens, or what users are told of that. A consent
// counts only under the digest that it was given to. It is "" for a client without a document.
func (c *Client) DocumentDigest() string {
	if c.Origin != FromDocument {
		return ""
	}
	terms := append([]string{c.Name, c.AuthMethod, c.JWKSURI}, slices.Sorted(slices.Values(c.RedirectURIs))...)
	return base64.RawURLEncoding.EncodeToString(secret.Hash(strings.Join(terms, "\n"))[:16])
}

// LocalOnly reports whether a document names only loopback redirect URIs, where any program can claim to be its client.
func (c *Client) LocalOnly() bool {
	return c.Origin == FromDocument && len(c.RedirectURIs) > 0 && !slices.ContainsFunc(c.RedirectURIs, func(uri string) bool {
		parsed, err := url.Parse(uri)
		return err != nil || !settings.IsLoopback(parsed.Hostname())
	})
}
