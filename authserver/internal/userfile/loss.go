package userfile

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"latchkey/authserver/internal/userfile/source"
)

// withhold takes from a record what this installation cannot use, or must not give unasked.
func (i *importer) withhold(r *source.Record) error {
	lose := func(kind, detail string) { r.Losses = append(r.Losses, source.Loss{Kind: kind, Detail: detail}) }
	if r.Admin && !i.Admins {
		r.Admin = false
		lose(source.LostAdmin, "the file names them as one")
	}
	if len(r.SealedTOTP) > 0 {
		if err := i.vault.unlock(); err != nil {
			return err
		}
		secret, _, err := i.vault.totp.Open(r.SealedTOTP, r.ID.String())
		if r.TOTP = string(secret); err != nil {
			lose(source.LostFactor, "an authenticator app: add the old installation's LATCHKEY_FACTOR_SECRET after a comma, or export with --secrets")
		}
	}
	if host := i.file.PasskeyHost(); len(r.Passkeys) > 0 && i.passkeyHost != "" && host != i.passkeyHost {
		r.Passkeys = nil
		lose(source.LostFactor, fmt.Sprintf("a passkey, which works only at %.100q", host))
	}
	if r.TOTP == "" && len(r.Passkeys) == 0 {
		r.RecoveryCodes = nil
	}
	return nil
}

// allLosses is an expression for the losses of a staged account. Verifying an address by mail replaces the password and
// unlinks the identities, since they may be a stranger's. An account that was unverified in Latchkey loses nothing by that.
func (i *importer) allLosses() string {
	if i.assumesVerified() || i.file.FromLatchkey() {
		return "losses"
	}
	const lost = " || CASE WHEN coalesce(verified_dmy, verified_mdy) IS NULL AND %s THEN ARRAY['%s'] END"
	return "losses" + fmt.Sprintf(lost, "password_hash <> ''", stagedLoss(source.Loss{Kind: source.LostUnverified})) +
		fmt.Sprintf(lost, "identities IS NOT NULL",
			stagedLoss(source.Loss{Kind: source.LostIdentity, Detail: "the address is unverified, and verifying it unlinks the identity"}))
}

// refuseLoss returns ErrLoss if the import would do harm that the operator has not accepted.
func (i *importer) refuseLoss(ctx context.Context) error {
	if i.AcceptLoss {
		return nil
	}
	var grave bool
	err := i.tx.QueryRow(ctx, "SELECT EXISTS (SELECT FROM staged_users, unnest("+i.allLosses()+`) loss
		WHERE split_part(loss, E'\t', 1) = ANY ($1))`, source.GraveLosses).Scan(&grave)
	if err == nil && (grave || i.summary.Skipped[source.SkipNoAddress] > 0) {
		return ErrLoss
	}
	return err
}

// explainLoss counts what stopped the import, and names the ways on.
func (i *importer) explainLoss() error {
	var text strings.Builder
	for _, kind := range slices.Sorted(maps.Keys(i.summary.Losses)) {
		if slices.Contains(source.GraveLosses, kind) {
			fmt.Fprintf(&text, "  %d %s\n", i.summary.Losses[kind], kind)
		}
	}
	if count := i.summary.Skipped[source.SkipNoAddress]; count > 0 {
		fmt.Fprintf(&text, "  %d skipped: %s\n", count, source.SkipNoAddress)
	}
	if i.summary.Losses[source.LostUnverified] > 0 {
		text.WriteString("--trust-addresses keeps those passwords, by taking every address as verified. Whoever signed up under " +
			"another's address then holds it here, and apps are told that it is theirs.\n")
	}
	return fmt.Errorf("%w, since accounts would be weakened or their owners kept out:\n%sCorrect the file, or go on with --accept-loss",
		ErrLoss, text.String())
}
