package factor

import (
	"context"
	"crypto/rand"
	"strconv"
	"strings"

	"latchkey/pkg/account"
	"latchkey/pkg/activity"
	"latchkey/pkg/outbox"
	"latchkey/pkg/problem"
	"latchkey/pkg/secret"
)

const recoveryCodeCount = 10

// lookalikes mends the digits that Base32 lacks because people take them for letters.
var lookalikes = strings.NewReplacer("0", "O", "1", "I", "8", "B")

// ReplaceRecoveryCodes voids the actor's codes and returns new ones.
func (s *Store) ReplaceRecoveryCodes(ctx context.Context, actor account.Actor, proof account.Proof) (codes []string, err error) {
	err = s.change(ctx, actor, proof, func(ctx context.Context, user account.User) error {
		kinds, err := s.Kinds(ctx, user.ID)
		if err != nil {
			return err
		}
		if len(kinds) == 0 {
			return problem.Invalid("recovery_codes", "error.factor_missing")
		}
		if codes, err = s.newRecoveryCodes(ctx, user.ID); err != nil {
			return err
		}
		return s.announce(ctx, user, activity.RecoveryCodesReplaced, outbox.RecoveryCodesReplaced, "")
	})
	return codes, err
}

func (s *Store) newRecoveryCodes(ctx context.Context, userID string) (codes []string, err error) {
	if err := s.clear(ctx, userID, "recovery_codes"); err != nil {
		return nil, err
	}
	var hashes [][]byte
	for range recoveryCodeCount {
		code := rand.Text()[:16]
		codes = append(codes, code[:4]+"-"+code[4:8]+"-"+code[8:12]+"-"+code[12:])
		hashes = append(hashes, hashRecoveryCode(userID, code))
	}
	_, err = s.db.SQL(ctx).ExecContext(ctx, "INSERT INTO recovery_codes (user_id, hash) SELECT $1::uuid, unnest($2::bytea[])", userID, hashes)
	return codes, err
}

// spendRecoveryCode tells the owner how many are left, so that neither a thief's use nor the last code goes unnoticed.
func (s *Store) spendRecoveryCode(ctx context.Context, user account.User, code string) (bool, error) {
	var spent, left int
	err := s.db.With(ctx).Raw(`
		WITH spent AS (DELETE FROM recovery_codes WHERE user_id = @user AND hash = @hash RETURNING hash),
		copies AS (UPDATE undo_snapshots SET recovery_codes = array_remove(recovery_codes, spent.hash) FROM spent WHERE user_id = @user)
		SELECT (SELECT count(*) FROM spent), count(*) - 1 FROM recovery_codes WHERE user_id = @user`,
		map[string]any{"user": user.ID, "hash": hashRecoveryCode(user.ID, lookalikes.Replace(code))}).Row().Scan(&spent, &left)
	if spent == 0 {
		return false, err
	}
	if err := activity.Record(ctx, s.db, activity.Event{UserID: user.ID, Kind: activity.RecoveryCodeUsed}); err != nil {
		return false, err
	}
	return true, s.outbox.Add(ctx, outbox.Mail{Kind: outbox.RecoveryCodeUsed, Recipient: user.Email, UserID: &user.ID, Detail: strconv.Itoa(left)})
}

// hashRecoveryCode needs no key, so the codes outlive a lost factor secret. A code has 80 random bits, and the id
// keeps a thief of the table from trying one guess on all accounts at once.
func hashRecoveryCode(userID, code string) []byte { return secret.Hash(userID + " " + code) }
