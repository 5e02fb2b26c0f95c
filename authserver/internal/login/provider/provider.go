// Package provider speaks to other identity providers. It sends a browser to one, and turns the answer into a Profile.
// What follows from a profile is for package identity to decide.
//
// Nothing is fetched before a visitor asks for a provider, so one that is down stops neither the start nor any other login.
package provider

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"time"
	"unicode"

	"golang.org/x/oauth2"

	"latchkey/pkg/address"
	"latchkey/pkg/problem"
	"latchkey/pkg/secret"
)

const (
	// patience bounds all requests of one step, and leaves time to answer before the visitor's request is cut off.
	patience = 10 * time.Second
	// maxSubjectLength is OpenID Connect's.
	maxSubjectLength = 255
	maxLoggedLength  = 300
)

// upstream is what differs from one type of provider to the next.
type upstream interface {
	// authURL returns where the browser logs in.
	authURL(ctx context.Context, attempt Attempt) (string, error)
	// redeem turns the parameters of the callback into who has logged in.
	redeem(ctx context.Context, attempt Attempt, answer url.Values) (Profile, error)
	// issues reports whether identities of issuer come from here.
	issues(issuer string) bool
}

// Attempt holds the secrets that tie a provider's answer to one request.
type Attempt struct {
	State, Nonce, Verifier string
	// Again asks the provider not to answer silently from the login that it has.
	Again bool
}

// NewAttempt returns an Attempt with new secrets.
func NewAttempt(again bool) Attempt {
	return Attempt{State: secret.Random(), Nonce: secret.Random(), Verifier: oauth2.GenerateVerifier(), Again: again}
}

// Profile is what a provider says of whoever has logged in. Issuer and Subject are who that is.
type Profile struct {
	Issuer, Subject             string
	Name, GivenName, FamilyName string
	// Email is a valid address, or empty.
	Email string
	// Verified means that the provider vouches for Email.
	Verified bool
	// Groups are ours, once Redeem has mapped them.
	Groups []string

	// domain is the one that the provider vouches for, if any.
	domain string
}

// setEmail drops what is no address.
func (p *Profile) setEmail(text string, verified bool) {
	email, err := address.Parse(text)
	if err != nil {
		return
	}
	if p.Email, p.Verified = email.String(), verified; verified {
		p.domain = domainOf(email)
	}
}

func domainOf(email address.Address) string {
	return email.Key()[strings.LastIndexByte(email.Key(), '@')+1:]
}

// errNotAdmitted is an upstream's word for a user whom the operator's limits keep out.
var errNotAdmitted = errors.New("the user is outside the provider's limits")

// Provider is one entry of the providers file.
type Provider struct {
	Offer

	company, personal bool
	domains           []string
	groups            map[string]string
	clientSecret      string
	client            *http.Client
	upstream          upstream
}

// List is the providers, in the order of their buttons.
type List []*Provider

// Offer is what the web app knows of a provider.
type Offer struct {
	ID   string `json:"id"`
	Type string `json:"type"`
	Name string `json:"name"`
	// CreatesAccounts holds even while registration is closed.
	CreatesAccounts bool `json:"createsAccounts"`
}

// Offers returns the public part of each provider.
func (l List) Offers() (offers []Offer) {
	for _, p := range l {
		offers = append(offers, p.Offer)
	}
	return offers
}

// Get returns the provider with an id, or nil.
func (l List) Get(id string) *Provider {
	return l.find(func(p *Provider) bool { return p.ID == id })
}

// Issuing returns the providers through which an identity of issuer can log in.
func (l List) Issuing(issuer string) List {
	return slices.DeleteFunc(slices.Clone(l), func(p *Provider) bool { return !p.upstream.issues(issuer) })
}

// ForIssuer returns one of Issuing, that of the given name if there is one, or nil.
func (l List) ForIssuer(issuer, name string) *Provider {
	issuing := l.Issuing(issuer)
	return cmp.Or(issuing.find(func(p *Provider) bool { return p.Name == name }), issuing.find(func(*Provider) bool { return true }))
}

func (l List) find(fits func(*Provider) bool) *Provider {
	if i := slices.IndexFunc(l, fits); i >= 0 {
		return l[i]
	}
	return nil
}

// Groups returns those of our groups whose members this provider decides.
func (p *Provider) Groups() []string {
	return p.mapGroups(func(string) bool { return true })
}

