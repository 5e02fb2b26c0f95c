-- +goose NO TRANSACTION
-- +goose Up

-- Each table is locked by itself, so no request deadlocks with this. Every step can be repeated.
-- +goose StatementBegin
DO $$
BEGIN
    SET LOCAL lock_timeout = '1500ms';
    -- Whether self-registered apps may have a scope although it releases attributes.
    ALTER TABLE scopes ADD COLUMN IF NOT EXISTS open boolean NOT NULL DEFAULT false;
    COMMIT;

    SET LOCAL lock_timeout = '1500ms';
    -- The secrets before the previous one whose overlap still runs.
    ALTER TABLE clients ADD COLUMN IF NOT EXISTS earlier_secrets jsonb;
    COMMIT;

    SET LOCAL lock_timeout = '1500ms';
    -- Whether the grant's first refresh token was bound to a DPoP key already, and with it every later one.
    ALTER TABLE refresh_tokens ADD COLUMN IF NOT EXISTS always_bound boolean NOT NULL DEFAULT false;
END
$$;
-- +goose StatementEnd

INSERT INTO schema_compatibility (version, oldest_served) VALUES (31, 20) ON CONFLICT DO NOTHING;
