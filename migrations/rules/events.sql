-- What others are told: webhook events and logout notices. Triggers tell of changed rows, so that no way of making a
-- change can forget to. Code tells of the rest, through pkg/event.

CREATE OR REPLACE FUNCTION subscribes(events text, type text) RETURNS boolean LANGUAGE sql IMMUTABLE AS $$
    SELECT events = '' OR type = ANY (string_to_array(events, ' '))
$$;

-- A transaction sends no events after SET LOCAL latchkey.webhooks = 'off'. A webhook that is off gets its own later.
CREATE OR REPLACE FUNCTION event_wanted(type text) RETURNS boolean LANGUAGE plpgsql STABLE AS $$
BEGIN
    RETURN current_setting('latchkey.webhooks', true) IS DISTINCT FROM 'off'
        AND EXISTS (SELECT FROM webhook_endpoints WHERE subscribes(events, type));
END
$$;

-- An event is one row, however many webhooks want it. make_deliveries does the rest after the commit.
CREATE OR REPLACE FUNCTION emit(type text, data jsonb) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
    INSERT INTO events (type, data) SELECT emit.type, emit.data WHERE event_wanted(emit.type);
    -- The backpanel's chart.
    IF type = 'user.logged_in' THEN
        INSERT INTO tallies (name, day, amount) VALUES ('logins', (now() AT TIME ZONE 'UTC')::date, 1);
    END IF;
    -- For previous_release.sql.
    PERFORM set_config('latchkey.emitted', type, true);
END
$$;

-- This is emit for all the rows of a statement at once.
CREATE OR REPLACE FUNCTION announce_rows() RETURNS trigger LANGUAGE plpgsql SECURITY DEFINER SET search_path FROM CURRENT AS $$
DECLARE
    event text = TG_ARGV[0];
BEGIN
    IF NOT event_wanted(event) THEN
        NULL;
    ELSIF TG_TABLE_NAME = 'group_members' THEN
        INSERT INTO events (type, data) SELECT event, jsonb_build_object('user_id', user_id, 'group', group_name) FROM affected;
    ELSIF TG_TABLE_NAME = 'consents' THEN
        INSERT INTO events (type, data) SELECT event, jsonb_build_object('user_id', user_id, 'client_id', client_id) FROM affected;
    ELSE
        INSERT INTO events (type, data) SELECT event, jsonb_build_object('user_id', id) FROM affected;
    END IF;
    -- An app that waits for user.verified must also hear of an account that starts out so.
    IF event = 'user.created' THEN
        INSERT INTO events (type, data)
        SELECT 'user.verified', jsonb_build_object('user_id', id) FROM affected WHERE event_wanted('user.verified') AND first_verified_at IS NOT NULL
        UNION ALL
        SELECT 'user.disabled', jsonb_build_object('user_id', id) FROM affected WHERE event_wanted('user.disabled') AND disabled_at IS NOT NULL;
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
    PERFORM emit(event, jsonb_build_object('user_id', NEW.id)) FROM (VALUES
        ('user.verified', OLD.first_verified_at IS NULL AND NEW.first_verified_at IS NOT NULL),
        ('user.disabled', OLD.disabled_at IS NULL AND NEW.disabled_at IS NOT NULL),
        ('user.enabled', OLD.disabled_at IS NOT NULL AND NEW.disabled_at IS NULL),
        ('user.updated', OLD.updated_at <> NEW.updated_at OR OLD.is_admin <> NEW.is_admin
            OR (OLD.first_verified_at IS NOT NULL AND (OLD.email_verified_at IS NULL) <> (NEW.email_verified_at IS NULL)))
    ) changes (event, happened) WHERE happened;
    RETURN NULL;
END
$$;

CREATE TRIGGER announce_changed AFTER UPDATE ON users FOR EACH ROW
    WHEN ((OLD.updated_at, OLD.is_admin, OLD.email_verified_at, OLD.disabled_at)
        IS DISTINCT FROM (NEW.updated_at, NEW.is_admin, NEW.email_verified_at, NEW.disabled_at))
    EXECUTE FUNCTION announce_user_change();

CREATE OR REPLACE FUNCTION queue_logout_notice() RETURNS trigger LANGUAGE plpgsql SECURITY DEFINER SET search_path FROM CURRENT AS $$
BEGIN
    INSERT INTO logout_notices (client_id, self_registered, user_id, session_id, uri, algorithm)
    SELECT id, self_registered(origin), OLD.user_id, nullif(OLD.session_id, '00000000-0000-0000-0000-000000000000'),
           backchannel_logout_uri, signing_algorithm
    FROM clients WHERE id = OLD.client_id AND backchannel_logout_uri <> '';
    RETURN NULL;
END
$$;

CREATE TRIGGER app_login_ended AFTER DELETE ON app_logins FOR EACH ROW
    WHEN (OLD.expires_at > now()) EXECUTE FUNCTION queue_logout_notice();
