package account

import (
	"context"

	"latchkey/pkg/activity"
	"latchkey/pkg/problem"
)

// ErrNoAdmin refuses an admin route to a user who is not an admin.
var ErrNoAdmin = problem.Unauthorized("no_admin", "Only an admin can do this.")

// RequireAdmin reads the role afresh, so that a demotion takes effect on the next request.
func (s *Store) RequireAdmin(ctx context.Context, actor Actor) error {
	user, err := s.Current(ctx, actor)
	if err == nil && !user.IsAdmin {
		return ErrNoAdmin
	}
	return err
}

// SetAdmin grants or revokes the admin role. adminID names who did it, and is empty for the command line.
func (s *Store) SetAdmin(ctx context.Context, adminID, userID string, isAdmin bool) error {
	return s.Change(ctx, userID, func(ctx context.Context, user User) error {
		if user.IsAdmin == isAdmin {
			return nil
		}
		kind := activity.AdminRevoked
		if isAdmin {
			kind = activity.AdminGranted
		}
		if err := s.set(user, columns{"is_admin": isAdmin})(ctx); err != nil {
			return err
		}
		return activity.Record(ctx, s.db, activity.Event{UserID: user.ID, AdminID: adminID, Kind: kind})
	})
}
