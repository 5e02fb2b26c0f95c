-- +goose NO TRANSACTION
-- +goose Up

-- Each table is locked by itself, so no request deadlocks with this. Every step can be repeated.
-- +goose StatementBegin
DO $$
BEGIN
    SET LOCAL lock_timeout = '1500ms';
    -- A membership lasts while it has a source. direct says that an admin or an import gave it, and identity_ids are the
    -- identities whose provider does. NULL is a row of the previous release, which the user's next login at a provider settles.
    ALTER TABLE group_members ADD COLUMN IF NOT EXISTS direct boolean, ADD COLUMN IF NOT EXISTS identity_ids uuid[] NOT NULL DEFAULT '{}';
    COMMIT;

    SET LOCAL lock_timeout = '1500ms';
    -- When a mail last proved that the identity's holder reads the account's mailbox.
    ALTER TABLE identities ADD COLUMN IF NOT EXISTS mailbox_proved_at timestamptz;
    COMMIT;

    SET LOCAL lock_timeout = '1500ms';
    -- A company's provider made the account, and is its only way in. False once an admin has released it, and NULL otherwise.
    ALTER TABLE users ADD COLUMN IF NOT EXISTS managed boolean;
END
$$;
-- +goose StatementEnd

INSERT INTO schema_compatibility (version, oldest_served) VALUES (28, 20) ON CONFLICT DO NOTHING;
