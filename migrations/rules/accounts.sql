-- What follows from a change to an account's own row, whoever makes it.

-- The random part keeps a stranger from getting a name that an app already knows. It has 60 bits.
CREATE OR REPLACE FUNCTION new_username() RETURNS text LANGUAGE sql VOLATILE
    RETURN 'user_' || right(replace(gen_random_uuid()::text, '-', ''), 15);

CREATE OR REPLACE FUNCTION stamp_profile() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    NEW.updated_at = now();
    RETURN NEW;
END
$$;

CREATE TRIGGER profile_changed BEFORE UPDATE ON users FOR EACH ROW
    WHEN ((OLD.name, OLD.email, OLD.avatar, OLD.username, OLD.given_name, OLD.family_name, OLD.attributes, OLD.external_id)
        IS DISTINCT FROM
        (NEW.name, NEW.email, NEW.avatar, NEW.username, NEW.given_name, NEW.family_name, NEW.attributes, NEW.external_id))
    EXECUTE FUNCTION stamp_profile();
CREATE TRIGGER locale_changed BEFORE UPDATE OF locale ON users FOR EACH ROW
    WHEN (OLD.locale <> NEW.locale) EXECUTE FUNCTION stamp_profile();

-- A file that no account refers to any more is deleted by resourceapi.
CREATE OR REPLACE FUNCTION queue_avatar_removal() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    INSERT INTO avatar_removals (name) VALUES (OLD.avatar) ON CONFLICT DO NOTHING;
    RETURN NULL;
END
$$;

CREATE TRIGGER avatar_replaced AFTER UPDATE OF avatar ON users FOR EACH ROW
    WHEN (OLD.avatar IS NOT NULL AND OLD.avatar IS DISTINCT FROM NEW.avatar) EXECUTE FUNCTION queue_avatar_removal();
CREATE TRIGGER avatar_orphaned AFTER DELETE ON users FOR EACH ROW
    WHEN (OLD.avatar IS NOT NULL) EXECUTE FUNCTION queue_avatar_removal();

-- Two spellings of one address can be two mailboxes, so what was mailed to the former proves nothing about the new
-- one. The right to undo a change stays.
CREATE OR REPLACE FUNCTION void_mailed_proofs() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    DELETE FROM links WHERE user_id = OLD.id AND purpose NOT IN ('email-change-undo', 'way-in-undo');
    NEW.access_epoch = OLD.access_epoch + 1;
    RETURN NEW;
END
$$;

CREATE TRIGGER address_changed BEFORE UPDATE OF email ON users FOR EACH ROW
    WHEN (OLD.email <> NEW.email) EXECUTE FUNCTION void_mailed_proofs();

-- Whoever gave an account an identity before anyone had proved its address may be a stranger.
CREATE OR REPLACE FUNCTION drop_identities() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    DELETE FROM identities WHERE user_id = NEW.id;
    RETURN NULL;
END
$$;

CREATE TRIGGER user_first_verified AFTER UPDATE OF first_verified_at ON users FOR EACH ROW
    WHEN (OLD.first_verified_at IS NULL AND NEW.first_verified_at IS NOT NULL) EXECUTE FUNCTION drop_identities();
