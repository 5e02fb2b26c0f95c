package security_test

import "latchkey/deploy/testkit/stack"

// These prepare the requests of the routes that lead to a first factor, or to a proof.

func enrolling(c *cast) string {
	return stepUp(c.t, c.Stack, c.NewUser(c.t).Caller, withPassword)
}

func enrollingLogin(c *cast) request { return request{body: JSON{"mfa_token": enrolling(c)}} }

func enrollingApp(c *cast) request {
	_, body := newFirstApp(c.t, c.Stack, enrolling(c))
	return request{body: body}
}

func enrollingPasskey(c *cast) request {
	return request{body: newFirstPasskey(c.t, c.Stack, newPasskey(c.Stack, true), enrolling(c))}
}

func mailedLoginCode(c *cast) request { return request{body: loginCode(c.t, c.Stack, c.user.Email)} }

func anyAddress(*cast) request { return request{body: JSON{"email": stack.NewAddress()}} }

func usersConfirmationCode(c *cast) request {
	c.Exec(c.t, "DELETE FROM throttles")
	return request{body: confirmationCode(c.t, c.Stack, c.user)}
}

func ownPasskeyAnswer(c *cast) request {
	key, _ := addPasskey(c.t, c.Stack, c.me, true)
	return request{body: key.confirm(c.t, c.Stack, c.me.Caller)}
}
