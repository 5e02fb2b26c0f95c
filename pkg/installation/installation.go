// Package installation remembers the settings that stored data depends on, and refuses a start that would leave that
// data useless. authserver records them, and resourceapi must agree with the record.
//
// The server secret needs no record: authserver opens its signing keys with it at each start.
package installation

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net/url"
	"slices"

	"latchkey/pkg/database"
	"latchkey/pkg/factor"
	"latchkey/pkg/schema"
	"latchkey/pkg/sealed"
	"latchkey/pkg/secret"
	"latchkey/pkg/settings"
	"latchkey/pkg/signerkey"
)

const fingerprintLength = 12

// record is the one row of the table installation. It is empty until authserver has started.
type record struct {
	// FactorSecrets are fingerprints, in the order of the setting.
	FactorSecrets database.Words `gorm:"type:text"`
	PasskeyHost   string
}

func recordOf(config settings.Shared) record {
	site, _ := url.Parse(config.WebURL) // The settings were checked.
	return record{secret.NewKeyring(config.FactorSecrets, "fingerprints").DeriveAll("", fingerprintLength), site.Hostname()}
}

// underFactorSecret returns the columns that last and that the factor secret encrypts.
func underFactorSecret(secrets []string) []sealed.Column {
	return []sealed.Column{
		{Table: "totp_secrets", Label: "user_id", Name: "sealed_secret", Keys: factor.TOTPKeyring(secrets)},
		{Table: "undo_snapshots", Label: "user_id", Name: "sealed_totp", Keys: factor.TOTPKeyring(secrets)},
		{Table: "signer_keys", Label: "id", Name: "sealed_key", Keys: signerkey.Keyring(secrets)},
	}
}

// Reseal moves what is sealed under a later factor secret to the first, and logs when the later ones can be dropped.
func Reseal(ctx context.Context, db *database.DB, factorSecrets []string) error {
	if len(factorSecrets) < 2 {
		return nil
	}
	tally, err := sealed.Reseal(ctx, db, underFactorSecret(factorSecrets)...)
	if err == nil {
		slog.InfoContext(ctx, "TOTP secrets are under the first factor secret", "resealed", tally.Stale, "unreadable", tally.Unreadable)
	}
	return err
}

// Record stores authserver's settings, unless that would lose data and the operator has not accepted it.
func Record(ctx context.Context, db *database.DB, config settings.Shared) error {
	return db.Transaction(ctx, func(ctx context.Context) error {
		var stored record
		if err := db.With(ctx).Raw("SELECT factor_secrets, passkey_host FROM installation FOR UPDATE").Scan(&stored).Error; err != nil {
			return err
		}
		given := recordOf(config)
		if err := checkFactorSecrets(ctx, db, config, stored.FactorSecrets, given.FactorSecrets); err != nil {
			return err
		}
		if err := checkPasskeyHost(ctx, db, config, stored.PasskeyHost, given.PasskeyHost); err != nil {
			return err
		}
		return db.With(ctx).Exec("UPDATE installation SET factor_secrets = ?, passkey_host = ?", given.FactorSecrets, given.PasskeyHost).Error
	})
}

// Check compares resourceapi's settings with the record.
func Check(ctx context.Context, db *database.DB, config settings.Shared) error {
	var stored record
	if err := db.With(ctx).Raw("SELECT factor_secrets, passkey_host FROM installation").Scan(&stored).Error; err != nil {
		return err
	}
	given := recordOf(config)
	if len(stored.FactorSecrets) == 0 {
		return fmt.Errorf("start this release's authserver first: %w", schema.ErrOutdated)
	}
	// Each service must be able to open what the other seals, which is with its first secret.
	if !slices.Contains(stored.FactorSecrets, given.FactorSecrets[0]) || !slices.Contains(given.FactorSecrets, stored.FactorSecrets[0]) {
		return errOtherSecret
	}
	return checkPasskeyHost(ctx, db, config, stored.PasskeyHost, given.PasskeyHost)
}

var errOtherSecret = errors.New("LATCHKEY_FACTOR_SECRET is not the one that authserver last started with, so authenticator apps " +
	"would not work: give both services the same value, and start authserver first")

func checkFactorSecrets(ctx context.Context, db *database.DB, config settings.Shared, stored, given []string) error {
	dropped := slices.DeleteFunc(slices.Clone(stored), func(fingerprint string) bool { return slices.Contains(given, fingerprint) })
	change, first := "FACTOR_SECRET:"+given[0], len(stored) == 0
	if (!first && len(dropped) == 0) || slices.Contains(config.AcceptChange, change) {
		return nil
	}
	tally, err := sealed.Count(ctx, db, underFactorSecret(config.FactorSecrets)...)
	if err != nil {
		return err
	}
	// Without a record, a secret that opens some values is the one in use, and the others were lost before.
	usable := tally.Unreadable == 0 || (first && tally.Current+tally.Stale > 0)
	if usable && (first || len(dropped) < len(stored)) {
		return nil
	}
	return fmt.Errorf("LATCHKEY_FACTOR_SECRET lacks a secret that this database was used with, and cannot open %d of its authenticator "+
		"apps and Firebase keys: add the former secret after a comma or, if it is lost, set LATCHKEY_ACCEPT_CHANGE=%s", tally.Unreadable, change)
}

func checkPasskeyHost(ctx context.Context, db *database.DB, config settings.Shared, stored, given string) error {
	change := "WEB_URL:" + given
	if stored == "" || stored == given || slices.Contains(config.AcceptChange, change) {
		return nil
	}
	var passkeys int64
	if err := db.With(ctx).Table("passkeys").Count(&passkeys).Error; err != nil || passkeys == 0 {
		return err
	}
	return fmt.Errorf("LATCHKEY_WEB_URL, which is LATCHKEY_ISSUER unless set, has the host %s, where the %d passkeys that were made "+
		"for %s do not work: go back to that host or, to give them up, set LATCHKEY_ACCEPT_CHANGE=%s", given, passkeys, stored, change)
}
