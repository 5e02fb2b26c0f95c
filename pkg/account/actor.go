package account

import (
	"context"
	"errors"

	"latchkey/pkg/problem"
)

// ErrSignedOut means that the caller's token ended while the request was under way.
var ErrSignedOut = problem.Unauthorized("", "error.signed_out")

// Actor is a logged-in user or a machine, as the token of a request describes them.
type Actor struct {
	UserID string
	// SessionID is empty for a grant with offline access.
	SessionID string
	GrantID   string
	// ClientID is set instead of the others for a machine: a client that uses the admin API with a token of its own.
	ClientID string

	operator, routine bool
}

// Operator is whoever runs a command, and so has the database's password.
var Operator = Actor{operator: true}

// Routinely returns the actor for an admin's change that hands nothing over, and so needs no recent login.
func (a Actor) Routinely() Actor {
	a.routine = true
	return a
}

// Current returns the actor's account.
func (s *Store) Current(ctx context.Context, actor Actor) (User, error) {
	user, err := s.Get(ctx, actor.UserID)
	if errors.Is(err, ErrNotFound) {
		return user, ErrSignedOut
	}
	return user, err
}

// Act is Change on behalf of actor. It looks at the actor's grant again under the account's lock, so a slow
// request cannot change an account after a reset or a transfer has shut its sender out.
func (s *Store) Act(ctx context.Context, actor Actor, fn func(ctx context.Context, user User) error) error {
	found := false
	err := s.Change(ctx, actor.UserID, func(ctx context.Context, user User) error {
		found = true
		var live bool
		err := s.db.With(ctx).Raw("SELECT EXISTS (SELECT FROM grants WHERE id = ?)", actor.GrantID).Scan(&live).Error
		if err != nil {
			return err
		}
		if !live || user.State() != Active {
			return ErrSignedOut
		}
		return fn(ctx, user)
	})
	if !found && errors.Is(err, ErrNotFound) {
		return ErrSignedOut
	}
	return err
}
