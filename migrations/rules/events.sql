-- What others are told: webhook events and logout notices.

-- A transaction sends no events after SET LOCAL latchkey.webhooks = 'off'.
CREATE OR REPLACE FUNCTION webhooks_wanted() RETURNS boolean LANGUAGE plpgsql STABLE AS $$
BEGIN
    RETURN EXISTS (SELECT FROM webhook_endpoints WHERE enabled) AND current_setting('latchkey.webhooks', true) IS DISTINCT FROM 'off';
END
$$;

CREATE OR REPLACE FUNCTION webhook_subscribers(type text) RETURNS SETOF uuid LANGUAGE sql STABLE AS $$
    SELECT id FROM webhook_endpoints WHERE enabled AND (events = '' OR type = ANY (string_to_array(events, ' ')))
$$;

CREATE OR REPLACE FUNCTION announce_rows() RETURNS trigger LANGUAGE plpgsql SECURITY DEFINER SET search_path FROM CURRENT AS $$
DECLARE
    event text = TG_ARGV[0];
BEGIN
    IF NOT webhooks_wanted() THEN
        RETURN NULL;
    ELSIF TG_TABLE_NAME = 'group_members' THEN
        INSERT INTO webhook_deliveries (endpoint_id, type, user_id, group_name)
        SELECT endpoint, event, user_id, group_name FROM webhook_subscribers(event) endpoint, affected;
    ELSIF TG_TABLE_NAME = 'consents' THEN
        INSERT INTO webhook_deliveries (endpoint_id, type, user_id, client_id)
        SELECT endpoint, event, user_id, client_id FROM webhook_subscribers(event) endpoint, affected;
    ELSE
        INSERT INTO webhook_deliveries (endpoint_id, type, user_id)
        SELECT endpoint, event, id FROM webhook_subscribers(event) endpoint, affected;
    END IF;
    -- An app that waits for user.verified must also hear of an account that starts out so.
    IF event = 'user.created' THEN
        INSERT INTO webhook_deliveries (endpoint_id, type, user_id)
        SELECT endpoint, state, id
        FROM affected, LATERAL (VALUES ('user.verified', first_verified_at), ('user.disabled', disabled_at)) states (state, since),
             webhook_subscribers(state) endpoint
        WHERE since IS NOT NULL;
    END IF;
    RETURN NULL;
END
$$;

CREATE TRIGGER announce_created AFTER INSERT ON users REFERENCING NEW TABLE AS affected
    EXECUTE FUNCTION announce_rows('user.created');
CREATE TRIGGER announce_deleted AFTER DELETE ON users REFERENCING OLD TABLE AS affected
    EXECUTE FUNCTION announce_rows('user.deleted');
CREATE TRIGGER announce_added AFTER INSERT ON group_members REFERENCING NEW TABLE AS affected
    EXECUTE FUNCTION announce_rows('group.member_added');
CREATE TRIGGER announce_removed AFTER DELETE ON group_members REFERENCING OLD TABLE AS affected
    EXECUTE FUNCTION announce_rows('group.member_removed');
CREATE TRIGGER announce_revoked AFTER DELETE ON consents REFERENCING OLD TABLE AS affected
    EXECUTE FUNCTION announce_rows('consent.revoked');

CREATE OR REPLACE FUNCTION announce_user_change() RETURNS trigger LANGUAGE plpgsql SECURITY DEFINER SET search_path FROM CURRENT AS $$
BEGIN
    IF webhooks_wanted() THEN
        INSERT INTO webhook_deliveries (endpoint_id, type, user_id)
        SELECT endpoint, event, NEW.id FROM (VALUES
            ('user.verified', OLD.first_verified_at IS NULL AND NEW.first_verified_at IS NOT NULL),
            ('user.disabled', OLD.disabled_at IS NULL AND NEW.disabled_at IS NOT NULL),
            ('user.enabled', OLD.disabled_at IS NOT NULL AND NEW.disabled_at IS NULL),
            ('user.updated', OLD.updated_at <> NEW.updated_at OR OLD.is_admin <> NEW.is_admin
                OR (OLD.first_verified_at IS NOT NULL AND (OLD.email_verified_at IS NULL) <> (NEW.email_verified_at IS NULL)))
        ) events (event, happened), webhook_subscribers(event) endpoint WHERE happened;
    END IF;
    RETURN NULL;
END
$$;

CREATE TRIGGER announce_changed AFTER UPDATE ON users FOR EACH ROW
    WHEN ((OLD.updated_at, OLD.is_admin, OLD.email_verified_at, OLD.disabled_at)
        IS DISTINCT FROM (NEW.updated_at, NEW.is_admin, NEW.email_verified_at, NEW.disabled_at))
    EXECUTE FUNCTION announce_user_change();

CREATE OR REPLACE FUNCTION announce_activity() RETURNS trigger LANGUAGE plpgsql SECURITY DEFINER SET search_path FROM CURRENT AS $$
BEGIN
    IF NOT webhooks_wanted() THEN
        RETURN NULL;
    ELSIF NEW.kind = 'consent_revoked' THEN
        INSERT INTO webhook_deliveries (endpoint_id, type, user_id, client_id)
        SELECT endpoint, 'consent.revoked', NEW.user_id, NEW.detail FROM webhook_subscribers('consent.revoked') endpoint
        WHERE NOT EXISTS (SELECT FROM webhook_deliveries WHERE endpoint_id = endpoint AND created_at >= now()
                          AND (type, user_id, client_id) = ('consent.revoked', NEW.user_id, NEW.detail));
    ELSE
        INSERT INTO webhook_deliveries (endpoint_id, type, user_id)
        SELECT endpoint, event, NEW.user_id
        FROM (VALUES ('login', 'user.logged_in'), ('transfer_accepted', 'user.transferred')) events (kind, event),
             webhook_subscribers(event) endpoint
        WHERE kind = NEW.kind;
    END IF;
    RETURN NULL;
END
$$;

CREATE TRIGGER announce_recorded AFTER INSERT ON activity FOR EACH ROW
    WHEN (NEW.kind IN ('login', 'transfer_accepted', 'consent_revoked') AND NEW.user_id IS NOT NULL)
    EXECUTE FUNCTION announce_activity();

CREATE OR REPLACE FUNCTION queue_logout_notice() RETURNS trigger LANGUAGE plpgsql SECURITY DEFINER SET search_path FROM CURRENT AS $$
BEGIN
    INSERT INTO logout_notices (client_id, self_registered, user_id, session_id)
    SELECT id, origin NOT IN ('command', 'file'), OLD.user_id, nullif(OLD.session_id, '00000000-0000-0000-0000-000000000000')
    FROM clients WHERE id = OLD.client_id AND backchannel_logout_uri <> '';
    RETURN NULL;
END
$$;

CREATE TRIGGER app_login_ended AFTER DELETE ON app_logins FOR EACH ROW
    WHEN (OLD.expires_at > now()) EXECUTE FUNCTION queue_logout_notice();
