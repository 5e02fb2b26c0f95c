package account

import (
	"cmp"
	"context"
	"time"

	"gorm.io/gorm"

	"latchkey/pkg/activity"
	"latchkey/pkg/outbox"
	"latchkey/pkg/problem"
)

// ErrNoAdmin refuses an admin route to a user who is not an admin.
var ErrNoAdmin = problem.Unauthorized("no_admin", "error.no_admin")

// recentLogin is how long after a login or a step-up an admin can hand over an account or the instance. A token lasts
// for weeks, and may have been stolen meanwhile.
const recentLogin = 10 * time.Minute

var errStepUp = problem.StepUp(recentLogin)

// RequireAdmin reads the role afresh, so that a demotion takes effect on the next request.
func (s *Store) RequireAdmin(ctx context.Context, actor Actor) error {
	return s.checkAdmin(ctx, actor.Routinely())
}

func (s *Store) checkAdmin(ctx context.Context, actor Actor) error {
	var login struct {
		IsAdmin, LacksFactor bool
		AuthenticatedAt      time.Time
	}
	found := s.db.With(ctx).Raw(`SELECT u.is_admin, g.authenticated_at,
			'mfa' <> ALL (string_to_array(g.methods, ' ')) AND (SELECT require_mfa <> 'none' FROM login_rules) AS lacks_factor
		FROM grants g JOIN users u ON u.id = g.user_id WHERE g.id = ?`, actor.GrantID).Scan(&login)
	switch {
	case found.Error != nil:
		return found.Error
	case found.RowsAffected == 0:
		return ErrSignedOut
	case !login.IsAdmin:
		return ErrNoAdmin
	case login.LacksFactor, !actor.routine && time.Since(login.AuthenticatedAt) > recentLogin:
		return errStepUp
	}
	return nil
}

// Administer runs action with the locks of admin and of the account userID, if admin still has the role and is still
// logged in. So of two admins who shut each other out at the same moment, exactly one succeeds.
func (s *Store) Administer(ctx context.Context, admin Actor, userID string, action Intervention) error {
	return s.db.Transaction(ctx, func(ctx context.Context) error {
		// In the order of the ids, so that those two cannot deadlock.
		const lock = "SELECT FROM users WHERE id IN (?, ?) ORDER BY id FOR NO KEY UPDATE"
		if err := s.exec(lock, cmp.Or(admin.UserID, userID), userID)(ctx); err != nil {
			return err
		}
		return s.ActAsAdmin(ctx, admin, func(ctx context.Context) error {
			return s.Change(ctx, userID, func(ctx context.Context, user User) error {
				// The operator can always make another admin, and must be able to shut out the only one.
				if err := action(ctx, admin.UserID, user); err != nil || admin.operator {
					return err
				}
				return s.keepAnAdmin(user)(ctx)
			})
		})
	})
}

// ActAsAdmin is Act for an admin who changes something other than an existing account. It demands a recent login,
// unless admin comes from Routinely.
func (s *Store) ActAsAdmin(ctx context.Context, admin Actor, fn func(ctx context.Context) error) error {
	if admin.operator {
		return s.db.Transaction(ctx, fn)
	}
	if admin.IsMachine() {
		return s.actAsMachine(ctx, admin.ClientID, fn)
	}
	return s.Act(ctx, admin, func(ctx context.Context, _ User) error {
		if err := s.checkAdmin(ctx, admin); err != nil {
			return err
		}
		return fn(ctx)
	})
}

// intervene runs steps for admin and records them as kind.
func (s *Store) intervene(ctx context.Context, adminID string, user User, kind activity.Kind, steps ...step) error {
	return run(ctx, append(steps, s.recordBy(adminID, user, kind, ""))...)
}

func (s *Store) recordBy(adminID string, user User, kind activity.Kind, detail string) step {
	return func(ctx context.Context) error {
		return activity.Record(ctx, s.db, activity.Event{UserID: user.ID, AdminID: adminID, Kind: kind, Detail: detail})
	}
}

// SetAdmin grants or revokes the admin role. adminID names who did it, and is empty for the command line.
func (s *Store) SetAdmin(ctx context.Context, adminID, userID string, isAdmin bool) error {
	return s.Change(ctx, userID, func(ctx context.Context, user User) error {
		switch {
		case user.IsAdmin == isAdmin:
			return nil
		case user.ID == adminID:
			return problem.Invalid("id", "error.revoke_own_role")
		case isAdmin:
			return s.intervene(ctx, adminID, user, activity.AdminGranted, s.set(user, columns{"is_admin": true}))
		}
		return s.intervene(ctx, adminID, user, activity.AdminRevoked, s.set(user, columns{"is_admin": false}))
	})
}

// Intervention is something that an admin does to an account. Run it with Administer.
type Intervention func(ctx context.Context, adminID string, user User) error

// Disable is the Intervention that shuts everyone out of an account.
func (s *Store) Disable(ctx context.Context, adminID string, user User) error {
	switch {
	case user.ID == adminID:
		return problem.Invalid("id", "error.disable_own_account")
	case user.State() == Disabled:
		return nil
	}
	return s.intervene(ctx, adminID, user, activity.AccountDisabled,
		s.set(user, columns{"disabled_at": gorm.Expr("now()")}), s.voidLinks(user), s.endAccess(user, Actor{}))
}

// Enable is the Intervention that undoes Disable. What that ended stays ended.
func (s *Store) Enable(ctx context.Context, adminID string, user User) error {
	if user.State() != Disabled {
		return nil
	}
	return s.intervene(ctx, adminID, user, activity.AccountEnabled, s.set(user, columns{"disabled_at": nil}))
}

// EndSessions is the Intervention that ends all sessions and grants.
func (s *Store) EndSessions(ctx context.Context, adminID string, user User) error {
	return s.intervene(ctx, adminID, user, activity.SessionsEnded, s.endAccess(user, Actor{}))
}

// SendReset is the Intervention that mails a reset link. The password works until the link is used. It releases a
// managed account.
func (s *Store) SendReset(ctx context.Context, adminID string, user User) error {
	if user.State() == Disabled {
		return problem.Invalid("id", "error.enable_first")
	}
	if err := s.Release(ctx, adminID, user); err != nil {
		return err
	}
	user.Managed = false
	return s.intervene(ctx, adminID, user, activity.ResetSent,
		s.mailLink(user, PurposeReset, outbox.Mail{Kind: outbox.PasswordReset, Recipient: user.Email}))
}

// ClearFactors is the Intervention for a user who has lost all second factors.
func (s *Store) ClearFactors(ctx context.Context, adminID string, user User) error {
	// This and Erase would otherwise let an admin's stolen token do what needs the admin's password.
	if user.ID == adminID {
		return problem.Invalid("id", "error.clear_own_factors")
	}
	return s.intervene(ctx, adminID, user, activity.FactorsCleared, s.dropFactors(user), s.notify(user, outbox.FactorsCleared, ""))
}

// Erase is the Intervention that deletes an account. Only its id remains, in the admin's event.
func (s *Store) Erase(ctx context.Context, adminID string, user User) error {
	if user.ID == adminID {
		return problem.Invalid("id", "error.delete_own_account")
	}
	if err := s.erase(user)(ctx); err != nil {
		return err
	}
	return activity.Record(ctx, s.db, activity.Event{AdminID: adminID, Kind: activity.AccountDeleted, Detail: user.ID})
}
