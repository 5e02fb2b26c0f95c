package main

import (
	"cmp"
	"crypto/rand"
	random "math/rand/v2"
	"net/http"
	"regexp"
	"runtime"
	"slices"
	"strings"

	"golang.org/x/crypto/argon2"
)

// work is one row of the report.
type work struct {
	name string
	// base names the work that this one is compared with.
	base string
	// server is nil for work that needs no connection.
	server      *process
	connections int
	// step sends one request and checks its answer. Workers are numbered from 0.
	step func(c *connection, worker int) error
	// flood runs meanwhile.
	flood *work
}

// floodConnections is more than authserver lets wait for a hash.
const floodConnections = 500

func (s *system) allWorks(o options) []work {
	anyUser := func() int { return random.IntN(o.Users) } //nolint:gosec // It only spreads the load.
	openIDUser := func() int { return anyUser() / openIDShare * openIDShare }
	app, resource := s.app.basic(), s.resource.basic()

	introspect := func(checkSubject bool) func(*connection, int) error {
		return func(c *connection, _ int) error {
			n, got := anyUser(), answer{}
			err := c.send(request{http.MethodPost, "/oauth2/introspect", resource, formType, "token=" + accessToken(n)}, &got)
			return c.expect(err, got.Active && (got.Subject == userID(n) || !checkSubject))
		}
	}
	introspectGroups := func(c *connection, _ int) error {
		var got struct{ Groups []string }
		err := c.send(request{http.MethodPost, "/oauth2/introspect", resource, formType, "token=" + secretOf("lk_at_", "groups", openIDUser())}, &got)
		return c.expect(err, len(got.Groups) == 5)
	}
	userinfo := func(c *connection, _ int) error {
		n, got := openIDUser(), answer{}
		err := c.send(request{method: http.MethodGet, path: "/oauth2/userinfo", authorization: "Bearer " + secretOf("lk_at_", "userinfo", n)}, &got)
		return c.expect(err, got.Subject == userID(n))
	}
	clientToken := func(c *connection, _ int) error {
		var got answer
		err := c.send(request{http.MethodPost, "/oauth2/token", app, formType, "grant_type=client_credentials"}, &got)
		return c.expect(err, strings.HasPrefix(got.AccessToken, "lk_at_"))
	}
	auth := func(c *connection, _ int) error {
		n, got := anyUser(), answer{}
		err := c.send(request{method: http.MethodGet, path: "/auth", authorization: "Bearer " + accessToken(n)}, &got)
		return c.expect(err, got.ID == userID(n))
	}
	login := func(c *connection, _ int) error {
		var got answer
		err := c.send(passwordLogin(anyUser()), &got)
		return c.expect(err, strings.HasPrefix(got.Token, "lk_at_"))
	}
	bareHash := func(*connection, int) error {
		argon2.IDKey([]byte(seedPassword), []byte(rand.Text()), hashPasses, hashKiB, 1, 32)
		return nil
	}
	search := func(text func(n int) string) func(*connection, int) error {
		return func(c *connection, _ int) error {
			var got struct{ Users []answer }
			err := c.send(request{method: http.MethodGet, path: "/admin-users?q=" + text(anyUser()), authorization: "Bearer " + accessToken(0)}, &got)
			return c.expect(err, len(got.Users) > 0)
		}
	}
	backpanel := func(c *connection, _ int) error {
		var got struct{ Users int }
		err := c.send(request{method: http.MethodGet, path: "/admin-backpanel", authorization: "Bearer " + accessToken(0)}, &got)
		return c.expect(err, got.Users == o.Users)
	}

	const floor, lone, hash, signature = "Floor", "Floor, one connection", "Bare argon2id", "Bare RS256"
	many := o.Connections
	// Work comes close to what it is compared with, and ahead of the logins, after which a service is paced for hashing.
	return slices.Concat([]work{
		{name: floor, server: s.floor, connections: many, step: introspect(false)},
		{name: "Introspection", base: floor, server: s.auth, connections: many, step: introspect(true)},
		{name: "Introspection with groups", base: floor, server: s.auth, connections: many, step: introspectGroups},
	}, s.organizationCheck(o, floor), s.keyWorks(o, floor), []work{
		{name: "Introspection with DPoP", base: floor, server: s.auth, connections: many, step: introspectBound(resource, openIDUser)},
		{name: forwardAuthName, base: floor, server: s.auth, connections: many, step: forwardAuth(s.proxied.ID, anyUser)},
		{name: "Userinfo", base: floor, server: s.auth, connections: many, step: userinfo},
		{name: "Client-credentials token", base: floor, server: s.auth, connections: many, step: clientToken},
		{name: "GET /auth", base: floor, server: s.api, connections: many, step: auth},
		{name: "Refresh", base: floor, server: s.auth, connections: many, step: s.contender().refresh(false, o)},
		{name: "Refresh with an RS256 ID token", base: floor, server: s.auth, connections: many, step: s.contender().refresh(true, o)},
		{name: signature, connections: runtime.GOMAXPROCS(0), step: bareSignature},
		{name: "Single sign-on", base: signature, server: s.auth, connections: many, step: s.contender().signOn(o)},
		{name: hash, connections: runtime.GOMAXPROCS(0), step: bareHash},
		{name: "Password login", base: hash, server: s.auth, connections: many, step: login},
		{name: lone, server: s.floor, connections: 1, step: introspect(false)},
		{name: "Introspection, one connection", base: lone, server: s.auth, connections: 1, step: introspect(true)},
		{
			name: "Introspection in a login flood", base: floor, server: s.auth, connections: many, step: introspect(true),
			flood: &work{server: s.auth, connections: floodConnections, step: login},
		},
		{name: "Admin search for an address", server: s.api, connections: 1, step: search(email)},
		{name: "Admin search that matches all", server: s.api, connections: 1, step: search(func(int) string { return "example" })},
		{name: "Backpanel", server: s.api, connections: 1, step: backpanel},
	}, s.organizationLists(o))
}

// userOf picks among every stride-th user, so that no two workers have the same.
func userOf(worker, stride int, o options) int {
	return (random.IntN(o.Users/stride/o.Connections)*o.Connections + worker) * stride //nolint:gosec // It only spreads the load.
}

// refresh remembers each user's latest token.
func (c contender) refresh(withIDToken bool, o options) func(*connection, int) error {
	authorization, first, stride := c.app.basic(), c.refreshToken, 1
	if withIDToken {
		authorization, first, stride = c.openIDApp.basic(), c.openIDToken, openIDShare
	}
	latest := make([]string, o.Users)
	return func(conn *connection, worker int) error {
		n := userOf(worker, stride, o)
		used, got := cmp.Or(latest[n], first(n)), answer{}
		err := conn.send(request{http.MethodPost, c.tokenPath, authorization, formType, "grant_type=refresh_token&refresh_token=" + used}, &got)
		latest[n] = got.RefreshToken
		return conn.expect(err, got.AccessToken != "" && got.RefreshToken != "" && got.RefreshToken != used && (got.IDToken != "") == withIDToken)
	}
}

func matching(works []work, pattern *regexp.Regexp) []work {
	var wanted []string
	for _, w := range works {
		if pattern.MatchString(w.name) {
			wanted = append(wanted, w.name, w.base)
		}
	}
	return slices.DeleteFunc(works, func(w work) bool { return !slices.Contains(wanted, w.name) })
}
