package security_test

import (
	"net/http"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/fakeprovider"
	"latchkey/deploy/testkit/stack"
)

func TestOnlyABareSignUpGivesWay(t *testing.T) {
	t.Parallel()
	corp := fakeprovider.Start(t, "corp", nil)
	s := stack.Start(t, "THROTTLE_ATTEMPTS=100", "CLEANUP_INTERVAL=200ms", fakeprovider.Setting(t, corp))
	admin, users := s.NewAdmin(t), s.API+"/admin-users"
	for _, group := range []string{"staff", "sales"} {
		s.Run(t, "group", "create", group)
	}
	holder := func(t *testing.T, email string) JSON {
		found := admin.Get(t, users+"?email="+email).Expect(t, 200).List("users")
		require.Len(t, found, 1)
		return found[0]
	}
	signUpWith := func(gift string, body JSON) func(*testing.T, string) {
		return func(t *testing.T, email string) {
			s.Register(t, "Ada", email)
			method := map[bool]string{true: http.MethodPatch, false: http.MethodPost}[gift == ""]
			admin.Do(t, method, users+"/"+holder(t, email)["id"].(string)+gift, body).Expect(t, 200)
		}
	}

	for kind, prepare := range map[string]func(t *testing.T, email string){
		"imported": func(t *testing.T, email string) {
			importUsers(t, s, "email,name,password_hash,email_verified\n"+email+",Ada,,false\n")
		},
		"admin-made": func(t *testing.T, email string) {
			admin.Post(t, users, JSON{"name": "Ada", "email": email}).Expect(t, 200)
		},
		"invited": func(t *testing.T, email string) {
			admin.Post(t, s.API+"/admin-invitations", JSON{"name": "Ada", "email": email, "groups": []string{"staff"}}).Expect(t, 200)
		},
		"a sign-up in a group":      signUpWith("", JSON{"groups": []string{"staff"}}),
		"a sign-up with attributes": signUpWith("", JSON{"attributes": JSON{"plan": "pro"}}),
		"a sign-up with the role":   signUpWith("/grant-admin", JSON{}),
	} {
		t.Run(kind, func(t *testing.T) {
			// These two asked for the address while it was free.
			email, mover, giver, user := stack.NewAddress(), s.NewUser(t), s.NewUser(t), s.NewUser(t)
			change := askToMove(t, s, mover, email)
			giver.Post(t, s.API+"/user-transfer-account", merged(withPassword, JSON{"email": email})).Expect(t, 200)
			offer := s.AwaitLink(t, email, "transfer-account")
			prepare(t, email)
			before := holder(t, email)

			s.Visitor().Put(t, change, nil).ExpectInvalid(t, "email")
			s.Visitor().Put(t, offer, stack.NewPassword(otherPassword)).ExpectInvalid(t, "transfer")
			for _, route := range []string{"/user-change-email", "/user-transfer-account"} {
				user.Post(t, s.API+route, merged(withPassword, JSON{"email": email})).ExpectInvalid(t, "email")
			}
			admin.Do(t, http.MethodPatch, users+"/"+user.ID, JSON{"email": email}).ExpectInvalid(t, "email")
			admin.Post(t, users, JSON{"name": "Eve", "email": email}).ExpectInvalid(t, "email")
			s.Register(t, "Eve", email)
			fakeprovider.Ticket(t, corp.SignUp(t, s, fakeprovider.Person(email), email), "verification_sent")
			assert.Equal(t, before, holder(t, email))

			admin.Post(t, s.API+"/admin-invitations", JSON{"name": "Eve", "email": email, "groups": []string{"sales"}}).Expect(t, 200)
			after := holder(t, email)
			assert.Equal(t, []any{before["id"], "Ada"}, []any{after["id"], after["name"]})
			assert.ElementsMatch(t, append(before["groups"].([]any), "sales"), after["groups"])
		})
	}

	t.Run("the clean-up", func(t *testing.T) {
		bare, given := stack.NewAddress(), stack.NewAddress()
		s.Register(t, "Eve", bare)
		signUpWith("", JSON{"external_id": "7"})(t, given)
		kept := s.Count(t, "users") - 1
		s.AllMail(t, bare)
		s.Exec(t, "DELETE FROM links")
		s.Exec(t, "UPDATE users SET created_at = now() - interval '1 year'")
		require.Eventually(t, func() bool { return s.Count(t, "users WHERE email = ?", bare) == 0 }, stack.Patience, 20*time.Millisecond)
		assert.Equal(t, kept, s.Count(t, "users"))
	})
}
