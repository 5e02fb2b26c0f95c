package identity

import (
	"context"
	"encoding/base64"
	"encoding/json"
	"net/http"
	"time"

	"latchkey/authserver/internal/login/provider"
	"latchkey/pkg/once"
	"latchkey/pkg/problem"
	"latchkey/pkg/secret"
)

// purpose is the label under which a value is sealed, so that none can stand in for another.
type purpose string

const (
	loginAttempt purpose = "login"
	linkAttempt  purpose = "link"
	answer       purpose = "answer"
	unlinked     purpose = "ticket"
)

var lifetimes = map[purpose]time.Duration{
	loginAttempt: 30 * time.Minute,
	linkAttempt:  10 * time.Minute,
	answer:       5 * time.Minute,
	// It leaves time to find a mail.
	unlinked: time.Hour,
}

// errStale is no 401, which to a user who is linking would mean that their session has ended.
var errStale = problem.New(http.StatusForbidden, "provider_expired", "error.provider_expired")

// stamp is what every sealed value has.
type stamp struct {
	ID, Provider string
	IssuedAt     time.Time
}

func newStamp(providerID string) stamp {
	return stamp{ID: secret.Random(), Provider: providerID, IssuedAt: time.Now()}
}

func (s stamp) stamped() stamp { return s }

type sealable interface{ stamped() stamp }

func (i *Routes) seal(use purpose, value sealable) (string, error) {
	plain, err := json.Marshal(value)
	return base64.RawURLEncoding.EncodeToString(i.Sealing.Seal(plain, string(use))), err
}

// open fills in the value that into points to, and returns its provider, which may have been removed since.
func (i *Routes) open(use purpose, text string, into sealable) (*provider.Provider, error) {
	sealed, _ := base64.RawURLEncoding.DecodeString(text)
	plain, _, err := i.Sealing.Open(sealed, string(use))
	if err != nil || json.Unmarshal(plain, into) != nil {
		return nil, errStale
	}
	p := i.Providers.Get(into.stamped().Provider)
	if p == nil || time.Since(into.stamped().IssuedAt) > lifetimes[use] {
		return nil, errStale
	}
	return p, nil
}

// spend fails for all but the first call with a value.
func (i *Routes) spend(ctx context.Context, use purpose, value stamp) error {
	return once.ProviderSteps.Spend(ctx, i.DB, value.ID, value.IssuedAt.Add(lifetimes[use]), errStale)
}
