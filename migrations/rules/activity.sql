-- An entry of the activity log says what was true when it was written, as far as erasure allows.

CREATE OR REPLACE FUNCTION name_parties() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    NEW.user_email = (SELECT email FROM users WHERE id = NEW.user_id);
    IF NEW.by_admin THEN
        NEW.admin_email = (SELECT email FROM users WHERE id = NEW.admin_id);
        NEW.admin_client_name = (SELECT name FROM clients WHERE id = NEW.admin_client_id);
    END IF;
    IF NEW.kind ~ '^(app|consent|token)_' THEN
        NEW.app_name = (SELECT name FROM clients WHERE id = NEW.detail);
    END IF;
    RETURN NEW;
END
$$;

CREATE TRIGGER entry_written BEFORE INSERT ON activity FOR EACH ROW EXECUTE FUNCTION name_parties();

-- An account's own entries go with it. What it did to others as an admin stays, under its id alone.
CREATE OR REPLACE FUNCTION forget_admin() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    NEW.former_admin_id = OLD.admin_id;
    NEW.admin_email = NULL;
    RETURN NEW;
END
$$;

CREATE TRIGGER admin_left BEFORE UPDATE OF admin_id ON activity FOR EACH ROW
    WHEN (OLD.admin_id IS NOT NULL AND NEW.admin_id IS NULL) EXECUTE FUNCTION forget_admin();
