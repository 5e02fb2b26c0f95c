-- Who may hold what, and the end of whatever fails that.

CREATE OR REPLACE FUNCTION end_access() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    DELETE FROM sessions WHERE user_id = NEW.id;
    DELETE FROM grants WHERE user_id = NEW.id;
    RETURN NULL;
END
$$;

CREATE TRIGGER user_deactivated AFTER UPDATE OF email_verified_at, disabled_at ON users FOR EACH ROW
    WHEN (NEW.email_verified_at IS NULL OR NEW.disabled_at IS NOT NULL) EXECUTE FUNCTION end_access();

CREATE OR REPLACE FUNCTION in_any_group(member uuid, names text) RETURNS boolean LANGUAGE sql STABLE
    RETURN EXISTS (SELECT FROM group_members WHERE user_id = member AND group_name = ANY(string_to_array(names, ' ')));

CREATE OR REPLACE FUNCTION check_app_access() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
    app record;
BEGIN
    SELECT allowed_groups, require_mfa INTO app FROM clients WHERE id = NEW.client_id;
    IF app.allowed_groups <> '' THEN
        PERFORM FROM group_members WHERE user_id = NEW.user_id AND group_name = ANY(string_to_array(app.allowed_groups, ' '))
            FOR KEY SHARE;
        IF NOT FOUND THEN
            RAISE 'the user is in none of the app''s groups' USING ERRCODE = 'LK001';
        END IF;
    END IF;
    IF app.require_mfa AND NOT 'mfa' = ANY(string_to_array(NEW.methods, ' ')) THEN
        RAISE 'the app needs a second factor' USING ERRCODE = 'LK002';
    END IF;
    RETURN NULL;
END
$$;

CREATE TRIGGER grant_added AFTER INSERT ON grants FOR EACH ROW WHEN (NEW.client_id <> 'latchkey')
    EXECUTE FUNCTION check_app_access();

CREATE OR REPLACE FUNCTION end_app_access(user_ids uuid[], client text) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
    DELETE FROM grants g USING unnest(user_ids) lost (id) WHERE g.user_id = lost.id AND g.client_id = client;
    DELETE FROM app_logins l USING unnest(user_ids) lost (id) WHERE l.user_id = lost.id AND l.client_id = client;
END
$$;

CREATE OR REPLACE FUNCTION apply_lost_memberships() RETURNS trigger LANGUAGE plpgsql SECURITY DEFINER SET search_path FROM CURRENT AS $$
DECLARE
    app record;
BEGIN
    -- A user who is being deleted loses their grants anyway.
    IF NOT EXISTS (SELECT FROM lost JOIN users ON users.id = lost.user_id) THEN
        RETURN NULL;
    END IF;
    PERFORM pg_advisory_xact_lock(hashtext('latchkey app access'));
    FOR app IN
        SELECT id, allowed_groups FROM clients
        WHERE allowed_groups <> '' AND string_to_array(allowed_groups, ' ') && (SELECT array_agg(DISTINCT group_name::text COLLATE "default") FROM lost)
    LOOP
        PERFORM end_app_access(ARRAY(
            SELECT DISTINCT user_id FROM lost
            WHERE group_name = ANY(string_to_array(app.allowed_groups, ' ')) AND NOT EXISTS (
                SELECT FROM group_members m WHERE m.user_id = lost.user_id AND m.group_name = ANY(string_to_array(app.allowed_groups, ' ')))
        ), app.id);
    END LOOP;
    RETURN NULL;
END
$$;

CREATE TRIGGER memberships_lost AFTER DELETE ON group_members REFERENCING OLD TABLE AS lost
    EXECUTE FUNCTION apply_lost_memberships();

CREATE OR REPLACE FUNCTION apply_access_rule() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    PERFORM FROM clients WHERE id = NEW.id FOR UPDATE;
    PERFORM pg_advisory_xact_lock(hashtext('latchkey app access'));
    IF NEW.allowed_groups <> '' THEN
        PERFORM end_app_access(ARRAY(
            SELECT DISTINCT user_id FROM grants WHERE client_id = NEW.id AND NOT in_any_group(user_id, NEW.allowed_groups)
        ), NEW.id);
    END IF;
    IF NEW.require_mfa THEN
        DELETE FROM grants WHERE client_id = NEW.id AND NOT 'mfa' = ANY(string_to_array(methods, ' '));
    END IF;
    RETURN NULL;
END
$$;

