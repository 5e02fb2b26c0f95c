-- +goose Up

-- A client whose rule has changed, while rows that fail it may be left. See rules/standing_clients.sql.
CREATE TABLE client_reviews (
    id         bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    client_id  text COLLATE "C" NOT NULL,
    resource   text COLLATE "C",
    created_at timestamptz NOT NULL DEFAULT clock_timestamp(),
    due_at     timestamptz NOT NULL DEFAULT now()
);

UPDATE clients SET suspended = true FROM users WHERE users.id = owner_id AND users.disabled_at IS NOT NULL;

-- These may hold what the rule forbids from now on.
INSERT INTO client_reviews (client_id, resource)
SELECT id, resource FROM clients c
WHERE suspended OR (resource IS NOT NULL AND (allowed_groups <> '' OR require_mfa))
   OR (NOT string_to_array(scopes || ' ' || grant_types, ' ') @> '{offline_access,refresh_token}'
       AND EXISTS (SELECT FROM grants WHERE client_id = c.id AND session_id IS NULL));

-- A refresh token that was used before schema 16 has a row of its own. With a current hash that no token has, it counts
-- as replaced like any other.
UPDATE refresh_tokens SET current_hash = decode(repeat('00', 32), 'hex') WHERE used_at IS NOT NULL;

INSERT INTO schema_compatibility (version, oldest_served) VALUES (23, 20);
