package account

import (
	"context"

	"latchkey/pkg/problem"
)

var errLastAdmin = problem.Invalid("id", "error.last_admin")

// keepAnAdmin refuses a change to user, who is given as before it, that has left nobody to run the instance. Make it the
// last step: its lock makes admins who leave at the same moment see each other's going, and no lock may follow it.
func (s *Store) keepAnAdmin(user User) step {
	return func(ctx context.Context) error {
		// An admin whose transfer is pending can still come back.
		if state := user.State(); !user.IsAdmin || state == Unverified || state == Disabled {
			return nil
		}
		if err := s.exec("SELECT pg_advisory_xact_lock(hashtext('latchkey last admin'))")(ctx); err != nil {
			return err
		}
		var left bool
		err := s.db.With(ctx).Raw(`SELECT EXISTS (SELECT FROM users u WHERE is_admin AND disabled_at IS NULL
			AND (email_verified_at IS NOT NULL OR (id = ? AND ?)))`, user.ID, user.State() == TransferPending).Scan(&left).Error
		if err == nil && !left {
			return errLastAdmin
		}
		return err
	}
}
