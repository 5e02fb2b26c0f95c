-- +goose NO TRANSACTION
-- +goose Up

-- Each table is locked by itself, so no request deadlocks with this. Every step can be repeated.
-- +goose StatementBegin
DO $$
BEGIN
    SET LOCAL lock_timeout = '1500ms';
    ALTER TABLE clients
        -- Set while the operator has switched the client off.
        ADD COLUMN IF NOT EXISTS disabled_at timestamptz,
        -- Whether its owner is disabled.
        ADD COLUMN IF NOT EXISTS suspended   boolean NOT NULL DEFAULT false,
        -- A large client that was deleted keeps its row until what refers to it has gone.
        ADD COLUMN IF NOT EXISTS deleted     boolean NOT NULL DEFAULT false;
    COMMIT;

    SET LOCAL lock_timeout = '1500ms';
    ALTER TABLE grants
        -- The OAuth grant type that began it. NULL where that is not known.
        ADD COLUMN IF NOT EXISTS grant_type      text,
        -- The session that a grant with offline access has left, and returns to if its client loses that scope.
        ADD COLUMN IF NOT EXISTS left_session_id uuid;
    COMMIT;

    SET LOCAL lock_timeout = '1500ms';
    -- What the sessions of one browser share, and app_logins.succeeded_by repeats. NULL means succeeded_by, or else id.
    -- With it, succeeded_by need only name the next session, so a login rewrites no more than the last one.
    ALTER TABLE sessions ADD COLUMN IF NOT EXISTS browser_id uuid;
END
$$;
-- +goose StatementEnd

DROP INDEX CONCURRENTLY IF EXISTS app_logins_session;
CREATE INDEX CONCURRENTLY app_logins_session ON app_logins (session_id);
DROP INDEX CONCURRENTLY IF EXISTS app_logins_browser;
CREATE INDEX CONCURRENTLY app_logins_browser ON app_logins (succeeded_by) WHERE succeeded_by IS NOT NULL;
DROP INDEX CONCURRENTLY IF EXISTS device_codes_client;
CREATE INDEX CONCURRENTLY device_codes_client ON device_codes (client_id);
DROP INDEX CONCURRENTLY IF EXISTS pending_grants_client;
CREATE INDEX CONCURRENTLY pending_grants_client ON pending_grants (client_id);

INSERT INTO schema_compatibility (version, oldest_served) VALUES (22, 20) ON CONFLICT DO NOTHING;
