package login

import (
	"context"
	"net/http"
	"strings"

	"latchkey/pkg/activity"
	"latchkey/pkg/httpapi"
	"latchkey/pkg/problem"
)

// methodOTP is RFC 8176's name for a one-time password, which a recovery code is too.
const methodOTP = "otp"

var errWrongCode = problem.Unauthorized("", "This code is wrong, or has been used already.")

func (l *Routes) loginWithCode(w http.ResponseWriter, r *http.Request) error {
	var form struct {
		Token string `json:"mfa_token"`
		Code  string `json:"code"`
	}
	if err := httpapi.Decode(r, &form); err != nil {
		return err
	}
	if strings.TrimSpace(form.Code) == "" {
		return problem.Invalid("code", "Enter a code.")
	}
	started, passed, err := l.finish(r.Context(), form.Token, methodOTP, func(ctx context.Context, userID string) (bool, error) {
		right, err := l.Gate.Factors.SpendCode(ctx, userID, form.Code)
		if err != nil || right {
			return right, err
		}
		return false, activity.Record(ctx, l.Gate.DB, activity.Event{UserID: userID, Kind: activity.LoginFailed, Detail: "code"})
	})
	if err != nil {
		return err
	}
	if !passed {
		return errWrongCode
	}
	return started.Write(w, loggedIn)
}
