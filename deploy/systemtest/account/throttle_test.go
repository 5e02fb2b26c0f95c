package account_test

import (
	"fmt"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/stack"
)

func letAMinutePass(t *testing.T, s *stack.Stack) {
	s.Exec(t, "UPDATE throttles SET expires_at = expires_at - interval '1 minute'")
}

func TestThrottles(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	// Each attempt is wrong or, for a request, simply counted, until it is told to be right.
	type attempt func(c *stack.Caller, right bool) stack.Answer
	password := map[bool]string{true: stack.Password, false: otherPassword}
	request := func(route string) func(*stack.User) attempt {
		return func(user *stack.User) attempt {
			return func(c *stack.Caller, _ bool) stack.Answer { return c.Post(t, s.Auth+route, JSON{"email": user.Email}) }
		}
	}
	for name, c := range map[string]struct {
		limit, status int
		prepare       func(user *stack.User) attempt
	}{
		"login": {7, 401, func(user *stack.User) attempt {
			return func(c *stack.Caller, right bool) stack.Answer {
				return c.Login(t, strings.ToUpper(user.Email), password[right])
			}
		}},
		"verification request": {5, 200, request("/email-verification-request")},
		"reset request":        {5, 200, request("/password-reset-request")},
		"link": {5, 422, func(user *stack.User) attempt {
			link := s.RequestLink(t, user.Email, reset)
			return func(c *stack.Caller, right bool) stack.Answer {
				return c.Put(t, link+map[bool]string{false: "x"}[right], stack.NewPassword(otherPassword))
			}
		}},
		"confirming password": {5, 422, func(user *stack.User) attempt {
			return func(c *stack.Caller, right bool) stack.Answer {
				c.Token = user.Token
				return c.Post(t, s.API+"/user-delete-account", JSON{"password": password[right]})
			}
		}},
	} {
		t.Log(name)
		try, stranger := c.prepare(s.NewUser(t)), s.Visitor()
		for range c.limit {
			try(stranger, false).Expect(t, c.status)
		}
		wait, err := strconv.Atoi(try(stranger, true).Expect(t, 429).Header.Get("Retry-After"))
		require.NoError(t, err)
		assert.LessOrEqual(t, wait, 60)
		try(s.Visitor(), false).Expect(t, c.status)
		letAMinutePass(t, s)
		try(stranger, true).Expect(t, 200)
	}
}

func TestParallelGuesses(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	user, stranger := s.NewUser(t), s.Visitor()
	logIn := func(password string) func(int) stack.Answer {
		return func(int) stack.Answer {
			return stranger.Post(t, s.Auth+"/login", JSON{"email": user.Email, "password": password})
		}
	}
	assert.Equal(t, map[int]int{200: 12}, stack.Race(12, logIn(stack.Password)).Statuses(), "right passwords never throttle each other")
	assert.Equal(t, map[int]int{401: 7, 429: 23}, stack.Race(30, logIn(otherPassword)).Statuses())

	// The routes that ask for the password count together.
	confirmations := stack.Race(18, func(i int) stack.Answer {
		route := []string{"/user-delete-account", "/user-change-password", "/user-transfer-account"}[i%3]
		return user.Post(t, s.API+route, JSON{
			"password": otherPassword, "password_current": otherPassword, "password_confirmation": otherPassword, "email": "new@example.com",
		})
	})
	assert.Equal(t, map[int]int{422: 5, 429: 13}, confirmations.Statuses())

	requests := stack.Race(20, func(int) stack.Answer {
		return stranger.Post(t, s.Auth+"/password-reset-request", JSON{"email": user.Email})
	})
	assert.Equal(t, map[int]int{200: 5, 429: 15}, requests.Statuses())
}

func TestCeilings(t *testing.T) {
	t.Parallel()
	s := stack.Start(t, "THROTTLE_PER_IP=9", "THROTTLE_PER_ACCOUNT=4")
	user := s.NewUser(t)

	// An IPv6 caller cannot escape within its /64.
	sprayer := s.Visitor()
	for i := range 10 {
		sprayer.IP = fmt.Sprintf("2001:db8::%d", i+1)
		sprayer.Login(t, stack.NewAddress(), otherPassword).Expect(t, map[bool]int{true: 401, false: 429}[i < 9])
	}

	// Once the account is under attack from many places, each gets one guess, and the owner still gets in.
	for range 4 {
		s.Visitor().Login(t, user.Email, otherPassword).Expect(t, 401)
	}
	bot := s.Visitor()
	bot.Login(t, user.Email, otherPassword).Expect(t, 401)
	bot.Login(t, user.Email, stack.Password).Expect(t, 429)
	user.Elsewhere(t)

	// A mail flood stops, and what was sent lets the owner in.
	for range 15 {
		s.Visitor().Post(t, s.Auth+"/password-reset-request", JSON{"email": user.Email}).Expect(t, 200)
		s.Visitor().Post(t, s.Auth+"/email-verification-request", JSON{"email": user.Email}).Expect(t, 200)
	}
	assert.Len(t, s.AllMail(t, user.Email), 1+10+5)
	s.Visitor().Put(t, s.AwaitLink(t, user.Email, reset), stack.NewPassword(otherPassword)).Expect(t, 200)
}

func TestForwardedAddressesCountOnlyFromTrustedProxies(t *testing.T) {
	t.Parallel()
	for trusted, claimed := range map[string]string{
		"":             "203.0.113.%d",
		"192.0.2.0/24": "203.0.113.%d",
		// The proxy appends the real address to whatever the client sent.
		"127.0.0.1": "203.0.113.%d, 198.51.100.7",
	} {
		s := stack.Start(t, "TRUSTED_PROXIES="+trusted)
		liar := s.Visitor()
		for i := range 6 {
			liar.IP = fmt.Sprintf(claimed, i+1)
			liar.Post(t, s.Auth+"/password-reset-request", JSON{"email": "a@example.com"}).Expect(t, map[bool]int{true: 200, false: 429}[i < 5])
		}
	}
}
