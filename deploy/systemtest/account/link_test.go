package account_test

import (
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"latchkey/deploy/testkit/stack"
)

func TestPasswordReset(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	user := s.NewUser(t)
	first, second := s.RequestLink(t, user.Email, reset), s.RequestLink(t, user.Email, reset)
	assertExpiresIn(t, first, time.Hour)
	assert.True(t, s.Live(t, user.Token), "asking changes nothing")

	token := s.Visitor().Put(t, first, stack.NewPassword(otherPassword)).Expect(t, 200).Text("token")
	assert.True(t, s.Live(t, token))
	assert.False(t, s.Live(t, user.Token))
	s.Visitor().Put(t, second, stack.NewPassword(stack.Password)).ExpectInvalid(t, "link")
	s.Visitor().Login(t, user.Email, stack.Password).Expect(t, 401)
	s.Visitor().Login(t, user.Email, otherPassword).Expect(t, 200)
	s.AwaitMail(t, user.Email, "was changed")

	unverified := stack.NewAddress()
	s.Register(t, "Forgetful", unverified)
	leftOver := s.RequestLink(t, unverified, verification)
	s.Visitor().Put(t, s.RequestLink(t, unverified, reset), stack.NewPassword(stack.Password)).Expect(t, 200)
	s.Visitor().Login(t, unverified, stack.Password).Expect(t, 200)
	s.Visitor().Put(t, leftOver, stack.NewPassword(otherPassword)).ExpectInvalid(t, "link")
}

func TestEveryPartOfALinkIsChecked(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	user, other := s.NewUser(t), s.NewUser(t)
	link, othersLink := s.RequestLink(t, user.Email, reset), s.RequestLink(t, other.Email, reset)
	token, signature := regexp.MustCompile(`[\w-]{255}`), regexp.MustCompile(`signature=.*`)

	for name, forged := range map[string]string{
		"another address":   strings.Replace(link, user.Email, other.Email, 1),
		"not an address":    strings.Replace(link, user.Email, "%00%ff", 1),
		"another purpose":   strings.Replace(link, reset, verification, 1),
		"another token":     token.ReplaceAllString(link, token.FindString(othersLink)),
		"another signature": signature.ReplaceAllString(link, signature.FindString(othersLink)),
		"no signature":      signature.ReplaceAllString(link, ""),
		"no query":          link[:strings.Index(link, "?")],
		"a later expiry":    strings.Replace(link, "expires=1", "expires=2", 1),
	} {
		t.Run(name, func(t *testing.T) {
			s.Visitor().Put(t, forged, stack.NewPassword(otherPassword)).ExpectInvalid(t, "link")
		})
	}

	// The host is not signed, and the address may come back in any case and encoding.
	respelled := strings.Replace(link, user.Email, strings.ToUpper(strings.Replace(user.Email, "@", "%40", 1)), 1)
	s.Visitor().Put(t, strings.Replace(respelled, "localhost", "127.0.0.1", 1), stack.NewPassword(otherPassword)).Expect(t, 200)

	s.Exec(t, "UPDATE links SET expires_at = now()")
	s.Visitor().Put(t, othersLink, stack.NewPassword(otherPassword)).ExpectInvalid(t, "link")
}

func TestALinkWorksOnce(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	for purpose, obtain := range map[string]func() (email, link string){
		verification: func() (string, string) {
			email := stack.NewAddress()
			s.Register(t, "Racer", email)
			return email, s.RequestLink(t, email, verification)
		},
		reset: func() (string, string) {
			email := s.NewUser(t).Email
			return email, s.RequestLink(t, email, reset)
		},
		transfer: func() (string, string) {
			to := stack.NewAddress()
			return to, offer(t, s, s.NewUser(t), to)
		},
	} {
		email, link := obtain()
		password := func(i int) string { return otherPassword + string(rune('a'+i)) }
		answers := stack.Race(8, func(i int) stack.Answer { return s.Visitor().Put(t, link, stack.NewPassword(password(i))) })
		assert.Equal(t, map[int]int{200: 1, 422: 7}, answers.Statuses(), purpose)
		for i, answer := range answers {
			if answer.Status == 200 {
				s.Visitor().Login(t, email, password(i)).Expect(t, 200)
			}
		}
	}
}
