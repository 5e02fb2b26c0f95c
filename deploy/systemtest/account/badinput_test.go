package account_test

import (
	"io"
	"maps"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/stack"
)

func TestBadInputIsNamedAndChangesNothing(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	user, heir, unverified := s.NewUser(t), stack.NewAddress(), stack.NewAddress()
	s.Register(t, "Waiting", unverified)
	passwords := JSON{"password": otherPassword, "password_confirmation": otherPassword}
	routes := map[string]JSON{
		"POST " + s.Auth + "/create-account":                {"name": "Ada", "email": stack.NewAddress(), "terms": true},
		"POST " + s.Auth + "/email-verification-request":    {"email": user.Email},
		"POST " + s.Auth + "/password-reset-request":        {"email": user.Email},
		"POST " + s.Auth + "/login":                         {"email": user.Email, "password": stack.Password},
		"PUT " + s.RequestLink(t, unverified, verification): passwords,
		"PUT " + s.RequestLink(t, user.Email, reset):        passwords,
		"PUT " + offer(t, s, s.NewUser(t), heir):            stack.NewPassword(otherPassword),
		"POST " + s.API + "/user-change-name":               {"name": "Ada"},
		"POST " + s.API + "/user-change-password":           {"password_current": stack.Password, "password": otherPassword, "password_confirmation": otherPassword},
		"POST " + s.API + "/user-transfer-account":          {"email": heir, "password": stack.Password},
		"POST " + s.API + "/user-change-email":              {"email": heir, "password": stack.Password},
		"POST " + s.API + "/user-delete-account":            {"password": stack.Password},
	}
	s.AllMail(t, "")
	state := func() (rows string) {
		require.NoError(t, s.DB.With(t.Context()).Raw(`SELECT string_agg(row, '|' ORDER BY row) FROM (
			SELECT users::text FROM users UNION SELECT links::text FROM links UNION SELECT sessions::text FROM sessions
			UNION SELECT id::text FROM mails) everything (row)`).Scan(&rows).Error)
		return rows
	}
	before := state()

	for route, valid := range routes {
		method, address, _ := strings.Cut(route, " ")
		for field := range valid {
			for _, wrong := range []any{nil, 1, 1.5, []any{}, []any{valid[field]}, JSON{}, "a\x00@example.com", "", false, "missing"} {
				body := maps.Clone(valid)
				if body[field] = wrong; wrong == "missing" {
					delete(body, field)
				}
				user.Do(t, method, address, body).ExpectInvalid(t, field)
			}
		}
		for _, broken := range []string{"", "{", "null", "[]", `"text"`, "{}{}", "name=Ada", "{\"name\":\"\xff\"}", strings.Repeat("[", 20000)} {
			user.Do(t, method, address, broken).ExpectInvalid(t, "body")
		}
		huge := `{"name":"` + strings.Repeat("a", 64<<10) + `"}`
		assert.Contains(t, user.Do(t, method, address, huge).Expect(t, 413).Text("message"), "64 KiB")
		user.Do(t, method, address, io.MultiReader(strings.NewReader(huge))).Expect(t, 413) // No Content-Length.
	}

	for _, email := range []string{
		"plain", "@example.com", "a@", "a@@example.com", "a b@example.com", "a@example..com", "Ada <a@example.com>",
		"a@example.com, b@example.com", "a@example.com\r\nBcc: b@example.com", strings.Repeat("a", 65) + "@example.com",
	} {
		user.Post(t, s.Auth+"/create-account", JSON{"name": "Ada", "email": email, "terms": true}).ExpectInvalid(t, "email")
	}
	user.Post(t, s.Auth+"/create-account", JSON{"name": "Ada", "email": heir, "terms": "true"}).ExpectInvalid(t, "terms")
	assert.Equal(t, before, state())
}

func TestUnknownRoutesAndMethods(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	for _, address := range []string{s.Auth + "/login", s.API + "/user-change-name"} {
		assert.NotEmpty(t, s.Visitor().Post(t, address+"-nothing", JSON{}).Expect(t, 404).Text("message"))
		assert.Contains(t, s.Visitor().Delete(t, address).Expect(t, 405).Header.Get("Allow"), "POST")
	}
	s.Visitor().Get(t, s.Auth+"/oauth2/token").Expect(t, 405)
}
