// Package providers_test runs logins through other identity providers on the built services.
package providers_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"latchkey/deploy/testkit/fakeprovider"
	"latchkey/deploy/testkit/stack"
)

func TestMain(m *testing.M) { stack.Main(m) }

const (
	verification  = "email-verification"
	otherPassword = "granite willow compass 77"
)

type JSON = stack.JSON

var (
	person, with, ticket = fakeprovider.Person, fakeprovider.With, fakeprovider.Ticket

	withPassword = JSON{"password": stack.Password}
)

func unverified(email string) JSON { return with(person(email), JSON{"email_verified": false}) }

// start runs a stack with the one provider "corp".
func start(t *testing.T, settings ...string) (*stack.Stack, *fakeprovider.Provider) {
	t.Helper()
	corp := fakeprovider.Start(t, "corp", JSON{"name": "Corp"})
	return stack.Start(t, append(settings, fakeprovider.Setting(t, corp))...), corp
}

// accountOf returns the account that an answer has logged in to.
func accountOf(t *testing.T, s *stack.Stack, answer stack.Answer) stack.Answer {
	t.Helper()
	return s.Bearer(answer.Expect(t, 200).Text("token")).Get(t, s.API+"/auth").Expect(t, 200)
}

// linkedUser returns a user with a password, and the claims that also log them in.
func linkedUser(t *testing.T, s *stack.Stack, p *fakeprovider.Provider) (*stack.User, JSON) {
	t.Helper()
	user := s.NewUser(t)
	claims := person(user.Email)
	p.Link(t, s, user.Caller, claims).Expect(t, 200)
	return user, claims
}

// removal returns the route that unlinks the browser's oldest identity.
func removal(t *testing.T, s *stack.Stack, browser *stack.Caller) string {
	t.Helper()
	oldest := browser.Get(t, s.Auth+"/user-identities").Expect(t, 200).List("identities")[0]
	return s.Auth + "/user-identities/" + oldest["id"].(string) + "/remove"
}

func expectRefusal(t *testing.T, answer stack.Answer, httpStatus int, status string) {
	t.Helper()
	assert.Equal(t, status, answer.Expect(t, httpStatus).Text("status"))
	assert.Empty(t, answer.Text("token")+answer.Text("ticket")+answer.Header.Get("Set-Cookie"))
}

func expectUnlinked(t *testing.T, s *stack.Stack, claims JSON) {
	t.Helper()
	assert.Zero(t, s.Count(t, "identities WHERE subject = ?", claims["sub"]))
}
