package login

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"net/http"

	"latchkey/pkg/account"
	"latchkey/pkg/activity"
	"latchkey/pkg/database"
	"latchkey/pkg/factor"
	"latchkey/pkg/httpapi"
)

func (l *Routes) passkeyOptions(w http.ResponseWriter, r *http.Request) error {
	var form struct {
		Token string `json:"mfa_token,omitempty"`
	}
	if err := httpapi.Decode(r, &form); err != nil {
		return err
	}
	first, err := l.Gate.firstStep(r.Context(), form.Token)
	if err != nil {
		return err
	}
	options, err := l.Gate.Factors.RequestOptions(r.Context(), first)
	return httpapi.Answer(w, map[string]any{"options": options}, err)
}

func (l *Routes) loginWithPasskey(w http.ResponseWriter, r *http.Request) error {
	ctx := r.Context()
	var form struct {
		Credential json.RawMessage `json:"credential"`
		Token      string          `json:"mfa_token,omitempty"`
	}
	if err := httpapi.Decode(r, &form); err != nil {
		return err
	}
	assertion, err := l.Gate.checkPasskey(ctx, form.Token, form.Credential)
	if err != nil {
		return err
	}
	var started Started
	if form.Token == "" {
		started, err = l.startWithPasskey(ctx, assertion)
	} else {
		err = l.Gate.resume(ctx, form.Token, func(ctx context.Context, user account.User, login pending) error {
			if err := l.Gate.Factors.SpendAssertion(ctx, assertion); err != nil {
				return err
			}
			return l.Gate.finish(ctx, user, login, assertion.Passkey.Method(), l.into(&started))
		})
	}
	return started.Answer(w, r, loggedIn, err)
}

// startWithPasskey needs no second step: the passkey has verified its user.
func (l *Routes) startWithPasskey(ctx context.Context, assertion factor.Assertion) (started Started, err error) {
	err = l.Gate.Accounts.Change(ctx, assertion.Passkey.UserID, func(ctx context.Context, user account.User) error {
		if err := l.Gate.Factors.SpendAssertion(ctx, assertion); err != nil {
			return err
		}
		started, err = l.Start(ctx, user, database.Words{assertion.Passkey.Method(), methodMFA})
		return err
	})
	if errors.Is(err, account.ErrNotFound) {
		err = factor.ErrWrongPasskey
	}
	return started, err
}

func (g *Gate) firstStep(ctx context.Context, token string) (factor.FirstStep, error) {
	if token == "" {
		return factor.FirstStep{}, nil
	}
	login, err := g.findPending(ctx, token)
	return login.firstStep(token), err
}

// checkPasskey returns a valid assertion or an error.
func (g *Gate) checkPasskey(ctx context.Context, token string, answer []byte) (factor.Assertion, error) {
	first, err := g.firstStep(ctx, token)
	if err != nil {
		return factor.Assertion{}, err
	}
	assertion, err := g.Factors.ReadAssertion(ctx, first, answer)
	if err != nil || assertion.Valid {
		return assertion, err
	}
	// A signature cannot be guessed. The throttle only keeps failures from flooding the activity log.
	if err := g.Limiter.Attempts("passkey").RequestFromIP(ctx); err != nil {
		return assertion, err
	}
	failure := activity.Event{UserID: cmp.Or(first.UserID, assertion.Passkey.UserID), Kind: activity.LoginFailed, Detail: string(factor.KindPasskey)}
	return assertion, cmp.Or(activity.Record(ctx, g.DB, failure), error(factor.ErrWrongPasskey))
}
