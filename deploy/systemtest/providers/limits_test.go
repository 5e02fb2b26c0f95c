package providers_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"latchkey/deploy/testkit/fakeprovider"
	"latchkey/deploy/testkit/stack"
)

func TestDomains(t *testing.T) {
	t.Parallel()
	corp := fakeprovider.Start(t, "corp", JSON{"domains": []string{"Corp.Example"}})
	google := fakeprovider.Start(t, "google", JSON{"type": "google", "domains": []string{"corp.example"}})
	anyGoogle := fakeprovider.Start(t, "any-google", JSON{"type": "google"})
	s := stack.Start(t, fakeprovider.Setting(t, corp, google, anyGoogle))

	for _, claims := range []JSON{
		person("ada@other.example"), person("ada@sub.corp.example"), person("ada@corp.example.other.example"),
		person(`"ada@corp.example"@other.example`), unverified("ada@corp.example"), person(""),
	} {
		expectRefusal(t, corp.LogIn(t, s, claims), 403, "provider_not_allowed")
	}
	member := person("ada@CORP.example")
	corp.SignUp(t, s, member, "").Expect(t, 200)
	expectRefusal(t, corp.LogIn(t, s, with(member, JSON{"email": "ada@other.example"})), 403, "provider_not_allowed")
	expectRefusal(t, corp.Link(t, s, s.NewUser(t).Caller, person("eve@other.example")), 403, "provider_not_allowed")

	t.Run("Google vouches for Gmail and for what hd names", func(t *testing.T) {
		private := person("bob@corp.example")
		expectRefusal(t, google.LogIn(t, s, private), 403, "provider_not_allowed")
		assert.Equal(t, false, anyGoogle.LogIn(t, s, private).JSON["email_verified"])
		assert.Equal(t, true, anyGoogle.LogIn(t, s, person("bob@gmail.com")).JSON["email_verified"])
		assert.Equal(t, "corp.example", google.Start(t, s, s.Visitor()).Request.Get("hd"))

		employee := with(private, JSON{"hd": "corp.example"})
		google.SignUp(t, s, employee, "").Expect(t, 200)
		google.LogIn(t, s, with(employee, JSON{"iss": strings.TrimPrefix(google.URL, "http://")})).Expect(t, 200)
	})
}

func TestClosedRegistration(t *testing.T) {
	t.Parallel()
	staff, public := fakeprovider.Start(t, "staff", JSON{"create_accounts": true}), fakeprovider.Start(t, "public", nil)
	s := stack.Start(t, "REGISTRATION=closed", fakeprovider.Setting(t, staff, public))

	first := stack.NewAddress()
	admin := s.Bearer(staff.SignUp(t, s, person(first), "").Expect(t, 200).Text("token"))
	s.Run(t, "admin", "grant", first)
	ticket(t, public.LogIn(t, s, person(first)), "link_required")

	email := stack.NewAddress()
	expectRefusal(t, public.LogIn(t, s, person(email)), 403, "registration_closed")
	form := JSON{"ticket": ticket(t, public.LogIn(t, s, unverified(email)), "link_required"), "name": "Ada", "email": email, "terms": true}
	ticket(t, s.Visitor().Post(t, s.Auth+"/provider-sign-up", form), "verification_sent")
	assert.Empty(t, s.AllMail(t, email))
	assert.Equal(t, 1, s.Count(t, "users"))

	admin.Post(t, s.API+"/admin-invitations", JSON{"name": "Invited", "email": email}).Expect(t, 200)
	pass := ticket(t, public.SignUp(t, s, person(email), ""), "verification_sent")
	s.Visitor().Put(t, fakeprovider.WithTicket(s.AwaitLink(t, email, verification)), JSON{"ticket": pass}).Expect(t, 200)
}

func TestGroupsFollowTheProvider(t *testing.T) {
	t.Parallel()
	corp := fakeprovider.Start(t, "corp", JSON{"groups": JSON{"Engineering": "staff", "Sales": "staff", "On call": "ops"}})
	lab := fakeprovider.Start(t, "lab", JSON{"type": "gitlab", "groups": JSON{"acme/web": "web"}})
	s := stack.Start(t, fakeprovider.Setting(t, corp, lab))
	user := s.NewUser(t)
	groups := func() []string { return groupsOf(t, s, user.ID) }
	s.Run(t, "group", "create", "own")
	s.Run(t, "group", "add", "own", user.Email)

	claims := with(person(user.Email), JSON{"groups": []any{"Engineering", "On call", "own", "unmapped", 7}})
	corp.Link(t, s, user.Caller, claims).Expect(t, 200)
	assert.Equal(t, []string{"ops", "own", "staff"}, groups())

	app := s.NewClient(t, "--grant", "authorization_code", "--redirect-uri", stack.Callback, "--allow-group", "ops",
		"--scope", "openid", "--scope", "profile", "--scope", "email")
	token := user.Connect(t, app).Text("access_token")
	assert.True(t, s.Live(t, token))
	corp.LogIn(t, s, with(claims, JSON{"groups": "Sales"})).Expect(t, 200)
	assert.Equal(t, []string{"own", "staff"}, groups())
	assert.False(t, s.Live(t, token), "an app that only the lost group may use")

	atLab := person(user.Email)
	lab.Replace(t, "/userinfo", fakeprovider.Answering(with(atLab, JSON{"groups": []string{"acme", "acme/web"}})))
	lab.Link(t, s, user.Caller, atLab).Expect(t, 200)
	assert.Equal(t, []string{"own", "staff", "web"}, groups())

	user.Post(t, removal(t, s, user.Caller), withPassword).Expect(t, 200)
	assert.Equal(t, []string{"own", "web"}, groups(), "unlinking gives the groups back")
}
