-- +goose Up

-- Passkeys from before user_verified was recorded. Phones, laptops and password managers always verify their user. A
-- security key may have no PIN, so it is a second factor only until it has asked for one after a password.
-- This locks only those rows, so it stands apart from the next migration, which locks the table.
UPDATE passkeys SET user_verified = synced OR transports = '' OR transports ~ 'internal|hybrid' WHERE user_verified IS NULL;

INSERT INTO schema_compatibility (version, oldest_served) VALUES (34, 20);
