-- +goose Up

-- Whether self-registered apps may have a scope although it releases attributes.
ALTER TABLE scopes ADD COLUMN open boolean NOT NULL DEFAULT false;

-- The secrets before the previous one whose overlap still runs.
ALTER TABLE clients ADD COLUMN earlier_secrets jsonb;

-- Whether the grant's first refresh token was bound to a DPoP key already, and with it every later one.
ALTER TABLE refresh_tokens ADD COLUMN always_bound boolean NOT NULL DEFAULT false;

INSERT INTO schema_compatibility (version, oldest_served) VALUES (31, 20);
