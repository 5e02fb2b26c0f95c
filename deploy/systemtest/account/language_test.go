package account_test

import (
	"net/http"
	"testing"

	"github.com/stretchr/testify/assert"

	"latchkey/deploy/testkit/stack"
)

func TestErrorsHaveCodesAndStayEnglishUnlessAsked(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	user := s.NewUser(t)
	user.Header = http.Header{"Accept-Language": {"de"}}
	change := JSON{"password_current": stack.Password, "password": "short", "password_confirmation": "short"}

	const english = "The password must be at least 12 characters long."
	coded := JSON{"code": "password_too_short", "params": JSON{"limit": 12.0}}
	answer := user.Post(t, s.API+"/user-change-password", change).ExpectInvalid(t, "password")
	assert.Equal(t, JSON{
		"message": english, "code": coded["code"], "params": coded["params"],
		"errors": JSON{"password": []any{english}}, "error_codes": JSON{"password": []any{coded}},
	}, answer.JSON)

	user.Header.Set("Latchkey-Language", "sv, de-AT")
	answer = user.Post(t, s.API+"/user-change-password", change).ExpectInvalid(t, "password")
	assert.Equal(t, JSON{"password": []any{"Das Passwort muss mindestens 12 Zeichen lang sein."}}, answer.JSON["errors"])
	answer = user.Login(t, user.Email, "not the password").Expect(t, 401)
	assert.Equal(t, "Die E-Mail-Adresse oder das Passwort ist falsch.", answer.Text("message"))
	assert.Equal(t, "wrong_login", answer.Text("code"))
	assert.Equal(t, "de", answer.Header.Get("Content-Language"))
}

func TestMailFollowsTheAccountsLanguage(t *testing.T) {
	t.Parallel()
	s := stack.Start(t, "LANGUAGE=es")
	email := stack.NewAddress()
	s.Visitor().Post(t, s.Auth+"/create-account", JSON{"name": "Ada", "email": email, "terms": true, "locale": "no tag"}).ExpectInvalid(t, "locale")
	s.Register(t, "Ada", email)
	askForReset := func(email, locale string) {
		s.Visitor().Post(t, s.Auth+"/password-reset-request", JSON{"email": email, "locale": locale}).Expect(t, 200)
	}
	askForReset(email, "")
	s.AwaitMail(t, email, "Alguien ha pedido")
	askForReset(email, "fr")
	s.AwaitMail(t, email, "Quelqu’un a demandé")

	user := s.NewUser(t)
	user.Put(t, s.API+"/user-language", JSON{"locale": "DE_at", "chosen": true}).Expect(t, 200)
	assert.Equal(t, JSON{"locale": "de-AT", "chosen": true}, user.Get(t, s.API+"/user-language").JSON)
	askForReset(user.Email, "ja")
	s.AwaitMail(t, user.Email, "Jemand möchte")

	heir := stack.NewAddress()
	user.Post(t, s.API+"/user-transfer-account", JSON{"email": heir, "password": stack.Password}).Expect(t, 200)
	s.Visitor().Put(t, s.AwaitLink(t, heir, "transfer-account"), stack.NewPassword(stack.Password)).Expect(t, 200)
	assert.Zero(t, s.Count(t, "users WHERE locale <> '' OR locale_chosen"), "the new owner starts without one")
}
