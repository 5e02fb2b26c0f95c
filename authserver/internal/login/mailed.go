package login

import (
	"cmp"
	"context"
	"errors"
	"net/http"

	"latchkey/authserver/internal/login/mailedcode"
	"latchkey/authserver/internal/session"
	"latchkey/pkg/account"
	"latchkey/pkg/activity"
	"latchkey/pkg/address"
	"latchkey/pkg/httpapi"
	"latchkey/pkg/problem"
)

const (
	wrongMailedCode = "error.mailed_code_wrong"
	voidMailedCode  = "error.mailed_code_expired"
)

var errNoEmailLogin = problem.NotFound("error.email_login_off")

// requestLoginCode does not look for the account: delivery does.
func (l *Routes) requestLoginCode(w http.ResponseWriter, r *http.Request) error {
	if !l.EmailLogin {
		return errNoEmailLogin
	}
	var form struct {
		Email  string `json:"email"`
		Locale string `json:"locale,omitempty"`
	}
	if err := httpapi.Decode(r, &form); err != nil {
		return err
	}
	email, err := address.Parse(form.Email)
	if err != nil {
		return problem.Refused("email", err)
	}
	locale, err := account.CleanLocale(form.Locale)
	if err != nil {
		return problem.Refused("locale", err)
	}
	token, err := l.Codes.Request(r.Context(), mailedcode.ForLogin(), email, locale)
	if err != nil {
		return err
	}
	return httpapi.JSON(w, http.StatusOK, map[string]string{"login_token": token, "message": "If this address has an account, we have mailed it a code."})
}

func (l *Routes) loginWithMailedCode(w http.ResponseWriter, r *http.Request) error {
	if !l.EmailLogin {
		return errNoEmailLogin
	}
	var form struct {
		Token string `json:"login_token"`
		Code  string `json:"code"`
	}
	if err := httpapi.Decode(r, &form); err != nil {
		return err
	}
	var started Started
	userID, err := l.Codes.Spend(r.Context(), mailedcode.ForLogin(), form.Token, form.Code, func(ctx context.Context, user account.User) (err error) {
		started, err = l.Start(ctx, user, session.ByLink)
		return err
	})
	switch {
	case errors.Is(err, mailedcode.ErrWrong):
		failure := activity.Event{UserID: userID, Kind: activity.LoginFailed, Detail: "mailed_code"}
		return cmp.Or(activity.Record(r.Context(), l.Gate.DB, failure), error(problem.Unauthorized("", wrongMailedCode)))
	case errors.Is(err, mailedcode.ErrVoid):
		return problem.Unauthorized("code_expired", voidMailedCode)
	case err != nil:
		return err
	}
	return started.Write(w, r, loggedIn)
}
