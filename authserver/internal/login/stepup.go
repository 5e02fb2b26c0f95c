package login

import (
	"context"
	"errors"
	"net/http"

	"latchkey/authserver/internal/oauth/client"
	"latchkey/authserver/internal/oauth/scope"
	"latchkey/authserver/internal/session"
	"latchkey/pkg/account"
	"latchkey/pkg/bearer"
	"latchkey/pkg/confirm"
	"latchkey/pkg/httpapi"
	"latchkey/pkg/problem"
)

// stepUp makes the caller's session the first step of a new login, which a second factor finishes as it does any other.
func (l *Routes) stepUp(w http.ResponseWriter, r *http.Request) error {
	ctx := r.Context()
	token, err := l.Guard.Token(w, r, bearer.FromHeader(r), scope.Account)
	if err != nil {
		return err
	}
	// An app's token must not turn into a session of the web app.
	if token.ClientID != client.WebAppID {
		return problem.Invalid("token", "Only a token from a login can be stepped up.")
	}
	var form confirm.Form
	if err := httpapi.Decode(r, &form); err != nil {
		return err
	}
	if err := l.Gate.Limiter.Attempts("step-up").RequestFromIP(ctx); err != nil {
		return err
	}
	kinds, err := l.Gate.Factors.Kinds(ctx, token.UserID)
	if err != nil {
		return err
	}
	// A token alone adds no factor, here as on the security page.
	if len(kinds) == 0 {
		if _, err := l.Gate.Confirmer.Check(ctx, token.Actor, form); err != nil {
			return err
		}
	}
	var challenge map[string]any
	err = l.Gate.Accounts.Act(ctx, token.Actor, func(ctx context.Context, user account.User) error {
		login, err := l.Sessions.Get(ctx, token.SessionID)
		if errors.Is(err, session.ErrNone) {
			return account.ErrSignedOut
		}
		if err != nil {
			return err
		}
		challenge, err = l.Gate.suspend(ctx, user, pending{Methods: login.Methods.Without(methodMFA), SessionID: login.ID}, kinds)
		return err
	})
	if err != nil {
		return err
	}
	return httpapi.JSON(w, http.StatusOK, challenge)
}
