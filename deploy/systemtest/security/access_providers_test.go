package security_test

import (
	"latchkey/deploy/testkit/fakeprovider"
	"latchkey/deploy/testkit/stack"
)

// These prepare the requests of the routes for other identity providers.

var (
	linkOwnerOnly = outcomes{"401", "403", "422", "200", "422", noUser, noUser}
	tripOwnerOnly = outcomes{"401", "403", "403 provider_expired", "200", "403 provider_expired", noUser, noUser}
)

func atProvider(value any) func(*cast) request {
	return func(c *cast) request { return request{id: c.provider.ID, body: value} }
}

func (c *cast) linkSomeone() JSON {
	claims := fakeprovider.Person(stack.NewAddress())
	c.provider.Link(c.t, c.Stack, c.user.Caller, claims).Expect(c.t, 200)
	return claims
}

func returningIdentity(c *cast) request {
	return request{body: c.provider.Start(c.t, c.Stack, c.Visitor()).As(c.t, c.linkSomeone())}
}

func providerSignUp(c *cast) request {
	return request{body: c.provider.SignUpForm(c.t, c.Stack, fakeprovider.Person(stack.NewAddress()), "")}
}

func providerVerification(c *cast) request {
	email := stack.NewAddress()
	ticket := fakeprovider.Ticket(c.t, c.provider.SignUp(c.t, c.Stack, fakeprovider.Person(""), email), "verification_sent")
	return request{address: fakeprovider.WithTicket(c.AwaitLink(c.t, email, verification)), body: JSON{"ticket": ticket}}
}

// usersTicketAndLogin makes every session fresh, so that only whose it is can decide.
func usersTicketAndLogin(c *cast) request {
	ticket := fakeprovider.Ticket(c.t, c.provider.LogIn(c.t, c.Stack, fakeprovider.Person(c.user.Email)), "link_required")
	c.Exec(c.t, "UPDATE sessions SET created_at = now()")
	return request{body: JSON{"ticket": ticket}}
}

func usersLinkTrip(c *cast) request {
	return request{body: c.provider.StartLink(c.t, c.Stack, c.user.Caller).As(c.t, fakeprovider.Person(""))}
}

func usersIdentity(c *cast) request {
	c.linkSomeone()
	return request{id: c.user.Get(c.t, c.Auth+"/user-identities").List("identities")[0]["id"].(string), body: withPassword}
}