CREATE TRIGGER access_rule_changed AFTER UPDATE OF allowed_groups, require_mfa ON clients FOR EACH ROW
    WHEN (OLD.allowed_groups <> NEW.allowed_groups OR OLD.require_mfa <> NEW.require_mfa) EXECUTE FUNCTION apply_access_rule();

CREATE OR REPLACE FUNCTION note_app_login(g grants) RETURNS void LANGUAGE sql AS $$
    INSERT INTO app_logins AS l (user_id, client_id, session_id, succeeded_by, multi_factor, expires_at)
    SELECT g.user_id, g.client_id, coalesce(g.session_id, '00000000-0000-0000-0000-000000000000'), s.succeeded_by,
           'mfa' = ANY (string_to_array(g.methods, ' ')), greatest(now() + interval '180 days', g.expires_at, s.expires_at)
    FROM (SELECT) one LEFT JOIN sessions s ON s.id = g.session_id
    ON CONFLICT (user_id, client_id, session_id)
    DO UPDATE SET expires_at = greatest(l.expires_at, excluded.expires_at), multi_factor = l.multi_factor AND excluded.multi_factor
$$;

CREATE OR REPLACE FUNCTION note_app_logins() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    IF TG_TABLE_NAME = 'clients' THEN
        -- This waits for the grants that are being added, by their foreign key's lock.
        PERFORM FROM clients WHERE id = NEW.id FOR UPDATE;
        PERFORM note_app_login(g) FROM grants g WHERE client_id = NEW.id AND expires_at > now();
    ELSIF (SELECT backchannel_logout_uri <> '' FROM clients WHERE id = NEW.client_id) THEN
        PERFORM note_app_login(NEW);
    END IF;
    RETURN NULL;
END
$$;

CREATE TRIGGER app_signed_in AFTER INSERT ON grants FOR EACH ROW
    WHEN (NEW.client_id <> 'latchkey') EXECUTE FUNCTION note_app_logins();
CREATE TRIGGER app_wants_notices AFTER UPDATE OF backchannel_logout_uri ON clients FOR EACH ROW
    WHEN (OLD.backchannel_logout_uri = '' AND NEW.backchannel_logout_uri <> '') EXECUTE FUNCTION note_app_logins();

CREATE OR REPLACE FUNCTION pass_on_app_logins() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    UPDATE app_logins SET succeeded_by = NEW.succeeded_by WHERE user_id = NEW.user_id AND NEW.id IN (session_id, succeeded_by);
    RETURN NULL;
END
$$;

CREATE TRIGGER session_succeeded AFTER UPDATE OF succeeded_by ON sessions FOR EACH ROW EXECUTE FUNCTION pass_on_app_logins();

CREATE OR REPLACE FUNCTION end_app_logins() RETURNS trigger LANGUAGE plpgsql SECURITY DEFINER SET search_path FROM CURRENT AS $$
BEGIN
    IF TG_TABLE_NAME = 'sessions' THEN
        DELETE FROM app_logins WHERE user_id = OLD.user_id AND OLD.id IN (session_id, succeeded_by);
    ELSIF TG_TABLE_NAME = 'activity' THEN
        DELETE FROM app_logins WHERE user_id = NEW.user_id AND client_id = NEW.detail;
    ELSIF TG_TABLE_NAME = 'clients' THEN
        -- Whoever has no grant left may still have a login.
        DELETE FROM app_logins WHERE client_id = NEW.id
            AND ((NEW.allowed_groups <> '' AND NOT in_any_group(user_id, NEW.allowed_groups)) OR (NEW.require_mfa AND NOT multi_factor));
    ELSE
        -- The account's sessions and grants have been ended, but for those of whoever did it. That leaves the logins
        -- whose session had expired before, or that never had one.
        DELETE FROM app_logins l WHERE user_id = NEW.id
            AND NOT EXISTS (SELECT FROM sessions WHERE id = l.session_id)
            AND NOT EXISTS (SELECT FROM grants WHERE user_id = l.user_id AND client_id = l.client_id AND session_id IS NULL);
    END IF;
    RETURN NULL;
END
$$;

CREATE TRIGGER session_ended_early AFTER DELETE ON sessions FOR EACH ROW
    WHEN (OLD.expires_at > now()) EXECUTE FUNCTION end_app_logins();
