-- +goose Up

-- Checking an access token reads its row alone. It is live for as long as it exists and has not expired, because it
-- is deleted with its grant and never expires after it. These are copies of what cannot change in a grant with tokens.
ALTER TABLE access_tokens
    ADD COLUMN grant_user_id    uuid,
    ADD COLUMN grant_session_id uuid,
    ADD COLUMN grant_client_id  text COLLATE "C";

-- A trigger, so that no way of disabling or unverifying an account can leave it a token.
-- +goose StatementBegin
CREATE FUNCTION end_access() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    DELETE FROM sessions WHERE user_id = NEW.id;
    DELETE FROM grants WHERE user_id = NEW.id;
    RETURN NULL;
END
$$;
-- +goose StatementEnd

CREATE TRIGGER user_deactivated AFTER UPDATE OF email_verified_at, disabled_at ON users FOR EACH ROW
    WHEN (NEW.email_verified_at IS NULL OR NEW.disabled_at IS NOT NULL) EXECUTE FUNCTION end_access();

DELETE FROM grants g USING users u WHERE u.id = g.user_id AND (u.email_verified_at IS NULL OR u.disabled_at IS NOT NULL);
UPDATE access_tokens t
SET grant_user_id = g.user_id, grant_session_id = g.session_id, grant_client_id = g.client_id,
    expires_at = least(t.expires_at, g.expires_at)
FROM grants g WHERE g.id = t.grant_id;
ALTER TABLE access_tokens ADD CHECK (num_nulls(grant_id, grant_user_id, grant_client_id) IN (0, 3));
