// Package claims reads what a token's scopes reveal of its user, as it is now.
package claims

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"slices"

	"latchkey/authserver/internal/oauth/scope"
	"latchkey/pkg/account"
	"latchkey/pkg/bearer"
	"latchkey/pkg/coalesce"
	"latchkey/pkg/database"
	"latchkey/pkg/organization"
)

// ErrNoUser means that the user has been deleted.
var ErrNoUser = errors.New("no such user")

// Supported lists the claims that are not the operator's own.
var Supported = []string{
	"iss", "sub", "aud", "azp", "exp", "iat", "auth_time", "nonce", "acr", "amr", "sid",
	"name", "given_name", "family_name", "preferred_username", "picture", "locale", "updated_at", "email", "email_verified", "groups",
}

// ACR returns the acr claim of a login.
func ACR(multiFactor bool) string {
	if multiFactor {
		return bearer.ACRMultiFactor
	}
	return bearer.ACRSingleFactor
}

// Subject says whose claims go to which client.
type Subject struct {
	UserID, ClientID string
	Scopes           database.Words
	// Organization is the id of the one that the grant is for, or empty.
	Organization string
}

// Revealed is what a token tells an API of its user.
type Revealed struct {
	// Groups is nil without the scope.
	Groups []string
	// Released are the attributes that the operator's scopes release.
	Released account.Attributes
	// Organization is zero without the scope.
	Organization Organization
}

// Parts is a set of the members of Revealed.
type Parts int

const (
	groupsPart Parts = 1 << iota
	releasedPart
	organizationPart
	// AllParts is also the largest value.
	AllParts = groupsPart | releasedPart | organizationPart
)

// Cover reports whether p has all of others.
func (p Parts) Cover(others Parts) bool { return p&others == others }

// Parts returns the members of Revealed in which there can be anything for s.
func (s Subject) Parts() (parts Parts) {
	for _, name := range s.Scopes {
		switch {
		case s.UserID == "" || silent.Has(name):
		case name == scope.Groups:
			parts |= groupsPart
		// While organisations are off, an operator's scope may have this name.
		case name == organization.ScopeOne && s.Organization != "":
			parts |= organizationPart
		default:
			parts |= releasedPart
		}
	}
	return parts
}

// Reader reads claims. Concurrent calls share one query, so call it outside any transaction.
type Reader struct {
	resourceURL string
	users       *coalesce.Lookup[Subject, *user]
}

// NewReader returns a Reader. resourceURL is where avatars are served.
func NewReader(db *database.DB, resourceURL string) *Reader {
	return &Reader{resourceURL: resourceURL, users: coalesce.NewLookup(db, findUsers)}
}

// AskIdentity announces Identity.
func (r *Reader) AskIdentity(s Subject) []*coalesce.Question {
	if !s.needsUser(scope.Profile, scope.Email) {
		return nil
	}
	return []*coalesce.Question{r.users.Ask(s)}
}

// Identity returns the claims of an ID token and of userinfo (OpenID Connect Core section 5.4).
func (r *Reader) Identity(ctx context.Context, s Subject) (map[string]any, error) {
	claims, u, err := r.read(ctx, s, scope.Profile, scope.Email)
	if u == nil {
		return claims, err
	}
	if s.Scopes.Has(scope.Profile) {
		claims["name"], claims["preferred_username"], claims["updated_at"] = u.Name, u.Username, u.UpdatedAt.Unix()
		if picture := account.AvatarURL(r.resourceURL, u.Avatar); picture != nil {
			claims["picture"] = *picture
		}
		for name, value := range map[string]string{"given_name": u.GivenName, "family_name": u.FamilyName, "locale": u.Locale} {
			if value != "" {
				claims[name] = value
			}
		}
	}
	if s.Scopes.Has(scope.Email) {
		claims["email"], claims["email_verified"] = u.Email, u.EmailVerifiedAt != nil
	}
	return claims, nil
}

// Authority returns the claims of a JWT access token: the groups, the organisation, and what the operator's scopes release.
func (r *Reader) Authority(ctx context.Context, s Subject) (map[string]any, error) {
	claims, _, err := r.read(ctx, s)
	return claims, err
}

// Reveal returns what Authority has beside the user's id.
func (r *Reader) Reveal(ctx context.Context, s Subject) (Revealed, error) {
	if s.Parts() == 0 {
		return Revealed{}, nil
	}
	u, err := r.users.Do(ctx, s)
	if u == nil {
		return Revealed{}, err
	}
	return u.Revealed, nil
}

// read returns the claims of Authority. It returns the user too, if they or a scope among also need it.
func (r *Reader) read(ctx context.Context, s Subject, also ...string) (map[string]any, *user, error) {
	claims := map[string]any{"sub": s.UserID}
	if !s.needsUser(also...) {
		return claims, nil, nil
	}
	u, err := r.users.Do(ctx, s)
	if u == nil {
		return nil, nil, cmp.Or(err, ErrNoUser)
	}
	maps.Copy(claims, u.Released)
	if u.Groups != nil {
		claims["groups"] = u.Groups
	}
	u.Organization.addTo(claims)
	return claims, u, nil
}

func (s Subject) needsUser(also ...string) bool {
	return s.Parts() != 0 || slices.ContainsFunc(also, s.Scopes.Has)
}

// silent are the scopes that add nothing to Authority.
var silent = scope.Standard.With(scope.Account)
