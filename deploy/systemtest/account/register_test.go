package account_test

import (
	"cmp"
	"net/url"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/stack"
)

func TestRegisterAndVerify(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	visitor, email := s.Visitor(), stack.NewAddress()

	visitor.Post(t, s.Auth+"/create-account", JSON{"name": "Ada", "email": email, "terms": false}).ExpectInvalid(t, "terms")
	require.Zero(t, s.Count(t, "users"))
	s.Register(t, "Ada", email)
	assert.Equal(t, 1, s.Count(t, "users WHERE password_hash LIKE '$argon2id$%' AND terms_accepted_at IS NOT NULL AND email_verified_at IS NULL"))
	assert.Empty(t, s.AllMail(t, email), "registering sends no mail")

	link := s.RequestLink(t, email, verification)
	parsed, err := url.Parse(link)
	require.NoError(t, err)
	segments := strings.Split(parsed.Path, "/")
	require.Len(t, segments, 4)
	assert.Equal(t, email, segments[2])
	assert.Len(t, segments[3], 255)
	assertExpiresIn(t, link, 24*time.Hour)
	assert.Empty(t, s.TablesWith(t, segments[3]), "a copy of the database yields no link")

	// A mail scanner opens the link, and the user fumbles: neither spends it.
	assert.Contains(t, visitor.Get(t, link).Header.Get("Content-Type"), "text/html")
	for _, weak := range []string{"", "short", "password1234", "123456789012", strings.Repeat("long enough? ", 20), email} {
		visitor.Put(t, link, stack.NewPassword(weak)).ExpectInvalid(t, "password")
	}
	visitor.Put(t, link, JSON{"password": stack.Password, "password_confirmation": otherPassword}).ExpectInvalid(t, "password_confirmation")

	visitor.Token = visitor.Put(t, link, stack.NewPassword(stack.Password)).Expect(t, 200).Text("token")
	me := visitor.Get(t, s.API+"/auth").Expect(t, 200).JSON
	assert.Equal(t, JSON{"id": me["id"], "name": "Ada", "email": email, "avatar": nil, "is_admin": false}, me)
	assert.Equal(t, 1, s.Count(t, "users WHERE email_verified_at IS NOT NULL"))
	assert.Zero(t, s.Count(t, "links"))
	assert.Empty(t, s.TablesWith(t, stack.Password))
	assert.Empty(t, s.TablesWith(t, visitor.Token))

	visitor.Put(t, link, stack.NewPassword(otherPassword)).ExpectInvalid(t, "link")
	s.Visitor().Login(t, email, stack.Password).Expect(t, 200)
}

func assertExpiresIn(t *testing.T, link string, lifetime time.Duration) {
	t.Helper()
	parsed, err := url.Parse(link)
	require.NoError(t, err)
	expires, err := strconv.ParseInt(parsed.Query().Get("expires"), 10, 64)
	require.NoError(t, err)
	assert.WithinDuration(t, time.Now().Add(lifetime), time.Unix(expires, 0), 5*time.Minute)
}

func TestAnswersDoNotTellWhoHasAnAccount(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	user, unverified := s.NewUser(t), stack.NewAddress()
	s.Register(t, "Waiting", unverified)

	for _, route := range []string{"/login", "/email-verification-request", "/password-reset-request", "/create-account"} {
		var answers []string
		for _, email := range []string{user.Email, unverified, "nobody@example.com"} {
			answer := s.Visitor().Post(t, s.Auth+route, JSON{"email": email, "password": otherPassword, "name": "Mallory", "terms": true})
			answers = append(answers, strconv.Itoa(answer.Status)+answer.Body)
		}
		assert.Equal(t, []string{answers[0], answers[0], answers[0]}, answers, route)
		if route == "/password-reset-request" {
			assert.Empty(t, s.AllMail(t, "nobody@example.com"))
			assert.Empty(t, s.TablesWith(t, "nobody@example.com"))
		}
	}

	assert.Equal(t, user.Name, user.Get(t, s.API+"/auth").Expect(t, 200).Text("name"), "registering never changes a verified account")
	user.Elsewhere(t)
	assert.NotContains(t, s.AwaitMail(t, user.Email, "already have an account").Text, "signature=")
}

