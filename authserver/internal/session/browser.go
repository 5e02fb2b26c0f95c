package session

import (
	"cmp"
	"context"
	"errors"
	"net/http"
	"time"

	"latchkey/pkg/account"
	"latchkey/pkg/activity"
	"latchkey/pkg/secret"
	"latchkey/pkg/standing"
)

// FormerTokenHeader names the token that a login replaces. A web app on another site has no cookie to say so.
const FormerTokenHeader = "X-Former-Token"

// Browser returns what s shares with the other sessions of its browser and user.
func (s Session) Browser() string { return *cmp.Or(s.BrowserID, s.SucceededBy, &s.ID) }

// TakeOver makes login the session of the browser that sent r. Its earlier sessions of the same user will end with
// login, and those of another user end now. Call it outside any transaction, since it takes that user's lock.
func (s *Store) TakeOver(r *http.Request, login Session) error {
	ctx := r.Context()
	byCookie, err := s.FromCookie(r)
	if err := s.succeed(ctx, byCookie, login, err); err != nil || r.Header.Get(FormerTokenHeader) == "" {
		return err
	}
	byToken, err := s.find(ctx, "s.id = (SELECT grant_session_id FROM access_tokens WHERE hash = ? AND grant_client_id = 'latchkey')",
		secret.Hash(r.Header.Get(FormerTokenHeader)))
	return s.succeed(ctx, byToken, login, err)
}

// succeed takes the error of the search for former.
func (s *Store) succeed(ctx context.Context, former, login Session, err error) error {
	switch {
	case errors.Is(err, ErrNone):
		return nil
	case err != nil:
		return err
	case former.UserID != login.UserID:
		return s.LogOut(ctx, account.Actor{UserID: former.UserID, SessionID: former.ID})
	}
	return s.locked(ctx, login.UserID, func(ctx context.Context) error {
		// Either may have been succeeded meanwhile, or have ended.
		return s.db.With(ctx).Exec(`UPDATE sessions SET succeeded_by = next FROM latest_session(?) next
			WHERE id = (SELECT latest_session(?)) AND id <> next`, login.ID, former.ID).Error
	})
}

// LogOut ends the actor's grant, and its session with all others of the same browser. Either may be empty.
func (s *Store) LogOut(ctx context.Context, actor account.Actor) error {
	return s.locked(ctx, actor.UserID, func(ctx context.Context) error {
		if err := activity.Record(ctx, s.db, activity.Event{UserID: actor.UserID, Kind: activity.Logout}); err != nil {
			return err
		}
		return standing.LogOut(ctx, s.db, actor.SessionID, actor.GrantID)
	})
}

// LogOutBrowser ends the sessions that the cookie of r leads to, if any are left, and clears it.
func (s *Store) LogOutBrowser(w http.ResponseWriter, r *http.Request) error {
	login, err := s.FromCookie(r)
	if err == nil {
		err = s.LogOut(r.Context(), account.Actor{UserID: login.UserID, SessionID: login.ID})
	}
	if err != nil && !errors.Is(err, ErrNone) {
		return err
	}
	http.SetCookie(w, s.Cookie(sessionCookie, "", -time.Second))
	return nil
}

// BeganAt reports whether login, or an earlier session of its browser, began in the given second.
func (s *Store) BeganAt(ctx context.Context, login Session, unix int64) (found bool, err error) {
	err = s.db.With(ctx).Raw(`SELECT EXISTS (SELECT FROM sessions
		WHERE user_id = ? AND coalesce(browser_id, succeeded_by, id) = ? AND floor(extract(epoch FROM created_at)) = ?)`,
		login.UserID, login.Browser(), unix).Scan(&found).Error
	return found, err
}

// locked takes the user's lock, which comes before a session's, here as everywhere.
func (s *Store) locked(ctx context.Context, userID string, fn func(ctx context.Context) error) error {
	return s.db.Transaction(ctx, func(ctx context.Context) error {
		if err := s.db.With(ctx).Exec("SELECT FROM users WHERE id = ? FOR NO KEY UPDATE", userID).Error; err != nil {
			return err
		}
		return fn(ctx)
	})
}
