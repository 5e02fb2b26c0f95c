-- +goose NO TRANSACTION
-- +goose Up

-- An identity belongs to one connection, named by its id, so that another which states the same issuer cannot claim it.
-- The id is empty for a row from an import or the previous release, until its next login. Every step can be repeated.
-- +goose StatementBegin
DO $$
BEGIN
    SET LOCAL lock_timeout = '1500ms';
    ALTER TABLE identities ADD COLUMN IF NOT EXISTS connection text COLLATE "C" NOT NULL DEFAULT '';
END
$$;
-- +goose StatementEnd

DROP INDEX CONCURRENTLY IF EXISTS identities_next_key;
CREATE UNIQUE INDEX CONCURRENTLY identities_next_key ON identities (issuer, subject, connection);

-- +goose StatementBegin
DO $$
BEGIN
    SET LOCAL lock_timeout = '1500ms';
    ALTER TABLE identities DROP CONSTRAINT identities_pkey, ADD CONSTRAINT identities_pkey PRIMARY KEY USING INDEX identities_next_key;
END
$$;
-- +goose StatementEnd

INSERT INTO schema_compatibility (version, oldest_served) VALUES (29, 20) ON CONFLICT DO NOTHING;
