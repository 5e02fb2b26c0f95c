package security_test

import (
	"net/http"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/stack"
)

func TestTheLogSaysWhatWasTrue(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	reader := s.NewAdmin(t)
	only := func(t *testing.T, query string) JSON {
		events := reader.Get(t, s.API+"/admin-activity?"+query).Expect(t, 200).List("events")
		require.Len(t, events, 1)
		return events[0]
	}

	for way, leave := range map[string]func(t *testing.T, admin *stack.User){
		"deleted": func(t *testing.T, admin *stack.User) {
			admin.Post(t, s.API+"/user-delete-account", withPassword).Expect(t, 200)
		},
		"deleted by an admin": func(t *testing.T, admin *stack.User) { reader.Delete(t, s.API+"/admin-users/"+admin.ID).Expect(t, 200) },
		"transferred": func(t *testing.T, admin *stack.User) {
			_, offer := offerAccount(t, s, admin)
			s.Visitor().Put(t, offer, stack.NewPassword(otherPassword)).Expect(t, 200)
		},
	} {
		t.Run("an admin who moves and is then "+way, func(t *testing.T) {
			admin, user := s.NewAdmin(t), s.NewUser(t)
			admin.Post(t, s.API+"/admin-users/"+user.ID+"/send-reset", nil).Expect(t, 200)
			formerAdmin, formerUser := admin.Email, user.Email
			move(t, s, admin)
			move(t, s, user)
			event := only(t, "admin_id="+admin.ID)
			assert.Equal(t, JSON{"id": admin.ID, "email": formerAdmin}, event["admin"])
			assert.Equal(t, JSON{"id": user.ID, "email": formerUser}, event["user"])

			leave(t, admin)
			assert.Equal(t, JSON{"id": admin.ID, "email": nil}, only(t, "admin_id="+admin.ID)["admin"])
			s.AllMail(t, admin.Email)
			assert.Empty(t, append(s.TablesWith(t, formerAdmin), s.TablesWith(t, admin.Email)...))
		})
	}

	t.Run("an app that is renamed and deleted", func(t *testing.T) {
		client, token := newMachine(t, s, "latchkey:admin")
		machine := s.Bearer(token)
		app := s.Auth + "/admin-apps/" + machine.Post(t, s.Auth+"/admin-apps", merged(appMetadata, JSON{"client_name": "Wiki"})).Expect(t, 200).Text("client_id")
		machine.Do(t, http.MethodPatch, app, JSON{"client_name": "Handbook"}).Expect(t, 200)
		machine.Delete(t, app).Expect(t, 200)
		s.Run(t, "client", "delete", client.ID)

		created := only(t, "kind=app_created&admin_client_id="+client.ID)
		assert.Equal(t, "Wiki", created["app_name"])
		assert.Equal(t, JSON{"id": client.ID, "name": "Test app"}, created["admin_client"])
		assert.Equal(t, "Handbook", only(t, "kind=app_deleted&admin_client_id="+client.ID)["app_name"])
	})
}
