package login

import (
	"context"
	"errors"
	"time"

	"latchkey/pkg/account"
	"latchkey/pkg/database"
	"latchkey/pkg/problem"
	"latchkey/pkg/secret"
)

const (
	// methodMFA is RFC 8176's mark of a login with more than one factor.
	methodMFA = "mfa"
	// pendingLifetime leaves time to look for the recovery codes.
	pendingLifetime = 10 * time.Minute
)

var errPendingGone = problem.Unauthorized("mfa_expired", "This login has expired. Start it again.")

// pending is a login that has passed its first step. Its token is the mfa_token of the API.
type pending struct {
	UserID  string
	Methods database.Words `gorm:"type:text"`
}

// demandSecondFactor returns nil if methods are enough for the user's account.
func (g *Gate) demandSecondFactor(ctx context.Context, user account.User, methods database.Words) (*problem.Problem, error) {
	if methods.Has(methodMFA) {
		return nil, nil
	}
	kinds, err := g.Factors.Kinds(ctx, user.ID)
	if len(kinds) == 0 {
		return nil, err
	}
	token := secret.Random()
	demand := problem.Unauthorized(problem.MFARequired, "Confirm that it is you with your second factor.")
	demand.Extra = map[string]any{"mfa_token": token, "methods": kinds}
	return demand, g.DB.With(ctx).Exec("INSERT INTO pending_logins (user_id, hash, methods, access_epoch, expires_at) VALUES (?, ?, ?, ?, ?)",
		user.ID, secret.Hash(token), methods, user.AccessEpoch, time.Now().Add(pendingLifetime)).Error
}

// findPending ignores a login whose first step came before the account's access was last ended.
func (g *Gate) findPending(ctx context.Context, token string) (login pending, err error) {
	found := g.DB.With(ctx).Raw(`SELECT p.user_id, p.methods FROM pending_logins p JOIN users u ON u.id = p.user_id
		WHERE p.hash = ? AND p.expires_at > now() AND p.access_epoch = u.access_epoch`, secret.Hash(token)).Scan(&login)
	if found.Error == nil && found.RowsAffected == 0 {
		return login, errPendingGone
	}
	return login, found.Error
}

// finish starts the session of a pending login if prove, which runs under the account's lock, passes its second
// step by method. What prove has written is committed also if it says no.
func (l *Routes) finish(ctx context.Context, token, method string, prove func(ctx context.Context, userID string) (bool, error)) (started Started, passed bool, err error) {
	login, err := l.Gate.findPending(ctx, token)
	if err != nil {
		return started, false, err
	}
	err = l.Gate.Accounts.Change(ctx, login.UserID, func(ctx context.Context, user account.User) error {
		// It may have been finished or voided while we waited for the lock.
		if _, err := l.Gate.findPending(ctx, token); err != nil {
			return err
		}
		if passed, err = prove(ctx, user.ID); err != nil || !passed {
			return err
		}
		spent := l.Gate.DB.With(ctx).Exec("DELETE FROM pending_logins WHERE hash = ?", secret.Hash(token))
		if spent.Error != nil {
			return spent.Error
		}
		if spent.RowsAffected != 1 {
			return errPendingGone
		}
		started, err = l.Start(ctx, user, login.Methods.With(method, methodMFA))
		return err
	})
	if errors.Is(err, account.ErrNotFound) {
		err = errPendingGone
	}
	return started, passed, err
}
