-- An entry of the activity log says what was true when it was written, as far as erasure allows.

CREATE OR REPLACE FUNCTION name_apps() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    NEW.admin_client_name = (SELECT name FROM clients WHERE id = NEW.admin_client_id);
    NEW.app_name = (SELECT name FROM clients WHERE id = NEW.detail AND NOT deleted AND NEW.kind ~ '^(app|consent|token)_');
    RETURN NEW;
END
$$;

CREATE TRIGGER entry_names_app BEFORE INSERT ON activity FOR EACH ROW
    WHEN (NEW.admin_client_id IS NOT NULL OR NEW.kind ~ '^(app|consent|token)_') EXECUTE FUNCTION name_apps();

-- An entry gets an address only when its account leaves that address, so a login pays nothing for it.
CREATE OR REPLACE FUNCTION keep_former_address() RETURNS trigger LANGUAGE plpgsql SECURITY DEFINER SET search_path FROM CURRENT AS $$
BEGIN
    UPDATE activity SET user_email = OLD.email WHERE user_id = OLD.id AND user_email IS NULL;
    UPDATE activity SET admin_email = OLD.email WHERE admin_id = OLD.id AND admin_email IS NULL;
    RETURN NULL;
END
$$;

CREATE TRIGGER address_left AFTER UPDATE OF email ON users FOR EACH ROW
    WHEN (OLD.email <> NEW.email) EXECUTE FUNCTION keep_former_address();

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
