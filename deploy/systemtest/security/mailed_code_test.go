package security_test

import (
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/stack"
)

var codeLine = regexp.MustCompile(`(?m)^\d{8}\b`)

func awaitCode(t *testing.T, s *stack.Stack, to, subject string) string {
	t.Helper()
	code := codeLine.FindString(s.AwaitMail(t, to, subject).Text)
	require.NotEmpty(t, code)
	return code
}

func askForLoginCode(t *testing.T, s *stack.Stack, browser *stack.Caller, email string) stack.Answer {
	t.Helper()
	return browser.Post(t, s.Auth+"/login-code-request", JSON{"email": email})
}

// loginCode returns the body for /login-code.
func loginCode(t *testing.T, s *stack.Stack, email string) JSON {
	t.Helper()
	token := askForLoginCode(t, s, s.Visitor(), email).Expect(t, 200).Text("login_token")
	return JSON{"login_token": token, "code": awaitCode(t, s, email, "Your login code")}
}

// useLoginCode is stack.Caller.Login with a mailed code.
func useLoginCode(t *testing.T, s *stack.Stack, browser *stack.Caller, body JSON) stack.Answer {
	t.Helper()
	answer := browser.Post(t, s.Auth+"/login-code", body)
	browser.Token = answer.Text("token")
	return answer
}

func TestLoginByMailedCodeIsOffByDefault(t *testing.T) {
	t.Parallel()
	s := stack.Start(t, "EMAIL_LOGIN=on")
	user := s.NewUser(t)
	earlier := loginCode(t, s, user.Email)
	delete(s.Settings, "EMAIL_LOGIN")
	s.Authserver.Restart(t)
	askForLoginCode(t, s, s.Visitor(), user.Email).Expect(t, 404)
	useLoginCode(t, s, s.Visitor(), earlier).Expect(t, 404)
}

