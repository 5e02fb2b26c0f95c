package userfile

import (
	"context"
	"errors"
	"fmt"

	"latchkey/authserver/internal/userfile/source"
)

// repeats selects each row of from whose key an earlier one has, with that one's place as first. Few files have
// any repeats, so the keys' hashes are counted first, which is quickest, and then the keys, before anything is sorted.
func repeats(from, key, order string) string {
	return `
		SELECT * FROM (
			SELECT number, ` + key + ` AS key, first_value(place) OVER same AS first, row_number() OVER same AS position FROM ` + from + `
			WHERE (SELECT count(` + key + `) > count(DISTINCT hashtextextended(` + key + `, 0)) FROM ` + from + `)
				AND ` + key + ` = ANY (SELECT ` + key + ` FROM ` + from + ` WHERE ` + key + ` IS NOT NULL GROUP BY 1 HAVING count(*) > 1)
			WINDOW same AS (PARTITION BY ` + key + ` ORDER BY ` + order + `)
		) ranked WHERE position > 1`
}

// Of the records with one address, the one that stays is a barred one, or else the one most likely to be its owner's.
const bestFirst = `coalesce(disabled_dmy, disabled_mdy) IS NULL, coalesce(verified_dmy, verified_mdy) IS NULL, number`

func (i *importer) refuseDuplicates(ctx context.Context) error {
	err := i.refuseRepeats(ctx, "staged_users", "email_key", "email: the same address is on ")
	if i.staged.oldIDs > 0 && i.file.UniqueIDs() && err == nil {
		err = i.refuseRepeats(ctx, "staged_users", "old_id", "id: the same id is on ")
	}
	if i.Passwords != nil && err == nil {
		err = i.refuseRepeats(ctx, "staged_supplements", "old_id", "id: the same id is on ")
	}
	if err != nil {
		return fmt.Errorf("compare the records: %w", err)
	}
	return nil
}

func (i *importer) refuseRepeats(ctx context.Context, table, key, complaint string) error {
	var place, first string
	return i.each(ctx, `
		WITH refused AS (
			DELETE FROM `+table+` s USING (`+repeats(table, key, bestFirst)+`) r WHERE r.number = s.number
			RETURNING s.number, place, first
		) SELECT place, first FROM refused ORDER BY number`,
		[]any{&place, &first}, func() { i.refuse(place, errors.New(complaint+first)) })
}

const skipExisting = "the address has an account"

// Someone may have changed their address here since an earlier run. Short ids are counters, which any two systems
// share, so the same one means the same person only with the same moment of creation.
var existingAccounts = []struct{ reason, condition string }{
	{skipExisting, "u.email_key = s.email_key"},
	{"the id has an account with another address", "u.id = s.id AND s.keeps_id"},
	{
		"the external_id has an account with another address",
		"u.external_id = s.external_id AND (length(s.external_id) >= 20 OR u.created_at IN (s.created_dmy, s.created_mdy))",
	},
}

// dropExisting lists an address only if its account lacks something of the record. That keeps the report of a second
// run short.
func (i *importer) dropExisting(ctx context.Context) error {
	for _, existing := range existingAccounts {
		var place, difference string
		err := i.each(ctx, `
			WITH dropped AS (
				DELETE FROM staged_users s USING users u WHERE `+existing.condition+`
				RETURNING number, place, concat_ws(',',
					CASE WHEN u.password_hash <> s.password_hash THEN ' with another password' END,
					CASE WHEN s.keeps_id AND u.id <> s.id THEN ' with another id' END,
					CASE WHEN coalesce(disabled_dmy, disabled_mdy) IS NOT NULL AND disabled_at IS NULL THEN ' which is not disabled' END,
					CASE WHEN totp IS NOT NULL AND NOT EXISTS (SELECT FROM totp_secrets WHERE user_id = u.id)
						THEN ' without the authenticator app' END) AS difference
			) SELECT place, difference FROM dropped ORDER BY number`,
			[]any{&place, &difference}, func() {
				i.summary.Skipped.add(existing.reason)
				if difference != "" || existing.reason != skipExisting {
					i.report("%s: skipped: %s%s", place, existing.reason, difference)
				}
			})
		if err != nil {
			return err
		}
	}
	return nil
}

// yieldTakenValues lets a record go without a username, external id or identity that an account or an earlier record has.
func (i *importer) yieldTakenValues(ctx context.Context) error {
	for _, value := range []struct {
		staged            int
		column, key, kind string
		advice            string
	}{
		{i.staged.usernames, "username", "lower(%susername)", source.LostUsername, ""},
		{i.staged.oldIDs, "external_id", "%sexternal_id", source.LostExternalID, "; --id-prefix keeps the ids of two systems apart"},
	} {
		if value.staged == 0 {
			continue
		}
		yield := `UPDATE staged_users s SET ` + value.column + ` = NULL, losses = losses || format(E'%s\t"%s" belongs to %s', $1::text, s.` + value.column
		_, err := i.tx.Exec(ctx, yield+`, 'an account' || $2) FROM users u WHERE `+
			fmt.Sprintf(value.key, "u.")+" = "+fmt.Sprintf(value.key, "s."), value.kind, value.advice)
		if err == nil {
			_, err = i.tx.Exec(ctx, yield+`, first) FROM (`+repeats("staged_users", fmt.Sprintf(value.key, ""), "number")+`) r
				WHERE r.number = s.number`, value.kind)
		}
		if err != nil {
			return err
		}
	}
	if i.staged.identities == 0 {
		return nil
	}
	_, err := i.tx.Exec(ctx, `
		WITH held AS (SELECT number, place, unnest(identities) AS identity FROM staged_users), taken AS (
			SELECT number, identity FROM held JOIN identities ON (issuer, subject) = (`+issuerAndSubject+`)
			UNION SELECT number, key FROM (`+repeats("held", "identity", "number")+`) r
		)
		UPDATE staged_users s
		SET identities = nullif(ARRAY(SELECT unnest(identities) EXCEPT SELECT unnest(lost)), '{}'),
			losses = losses || ARRAY(SELECT format(E'%s\t%s belongs to another account', $1::text, unnest(lost)))
		FROM (SELECT number, array_agg(identity) AS lost FROM taken GROUP BY number) t WHERE t.number = s.number`, source.LostIdentity)
	return err
}

const issuerAndSubject = "split_part(identity, ' ', 1), substr(identity, strpos(identity, ' ') + 1)"