CREATE TRIGGER app_revoked AFTER INSERT ON activity FOR EACH ROW WHEN (NEW.kind = 'consent_revoked') EXECUTE FUNCTION end_app_logins();
CREATE TRIGGER app_restricted AFTER UPDATE OF allowed_groups, require_mfa ON clients FOR EACH ROW
    WHEN (OLD.allowed_groups <> NEW.allowed_groups OR OLD.require_mfa <> NEW.require_mfa) EXECUTE FUNCTION end_app_logins();
CREATE CONSTRAINT TRIGGER access_ended AFTER UPDATE OF access_epoch, email_verified_at, disabled_at ON users
    INITIALLY DEFERRED FOR EACH ROW
    WHEN ((OLD.access_epoch <> NEW.access_epoch AND OLD.email = NEW.email) OR NEW.email_verified_at IS NULL OR NEW.disabled_at IS NOT NULL)
    EXECUTE FUNCTION end_app_logins();

CREATE OR REPLACE FUNCTION end_exchanged_tokens() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    DELETE FROM access_tokens WHERE actors IS NOT NULL AND OLD.id = ANY(string_to_array(actors, ' '));
    RETURN NULL;
END
$$;

CREATE TRIGGER exchanger_deleted AFTER DELETE ON clients FOR EACH ROW WHEN (OLD.exchange_to <> '')
    EXECUTE FUNCTION end_exchanged_tokens();
CREATE TRIGGER exchange_narrowed AFTER UPDATE OF exchange_to ON clients FOR EACH ROW
    WHEN (NOT string_to_array(NEW.exchange_to, ' ') @> string_to_array(OLD.exchange_to, ' '))
    EXECUTE FUNCTION end_exchanged_tokens();

CREATE OR REPLACE FUNCTION has_second_factor(account uuid) RETURNS boolean LANGUAGE sql STABLE
    RETURN EXISTS (SELECT FROM totp_secrets WHERE user_id = account) OR EXISTS (SELECT FROM passkeys WHERE user_id = account);

CREATE OR REPLACE FUNCTION factor_required(is_admin boolean) RETURNS boolean LANGUAGE plpgsql AS $$
BEGIN
    PERFORM pg_advisory_xact_lock_shared(hashtext('latchkey login rules'));
    RETURN (SELECT require_mfa = 'all' OR (require_mfa = 'admins' AND is_admin) FROM login_rules);
END
$$;

CREATE OR REPLACE FUNCTION end_single_factor_access(user_ids uuid[]) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
    bound uuid[] = ARRAY(SELECT id FROM users WHERE id = ANY (user_ids) AND factor_required(is_admin));
BEGIN
    DELETE FROM sessions WHERE user_id = ANY (bound) AND ('mfa' <> ALL (string_to_array(methods, ' ')) OR NOT has_second_factor(user_id));
    DELETE FROM grants WHERE user_id = ANY (bound) AND ('mfa' <> ALL (string_to_array(methods, ' ')) OR NOT has_second_factor(user_id));
    -- An app's own login can outlast both, and this tells the app.
    DELETE FROM app_logins WHERE user_id = ANY (bound) AND (NOT multi_factor OR NOT has_second_factor(user_id));
END
$$;

CREATE OR REPLACE FUNCTION apply_promotion() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    PERFORM end_single_factor_access(ARRAY[NEW.id]);
    RETURN NULL;
END
$$;

CREATE TRIGGER user_promoted AFTER UPDATE OF is_admin ON users FOR EACH ROW
    WHEN (NEW.is_admin AND NOT OLD.is_admin) EXECUTE FUNCTION apply_promotion();

CREATE OR REPLACE FUNCTION apply_lost_factor() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    PERFORM end_single_factor_access(ARRAY[OLD.user_id]);
    RETURN NULL;
END
$$;

CREATE CONSTRAINT TRIGGER app_removed AFTER DELETE ON totp_secrets INITIALLY DEFERRED FOR EACH ROW
    EXECUTE FUNCTION apply_lost_factor();
CREATE CONSTRAINT TRIGGER passkey_removed AFTER DELETE ON passkeys INITIALLY DEFERRED FOR EACH ROW
    EXECUTE FUNCTION apply_lost_factor();

CREATE OR REPLACE FUNCTION end_client_tokens() RETURNS trigger LANGUAGE plpgsql SECURITY DEFINER SET search_path FROM CURRENT AS $$
BEGIN
    DELETE FROM access_tokens WHERE client_id = OLD.id;
    RETURN NULL;
END
$$;

CREATE TRIGGER client_deleted AFTER DELETE ON clients FOR EACH ROW EXECUTE FUNCTION end_client_tokens();
