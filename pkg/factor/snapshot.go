package factor

import (
	"context"

	"gorm.io/gorm"

	"latchkey/pkg/account"
)

// A link that undoes something is checked against the factors that the account had when the link was made, since a
// thief may have replaced them. Passing one of them puts them all back, and removes those that came later.

// snapshotPasskeys has the columns of the passkeys table. Its parameter is the link's id.
//
//nolint:gosec // SQL, not a credential.
const snapshotPasskeys = "(SELECT p.* FROM undo_snapshots, jsonb_populate_recordset(NULL::passkeys, passkeys) p WHERE link_id = ?) AS passkeys"

// KindsAt is Kinds for the time when link was made.
func (s *Store) KindsAt(ctx context.Context, link account.Link) (kinds []Kind, err error) {
	err = s.db.With(ctx).Raw(`SELECT kind FROM undo_snapshots, LATERAL (VALUES
		('totp', sealed_totp IS NOT NULL), ('recovery_code', recovery_codes <> '{}'), ('passkey', passkeys <> '[]')
	) kinds (kind, held) WHERE link_id = ? AND held`, link.ID).Scan(&kinds).Error
	return kinds, err
}

// passkeysAfter starts a query of the passkeys that can follow first.
func (s *Store) passkeysAfter(ctx context.Context, first FirstStep) *gorm.DB {
	if first.UndoLinkID == "" {
		return s.db.With(ctx)
	}
	return s.db.With(ctx).Table(snapshotPasskeys, first.UndoLinkID)
}

// restore makes the factors in the snapshot of the first step's link the account's own, if it has such a link.
func (s *Store) restore(ctx context.Context, first FirstStep) error {
	if first.UndoLinkID == "" {
		return nil
	}
	if err := s.clear(ctx, first.UserID, "totp_enrolments", "totp_secrets", "recovery_codes"); err != nil {
		return err
	}
	const (
		snapshot = " FROM undo_snapshots WHERE link_id = ?"
		// A passkey that is still there keeps its row, and so its counter.
		later = "DELETE FROM passkeys WHERE user_id = ? AND id NOT IN (SELECT id FROM " + snapshotPasskeys + ")"
	)
	if err := s.db.With(ctx).Exec(later, first.UserID, first.UndoLinkID).Error; err != nil {
		return err
	}
	for _, insert := range []string{
		"INSERT INTO passkeys SELECT * FROM " + snapshotPasskeys + " ON CONFLICT DO NOTHING",
		"INSERT INTO recovery_codes (user_id, hash) SELECT user_id, unnest(recovery_codes)" + snapshot,
		"INSERT INTO totp_secrets (user_id, sealed_secret, last_step, created_at) SELECT user_id, sealed_totp, totp_last_step, totp_created_at" +
			snapshot + " AND sealed_totp IS NOT NULL",
	} {
		if err := s.db.With(ctx).Exec(insert, first.UndoLinkID).Error; err != nil {
			return err
		}
	}
	return nil
}
