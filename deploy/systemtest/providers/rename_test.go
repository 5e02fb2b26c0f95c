package providers_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/fakeprovider"
	"latchkey/deploy/testkit/receiver"
	"latchkey/deploy/testkit/stack"
)

func TestWhatNamesAGroupFollowsItsRename(t *testing.T) {
	t.Parallel()
	corp := fakeprovider.Start(t, "corp", JSON{"groups": JSON{"Staff": "staff"}})
	clients := filepath.Join(t.TempDir(), "clients.json")
	require.NoError(t, os.WriteFile(clients, []byte(`{"clients": [{"client_id": "wiki", "client_name": "Wiki", "allowed_groups": ["staff"],
		"token_endpoint_auth_method": "none", "redirect_uris": ["`+stack.Callback+`"]}]}`), 0o600))
	s := stack.Start(t, fakeprovider.Setting(t, corp), "CLIENTS_FILE="+clients)
	receiver.Subscribe(t, s, receiver.Start(t).URL, "group.renamed")
	admin, user := s.NewAdmin(t), s.NewUser(t)
	claims := inGroups(person(user.Email), "Staff")
	corp.Link(t, s, user.Caller, claims).Expect(t, 200)
	app := s.NewClient(t, "--grant", "authorization_code", "--redirect-uri", stack.Callback, "--allow-group", "staff", "--scope", "openid,profile,email")
	token := user.Connect(t, app).Text("access_token")
	rename := func(former, name string) stack.Answer {
		return admin.Do(t, "PATCH", s.API+"/admin-groups/"+former, JSON{"name": name})
	}
	id := admin.Get(t, s.API+"/admin-groups/staff").JSON["group"].(JSON)["id"]

	assert.Subset(t, rename("staff", "team").Expect(t, 200).JSON["group"], JSON{"id": id, "name": "team", "member_count": 1.0})
	s.Run(t, "group", "rename", "team", "crew")
	s.Authserver.Restart(t)
	corp.LogIn(t, s, claims).Expect(t, 200)
	assert.Equal(t, []string{"crew"}, groupsOf(t, s, user.ID))
	assert.Equal(t, 2, s.Count(t, "clients WHERE allowed_groups = 'crew'"))
	assert.True(t, s.Live(t, token))
	assert.Equal(t, 1, s.Count(t, "activity WHERE kind = 'group_renamed' AND detail = 'staff → team' AND admin_id = ?", admin.ID))
	assert.Eventually(t, func() bool {
		return s.Count(t, "webhook_deliveries WHERE payload = jsonb_build_object('group_id', ?::text, 'group', 'team', 'former_name', 'staff')", id) == 1
	}, stack.Patience, stack.Patience/500)

	s.Run(t, "group", "create", "guests")
	rename("staff", "other").Expect(t, 404)
	rename("guests", "crew").ExpectInvalid(t, "name")
	rename("guests", "two words").ExpectInvalid(t, "name")
	corp.LogIn(t, s, inGroups(claims)).Expect(t, 200)
	assert.False(t, s.Live(t, token))

	s.Run(t, "group", "delete", "crew")
	assert.Equal(t, 2, s.Count(t, "clients WHERE allowed_groups = 'crew'"), "deleting a group opens no app")
	assert.Contains(t, rename("guests", "crew").ExpectInvalid(t, "name").Body, "Wiki", "nor does a rename")
}
