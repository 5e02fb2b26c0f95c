package security_test

import (
	"net/http"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"latchkey/deploy/testkit/stack"
)

func TestNoAdminRouteIgnoresAMember(t *testing.T) {
	t.Parallel()
	eachAdminRoute(t, func(c *cast, route string, r request) {
		method := strings.Fields(route)[0]
		if _, isFile := r.body.(string); method == http.MethodGet || isFile {
			c.admin.Do(c.t, method, r.address, r.body).Expect(c.t, 200)
			return
		}
		valid, _ := r.body.(JSON)
		c.admin.Do(c.t, method, r.address, merged(valid, JSON{"dry_run": true})).ExpectInvalid(c.t, "dry_run")
	})
}

func TestARefusedMemberNamesTheRightOne(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	admin, user := s.NewAdmin(t), s.NewUser(t)
	account := s.API + "/admin-users/" + user.ID
	app := s.Auth + "/admin-apps/" + admin.Post(t, s.Auth+"/admin-apps", appMetadata).Expect(t, 200).Text("client_id")
	webhook := s.Auth + "/admin-webhooks/" + admin.Post(t, s.Auth+"/admin-webhooks", JSON{"url": s.API + "/none", "events": []string{"user.deleted"}}).Expect(t, 200).Text("id")

	for _, try := range []struct {
		address, member string
		value           any
		advice          string
	}{
		{account, "disabled", true, "/disable"},
		{account, "state", "disabled", "/disable"},
		{account, "is_admin", true, "/grant-admin"},
		{account, "emailVerified", true, "email_verified"},
		{app, "redirect_uri", stack.Callback, "redirect_uris"},
		{app, "owner_id", user.ID, "read-only"},
		{webhook, "event", "user.created", "events"},
		{webhook, "secret", "whsec_mine", "/secret"},
	} {
		refusal := admin.Do(t, http.MethodPatch, try.address, JSON{try.member: try.value}).ExpectInvalid(t, try.member)
		assert.Contains(t, refusal.Text("message"), try.advice)
	}
	admin.Post(t, s.API+"/admin-users", JSON{"name": "Ada", "email": stack.NewAddress(), "emailVerified": true}).ExpectInvalid(t, "emailVerified")

	t.Run("what was read can be sent back, also twice", func(t *testing.T) {
		for address, changed := range map[string]JSON{
			account: merged(admin.Get(t, account).JSON["user"].(JSON), JSON{"name": "Ada"}),
			app:     merged(admin.Get(t, app).JSON, JSON{"client_name": "Ada"}),
			webhook: merged(admin.Get(t, webhook).JSON, JSON{"url": s.API + "/Ada"}),
		} {
			for range 2 {
				assert.Contains(t, admin.Do(t, http.MethodPatch, address, changed).Expect(t, 200).Body, `Ada"`)
			}
		}
	})
}