func TestLoginByMailedCode(t *testing.T) {
	t.Parallel()
	s := stack.Start(t, "EMAIL_LOGIN=on")
	try := func(t *testing.T, body JSON) stack.Answer { return useLoginCode(t, s, s.Visitor(), body) }
	wrong := func(token any) JSON { return JSON{"login_token": token, "code": "00000000"} }

	t.Run("works once, and as people type it", func(t *testing.T) {
		user := s.NewUser(t)
		token := askForLoginCode(t, s, s.Visitor(), strings.ToUpper(user.Email)).Expect(t, 200).Text("login_token")
		code := awaitCode(t, s, user.Email, "Your login code")
		assert.Empty(t, append(s.TablesWith(t, code), s.TablesWith(t, token)...))
		for range 6 {
			try(t, JSON{"login_token": token, "code": code[1:]}).ExpectInvalid(t, "code")
		}
		answers := stack.Race(5, func(int) stack.Answer {
			return try(t, JSON{"login_token": token, "code": " " + code[:4] + "-" + code[4:]})
		})
		assert.Equal(t, map[int]int{200: 1, 401: 4}, answers.Statuses())
		assert.NotContains(t, s.Authserver.Log(), `"`+code)

		browser := s.Visitor()
		useLoginCode(t, s, browser, loginCode(t, s, user.Email)).Expect(t, 200)
		assert.Equal(t, []string{"email"}, amr(t, browser.Connect(t, newApp(t, s))))
	})

	t.Run("is mailed in the language of the page", func(t *testing.T) {
		user := s.NewUser(t)
		token := s.Visitor().Post(t, s.Auth+"/login-code-request", JSON{"email": user.Email, "locale": "de"}).Expect(t, 200).Text("login_token")
		try(t, JSON{"login_token": token, "code": awaitCode(t, s, user.Email, "Ihr Anmeldecode")}).Expect(t, 200)
	})

	t.Run("belongs to its own request", func(t *testing.T) {
		user := s.NewUser(t)
		first, second, confirming := loginCode(t, s, user.Email), loginCode(t, s, user.Email), confirmationCode(t, s, user)
		try(t, JSON{"login_token": first["login_token"], "code": second["code"]}).Expect(t, 401)
		try(t, JSON{"login_token": confirming["code_token"], "code": confirming["code"]}).Expect(t, 401)
		user.Post(t, s.Auth+"/confirm-code", JSON{"code_token": first["login_token"], "code": first["code"]}).ExpectInvalid(t, "code")
		try(t, first).Expect(t, 200)
		try(t, second).Expect(t, 200)
	})

	t.Run("takes five guesses, with or without an account", func(t *testing.T) {
		user, nobody := s.NewUser(t), stack.NewAddress()
		right, unknown := loginCode(t, s, user.Email), askForLoginCode(t, s, s.Visitor(), nobody).Expect(t, 200)
		assert.Equal(t, askForLoginCode(t, s, s.Visitor(), user.Email).Text("message"), unknown.Text("message"))
		var seen [2][]string
		for i, token := range []any{right["login_token"], unknown.Text("login_token")} {
			judged := 0
			for _, answer := range stack.Race(12, func(int) stack.Answer { return try(t, wrong(token)) }) {
				if answer.Expect(t, 401).Text("status") == "" {
					judged++
				}
				seen[i] = append(seen[i], answer.Body)
			}
			assert.Equal(t, 5, judged)
		}
		assert.ElementsMatch(t, seen[0], seen[1])
		assert.Equal(t, "code_expired", try(t, right).Expect(t, 401).Text("status"))
		assert.Equal(t, 5, s.Count(t, "activity WHERE user_id = ? AND kind = 'login_failed' AND detail = 'mailed_code'", user.ID))
		assert.Empty(t, s.AllMail(t, nobody))
		assert.Empty(t, s.TablesWith(t, nobody))
	})

	t.Run("ends with time, and with what shuts others out", func(t *testing.T) {
		admin := s.NewAdmin(t)
		for name, void := range map[string]func(*stack.User){
			"time":     func(u *stack.User) { s.Exec(t, "UPDATE mailed_codes SET expires_at = now() WHERE user_id = ?", u.ID) },
			"sessions": func(u *stack.User) { u.Post(t, s.API+"/user-end-other-sessions", nil).Expect(t, 200) },
			"address":  func(u *stack.User) { move(t, s, u) },
			"transfer": func(u *stack.User) { offerAccount(t, s, u) },
			"disabled": func(u *stack.User) { admin.Post(t, s.API+"/admin-users/"+u.ID+"/disable", nil).Expect(t, 200) },
			"deleted":  func(u *stack.User) { u.Post(t, s.API+"/user-delete-account", withPassword).Expect(t, 200) },
		} {
			user := s.NewUser(t)
			body := loginCode(t, s, user.Email)
			void(user)
			assert.Equal(t, "code_expired", try(t, body).Expect(t, 401).Text("status"), name)
		}
	})

	t.Run("goes to active accounts alone", func(t *testing.T) {
		unverified, disabled := stack.NewAddress(), s.NewUser(t)
		s.Register(t, "Ada", unverified)
		s.Exec(t, "UPDATE users SET disabled_at = now() WHERE id = ?", disabled.ID)
		before := len(s.AllMail(t, disabled.Email))
		for _, email := range []string{unverified, disabled.Email} {
			askForLoginCode(t, s, s.Visitor(), email).Expect(t, 200)
		}
		assert.Len(t, s.AllMail(t, disabled.Email), before)
		assert.Len(t, s.AllMail(t, unverified), 1)
		s.Visitor().Put(t, s.AwaitLink(t, unverified, verification), stack.NewPassword(otherPassword)).Expect(t, 200)
	})

	t.Run("floods no mailbox, and one stranger cannot shut the owner out", func(t *testing.T) {
		user := s.NewUser(t)
		for _, email := range []string{user.Email, stack.NewAddress()} {
			stranger := s.Visitor()
			alone := stack.Race(8, func(int) stack.Answer { return askForLoginCode(t, s, stranger, email) })
			assert.Equal(t, map[int]int{200: 5, 429: 3}, alone.Statuses())
			crowd := stack.Race(18, func(int) stack.Answer { return askForLoginCode(t, s, s.Visitor(), email) })
			assert.Equal(t, map[int]int{200: 15, 429: 3}, crowd.Statuses())
		}
		assert.Len(t, s.AllMail(t, user.Email), 1+20)
	})

	t.Run("a code that was used does not count as a flood", func(t *testing.T) {
		user, browser := s.NewUser(t), s.Visitor()
		for range 6 {
			token := askForLoginCode(t, s, browser, user.Email).Expect(t, 200).Text("login_token")
			useLoginCode(t, s, browser, JSON{"login_token": token, "code": awaitCode(t, s, user.Email, "Your login code")}).Expect(t, 200)
		}
	})
}
