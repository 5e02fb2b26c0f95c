package organizations_test

import (
	"fmt"
	"net/url"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/stack"
)

func TestInvitations(t *testing.T) {
	t.Parallel()
	s := start(t)
	owner, known, admin, other := s.NewUser(t), s.NewUser(t), s.NewUser(t), s.NewUser(t)
	inviters, staff := []*stack.User{s.NewUser(t), s.NewUser(t)}, s.NewAdmin(t)
	squatted := stack.NewAddress()
	s.Register(t, "A stranger", squatted)
	s.Settings["REGISTRATION"] = "closed"
	s.Authserver.Restart(t)
	team := owner.NewOrganization(t, "Acme")

	t.Run("a newcomer signs up once, and is sent to the app", func(t *testing.T) {
		app := s.NewClient(t, "--redirect-uri", "https://app.example.com/callback")
		owner.Post(t, team.URL+"/invitations", JSON{"email": squatted, "roles": []string{"admin"}, "client_id": app.ID}).Expect(t, 200)
		mail := s.AwaitMail(t, squatted, "organization-invitation")
		assert.Contains(t, mail.Subject, "Acme")
		assert.Contains(t, mail.Text, owner.Name+" ("+owner.Email+")")
		link := stack.LinkIn(mail)
		assert.Equal(t, false, s.Visitor().Post(t, link, nil).Expect(t, 200).JSON["has_account"])
		unwilling := signUp("Noa")
		unwilling["terms"] = false
		s.Visitor().Put(t, link, unwilling).ExpectInvalid(t, "terms")
		s.Visitor().Put(t, strings.Replace(link, squatted, other.Email, 1), signUp("Other")).ExpectInvalid(t, "link")

		answers := stack.Race(4, func(int) stack.Answer { return s.Visitor().Put(t, link, signUp("Noa")) })
		require.Equal(t, 1, answers.Statuses()[200], answers.Statuses())
		for _, answer := range answers {
			if answer.Status == 200 {
				assert.Equal(t, "https://app.example.com/?iss="+url.QueryEscape(s.Auth)+"&organization="+team.ID, answer.Text("redirect_to"))
				assert.Subset(t, s.Bearer(answer.Text("token")).Get(t, team.URL+"/members").List("members")[0], JSON{"name": "Noa", "roles": []any{"admin"}})
			}
		}
		s.Visitor().Login(t, squatted, stack.Password).Expect(t, 200)
	})

	t.Run("an account takes its own login, and the inviter learns nothing of it", func(t *testing.T) {
		shape := func(email string) JSON {
			sent := owner.Post(t, team.URL+"/invitations", JSON{"email": email}).Expect(t, 200).JSON["invitation"].(JSON)
			for _, name := range []string{"id", "email", "created_at", "expires_at"} {
				delete(sent, name)
			}
			return sent
		}
		assert.Equal(t, shape(stack.NewAddress()), shape(known.Email))
		link := s.AwaitLink(t, known.Email, "organization-invitation")
		assert.Equal(t, "login_required", s.Visitor().Put(t, link, signUp("Thief")).Expect(t, 401).Text("status"))
		other.Put(t, link, nil).ExpectInvalid(t, "email")
		assert.Equal(t, map[int]int{200: 1, 422: 3}, stack.Race(4, func(int) stack.Answer { return known.Put(t, link, nil) }).Statuses())
		owner.Post(t, team.URL+"/invitations", JSON{"email": known.Email}).ExpectInvalid(t, "email")
		owner.Delete(t, team.Member(known)).Expect(t, 200)
		known.Put(t, link, nil).ExpectInvalid(t, "link")
	})

	t.Run("it is resent, withdrawn, and expires", func(t *testing.T) {
		email := stack.NewAddress()
		first, second := invite(t, s, owner.Caller, team, email), invite(t, s, owner.Caller, team, email, "admin")
		listed := owner.Get(t, team.URL+"/invitations").List("invitations")
		require.Equal(t, email, listed[0]["email"])
		assert.NotEqual(t, email, listed[1]["email"])
		assert.Equal(t, []string{"admin"}, s.Visitor().Post(t, first, nil).Expect(t, 200).Texts("roles"))
		owner.Delete(t, team.URL+"/invitations/"+listed[0]["id"].(string)).Expect(t, 200)
		third := invite(t, s, owner.Caller, team, email)
		s.Visitor().Put(t, second, signUp("Late")).ExpectInvalid(t, "link")
		s.Exec(t, "UPDATE organization_invitations SET expires_at = now() WHERE email = ?", email)
		s.Visitor().Put(t, third, signUp("Late")).ExpectInvalid(t, "link")
	})

	t.Run("it is worth what its sender could still give", func(t *testing.T) {
		team.Add(t, admin, "admin")
		link := invite(t, s, admin.Caller, team, other.Email, "admin")
		owner.Put(t, team.Member(admin), roles("member")).Expect(t, 200)
		other.Put(t, link, nil).ExpectInvalid(t, "link")
		listed := owner.Get(t, team.URL+"/invitations").List("invitations")
		assert.Subset(t, listed[0], JSON{"email": other.Email, "void": true})
		assert.Equal(t, false, listed[1]["void"])
		owner.Delete(t, team.URL+"/invitations/"+listed[0]["id"].(string)).Expect(t, 200)
		owner.Put(t, team.Member(admin), roles("admin")).Expect(t, 200)
		other.Put(t, link, nil).ExpectInvalid(t, "link")

		doomed := owner.NewOrganization(t, "Doomed")
		link = invite(t, s, owner.Caller, doomed, other.Email)
		owner.Delete(t, doomed.URL).Expect(t, 200)
		other.Put(t, link, nil).ExpectInvalid(t, "link")
	})

	t.Run("it carries no spam", func(t *testing.T) {
		front := other.NewOrganization(t, "Win at https://prizes.example or prizes.example")
		other.Post(t, front.URL+"/invitations", JSON{"email": "victim@example.com"}).Expect(t, 200)
		mail := s.AwaitMail(t, "victim@example.com", "Win at")
		assert.NotContains(t, mail.Subject+mail.Text+mail.HTML, "prizes.example")

		own := other.Post(t, s.Auth+"/user-apps", JSON{"client_name": "Phish", "redirect_uris": []string{"https://phish.example/"}}).Text("client_id")
		other.Post(t, front.URL+"/invitations", JSON{"email": "a@example.com", "client_id": own}).ExpectInvalid(t, "client_id")
		other.Get(t, s.Auth+"/app-return?client_id="+own).Expect(t, 404)

		send := func(from *stack.User, to string, times int, format string) map[int]int {
			statuses := map[int]int{}
			for i := range times {
				statuses[from.Post(t, to+"/invitations", JSON{"email": fmt.Sprintf(format, i)}).Status]++
			}
			return statuses
		}
		assert.Equal(t, map[int]int{200: 3, 422: 9}, send(other, front.URL, 12, "Victim+%d@example.com"))
		assert.Equal(t, map[int]int{200: 87, 429: 3}, send(other, front.URL, 90, "stranger%d@example.com"))
		for i, left := range []int{4, 2} {
			next := inviters[i]
			assert.Equal(t, map[int]int{200: left, 422: 5 - left}, send(next, next.NewOrganization(t, "Next").URL, 5, "victim+%d@example.com"))
		}
		assert.Equal(t, map[int]int{200: 10, 422: 1}, send(staff, front.URL, 11, "victim+%d@example.com"))
	})

	t.Run("a page leads back only to the app's own sites", func(t *testing.T) {
		app := s.NewClient(t, "--redirect-uri", "https://app.example.com/callback")
		for wanted, want := range map[string]string{
			"https://app.example.com/team?tab=1": "https://app.example.com/team?tab=1", "https://app.example.com.evil.example/": "https://app.example.com/",
			"https://app.example.com@evil.example/": "https://app.example.com/", "javascript:alert(1)": "https://app.example.com/",
		} {
			assert.Equal(t, want, owner.Get(t, s.Auth+"/app-return?"+stack.Form("client_id", app.ID, "return_to", wanted).Encode()).Text("url"))
		}
	})
}
