-- +goose Up

-- The first lock stops no request, and outwaits autovacuum. Requests use these tables in any order, so once this holds
-- one, it gives up on the others well before PostgreSQL looks for a deadlock.
LOCK users, passkeys, pending_logins, totp_enrolments IN SHARE UPDATE EXCLUSIVE MODE;
LOCK links;
SET LOCAL lock_timeout = '150ms';
LOCK users IN SHARE ROW EXCLUSIVE MODE;
LOCK passkeys, pending_logins, totp_enrolments;

ALTER TABLE links
    DROP CONSTRAINT links_purpose_check,
    DROP CONSTRAINT links_check,
    ADD CONSTRAINT links_purpose_check CHECK (
        purpose IN ('email-verification', 'password-reset', 'transfer-account', 'email-change', 'email-change-undo', 'way-in-undo')),
    ADD CONSTRAINT links_check CHECK ((address IS NOT NULL) = (purpose IN ('email-change', 'email-change-undo', 'way-in-undo')));

ALTER TABLE passkeys ALTER COLUMN user_verified SET NOT NULL;

-- An account's ways in as they were when a link to undo something was made. The link puts them back.
CREATE TABLE undo_snapshots (
    link_id         uuid PRIMARY KEY REFERENCES links ON DELETE CASCADE,
    user_id         uuid NOT NULL REFERENCES users ON DELETE CASCADE,
    -- Drawn under the account's lock, so unlike a time it gives the order in which the changes happened.
    position        bigint GENERATED ALWAYS AS IDENTITY,
    -- Only for the purpose way-in-undo, which asks for this password once the account has another address.
    password_hash   text NOT NULL DEFAULT '',
    identity_ids    uuid[] NOT NULL,
    -- Rows of the passkeys table.
    passkeys        jsonb NOT NULL,
    recovery_codes  bytea[] NOT NULL,
    sealed_totp     bytea,
    totp_last_step  bigint,
    totp_created_at timestamptz
);
CREATE INDEX undo_snapshots_user ON undo_snapshots (user_id);

-- The links that are in mailboxes already get the ways in that are older than they are. If the account has replaced
-- every factor that it had then, its present ones stand in, so that the former mailbox alone is not enough. An account
-- had none if the first that happened to its factors since was a first enrolment, which also ends the other sessions.
INSERT INTO undo_snapshots (link_id, user_id, identity_ids, passkeys, recovery_codes, sealed_totp, totp_last_step, totp_created_at)
SELECT l.id, l.user_id,
       ARRAY(SELECT id FROM identities WHERE user_id = l.user_id AND created_at < l.created_at),
       (SELECT coalesce(jsonb_agg(p), '[]') FROM passkeys p WHERE user_id = l.user_id AND created_at < kept.until),
       ARRAY(SELECT hash FROM recovery_codes WHERE user_id = l.user_id AND NOT EXISTS (
           SELECT FROM activity WHERE user_id = l.user_id AND created_at >= kept.until
           AND (kind = 'recovery_codes_replaced' OR (kind = 'factor_added' AND (detail = 'totp' OR NOT earlier.remains))))),
       t.sealed_secret, t.last_step, t.created_at
FROM links l
CROSS JOIN LATERAL (
    SELECT EXISTS (SELECT FROM passkeys WHERE user_id = l.user_id AND created_at < l.created_at
                   UNION ALL SELECT FROM totp_secrets WHERE user_id = l.user_id AND created_at < l.created_at) AS remains) earlier
CROSS JOIN LATERAL (
    SELECT CASE WHEN earlier.remains OR (
        SELECT a.kind = 'factor_added' AND EXISTS (
            SELECT FROM activity WHERE user_id = l.user_id AND kind = 'sessions_ended' AND created_at = a.created_at)
        FROM activity a WHERE user_id = l.user_id AND kind IN ('factor_added', 'factor_removed') AND created_at >= l.created_at
        ORDER BY id LIMIT 1) THEN l.created_at ELSE 'infinity' END AS until) kept
LEFT JOIN totp_secrets t ON t.user_id = l.user_id AND t.created_at < kept.until
WHERE l.purpose = 'email-change-undo'
ORDER BY l.created_at;

-- A login that undoes something once it has passed a factor, and the password that the account then gets.
ALTER TABLE pending_logins
    ADD COLUMN undo_link_id  uuid REFERENCES links ON DELETE CASCADE,
    ADD COLUMN password_hash text NOT NULL DEFAULT '';
CREATE INDEX pending_logins_undo ON pending_logins (undo_link_id) WHERE undo_link_id IS NOT NULL;

-- Whether the enrolment was confirmed from the account's mailbox.
ALTER TABLE totp_enrolments ADD COLUMN by_mailbox boolean NOT NULL DEFAULT false;

INSERT INTO schema_compatibility (version, oldest_served) VALUES (35, 20);
