package login

import (
	"context"
	"net/http"
	"strings"

	"latchkey/pkg/account"
	"latchkey/pkg/activity"
	"latchkey/pkg/httpapi"
	"latchkey/pkg/problem"
)

// methodOTP is RFC 8176's name for a one-time password, which a recovery code is too.
const methodOTP = "otp"

var (
	errWrongCode   = problem.Unauthorized("", "error.wrong_code")
	errCodeMissing = problem.Invalid("code", "error.code_missing")
)

func (l *Routes) loginWithCode(w http.ResponseWriter, r *http.Request) error {
	var form struct {
		Token string `json:"mfa_token"`
		Code  string `json:"code"`
	}
	if err := httpapi.Decode(r, &form); err != nil {
		return err
	}
	var started Started
	err := l.Gate.FinishWithCode(r.Context(), form.Token, form.Code, l.into(&started))
	return started.Answer(w, r, loggedIn, err)
}

// FinishWithCode finishes the pending login of token with an app's code or a recovery code. If that is right, it runs
// open through Admit. Do not call it inside a transaction, whose rollback would undo the count of wrong codes.
func (g *Gate) FinishWithCode(ctx context.Context, token, code string, open Opener) error {
	if strings.TrimSpace(code) == "" {
		return errCodeMissing
	}
	var right bool
	err := g.resume(ctx, token, func(ctx context.Context, user account.User, login pending) (err error) {
		if right, err = g.Factors.SpendCode(ctx, user, login.firstStep(token), code); err != nil {
			return err
		}
		if !right {
			return activity.Record(ctx, g.DB, activity.Event{UserID: user.ID, Kind: activity.LoginFailed, Detail: "code"})
		}
		return g.finish(ctx, user, login, methodOTP, open)
	})
	if err == nil && !right {
		return errWrongCode
	}
	return err
}