func (p *Provider) mapGroups(has func(theirs string) bool) (ours []string) {
	for theirs, name := range p.groups {
		if has(theirs) {
			ours = append(ours, name)
		}
	}
	slices.Sort(ours)
	return slices.Compact(ours)
}

// Manages reports whether the provider is a company's, and so the only way in to the accounts that it makes.
func (p *Provider) Manages() bool { return p.company }

// Admits reports whether an address is within the provider's domains.
func (p *Provider) Admits(email string) bool {
	parsed, err := address.Parse(email)
	return len(p.domains) == 0 || (err == nil && slices.Contains(p.domains, domainOf(parsed)))
}

// NeedsMailbox reports whether only a mail can prove that a user still has an address in the provider's domains.
func (p *Provider) NeedsMailbox() bool { return p.personal && len(p.domains) > 0 }

// ErrNotAllowed is the answer for someone whom the provider's limits keep out.
func (p *Provider) ErrNotAllowed() error {
	return problem.New(http.StatusForbidden, "provider_not_allowed", "error.provider_not_allowed", "provider", p.Name)
}

// AuthURL returns where to send the browser.
func (p *Provider) AuthURL(ctx context.Context, attempt Attempt) (string, error) {
	ctx, cancel := p.bound(ctx)
	defer cancel()
	location, err := p.upstream.authURL(ctx, attempt)
	if err != nil {
		return "", p.failed(ctx, err, attempt, "")
	}
	return location, nil
}

// Redeem returns who has logged in, from the parameters that the provider sent to the callback. The caller has checked
// their state. Every error is a Problem for the visitor.
func (p *Provider) Redeem(ctx context.Context, attempt Attempt, answer url.Values) (Profile, error) {
	ctx, cancel := p.bound(ctx)
	defer cancel()
	switch refusal := answer.Get("error"); {
	case refusal == "access_denied" || refusal == "user_cancelled_authorize":
		return Profile{}, problem.New(http.StatusForbidden, "provider_cancelled", "error.provider_cancelled", "provider", p.Name)
	case refusal != "" || answer.Get("code") == "":
		return Profile{}, p.failed(ctx, fmt.Errorf("the callback has no code: %s %s", refusal, answer.Get("error_description")), attempt, "")
	}
	profile, err := p.upstream.redeem(ctx, attempt, answer)
	if err == nil {
		err = p.check(profile)
	}
	if errors.Is(err, errNotAdmitted) {
		return Profile{}, p.ErrNotAllowed()
	}
	if err != nil {
		return Profile{}, p.failed(ctx, err, attempt, answer.Get("code"))
	}
	profile.Verified = profile.Verified && !p.NeedsMailbox()
	profile.Groups = p.mapGroups(func(theirs string) bool { return slices.Contains(profile.Groups, theirs) })
	return profile, nil
}

func (p *Provider) check(profile Profile) error {
	if profile.Subject == "" || len(profile.Subject) > maxSubjectLength || strings.ContainsFunc(profile.Subject, unicode.IsControl) {
		return errors.New("the user has no usable id")
	}
	if len(p.domains) > 0 && !slices.Contains(p.domains, profile.domain) {
		return errNotAdmitted
	}
	return nil
}

// bound gives the libraries our HTTP client and a deadline.
func (p *Provider) bound(ctx context.Context) (context.Context, context.CancelFunc) {
	return context.WithTimeout(context.WithValue(ctx, oauth2.HTTPClient, p.client), patience)
}

// failed tells the operator the cause, and the visitor what to do. It is no 503, which would say that we are down.
func (p *Provider) failed(ctx context.Context, cause error, attempt Attempt, code string) error {
	reason := cause.Error()
	if refusal, ok := errors.AsType[*oauth2.RetrieveError](cause); ok {
		// Its own text quotes the whole body.
		reason = fmt.Sprintf("the token endpoint answered %d %s %s", refusal.Response.StatusCode, refusal.ErrorCode, refusal.ErrorDescription)
	}
	for _, hidden := range []string{p.clientSecret, attempt.Verifier, code} {
		if hidden != "" {
			reason = strings.ReplaceAll(reason, hidden, "…")
		}
	}
	slog.WarnContext(ctx, "identity provider failed", "provider", p.ID, "error", strings.ToValidUTF8(reason[:min(len(reason), maxLoggedLength)], ""))
	return problem.New(http.StatusFailedDependency, "provider_failed", "error.provider_failed", "provider", p.Name)
}
