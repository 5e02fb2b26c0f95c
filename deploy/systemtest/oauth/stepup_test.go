package oauth_test

import (
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/stack"
	"latchkey/pkg/bearer"
)

func TestSecondFactorsForApps(t *testing.T) {
	t.Parallel()
	const mfaGrant = "urn:latchkey:grant-type:mfa"
	s := stack.Start(t)
	api := s.NewResource(t, notesAPI)
	verifier := notesVerifier(t, s, api)

	t.Run("an app or a request demands one", func(t *testing.T) {
		user, plain := s.NewUser(t), webApp(t, s)
		strict := webApp(t, s, "--require-mfa", "--first-party", "--grant", "authorization_code,password,device_code")
		weak := user.Connect(t, plain, "resource", notesAPI, "acr_values", bearer.ACRMultiFactor+" "+bearer.ACRSingleFactor)
		assert.Equal(t, bearer.ACRSingleFactor, idClaims(t, weak)["acr"])
		demands := []string{s.AuthorizeURL(strict), s.AuthorizeURL(plain, "acr_values", bearer.ACRMultiFactor)}
		for _, address := range demands {
			request := begin(t, user.Caller, address)
			assert.Equal(t, "mfa", details(t, s, user.Caller, request).Text("step"))
			user.Post(t, s.Auth+"/consent", JSON{"request": request, "allow": true}).ExpectInvalid(t, "request")
			assert.Equal(t, "interaction_required", user.Authorize(t, address+"&prompt=none").Get("error"))
		}
		s.PasswordGrant(t, strict, user.Email, stack.Password, "openid").ExpectError(t, 400, "invalid_grant")
		user.Post(t, s.Auth+"/device", JSON{"user_code": s.OAuth(t, strict, "device").Text("user_code"), "allow": true}).Expect(t, 422)

		stepUp := verifier.RequireStepUp(bearer.StepUp{MultiFactor: true, MaxAge: time.Hour})
		status, challenge := protected(stepUp, weak.Text("access_token"))
		assert.Equal(t, 401, status)
		assert.Equal(t, `Bearer error="insufficient_user_authentication", acr_values="urn:latchkey:acr:mfa", max_age="3600"`, challenge)

		app := user.EnrolTOTP(t)
		user.LoginMFA(t, user.Login(t, user.Email, stack.Password).MFAToken(t), app.RecoveryCodes[0]).Expect(t, 200)
		for _, address := range demands {
			assert.True(t, user.Authorize(t, address).Has("code"))
		}
		strong := user.Connect(t, plain, "resource", notesAPI)
		refreshed := s.Refresh(t, plain, strong.Text("refresh_token"))
		for _, claims := range []JSON{idClaims(t, refreshed), s.OAuth(t, api, "introspect", "token", refreshed.Text("access_token")).JSON} {
			assert.Equal(t, []any{bearer.ACRMultiFactor, idClaims(t, strong)["auth_time"]}, []any{claims["acr"], claims["auth_time"]})
		}
		status, _ = protected(stepUp, strong.Text("access_token"))
		assert.Equal(t, 200, status)
		s.Exec(t, "UPDATE access_tokens SET grant_authenticated_at = now() - interval '2 hours' WHERE grant_user_id = ?", user.ID)
		status, _ = protected(stepUp, strong.Text("access_token"))
		assert.Equal(t, 401, status)

		s.Run(t, "client", "update", plain.ID, "--require-mfa")
		assert.Equal(t, []bool{false, true}, []bool{active(t, s, api, weak.Text("access_token")), active(t, s, api, strong.Text("access_token"))})
	})

	t.Run("the password grant finishes its own", func(t *testing.T) {
		user, client, other := s.NewUser(t), passwordApp(t, s), passwordApp(t, s)
		app := user.EnrolTOTP(t)
		finish := func(client stack.Client, token, code string) stack.Answer {
			return s.OAuth(t, client, "token", "grant_type", mfaGrant, "mfa_token", token, "code", code, "scope", "account")
		}
		token := s.PasswordGrant(t, client, user.Email, stack.Password, offline).MFAToken(t)
		finish(client, token, "000000").ExpectError(t, 400, "invalid_grant")
		finish(other, token, app.RecoveryCodes[0]).ExpectError(t, 400, "invalid_grant")
		finish(webApp(t, s), token, app.RecoveryCodes[0]).ExpectError(t, 400, "unauthorized_client")
		finish(client, s.Visitor().Login(t, user.Email, stack.Password).MFAToken(t), app.RecoveryCodes[0]).ExpectError(t, 400, "invalid_grant")

		answers := stack.Race(5, func(i int) stack.Answer { return finish(client, token, app.RecoveryCodes[i]) })
		require.Equal(t, map[int]int{200: 1, 400: 4}, answers.Statuses())
		tokens := answers[slices.IndexFunc(answers, func(a stack.Answer) bool { return a.Status == 200 })]
		claims := idClaims(t, tokens)
		assert.Equal(t, []any{offline, client.ID, []any{"pwd", "otp", "mfa"}}, []any{tokens.Text("scope"), claims["aud"], claims["amr"]})
		assert.True(t, s.Live(t, s.Refresh(t, client, tokens.Text("refresh_token")).Text("access_token")))
	})
}
