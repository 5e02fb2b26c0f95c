package userfile

import (
	"context"
	"errors"
	"fmt"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5"

	"latchkey/authserver/internal/userfile/source"
)

const findOwners = `
	CREATE TEMPORARY TABLE owned_supplements ON COMMIT DROP AS
	SELECT s.number, s.place, s.old_id, s.id, s.email, s.email_key, s.verified_dmy, s.totp, s.identities, s.losses,
		owner.id AS owner_id,
		-- Beyond ASCII, one key can stand for two mailboxes.
		owner.email = s.email OR (owner.email_key = s.email_key AND owner.email || s.email ~ '^[ -~]*$') AS own_address
	FROM staged_supplements s LEFT JOIN (
		SELECT old_id AS key, id, email, email_key FROM staged_users
		UNION ALL SELECT alias, id, email, email_key FROM staged_users WHERE alias IS NOT NULL
	) owner ON owner.key = s.old_id WHERE s.password_hash = '';
	ANALYZE owned_supplements (owner_id)`

// Passwords take a shorter way than the other supplements, since nearly every account has one. Counting them is
// quicker than looking for those that are left over.
const giveHashesAndFindOrphans = `
	WITH given AS (
		UPDATE staged_users u SET password_hash = s.password_hash FROM staged_supplements s
		WHERE s.password_hash <> '' AND s.old_id = coalesce(u.alias, u.old_id) RETURNING s.number
	)
	SELECT place, coalesce(old_id, '') FROM (
		SELECT number, place, old_id FROM owned_supplements WHERE owner_id IS NULL
		UNION ALL SELECT number, place, old_id FROM staged_supplements
		WHERE (SELECT count(DISTINCT number) FROM given) < (SELECT count(*) FROM staged_supplements WHERE password_hash <> '')
			AND number IN (SELECT number FROM staged_supplements WHERE password_hash <> '' EXCEPT SELECT number FROM given)
	) orphans ORDER BY number`

// Each supplement has at most one identity and one loss.
const mergeSupplements = `
	UPDATE staged_users u SET
		totp = coalesce(u.totp, apps[1]),
		verified_dmy = coalesce(u.verified_dmy, verified), verified_mdy = coalesce(u.verified_mdy, verified),
		identities = u.identities || added_identities,
		losses = u.losses || added_losses || further_addresses
			|| CASE WHEN cardinality(apps) > 1 OR (apps IS NOT NULL AND u.totp IS NOT NULL) THEN ARRAY[$1::text] END
	FROM (
		SELECT owner_id,
			array_agg(totp) FILTER (WHERE totp IS NOT NULL) AS apps,
			max(verified_dmy) FILTER (WHERE own_address) AS verified,
			array_agg(identities[1]) FILTER (WHERE identities IS NOT NULL) AS added_identities,
			array_agg(losses[1]) FILTER (WHERE losses IS NOT NULL) AS added_losses,
			array_agg($2 || email) FILTER (WHERE email <> '' AND NOT own_address) AS further_addresses
		FROM (SELECT * FROM owned_supplements ORDER BY owner_id, number) ordered GROUP BY owner_id
	) s WHERE s.owner_id = u.id`

// applySupplements gives each account what other records hold for it.
func (i *importer) applySupplements(ctx context.Context) error {
	if i.staged.supplements == 0 {
		return nil
	}
	_, err := i.tx.Exec(ctx, findOwners)
	if err == nil && i.file.GuessedKeys() {
		err = i.confirmKeys(ctx)
	}
	if err == nil {
		var place, id string
		err = i.each(ctx, giveHashesAndFindOrphans,
			[]any{&place, &id}, func() {
				i.summary.Orphans++
				i.report("%s: not used: it belongs to the user %q, who is not imported", place, id)
			})
	}
	if err == nil {
		err = i.sealForOwners(ctx)
	}
	if err == nil {
		_, err = i.tx.Exec(ctx, mergeSupplements, stagedLoss(source.FurtherApp), stagedLoss(source.Loss{Kind: source.LostAddress}))
	}
	if err != nil {
		return fmt.Errorf("match the records with their accounts: %w", err)
	}
	return nil
}

// confirmKeys refuses the file unless each key is one account's username and no other's address. A wrong guess would take
// a second factor from its owner, or give an identity to somebody else.
func (i *importer) confirmKeys(ctx context.Context) error {
	var place, key string
	err := i.tx.QueryRow(ctx, `
		SELECT s.place, coalesce(s.old_id, '') FROM owned_supplements s
		LEFT JOIN staged_users u ON lower('[' || u.email || ']') = lower(s.old_id COLLATE "default")
		WHERE s.owner_id IS NULL OR u.id <> s.owner_id ORDER BY s.number LIMIT 1`).Scan(&place, &key)
	switch {
	case errors.Is(err, pgx.ErrNoRows):
		return nil
	case err != nil:
		return err
	}
	return fmt.Errorf("%s: it is not clear which user %q is; run dumpdata without --natural-foreign", place, key)
}

// sealForOwners is needed because a TOTP secret is sealed for an account's id, which a supplement did not know.
func (i *importer) sealForOwners(ctx context.Context) error {
	if !i.vault.unlocked {
		return nil
	}
	_, err := i.tx.Exec(ctx, `
		CREATE TEMPORARY TABLE resealed (id uuid, owner_id uuid, totp bytea) ON COMMIT DROP;
		DECLARE apps NO SCROLL CURSOR FOR SELECT id, owner_id, totp FROM owned_supplements WHERE totp IS NOT NULL AND owner_id IS NOT NULL`)
	for more := true; more && err == nil; {
		var id, owner uuid.UUID
		var sealed []byte
		var batch [][]any
		err = i.each(ctx, "FETCH 5000 FROM apps", []any{&id, &owner, &sealed}, func() {
			// This run has sealed it.
			secret, _, _ := i.vault.totp.Open(sealed, id.String())
			batch = append(batch, []any{id, owner, i.vault.totp.Seal(secret, owner.String())})
		}, pgx.QueryExecModeSimpleProtocol)
		if more = len(batch) > 0; more && err == nil {
			_, err = i.tx.CopyFrom(ctx, pgx.Identifier{"resealed"}, []string{"id", "owner_id", "totp"}, pgx.CopyFromRows(batch))
		}
	}
	if err == nil {
		_, err = i.tx.Exec(ctx, `
			CLOSE apps;
			UPDATE owned_supplements s SET totp = r.totp FROM resealed r WHERE (r.id, r.owner_id) = (s.id, s.owner_id)`)
	}
	return err
}
