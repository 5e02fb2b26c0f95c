package login

import (
	"context"
	"net/http"

	"latchkey/authserver/internal/session"
	"latchkey/pkg/account"
	"latchkey/pkg/database"
	"latchkey/pkg/factor"
	"latchkey/pkg/httpapi"
)

// renew opens the session anew that a password change has ended at its own browser's wish. Whoever had a copy of
// the former token cannot follow, since only the answer to that change held the renewal token.
func (l *Routes) renew(w http.ResponseWriter, r *http.Request) error {
	var form struct {
		Token string `json:"renewal_token"`
	}
	if err := httpapi.Decode(r, &form); err != nil {
		return err
	}
	ctx := r.Context()
	renewal, err := l.Gate.Accounts.SpendRenewal(ctx, form.Token)
	if err != nil {
		return err
	}
	login := l.Sessions.New(ctx, renewal.UserID, renewal.Methods)
	// This is no new login, which would take a second factor: it is neither recent, nor does it last longer.
	login.CreatedAt, login.ExpiresAt = renewal.AuthenticatedAt, renewal.AuthenticatedAt.Add(login.ExpiresAt.Sub(login.CreatedAt))
	started, err := l.start(ctx, account.User{ID: renewal.UserID, AccessEpoch: renewal.AccessEpoch}, login, l.Gate.demandIfRequired)
	return started.Answer(w, r, loggedIn, err)
}

// demandIfRequired is the factorRule of a renewal. A session that lacks its account's factor is the one that added it,
// and was let stay.
func (g *Gate) demandIfRequired(ctx context.Context, user account.User, methods database.Words) (*factor.Demand, error) {
	if _, required, err := g.Factors.Demands(ctx, user); err != nil || !required {
		return nil, err
	}
	// However the session began, only a password stands behind a first factor that is added now.
	return g.demandSecondFactor(ctx, user, methods.With(session.ByPassword...))
}
