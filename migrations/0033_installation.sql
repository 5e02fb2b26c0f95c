-- +goose Up

-- The settings that stored data depends on, as authserver last started with them. See pkg/installation.
CREATE TABLE installation (
    one            boolean PRIMARY KEY DEFAULT true CHECK (one),
    -- Space-separated fingerprints, from which no secret follows.
    factor_secrets text NOT NULL DEFAULT '',
    passkey_host   text NOT NULL DEFAULT ''
);
INSERT INTO installation DEFAULT VALUES;

INSERT INTO schema_compatibility (version, oldest_served) VALUES (33, 20);
