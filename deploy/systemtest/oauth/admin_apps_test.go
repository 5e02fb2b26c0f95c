package oauth_test

import (
	"maps"
	"net/url"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/stack"
)

func TestAdminsSetUpApps(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	admin, user, apps := s.NewAdmin(t), s.NewUser(t), s.Auth+"/admin-apps"
	patch := func(t *testing.T, id string, change any) stack.Answer {
		return admin.Do(t, "PATCH", apps+"/"+id, change)
	}
	recorded := func(t *testing.T, kind, detail string) int {
		return s.Count(t, "activity WHERE kind = ? AND detail = ? AND admin_id = ?", kind, detail, admin.ID)
	}

	t.Run("an app, an API and a scope", func(t *testing.T) {
		const name = "https://notes.example.com/read"
		scope := s.Auth + "/admin-scopes/" + url.PathEscape(name)
		admin.Put(t, scope, JSON{"description": "Read your notes"}).Expect(t, 200)
		assert.Subset(t, admin.Get(t, s.Auth+"/admin-scopes").List("scopes")[0], JSON{"name": name, "description": "Read your notes"})
		api := credentials(admin.Post(t, apps, JSON{"client_name": "Notes", "resource": notesAPI}).Expect(t, 200))
		app := credentials(admin.Post(t, apps, with(JSON{"skip_consent": true, "scope": name})).Expect(t, 200))
		job := credentials(admin.Post(t, apps, JSON{"client_name": "Job"}).Expect(t, 200))
		s.OAuth(t, job, "token", "grant_type", "client_credentials").Expect(t, 200)
		token := user.Connect(t, app, "scope", name, "resource", notesAPI, "prompt", "none").Text("access_token")

		rotated := credentials(admin.Post(t, apps+"/"+api.ID+"/secret", JSON{"overlap_hours": 0}).Expect(t, 200))
		assert.False(t, accepted(t, s, api))
		assert.True(t, active(t, s, rotated, token))

		admin.Delete(t, scope).Expect(t, 200)
		admin.Delete(t, scope).Expect(t, 404)
		admin.Delete(t, s.Auth+"/admin-scopes/%00").Expect(t, 404)
		admin.Put(t, s.Auth+"/admin-scopes/openid", JSON{"description": "Nothing"}).ExpectInvalid(t, "name")
		for kind, detail := range map[string]string{"app_created": app.ID, "app_secret_rotated": api.ID, "scope_saved": name, "scope_deleted": name} {
			assert.Equal(t, 1, recorded(t, kind, detail), kind)
		}
	})

	t.Run("a patch changes what it names, or nothing", func(t *testing.T) {
		app := webApp(t, s, "--post-logout-redirect-uri", stack.Callback, "--jwt-access-tokens", "--skip-consent")
		want := admin.Get(t, apps+"/"+app.ID).Expect(t, 200).JSON
		assert.Equal(t, want, patch(t, app.ID, want).Expect(t, 200).JSON)
		for field, value := range (JSON{
			"skip_consnet": true, "skip_consent": "no", "client_id": "mine", "client_secret": "mine", "client_name": nil,
			"redirect_uris": []string{"http://192.168.1.20/cb"}, "grant_types": []string{"password"}, "scope": "a\x00", "vouched": true,
			"jwks": JSON{"keys": 1},
		}) {
			patch(t, app.ID, JSON{"pkce_exempt": true, field: value}).ExpectInvalid(t, field)
		}
		maps.Copy(want, JSON{"client_name": "Renamed", "skip_consent": false})
		delete(want, "post_logout_redirect_uris")
		assert.Equal(t, want, patch(t, app.ID, JSON{"client_name": "Renamed", "skip_consent": false, "post_logout_redirect_uris": nil}).JSON)
		assert.True(t, accepted(t, s, app))
		patch(t, "latchkey", JSON{}).Expect(t, 404)
		admin.Get(t, apps+"/latchkey").Expect(t, 404)
	})

	t.Run("an admin's word ends when the owner changes what was checked", func(t *testing.T) {
		app := credentials(user.Post(t, s.Auth+"/user-apps", minimal).Expect(t, 200))
		user.Connect(t, app)
		verified := func() any { return user.Get(t, s.Auth+"/user-connected-apps").List("apps")[0]["verified"] }
		patch(t, app.ID, JSON{"first_party": true}).ExpectInvalid(t, "first_party")
		for _, change := range []JSON{{"client_name": "Your bank"}, {"redirect_uris": []string{"https://elsewhere.example.com/"}}} {
			patch(t, app.ID, with(JSON{"vouched": true})).Expect(t, 200)
			user.Put(t, s.Auth+"/user-apps/"+app.ID, with(JSON{"jwt_access_tokens": true})).Expect(t, 200)
			assert.Equal(t, true, verified())
			change["vouched"] = true
			user.Put(t, s.Auth+"/user-apps/"+app.ID, with(change)).Expect(t, 200)
			assert.Equal(t, false, verified())
		}
		assert.Equal(t, 2, recorded(t, "app_vouched", app.ID))
	})

	t.Run("an admin's word does not pass to the account's next owner", func(t *testing.T) {
		owner, next := s.NewUser(t), stack.NewAddress()
		app := credentials(owner.Post(t, s.Auth+"/user-apps", minimal).Expect(t, 200))
		patch(t, app.ID, JSON{"vouched": true}).Expect(t, 200)
		owner.Post(t, s.API+"/user-transfer-account", JSON{"email": next, "password": stack.Password}).Expect(t, 200)
		s.Visitor().Put(t, s.AwaitLink(t, next, "transfer-account"), stack.NewPassword("another long passphrase")).Expect(t, 200)
		assert.Equal(t, false, admin.Get(t, apps+"/"+app.ID).JSON["vouched"])
	})

	t.Run("an admin cannot get the credentials of a machine admin", func(t *testing.T) {
		machine := s.NewClient(t, "--scope", "latchkey:admin")
		admin.Post(t, apps, JSON{"client_name": "Back door", "scope": "latchkey:admin:read"}).ExpectInvalid(t, "scope")
		patch(t, s.NewClient(t).ID, JSON{"scope": "latchkey:admin"}).ExpectInvalid(t, "scope")
		patch(t, machine.ID, `{"jwks": `+publicKeySet+`}`).ExpectInvalid(t, "scope")
		admin.Post(t, apps+"/"+machine.ID+"/secret", JSON{"overlap_hours": 0}).ExpectInvalid(t, "scope")
		assert.Zero(t, s.Count(t, "clients WHERE name = 'Back door'"))
		assert.NotContains(t, patch(t, machine.ID, JSON{"scope": ""}).Expect(t, 200).JSON, "scope")
	})

	t.Run("a demotion stops a request that is under way", func(t *testing.T) {
		demotion := s.DB.With(t.Context()).Begin()
		defer demotion.Rollback()
		require.NoError(t, demotion.Exec("UPDATE users SET is_admin = false WHERE id = ?", admin.ID).Error)
		answer := make(chan stack.Answer, 1)
		go func() { answer <- admin.Post(t, apps, JSON{"client_name": "Late"}) }()
		require.Eventually(t, func() bool {
			return s.Count(t, "pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'") > 0
		}, stack.Patience, 10*time.Millisecond)
		require.NoError(t, demotion.Commit().Error)
		assert.Equal(t, "no_admin", (<-answer).Expect(t, 401).Text("status"))
	})
}
