package account

import (
	"context"
	"time"

	"latchkey/pkg/activity"
	"latchkey/pkg/database"
	"latchkey/pkg/outbox"
	"latchkey/pkg/problem"
)

// UndoPeriod is how long a mailbox can undo a change of address, or a way in that was added without it.
const UndoPeriod = 7 * 24 * time.Hour

// undoPurposes are those of the links that take an account back to how it was when they were made.
var undoPurposes = []Purpose{PurposeUndoChange, PurposeUndoWayIn}

var errFormerPassword = problem.Invalid("former_password", "error.former_password_missing")

// Snapshot describes an account as it was when a link to undo something was made. A trigger takes it.
type Snapshot struct {
	Position  int64
	HasFactor bool
	// PasswordHash is kept only for PurposeUndoWayIn.
	PasswordHash string
}

// Snapshot returns the snapshot of link. The error is ErrBadLink if that has been used or voided.
func (s *Store) Snapshot(ctx context.Context, link Link) (snapshot Snapshot, err error) {
	found := s.db.With(ctx).Raw(`SELECT position, password_hash, sealed_totp IS NOT NULL OR passkeys <> '[]' AS has_factor
		FROM undo_snapshots WHERE link_id = ?`, link.ID).Scan(&snapshot)
	return snapshot, database.Found(found, ErrBadLink)
}

// needs returns the proof without which link undoes nothing.
func (snapshot Snapshot) needs(link Link, user User) Proof {
	switch {
	case snapshot.HasFactor:
		return ProofFactor
	case link.Purpose == PurposeUndoWayIn && *link.Address != user.Email:
		// A thief may have added a factor and then moved the account. But so may the owner, whose former mailbox
		// someone else reads now. Only the password tells the two apart.
		return ProofPassword
	}
	return ProofMailbox
}

// AnnounceWayIn tells the owner of a factor or an identity that is about to be added on the strength of proof. Unless a
// factor or the mailbox itself stands behind it, the mail has a link that takes it out again. Call it under the
// account's lock, before the way in is stored.
func (s *Store) AnnounceWayIn(ctx context.Context, user User, proof Proof, kind outbox.Kind, detail string) error {
	var hasFactor bool
	if err := s.db.With(ctx).Raw("SELECT has_second_factor(?)", user.ID).Scan(&hasFactor).Error; err != nil {
		return err
	}
	switch {
	case hasFactor || user.Managed:
		return s.notify(user, kind, detail)(ctx)
	case proof == ProofMailbox:
		// An earlier link in this mailbox would take out what the mailbox has just agreed to.
		void := s.exec("DELETE FROM links WHERE user_id = ? AND purpose = ? AND address = ?", user.ID, PurposeUndoWayIn, user.Email)
		return run(ctx, void, s.notify(user, kind, detail))
	}
	return s.mailLink(user, PurposeUndoWayIn, outbox.Mail{Kind: kind, Recipient: user.Email, Detail: detail})(ctx)
}

// Undo spends a link of one of the undoPurposes. The account returns to the link's address and loses the ways in that
// came later. Whoever added those knew the password, so this is also a reset.
//
// ProofFactor means a factor of the link's snapshot. Package factor has put those back in order to check one.
func (s *Store) Undo(ctx context.Context, link Link, proof Proof, passwordHash string) error {
	return s.Change(ctx, link.UserID, func(ctx context.Context, user User) error {
		snapshot, err := s.Snapshot(ctx, link)
		if err != nil {
			return err
		}
		switch {
		case user.State() == Disabled:
			return ErrBadLink
		case proof < snapshot.needs(link, user):
			return errFormerPassword
		}
		// The snapshot goes with the link, so this comes first.
		err = s.exec(`DELETE FROM identities WHERE user_id = ? AND id NOT IN (SELECT unnest(identity_ids) FROM undo_snapshots WHERE link_id = ?)`,
			user.ID, link.ID)(ctx)
		if err != nil {
			return err
		}
		return s.spend(ctx, link, func(ctx context.Context, user User) error {
			steps := []step{
				// A link that came later cannot take the account back. One that came earlier still can.
				s.exec("DELETE FROM links WHERE id IN (SELECT link_id FROM undo_snapshots WHERE user_id = ? AND position > ?)", user.ID, snapshot.Position),
				s.reclaim(user, passwordHash),
			}
			if !snapshot.HasFactor {
				steps = append(steps, s.dropFactors(user))
			}
			if *link.Address != user.Email {
				steps = append(steps, s.moveTo(user, *link.Address, "email", nil), s.notify(user, outbox.EmailChangeUndone, ""), s.record(user, activity.EmailChangeUndone))
			} else {
				steps = append(steps, s.notify(user, outbox.PasswordChanged, ""))
			}
			if link.Purpose == PurposeUndoWayIn {
				steps = append(steps, s.record(user, activity.WayInUndone))
			}
			return run(ctx, steps...)
		})
	})
}
