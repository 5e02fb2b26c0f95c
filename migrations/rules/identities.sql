-- The previous release links an identity without a connection, and counts on a conflict if any account has it.
CREATE OR REPLACE FUNCTION skip_taken_identity() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    RETURN CASE WHEN NOT EXISTS (SELECT FROM identities WHERE issuer = NEW.issuer AND subject = NEW.subject) THEN NEW END;
END
$$;

CREATE TRIGGER identity_without_connection BEFORE INSERT ON identities FOR EACH ROW
    WHEN (NEW.connection = '' AND NEW.last_used_at IS NOT NULL) EXECUTE FUNCTION skip_taken_identity();
