package factor

import (
	"context"
	"log/slog"

	"github.com/google/uuid"

	"latchkey/pkg/database"
	"latchkey/pkg/secret"
)

const resealBatch = 1000

func sealingKeys(secrets []string) secret.Keyring { return secret.NewKeyring(secrets, "TOTP secrets") }

// Reseal encrypts under the first of secrets every TOTP secret that only a later one opens, and logs when it is
// through. After that the later ones can be dropped.
func Reseal(ctx context.Context, db *database.DB, secrets []string) error {
	if len(secrets) < 2 {
		return nil
	}
	keys, resealed, unreadable := sealingKeys(secrets), 0, 0
	for after := uuid.Nil.String(); ; {
		var rows []struct {
			UserID       string
			SealedSecret []byte
		}
		err := db.With(ctx).Raw("SELECT user_id, sealed_secret FROM totp_secrets WHERE user_id > ? ORDER BY user_id LIMIT ?", after, resealBatch).Scan(&rows).Error
		if err != nil {
			return err
		}
		if len(rows) == 0 {
			slog.InfoContext(ctx, "TOTP secrets are under the first factor secret", "resealed", resealed, "unreadable", unreadable)
			return nil
		}
		for _, row := range rows {
			after = row.UserID
			key, stale, err := keys.Open(row.SealedSecret, row.UserID)
			if err != nil {
				unreadable++
			}
			if !stale {
				continue
			}
			// The user may have set up another app meanwhile.
			err = db.With(ctx).Exec("UPDATE totp_secrets SET sealed_secret = ? WHERE user_id = ? AND sealed_secret = ?",
				keys.Seal(key, row.UserID), row.UserID, row.SealedSecret).Error
			if err != nil {
				return err
			}
			resealed++
		}
	}
}
