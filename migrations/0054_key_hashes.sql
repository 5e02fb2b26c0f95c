-- +goose Up

-- A key is only ever looked up by its whole hash. A hash index is under half the size of a B-tree and reads one page for that.
-- It cannot be UNIQUE, but the exclusion says the same. Its lock is brief, since no earlier release has keys.
ALTER TABLE api_keys ADD CONSTRAINT api_keys_hash EXCLUDE USING hash (hash WITH =), DROP CONSTRAINT api_keys_hash_key;

INSERT INTO schema_compatibility (version, oldest_served) VALUES (54, 20);
