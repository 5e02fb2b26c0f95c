package account_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/stack"
)

// twins returns two mailboxes whose addresses have one key.
func twins() (plain, dotted string) {
	email := stack.NewAddress()
	return "tim." + email, "tİm." + email
}

func TestALinkProvesOnlyItsSpelling(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	admin, chosen := s.NewAdmin(t), stack.NewPassword(stack.Password)
	invite := func(email string) {
		admin.Post(t, s.API+"/admin-invitations", JSON{"name": "Tim", "email": email}).Expect(t, 200)
	}
	signUp := func(email string) { s.Register(t, "Tim", email) }
	importUnverified := func(email string) {
		file := filepath.Join(t.TempDir(), "users.csv")
		require.NoError(t, os.WriteFile(file, []byte("name,email,password,email_verified_at\nTim,"+email+",,\n"), 0o600))
		s.Run(t, "users", "import", file)
	}

	for name, c := range map[string]struct{ first, second func(string) }{
		"a sign-up after a sign-up":     {signUp, signUp},
		"an invitation after a sign-up": {signUp, invite},
	} {
		t.Run(name, func(t *testing.T) {
			plain, dotted := twins()
			c.first(dotted)
			links := []string{s.RequestLink(t, dotted, verification), s.RequestLink(t, dotted, reset)}
			c.second(plain)
			for _, link := range links {
				s.Visitor().Put(t, link, chosen).ExpectInvalid(t, "link")
			}
			token := s.Visitor().Put(t, s.RequestLink(t, plain, reset), chosen).Expect(t, 200).Text("token")
			assert.Equal(t, plain, s.Bearer(token).Get(t, s.API+"/auth").Text("email"))
		})
	}

	t.Run("an invitation takes over no other spelling that an admin chose", func(t *testing.T) {
		for _, prepare := range []func(string){invite, importUnverified} {
			plain, dotted := twins()
			prepare(dotted)
			admin.Post(t, s.API+"/admin-invitations", JSON{"name": "Tim", "email": plain}).ExpectInvalid(t, "email")
			assert.Equal(t, 1, s.Count(t, "users WHERE email = ?", dotted))
		}
	})

	t.Run("the same spelling keeps its link", func(t *testing.T) {
		email := stack.NewAddress()
		signUp(email)
		link := s.RequestLink(t, email, verification)
		signUp(email)
		s.Visitor().Put(t, link, chosen).Expect(t, 200)
	})

	t.Run("a link races a new spelling", func(t *testing.T) {
		for range 4 {
			plain, dotted := twins()
			signUp(dotted)
			link := s.RequestLink(t, dotted, verification)
			stack.Race(2, func(i int) stack.Answer {
				if i == 0 {
					return s.Visitor().Put(t, link, chosen)
				}
				return s.Visitor().Post(t, s.Auth+"/create-account", JSON{"name": "Tim", "email": plain, "terms": true})
			})
			assert.Zero(t, s.Count(t, "users WHERE email = ? AND email_verified_at IS NOT NULL", plain))
		}
	})

	t.Run("a role stays with the spelling that it was given to", func(t *testing.T) {
		plain, dotted := twins()
		signUp(dotted)
		output, err := s.Command("authserver", "admin", "grant", plain).CombinedOutput()
		require.Error(t, err)
		assert.Contains(t, string(output), "no account has the address")

		signUp(plain)
		s.Run(t, "admin", "grant", strings.ToUpper(plain))
		signUp(dotted)
		assert.Equal(t, 1, s.Count(t, "users WHERE email = ? AND is_admin", plain))
	})

	t.Run("a transfer displaces no account of another spelling", func(t *testing.T) {
		plain, dotted := twins()
		link := offer(t, s, s.NewUser(t), dotted)
		importUnverified(plain)
		s.Visitor().Put(t, link, chosen).ExpectInvalid(t, "transfer")
		assert.Equal(t, 1, s.Count(t, "users WHERE email = ?", plain))
	})
}
