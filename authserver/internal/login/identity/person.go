package identity

import (
	"cmp"
	"context"
	"strings"

	"latchkey/authserver/internal/login"
	"latchkey/authserver/internal/login/provider"
	"latchkey/pkg/account"
	"latchkey/pkg/database"
)

// methodOf names the provider in amr. The prefix keeps an id such as "mfa" from meaning anything.
func methodOf(p *provider.Provider) string { return "idp:" + p.ID }

// person has logged in at a provider.
type person struct {
	provider.Profile
	at *provider.Provider
}

func (p person) identity() account.Identity {
	return account.Identity{Issuer: p.Issuer, Subject: p.Subject, Provider: p.at.Name, Email: p.Email, Groups: p.Groups}
}

// suggestedName is empty unless the provider has given one that we would accept.
func (p person) suggestedName() string {
	return cmp.Or(usableName(p.Name), usableName(strings.Join([]string{p.GivenName, p.FamilyName}, " ")))
}

func usableName(text string) string {
	name, _ := account.CleanName(text)
	return name
}

// admit logs who in to the account that has their identity. Call it under that account's lock. A provider's own
// second factor does not count: we cannot tell what it was.
func (i *Routes) admit(ctx context.Context, user account.User, who person) (login.Started, error) {
	return i.Login.Start(ctx, user, database.Words{login.MethodFederated, methodOf(who.at)})
}
