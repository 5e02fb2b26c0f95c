-- A link that undoes something remembers the account's ways in. See pkg/account/undo.go.

-- It runs as the owner, since resourceapi makes such links and may not read a factor's secret.
CREATE OR REPLACE FUNCTION take_undo_snapshot() RETURNS trigger LANGUAGE plpgsql SECURITY DEFINER SET search_path FROM CURRENT AS $$
BEGIN
    INSERT INTO undo_snapshots (
        link_id, user_id, password_hash, identity_ids, passkeys, recovery_codes, sealed_totp, totp_last_step, totp_created_at)
    SELECT NEW.id, u.id, CASE NEW.purpose WHEN 'way-in-undo' THEN u.password_hash ELSE '' END,
           ARRAY(SELECT id FROM identities WHERE user_id = u.id),
           (SELECT coalesce(jsonb_agg(p), '[]') FROM passkeys p WHERE user_id = u.id),
           ARRAY(SELECT hash FROM recovery_codes WHERE user_id = u.id),
           t.sealed_secret, t.last_step, t.created_at
    FROM users u LEFT JOIN totp_secrets t ON t.user_id = u.id WHERE u.id = NEW.user_id;
    RETURN NULL;
END
$$;

CREATE TRIGGER undo_link_added AFTER INSERT ON links FOR EACH ROW
    WHEN (NEW.purpose IN ('email-change-undo', 'way-in-undo')) EXECUTE FUNCTION take_undo_snapshot();
