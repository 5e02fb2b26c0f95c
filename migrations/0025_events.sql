-- +goose Up

-- An event that is yet to be turned into a delivery for each webhook.
CREATE TABLE events (
    position   bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    id         uuid NOT NULL DEFAULT gen_random_uuid(),
    type       text NOT NULL,
    -- Ids by their names, such as user_id.
    data       jsonb NOT NULL,
    -- Unlike now(), this is in the order in which changes got the account's lock.
    created_at timestamptz NOT NULL DEFAULT clock_timestamp()
);

-- Secrets from before an endpoint's previous one whose overlap has not ended, sealed like that one.
CREATE TABLE webhook_earlier_secrets (
    endpoint_id   uuid NOT NULL REFERENCES webhook_endpoints ON DELETE CASCADE,
    sealed_secret bytea NOT NULL,
    expires_at    timestamptz NOT NULL
);
CREATE INDEX webhook_earlier_secrets_endpoint ON webhook_earlier_secrets (endpoint_id);

-- The first lock stops no request, and outwaits autovacuum. Requests write these tables in any order, and giving up
-- on the next locks well before PostgreSQL looks for a deadlock fails none.
LOCK webhook_deliveries, logout_notices IN SHARE UPDATE EXCLUSIVE MODE;
SET LOCAL lock_timeout = '300ms';

-- The event's data.
ALTER TABLE webhook_deliveries ADD COLUMN payload jsonb;

-- The client's URI and signing algorithm, for the case that it is deleted before it is told.
ALTER TABLE logout_notices ADD COLUMN uri text NOT NULL DEFAULT '', ADD COLUMN algorithm text NOT NULL DEFAULT '';

INSERT INTO schema_compatibility (version, oldest_served) VALUES (25, 20);
