package oauth_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"latchkey/deploy/testkit/stack"
)

func TestListsOfApps(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	admin, user, apps := s.NewAdmin(t), s.NewUser(t), s.Auth+"/admin-apps"
	names := func(answer stack.Answer, member string) (names []any) {
		for _, app := range answer.Expect(t, 200).List("apps") {
			names = append(names, app[member])
		}
		return names
	}
	for _, settings := range []JSON{
		{"client_name": "Wiki", "home_uri": "https://wiki.example.com", "require_mfa": true},
		{"client_name": "payroll", "home_uri": "https://payroll.example.com", "allowed_groups": []string{"board", "finance"}},
		{"client_name": "Homeless"},
	} {
		admin.Post(t, apps, with(settings)).Expect(t, 200)
	}
	admin.Post(t, apps, JSON{"client_name": "Notes", "resource": notesAPI}).Expect(t, 200)
	own := credentials(user.Post(t, s.Auth+"/user-apps", with(JSON{"client_name": "Mine", "home_uri": "https://mine.example.com"})).Expect(t, 200))
	admin.Do(t, "PATCH", apps+"/"+own.ID, JSON{"home_uri": "https://mine.example.com"}).ExpectInvalid(t, "home_uri")

	available := func() []any { return names(user.Get(t, s.Auth+"/user-available-apps"), "name") }
	assert.Equal(t, []any{"Wiki"}, available())
	join(t, s, user, "finance")
	assert.Equal(t, []any{"payroll", "Wiki"}, available())
	admin.Delete(t, s.API+"/admin-groups/finance").Expect(t, 200)
	assert.Equal(t, []any{"Wiki"}, available())

	for filter, want := range map[string][]any{"app": {"Homeless", "payroll", "Wiki"}, "api": {"Notes"}, "self_registered": {"Mine"}} {
		assert.Equal(t, want, names(admin.Get(t, apps+"?filter="+filter), "client_name"), filter)
	}
	admin.Get(t, apps+"?filter=other").ExpectInvalid(t, "filter")
}
