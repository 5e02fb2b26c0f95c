package oauth_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"latchkey/deploy/testkit/stack"
)

func TestMachinesSetUpApps(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	client, apps := s.NewClient(t, "--scope", "latchkey:admin"), s.Auth+"/admin-apps"
	machine := s.Bearer(s.OAuth(t, client, "token", "grant_type", "client_credentials", "scope", "latchkey:admin").Expect(t, 200).Text("access_token"))

	t.Run("it cannot pass on its rights", func(t *testing.T) {
		job := credentials(machine.Post(t, apps, JSON{"client_name": "Job"}).Expect(t, 200))
		for _, scope := range []string{"latchkey:admin", "latchkey:admin:read", "notes\tlatchkey:admin"} {
			machine.Post(t, apps, JSON{"client_name": "Second key", "scope": scope}).ExpectInvalid(t, "scope")
			machine.Do(t, "PATCH", apps+"/"+job.ID, JSON{"scope": scope}).ExpectInvalid(t, "scope")
		}
		machine.Put(t, s.Auth+"/admin-scopes/latchkey:admin", JSON{"description": "All"}).ExpectInvalid(t, "name")
		machine.Post(t, apps+"/"+client.ID+"/secret", JSON{"overlap_hours": 0}).ExpectInvalid(t, "scope")
		assert.Equal(t, 1, s.Count(t, "clients WHERE scopes LIKE '%latchkey:admin%'"))
		assert.Subset(t, machine.Get(t, s.API+"/admin-activity?kind=app_created").List("events")[0],
			JSON{"detail": job.ID, "admin_client": JSON{"id": client.ID, "name": "Test app"}})
	})

	t.Run("a scope's claims outlast a new description by command", func(t *testing.T) {
		scope := s.Auth + "/admin-scopes/hr"
		claims := func() any { return machine.Get(t, s.Auth+"/admin-scopes").List("scopes")[0]["claims"] }
		machine.Put(t, scope, JSON{"description": "See your team", "claims": []string{"team"}}).Expect(t, 200)
		machine.Put(t, scope, JSON{"description": "See your team", "claims": []string{"email"}}).ExpectInvalid(t, "claims")
		s.Run(t, "scope", "create", "hr", "--description", "See where you work")
		assert.Equal(t, []any{"team"}, claims())
		s.Run(t, "scope", "create", "hr", "--description", "See where you work", "--claim", "floor,desk")
		assert.Equal(t, []any{"floor", "desk"}, claims())
		s.Run(t, "scope", "create", "hr", "--description", "See where you work", "--claim", "")
		assert.Nil(t, claims())
	})
}
