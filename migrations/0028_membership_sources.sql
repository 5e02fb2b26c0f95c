-- +goose Up

-- A membership lasts while it has a source. direct says that an admin or an import gave it, and identity_ids are the
-- identities whose provider does. NULL is a row of the previous release, which the user's next login at a provider settles.
ALTER TABLE group_members ADD COLUMN direct boolean, ADD COLUMN identity_ids uuid[] NOT NULL DEFAULT '{}';

-- When a mail last proved that the identity's holder reads the account's mailbox.
ALTER TABLE identities ADD COLUMN mailbox_proved_at timestamptz;

-- A company's provider made the account, and is its only way in. False once an admin has released it, and NULL otherwise.
ALTER TABLE users ADD COLUMN managed boolean;

INSERT INTO schema_compatibility (version, oldest_served) VALUES (28, 20);
