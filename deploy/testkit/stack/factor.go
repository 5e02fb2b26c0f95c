package stack

import (
	"crypto/rand"
	"net/http"
	"time"

	"github.com/pquerna/otp/totp"
	"github.com/stretchr/testify/require"

	"latchkey/pkg/secret"
)

// Authenticator is an app that has been set up for an account.
type Authenticator struct {
	Secret        string
	RecoveryCodes []string
	// Spent is the code that set it up. Code(t, 0) is no stand-in for it: the next step may have begun since.
	Spent string `json:"-"`
}

// Code returns what the app shows so many 30-second steps from now.
func (a Authenticator) Code(t require.TestingT, steps int) string {
	code, err := totp.GenerateCode(a.Secret, time.Now().Add(time.Duration(steps)*30*time.Second))
	require.NoError(t, err)
	return code
}

// EnrolTOTP sets up an app. That spends the present code, so the next one that works is Code(t, 1).
func (u *User) EnrolTOTP(t require.TestingT) Authenticator {
	app := Authenticator{Secret: u.Post(t, u.stack.API+"/user-totp", u.Confirmation(t)).Expect(t, http.StatusOK).Text("secret")}
	app.Spent = app.Code(t, 0)
	app.RecoveryCodes = u.Post(t, u.stack.API+"/user-totp-confirm", JSON{"code": app.Spent}).Expect(t, http.StatusOK).Texts("recovery_codes")
	return app
}

// Prove returns the body that confirms a change by an app's code or a recovery code.
func (c *Caller) Prove(t require.TestingT, code string) JSON {
	return JSON{"proof": c.Post(t, c.stack.Auth+"/confirm-factor", JSON{"code": code}).Expect(t, http.StatusOK).Text("proof")}
}

// Confirmation returns the body that confirms a change to the user's factors. If they have one, it spends a recovery code
// that it has slipped them for this, so a test keeps the codes that it knows and need not wait for an app's next.
func (u *User) Confirmation(t require.TestingT) JSON {
	if u.stack.Count(t, "users WHERE id = ? AND has_second_factor(id)", u.ID) == 0 {
		return JSON{"password": Password}
	}
	code := rand.Text()
	u.stack.Exec(t, "INSERT INTO recovery_codes (user_id, hash) VALUES (?, ?)", u.ID, secret.Hash(u.ID+" "+code))
	return u.Prove(t, code)
}

// Texts returns a member of the body that is a list of strings.
func (a Answer) Texts(name string) (texts []string) {
	items, _ := a.JSON[name].([]any)
	for _, item := range items {
		texts = append(texts, item.(string))
	}
	return texts
}

// MFAToken ends the test unless the answer asks for a second factor and gives nothing else away.
func (a Answer) MFAToken(t require.TestingT) string {
	require.Equal(t, "mfa_required", a.Expect(t, http.StatusUnauthorized).Text("status"), a.Body)
	require.Empty(t, a.Text("token")+a.Text("access_token")+a.Header.Get("Set-Cookie"))
	return a.Text("mfa_token")
}

// LoginMFA tries a code. If that gives a token, the caller uses it from then on.
func (c *Caller) LoginMFA(t require.TestingT, mfaToken, code string) Answer {
	answer := c.Post(t, c.stack.Auth+"/login-mfa", JSON{"mfa_token": mfaToken, "code": code})
	if answer.Status == http.StatusOK {
		c.Token = answer.Text("token")
	}
	return answer
}