func TestLatestSignUpOfAnUnverifiedAddressCounts(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	email := stack.NewAddress()
	answers := stack.Race(8, func(int) stack.Answer {
		return s.Visitor().Post(t, s.Auth+"/create-account", JSON{"name": "Squatter", "email": email, "terms": true})
	})
	assert.Equal(t, map[int]int{200: 8}, answers.Statuses())
	s.Register(t, "Owner", email)
	assert.Equal(t, 1, s.Count(t, "users"))
	assert.Equal(t, 1, s.Count(t, "users WHERE name = 'Owner'"))
}

func TestInputAsPeopleTypeIt(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	for _, c := range []struct{ registered, typedLater, name, password, passwordLater string }{
		{"  Grace.Hopper@Example.COM\t", "grace.hopper@example.com ", "Grace", "  spaces count on both ends  ", ""},
		{"o'neil+tag@example.com", "O'NEIL+TAG@example.com", "Seán O'Neil <b>", strings.Repeat("ж", 100) + " длинная фраза для входа", ""},
		{"a/b?c#d%40e&f=g@example.com", "", "李小龍", "床前明月光疑是地上霜举头望", ""},
		{`"two words@/../"@example.com`, "", "محمد", "caf\u00e9 cr\u00e8me br\u00fbl\u00e9e nord", "cafe\u0301 cre\u0300me bru\u0302le\u0301e nord"},
		{"jürgen@example.com", "JU\u0308RGEN@example.com", "👩‍👩‍👧 family", "ｆｕｌｌ width ｋｅｙｂｏａｒｄ 9", "full width keyboard 9"},
		{"anna@xn--mnchen-3ya.example", "anna@München.example", "Robert'); DROP TABLE users;--", "🦊🌲🚲🎻🧭🍋🪁🛶🔭🧵🌋🥾", ""},
	} {
		t.Run(c.registered, func(t *testing.T) {
			s.Register(t, " "+c.name+" ", c.registered)
			stored, later := strings.TrimSpace(c.registered), cmp.Or(c.typedLater, c.registered)
			visitor := s.Visitor()
			visitor.Post(t, s.Auth+"/email-verification-request", JSON{"email": later}).Expect(t, 200)
			visitor.Put(t, s.AwaitLink(t, stored, verification), stack.NewPassword(c.password)).Expect(t, 200)

			visitor.Login(t, later, c.password[:len(c.password)-1]+"?").Expect(t, 401)
			visitor.Login(t, later, cmp.Or(c.passwordLater, c.password)).Expect(t, 200)
			me := visitor.Get(t, s.API+"/auth").Expect(t, 200)
			assert.Equal(t, c.name, me.Text("name"))
			assert.Equal(t, stored, me.Text("email"))

			// Both addresses of a transfer link are path segments.
			next := stored + ".org"
			visitor.Post(t, s.API+"/user-transfer-account", JSON{"email": next, "password": c.password}).Expect(t, 200)
			s.Visitor().Put(t, s.AwaitLink(t, next, transfer), stack.NewPassword(stack.Password)).Expect(t, 200)
		})
	}
}

func TestClosedRegistration(t *testing.T) {
	t.Parallel()
	s := stack.Start(t, "REGISTRATION=closed")
	answer := s.Visitor().Post(t, s.Auth+"/create-account", JSON{"name": "Ada", "email": stack.NewAddress(), "terms": true})
	assert.Equal(t, "registration_closed", answer.Expect(t, 403).Text("status"))
	assert.Zero(t, s.Count(t, "users"))
}
