package main

import (
	random "math/rand/v2"
	"net/http"
	"strconv"

	"github.com/google/uuid"
)

// largestMembers bounds organisation 0, which every user is a member of.
const largestMembers = 100_000

// User n owns organisation n. Each user with an openid grant also has a token for organisation 0, as an admin there.
var organizationSQL = []string{
	`INSERT INTO organizations (id, slug, name, created_at)
		SELECT pg_temp.id('organization', n), 'team-' || n, 'Team ' || n, now() - n * interval '1 minute' FROM generate_series(0, @teams - 1) n`,
	`INSERT INTO organization_members (organization_id, user_id, roles, created_at)
		SELECT pg_temp.id('organization', n), pg_temp.id('user', n % (@last + 1)), '{owner}'::text[], now() FROM generate_series(0, @teams - 1) n
		UNION ALL SELECT pg_temp.id('organization', 0), pg_temp.id('user', n), '{admin}', now() - n * interval '1 minute'
		FROM generate_series(1, least(@last, ` + strconv.Itoa(largestMembers-1) + `)) n`,
	`INSERT INTO organization_activity (organization_id, kind, detail, actor, user_id, created_at)
		SELECT organization_id, 'member_added', array_to_string(roles, ' '), 'system', user_id, created_at FROM organization_members`,
	`INSERT INTO access_tokens (hash, grant_id, grant_user_id, grant_session_id, grant_client_id, grant_authenticated_at,
		                           grant_multi_factor, grant_methods, scopes, audience, expires_at, organization_id)
		SELECT pg_temp.hash('lk_at_', 'organization', n), pg_temp.id('grant openid', n), pg_temp.id('user', n), pg_temp.id('session', n),
		       @client, now(), false, 'pwd', scopes || ' organization', @audience, now() + interval '1 day', pg_temp.id('organization', 0)
		FROM families WHERE kind = 'openid' AND n < ` + strconv.Itoa(largestMembers),
}

var largest = uuid.UUID(derive("organization", 0)[:16]).String()

func (o options) anyMember() int { return random.IntN(min(o.Users, largestMembers)) } //nolint:gosec // It only spreads the load.

func (s *system) organizationCheck(o options, floor string) []work {
	if o.Organizations == 0 {
		return nil
	}
	resource := s.resource.basic()
	introspect := func(c *connection, _ int) error {
		var got struct {
			ID          string   `json:"org_id"`
			Permissions []string `json:"org_permissions"`
		}
		token := secretOf("lk_at_", "organization", o.anyMember()/openIDShare*openIDShare)
		err := c.send(request{http.MethodPost, "/oauth2/introspect", resource, formType, "token=" + token}, &got)
		return c.expect(err, got.ID == largest && len(got.Permissions) > 0)
	}
	return []work{{name: "Introspection with an organisation", base: floor, server: s.auth, connections: o.Connections, step: introspect}}
}

func (s *system) organizationLists(o options) []work {
	if o.Organizations == 0 {
		return nil
	}
	// A list is asked for by user 0, who is an admin, or else by any member.
	list := func(name string, asAdmin bool, path func(n int) string) work {
		return work{name: "Organisations: " + name, server: s.api, connections: 1, step: func(c *connection, _ int) error {
			var got struct{ Organizations, Members, Events []struct{} }
			n := o.anyMember()
			caller := n
			if asAdmin {
				caller = 0
			}
			err := c.send(request{method: http.MethodGet, path: "/organizations" + path(n), authorization: "Bearer " + accessToken(caller)}, &got)
			return c.expect(err, len(got.Organizations)+len(got.Members)+len(got.Events) > 0)
		}}
	}
	fixed := func(path string) func(int) string { return func(int) string { return path } }
	return []work{
		list("all", true, fixed("")),
		list("search", true, func(n int) string { return "?q=team-" + strconv.Itoa(n%o.Organizations) }),
		list("search that matches all", true, fixed("?q=team")),
		list("one's own", false, fixed("?user_id=me")),
		list("members", false, fixed("/"+largest+"/members")),
		list("member search", false, func(n int) string { return "/" + largest + "/members?q=" + email(n) }),
		list("member search that matches all", false, fixed("/"+largest+"/members?q=example")),
		list("activity", false, fixed("/"+largest+"/activity")),
	}
}
