SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;
CREATE EXTENSION IF NOT EXISTS pg_trgm WITH SCHEMA public;
COMMENT ON EXTENSION pg_trgm IS 'text similarity measurement and index searching based on trigrams';
CREATE FUNCTION public.admit(account uuid, app text, audience text, methods text, begun_by text, organization uuid DEFAULT NULL::uuid) RETURNS void
    LANGUAGE plpgsql
    AS $$
DECLARE
    reason text;
BEGIN
    PERFORM FROM clients, (SELECT FROM users WHERE id = account FOR SHARE) owner WHERE id = app FOR KEY SHARE OF clients;
    PERFORM admit_methods(account, methods);
    reason = refusal(account, app, audience, is_multi_factor_in(methods, organization), begun_by, '', organization);
    IF reason IS NOT NULL THEN
        RAISE '%', reason USING ERRCODE = CASE reason WHEN 'single_factor' THEN 'LK002' ELSE 'LK001' END;
    END IF;
END
$$;
CREATE FUNCTION public.admit_grant() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
BEGIN
    PERFORM admit(NEW.user_id, NEW.client_id, NEW.audience, NEW.methods, NEW.grant_type, NEW.organization_id);
    IF (SELECT backchannel_logout_uri <> '' FROM clients WHERE id = NEW.client_id) THEN
        PERFORM note_app_login(NEW);
    END IF;
    RETURN NULL;
END
$$;
CREATE FUNCTION public.admit_key() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
DECLARE
    reason text;
BEGIN
    PERFORM FROM clients WHERE id = NEW.client_id FOR KEY SHARE;
    reason = key_refusal(NEW);
    IF reason IS NOT NULL THEN
        RAISE '%', reason USING ERRCODE = 'LK001';
    END IF;
    RETURN NEW;
END
$$;
CREATE FUNCTION public.admit_login() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
BEGIN
    PERFORM admit_methods(NEW.user_id, NEW.methods);
    RETURN NEW;
END
$$;
CREATE FUNCTION public.admit_methods(account uuid, methods text) RETURNS void
    LANGUAGE plpgsql
    AS $$
DECLARE
    reason text;
BEGIN
    IF 'sso' = ANY (words(methods)) OR EXISTS (SELECT FROM connections) THEN
        reason = method_refusal(account, methods);
    END IF;
    IF reason IS NOT NULL THEN
        RAISE '%', concat_ws(' ', reason, (SELECT required_connection(email_key) FROM users WHERE id = account)) USING ERRCODE = 'LK001';
    END IF;
END
$$;
CREATE FUNCTION public.analyze_outgrown_tables() RETURNS void
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'public', 'pg_temp'
    AS $$
DECLARE
    outgrown regclass;
BEGIN
    FOR outgrown IN SELECT oid FROM pg_class WHERE relpages < 10 AND pg_relation_size(oid) >= 10 * current_setting('block_size')::int AND oid = ANY (
        '{users,organization_accounts,organization_members,directory_users,directory_groups,directory_members,directory_requests}'::regclass[])
    LOOP
        EXECUTE 'ANALYZE (SKIP_LOCKED) ' || outgrown;
    END LOOP;
END
$$;
CREATE FUNCTION public.announce_key() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'public', 'pg_temp'
    AS $$
DECLARE
    k api_keys = CASE TG_OP WHEN 'INSERT' THEN NEW ELSE OLD END;
BEGIN
    PERFORM emit(TG_ARGV[0], jsonb_strip_nulls(jsonb_build_object(
        'key_id', k.id, 'user_id', k.user_id, 'organization_id', k.organization_id, 'client_id', k.client_id)));
    IF k.organization_id IS NOT NULL THEN
        PERFORM log_organization(k.organization_id, TG_ARGV[1], k.prefix, k.user_id, NULL);
    END IF;
    RETURN NULL;
END
$$;
CREATE FUNCTION public.announce_members() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'public', 'pg_temp'
    AS $$
BEGIN
    PERFORM emit('organization.' || TG_ARGV[0], jsonb_build_object('organization_id', id, 'user_id', user_id)),
            log_organization(id, TG_ARGV[0], array_to_string(roles, ' '), user_id, NULL)
    FROM affected JOIN organizations ON id = organization_id AND slug IS NOT NULL;
    RETURN NULL;
END
$$;
CREATE FUNCTION public.announce_organization() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'public', 'pg_temp'
    AS $$
DECLARE
    happened text = CASE WHEN TG_OP = 'INSERT' THEN 'created' WHEN NEW.slug IS NULL THEN 'deleted' ELSE 'updated' END;
BEGIN
    PERFORM emit('organization.' || happened, jsonb_build_object('organization_id', NEW.id));
    PERFORM log_organization(NEW.id, kind, detail, NULL, NULL) FROM (VALUES
        ('created', NEW.name, happened = 'created'),
        ('renamed', NEW.name, NEW.name <> OLD.name),
        ('slug_changed', NEW.slug, NEW.slug <> OLD.slug),
        (CASE WHEN NEW.require_mfa THEN 'factor_required' ELSE 'factor_optional' END, '', NEW.require_mfa <> OLD.require_mfa),
        (CASE WHEN NEW.require_sso THEN 'sso_required' ELSE 'sso_optional' END, '', NEW.require_sso <> OLD.require_sso)
    ) changes (kind, detail, changed) WHERE changed;
    RETURN NULL;
END
$$;
CREATE FUNCTION public.announce_rows() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'public', 'pg_temp'
    AS $$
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
CREATE FUNCTION public.announce_user_change() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'public', 'pg_temp'
    AS $$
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
CREATE FUNCTION public.begin_review() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'public', 'pg_temp'
    AS $$
BEGIN
    -- One commit may open many reviews, and gives them a second together.
    IF may_postpone() AND (clock_timestamp() > statement_timestamp() + interval '1 second' OR is_large(NEW.client_id)) THEN
        RETURN NULL;
    END IF;
    -- This waits for the grants and tokens that are being added.
    PERFORM FROM clients WHERE id = NEW.client_id FOR UPDATE;
    IF may_postpone() THEN
        PERFORM reconcile_idle(ARRAY(SELECT * FROM holders(NEW.client_id)));
    ELSE
        -- A user's lock may not be waited for after a client's. This takes turns with those who leave a group instead.
        PERFORM pg_advisory_xact_lock(hashtext('latchkey app access'));
        PERFORM reconcile(ARRAY(SELECT DISTINCT * FROM holders(NEW.client_id)), false);
    END IF;
    PERFORM reconcile_own_tokens(NEW.client_id);
    RETURN NULL;
END
$$;
SET default_tablespace = '';
SET default_table_access_method = heap;
CREATE TABLE public.identities (
    issuer text NOT NULL COLLATE pg_catalog."C",
    subject text NOT NULL COLLATE pg_catalog."C",
    user_id uuid NOT NULL,
    id uuid DEFAULT gen_random_uuid() NOT NULL,
    provider text DEFAULT ''::text NOT NULL,
    email text DEFAULT ''::text NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    last_used_at timestamp with time zone,
    mailbox_proved_at timestamp with time zone,
    connection text DEFAULT ''::text NOT NULL COLLATE pg_catalog."C"
);
CREATE FUNCTION public.connection_identities(connection_id uuid) RETURNS SETOF public.identities
    LANGUAGE sql STABLE
    AS $$
    SELECT * FROM identities WHERE issuer >= 'connection:' || connection_id || ':' AND issuer < 'connection:' || connection_id || ';'
$$;
CREATE FUNCTION public.current_group_names(names text) RETURNS text
    LANGUAGE sql STABLE
    AS $$
    SELECT coalesce(string_agg(name, ' ' ORDER BY place), '') FROM (
        SELECT coalesce(g.name, given) AS name, min(place) AS place
        FROM unnest(string_to_array(names, ' ')) WITH ORDINALITY list (given, place)
        LEFT JOIN group_former_names f ON f.name = given LEFT JOIN groups g ON g.id = f.group_id GROUP BY 1
    ) found
$$;
CREATE FUNCTION public.delete_client() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'public', 'pg_temp'
    AS $$
BEGIN
    IF may_postpone() AND NOT OLD.deleted AND is_large(OLD.id) THEN
        UPDATE clients SET deleted = true, owner_id = NULL, resource = NULL, grant_types = '', home_uri = '', exchange_to = '' WHERE id = OLD.id;
        RETURN NULL;
    END IF;
    -- No foreign key ties a client's own tokens to it, since checking one took a tenth of the time to issue a token.
    DELETE FROM access_tokens WHERE client_id = OLD.id;
    -- The app can be told only while its row exists. Grants come first in the order of locks.
    DELETE FROM grants WHERE client_id = OLD.id;
    DELETE FROM app_logins WHERE client_id = OLD.id;
    RETURN OLD;
END
$$;
CREATE TABLE public.directory_users (
    id uuid DEFAULT gen_random_uuid() NOT NULL,
    organization_id uuid NOT NULL,
    user_id uuid NOT NULL,
    "position" integer NOT NULL,
    data jsonb NOT NULL,
    name_key text NOT NULL COLLATE pg_catalog."C",
    external_id text COLLATE pg_catalog."C",
    emails text[] NOT NULL COLLATE pg_catalog."C",
    address text NOT NULL COLLATE pg_catalog."C",
    active boolean NOT NULL,
    given_roles text[] DEFAULT '{}'::text[] NOT NULL COLLATE pg_catalog."C",
    kept_roles text[] DEFAULT '{}'::text[] NOT NULL COLLATE pg_catalog."C",
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    updated_at timestamp with time zone DEFAULT now() NOT NULL
);
CREATE FUNCTION public.directory_addresses(d public.directory_users) RETURNS text[]
    LANGUAGE plpgsql STABLE
    AS $$
BEGIN
    RETURN d.address || ARRAY(SELECT other FROM (
        SELECT d.name_key UNION ALL SELECT lower(e ->> 'value') FROM jsonb_array_elements(d.data -> 'emails') e
        WHERE e ->> 'primary' = 'true' OR lower(coalesce(e ->> 'type', 'work')) = 'work'
    ) others (other) WHERE other <> d.address AND domain_organization(other) = d.organization_id);
END
$$;
CREATE FUNCTION public.directory_doubles(d public.directory_users) RETURNS SETOF uuid
    LANGUAGE plpgsql STABLE
    AS $$
DECLARE
    known_as text[] COLLATE "default" = directory_addresses(d);
BEGIN
    RETURN QUERY SELECT id FROM (
        SELECT id FROM users WHERE email_key = ANY (known_as) AND domain_organization(email_key) = d.organization_id
        UNION SELECT user_id FROM identities
        WHERE starts_with(issuer, 'connection:') AND lower(email) = ANY (known_as) AND is_issuer_of(d.organization_id, issuer)
    ) accounts WHERE directory_roles(d.organization_id, id) IS NULL ORDER BY id;
END
$$;
CREATE FUNCTION public.directory_keeps_out(organization uuid, account uuid, email_key text) RETURNS boolean
    LANGUAGE plpgsql STABLE
    AS $$
DECLARE
    inactive boolean = (SELECT NOT active FROM directory_users WHERE user_id = account AND organization_id::text = organization::text);
BEGIN
    IF inactive IS NOT NULL THEN
        RETURN inactive;
    END IF;
    RETURN EXISTS (SELECT FROM directory_leavers WHERE organization_id = organization AND digest = ANY (
        ARRAY[username_digest(account::text), username_digest(email_key)] || ARRAY(
            SELECT username_digest(lower(email)) FROM identities WHERE user_id = account AND is_issuer_of(organization, issuer))));
END
$$;
CREATE FUNCTION public.directory_roles(organization uuid, account uuid) RETURNS text[]
    LANGUAGE plpgsql STABLE
    AS $$
BEGIN
    RETURN (SELECT ARRAY(SELECT DISTINCT unnest((SELECT roles FROM directory_groups WHERE id = group_id))
                         FROM directory_members WHERE member_id = d.id ORDER BY 1)
            FROM directory_users d WHERE user_id = account AND organization_id = organization);
END
$$;
CREATE FUNCTION public.domain_connections(email_key text) RETURNS TABLE(id uuid, enabled boolean, counts_as_mfa boolean)
    LANGUAGE plpgsql STABLE
    AS $_$
DECLARE
    organization uuid = domain_organization(email_key);
BEGIN
    IF organization IS NOT NULL THEN
        RETURN QUERY SELECT c.id, c.enabled, c.counts_as_mfa FROM connections c
        WHERE organization_id = organization AND (domains = '{}' OR substring(email_key FROM '[^@]*$') COLLATE "C" = ANY (domains))
        ORDER BY domains = '{}', created_at;
    END IF;
END
$_$;
CREATE FUNCTION public.domain_holders(names text) RETURNS SETOF uuid
    LANGUAGE sql STABLE
    AS $$
    SELECT id FROM (SELECT id FROM users WHERE split_part(email_key, '@', -1) COLLATE "C" IN (SELECT unnest(words(names))) OFFSET 0) u, LATERAL (
        SELECT methods FROM sessions WHERE user_id = u.id UNION SELECT methods FROM grants WHERE user_id = u.id
        UNION SELECT methods FROM api_keys WHERE user_id = u.id OFFSET 0
    ) held WHERE method_refusal(u.id, methods) IS NOT NULL
$$;
CREATE FUNCTION public.domain_organization(email_key text) RETURNS uuid
    LANGUAGE plpgsql STABLE
    AS $_$
BEGIN
    RETURN (SELECT organization_id FROM organization_domains, company
            WHERE name = substring(email_key FROM '[^@]*$') COLLATE "C" AND verified_at IS NOT NULL AND organizations <> 'off');
END
$_$;
CREATE FUNCTION public.drop_connection_identities() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'public', 'pg_temp'
    AS $$
BEGIN
    DELETE FROM identities WHERE id IN (SELECT id FROM connection_identities(OLD.id));
    RETURN NULL;
END
$$;
CREATE FUNCTION public.drop_identities() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
BEGIN
    DELETE FROM identities WHERE user_id = NEW.id;
    RETURN NULL;
END
$$;
CREATE FUNCTION public.emit(type text, data jsonb) RETURNS void
    LANGUAGE plpgsql
    AS $$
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
CREATE FUNCTION public.emit_from_activity() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'public', 'pg_temp'
    AS $$
DECLARE
    event text = CASE NEW.kind WHEN 'login' THEN 'user.logged_in' WHEN 'transfer_accepted' THEN 'user.transferred' ELSE 'consent.revoked' END;
    ids jsonb = jsonb_build_object('user_id', NEW.user_id);
BEGIN
    IF event = 'consent.revoked' THEN
        ids = ids || jsonb_build_object('client_id', NEW.detail);
        DELETE FROM app_logins WHERE user_id = NEW.user_id AND client_id = NEW.detail;
        -- The deletion of a consent has told of it already.
        IF EXISTS (SELECT FROM events WHERE created_at >= now() AND type = event AND data = ids) THEN
            RETURN NULL;
        END IF;
    END IF;
    -- Our programs emit before they log.
    IF current_setting('latchkey.emitted', true) IS DISTINCT FROM event THEN
        PERFORM emit(event, ids);
    END IF;
    RETURN NULL;
END
$$;
CREATE FUNCTION public.end_exchanged_tokens() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
BEGIN
    DELETE FROM access_tokens WHERE actors IS NOT NULL AND OLD.id = ANY (words(actors));
    RETURN NULL;
END
$$;
CREATE FUNCTION public.end_refused_logins() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'public', 'pg_temp'
    AS $$
DECLARE
    names text = proved_domains(OLD.organization_id);
    few uuid[];
BEGIN
    IF EXISTS (SELECT FROM client_reviews WHERE words(domains) && words(names)) THEN
        few = ARRAY(SELECT * FROM domain_holders(names) LIMIT 1000);
        IF cardinality(few) < 1000 THEN
            few = reconcile_idle(few);
        END IF;
        IF few <> '{}' THEN
            RAISE 'the logins through a connection are still being ended' USING ERRCODE = 'lock_not_available';
        END IF;
    END IF;
    RETURN NEW;
END
$$;
CREATE FUNCTION public.end_scope_tokens() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
BEGIN
    DELETE FROM access_tokens WHERE OLD.name = ANY (words(scopes)) AND grant_id IN (
        SELECT g.id FROM clients c JOIN grants g ON g.client_id = c.id
        WHERE origin IN ('dynamic', 'document') AND OLD.name = ANY (words(g.scopes)));
    RETURN NULL;
END
$$;
CREATE FUNCTION public.end_session_logins() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'public', 'pg_temp'
    AS $$
BEGIN
    DELETE FROM app_logins WHERE session_id = OLD.id;
    IF OLD.succeeded_by IS NULL THEN
        DELETE FROM app_logins WHERE coalesce(OLD.browser_id, OLD.id) IN (session_id, succeeded_by);
    END IF;
    RETURN NULL;
END
$$;
CREATE FUNCTION public.end_single_factor_access(user_ids uuid[]) RETURNS void
    LANGUAGE sql
    AS $$ SELECT reconcile(user_ids, true) $$;
CREATE FUNCTION public.end_stray_logins() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'public', 'pg_temp'
    AS $$
BEGIN
    DELETE FROM app_logins WHERE user_id = NEW.id
        AND session_id NOT IN (SELECT id FROM sessions WHERE user_id = NEW.id)
        AND client_id NOT IN (SELECT client_id FROM grants WHERE user_id = NEW.id AND session_id IS NULL);
    RETURN NULL;
END
$$;
CREATE FUNCTION public.end_unknown_holdings() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'public', 'pg_temp'
    AS $$
BEGIN
    DELETE FROM api_keys WHERE user_id = NEW.user_id;
    IF NEW.kind = 'transfer_accepted' THEN
        DELETE FROM organization_members WHERE user_id = NEW.user_id;
        DELETE FROM directory_users WHERE user_id = NEW.user_id;
        DELETE FROM organization_accounts WHERE user_id = NEW.user_id;
        DELETE FROM organization_invitations WHERE inviter_id = NEW.user_id;
        UPDATE organization_activity SET user_id = NULL WHERE user_id = NEW.user_id;
        UPDATE organization_activity SET actor_id = NULL WHERE actor_id = NEW.user_id;
    END IF;
    RETURN NULL;
END
$$;
CREATE FUNCTION public.event_wanted(type text) RETURNS boolean
    LANGUAGE plpgsql STABLE
    AS $$
BEGIN
    RETURN current_setting('latchkey.webhooks', true) IS DISTINCT FROM 'off'
        AND EXISTS (SELECT FROM webhook_endpoints WHERE subscribes(events, type));
END
$$;
CREATE FUNCTION public.factor_binds(require_mfa text, is_admin boolean) RETURNS boolean
    LANGUAGE sql IMMUTABLE
    AS $$
    SELECT CASE require_mfa WHEN 'all' THEN true WHEN 'admins' THEN is_admin ELSE false END
$$;
CREATE FUNCTION public.factor_required(is_admin boolean) RETURNS boolean
    LANGUAGE plpgsql
    AS $$
BEGIN
    PERFORM pg_advisory_xact_lock_shared(hashtext('latchkey login rules'));
    RETURN (SELECT factor_binds(require_mfa, is_admin) FROM login_rules);
END
$$;
CREATE FUNCTION public.follow_directory_groups(organization uuid, people uuid[]) RETURNS void
    LANGUAGE plpgsql
    AS $$
DECLARE
    person record;
    held text[];
    own text[];
    given text[];
    wanted text[];
    changed uuid[];
    changed_to text[];
    alike uuid[];
BEGIN
    PERFORM FROM organization_roles WHERE name IN (
        SELECT unnest(roles) FROM directory_groups WHERE organization_id = organization AND roles <> '{}') FOR KEY SHARE;
    FOR person IN SELECT d.* FROM unnest(people) listed, LATERAL (
        SELECT id, user_id, given_roles FROM directory_users WHERE id = listed AND active OFFSET 0) d
    LOOP
        SELECT roles INTO held FROM organization_members WHERE user_id = person.user_id AND organization_id = organization FOR NO KEY UPDATE;
        CONTINUE WHEN NOT FOUND;
        own = roles_without(held, person.given_roles);
        given = roles_without(directory_roles(organization, person.user_id), own);
        wanted = coalesce(nullif(roles_without(own || given, '{}'), '{}'), '{member}');
        IF NOT (wanted @> held AND held @> wanted) THEN
            changed = changed || person.user_id;
            changed_to = changed_to || array_to_string(wanted, ' ');
        END IF;
        IF given <> person.given_roles COLLATE "C" THEN
            UPDATE directory_users SET given_roles = given WHERE id = person.id;
        END IF;
    END LOOP;
    -- A statement for each set of roles, since its triggers cost more than its rows.
    FOR wanted, alike IN SELECT words(roles), array_agg(account) FROM unnest(changed, changed_to) c (account, roles) GROUP BY roles LOOP
        UPDATE organization_members SET roles = wanted WHERE user_id = ANY (alike) AND organization_id::text = organization::text;
    END LOOP;
END
$$;
CREATE FUNCTION public.follow_group_name() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'public', 'pg_temp'
    AS $$
BEGIN
    DELETE FROM group_former_names WHERE name = NEW.name;
    IF TG_OP = 'UPDATE' AND OLD.name <> NEW.name THEN
        INSERT INTO group_former_names (name, group_id) VALUES (OLD.name, NEW.id);
        UPDATE clients SET allowed_groups = current_group_names(allowed_groups)
        WHERE allowed_groups <> '' AND OLD.name::text = ANY (string_to_array(allowed_groups, ' '));
        PERFORM emit('group.renamed', jsonb_build_object('group_id', NEW.id, 'group', NEW.name, 'former_name', OLD.name));
    END IF;
    RETURN NULL;
END
$$;
CREATE FUNCTION public.forget_admin() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
BEGIN
    NEW.former_admin_id = OLD.admin_id;
    NEW.admin_email = NULL;
    RETURN NEW;
END
$$;
CREATE FUNCTION public.forget_directory_role() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
BEGIN
    UPDATE directory_groups SET roles = array_remove(roles, OLD.name) WHERE roles <> '{}' AND OLD.name = ANY (roles);
    UPDATE directory_users SET given_roles = array_remove(given_roles, OLD.name), kept_roles = array_remove(kept_roles, OLD.name)
    WHERE OLD.name = ANY (given_roles || kept_roles);
    RETURN NULL;
END
$$;
CREATE FUNCTION public.forget_invitee() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'public', 'pg_temp'
    AS $$
BEGIN
    DELETE FROM organization_invitations WHERE email_key = OLD.email_key;
    UPDATE organization_activity SET email = NULL WHERE email = OLD.email_key;
    RETURN NULL;
END
$$;
CREATE FUNCTION public.forget_leavers_consents() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'public', 'pg_temp'
    AS $_$
BEGIN
    UPDATE consents c
    SET scopes_by_api = scopes_by_api - ARRAY(SELECT place FROM jsonb_object_keys(scopes_by_api) place WHERE place ~ ('(^| )(' || ids || ')$'))
    FROM (SELECT user_id, string_agg(organization_id::text, '|') AS ids FROM affected JOIN users ON id = user_id GROUP BY user_id) leavers
    WHERE c.user_id = leavers.user_id AND scopes_by_api::text ~ ids;
    RETURN NULL;
END
$_$;
CREATE FUNCTION public.forget_tester() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'public', 'pg_temp'
    AS $$
BEGIN
    UPDATE connections SET last_test = NULL WHERE last_test_at IS NOT NULL AND lower(last_test ->> 'email') = lower(OLD.email);
    RETURN NULL;
END
$$;
CREATE TABLE public.organization_roles (
    name text NOT NULL COLLATE pg_catalog."C",
    permissions text[] NOT NULL COLLATE pg_catalog."C"
);
CREATE FUNCTION public.given_permissions(role public.organization_roles) RETURNS text[]
    LANGUAGE sql IMMUTABLE
    AS $$
    SELECT ARRAY(SELECT p FROM unnest(role.permissions) p WHERE NOT (role.name IN ('owner', 'admin', 'member', 'sso_admin') AND p ^@ 'organization:') ORDER BY p)
$$;
CREATE TABLE public.grants (
    id uuid NOT NULL,
    user_id uuid NOT NULL,
    session_id uuid,
    client_id text NOT NULL COLLATE pg_catalog."C",
    scopes text NOT NULL,
    audience text NOT NULL,
    methods text NOT NULL,
    authenticated_at timestamp with time zone NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    last_used_at timestamp with time zone DEFAULT now() NOT NULL,
    expires_at timestamp with time zone NOT NULL,
    grant_type text,
    left_session_id uuid,
    organization_id uuid
)
WITH (fillfactor='90');
CREATE FUNCTION public.grant_refusal(g public.grants) RETURNS text
    LANGUAGE plpgsql STABLE
    AS $$
DECLARE
    wanted text = '';
BEGIN
    IF g.session_id IS NULL AND 'offline_access' = ANY (words(g.scopes)) THEN
        wanted = coalesce((SELECT '' FROM sessions WHERE id = g.left_session_id AND expires_at > now()), 'offline_access');
    END IF;
    RETURN nullif(coalesce(method_refusal(g.user_id, g.methods), refusal(g.user_id, g.client_id, g.audience,
        is_multi_factor_in(g.methods, g.organization_id),
        coalesce(g.grant_type, 'authorization_code password urn:ietf:params:oauth:grant-type:device_code'), wanted, g.organization_id)), 'switched_off');
END
$$;
CREATE FUNCTION public.grant_stands(g public.grants) RETURNS boolean
    LANGUAGE plpgsql STABLE
    AS $$
BEGIN
    RETURN login_stands(g.user_id, g.methods) AND (NOT under_review(g.client_id, g.audience, g.organization_id) OR grant_refusal(g) IS NULL);
END
$$;
CREATE FUNCTION public.hand_over_queue() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
BEGIN
    PERFORM make_deliveries();
    INSERT INTO river_job (kind, args, max_attempts)
    SELECT 'mail', jsonb_build_object('mail_id', id), 32767 FROM mails m WHERE failed_at IS NULL AND due_at < now() - interval '2 seconds'
        AND NOT EXISTS (SELECT FROM river_job WHERE finalized_at IS NULL AND args ->> 'mail_id' = m.id::text) LIMIT 500;
    RETURN NULL;
END
$$;
CREATE FUNCTION public.has_other_owner(organization uuid, account uuid) RETURNS boolean
    LANGUAGE sql STABLE
    AS $$
    SELECT EXISTS (SELECT FROM organization_members JOIN users ON id = user_id WHERE organization_id = organization
                   AND 'owner' = ANY (roles) AND id <> account AND email_verified_at IS NOT NULL AND disabled_at IS NULL)
$$;
CREATE FUNCTION public.has_second_factor(account uuid) RETURNS boolean
    LANGUAGE plpgsql STABLE
    AS $$
BEGIN
    RETURN EXISTS (SELECT FROM totp_secrets WHERE user_id = account) OR EXISTS (SELECT FROM passkeys WHERE user_id = account);
END
$$;
CREATE FUNCTION public.holders(app text) RETURNS SETOF uuid
    LANGUAGE sql STABLE
    AS $$
    SELECT user_id FROM grants WHERE client_id = app
    UNION ALL SELECT user_id FROM app_logins WHERE client_id = app
    UNION ALL SELECT user_id FROM consents WHERE client_id = app
    UNION ALL SELECT user_id FROM api_keys WHERE client_id = app AND user_id IS NOT NULL
        AND (SELECT NOT api_keys OR deleted OR allowed_groups <> '' OR require_mfa FROM clients WHERE id = app)
    UNION ALL SELECT user_id FROM app_uses WHERE client_id = app AND (SELECT deleted FROM clients WHERE id = app)
    UNION ALL SELECT user_id FROM clients, LATERAL (
        SELECT user_id FROM grants WHERE resource = ANY (words(audience))
        UNION ALL SELECT grant_user_id FROM access_tokens WHERE actors IS NOT NULL AND resource = ANY (words(audience)) OFFSET 0
    ) for_api WHERE id = app AND resource IS NOT NULL AND (allowed_groups <> '' OR require_mfa)
$$;
CREATE FUNCTION public.in_any_group(member uuid, names text) RETURNS boolean
    LANGUAGE plpgsql STABLE
    AS $$
DECLARE
    wanted text;
BEGIN
    FOREACH wanted IN ARRAY words(names) LOOP
        IF EXISTS (SELECT FROM group_members WHERE user_id = member AND group_name = wanted) THEN
            RETURN true;
        END IF;
    END LOOP;
    RETURN false;
END
$$;
CREATE FUNCTION public.includes_role(roles text[], role text) RETURNS boolean
    LANGUAGE sql IMMUTABLE
    AS $$
    SELECT role = ANY (roles) OR 'owner' = ANY (roles) OR (role = 'member' AND 'admin' = ANY (roles))
$$;
CREATE TABLE public.organization_invitations (
    id uuid DEFAULT gen_random_uuid() NOT NULL,
    organization_id uuid NOT NULL,
    email text NOT NULL,
    email_key text NOT NULL COLLATE pg_catalog."C",
    roles text[] NOT NULL COLLATE pg_catalog."C",
    inviter_id uuid,
    client_id text COLLATE pg_catalog."C",
    token_hash bytea,
    created_at timestamp with time zone DEFAULT clock_timestamp() NOT NULL,
    expires_at timestamp with time zone NOT NULL
);
CREATE FUNCTION public.invitation_stands(i public.organization_invitations) RETURNS boolean
    LANGUAGE plpgsql STABLE
    AS $$
BEGIN
    RETURN i.expires_at > now() AND EXISTS (SELECT FROM organizations WHERE id = i.organization_id AND slug IS NOT NULL)
        AND (i.inviter_id IS NULL OR EXISTS (
            SELECT FROM users WHERE id = i.inviter_id AND disabled_at IS NULL AND (is_admin OR EXISTS (
                SELECT FROM organization_members WHERE user_id = i.inviter_id AND organization_id = i.organization_id
                AND role_permissions(roles) @> (role_permissions(i.roles) || '{organization:members}')))));
END
$$;
CREATE FUNCTION public.is_issuer_of(organization uuid, issuer text) RETURNS boolean
    LANGUAGE plpgsql STABLE
    AS $$
BEGIN
    RETURN EXISTS (SELECT FROM connections WHERE organization_id = organization AND starts_with(issuer, 'connection:' || id || ':'));
END
$$;
CREATE FUNCTION public.is_large(app text) RETURNS boolean
    LANGUAGE sql STABLE
    AS $$
    SELECT (EXISTS (SELECT FROM clients WHERE id = app AND resource IS NOT NULL) AND EXISTS (SELECT FROM grants OFFSET 100000))
        OR cardinality(ARRAY(SELECT * FROM holders(app) LIMIT 1000)) = 1000
        OR cardinality(ARRAY(SELECT true FROM api_keys WHERE client_id = app ORDER BY client_id LIMIT 1000)) = 1000
        OR cardinality(ARRAY(SELECT true FROM app_uses WHERE client_id = app ORDER BY client_id LIMIT 10000)) = 10000
        OR cardinality(ARRAY(SELECT true FROM access_tokens WHERE client_id = app ORDER BY client_id LIMIT 10000)) = 10000
$$;
CREATE FUNCTION public.is_multi_factor(methods text) RETURNS boolean
    LANGUAGE sql IMMUTABLE
    AS $$ SELECT 'mfa' = ANY (words(methods)) $$;
CREATE FUNCTION public.is_multi_factor_in(methods text, organization uuid) RETURNS boolean
    LANGUAGE sql IMMUTABLE
    AS $$
    SELECT words(methods) && ARRAY['mfa', 'org-factor:' || organization::text]
$$;
CREATE FUNCTION public.is_own_address(email_key text) RETURNS boolean
    LANGUAGE sql STABLE
    AS $_$
    SELECT substring(email_key FROM '[^@]*$') = ANY (own_domains) FROM company
$_$;
CREATE FUNCTION public.is_random_username(name text) RETURNS boolean
    LANGUAGE sql IMMUTABLE
    RETURN (name ~ '^user_[0-9a-f]{15}$'::text);
CREATE FUNCTION public.is_reserved_username(name text) RETURNS boolean
    LANGUAGE sql IMMUTABLE
    RETURN ((name ~ '(^|[._-])(admin|administrator|root)[0-9]*($|[._-])'::text) OR (regexp_replace(name, '[0-9._-]'::text, ''::text, 'g'::text) ~ ((((('^('::text || '(sys|super|site|web|db|it|minio|grafana|gitea|ak|kc)?admin(istrator|istrador|istrateur)?s?|adm|root|superuser|su|sudo|'::text) || 'sys|system|sysop|daemon|nobody|operator|owner|manager|moderator|staff|wheel|master|default|guest|anonymous|ghost|'::text) || 'user|users|test|demo|null|none|undefined|unknown|me|self|api|bot|service|git|www|wwwdata|ftp|mail|postgres|mysql|sa|'::text) || 'oracle|elastic|kibana|jenkins|ubuntu|latchkey|postmaster|hostmaster|webmaster|abuse|noc|security|support|help|'::text) || 'helpdesk|info|noreply|mailerdaemon)$'::text)));
CREATE FUNCTION public.join_browser() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
DECLARE
    joining uuid = (SELECT browser_id FROM sessions WHERE id = NEW.succeeded_by);
BEGIN
    NEW.browser_id = coalesce(OLD.browser_id, OLD.succeeded_by, OLD.id);
    IF OLD.succeeded_by IS NULL THEN
        IF joining <> NEW.browser_id THEN
            UPDATE sessions SET browser_id = NEW.browser_id WHERE user_id = NEW.user_id AND browser_id = joining;
        END IF;
        UPDATE sessions SET browser_id = NEW.browser_id WHERE id = NEW.succeeded_by;
        UPDATE app_logins SET succeeded_by = NEW.browser_id WHERE coalesce(joining, NEW.succeeded_by) IN (session_id, succeeded_by);
    END IF;
    RETURN NEW;
END
$$;
CREATE FUNCTION public.keep_former_address() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'public', 'pg_temp'
    AS $$
BEGIN
    UPDATE activity SET user_email = OLD.email WHERE user_id = OLD.id AND user_email IS NULL;
    UPDATE activity SET admin_email = OLD.email WHERE admin_id = OLD.id AND admin_email IS NULL;
    RETURN NULL;
END
$$;
CREATE FUNCTION public.keep_renamed_scopes() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
DECLARE
    built_in text;
BEGIN
    FOREACH built_in IN ARRAY '{groups,latchkey:admin,latchkey:admin:read,latchkey:organizations}'::text[] LOOP
        IF 'own:' || built_in = ANY (words(OLD.scopes)) AND 'own:' || built_in <> ALL (words(NEW.scopes)) AND built_in <> ALL (words(OLD.scopes)) THEN
            NEW.scopes = array_to_string(array_replace(words(NEW.scopes), built_in, 'own:' || built_in), ' ');
        END IF;
    END LOOP;
    RETURN NEW;
END
$$;
CREATE TABLE public.api_keys (
    id uuid DEFAULT gen_random_uuid() NOT NULL,
    hash bytea NOT NULL,
    prefix text NOT NULL COLLATE pg_catalog."C",
    name text NOT NULL,
    user_id uuid,
    organization_id uuid,
    client_id text COLLATE pg_catalog."C",
    scopes text[] NOT NULL,
    permissions text[] DEFAULT '{}'::text[] NOT NULL COLLATE pg_catalog."C",
    methods text,
    created_at timestamp with time zone DEFAULT clock_timestamp() NOT NULL,
    expires_at timestamp with time zone,
    warn_at timestamp with time zone,
    last_used_at timestamp with time zone,
    CONSTRAINT api_keys_check CHECK (((user_id IS NOT NULL) OR (organization_id IS NOT NULL))),
    CONSTRAINT api_keys_check1 CHECK (((user_id IS NULL) OR (client_id IS NOT NULL)))
)
WITH (fillfactor='90');
CREATE FUNCTION public.key_claims(k public.api_keys) RETURNS text[]
    LANGUAGE plpgsql STABLE
    AS $$
BEGIN
    IF k.user_id IS NOT NULL THEN
        RETURN (SELECT ARRAY[k.organization_id::text, slug, array_to_string(roles, ' '), permissions]
                FROM member_claims(k.user_id, k.organization_id), company WHERE slug IS NOT NULL AND roles IS NOT NULL AND organizations <> 'off');
    END IF;
    RETURN (SELECT ARRAY[o.id::text, slug, '', array_to_string(ARRAY(
                SELECT p FROM unnest(k.permissions) p WHERE EXISTS (SELECT FROM organization_roles WHERE p = ANY (permissions))), ' ')]
            FROM organizations o, company WHERE o.id = k.organization_id AND slug IS NOT NULL AND company.organizations <> 'off');
END
$$;
CREATE FUNCTION public.key_refusal(k public.api_keys) RETURNS text
    LANGUAGE plpgsql STABLE
    AS $$
DECLARE
    api record;
    multi_factor boolean = is_multi_factor_in(k.methods, k.organization_id);
BEGIN
    SELECT api_keys AND NOT deleted AS takes_keys, allowed_groups, require_mfa INTO api FROM clients WHERE id = k.client_id;
    RETURN CASE
        WHEN k.client_id IS NOT NULL AND api.takes_keys IS NOT TRUE THEN 'grant_type'
        WHEN k.user_id IS NOT NULL THEN coalesce(method_refusal(k.user_id, k.methods),
            nullif(refusal(k.user_id, k.client_id, '', multi_factor, NULL, '', k.organization_id), 'switched_off'))
        WHEN NOT EXISTS (SELECT FROM organizations WHERE id = k.organization_id AND slug IS NOT NULL) THEN 'not_in_organization'
        WHEN api.allowed_groups <> '' THEN 'not_member'
        WHEN api.require_mfa AND NOT multi_factor THEN 'single_factor'
    END;
END
$$;
CREATE FUNCTION public.key_stands(k public.api_keys) RETURNS boolean
    LANGUAGE plpgsql STABLE
    AS $$
BEGIN
    RETURN login_stands(k.user_id, k.methods) AND (NOT under_review(k.client_id, '', k.organization_id) OR key_refusal(k) IS NULL);
END
$$;
CREATE FUNCTION public.latest_session(session uuid) RETURNS uuid
    LANGUAGE sql STABLE
    AS $$
    WITH RECURSIVE chain AS (
        SELECT id, succeeded_by FROM sessions WHERE id = session
        UNION SELECT next.* FROM chain, LATERAL (SELECT id, succeeded_by FROM sessions WHERE id = chain.succeeded_by LIMIT 1) next
    ) SELECT id FROM chain WHERE succeeded_by IS NULL
$$;
CREATE FUNCTION public.lease_mail_to_job() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
DECLARE
    mail uuid = NEW.args ->> 'mail_id';
BEGIN
    UPDATE mails SET due_at = CASE WHEN NEW.state = 'running' THEN now() + interval '35 seconds' ELSE NEW.scheduled_at END
    WHERE id = (SELECT id FROM mails WHERE id = mail AND (OLD.state = 'running' OR due_at <= clock_timestamp()) FOR UPDATE SKIP LOCKED);
    IF NOT FOUND AND OLD.state <> 'running' AND EXISTS (SELECT FROM mails WHERE id = mail AND failed_at IS NULL) THEN
        RETURN NULL;
    END IF;
    RETURN NEW;
END
$$;
CREATE FUNCTION public.leave_organization_keeping() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'public', 'pg_temp'
    AS $$
BEGIN
    DELETE FROM organization_accounts WHERE user_id = NEW.id;
    RETURN NULL;
END
$$;
CREATE FUNCTION public.log_domain() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'public', 'pg_temp'
    AS $$
BEGIN
    PERFORM log_organization(coalesce(NEW.organization_id, OLD.organization_id), kind, coalesce(NEW.name, OLD.name), NULL, NULL) FROM (VALUES
        ('domain_added', TG_OP = 'INSERT'),
        ('domain_removed', TG_OP = 'DELETE'),
        ('domain_verified', NEW.verified_at IS NOT NULL AND NEW.missing_since IS NULL AND (OLD.verified_at IS NULL OR OLD.missing_since IS NOT NULL)),
        ('domain_record_missing', NEW.missing_since IS NOT NULL AND OLD.missing_since IS NULL),
        ('domain_lapsed', TG_OP = 'UPDATE' AND NEW.verified_at IS NULL AND OLD.verified_at IS NOT NULL)
    ) changes (kind, changed) WHERE changed;
    RETURN NULL;
END
$$;
CREATE FUNCTION public.log_organization(organization uuid, kind text, detail text, account uuid, email text) RETURNS void
    LANGUAGE plpgsql
    AS $$
BEGIN
    INSERT INTO organization_activity (organization_id, kind, detail, actor, actor_id, user_id, email)
    SELECT id, kind, detail, coalesce(nullif(current_setting('latchkey.actor', true), ''), 'system'),
           nullif(current_setting('latchkey.actor_id', true), '')::uuid, (SELECT id FROM users WHERE id = account), email
    FROM organizations WHERE id = organization;
END
$$;
CREATE FUNCTION public.login_stands(account uuid, methods text) RETURNS boolean
    LANGUAGE plpgsql STABLE
    AS $$
BEGIN
    IF account IS NULL OR NOT EXISTS (SELECT FROM client_reviews WHERE domains IS NOT NULL) THEN
        RETURN true;
    END IF;
    RETURN method_refusal(account, methods) IS NULL;
END
$$;
CREATE FUNCTION public.make_deliveries() RETURNS boolean
    LANGUAGE plpgsql
    AS $$
DECLARE
    -- About 2,000 deliveries, which keeps the transaction short.
    batch integer = 2000 / (SELECT greatest(count(*), 1) FROM webhook_endpoints);
    taken bigint[] = ARRAY(SELECT position FROM events ORDER BY position LIMIT batch FOR UPDATE SKIP LOCKED);
BEGIN
    IF taken <> '{}' THEN
        WITH event AS (DELETE FROM events WHERE position = ANY (taken) RETURNING *)
        INSERT INTO webhook_deliveries (id, endpoint_id, type, payload, user_id, client_id, group_name, created_at)
        -- The id is the same if a crash has this done again, so that a receiver knows the repeat.
        SELECT (left(event.id::text, 24) || right(endpoint.id::text, 12))::uuid, endpoint.id, type,
               data, (data ->> 'user_id')::uuid, data ->> 'client_id', data ->> 'group', event.created_at
        FROM event JOIN webhook_endpoints endpoint ON subscribes(endpoint.events, type) AND endpoint.created_at <= event.created_at
        ON CONFLICT DO NOTHING;
    END IF;
    RETURN cardinality(taken) = batch;
END
$$;
CREATE FUNCTION public.may_postpone() RETURNS boolean
    LANGUAGE sql STABLE
    AS $$
    SELECT current_setting('latchkey.postpone', true) IS NOT DISTINCT FROM 'on'
$$;
CREATE FUNCTION public.member_claims(account uuid, organization uuid) RETURNS TABLE(slug text, roles text[], permissions text)
    LANGUAGE sql STABLE
    AS $$
    SELECT * FROM
        (SELECT (SELECT slug FROM organizations WHERE id = organization) OFFSET 0) named,
        (SELECT (SELECT roles FROM organization_members WHERE organization_id = organization AND user_id = account) OFFSET 0) member,
        LATERAL (SELECT coalesce(string_agg(array_to_string(permissions, ' '), ' '), '')
                 FROM organization_roles WHERE includes_role(roles, name)) allowed
$$;
CREATE FUNCTION public.method_refusal(account uuid, methods text) RETURNS text
    LANGUAGE plpgsql STABLE
    AS $$
DECLARE
    holder record;
BEGIN
    SELECT is_admin, email_key INTO holder FROM users WHERE id = account;
    IF 'sso' = ANY (words(methods)) THEN
        RETURN CASE WHEN holder.is_admin OR NOT EXISTS (
            SELECT FROM domain_connections(holder.email_key) WHERE enabled AND 'idp:' || id = ANY (words(methods))
            AND (counts_as_mfa OR strpos(methods, ' org-factor:') = 0)) THEN 'connection' END;
    END IF;
    RETURN CASE WHEN NOT holder.is_admin AND required_connection(holder.email_key) IS NOT NULL THEN 'sso_required' END;
END
$$;
CREATE FUNCTION public.name_apps() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
BEGIN
    NEW.admin_client_name = (SELECT name FROM clients WHERE id = NEW.admin_client_id);
    NEW.app_name = (SELECT name FROM clients WHERE id = NEW.detail AND NOT deleted AND NEW.kind ~ '^(app|consent|token)_');
    RETURN NEW;
END
$$;
CREATE FUNCTION public.name_groups_as_now() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
BEGIN
    NEW.allowed_groups = current_group_names(NEW.allowed_groups);
    RETURN NEW;
END
$$;
CREATE FUNCTION public.name_verified_user() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
BEGIN
    IF is_random_username(NEW.username) AND is_own_address(NEW.email_key) THEN
        NEW.username = readable_username(NEW.email_key);
        NEW.updated_at = now();
    END IF;
    RETURN NEW;
END
$$;
CREATE FUNCTION public.new_username() RETURNS text
    LANGUAGE sql
    RETURN ('user_'::text || "right"(replace((gen_random_uuid())::text, '-'::text, ''::text), 15));
CREATE FUNCTION public.note_app_login(g public.grants) RETURNS void
    LANGUAGE plpgsql
    AS $$
BEGIN
    INSERT INTO app_logins AS l (user_id, client_id, session_id, succeeded_by, multi_factor, expires_at, organization_ids)
    SELECT g.user_id, g.client_id, coalesce(g.session_id, '00000000-0000-0000-0000-000000000000'), coalesce(s.browser_id, s.succeeded_by),
           is_multi_factor_in(g.methods, g.organization_id), greatest(now() + interval '180 days', g.expires_at, s.expires_at),
           nullif(ARRAY[g.organization_id], '{NULL}')
    FROM (SELECT) one LEFT JOIN sessions s ON s.id = g.session_id
    ON CONFLICT (user_id, client_id, session_id)
    DO UPDATE SET expires_at = greatest(l.expires_at, excluded.expires_at), multi_factor = l.multi_factor AND excluded.multi_factor,
        organization_ids = array_remove(l.organization_ids, g.organization_id) || excluded.organization_ids;
END
$$;
CREATE FUNCTION public.note_app_logins() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
BEGIN
    -- This waits for the grants that are being added.
    PERFORM FROM clients WHERE id = NEW.id FOR UPDATE;
    PERFORM note_app_login(g) FROM grants g WHERE client_id = NEW.id AND expires_at > now();
    RETURN NULL;
END
$$;
CREATE FUNCTION public.note_directory_leaver() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'public', 'pg_temp'
    AS $$
DECLARE
    known_as text[] = NEW.user_id::text || directory_addresses(NEW);
    one text;
BEGIN
    IF OLD.active AND NOT NEW.active THEN
        known_as = known_as || directory_addresses(OLD);
    END IF;
    FOREACH one IN ARRAY known_as LOOP
        IF NEW.active THEN
            DELETE FROM directory_leavers WHERE organization_id = NEW.organization_id AND digest = username_digest(one);
        ELSE
            INSERT INTO directory_leavers VALUES (NEW.organization_id, username_digest(one)) ON CONFLICT DO NOTHING;
        END IF;
    END LOOP;
    IF NOT NEW.active THEN
        DELETE FROM organization_invitations WHERE organization_id = NEW.organization_id
            AND email_key = ANY (known_as || (SELECT email_key COLLATE "C" FROM users WHERE id = NEW.user_id));
    END IF;
    RETURN NULL;
END
$$;
CREATE FUNCTION public.note_directory_request(organization uuid, method text, path text, status integer, reason jsonb) RETURNS void
    LANGUAGE plpgsql
    AS $$
DECLARE
    refused boolean = status >= 400;
BEGIN
    SET LOCAL synchronous_commit = off;
    INSERT INTO directory_requests (organization_id, failed, method, path, status, reason)
    VALUES (organization, refused, method, path, status, reason);
    -- Each request deletes one row, so two at once must not choose the same.
    PERFORM pg_advisory_xact_lock(hashtext('latchkey directory requests'), hashtext(organization::text));
    DELETE FROM directory_requests WHERE organization_id = organization AND failed = refused AND id = (
        SELECT id FROM directory_requests WHERE organization_id = organization AND failed = refused ORDER BY id DESC OFFSET 25 LIMIT 1);
END
$$;
CREATE FUNCTION public.note_lost_directory_user() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'public', 'pg_temp'
    AS $$
BEGIN
    INSERT INTO directory_leavers
    SELECT id, username_digest(unnest(directory_addresses(OLD))) FROM organizations WHERE id = OLD.organization_id ON CONFLICT DO NOTHING;
    RETURN NULL;
END
$$;
CREATE FUNCTION public.note_sign_in(account uuid, app text, logged_in_at timestamp with time zone, from_ip text, from_agent text) RETURNS void
    LANGUAGE plpgsql
    AS $$
DECLARE
    since timestamptz = greatest(least(logged_in_at, now()), now() - interval '1 hour');
BEGIN
    -- The insert would lock the row even where it changes nothing.
    IF EXISTS (SELECT FROM app_uses WHERE user_id = account AND client_id = app AND signed_in_at >= since) THEN
        RETURN;
    END IF;
    INSERT INTO app_uses AS u (user_id, client_id) VALUES (account, app)
    ON CONFLICT (user_id, client_id) DO UPDATE SET signed_in_at = now() WHERE u.signed_in_at < since;
    IF FOUND THEN
        INSERT INTO activity (user_id, kind, detail, ip, user_agent) VALUES (account, 'app_signed_in', app, from_ip, from_agent);
    END IF;
END
$$;
CREATE FUNCTION public.open_organization_review() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'public', 'pg_temp'
    AS $$
DECLARE
    few uuid[] = ARRAY(SELECT * FROM organization_holders(NEW.id) LIMIT 1000);
BEGIN
    INSERT INTO client_reviews (organization_id) VALUES (NEW.id);
    IF cardinality(few) < 1000 THEN
        PERFORM reconcile_idle(few);
    END IF;
    RETURN NULL;
END
$$;
CREATE FUNCTION public.open_review() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'public', 'pg_temp'
    AS $$
BEGIN
    INSERT INTO client_reviews (client_id, resource) VALUES (NEW.id, NEW.resource);
    RETURN NULL;
END
$$;
CREATE FUNCTION public.organization_holders(organization uuid) RETURNS SETOF uuid
    LANGUAGE sql STABLE
    AS $$
    SELECT user_id FROM grants WHERE organization_id = organization
    UNION ALL SELECT user_id FROM api_keys WHERE organization_id = organization AND user_id IS NOT NULL
    UNION ALL SELECT user_id FROM organization_members m WHERE organization_id = organization
        AND EXISTS (SELECT FROM app_logins WHERE user_id = m.user_id AND organization = ANY (organization_ids))
$$;
CREATE FUNCTION public.organization_refusal(account uuid, organization uuid, multi_factor boolean) RETURNS text
    LANGUAGE plpgsql STABLE
    AS $$
DECLARE
    needs_factor boolean = (SELECT require_mfa FROM organizations JOIN organization_members ON organization_id = id
                            WHERE id = organization AND user_id = account AND slug IS NOT NULL);
BEGIN
    RETURN CASE WHEN needs_factor IS NULL THEN 'not_in_organization' WHEN needs_factor AND NOT multi_factor THEN 'single_factor' END;
END
$$;
CREATE FUNCTION public.proved_domains(organization uuid) RETURNS text
    LANGUAGE sql STABLE
    AS $$
    SELECT string_agg(name, ' ') FROM organization_domains WHERE organization_id = organization AND verified_at IS NOT NULL
$$;
CREATE FUNCTION public.queue_avatar_removal() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
BEGIN
    INSERT INTO avatar_removals (name) VALUES (OLD.avatar) ON CONFLICT DO NOTHING;
    RETURN NULL;
END
$$;
CREATE FUNCTION public.queue_logout_notice() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'public', 'pg_temp'
    AS $$
BEGIN
    INSERT INTO logout_notices (client_id, self_registered, user_id, session_id, uri, algorithm)
    SELECT id, self_registered(origin), OLD.user_id, nullif(OLD.session_id, '00000000-0000-0000-0000-000000000000'),
           backchannel_logout_uri, signing_algorithm
    FROM clients WHERE id = OLD.client_id AND backchannel_logout_uri <> '';
    RETURN NULL;
END
$$;
CREATE FUNCTION public.readable_username(email_key text) RETURNS text
    LANGUAGE plpgsql
    AS $$
BEGIN
    PERFORM pg_advisory_xact_lock(hashtext('latchkey username'), hashtext(split_part(email_key, '@', 1)));
    RETURN coalesce(unused_username(email_key), new_username());
END
$$;
CREATE FUNCTION public.reconcile(accounts uuid[], judge_logins boolean) RETURNS void
    LANGUAGE plpgsql
    AS $$
DECLARE
    account uuid;
    refused boolean[];
BEGIN
    FOREACH account IN ARRAY accounts LOOP
        IF judge_logins THEN
            -- An account's logins differ only in whether they had a second factor.
            refused = ARRAY(SELECT had FROM unnest('{false,true}'::boolean[]) had WHERE refusal(account, NULL, '', had, NULL, '') IS NOT NULL);
            DELETE FROM sessions WHERE user_id = account AND is_multi_factor(methods) = ANY (refused);
            DELETE FROM grants WHERE user_id = account AND is_multi_factor(methods) = ANY (refused);
            DELETE FROM api_keys WHERE user_id = account AND is_multi_factor(methods) = ANY (refused);
            DELETE FROM app_logins WHERE user_id = account AND multi_factor = ANY (refused);
        END IF;
        DELETE FROM sessions WHERE user_id = account AND method_refusal(account, methods) IS NOT NULL;
        -- An offline grant may have no session left whose end would tell its app.
        WITH ended AS (DELETE FROM grants g WHERE user_id = account AND grant_refusal(g) IS NOT NULL RETURNING *)
        DELETE FROM app_logins l USING ended g WHERE l.user_id = account AND l.client_id = g.client_id AND method_refusal(account, g.methods) IS NOT NULL
            AND l.session_id = coalesce(g.session_id, g.left_session_id, '00000000-0000-0000-0000-000000000000');
        DELETE FROM api_keys k WHERE user_id = account AND key_refusal(k) IS NOT NULL;
        DELETE FROM access_tokens WHERE hash = ANY (ARRAY(
            SELECT unnest(ARRAY(SELECT hash FROM access_tokens t WHERE grant_id = g.id AND token_refusal(t, g) IS NOT NULL))
            FROM grants g WHERE user_id = account));
        -- A grant whose app has lost offline access ends with its session again.
        UPDATE grants g SET (session_id, expires_at) = (SELECT id, least(g.expires_at, s.expires_at) FROM sessions s WHERE id = left_session_id)
        WHERE user_id = account AND session_id IS NULL AND EXISTS (SELECT FROM sessions WHERE id = left_session_id OFFSET 0)
            AND refusal(NULL, client_id, '', true, NULL, 'offline_access') = 'scope';
        DELETE FROM app_logins WHERE user_id = account AND refusal(user_id, client_id, '', multi_factor, NULL, '') <> 'switched_off';
        DELETE FROM app_logins WHERE user_id = account AND EXISTS (
            SELECT FROM unnest(organization_ids) id WHERE organization_refusal(account, id, multi_factor) IS NOT NULL);
        DELETE FROM consents WHERE user_id = account AND (SELECT deleted FROM clients WHERE id = client_id);
        DELETE FROM app_uses WHERE user_id = account AND (SELECT deleted FROM clients WHERE id = client_id);
    END LOOP;
END
$$;
CREATE FUNCTION public.reconcile_account() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'public', 'pg_temp'
    AS $$
BEGIN
    PERFORM pg_advisory_xact_lock_shared(hashtext('latchkey login rules'));
    PERFORM reconcile(ARRAY(SELECT id FROM users WHERE id = (to_jsonb(OLD) ->> TG_ARGV[0])::uuid FOR NO KEY UPDATE), true);
    RETURN NULL;
END
$$;
CREATE FUNCTION public.reconcile_idle(accounts uuid[]) RETURNS uuid[]
    LANGUAGE plpgsql
    AS $$
DECLARE
    idle uuid[] = ARRAY(SELECT id FROM users WHERE id = ANY (accounts) FOR NO KEY UPDATE SKIP LOCKED);
BEGIN
    PERFORM reconcile(idle, false);
    RETURN ARRAY(SELECT id FROM users WHERE id = ANY (accounts) EXCEPT SELECT unnest(idle));
END
$$;
CREATE FUNCTION public.reconcile_leavers() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'public', 'pg_temp'
    AS $$
BEGIN
    PERFORM reconcile(ARRAY(SELECT id FROM users WHERE id IN (
        SELECT user_id FROM affected JOIN organizations o ON o.id = organization_id
    ) ORDER BY id FOR NO KEY UPDATE), false);
    RETURN NULL;
END
$$;
CREATE FUNCTION public.reconcile_members() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'public', 'pg_temp'
    AS $$
DECLARE
    names text[] = ARRAY(SELECT DISTINCT group_name FROM lost);
    gone text[] = ARRAY(SELECT unnest(names) EXCEPT SELECT name FROM groups WHERE name = ANY (names));
BEGIN
    IF gone <> '{}' THEN
        INSERT INTO client_reviews (client_id, resource)
        SELECT id, resource FROM clients WHERE allowed_groups <> '' AND words(allowed_groups) && gone ORDER BY id;
    END IF;
    IF cardinality(names) > cardinality(gone) THEN
        PERFORM pg_advisory_xact_lock_shared(hashtext('latchkey app access'));
        PERFORM reconcile(ARRAY(SELECT id FROM users WHERE id IN (
            SELECT user_id FROM lost WHERE group_name <> ALL (gone)
            AND group_name IN (SELECT unnest(words(allowed_groups)) FROM clients WHERE allowed_groups <> '')
        ) ORDER BY id FOR NO KEY UPDATE), false);
    END IF;
    RETURN NULL;
END
$$;
CREATE FUNCTION public.reconcile_methods() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'public', 'pg_temp'
    AS $$
BEGIN
    PERFORM reconcile(ARRAY[NEW.id], false) WHERE coalesce(domain_organization(OLD.email_key), domain_organization(NEW.email_key)) IS NOT NULL;
    RETURN NULL;
END
$$;
CREATE FUNCTION public.reconcile_own_tokens(app text) RETURNS void
    LANGUAGE sql
    AS $$
    DELETE FROM api_keys k WHERE client_id = app AND user_id IS NULL AND key_refusal(k) IS NOT NULL;
    DELETE FROM access_tokens WHERE client_id = app AND scopes = ANY (ARRAY(
        SELECT scopes FROM (SELECT DISTINCT scopes FROM access_tokens WHERE client_id = app OFFSET 0) held
        WHERE refusal(NULL, app, '', true, 'client_credentials', scopes) IS NOT NULL))
$$;
CREATE FUNCTION public.refusal(account uuid, app text, audience text, multi_factor boolean, begun_by text, wanted text, organization uuid DEFAULT NULL::uuid) RETURNS text
    LANGUAGE plpgsql STABLE
    AS $$
DECLARE
    by_organization text = CASE WHEN organization IS NOT NULL THEN organization_refusal(account, organization, multi_factor) END;
BEGIN
    IF app IS NULL THEN
        RETURN (SELECT CASE
            WHEN email_verified_at IS NULL OR disabled_at IS NOT NULL THEN 'inactive'
            WHEN factor_binds(require_mfa, is_admin) AND NOT (multi_factor AND has_second_factor(id)) THEN 'factor_required'
        END FROM users, login_rules WHERE id = account);
    END IF;
    RETURN (SELECT CASE
        WHEN bool_or(id = app AND deleted) THEN 'deleted'
        WHEN bool_or(account IS NOT NULL AND allowed_groups <> '' AND NOT in_any_group(account, allowed_groups)) THEN 'not_member'
        WHEN by_organization IS NOT NULL THEN by_organization
        WHEN bool_or(account IS NOT NULL AND require_mfa AND NOT multi_factor) THEN 'single_factor'
        WHEN bool_or(id = app AND origin <> 'built-in' AND NOT words(grant_types) && words(begun_by)) THEN 'grant_type'
        -- A client that registered itself may have any open scope. The admin scopes are checked at each use.
        WHEN bool_or(id = app AND origin NOT IN ('dynamic', 'document')
                     AND NOT words(scopes) || '{latchkey:admin,latchkey:admin:read,latchkey:organizations}' @> words(wanted)) THEN 'scope'
        WHEN bool_or(id = app AND 'offline_access' = ANY (words(wanted)) AND 'refresh_token' <> ALL (words(grant_types))) THEN 'scope'
        -- This one comes last, because it ends no grant.
        WHEN bool_or(id = app AND (disabled_at IS NOT NULL OR suspended)) THEN 'switched_off'
    END FROM clients WHERE id = app OR resource = ANY ((SELECT words(audience))::text[] COLLATE "default"));
END
$$;
CREATE FUNCTION public.release_accounts() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'public', 'pg_temp'
    AS $$
BEGIN
    UPDATE users SET managed = false WHERE managed AND id IN (SELECT user_id FROM released);
    RETURN NULL;
END
$$;
CREATE FUNCTION public.release_domains() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'public', 'pg_temp'
    AS $$
BEGIN
    DELETE FROM organization_domains WHERE organization_id = NEW.id;
    RETURN NULL;
END
$$;
CREATE FUNCTION public.required_connection(email_key text) RETURNS uuid
    LANGUAGE plpgsql STABLE
    AS $$
DECLARE
    organization uuid = domain_organization(email_key);
BEGIN
    IF organization IS NOT NULL AND (SELECT require_sso FROM organizations WHERE id = organization) THEN
        RETURN (SELECT id FROM domain_connections(email_key) WHERE enabled LIMIT 1);
    END IF;
    RETURN NULL;
END
$$;
CREATE FUNCTION public.retire_username() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'public', 'pg_temp'
    AS $$
BEGIN
    IF NOT is_random_username(OLD.username) AND (OLD.origin <> 'invitation' OR OLD.first_verified_at IS NOT NULL) THEN
        INSERT INTO former_usernames VALUES (username_digest(OLD.username)) ON CONFLICT DO NOTHING;
    END IF;
    RETURN NULL;
END
$$;
CREATE FUNCTION public.review_all_logins() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
BEGIN
    PERFORM review_logins(NULL, string_agg(name, ' ')) FROM organization_domains
    WHERE verified_at IS NOT NULL AND organization_id IN (SELECT organization_id FROM connections WHERE enabled);
    RETURN NULL;
END
$$;
CREATE FUNCTION public.review_connection_logins() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'public', 'pg_temp'
    AS $$
BEGIN
    PERFORM review_logins(id, proved_domains(id)) FROM organizations
    WHERE id = coalesce(OLD.organization_id, NEW.organization_id) AND (OLD.enabled OR (NEW.enabled AND require_sso));
    RETURN NULL;
END
$$;
CREATE FUNCTION public.review_domain_logins() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'public', 'pg_temp'
    AS $$
DECLARE
    changed organization_domains = coalesce(NEW, OLD);
BEGIN
    IF (OLD.verified_at IS NULL) <> (NEW.verified_at IS NULL)
        AND EXISTS (SELECT FROM connections WHERE organization_id = changed.organization_id AND enabled) THEN
        PERFORM review_logins(changed.organization_id, changed.name);
    END IF;
    RETURN NULL;
END
$$;
CREATE FUNCTION public.review_logins(organization uuid, names text) RETURNS void
    LANGUAGE plpgsql
    AS $$
DECLARE
    few uuid[] = ARRAY(SELECT user_id FROM organization_members WHERE organization_id = organization LIMIT 200);
BEGIN
    IF names IS NOT NULL THEN
        -- Each review reads all users, so an owner who switches back and forth must not pile them up.
        DELETE FROM client_reviews WHERE id IN (SELECT id FROM client_reviews WHERE domains = names FOR UPDATE SKIP LOCKED);
        INSERT INTO client_reviews (domains) VALUES (names);
        PERFORM reconcile_idle(few) WHERE cardinality(few) < 200;
    END IF;
END
$$;
CREATE FUNCTION public.review_organization_logins() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'public', 'pg_temp'
    AS $$
BEGIN
    PERFORM review_logins(NEW.id, proved_domains(NEW.id));
    RETURN NULL;
END
$$;
CREATE FUNCTION public.role_permissions(roles text[]) RETURNS text[]
    LANGUAGE plpgsql STABLE
    AS $$
BEGIN
    RETURN ARRAY(SELECT DISTINCT unnest(permissions) FROM organization_roles WHERE includes_role(roles, name) ORDER BY 1);
END
$$;
CREATE FUNCTION public.roles_without(roles text[], others text[]) RETURNS text[]
    LANGUAGE sql IMMUTABLE
    AS $$
    SELECT ARRAY(SELECT DISTINCT name COLLATE "C" FROM unnest(roles) name WHERE name <> ALL (others) ORDER BY 1)
$$;
CREATE FUNCTION public.self_registered(origin text) RETURNS boolean
    LANGUAGE sql IMMUTABLE
    AS $$
    SELECT origin IN ('developer', 'dynamic', 'document')
$$;
CREATE FUNCTION public.skip_taken_identity() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
BEGIN
    RETURN CASE WHEN NOT EXISTS (SELECT FROM identities WHERE issuer = NEW.issuer AND subject = NEW.subject) THEN NEW END;
END
$$;
CREATE FUNCTION public.stamp_profile() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
BEGIN
    NEW.updated_at = now();
    RETURN NEW;
END
$$;
CREATE FUNCTION public.subscribes(events text, type text) RETURNS boolean
    LANGUAGE sql IMMUTABLE
    AS $$
    SELECT events = '' OR type = ANY (string_to_array(events, ' '))
$$;
CREATE FUNCTION public.suspend_apps() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'public', 'pg_temp'
    AS $$
BEGIN
    UPDATE clients SET suspended = NEW.disabled_at IS NOT NULL WHERE owner_id = NEW.id;
    RETURN NULL;
END
$$;
CREATE FUNCTION public.take_undo_snapshot() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'public', 'pg_temp'
    AS $$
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
CREATE FUNCTION public.tally_users() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
BEGIN
    IF TG_OP = 'UPDATE' THEN
        INSERT INTO tallies (name, amount)
        SELECT user_figures(OLD.email_verified_at, OLD.disabled_at, OLD.is_admin), -1
        UNION ALL
        SELECT user_figures(NEW.email_verified_at, NEW.disabled_at, NEW.is_admin), 1;
        RETURN NULL;
    END IF;
    INSERT INTO tallies (name, amount)
    SELECT figure, CASE TG_OP WHEN 'INSERT' THEN count(*) ELSE -count(*) END
    FROM affected, user_figures(email_verified_at, disabled_at, is_admin) figure GROUP BY figure;
    IF TG_OP = 'INSERT' THEN
        INSERT INTO tallies (name, day, amount)
        SELECT 'signups', (created_at AT TIME ZONE 'UTC')::date, count(*) FROM affected WHERE origin <> 'import' GROUP BY 2;
    END IF;
    RETURN NULL;
END
$$;
CREATE TABLE public.access_tokens (
    hash bytea NOT NULL,
    grant_id uuid,
    client_id text COLLATE pg_catalog."C",
    scopes text NOT NULL,
    audience text NOT NULL,
    issued_at timestamp with time zone DEFAULT now() NOT NULL,
    expires_at timestamp with time zone NOT NULL,
    grant_user_id uuid,
    grant_session_id uuid,
    grant_client_id text COLLATE pg_catalog."C",
    grant_authenticated_at timestamp with time zone,
    grant_multi_factor boolean,
    key_thumbprint text,
    actors text,
    grant_methods text,
    organization_id uuid,
    CONSTRAINT access_tokens_check CHECK (((grant_id IS NULL) <> (client_id IS NULL))),
    CONSTRAINT access_tokens_check1 CHECK ((num_nulls(grant_id, grant_user_id, grant_client_id) = ANY (ARRAY[0, 3])))
);
CREATE FUNCTION public.token_refusal(t public.access_tokens, g public.grants) RETURNS text
    LANGUAGE sql STABLE
    AS $$
    SELECT refusal(g.user_id, g.client_id, t.audience, is_multi_factor_in(g.methods, g.organization_id), NULL, t.scopes)
$$;
CREATE FUNCTION public.token_stands(t public.access_tokens) RETURNS boolean
    LANGUAGE plpgsql STABLE
    AS $$
BEGIN
    IF NOT login_stands(t.grant_user_id, t.grant_methods) THEN
        RETURN false;
    ELSIF NOT under_review(coalesce(t.client_id, t.grant_client_id), t.audience, t.organization_id) THEN
        RETURN true;
    ELSIF t.grant_id IS NULL THEN
        RETURN refusal(NULL, t.client_id, '', true, 'client_credentials', t.scopes) IS NULL;
    END IF;
    RETURN (SELECT coalesce(grant_refusal(g), token_refusal(t, g)) IS NULL FROM grants g WHERE id = t.grant_id);
END
$$;
CREATE FUNCTION public.under_review(app text, audience text, organization uuid) RETURNS boolean
    LANGUAGE plpgsql STABLE
    AS $$
BEGIN
    RETURN EXISTS (SELECT FROM client_reviews WHERE client_id = app OR resource = ANY (words(audience)) OR organization_id = organization);
END
$$;
CREATE FUNCTION public.unused_username(email_key text) RETURNS text
    LANGUAGE sql STABLE
    AS $_$
    SELECT wanted FROM (SELECT substring(email_key COLLATE "C" FROM '^([a-z][a-z0-9._-]*)@[^@]*$') AS wanted) address
    WHERE NOT is_random_username(wanted) AND NOT is_reserved_username(wanted)
        AND NOT EXISTS (SELECT FROM users WHERE lower(username) = wanted)
        AND NOT EXISTS (SELECT FROM former_usernames WHERE digest = username_digest(wanted))
$_$;
CREATE FUNCTION public.user_figures(verified_at timestamp with time zone, disabled_at timestamp with time zone, is_admin boolean) RETURNS SETOF text
    LANGUAGE sql IMMUTABLE
    AS $$
    SELECT name FROM (VALUES
        ('verified', verified_at IS NOT NULL), ('unverified', verified_at IS NULL),
        ('disabled', disabled_at IS NOT NULL), ('admins', is_admin)
    ) figures (name, applies) WHERE applies
$$;
CREATE FUNCTION public.username_digest(name text) RETURNS bytea
    LANGUAGE sql STABLE
    AS $$
    SELECT sha256(uuid_send(username_salt) || convert_to(lower(name COLLATE "C"), 'UTF8')) FROM installation
$$;
CREATE FUNCTION public.void_mailed_proofs() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
BEGIN
    DELETE FROM links WHERE user_id = OLD.id AND purpose NOT IN ('email-change-undo', 'way-in-undo');
    NEW.access_epoch = OLD.access_epoch + 1;
    RETURN NEW;
END
$$;
CREATE FUNCTION public.wake_queue() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
BEGIN
    PERFORM pg_notify('latchkey_queue', TG_ARGV[0]);
    RETURN NULL;
END
$$;
CREATE FUNCTION public.withdraw_identity() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'public', 'pg_temp'
    AS $$
BEGIN
    PERFORM withdraw_memberships(OLD.user_id, OLD.id, '{}');
    RETURN NULL;
END
$$;
CREATE FUNCTION public.withdraw_memberships(member uuid, identity uuid, keep text[]) RETURNS SETOF text
    LANGUAGE plpgsql
    AS $$
BEGIN
    UPDATE group_members SET identity_ids = array_remove(identity_ids, identity)
    WHERE user_id = member AND identity = ANY (identity_ids) AND group_name <> ALL (keep);
    IF FOUND THEN
        RETURN QUERY WITH lost AS (
            DELETE FROM group_members WHERE user_id = member AND NOT direct AND identity_ids = '{}' RETURNING group_name
        ) SELECT group_name::text COLLATE "default" FROM lost ORDER BY 1;
    END IF;
END
$$;
CREATE FUNCTION public.words(list text) RETURNS text[]
    LANGUAGE sql IMMUTABLE
    AS $$ SELECT string_to_array(list, ' ') $$;
CREATE TABLE public.activity (
    id bigint NOT NULL,
    user_id uuid,
    admin_id uuid,
    kind text NOT NULL,
    detail text NOT NULL,
    ip text NOT NULL,
    user_agent text NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    by_admin boolean DEFAULT false NOT NULL,
    admin_client_id text,
    user_email text,
    admin_email text,
    admin_client_name text,
    app_name text,
    former_admin_id uuid,
    by_command boolean DEFAULT false NOT NULL
);
ALTER TABLE public.activity ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.activity_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.app_logins (
    user_id uuid NOT NULL,
    client_id text NOT NULL COLLATE pg_catalog."C",
    session_id uuid NOT NULL,
    succeeded_by uuid,
    multi_factor boolean DEFAULT false NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    expires_at timestamp with time zone NOT NULL,
    organization_ids uuid[]
);
CREATE TABLE public.app_logos (
    client_id text NOT NULL COLLATE pg_catalog."C",
    name text NOT NULL,
    data bytea NOT NULL
);
CREATE TABLE public.app_uses (
    user_id uuid NOT NULL,
    client_id text NOT NULL,
    signed_in_at timestamp with time zone DEFAULT now() NOT NULL
);
CREATE TABLE public.authorization_codes (
    hash bytea NOT NULL,
    grant_id uuid NOT NULL,
    redirect_uri text NOT NULL,
    code_challenge text NOT NULL,
    nonce text NOT NULL,
    used_at timestamp with time zone,
    expires_at timestamp with time zone NOT NULL,
    key_thumbprint text
);
CREATE TABLE public.avatar_removals (
    name text NOT NULL,
    due_at timestamp with time zone DEFAULT now() NOT NULL
);
CREATE TABLE public.backoffs (
    channel text NOT NULL,
    destination text NOT NULL,
    failures integer NOT NULL,
    since timestamp with time zone DEFAULT now() NOT NULL,
    until timestamp with time zone NOT NULL
);
CREATE TABLE public.client_assertions (
    hash bytea NOT NULL,
    expires_at timestamp with time zone NOT NULL
);
CREATE TABLE public.client_reviews (
    id bigint NOT NULL,
    client_id text COLLATE pg_catalog."C",
    resource text COLLATE pg_catalog."C",
    created_at timestamp with time zone DEFAULT clock_timestamp() NOT NULL,
    due_at timestamp with time zone DEFAULT now() NOT NULL,
    organization_id uuid,
    domains text COLLATE pg_catalog."C"
);
ALTER TABLE public.client_reviews ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.client_reviews_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.clients (
    id text NOT NULL COLLATE pg_catalog."C",
    name text NOT NULL,
    origin text NOT NULL,
    owner_id uuid,
    first_party boolean DEFAULT false NOT NULL,
    auth_method text NOT NULL,
    secret_hash bytea,
    previous_secret_hash bytea,
    previous_secret_expires_at timestamp with time zone,
    jwks text DEFAULT ''::text NOT NULL,
    registration_token_hash bytea,
    grant_types text NOT NULL,
    scopes text NOT NULL,
    redirect_uris text DEFAULT ''::text NOT NULL,
    post_logout_redirect_uris text DEFAULT ''::text NOT NULL,
    pkce_exempt boolean DEFAULT false NOT NULL,
    jwt_access_tokens boolean DEFAULT false NOT NULL,
    signing_algorithm text DEFAULT 'RS256'::text NOT NULL,
    resource text,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    skip_consent boolean DEFAULT false NOT NULL,
    insecure_redirects boolean DEFAULT false NOT NULL,
    vouched boolean DEFAULT false NOT NULL,
    client_subject boolean DEFAULT false NOT NULL,
    allowed_groups text DEFAULT ''::text NOT NULL,
    require_mfa boolean DEFAULT false NOT NULL,
    home_uri text DEFAULT ''::text NOT NULL,
    plain_scopes text DEFAULT ''::text NOT NULL,
    backchannel_logout_uri text DEFAULT ''::text NOT NULL,
    jwks_uri text DEFAULT ''::text NOT NULL,
    require_par boolean DEFAULT false NOT NULL,
    require_dpop boolean DEFAULT false NOT NULL,
    exchange_to text DEFAULT ''::text NOT NULL,
    document_read_at timestamp with time zone,
    logo text DEFAULT ''::text NOT NULL,
    disabled_at timestamp with time zone,
    suspended boolean DEFAULT false NOT NULL,
    deleted boolean DEFAULT false NOT NULL,
    earlier_secrets jsonb,
    added_scopes text DEFAULT ''::text NOT NULL,
    access_token_lifetime integer DEFAULT 0 NOT NULL,
    logout_needs_session boolean DEFAULT false NOT NULL,
    forward_auth text DEFAULT ''::text NOT NULL,
    api_keys boolean DEFAULT false NOT NULL,
    api_key_scopes text DEFAULT ''::text NOT NULL,
    CONSTRAINT clients_check CHECK (((origin <> ALL (ARRAY['developer'::text, 'dynamic'::text])) OR ((NOT first_party) AND (resource IS NULL)))),
    CONSTRAINT clients_check1 CHECK (((origin <> ALL (ARRAY['developer'::text, 'dynamic'::text])) OR (NOT skip_consent))),
    CONSTRAINT clients_check2 CHECK (((origin <> 'document'::text) OR ((NOT first_party) AND (NOT skip_consent) AND (resource IS NULL)))),
    CONSTRAINT clients_origin_check CHECK ((origin = ANY (ARRAY['built-in'::text, 'command'::text, 'file'::text, 'developer'::text, 'dynamic'::text, 'document'::text])))
);
CREATE TABLE public.code_failures (
    user_id uuid NOT NULL,
    count integer NOT NULL,
    blocked_until timestamp with time zone NOT NULL
);
CREATE TABLE public.company (
    one boolean DEFAULT true NOT NULL,
    registration_domains text[] DEFAULT '{}'::text[] NOT NULL,
    own_domains text[] DEFAULT '{}'::text[] NOT NULL,
    self_service text[] DEFAULT '{email,transfer,deletion,apps}'::text[] NOT NULL,
    organizations text DEFAULT 'off'::text NOT NULL,
    CONSTRAINT company_one_check CHECK (one)
);
CREATE TABLE public.connections (
    id uuid NOT NULL,
    organization_id uuid NOT NULL,
    type text NOT NULL,
    version bigint DEFAULT 1 NOT NULL,
    settings jsonb NOT NULL,
    enabled boolean NOT NULL,
    counts_as_mfa boolean NOT NULL,
    domains text[] NOT NULL COLLATE pg_catalog."C",
    sealed_secret bytea,
    metadata jsonb,
    check_at timestamp with time zone,
    refreshed_at timestamp with time zone,
    refresh_error jsonb,
    warned_at timestamp with time zone,
    tested_at timestamp with time zone,
    last_test jsonb,
    last_test_at timestamp with time zone,
    created_at timestamp with time zone DEFAULT clock_timestamp() NOT NULL
);
CREATE TABLE public.consents (
    user_id uuid NOT NULL,
    client_id text NOT NULL COLLATE pg_catalog."C",
    scopes text NOT NULL,
    audience text NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    scopes_by_api jsonb,
    document_digest text DEFAULT ''::text NOT NULL
);
CREATE TABLE public.device_codes (
    hash bytea NOT NULL,
    user_code_hash bytea NOT NULL,
    client_id text NOT NULL COLLATE pg_catalog."C",
    scopes text NOT NULL,
    audience text NOT NULL,
    grant_id uuid,
    denied boolean DEFAULT false NOT NULL,
    polled_at timestamp with time zone,
    expires_at timestamp with time zone NOT NULL,
    organization_id text
);
CREATE TABLE public.directory_groups (
    id uuid DEFAULT gen_random_uuid() NOT NULL,
    organization_id uuid NOT NULL,
    "position" integer NOT NULL,
    data jsonb NOT NULL,
    name_key text NOT NULL COLLATE pg_catalog."C",
    external_id text COLLATE pg_catalog."C",
    roles text[] DEFAULT '{}'::text[] NOT NULL COLLATE pg_catalog."C",
    created_at timestamp with time zone DEFAULT clock_timestamp() NOT NULL,
    updated_at timestamp with time zone DEFAULT clock_timestamp() NOT NULL,
    CONSTRAINT directory_groups_roles_check CHECK (('owner'::text <> ALL (roles)))
);
CREATE TABLE public.directory_leavers (
    organization_id uuid NOT NULL,
    digest bytea NOT NULL
);
CREATE TABLE public.directory_members (
    group_id uuid NOT NULL,
    member_id uuid NOT NULL
);
CREATE TABLE public.directory_requests (
    id bigint NOT NULL,
    organization_id uuid NOT NULL,
    failed boolean NOT NULL,
    method text NOT NULL,
    path text NOT NULL,
    status smallint NOT NULL,
    reason jsonb,
    created_at timestamp with time zone DEFAULT now() NOT NULL
);
ALTER TABLE public.directory_requests ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.directory_requests_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.events (
    "position" bigint NOT NULL,
    id uuid DEFAULT gen_random_uuid() NOT NULL,
    type text NOT NULL,
    data jsonb NOT NULL,
    created_at timestamp with time zone DEFAULT clock_timestamp() NOT NULL
);
ALTER TABLE public.events ALTER COLUMN "position" ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.events_position_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.former_members (
    organization_id uuid NOT NULL,
    user_id uuid NOT NULL,
    created_at timestamp with time zone DEFAULT clock_timestamp() NOT NULL
);
CREATE TABLE public.former_usernames (
    digest bytea NOT NULL
);
CREATE TABLE public.group_former_names (
    name text NOT NULL COLLATE pg_catalog."C",
    group_id uuid NOT NULL
);
CREATE TABLE public.group_members (
    user_id uuid NOT NULL,
    group_name text NOT NULL COLLATE pg_catalog."C",
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    direct boolean,
    identity_ids uuid[] DEFAULT '{}'::uuid[] NOT NULL
);
CREATE TABLE public.groups (
    name text NOT NULL COLLATE pg_catalog."C",
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    id uuid DEFAULT gen_random_uuid() NOT NULL
);
CREATE TABLE public.installation (
    one boolean DEFAULT true NOT NULL,
    factor_secrets text DEFAULT ''::text NOT NULL,
    passkey_host text DEFAULT ''::text NOT NULL,
    backed_up_at timestamp with time zone,
    backup_failure text DEFAULT ''::text NOT NULL,
    username_salt uuid DEFAULT gen_random_uuid() NOT NULL,
    CONSTRAINT installation_one_check CHECK (one)
);
CREATE TABLE public.links (
    id uuid DEFAULT gen_random_uuid() NOT NULL,
    user_id uuid NOT NULL,
    purpose text NOT NULL,
    token_hash bytea,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    expires_at timestamp with time zone,
    address text,
    copied_by uuid,
    CONSTRAINT links_check CHECK (((address IS NOT NULL) = (purpose = ANY (ARRAY['email-change'::text, 'email-change-undo'::text, 'way-in-undo'::text])))),
    CONSTRAINT links_purpose_check CHECK ((purpose = ANY (ARRAY['email-verification'::text, 'password-reset'::text, 'transfer-account'::text, 'email-change'::text, 'email-change-undo'::text, 'way-in-undo'::text])))
);
CREATE TABLE public.login_rules (
    one boolean DEFAULT true NOT NULL,
    require_mfa text NOT NULL,
    email_login boolean NOT NULL,
    CONSTRAINT login_rules_one_check CHECK (one),
    CONSTRAINT login_rules_require_mfa_check CHECK ((require_mfa = ANY (ARRAY['none'::text, 'admins'::text, 'all'::text])))
);
CREATE TABLE public.logout_notices (
    id uuid DEFAULT gen_random_uuid() NOT NULL,
    client_id text NOT NULL COLLATE pg_catalog."C",
    self_registered boolean NOT NULL,
    user_id uuid NOT NULL,
    session_id uuid,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    due_at timestamp with time zone DEFAULT now() NOT NULL,
    attempts integer DEFAULT 0 NOT NULL,
    uri text DEFAULT ''::text NOT NULL,
    algorithm text DEFAULT ''::text NOT NULL
);
CREATE TABLE public.mailed_codes (
    id uuid NOT NULL,
    token_hash bytea NOT NULL,
    tries integer DEFAULT 0 NOT NULL,
    expires_at timestamp with time zone NOT NULL,
    code_signature text DEFAULT ''::text NOT NULL,
    user_id uuid,
    access_epoch bigint DEFAULT 0 NOT NULL,
    address_hash bytea
);
CREATE TABLE public.mails (
    id uuid DEFAULT gen_random_uuid() NOT NULL,
    kind text NOT NULL,
    recipient text NOT NULL,
    user_id uuid,
    link_id uuid,
    detail text DEFAULT ''::text NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    failed_at timestamp with time zone,
    last_error text DEFAULT ''::text NOT NULL,
    unanswered smallint DEFAULT 0 NOT NULL,
    locale text DEFAULT ''::text NOT NULL,
    priority smallint DEFAULT 2 NOT NULL,
    due_at timestamp with time zone DEFAULT now() NOT NULL,
    attempts integer DEFAULT 0 NOT NULL
);
CREATE TABLE public.organization_accounts (
    user_id uuid NOT NULL,
    organization_id uuid NOT NULL,
    claimed boolean DEFAULT false NOT NULL,
    created_at timestamp with time zone DEFAULT clock_timestamp() NOT NULL
);
CREATE TABLE public.organization_activity (
    id bigint NOT NULL,
    organization_id uuid NOT NULL,
    kind text NOT NULL,
    detail text NOT NULL,
    actor text NOT NULL,
    actor_id uuid,
    user_id uuid,
    email text COLLATE pg_catalog."C",
    created_at timestamp with time zone DEFAULT clock_timestamp() NOT NULL
);
ALTER TABLE public.organization_activity ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.organization_activity_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.organization_domains (
    organization_id uuid NOT NULL,
    name text NOT NULL COLLATE pg_catalog."C",
    token text DEFAULT replace((gen_random_uuid())::text, '-'::text, ''::text) NOT NULL,
    verified_at timestamp with time zone,
    check_at timestamp with time zone,
    missing_since timestamp with time zone,
    created_at timestamp with time zone DEFAULT clock_timestamp() NOT NULL
);
CREATE TABLE public.organization_members (
    organization_id uuid NOT NULL,
    user_id uuid NOT NULL,
    roles text[] NOT NULL COLLATE pg_catalog."C",
    created_at timestamp with time zone DEFAULT clock_timestamp() NOT NULL,
    CONSTRAINT organization_members_roles_check CHECK ((roles <> '{}'::text[]))
);
CREATE TABLE public.organizations (
    id uuid DEFAULT gen_random_uuid() NOT NULL,
    slug text COLLATE pg_catalog."C",
    name text NOT NULL,
    require_mfa boolean DEFAULT false NOT NULL,
    created_at timestamp with time zone DEFAULT clock_timestamp() NOT NULL,
    require_sso boolean DEFAULT false NOT NULL
);
CREATE TABLE public.passkeys (
    id uuid NOT NULL,
    user_id uuid NOT NULL,
    name text NOT NULL,
    credential_id bytea NOT NULL,
    public_key bytea NOT NULL,
    sign_count bigint NOT NULL,
    transports text NOT NULL,
    synced boolean NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    last_used_at timestamp with time zone,
    user_verified boolean NOT NULL
);
CREATE TABLE public.pending_grants (
    login_hash bytea NOT NULL,
    client_id text NOT NULL COLLATE pg_catalog."C",
    scopes text NOT NULL,
    audience text NOT NULL,
    organization_id text
);
CREATE TABLE public.pending_logins (
    hash bytea NOT NULL,
    user_id uuid NOT NULL,
    methods text NOT NULL,
    access_epoch bigint NOT NULL,
    expires_at timestamp with time zone NOT NULL,
    session_id uuid,
    may_enrol boolean DEFAULT false NOT NULL,
    undo_link_id uuid,
    password_hash text DEFAULT ''::text NOT NULL
);
CREATE TABLE public.pushed_requests (
    hash bytea NOT NULL,
    sealed text NOT NULL,
    expires_at timestamp with time zone NOT NULL
);
CREATE TABLE public.recovery_codes (
    user_id uuid NOT NULL,
    hash bytea NOT NULL
);
CREATE TABLE public.refresh_tokens (
    hash bytea NOT NULL,
    grant_id uuid NOT NULL,
    issued_at timestamp with time zone DEFAULT now() NOT NULL,
    used_at timestamp with time zone,
    expires_at timestamp with time zone NOT NULL,
    key_thumbprint text,
    current_hash bytea,
    replaced bytea DEFAULT '\x'::bytea NOT NULL,
    always_bound boolean DEFAULT false NOT NULL
)
WITH (fillfactor='70');
CREATE TABLE public.refusals (
    client_id text NOT NULL COLLATE pg_catalog."C",
    endpoint text NOT NULL,
    error text NOT NULL,
    description text NOT NULL,
    reason text NOT NULL,
    value text NOT NULL,
    count bigint NOT NULL,
    last_at timestamp with time zone NOT NULL
);
CREATE TABLE public.rule_functions (
    name text NOT NULL
);
CREATE TABLE public.saml_answers (
    hash bytea NOT NULL,
    connection_id text NOT NULL,
    sealed bytea NOT NULL,
    expires_at timestamp with time zone NOT NULL
);
CREATE TABLE public.schema_compatibility (
    version bigint NOT NULL,
    oldest_served bigint NOT NULL
);
CREATE TABLE public.schema_migrations (
    id integer NOT NULL,
    version_id bigint NOT NULL,
    is_applied boolean NOT NULL,
    tstamp timestamp without time zone DEFAULT now() NOT NULL
);
ALTER TABLE public.schema_migrations ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.schema_migrations_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.scopes (
    name text NOT NULL,
    description text NOT NULL,
    claims text DEFAULT ''::text NOT NULL,
    open boolean DEFAULT false NOT NULL
);
CREATE TABLE public.session_cookies (
    hash bytea NOT NULL,
    session_id uuid NOT NULL
);
CREATE TABLE public.session_renewals (
    hash bytea NOT NULL,
    user_id uuid NOT NULL,
    access_epoch bigint NOT NULL,
    methods text NOT NULL,
    authenticated_at timestamp with time zone NOT NULL,
    expires_at timestamp with time zone NOT NULL
);
CREATE TABLE public.sessions (
    id uuid DEFAULT gen_random_uuid() NOT NULL,
    user_id uuid NOT NULL,
    methods text NOT NULL,
    ip text NOT NULL,
    user_agent text NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    expires_at timestamp with time zone NOT NULL,
    succeeded_by uuid,
    browser_id uuid
);
CREATE TABLE public.signer_keys (
    id text NOT NULL COLLATE pg_catalog."C",
    sealed_key bytea NOT NULL,
    imported_at timestamp with time zone DEFAULT now() NOT NULL
);
CREATE TABLE public.signing_keys (
    id text NOT NULL,
    algorithm text NOT NULL,
    sealed_key bytea NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    activates_at timestamp with time zone NOT NULL
);
CREATE TABLE public.spent_passkey_challenges (
    hash bytea NOT NULL,
    expires_at timestamp with time zone NOT NULL
);
CREATE TABLE public.spent_proofs (
    hash bytea NOT NULL,
    expires_at timestamp with time zone NOT NULL
);
CREATE TABLE public.spent_provider_steps (
    hash bytea NOT NULL,
    expires_at timestamp with time zone NOT NULL
);
CREATE TABLE public.tallies (
    id bigint NOT NULL,
    name text NOT NULL,
    day date,
    amount bigint NOT NULL
);
ALTER TABLE public.tallies ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.tallies_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.throttles (
    key bytea NOT NULL,
    count integer NOT NULL,
    expires_at timestamp with time zone NOT NULL
);
CREATE TABLE public.totp_enrolments (
    user_id uuid NOT NULL,
    sealed_secret bytea NOT NULL,
    access_epoch bigint NOT NULL,
    expires_at timestamp with time zone NOT NULL,
    by_mailbox boolean DEFAULT false NOT NULL
);
CREATE TABLE public.totp_secrets (
    user_id uuid NOT NULL,
    sealed_secret bytea NOT NULL,
    last_step bigint NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL
);
CREATE TABLE public.undo_snapshots (
    link_id uuid NOT NULL,
    user_id uuid NOT NULL,
    "position" bigint NOT NULL,
    password_hash text DEFAULT ''::text NOT NULL,
    identity_ids uuid[] NOT NULL,
    passkeys jsonb NOT NULL,
    recovery_codes bytea[] NOT NULL,
    sealed_totp bytea,
    totp_last_step bigint,
    totp_created_at timestamp with time zone
);
ALTER TABLE public.undo_snapshots ALTER COLUMN "position" ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.undo_snapshots_position_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.users (
    id uuid DEFAULT gen_random_uuid() NOT NULL,
    name text NOT NULL,
    email text NOT NULL,
    email_key text NOT NULL COLLATE pg_catalog."C",
    password_hash text NOT NULL,
    avatar text,
    is_admin boolean DEFAULT false NOT NULL,
    origin text NOT NULL,
    email_verified_at timestamp with time zone,
    first_verified_at timestamp with time zone,
    transfer_to text,
    disabled_at timestamp with time zone,
    terms_accepted_at timestamp with time zone,
    access_epoch bigint DEFAULT 0 NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    username text DEFAULT public.new_username() NOT NULL COLLATE pg_catalog."C",
    given_name text DEFAULT ''::text NOT NULL,
    family_name text DEFAULT ''::text NOT NULL,
    attributes jsonb DEFAULT '{}'::jsonb NOT NULL,
    external_id text COLLATE pg_catalog."C",
    updated_at timestamp with time zone DEFAULT now() NOT NULL,
    locale text DEFAULT ''::text NOT NULL,
    locale_chosen boolean DEFAULT false NOT NULL,
    managed boolean,
    CONSTRAINT users_check CHECK (((email_verified_at IS NULL) OR (first_verified_at IS NOT NULL))),
    CONSTRAINT users_check1 CHECK (((email_verified_at IS NULL) OR (transfer_to IS NULL))),
    CONSTRAINT users_origin_check CHECK ((origin = ANY (ARRAY['signup'::text, 'invitation'::text, 'import'::text, 'admin'::text])))
);
CREATE TABLE public.webhook_deliveries (
    id uuid DEFAULT gen_random_uuid() NOT NULL,
    endpoint_id uuid NOT NULL,
    type text NOT NULL,
    user_id uuid,
    client_id text,
    group_name text,
    created_at timestamp with time zone DEFAULT clock_timestamp() NOT NULL,
    due_at timestamp with time zone DEFAULT now(),
    attempts integer DEFAULT 0 NOT NULL,
    attempted_at timestamp with time zone,
    delivered_at timestamp with time zone,
    status integer,
    answer text DEFAULT ''::text NOT NULL,
    payload jsonb
);
CREATE TABLE public.webhook_earlier_secrets (
    endpoint_id uuid NOT NULL,
    sealed_secret bytea NOT NULL,
    expires_at timestamp with time zone NOT NULL
);
CREATE TABLE public.webhook_endpoints (
    id uuid NOT NULL,
    url text NOT NULL,
    events text NOT NULL,
    enabled boolean NOT NULL,
    sealed_secret bytea NOT NULL,
    sealed_previous_secret bytea,
    previous_secret_expires_at timestamp with time zone,
    failing_since timestamp with time zone,
    dropped bigint DEFAULT 0 NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    sealed_credentials bytea
);
INSERT INTO public.access_tokens VALUES ('\xbc4d9c6cef5e808be47e0dd232dd2833ec5039e4ca114b3572c886bdde9f12d9', '45d18d81-1b5b-4532-aa02-975b29286648', NULL, 'account', 'resourceapi', '2027-01-02 16:16:58.3357+00', '2027-01-16 16:16:58.359108+00', '26492aeb-9efa-4e15-95fc-a4daaed6659e', '801e8e98-e8a3-47a1-8675-76dcef5074a7', 'latchkey', '2027-01-02 16:16:58.359108+00', false, NULL, NULL, 'email', NULL);
INSERT INTO public.access_tokens VALUES ('\x043abf986c1895af06b5e2f414aa1cc0b349bd21fde399a3717eab332d1ddab3', 'd47f4c6e-e0d4-40f4-8621-2c343a15ddc7', NULL, 'account', 'resourceapi', '2027-01-02 16:16:58.671575+00', '2027-01-16 16:16:58.686204+00', 'bfe8a725-597a-40f6-b833-89cd2622cd27', 'f753e28f-7b2c-4ace-ba3e-23e6b35ca2be', 'latchkey', '2027-01-02 16:16:58.686204+00', false, NULL, NULL, 'email', NULL);
INSERT INTO public.access_tokens VALUES ('\xd053aa4e022f18c6220488e2cd5e6ca78f37b5b58ceaea2309cc18c125654135', '58ef0a63-798b-4ab7-8eca-1c51261e0e46', NULL, 'openid profile email offline_access', 'resourceapi', '2027-01-02 16:16:59.250317+00', '2027-01-02 17:16:59.2454+00', 'bfe8a725-597a-40f6-b833-89cd2622cd27', NULL, 'mvx3kqdk6dqeqrjm2e3rztysia', '2027-01-02 16:16:58.686204+00', false, NULL, NULL, 'email', NULL);
INSERT INTO public.access_tokens VALUES ('\xe14bccd6622b6a1d5cc457d1e8fcd653cd6c4b72dab4369bcdf1bb5570f7ac16', NULL, 'mvx3kqdk6dqeqrjm2e3rztysia', '', '', '2027-01-02 16:16:59.257538+00', '2027-01-02 17:16:59.256628+00', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.access_tokens VALUES ('\xfc6b8b2013ce4a69fd9e3cac056662e8430d15b1c7b914e12ce3704f098436f0', '9f536e5d-c30b-4160-9abd-7accab58881b', NULL, 'openid profile groups offline_access', 'resourceapi', '2027-01-02 16:16:59.858112+00', '2027-01-02 17:16:59.854692+00', 'bfe8a725-597a-40f6-b833-89cd2622cd27', NULL, 'hnnwvro5mreltgouard34thkqn', '2027-01-02 16:16:58.686204+00', false, NULL, NULL, 'email', NULL);
INSERT INTO public.access_tokens VALUES ('\xa9367a50d5ee5492482325e688661b8e64dc6dca3e9eb3680b877de9b768cbd7', '9f536e5d-c30b-4160-9abd-7accab58881b', NULL, 'openid profile groups offline_access', 'resourceapi', '2027-01-02 16:16:59.867014+00', '2027-01-02 17:16:59.863261+00', 'bfe8a725-597a-40f6-b833-89cd2622cd27', NULL, 'hnnwvro5mreltgouard34thkqn', '2027-01-02 16:16:58.686204+00', false, NULL, NULL, 'email', NULL);
INSERT INTO public.access_tokens VALUES ('\xaa500d5062c084d9a3cdcd09a1bab83e2b13853976d6e8fe539b27adb37b6e8e', '70b28c21-057e-4def-a0ee-33668c4c7858', NULL, 'openid organization offline_access', 'resourceapi', '2027-01-02 16:17:00.461008+00', '2027-01-02 17:17:00.456384+00', 'bfe8a725-597a-40f6-b833-89cd2622cd27', NULL, 'mvx3kqdk6dqeqrjm2e3rztysia', '2027-01-02 16:16:58.686204+00', false, NULL, NULL, 'email', '5f669ea6-295d-4d08-8db3-0b0c018a74e1');
INSERT INTO public.access_tokens VALUES ('\x08436226f6a31c5afac0e50fac0c2c3bfff5b133dc670de66fc324e2c23c2acc', 'd8632d5c-10fb-49bc-9851-b67b81a49265', NULL, 'account', 'resourceapi', '2027-01-02 16:17:01.071012+00', '2027-01-16 16:17:01.09197+00', 'ae2c1e35-b55a-48be-8263-b3fe1d3eefff', '0f62919e-37f0-40ae-95ca-9f6721128ac9', 'latchkey', '2027-01-02 16:17:01.09197+00', false, NULL, NULL, 'fed idp:d97dbcd2-22ea-4fe5-95b3-79d665a846cb sso', NULL);
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES (1, '26492aeb-9efa-4e15-95fc-a4daaed6659e', NULL, 'email_verified', '', '198.18.0.1', 'Go-http-client/1.1', '2027-01-02 16:16:58.3357+00', false, NULL, NULL, NULL, NULL, NULL, NULL, false);
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES (2, '26492aeb-9efa-4e15-95fc-a4daaed6659e', NULL, 'login', 'email', '198.18.0.1', 'Go-http-client/1.1', '2027-01-02 16:16:58.3357+00', false, NULL, NULL, NULL, NULL, NULL, NULL, false);
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES (3, '26492aeb-9efa-4e15-95fc-a4daaed6659e', NULL, 'admin_granted', '', '', '', '2027-01-02 16:16:58.460608+00', false, NULL, NULL, NULL, NULL, NULL, NULL, true);
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES (4, 'bfe8a725-597a-40f6-b833-89cd2622cd27', NULL, 'email_verified', '', '198.18.0.4', 'Go-http-client/1.1', '2027-01-02 16:16:58.671575+00', false, NULL, NULL, NULL, NULL, NULL, NULL, false);
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES (5, 'bfe8a725-597a-40f6-b833-89cd2622cd27', NULL, 'login', 'email', '198.18.0.4', 'Go-http-client/1.1', '2027-01-02 16:16:58.671575+00', false, NULL, NULL, NULL, NULL, NULL, NULL, false);
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES (6, 'bfe8a725-597a-40f6-b833-89cd2622cd27', NULL, 'name_changed', '', '198.18.0.4', 'Go-http-client/1.1', '2027-01-02 16:16:58.705034+00', false, NULL, NULL, NULL, NULL, NULL, NULL, false);
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES (7, 'bfe8a725-597a-40f6-b833-89cd2622cd27', NULL, 'sessions_ended', '', '198.18.0.4', 'Go-http-client/1.1', '2027-01-02 16:16:58.869579+00', false, NULL, NULL, NULL, NULL, NULL, NULL, false);
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES (8, 'bfe8a725-597a-40f6-b833-89cd2622cd27', NULL, 'factor_added', 'totp', '198.18.0.4', 'Go-http-client/1.1', '2027-01-02 16:16:58.869579+00', false, NULL, NULL, NULL, NULL, NULL, NULL, false);
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES (9, 'bfe8a725-597a-40f6-b833-89cd2622cd27', NULL, 'recovery_code_used', '', '198.18.0.4', 'Go-http-client/1.1', '2027-01-02 16:16:58.896475+00', false, NULL, NULL, NULL, NULL, NULL, NULL, false);
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES (10, 'bfe8a725-597a-40f6-b833-89cd2622cd27', NULL, 'factor_added', 'passkey', '198.18.0.4', 'Go-http-client/1.1', '2027-01-02 16:16:58.925113+00', false, NULL, NULL, NULL, NULL, NULL, NULL, false);
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES (11, 'bfe8a725-597a-40f6-b833-89cd2622cd27', NULL, 'consent_given', 'mvx3kqdk6dqeqrjm2e3rztysia', '198.18.0.4', 'Go-http-client/1.1', '2027-01-02 16:16:59.217097+00', false, NULL, NULL, NULL, NULL, 'Test app', NULL, false);
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES (12, 'bfe8a725-597a-40f6-b833-89cd2622cd27', NULL, 'app_signed_in', 'mvx3kqdk6dqeqrjm2e3rztysia', '198.18.0.4', 'Go-http-client/1.1', '2027-01-02 16:16:59.233886+00', false, NULL, NULL, NULL, NULL, 'Test app', NULL, false);
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES (13, '26492aeb-9efa-4e15-95fc-a4daaed6659e', NULL, 'login', 'pwd', '198.18.0.9', 'Go-http-client/1.1', '2027-01-02 16:16:59.484221+00', false, NULL, NULL, NULL, NULL, NULL, NULL, false);
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES (14, '26492aeb-9efa-4e15-95fc-a4daaed6659e', NULL, 'logout', '', '198.18.0.9', 'Go-http-client/1.1', '2027-01-02 16:16:59.493127+00', false, NULL, NULL, NULL, NULL, NULL, NULL, false);
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES (15, NULL, NULL, 'group_created', 'staff', '', '', '2027-01-02 16:16:59.670079+00', false, NULL, NULL, NULL, NULL, NULL, NULL, true);
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES (16, 'bfe8a725-597a-40f6-b833-89cd2622cd27', '26492aeb-9efa-4e15-95fc-a4daaed6659e', 'account_edited', 'username attributes', '198.18.0.12', 'Go-http-client/1.1', '2027-01-02 16:16:59.695218+00', true, NULL, NULL, NULL, NULL, NULL, NULL, false);
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES (17, 'bfe8a725-597a-40f6-b833-89cd2622cd27', '26492aeb-9efa-4e15-95fc-a4daaed6659e', 'group_joined', 'staff', '198.18.0.12', 'Go-http-client/1.1', '2027-01-02 16:16:59.695218+00', true, NULL, NULL, NULL, NULL, NULL, NULL, false);
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES (18, NULL, '26492aeb-9efa-4e15-95fc-a4daaed6659e', 'app_changed', 'hnnwvro5mreltgouard34thkqn', '198.18.0.12', 'Go-http-client/1.1', '2027-01-02 16:16:59.818075+00', true, NULL, NULL, NULL, NULL, 'Test app', NULL, false);
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES (19, 'bfe8a725-597a-40f6-b833-89cd2622cd27', NULL, 'consent_given', 'hnnwvro5mreltgouard34thkqn', '198.18.0.13', 'Go-http-client/1.1', '2027-01-02 16:16:59.836307+00', false, NULL, NULL, NULL, NULL, 'Test app', NULL, false);
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES (20, 'bfe8a725-597a-40f6-b833-89cd2622cd27', NULL, 'app_signed_in', 'hnnwvro5mreltgouard34thkqn', '198.18.0.13', 'Go-http-client/1.1', '2027-01-02 16:16:59.846863+00', false, NULL, NULL, NULL, NULL, 'Test app', NULL, false);
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES (21, NULL, NULL, 'webhook_created', 'aec8d87d-9e6d-4247-a4ca-aa8cad199076', '', '', '2027-01-02 16:16:59.960446+00', false, NULL, NULL, NULL, NULL, NULL, NULL, true);
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES (22, '26492aeb-9efa-4e15-95fc-a4daaed6659e', NULL, 'organization_joined', 'acme', '198.18.0.16', 'Go-http-client/1.1', '2027-01-02 16:17:00.204136+00', false, NULL, NULL, NULL, NULL, NULL, NULL, false);
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES (23, NULL, NULL, 'role_saved', 'billing', '', '', '2027-01-02 16:17:00.397889+00', false, NULL, NULL, NULL, NULL, NULL, NULL, true);
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES (24, 'bfe8a725-597a-40f6-b833-89cd2622cd27', '26492aeb-9efa-4e15-95fc-a4daaed6659e', 'organization_joined', 'acme', '198.18.0.16', 'Go-http-client/1.1', '2027-01-02 16:17:00.41797+00', true, NULL, NULL, NULL, NULL, NULL, NULL, false);
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES (25, 'bfe8a725-597a-40f6-b833-89cd2622cd27', NULL, 'consent_given', 'mvx3kqdk6dqeqrjm2e3rztysia', '198.18.0.17', 'Go-http-client/1.1', '2027-01-02 16:17:00.437805+00', false, NULL, NULL, NULL, NULL, 'Test app', NULL, false);
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES (26, '26492aeb-9efa-4e15-95fc-a4daaed6659e', NULL, 'api_key_created', 'lk_ak_7C7CDN', '198.18.0.16', 'Go-http-client/1.1', '2027-01-02 16:17:00.58201+00', false, NULL, NULL, NULL, NULL, NULL, NULL, false);
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES (27, 'ae2c1e35-b55a-48be-8263-b3fe1d3eefff', NULL, 'account_created', '', '198.18.0.19', 'Go-http-client/1.1', '2027-01-02 16:17:01.004996+00', false, NULL, NULL, NULL, NULL, NULL, NULL, false);
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES (28, 'ae2c1e35-b55a-48be-8263-b3fe1d3eefff', NULL, 'organization_joined', 'acme', '198.18.0.19', 'Go-http-client/1.1', '2027-01-02 16:17:01.004996+00', false, NULL, NULL, NULL, NULL, NULL, NULL, false);
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES (29, 'ae2c1e35-b55a-48be-8263-b3fe1d3eefff', NULL, 'identity_linked', 'Acme''s login', '198.18.0.20', 'Go-http-client/1.1', '2027-01-02 16:17:01.071012+00', false, NULL, NULL, NULL, NULL, NULL, NULL, false);
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES (30, 'ae2c1e35-b55a-48be-8263-b3fe1d3eefff', NULL, 'login', 'fed idp:d97dbcd2-22ea-4fe5-95b3-79d665a846cb sso', '198.18.0.20', 'Go-http-client/1.1', '2027-01-02 16:17:01.071012+00', false, NULL, NULL, NULL, NULL, NULL, NULL, false);
INSERT INTO public.api_keys VALUES ('5d415b52-cdb3-424f-9b01-94bf0f1d5cae', '\x6e4a4a1a24e1cb0c54db4244c4c9da37ffcc4c09374c71a54c97a026f7c993e4', 'lk_ak_7C7CDN', 'Test key', '26492aeb-9efa-4e15-95fc-a4daaed6659e', NULL, '6x2jxbyqpizkvm2o43uim4qrus', '{}', '{}', 'email', '2027-01-02 16:17:00.585671+00', NULL, NULL, NULL);
INSERT INTO public.api_keys VALUES ('4d409ea9-1847-4419-aa5a-6b9e2ee78827', '\x78146e8b205e2e6e554a9bcef476a5f0f77aab9f9bfe320e89b8d8e4b705e1ca', 'lk_ak_6D6GNH', 'Test key', NULL, '5f669ea6-295d-4d08-8db3-0b0c018a74e1', '6x2jxbyqpizkvm2o43uim4qrus', '{}', '{}', 'email', '2027-01-02 16:17:00.675263+00', NULL, NULL, NULL);
INSERT INTO public.api_keys VALUES ('6ecb2c65-11cd-40dc-a124-7a4b4b7d91d7', '\xd42aabc438bcc3d5e5c32c42d1365f0071e8e6c1136aa42b975f9de9ed5da91a', 'lk_ak_WBC6IL', 'Test key', NULL, '5f669ea6-295d-4d08-8db3-0b0c018a74e1', NULL, '{latchkey:scim}', '{}', 'email', '2027-01-02 16:17:00.76816+00', NULL, NULL, NULL);
INSERT INTO public.app_logos VALUES ('hnnwvro5mreltgouard34thkqn', '73536c1964b014c64e9db1cc69d344b5.jpg', '\xffd8ffdb0084000403030303020403030304040405060a06060505060c0809070a0e0c0f0e0e0c0d0d0f1116130f1015110d0d131a131517181919190f121b1d1b181d16181918010404040605060b06060b18100d101818181818181818181818181818181818181818181818181818181818181818181818181818181818181818181818181818ffc00011080020002003012200021101031101ffc401a20000010501010101010100000000000000000102030405060708090a0b100002010303020403050504040000017d01020300041105122131410613516107227114328191a1082342b1c11552d1f02433627282090a161718191a25262728292a3435363738393a434445464748494a535455565758595a636465666768696a737475767778797a838485868788898a92939495969798999aa2a3a4a5a6a7a8a9aab2b3b4b5b6b7b8b9bac2c3c4c5c6c7c8c9cad2d3d4d5d6d7d8d9dae1e2e3e4e5e6e7e8e9eaf1f2f3f4f5f6f7f8f9fa0100030101010101010101010000000000000102030405060708090a0b1100020102040403040705040400010277000102031104052131061241510761711322328108144291a1b1c109233352f0156272d10a162434e125f11718191a262728292a35363738393a434445464748494a535455565758595a636465666768696a737475767778797a82838485868788898a92939495969798999aa2a3a4a5a6a7a8a9aab2b3b4b5b6b7b8b9bac2c3c4c5c6c7c8c9cad2d3d4d5d6d7d8d9dae2e3e4e5e6e7e8e9eaf2f3f4f5f6f7f8f9faffda000c03010002110311003f00f8d7c1ff00f2cebe80f07ffcb3af9ffc1fff002cebe80f07ff00cb3a00fa03c1ff00f2cebe80f07ffcb3af9ffc1fff002cebe80f07ff00cb3a00fc7ff07ffcb3afa03c1fff002cebe7ff0007ff00cb3afa03c1ff00f2ce803e80f07ffcb3afa03c1fff002cebe7ff0007ff00cb3afa03c1ff00f2ce803fffd9');
INSERT INTO public.app_uses VALUES ('bfe8a725-597a-40f6-b833-89cd2622cd27', 'mvx3kqdk6dqeqrjm2e3rztysia', '2027-01-02 16:16:59.233886+00');
INSERT INTO public.app_uses VALUES ('bfe8a725-597a-40f6-b833-89cd2622cd27', 'hnnwvro5mreltgouard34thkqn', '2027-01-02 16:16:59.846863+00');
INSERT INTO public.authorization_codes VALUES ('\x1631caf0a50b9d6b17c419f2c13b3bcac16fb26656cee4d7efef5425ef44644a', '58ef0a63-798b-4ab7-8eca-1c51261e0e46', 'https://app.example.com/callback', '_5xQtcmgXqs-aNS69kk44bHkhN2LijmQcIPcDb2U7pY', '', '2027-01-02 16:16:59.250317+00', '2027-01-02 16:17:59.233671+00', NULL);
INSERT INTO public.authorization_codes VALUES ('\x11a45c48a95530d9f6529c9ecc8c94c5c668f9c34cc0f3e883b373a3c8091f06', '9f536e5d-c30b-4160-9abd-7accab58881b', 'https://app.example.com/callback', '_5xQtcmgXqs-aNS69kk44bHkhN2LijmQcIPcDb2U7pY', '', '2027-01-02 16:16:59.858112+00', '2027-01-02 16:17:59.84676+00', NULL);
INSERT INTO public.authorization_codes VALUES ('\x2c721b84ba25e213a7ed8a280bb7dcdab808b8329346ef1155d734c370071ab5', '70b28c21-057e-4def-a0ee-33668c4c7858', 'https://app.example.com/callback', '_5xQtcmgXqs-aNS69kk44bHkhN2LijmQcIPcDb2U7pY', '', '2027-01-02 16:17:00.461008+00', '2027-01-02 16:18:00.44915+00', NULL);
INSERT INTO public.backoffs VALUES ('mail', 'relay', 3, '2027-01-02 16:17:01.483438+00', '2027-01-02 16:17:02.483438+00');
INSERT INTO public.clients VALUES ('latchkey', 'Latchkey', 'built-in', NULL, true, 'none', NULL, NULL, NULL, '', NULL, '', 'account', '', '', false, false, 'RS256', NULL, '2027-01-02 16:16:56.680024+00', false, false, false, false, '', false, '', '', '', '', false, false, '', NULL, '', NULL, false, false, NULL, '', 0, false, '', false, '');
INSERT INTO public.clients VALUES ('mvx3kqdk6dqeqrjm2e3rztysia', 'Test app', 'command', NULL, false, 'client_secret_basic', '\xafccb5db7a6236a76acd1409fe5d477230863513b41f60ed2844b9e347688dd3', NULL, NULL, '', NULL, 'authorization_code refresh_token client_credentials', 'openid profile email offline_access groups organization organizations', 'https://app.example.com/callback', '', true, false, 'RS256', NULL, '2027-01-02 16:16:59.100869+00', false, false, false, false, '', false, '', '', '', '', false, false, '', NULL, '', NULL, false, false, NULL, '', 0, false, '', false, '');
INSERT INTO public.clients VALUES ('r4wnxabnsjt735aw63mluwjovg', 'Test app', 'command', NULL, false, 'none', NULL, NULL, NULL, '', NULL, 'urn:ietf:params:oauth:grant-type:device_code', 'openid profile email offline_access groups organization organizations', '', '', false, false, 'RS256', NULL, '2027-01-02 16:16:59.188577+00', false, false, false, false, '', false, '', '', '', '', false, false, '', NULL, '', NULL, false, false, NULL, '', 0, false, '', false, '');
INSERT INTO public.clients VALUES ('hnnwvro5mreltgouard34thkqn', 'Test app', 'command', NULL, false, 'client_secret_basic', '\xf56967f9d470296607c56ec1b6ad49d646736d023fa35a6ace7d86bded405409', NULL, NULL, '', NULL, 'authorization_code refresh_token', 'openid profile email offline_access groups organization organizations', 'https://app.example.com/callback', '', true, false, 'RS256', NULL, '2027-01-02 16:16:59.796119+00', false, false, false, false, 'staff', false, '', '', '', '', false, false, '', NULL, '73536c1964b014c64e9db1cc69d344b5.jpg', NULL, false, false, NULL, '', 0, false, '', false, '');
INSERT INTO public.clients VALUES ('6x2jxbyqpizkvm2o43uim4qrus', 'Test API', 'command', NULL, false, 'client_secret_basic', '\xeed29f4f52771a57d3eb66c84d069a60a100f874cffbf4d5dad6cff41d031925', NULL, NULL, '', NULL, '', '', '', '', false, false, 'RS256', 'https://api.example.com', '2027-01-02 16:17:00.313771+00', false, false, false, false, '', false, '', '', '', '', false, false, '', NULL, '', NULL, false, false, NULL, '', 0, false, '', true, '');
INSERT INTO public.company VALUES (true, '{}', '{}', '{email,transfer,deletion,apps}', 'users');
INSERT INTO public.connections VALUES ('d97dbcd2-22ea-4fe5-95b3-79d665a846cb', '5f669ea6-295d-4d08-8db3-0b0c018a74e1', 'saml', 1, '{"name": "Acme''s login", "groups": {}, "issuer": "", "scopes": [], "domains": [], "enabled": true, "tenants": [], "client_id": "", "groups_claim": "", "metadata_url": "", "counts_as_mfa": false, "discovery_url": "", "create_accounts": true}', true, false, '{}', '\x1f003a7614404338c3373d21c8aa34c92ea1ae26934da473fb48d849c91bf5d751b8a57b080fd0c67054f221ed8f14f4d96ce53cfe6df56a4a7363bc038d67cb0182719fdbae03958d6aab7154b96f5e48f8b93cd3dab99151a963eb73d9aa1d9e94a1c9a194c912dfaf075fbba895f068844a61d173326482229bfe01ca178008109350c1bbe797a6cb336be1c474c07237a1028cac619fbc90caa0a5011751ed358c840f02ad01607fd6968c08818437dfd089b5f6f83ed4fa5ff6ce828ab972eead32a622ee98fe949913d80319f8c99d738ea888128b42b2cda7a7a9d643030496198edbaf5932b472476ed2b33097eb19ab4a89ca9b8ca72dba51beec771a7d80df44e581d02568d4541b4e3a4db6d6594a5c0157ccbabfaaab21087bf891486e9db22e3b834eb1f0ee58e19673971ddfa836787d70422f2c46ac5ee880f7a7c3ae5cff93d0883fd688ca9e5cc31978acab088000345591660ac89cb7139f86e3de4288ba41a31f2421d89a73e917622c9d1d8279c8a4317c53d0f6603f2cdd626b34dbf93b6b402926d508043626369e6e93cb52714f69c721d2c84cf2e425656c338aeb82bd87b5ede94e13a461f7695a669cf96eafc26dc12046816fc4196226f182814bcda134408111444ae7e2f9befa7c6184f73348a02230b2b7ab722c920e650f991565302db6039a84db147fb095b7f37c62c27b4c6ef012c3268cbb051a40e352eb7aea064ed4dfcc8923f6df198802cb2d03a904334f04acc0c0a4f744b8d9c4b5a567fdb8f117e6f8e0dc8047b2fd28a48e9935c0a0bbe9672498dabdc7b60e04a3d6e5764239c8437e82761dd73fb1ae2923ce1ca94312c454107e827ebff5bd3277644d8acbba99b0f4df363b1b4f9a29f90489d997ab7c6269d0a09c9096f2be4ae7581a54342268890b7517416f7742d93fedeca8594d84f36e9d67be8d99f0d66c8d8739f1d6045c64ce03aec8296a0f5c3ab2f437de9cdf449560b0eff983e912d89d18059d2fd889e276f3b5b029f45ad118582fc782d86a8780598691b086101b57375657eace0136fb65fb07e6b1ba68002f1083a102ebadf9db7568caf522d476919f5761417e6555988e395d39850ffdb0176a7a8cc4e2861b692497172cf1b313cce3a4aa8556c76303dfe301965eee13e606ac02735f20a48e5db3146edf5ab40ba160c9cbb6e510666f227286c64df7472f4950d4c19e8bfa9bf7623cf806b70a17f5d5d9a9d18d0e5849a0f7e1e2ccd6e9a146415e1681593fd8230f947159e3b60d43d318868cf16048a56038b99807a5d7e3aca5e50cc7c5c630e00227b6878dfd0e88da606e92db1817bbcffddc31fe6edb7501497029385feaaf1fa54645652cbaf84451476e43f7bffb14767cb67a93b566c0b0eac7497748d2e4ee7eae20a48f1afa72db3c1724a9971fa2983a999028134bbf53d469ee064a5b91debab9d32aa17bb4b4b6d6b087cddcd30913a72c7a2865a5cadb3c47dc63609f06551ceef1f40213db1597024b2a6a2e2b3b8c941036c63c495822feff1d077ab4eecec0fcfd1d4c3f8ee61a85f4eb55a9fb0c88e7418047e18846102ff41386b15cafce3bfae9428c761a2c2012b3ec12dfd3eb053612676c593514595a02023e1609a3934e31846fd3bf8dd7018226b7363d89ece59eac6335ce29ef07cdb307f79a42396ea531e893eafbcbb185aa38742b0f57dc4bbebad8bd0f5fd679e80e94d52d3d7468d3484d75848340c4d645e09a149745aa0b83957df7db3a58dea27004df2e743f157e86dd56417c4116bbe1d793ba257155bae097c6b6b725059a1e0778f77a1e76dc7be9052870251afb34241be05be685ea1f7be26f8fbb8d2f32f99334fa628013caf0ed9234e530e28bff94c213b61050b3a6b16bb51e2eb91a9798433384af8daed8e485315e68c40c2db82547c1a1ee37ab79a3fced6eb0460def79e678482a2783e6aba123a464e19bc0a378b92268faad8bb14dcec537d53ec2eca708f85b74c090bab92bdd8d0515cd01ca889f22cdccdbd6cd117e2f2b1ff06522b428fcacf5f07264e9e42e96ab8a896bd8811e94e0ad1ac93ba096b640cd2418ee17b12fac42479ab9b4973e0635906470466c181b1bba7a1a51e2a78e6660b4ca4d06410bd8095f92372a50fe4d3a2a7866a500a17f0f164298ce1a5002e279fa9e747ccd225866657e157bd35a9bf64126a4e24a0529a51f18c12a5accc5b093a437be5c05adc0f5a85455a926ef48c2ef09db8904800e9604da56c41f74d513ffc3ed3f6589178d388dc22f4a5874acf7f7c1938f415afea7804a9f5101a48de286d3771ef03b3d6e398385fb247d621135f1861c18c51c745f48578bcde21c191183e15039c2cdd44b61c92a31b668be949bfe03a67eeb25636bb8f28c68130c00758a2669e441a069ee8ebcf7bed2532168b9735e6d432058d22a5924d735073a0978d3faa6493931e76714662c0e4eba31a9f36aa371610e9ebfe961392d407d3810915184a5f8fa561082dac3534af76a78214033190ce5f4195d665227f264cbf0a22ffe78298fc5f809238e50cbdac4206cce3bd1ee51cabf34f726ddf21bce6f127f1b01584e8c0aea6a0b395b1621c235b606b859f60280fd8ae5240663230fbe67b87cb9e60e265f0922f4834c450f3bb7ae445f74504faccf0b48181a6e61da81af8a14828cd09db4bd14e2eb45629a8854884600a80758a74031723fa4c34011dc7d6b58ee5ac64dd4a99a7beeb09cfec25a86543de5e78034a8248b5806bb349d63465502c918bdb96bbd5cf96963882394a4cf1e034e306990fb5d084a7344a20e8dbf8123a810e27eb9b228966f116747d485b2bf44a7f0c7d750bbb6bb8c82a3253dd066d005e533671ce076bae40629d1bb6542b62bb5010affb54228389dd98ebad748b55cace3200450cc8e79d9f848f780d1a89f7cae20f3d8951666a9ca4b0d11db66534681783a21755358494d76be4095ef2860c8e6d36085f6ce83831b9d4f9ffd2e14e8dbf59eb47bcd52fe1f47592c63417fd4be5f971675f1c0b922ed24adb32558379b5e2659d7bca322c4ac2d2af7143e45cb8a2678c413e5fdccc76a64616ced8988d5cabbb48367bee5d7db889887ea4e0bd4617a35c8c9b51a8130e59defea64f1e793515d30adbc0b49ed18f662c2cf615d6a859cdf5d832f3971e94bbebb75cfcf74c421bbebf34abc2496889439aa3ef2ea24a9956e692376f7ae8fef2cde656fa2c0b0356accede4512909813c2c3bd4e12c19533a0fc34f77bedff5809f157de80655e790ca353fa346251f2e33e7774b15a6bedfe9107150c9c045dd7f484c5f1e57274a33d0e9008c48c46ded58f13c389c9ab89d5dee35a8b871238c044e25ffc880e170669322c98f6e42054587bf1c1ce6164b56006a5383b428da9451193d8d4a7c6afb0d6ac6c58d0ceeff680fb988ceedd046fedf194bb130ab85f05f092f4c04c2ac5bc2caf487e26a637aad8d2d5ecff6f4ca434a38b41be44d4eacfbf74cb477b5e3c117b1be30f3f3db295dfe292f0478dd5b597fc45d3b5f059a9b9ebbf1de826af9cc32f5cb6d5ed7fd5d0a9d3a4e4c0dad89a461ec26a4284840a171bb5a9c1c11cd50d3f8bee8507597f898c0887bdc6182786a70ab97ee5cb69a5e4f81406cd8556af29f9bc097466500193b6447618a264b82c37871f1e60c846e35f6fdb21c5af734261dd4ae84cfa0d2d976baf5a2aa2ea4b44ebec65a2a2e36f6ef1313db950f7e5c4e79991d66c35693998eae28b150285636121ac248aed202b52dbfcc28bb65047f2d885df52cef16cbff23747450d2fb2de535846afe172f50b44c4823ba5a0c88', '{"entity_id": "http://127.0.0.1:42815", "login_url": "http://127.0.0.1:42815/login", "certificates": ["MIICtDCCAZygAwIBAgIUPQi7PctSkE843SKVBEl4aRSSIlMwDQYJKoZIhvcNAQELBQAwFDESMBAGA1UEAxMJRmFrZSBTQU1MMB4XDTI2MDEwMjE2MTcwMFoXDTMwMDEwMjE2MTcwMFowFDESMBAGA1UEAxMJRmFrZSBTQU1MMIIBIjANBgkqhkiG9w0BAQEFAAOCAQ8AMIIBCgKCAQEAv/KtnE+KDFD0Facq8zSLk0CCZyw48SG+Qh0SQd0gYxQMBDZ6qmU6/ILafmHZUvPEyPwffdtozuz82YC88LD1s5JeNWYEuWwYOwQs2SoRxiSmPrNtOusyu71fs5wlhOlVmZJHnGpW1/kvsNdATZcEx+VQwiQIRG+vpVWQqEC4MBFtGyUuvlo1e8+ESBkEHby9Ca4+xZyE43wy9xv2lFAgi8JWBCNCdiqons2BrJ4QZgJ17zF80WropFllvZD+OBtf7nQb+YfNknw4AaS9Eb5SS+ll4MIjt9TIsnZ0IVTZdwB23asVnW2+MV2JlJN6xqf4E30gL2uoYOZ/m40exTLgGQIDAQABMA0GCSqGSIb3DQEBCwUAA4IBAQAsVaseWKZgY0f51Y9rWFkEfyilSodWXBlSF9N2mCWurEqfIsyuHqITme5fOl0AqoxINRNmheQcIAWahY6FKZd3zmz8NNVbScZ4SXb/kavrtNCxnTnAHhfxeIxBjv1pOFVG7RjcP6af8aHQsMJrxy4DOIVhAPx1dawJS1RIt8ToMDhF6qTPkxQ/dXEY4Ut00BUo8sWcUzIN4WqSLadmaMlfwxVUGaQEw95xsa0E/59VVQtY6+KOvHr2XH9qnrTRsGl7/z92hU4p3OmGKpxLsQSsFLekxCRSK+VlIDn2Ndlj+vdMJJ0mZe1y75kr+0H0DPRFQO0fGy69VIZ+mkpYA5Ra"]}', '2027-01-03 16:17:00.977089+00', '2027-01-02 16:17:00.977089+00', NULL, NULL, '2027-01-02 16:17:01.067478+00', NULL, NULL, '2027-01-02 16:17:00.990858+00');
INSERT INTO public.consents VALUES ('bfe8a725-597a-40f6-b833-89cd2622cd27', 'hnnwvro5mreltgouard34thkqn', 'openid profile groups offline_access', 'resourceapi', '2027-01-02 16:16:59.836307+00', '{"resourceapi": ["openid", "profile", "groups", "offline_access"]}', '');
INSERT INTO public.consents VALUES ('bfe8a725-597a-40f6-b833-89cd2622cd27', 'mvx3kqdk6dqeqrjm2e3rztysia', 'openid profile email offline_access organization', 'resourceapi', '2027-01-02 16:16:59.217097+00', '{"resourceapi": ["openid", "profile", "email", "offline_access"], "resourceapi 5f669ea6-295d-4d08-8db3-0b0c018a74e1": ["openid", "organization", "offline_access"]}', '');
INSERT INTO public.directory_requests OVERRIDING SYSTEM VALUE VALUES (1, '5f669ea6-295d-4d08-8db3-0b0c018a74e1', false, 'POST', '/Users', 201, 'null', '2027-01-02 16:17:01.032711+00');
INSERT INTO public.directory_users VALUES ('8992480c-08d5-415b-8b27-9845a245d81f', '5f669ea6-295d-4d08-8db3-0b0c018a74e1', 'ae2c1e35-b55a-48be-8263-b3fe1d3eefff', 1, '{"active": true, "userName": "ada@acme.test"}', 'ada@acme.test', NULL, '{}', 'ada@acme.test', true, '{}', '{}', '2027-01-02 16:17:01.004996+00', '2027-01-02 16:17:01.004996+00');
INSERT INTO public.grants VALUES ('45d18d81-1b5b-4532-aa02-975b29286648', '26492aeb-9efa-4e15-95fc-a4daaed6659e', '801e8e98-e8a3-47a1-8675-76dcef5074a7', 'latchkey', 'account', 'resourceapi', 'email', '2027-01-02 16:16:58.359108+00', '2027-01-02 16:16:58.3357+00', '2027-01-02 16:16:58.3357+00', '2027-01-16 16:16:58.359108+00', NULL, NULL, NULL);
INSERT INTO public.grants VALUES ('d47f4c6e-e0d4-40f4-8621-2c343a15ddc7', 'bfe8a725-597a-40f6-b833-89cd2622cd27', 'f753e28f-7b2c-4ace-ba3e-23e6b35ca2be', 'latchkey', 'account', 'resourceapi', 'email', '2027-01-02 16:16:58.686204+00', '2027-01-02 16:16:58.671575+00', '2027-01-02 16:16:58.671575+00', '2027-01-16 16:16:58.686204+00', NULL, NULL, NULL);
INSERT INTO public.grants VALUES ('58ef0a63-798b-4ab7-8eca-1c51261e0e46', 'bfe8a725-597a-40f6-b833-89cd2622cd27', NULL, 'mvx3kqdk6dqeqrjm2e3rztysia', 'openid profile email offline_access', 'resourceapi', 'email', '2027-01-02 16:16:58.686204+00', '2027-01-02 16:16:59.233886+00', '2027-01-02 16:16:59.233886+00', '2027-07-01 16:16:59.2454+00', 'authorization_code', 'f753e28f-7b2c-4ace-ba3e-23e6b35ca2be', NULL);
INSERT INTO public.grants VALUES ('9f536e5d-c30b-4160-9abd-7accab58881b', 'bfe8a725-597a-40f6-b833-89cd2622cd27', NULL, 'hnnwvro5mreltgouard34thkqn', 'openid profile groups offline_access', 'resourceapi', 'email', '2027-01-02 16:16:58.686204+00', '2027-01-02 16:16:59.846863+00', '2027-01-02 16:16:59.846863+00', '2027-07-01 16:16:59.854692+00', 'authorization_code', 'f753e28f-7b2c-4ace-ba3e-23e6b35ca2be', NULL);
INSERT INTO public.grants VALUES ('70b28c21-057e-4def-a0ee-33668c4c7858', 'bfe8a725-597a-40f6-b833-89cd2622cd27', NULL, 'mvx3kqdk6dqeqrjm2e3rztysia', 'openid organization offline_access', 'resourceapi', 'email', '2027-01-02 16:16:58.686204+00', '2027-01-02 16:17:00.449264+00', '2027-01-02 16:17:00.449264+00', '2027-07-01 16:17:00.456384+00', 'authorization_code', 'f753e28f-7b2c-4ace-ba3e-23e6b35ca2be', '5f669ea6-295d-4d08-8db3-0b0c018a74e1');
INSERT INTO public.grants VALUES ('d8632d5c-10fb-49bc-9851-b67b81a49265', 'ae2c1e35-b55a-48be-8263-b3fe1d3eefff', '0f62919e-37f0-40ae-95ca-9f6721128ac9', 'latchkey', 'account', 'resourceapi', 'fed idp:d97dbcd2-22ea-4fe5-95b3-79d665a846cb sso', '2027-01-02 16:17:01.09197+00', '2027-01-02 16:17:01.071012+00', '2027-01-02 16:17:01.071012+00', '2027-01-16 16:17:01.09197+00', NULL, NULL, NULL);
INSERT INTO public.group_members VALUES ('bfe8a725-597a-40f6-b833-89cd2622cd27', 'staff', '2027-01-02 16:16:59.695218+00', true, '{}');
INSERT INTO public.groups VALUES ('staff', '2027-01-02 16:16:59.670079+00', 'd138deea-1260-4e1b-9723-c83139652d62');
INSERT INTO public.identities VALUES ('connection:d97dbcd2-22ea-4fe5-95b3-79d665a846cb:http://127.0.0.1:42815', 'ada@acme.test', 'ae2c1e35-b55a-48be-8263-b3fe1d3eefff', '46527766-194e-4d41-93ca-2afe6d1cf6a3', 'Acme''s login', 'ada@acme.test', '2027-01-02 16:17:01.071012+00', '2027-01-02 16:17:01.071012+00', NULL, 'd97dbcd2-22ea-4fe5-95b3-79d665a846cb');
INSERT INTO public.installation VALUES (true, 'QRpUhqt6UN-c', 'localhost', NULL, '', 'e6d1d273-7a83-48f7-9c0f-ac48c8ebb41a');
INSERT INTO public.links VALUES ('2011c291-73ad-441b-a785-d253e4fbec6b', 'bfe8a725-597a-40f6-b833-89cd2622cd27', 'way-in-undo', '\xd23ed702a3fa4fa5a0867b8184d90385bb88f029e32bccb968319f33cbe568a5', '2027-01-02 16:16:58.869579+00', '2027-01-09 16:16:58.897612+00', 'person3@example.com', NULL);
INSERT INTO public.links VALUES ('1ba5a8e3-f426-4f23-91de-1f93c739bb2a', 'a4de6a60-b1c7-42c0-bd90-4ce8fbbb6de2', 'email-verification', '\x2565967bba812c975806c3ee628cbd7d143ade971ce05b0a53da010a26b162f6', '2027-01-02 16:16:59.57551+00', '2126-12-09 16:16:59.583785+00', NULL, NULL);
INSERT INTO public.links VALUES ('5bd05221-2029-4ec5-8a00-dcbe0f75bc64', '26492aeb-9efa-4e15-95fc-a4daaed6659e', 'password-reset', '\xb4c803ce8580e6d7da5d43bb4b7b6ef2a4d24acdc973ec5854d29317b17cfe8a', '2027-01-02 16:17:01.468908+00', '2027-01-02 17:17:01.47636+00', NULL, NULL);
INSERT INTO public.login_rules VALUES (true, 'none', false);
INSERT INTO public.mails VALUES ('57eb2a7f-0335-4f72-9148-f9494a4d13d9', 'password-reset', 'person1@example.com', '26492aeb-9efa-4e15-95fc-a4daaed6659e', '5bd05221-2029-4ec5-8a00-dcbe0f75bc64', '', '2027-01-02 16:17:01.44214+00', NULL, 'connect to the SMTP server: dial tcp 127.0.0.1:12004: connect: connection refused', 0, '', 1, '2027-01-02 16:17:03.565065+00', 1);
INSERT INTO public.organization_accounts VALUES ('ae2c1e35-b55a-48be-8263-b3fe1d3eefff', '5f669ea6-295d-4d08-8db3-0b0c018a74e1', true, '2027-01-02 16:17:01.011625+00');
INSERT INTO public.organization_activity OVERRIDING SYSTEM VALUE VALUES (1, '5f669ea6-295d-4d08-8db3-0b0c018a74e1', 'created', 'Acme', 'member', '26492aeb-9efa-4e15-95fc-a4daaed6659e', NULL, NULL, '2027-01-02 16:17:00.214008+00');
INSERT INTO public.organization_activity OVERRIDING SYSTEM VALUE VALUES (2, '5f669ea6-295d-4d08-8db3-0b0c018a74e1', 'member_added', 'owner', 'member', '26492aeb-9efa-4e15-95fc-a4daaed6659e', '26492aeb-9efa-4e15-95fc-a4daaed6659e', NULL, '2027-01-02 16:17:00.223177+00');
INSERT INTO public.organization_activity OVERRIDING SYSTEM VALUE VALUES (3, '5f669ea6-295d-4d08-8db3-0b0c018a74e1', 'member_added', 'billing', 'admin', NULL, 'bfe8a725-597a-40f6-b833-89cd2622cd27', NULL, '2027-01-02 16:17:00.425849+00');
INSERT INTO public.organization_activity OVERRIDING SYSTEM VALUE VALUES (4, '5f669ea6-295d-4d08-8db3-0b0c018a74e1', 'invited', 'billing', 'member', '26492aeb-9efa-4e15-95fc-a4daaed6659e', NULL, 'invitee@example.com', '2027-01-02 16:17:00.490848+00');
INSERT INTO public.organization_activity OVERRIDING SYSTEM VALUE VALUES (5, '5f669ea6-295d-4d08-8db3-0b0c018a74e1', 'key_created', 'lk_ak_6D6GNH', 'member', '26492aeb-9efa-4e15-95fc-a4daaed6659e', NULL, NULL, '2027-01-02 16:17:00.678669+00');
INSERT INTO public.organization_activity OVERRIDING SYSTEM VALUE VALUES (6, '5f669ea6-295d-4d08-8db3-0b0c018a74e1', 'key_created', 'lk_ak_WBC6IL', 'member', '26492aeb-9efa-4e15-95fc-a4daaed6659e', NULL, NULL, '2027-01-02 16:17:00.77007+00');
INSERT INTO public.organization_activity OVERRIDING SYSTEM VALUE VALUES (7, '5f669ea6-295d-4d08-8db3-0b0c018a74e1', 'domain_added', 'acme.test', 'member', '26492aeb-9efa-4e15-95fc-a4daaed6659e', NULL, NULL, '2027-01-02 16:17:00.794515+00');
INSERT INTO public.organization_activity OVERRIDING SYSTEM VALUE VALUES (8, '5f669ea6-295d-4d08-8db3-0b0c018a74e1', 'domain_verified', 'acme.test', 'member', '26492aeb-9efa-4e15-95fc-a4daaed6659e', NULL, NULL, '2027-01-02 16:17:00.797141+00');
INSERT INTO public.organization_activity OVERRIDING SYSTEM VALUE VALUES (9, '5f669ea6-295d-4d08-8db3-0b0c018a74e1', 'connection_added', 'Acme''s login', 'member', '26492aeb-9efa-4e15-95fc-a4daaed6659e', NULL, NULL, '2027-01-02 16:17:00.993344+00');
INSERT INTO public.organization_activity OVERRIDING SYSTEM VALUE VALUES (10, '5f669ea6-295d-4d08-8db3-0b0c018a74e1', 'member_added', 'member', 'directory', NULL, 'ae2c1e35-b55a-48be-8263-b3fe1d3eefff', NULL, '2027-01-02 16:17:01.02515+00');
INSERT INTO public.organization_domains VALUES ('5f669ea6-295d-4d08-8db3-0b0c018a74e1', 'acme.test', 'cf267ddfffdb4e538367be466040c37d', '2027-01-02 16:17:00.789359+00', NULL, NULL, '2027-01-02 16:17:00.793159+00');
INSERT INTO public.organization_invitations VALUES ('0087f84c-e260-48dc-b6ff-1f774eae581a', '5f669ea6-295d-4d08-8db3-0b0c018a74e1', 'invitee@example.com', 'invitee@example.com', '{billing}', '26492aeb-9efa-4e15-95fc-a4daaed6659e', NULL, '\x723da158bdbb12a6ac78b767495a548eb342bee23a31dfe2f9602f8846d9a544', '2027-01-02 16:17:00.484462+00', '2127-01-02 16:17:00.509482+00');
INSERT INTO public.organization_members VALUES ('5f669ea6-295d-4d08-8db3-0b0c018a74e1', '26492aeb-9efa-4e15-95fc-a4daaed6659e', '{owner}', '2027-01-02 16:17:00.220661+00');
INSERT INTO public.organization_members VALUES ('5f669ea6-295d-4d08-8db3-0b0c018a74e1', 'bfe8a725-597a-40f6-b833-89cd2622cd27', '{billing}', '2027-01-02 16:17:00.425053+00');
INSERT INTO public.organization_members VALUES ('5f669ea6-295d-4d08-8db3-0b0c018a74e1', 'ae2c1e35-b55a-48be-8263-b3fe1d3eefff', '{member}', '2027-01-02 16:17:01.024203+00');
INSERT INTO public.organization_roles VALUES ('owner', '{organization:own}');
INSERT INTO public.organization_roles VALUES ('member', '{}');
INSERT INTO public.organization_roles VALUES ('sso_admin', '{organization:sso}');
INSERT INTO public.organization_roles VALUES ('admin', '{organization:activity,organization:members,organization:update,organization:keys}');
INSERT INTO public.organization_roles VALUES ('billing', '{invoices:pay}');
INSERT INTO public.organizations VALUES ('5f669ea6-295d-4d08-8db3-0b0c018a74e1', 'acme', 'Acme', false, '2027-01-02 16:17:00.211018+00', false);
INSERT INTO public.passkeys VALUES ('a2ea1443-fec0-4267-a7a9-4601a2b68a23', 'bfe8a725-597a-40f6-b833-89cd2622cd27', 'Laptop', '\x7c00613a759c245f9ba273bc815906e554a563467abbd2fa29fae2ea3d6ee534', '\xa5010203262001215820ae84c12eeca1fa4a98a3de006843b3f7b49e3391420f9a3a9a2d0639f96046f1225820b338609578938069e62363ffc61393252b0df91bcf8fe44ec78f193428c68138', 0, '', false, '2027-01-02 16:16:58.932809+00', NULL, true);
INSERT INTO public.recovery_codes VALUES ('bfe8a725-597a-40f6-b833-89cd2622cd27', '\x0c1583347925dc3cee36bfe121e3516bd51e807d3a57da31114137766f5edb8e');
INSERT INTO public.recovery_codes VALUES ('bfe8a725-597a-40f6-b833-89cd2622cd27', '\xd1a8746dae96fdb41620591226133a43531bfead1ed686063b02ab3165a1778f');
INSERT INTO public.recovery_codes VALUES ('bfe8a725-597a-40f6-b833-89cd2622cd27', '\x271e8dfee790c0d57250eaf048af3f11ff369822d4934b09f45dd6dc2e3017f1');
INSERT INTO public.recovery_codes VALUES ('bfe8a725-597a-40f6-b833-89cd2622cd27', '\x83a0174bfcaeda66d74bdeba5fd7ce69ae7081803b44e7b2f4668488a71472c4');
INSERT INTO public.recovery_codes VALUES ('bfe8a725-597a-40f6-b833-89cd2622cd27', '\x73d57e785dd3703b4f33dda1ec859845079e341bffd95619695c1356510ceaff');
INSERT INTO public.recovery_codes VALUES ('bfe8a725-597a-40f6-b833-89cd2622cd27', '\x1119661de0330f7a5ae39f4e5f66dbafb52314dee6fdaf2b46389abe998168ad');
INSERT INTO public.recovery_codes VALUES ('bfe8a725-597a-40f6-b833-89cd2622cd27', '\x6942b96362e656fb1acf3f7a6f82dfd05de9ffea0d245a9071c681449986e255');
INSERT INTO public.recovery_codes VALUES ('bfe8a725-597a-40f6-b833-89cd2622cd27', '\x6b050a7edcff7b7ed0ed3b39f4e3ea9766956b311cf4f64669bc2f82d18a712e');
INSERT INTO public.recovery_codes VALUES ('bfe8a725-597a-40f6-b833-89cd2622cd27', '\xc015b6ce73325c4eecdbf08241b809bc4d2d44446dde26db86919405b9aeb50a');
INSERT INTO public.recovery_codes VALUES ('bfe8a725-597a-40f6-b833-89cd2622cd27', '\x18dbab304d62ce2a6187798c2e092f203766be79e36a4110d218f58f7454e4e9');
INSERT INTO public.refresh_tokens VALUES ('\x1cadb9e5edf8b56285db302fc1de27243369713b5754072a2d58817c3b84ee5a', '58ef0a63-798b-4ab7-8eca-1c51261e0e46', '2027-01-02 16:16:59.250317+00', NULL, '2027-02-01 16:16:59.2454+00', NULL, NULL, '\x', false);
INSERT INTO public.refresh_tokens VALUES ('\xc58fd9a0f068d1a908887e7786a5b897a6bdb2129a88e19adca216060842a7e3', '9f536e5d-c30b-4160-9abd-7accab58881b', '2027-01-02 16:16:59.867014+00', NULL, '2027-02-01 16:16:59.863261+00', NULL, '\xadf1542655abde06b01459bc260f4b572619bfde71646b64259a262fe8db88d0', '\xc58fd9a0f068d1a908887e7786a5b89700066418960f9ef1', false);
INSERT INTO public.refresh_tokens VALUES ('\xd34f3619da7e039adaa54bb6bb203f4bf4e00143d4ed39098c19b48cecb2714f', '70b28c21-057e-4def-a0ee-33668c4c7858', '2027-01-02 16:17:00.461008+00', NULL, '2027-02-01 16:17:00.456384+00', NULL, NULL, '\x', false);
INSERT INTO public.refusals VALUES ('mvx3kqdk6dqeqrjm2e3rztysia', '', '', 'The app asked for neither its user''s name nor their address.', 'scope_unasked', 'profile email', 1, '2027-01-02 16:17:00.432983+00');
INSERT INTO public.rule_functions VALUES ('organization_holders');
INSERT INTO public.rule_functions VALUES ('has_second_factor');
INSERT INTO public.rule_functions VALUES ('note_directory_leaver');
INSERT INTO public.rule_functions VALUES ('directory_keeps_out');
INSERT INTO public.rule_functions VALUES ('is_reserved_username');
INSERT INTO public.rule_functions VALUES ('forget_directory_role');
INSERT INTO public.rule_functions VALUES ('stamp_profile');
INSERT INTO public.rule_functions VALUES ('follow_directory_groups');
INSERT INTO public.rule_functions VALUES ('analyze_outgrown_tables');
INSERT INTO public.rule_functions VALUES ('review_domain_logins');
INSERT INTO public.rule_functions VALUES ('method_refusal');
INSERT INTO public.rule_functions VALUES ('unused_username');
INSERT INTO public.rule_functions VALUES ('given_permissions');
INSERT INTO public.rule_functions VALUES ('under_review');
INSERT INTO public.rule_functions VALUES ('end_exchanged_tokens');
INSERT INTO public.rule_functions VALUES ('token_stands');
INSERT INTO public.rule_functions VALUES ('note_lost_directory_user');
INSERT INTO public.rule_functions VALUES ('invitation_stands');
INSERT INTO public.rule_functions VALUES ('suspend_apps');
INSERT INTO public.rule_functions VALUES ('note_app_login');
INSERT INTO public.rule_functions VALUES ('void_mailed_proofs');
INSERT INTO public.rule_functions VALUES ('follow_group_name');
INSERT INTO public.rule_functions VALUES ('is_issuer_of');
INSERT INTO public.rule_functions VALUES ('reconcile');
INSERT INTO public.rule_functions VALUES ('factor_required');
INSERT INTO public.rule_functions VALUES ('key_claims');
INSERT INTO public.rule_functions VALUES ('log_organization');
INSERT INTO public.rule_functions VALUES ('admit_grant');
INSERT INTO public.rule_functions VALUES ('words');
INSERT INTO public.rule_functions VALUES ('grant_refusal');
INSERT INTO public.rule_functions VALUES ('review_connection_logins');
INSERT INTO public.rule_functions VALUES ('forget_invitee');
INSERT INTO public.rule_functions VALUES ('event_wanted');
INSERT INTO public.rule_functions VALUES ('drop_identities');
INSERT INTO public.rule_functions VALUES ('key_refusal');
INSERT INTO public.rule_functions VALUES ('forget_tester');
INSERT INTO public.rule_functions VALUES ('reconcile_idle');
INSERT INTO public.rule_functions VALUES ('reconcile_account');
INSERT INTO public.rule_functions VALUES ('name_verified_user');
INSERT INTO public.rule_functions VALUES ('announce_user_change');
INSERT INTO public.rule_functions VALUES ('user_figures');
INSERT INTO public.rule_functions VALUES ('open_organization_review');
INSERT INTO public.rule_functions VALUES ('make_deliveries');
INSERT INTO public.rule_functions VALUES ('review_all_logins');
INSERT INTO public.rule_functions VALUES ('proved_domains');
INSERT INTO public.rule_functions VALUES ('directory_addresses');
INSERT INTO public.rule_functions VALUES ('username_digest');
INSERT INTO public.rule_functions VALUES ('announce_key');
INSERT INTO public.rule_functions VALUES ('required_connection');
INSERT INTO public.rule_functions VALUES ('roles_without');
INSERT INTO public.rule_functions VALUES ('join_browser');
INSERT INTO public.rule_functions VALUES ('hand_over_queue');
INSERT INTO public.rule_functions VALUES ('has_other_owner');
INSERT INTO public.rule_functions VALUES ('delete_client');
INSERT INTO public.rule_functions VALUES ('forget_admin');
INSERT INTO public.rule_functions VALUES ('reconcile_leavers');
INSERT INTO public.rule_functions VALUES ('withdraw_identity');
INSERT INTO public.rule_functions VALUES ('new_username');
INSERT INTO public.rule_functions VALUES ('emit_from_activity');
INSERT INTO public.rule_functions VALUES ('keep_former_address');
INSERT INTO public.rule_functions VALUES ('announce_organization');
INSERT INTO public.rule_functions VALUES ('directory_roles');
INSERT INTO public.rule_functions VALUES ('holders');
INSERT INTO public.rule_functions VALUES ('is_multi_factor_in');
INSERT INTO public.rule_functions VALUES ('subscribes');
INSERT INTO public.rule_functions VALUES ('reconcile_members');
INSERT INTO public.rule_functions VALUES ('end_stray_logins');
INSERT INTO public.rule_functions VALUES ('begin_review');
INSERT INTO public.rule_functions VALUES ('connection_identities');
INSERT INTO public.rule_functions VALUES ('forget_leavers_consents');
INSERT INTO public.rule_functions VALUES ('review_organization_logins');
INSERT INTO public.rule_functions VALUES ('self_registered');
INSERT INTO public.rule_functions VALUES ('refusal');
INSERT INTO public.rule_functions VALUES ('domain_holders');
INSERT INTO public.rule_functions VALUES ('member_claims');
INSERT INTO public.rule_functions VALUES ('reconcile_methods');
INSERT INTO public.rule_functions VALUES ('readable_username');
INSERT INTO public.rule_functions VALUES ('is_large');
INSERT INTO public.rule_functions VALUES ('end_refused_logins');
INSERT INTO public.rule_functions VALUES ('announce_members');
INSERT INTO public.rule_functions VALUES ('note_app_logins');
INSERT INTO public.rule_functions VALUES ('end_scope_tokens');
INSERT INTO public.rule_functions VALUES ('admit_methods');
INSERT INTO public.rule_functions VALUES ('keep_renamed_scopes');
INSERT INTO public.rule_functions VALUES ('queue_avatar_removal');
INSERT INTO public.rule_functions VALUES ('token_refusal');
INSERT INTO public.rule_functions VALUES ('drop_connection_identities');
INSERT INTO public.rule_functions VALUES ('reconcile_own_tokens');
INSERT INTO public.rule_functions VALUES ('review_logins');
INSERT INTO public.rule_functions VALUES ('note_sign_in');
INSERT INTO public.rule_functions VALUES ('emit');
INSERT INTO public.rule_functions VALUES ('end_unknown_holdings');
INSERT INTO public.rule_functions VALUES ('end_single_factor_access');
INSERT INTO public.rule_functions VALUES ('log_domain');
INSERT INTO public.rule_functions VALUES ('organization_refusal');
INSERT INTO public.rule_functions VALUES ('note_directory_request');
INSERT INTO public.rule_functions VALUES ('admit');
INSERT INTO public.rule_functions VALUES ('queue_logout_notice');
INSERT INTO public.rule_functions VALUES ('is_multi_factor');
INSERT INTO public.rule_functions VALUES ('take_undo_snapshot');
INSERT INTO public.rule_functions VALUES ('name_groups_as_now');
INSERT INTO public.rule_functions VALUES ('grant_stands');
INSERT INTO public.rule_functions VALUES ('announce_rows');
INSERT INTO public.rule_functions VALUES ('factor_binds');
INSERT INTO public.rule_functions VALUES ('key_stands');
INSERT INTO public.rule_functions VALUES ('open_review');
INSERT INTO public.rule_functions VALUES ('release_accounts');
INSERT INTO public.rule_functions VALUES ('admit_login');
INSERT INTO public.rule_functions VALUES ('admit_key');
INSERT INTO public.rule_functions VALUES ('is_random_username');
INSERT INTO public.rule_functions VALUES ('tally_users');
INSERT INTO public.rule_functions VALUES ('current_group_names');
INSERT INTO public.rule_functions VALUES ('in_any_group');
INSERT INTO public.rule_functions VALUES ('lease_mail_to_job');
INSERT INTO public.rule_functions VALUES ('domain_organization');
INSERT INTO public.rule_functions VALUES ('login_stands');
INSERT INTO public.rule_functions VALUES ('domain_connections');
INSERT INTO public.rule_functions VALUES ('release_domains');
INSERT INTO public.rule_functions VALUES ('skip_taken_identity');
INSERT INTO public.rule_functions VALUES ('withdraw_memberships');
INSERT INTO public.rule_functions VALUES ('includes_role');
INSERT INTO public.rule_functions VALUES ('may_postpone');
INSERT INTO public.rule_functions VALUES ('is_own_address');
INSERT INTO public.rule_functions VALUES ('latest_session');
INSERT INTO public.rule_functions VALUES ('role_permissions');
INSERT INTO public.rule_functions VALUES ('directory_doubles');
INSERT INTO public.rule_functions VALUES ('retire_username');
INSERT INTO public.rule_functions VALUES ('leave_organization_keeping');
INSERT INTO public.rule_functions VALUES ('name_apps');
INSERT INTO public.rule_functions VALUES ('wake_queue');
INSERT INTO public.rule_functions VALUES ('end_session_logins');
INSERT INTO public.schema_compatibility VALUES (20, 19);
INSERT INTO public.schema_compatibility VALUES (21, 20);
INSERT INTO public.schema_compatibility VALUES (22, 20);
INSERT INTO public.schema_compatibility VALUES (23, 20);
INSERT INTO public.schema_compatibility VALUES (24, 20);
INSERT INTO public.schema_compatibility VALUES (25, 20);
INSERT INTO public.schema_compatibility VALUES (26, 20);
INSERT INTO public.schema_compatibility VALUES (27, 20);
INSERT INTO public.schema_compatibility VALUES (28, 20);
INSERT INTO public.schema_compatibility VALUES (29, 20);
INSERT INTO public.schema_compatibility VALUES (30, 20);
INSERT INTO public.schema_compatibility VALUES (31, 20);
INSERT INTO public.schema_compatibility VALUES (32, 20);
INSERT INTO public.schema_compatibility VALUES (33, 20);
INSERT INTO public.schema_compatibility VALUES (34, 20);
INSERT INTO public.schema_compatibility VALUES (35, 20);
INSERT INTO public.schema_compatibility VALUES (36, 20);
INSERT INTO public.schema_compatibility VALUES (37, 20);
INSERT INTO public.schema_compatibility VALUES (38, 20);
INSERT INTO public.schema_compatibility VALUES (39, 20);
INSERT INTO public.schema_compatibility VALUES (40, 20);
INSERT INTO public.schema_compatibility VALUES (41, 20);
INSERT INTO public.schema_compatibility VALUES (42, 20);
INSERT INTO public.schema_compatibility VALUES (43, 20);
INSERT INTO public.schema_compatibility VALUES (44, 20);
INSERT INTO public.schema_compatibility VALUES (45, 20);
INSERT INTO public.schema_compatibility VALUES (46, 20);
INSERT INTO public.schema_compatibility VALUES (47, 20);
INSERT INTO public.schema_compatibility VALUES (48, 20);
INSERT INTO public.schema_compatibility VALUES (49, 20);
INSERT INTO public.schema_compatibility VALUES (50, 20);
INSERT INTO public.schema_compatibility VALUES (51, 20);
INSERT INTO public.schema_compatibility VALUES (52, 20);
INSERT INTO public.schema_compatibility VALUES (53, 20);
INSERT INTO public.schema_compatibility VALUES (54, 20);
INSERT INTO public.schema_migrations VALUES (1, 0, true, '2027-01-02 16:16:56.644463');
INSERT INTO public.schema_migrations VALUES (2, 1, true, '2027-01-02 16:16:56.652962');
INSERT INTO public.schema_migrations VALUES (3, 2, true, '2027-01-02 16:16:56.680024');
INSERT INTO public.schema_migrations VALUES (4, 3, true, '2027-01-02 16:16:56.715102');
INSERT INTO public.schema_migrations VALUES (5, 4, true, '2027-01-02 16:16:56.731759');
INSERT INTO public.schema_migrations VALUES (6, 5, true, '2027-01-02 16:16:56.755651');
INSERT INTO public.schema_migrations VALUES (7, 6, true, '2027-01-02 16:16:56.76414');
INSERT INTO public.schema_migrations VALUES (8, 7, true, '2027-01-02 16:16:56.774987');
INSERT INTO public.schema_migrations VALUES (9, 8, true, '2027-01-02 16:16:56.781085');
INSERT INTO public.schema_migrations VALUES (10, 9, true, '2027-01-02 16:16:56.785575');
INSERT INTO public.schema_migrations VALUES (11, 10, true, '2027-01-02 16:16:56.812765');
INSERT INTO public.schema_migrations VALUES (12, 11, true, '2027-01-02 16:16:56.829374');
INSERT INTO public.schema_migrations VALUES (13, 12, true, '2027-01-02 16:16:56.842323');
INSERT INTO public.schema_migrations VALUES (14, 13, true, '2027-01-02 16:16:56.871405');
INSERT INTO public.schema_migrations VALUES (15, 14, true, '2027-01-02 16:16:56.881219');
INSERT INTO public.schema_migrations VALUES (16, 15, true, '2027-01-02 16:16:56.897775');
INSERT INTO public.schema_migrations VALUES (17, 16, true, '2027-01-02 16:16:56.905775');
INSERT INTO public.schema_migrations VALUES (18, 17, true, '2027-01-02 16:16:56.913764');
INSERT INTO public.schema_migrations VALUES (19, 18, true, '2027-01-02 16:16:56.92193');
INSERT INTO public.schema_migrations VALUES (20, 19, true, '2027-01-02 16:16:56.941937');
INSERT INTO public.schema_migrations VALUES (21, 20, true, '2027-01-02 16:16:56.953911');
INSERT INTO public.schema_migrations VALUES (22, 21, true, '2027-01-02 16:16:56.962943');
INSERT INTO public.schema_migrations VALUES (23, 22, true, '2027-01-02 16:16:56.983804');
INSERT INTO public.schema_migrations VALUES (24, 23, true, '2027-01-02 16:16:56.987704');
INSERT INTO public.schema_migrations VALUES (25, 24, true, '2027-01-02 16:16:57.000696');
INSERT INTO public.schema_migrations VALUES (26, 25, true, '2027-01-02 16:16:57.01442');
INSERT INTO public.schema_migrations VALUES (27, 26, true, '2027-01-02 16:16:57.027464');
INSERT INTO public.schema_migrations VALUES (28, 27, true, '2027-01-02 16:16:57.037926');
INSERT INTO public.schema_migrations VALUES (29, 28, true, '2027-01-02 16:16:57.044629');
INSERT INTO public.schema_migrations VALUES (30, 29, true, '2027-01-02 16:16:57.054373');
INSERT INTO public.schema_migrations VALUES (31, 30, true, '2027-01-02 16:16:57.070348');
INSERT INTO public.schema_migrations VALUES (32, 31, true, '2027-01-02 16:16:57.07792');
INSERT INTO public.schema_migrations VALUES (33, 32, true, '2027-01-02 16:16:57.088258');
INSERT INTO public.schema_migrations VALUES (34, 33, true, '2027-01-02 16:16:57.091828');
INSERT INTO public.schema_migrations VALUES (35, 34, true, '2027-01-02 16:16:57.101195');
INSERT INTO public.schema_migrations VALUES (36, 35, true, '2027-01-02 16:16:57.106152');
INSERT INTO public.schema_migrations VALUES (37, 36, true, '2027-01-02 16:16:57.125292');
INSERT INTO public.schema_migrations VALUES (38, 37, true, '2027-01-02 16:16:57.132572');
INSERT INTO public.schema_migrations VALUES (39, 38, true, '2027-01-02 16:16:57.138048');
INSERT INTO public.schema_migrations VALUES (40, 39, true, '2027-01-02 16:16:57.150852');
INSERT INTO public.schema_migrations VALUES (41, 40, true, '2027-01-02 16:16:57.16283');
INSERT INTO public.schema_migrations VALUES (42, 41, true, '2027-01-02 16:16:57.165874');
INSERT INTO public.schema_migrations VALUES (43, 42, true, '2027-01-02 16:16:57.174632');
INSERT INTO public.schema_migrations VALUES (44, 43, true, '2027-01-02 16:16:57.181444');
INSERT INTO public.schema_migrations VALUES (45, 44, true, '2027-01-02 16:16:57.186185');
INSERT INTO public.schema_migrations VALUES (46, 45, true, '2027-01-02 16:16:57.197481');
INSERT INTO public.schema_migrations VALUES (47, 46, true, '2027-01-02 16:16:57.224189');
INSERT INTO public.schema_migrations VALUES (48, 47, true, '2027-01-02 16:16:57.227162');
INSERT INTO public.schema_migrations VALUES (49, 48, true, '2027-01-02 16:16:57.235246');
INSERT INTO public.schema_migrations VALUES (50, 49, true, '2027-01-02 16:16:57.254279');
INSERT INTO public.schema_migrations VALUES (51, 50, true, '2027-01-02 16:16:57.27243');
INSERT INTO public.schema_migrations VALUES (52, 51, true, '2027-01-02 16:16:57.289148');
INSERT INTO public.schema_migrations VALUES (53, 52, true, '2027-01-02 16:16:57.291608');
INSERT INTO public.schema_migrations VALUES (54, 53, true, '2027-01-02 16:16:57.301752');
INSERT INTO public.schema_migrations VALUES (55, 54, true, '2027-01-02 16:16:57.304403');
INSERT INTO public.scopes VALUES ('notes:read', 'Read your notes', '', false);
INSERT INTO public.session_cookies VALUES ('\x59015b40fdfc77ff8ac1848def2670dd42c540b99df918339c80ef3b10f776be', '801e8e98-e8a3-47a1-8675-76dcef5074a7');
INSERT INTO public.session_cookies VALUES ('\x86bd7e52ce0a4901b1ebb5342d5d112e2e19e1b8cc1e6499de199af8872d30b1', 'f753e28f-7b2c-4ace-ba3e-23e6b35ca2be');
INSERT INTO public.session_cookies VALUES ('\xbf08c522ffca83e0b82a457a76ec89c186cc451db415b2d5c3543ae2a9c95bb7', '0f62919e-37f0-40ae-95ca-9f6721128ac9');
INSERT INTO public.sessions VALUES ('801e8e98-e8a3-47a1-8675-76dcef5074a7', '26492aeb-9efa-4e15-95fc-a4daaed6659e', 'email', '198.18.0.1', 'Go-http-client/1.1', '2027-01-02 16:16:58.359108+00', '2027-01-16 16:16:58.359108+00', NULL, NULL);
INSERT INTO public.sessions VALUES ('f753e28f-7b2c-4ace-ba3e-23e6b35ca2be', 'bfe8a725-597a-40f6-b833-89cd2622cd27', 'email', '198.18.0.4', 'Go-http-client/1.1', '2027-01-02 16:16:58.686204+00', '2027-01-16 16:16:58.686204+00', NULL, NULL);
INSERT INTO public.sessions VALUES ('0f62919e-37f0-40ae-95ca-9f6721128ac9', 'ae2c1e35-b55a-48be-8263-b3fe1d3eefff', 'fed idp:d97dbcd2-22ea-4fe5-95b3-79d665a846cb sso', '198.18.0.20', 'Go-http-client/1.1', '2027-01-02 16:17:01.09197+00', '2027-01-16 16:17:01.09197+00', NULL, NULL);
INSERT INTO public.signer_keys VALUES ('WD6SR64723NO', '\xfc4fe924c3cd33681b03afff3926ce710d2fa5519deda54760b54b944d61250f8d9d4ac73e078a5ff6bcae24fb04fd421f3c58a6d37bd5a74a51380bb98c9c44e6bdb98f55417d00367e5e98aa83e7e967a946626b0c27fc839fc654', '2027-01-02 16:17:00.144655+00');
INSERT INTO public.signing_keys VALUES ('Z4G2COGVOZS274XP7F7MLEC732', 'RS256', '\x7aad47fee73896fba25477607cfdd66b6a8081ef133a0442e31bf1477c6e2ef4bdb552499e8200241a50cc87e689824e55a989aafe84d13d3a685108ff598f3f0fa4d502df266258312a0b82d0f1c221ec0c0d0372e3a366c3ba692e21171aab799e0b76ca1cad45b7da8d8877f3c5f6702fd211bf60f26aa695b63cb78075e5b0c6370b4505008d0249dd262c339e8fd7efe12934ab94ff6a75b566a43e554a01e325ab78a662a95914f9f03d50635d6744fb4d708b3f9620c3f9e0cb64f9636a8e3063ea5a403764513fe8c66fd6d2cb6a90734254f365cc3ec7f9ae191162cda1e4a5b2236341f8fe162ec7cc3ebb9d230baeddcba509dc3a53f678aa4311255cc80bf7828814b4f5680554db2ed566635e7ff47fcae19421532ec2fdaf7f43b2490dd2d3247a11904a95b7c2424800600fc5baee491c6c1ccd01cf2dc4f1b33efb8b2ed431b27035ebbf5739b6edb7a7f062bcdf5fdaa2545e96adef85bdffb1f27d4a4cc38a67476c1d312f40ac5569540b72970e54ba16fbd04ecd0a4c406839e4f4b427e258475be114a2496549f0b59c1f1e6aff849f7f01f283f5f396fe9e5156fb4679f5b9cb27a371b94b56fd9f9d843fd8bb0cb308cf2083025f8d1defe1ec9d3f2e3565896988d95e80586c177849aa43866dba71bfe2e9db3584d417146bb16b44193bb06acb510c094a413063500f115f6b1e39413c5f1aa1a74bb1c537634064cad799bbdd1f29fdd33ec429502776be11f9ba805209720d1af298425b4617e1eb01d5e5a960f088947a5d766f14d0fe61b59100ddf2f588faa2ee08739f01a581d37f8a9f77e4e03ae61bf199f70da0ce8e8239c1819b1d152431e6169a5624e45ac01473abc10adc18dc232bba1740ed7713dac9487e247564335f6acbfccb9faae570eec9966e6b4bcbd3828e0eee5ea069b49511ccb89b67f85c8894fb3a7a9e662a26299e85dc27d5091c28b7395e59dbbe70fd6ab428bf4c72f38f2e3917bd210c433dcaf8e55e621cec0dfa9f3e8e9fd8596dc3bb7b5576d7272a4a2bdcf574a6c0ac1ce9ee48d04bb90c4d5347f7775442f9bfeae0e8f842d261f286c8dc03128bbc2400fa3a889548f187666cff13158d5dcb049896b80777186ed484576563679a5e2783353dc22d6adf28e675647f15bceca8120f535f1735e5fa097738b3cce253b2a06e1c1397a3dc3b3d347c925932ab92aaa73622fad54cfb8cd5b4383ee2e8e5225883768e454fdd2d231eae01d461f507a795e8b88e0a8d341ab8be6936a9437aae94334202f8a21555e34e62c6c22b4e09d32ba54c5bda8990753e97f548326045a19599f4baea23a476c37f6e943607b5dfae4c81942423c74e82b8df0d60fbec9ca5ce3567cd0a93a64661acceccc06ace2090619b432fd808d14339fddee4eb9ff65aee248b6b78025b2dc0359c1e6d93ebb5aeb10442f06c95cfec9e61fe4bd91d16df8cc4a15ad99d68d659a48e6b0557f7eadd5699aa0c9130e60b81d196b13aefee5cdddc982a63d580bcbbe2bde84478f7cae6b4005e16f92eb6d8c7de4a0cb6875e79fa21521b5340dab100e6f170d7a8586018effeb4baaa4239c863cd2be35817d4535fb63e01731e5ccef897091e06f90f6cdc8e71741600063b184cec673d39dd45c963e9076bca568fc136005cce70afecb9c5390640281ed242d618c0bf8659581044750c38f99805d7884696f1156d68f91c5a5eeeb8b7796ca63044dc84d41a92ff45974c017bc5f25a3aa2f576fe027576f571628675eb91efaea6adabbe8d1a758a3ce8eb2ffdbf5a0709da95d15cee3c55ce9a80486e2f2156550ab51c9dfa281824115ace8f628d841a0f60b161fe2ecf2374e504380cfdc31eda65283b948cc515e273d60729b2563633b0c133f926d9e49557a25c4b67ffb3c566206033a67bb304d8af4025a12b2933e28950cb4496842d4ddb0c2468724bdc29d4c77ef76f02ef7835daccd8b6b2644d2177af377529c0b39dc870b7ff6de2bbfff116dafa7f54b610d348260106a6977a13313d93f0cb185c1daa10eb28940d8eabc020ab1fdbf280cfa4619383114c5d945b4e70623b8b0ed0a59c9b04b495b834d63a25f5430d3427b8ab13c0700931e1b298c4b2602600fd94827742897bb8c29283cdb94fb6ad9e365611e5a8d9a4f92d695757cd97c4775d3d4ba6948edd3b8c4503b6902e72c5c58f1cd601f4a6e9e48227b9c9cf8c11720b7bc1508dd0d72bdeb47b59203ddc833775f24f62ac977bd75599c9eac7046de69517ad072c7cb70dbab9d14f43815da41714ab3dc7fee4d54d6b3eee21cad441fc4df18096d47828fcf438cfe042fdec2693c22d8b4b03b5fce6bcf0abe5d26aadb61c4a7b42dbf388effd5e6ae6b894b01c52a1d7', '2027-01-02 16:16:57.634698+00', '2027-01-02 16:16:57.634698+00');
INSERT INTO public.signing_keys VALUES ('PXC42PSJP6EXKZ2Z2SOURAYJYP', 'ES256', '\x8d60c49737c2276ed2a4df043ae1673456cf40045f29a2e6cba77ddfa7cbea50be3f662a221a21e37b957da44e7cd70864614621027db5c045c193e6b7ce12a63a42981c5abf1d843e4c353aad4b1df292b03f4bc03cd36b96bd046412da148e1a1000a1360f8dd9c77ba95a13a0150e4fc4a6ce94c2ce1514c383fc2a6bf2ad79d3802ce91c73c39ef25f546eaf363aa74d52980ce1095590c788563ebdb69397dc0ab605bb7460f6f587fa1d3e3b7c4a6d53ce8681bda68ac05e913952132921aa091d84adfb448b2a32ccb1ccebaffed1725600a31b8d44e00ed9f2e2758eb4217e06f26e4f25ba753bf64d587a9b297aa3011e79631f9a5e5bd4a0765cdd6c14efbb63109cfd75', '2027-01-02 16:16:57.634698+00', '2027-01-02 16:16:57.634698+00');
INSERT INTO public.signing_keys VALUES ('GON37HTGHJE77OTYFKC47RRVAT', 'RS256', '\xe874e613f7bcbba83a2d8cbdea3233edfeca4cdd38602ac1e416086fa2689cd5e2f5801501ef1fed43a72a04470f6e173a542fdf3a72ae66e43c96c0ecea78c3ffaa1a8505a0a04ced924582c7a990ce5a991ff07f38c2eaa1cd0f3ca6fdd9dac20deddb986ebf7e9bf9c19ecc04e04c3163902c8f065a1058eb3ba0446391c00bb128a6c9fb7ea5ad6f27b328e47d6d467c51da453198de009e676d7fc30ef5be75bd83d239aebd0ebe2adf6907c92426e10aca95e57fcaf7e899e3852bccc78f25b08244eeab5db5413c25d078b4277573b9bdfadd1907eb568c16fee8c3040ae687ed37ff996305cbb1f4d9d50578a2e3f37b9e41c469da08e27439ed9da5319d3a33d6c68d9631e10820523e92ff3009effdff9252a31ffd4a8dfe11004fb1d9cd479bee0272749c419cf4d76b28c30c212b162c68e13204671a091f4b51d7d701b8f82b630628d37b506501e0425187743a1fe09c33780f3b5d7d220c61e72d660842f82d66da5c73beb26d2d49071649650cf69438a7d92a3ff0aab9577debadeca2674160911e8430123cfc9f1e5a19077c50710b577f8dd0b18ee8a94b5406d2749e1c19ebde940df5cc76f1ac16f1a2d821d3568ec607603f70fe878e8269e75fa9d1128928557d8b9a76aea29cdff47f9391ff6fa1f7e1b93d8a974c64a8cd1a66d5064128c1f7b43d1c53d3b5956c188e538e1e035c3a1467ad9787d2c2de76646ae560d10b4050b021efc388470d3089d9520bdbcf62c667c2197a60eeabac6befeeae86049a0afe7e4bb87a54359ceace795390e8da3e67b797c211931c2ba18b8e08e926fff1705c8d24f5b50e70a7105e29909402b741ef08af757fb6f5a4f1516f36eb7f1df1af1089f908137b2bd802e3890b7e6de7e1416ba009c87ab70ee1e397066278141198ca19986fb02b2005480bd871126834da45b09eab43f28e94b3227dcf2732b2cb66154c8a194548387abbe2d785f3d8967c40fad3952be648030a90a05d50057996c6e8c741d0f3d3f898be8d09d451ba96bbee0bba39952f3dea477f5d09df9a00a8b1f7b7ee6619e1343f2ae76da426e627ae0fc6059a299b3876189f95c4ace724a2c54003e1b0ed4870dadcd5120694883d8a9dcd089dc82aa3732ef1c57b476b32836053b3a356c9671c8fd8e67634d92c633462a66a42512942c11ac1c7df57392dc9a246b3e1b12150ead2c138ec397d16e90820a6689013f1bbaa5a865e2d1df14f5d3ebca18ae0181f8b1e9915558a06c9d9401daa5ff9bb35390dba5ab506fb04bff6714b3a1776ee9840fdf433563cb0a95f0b6221e272119569fc6d390e1d6ef6f95d5dcd70fd1c93e236ce305013edc2bb244ce076fdd6b8b3cce6a46ed1c3a77c64a7d1659d6b371a1fe795d5730b09a08c3194b0e3d94cd73640e0f9be89d29a11f3169839dadc614cf1573f93866fc7de20bb96bcbb9508dc5a79bc8f735abf5160005a61116b582c47a9f7b863852aad26c229be1cc56a9877d861457f94f0cd3c1b379be59506801e0f81890427eae43e4412844739c9534236c4ecf373f0dbf0a67f41184e3c01ce159fbfd9b6b249222bda302388f0b68584d321693231aeb3e9b639b67c2ee8aa77fd35ecd96db00f17ff0391d7903d829df78a268bfb4a09b5f9576c27385395d1973f952bf62c1570c3c5b00e3c2232e119c7b0b8add8e5fb1113fbd51170f15b41d480107f009ceb52d0d3ac71c73f35d064e248720a52b2c497df9b3d41ceb6b5c546cd41478cfdef32b5ecd04793dbb3f19598a3c69a19184f1ab78b293612d59f0b014df3f8b5ff609b35f79c973f1368cb79b23af7d117099b7162f2aadb8f943ddc23a1868430a64e2e854f332b6599646e6413bd9c6cb93584898ad36374554c9d483355ab98689f905f5e00ce55395d8a3633b534f5c0df66b3f610709d3c814dab83cc42c7daa4d9e96396584b8624f42eeabc63f9d4e50d1665f3c16cf1615dbad629144f5dcb68c31aadfdf315a886f43ce4ae0bfa0d0c283e8da667266fb127d8fe64d109ff984f40e24a086e302cbf8bd8f2aee018482aaadc4b4afcc01128ffacfb7aa1f8c5cf8056b52a4c5a35e3bf92ffe000a73b9efe1d5594a1bf2bbc0171c1394c4fbe49959ca59002d54f0b8573d9f1129ec1479499c2f1a73fb6ec34d2c533fae21983bbad28fd050d122565a05713feffaf72cfb21fbf74ec4e58997c43f20f27d9192629ac272a21e6707fa301b69f3a9aab89d608897d40a2cc66889090dcc6ffd3e73dda8762493fcf735930475a819f5c1a468598a5373c2ef2223cd8d7012c4f4e36ab7dec567e962bce494c7c3656329ff38c49794e57713f960e4fd27d049a9e73d51b0e522307d9341c0b896c8cb405602994b9a8939417', '2027-01-02 16:16:57.634698+00', '2027-01-02 16:16:59.350885+00');
INSERT INTO public.signing_keys VALUES ('J5JPKOQVVLGSQWJ2TF5Z2DGNZH', 'ES256', '\xa40647f3230c4972bee12ef70368be6d4122201fee233be79cbdbf5ffb3516b3fd33027027b82ca2d85f454820d38766748abd0f070451145559b869cfbfcaeae60a8e01a88719f3c093c28dc011db6474f0e6c99050168e53d61ec2e56bec727161c90b3caab481058d7714964afa82d93e82f3bb7441753ef6db9758d3f7fc85799f8e6802da8171e58b1b5b9c37dc80945cefac1c5bd2ba3cf609346ea8a365abbdba4a64a3e760ae0539bc2784ad0c76dc7fa404d8a889a12592d41268d4d79555fbcd252c064824ecb045d3904c383395b197798dcc62bd8d4e4fcae47e7db2e26c5a5dc5e5b50c3e32bda6c5fb8c0d934bcd7b4d204ceb1fadca54152366ee660895bc505a53', '2027-01-02 16:16:57.634698+00', '2027-01-02 16:16:59.350885+00');
INSERT INTO public.signing_keys VALUES ('RF4S5TN2WILZRWFG5AO2P4XCRY', 'RS256', '\x6f9dd3d5133420dd383a479a7a83c799b9b4ff7eadbc4e1e7cfcb9714e4e7ab6bdc5769ae692a4af72aa21910c8a9464fe01733202a948a1644ef961dc3d5b2525ca06fba678ed608afa687f3890e35796368c164a79aa70441f86fab50daac6552648897a814398074f2166c79bcfc1e87c00f3887d58173f8ba55b8f9fac6ba4c71fdc6f434cb45f9a20566b27cd84236779a98a419f61df0d3ad92ab4aa3b96676e8977faafc118c2fae14d0d57c4e4678b33199379dce91c2151b392f8470e47a88b44dddfa12d1907c808414289081ef092b7f1473cf7256ec5ed425c057120bebe734079e93520802a8108ae72589691b49845b0b00376baed97019d5dfe5d9f56539b6962501baa25b5727f74e560f9e75667e9f43761a6fdab4998a79822b0586bbd04effad1ea0c523bd0d9d55299b27f8dc7dd0f818d49c3842ff9d40766243a8c4ed10c2a38480dd1af3854afde40cdf8a24be74a468ed4d2367ac78567690835aa9e1a3df7b3c0b68687314f385a541f3354a85e549925bb9756c1a987518419e3822b26dbf50f9c6e3aeab30edbd1ceba74ef9142f2487987cca13e9bbb47a0003c69c56d6cd4d1b696670a634b3dbfe88966feb431eec4333f7075b4b046d91c92c3d58aa336f215ee12d87e2cdfe218edee8dc22cf460762511f17f6b7227d619498ecda1e1a7701513141fb989065650ac4e21a66ff83f14943a6d8725806d24dd0f1a1141d7901adc99763cc47f8a1b6cc33dcd61071a14121b2594ed05989f292256f1b7c0955f506f3e1a3c047ca605260ed33ebb874dd1f7e9d9c0738bf7656c1ccce36694a243ea6bf1d80b0f4b13eb1b1e4d53602d065f52b34a99ed6183f77eebac7f21a0665349411b6e3f58c92f1b29d11fc036a81c9598006674065a3808060fab3d490731479310a738831062cc367c0ca4142787dd6441477bf6c15d3779596c328c0ce4fb12d63e9ad4cf3b0b536c3c94cc2c596fc2b74cd5d7e146cc8fbd76183e3a6a7a647b316762215999a05d11ca36705bb25754db95b226dc6f29e0edf8e8eb30a6ad7b11949eb02bcff3a7f3d3d94a9ae5756d6c12229918993fbd50bbbf6a2e0e636000e5fbd839b6a415a3135a07c30f56399709b178e762d4cb8be50445987121d21cbd6a53416413bcd6a810c343a596b9d88810aca0bd54e7b813464fea160288172613c788347745c6da916d90b56055da3ace37750fb050c4b80e092b859a0f4c6ac0177d173cf45aa5f71c6178d50e9b49ac6a81cea32b46abaf0f910d17fca605ededa1f2249deb54b805300f2114b8099416514ccd45f96d928a89bec2cfd0168c8a8ca7d014a3f60adc156a0be598d632034de882a77a05435ba097f1cb5f0f446085e29cdac7e52905e0efee52795707621e1a1acb84e899f73b35961a55e79f821c3874ac54b1def838d5d6475092aca44ce2eda903acb5f6d88d7a3dd32a944eb3d2734d25c1db4689b8a593721cbd8c5df739409ef7c089e32471ffc476ee0515a42858355aa7f1f33e610f59481ba75c69a21bb29fef0d2c778fc2ec6fac43a2c23b240b7920f960d8337429890197d45024bd732a1ec520f432a96d418193c6585cada69e8073f4f8036cac8fe40e814d125401002f364553cac689c64ae1d1d3713e350f79e205ad879a6f27a71ff757d0f0489a0c414e3f882099b81c87e3cfba8129621b837d20c93a18095515d981723767492de239d915d530255bb5ae9354e3e78c8fdff3fc2d39ea3405c7395c99a7a06f17774e9fd8dea72fc5f5d4ef9a8f44f5472debd4249e88827d5f98a79f6a7c730941400e0289e412f416a90cae6aa2d5c9b2c086859086dbbc444433479a88d90381d186a5d1d124a9624e81456c5cbd3f0c6a429a4dfdc656ef9a0263e25e0d507cf858bb6a5f384f65b53d0738c8b8af51fdc1f67bbef87131b4fd2802ea973489a4ab3927d9f24a9b6354243956f1c2ad930f6276d6a438c1ede13fb169f2d0bab315156f78865022470d3c6536fe7d98ac9f0c2f3800616f48dc4d0aac0cc1e4a3f34d6ff3cbea284f73c12f6d37734a65be3321ff955caead1e83e448a7f33ee57cf0a8007224af716cbf37dfbebe8788e36342f1042e802b3952dab4b111434b6e497f95e5afa8339f96118f1f9230a7613251ecba3e0f0b18a2e68e82e4b607105140f5ca24cfdf214878ca455156535d04db0f0fea88b79c35bb95fafe8e3f0d7a92488aa43d2c65b177f2111b0184970e97bc75852e0e9a2b31e126cc99bdd6cd8b2f318e0fb1ca1684802ef536a7c01771b8db375606556ced2af22574a21740e42c20db191f6adb25bed64678ac3d21fba58986e80d80ad9ac1084031accb617fbc353a517e4f8facc580e048809e0e6ecb0fb2', '2027-01-02 16:16:59.350885+00', '2027-02-01 16:16:59.350885+00');
INSERT INTO public.signing_keys VALUES ('RN2ILNDJV3FKFC26UDDLLQTKQO', 'ES256', '\x8d151445757aadfb40cbc06a69ff8664b6da8ae8c1a0bcf8ffefdf9e1db081fc66a4b9b86f97ede384d1f24f77a7655b633292d59c55f75f64634aef7d743f7ff4616c78533a2b171c7dd1ae029118a1c28dc686e2cdac37d711c812eeffc1f7af0947d3b98f901deb54aa717461eec20b44ab8e7a0abf55d1f7f60e87eaa2945d404400da52d5efb9983d8cbf46586602f6f4f211ea8e82cde9cb189912d41c9a2401777f7ac2578123df726a5f16544d9e0534f5dc4395b9909c0170845200ed3351a2dd6fa05fc0ce73be98b04870f1f6f6822318d71e5a84fbe1e77552fb42da0c151140d9080760e341282b47a2f5215322808c417fbdb0811ba67aea4ea98c7f913527c797fd', '2027-01-02 16:16:59.350885+00', '2027-02-01 16:16:59.350885+00');
INSERT INTO public.spent_passkey_challenges VALUES ('\x5e629d294f96ce6bd7fa7fee755819edcba6d0ccecf635c0d05894fc78286916', '2027-01-02 16:28:58+00');
INSERT INTO public.spent_provider_steps VALUES ('\x965e9e49e09a2ca461df2a6263a948e9ee680e59caff53f52bfe9d3180f1e1bf', '2027-01-02 16:24:01+00');
INSERT INTO public.spent_provider_steps VALUES ('\x49b831e2e3066843a5084e2db7be041280d01b3a6555d4fac8de39c6845cd22c', '2027-01-02 16:49:01.040999+00');
INSERT INTO public.tallies OVERRIDING SYSTEM VALUE VALUES (20, 'admins', NULL, 1);
INSERT INTO public.tallies OVERRIDING SYSTEM VALUE VALUES (21, 'signups', '2027-01-02', 3);
INSERT INTO public.tallies OVERRIDING SYSTEM VALUE VALUES (22, 'unverified', NULL, 1);
INSERT INTO public.tallies OVERRIDING SYSTEM VALUE VALUES (23, 'verified', NULL, 4);
INSERT INTO public.tallies OVERRIDING SYSTEM VALUE VALUES (24, 'logins', '2027-01-02', 4);
INSERT INTO public.throttles VALUES ('\x4bca3e90e45d4e428336e832e3f0432a581fb15924efcb9f555bbd7f03b211e6', 1, '2027-01-02 16:21:58.025914+00');
INSERT INTO public.throttles VALUES ('\x164e2df993bb23284c91f7205a0d6a4cad20e22ece05dce74c1ec66516b7e1f6', 1, '2027-01-02 16:17:58.210399+00');
INSERT INTO public.throttles VALUES ('\x9232eb2ae24e501d3f27f4871f4bf178b3d97e4946bca78301012ee03b3a2aaa', 1, '2027-01-02 16:21:58.210448+00');
INSERT INTO public.throttles VALUES ('\x5137da79918de079f60336709ec639090a4f7bcf70d9f5ee2ce7bb6241c06679', 0, '2027-01-02 16:46:58.232598+00');
INSERT INTO public.throttles VALUES ('\xbdfd0a0f417e19c2c37e562102a282eb53d5c40dd6602b1732505069c189a976', 0, '2027-01-02 16:46:58.232667+00');
INSERT INTO public.throttles VALUES ('\xc6a470faffa31098afdf3cc894c4a93d3f4854ca1a2f8be85be5962737049039', 1, '2027-01-02 16:21:58.493236+00');
INSERT INTO public.throttles VALUES ('\xac7be03777176f26cfa182ca19a458da71b3cff3b3f2f89b92e526992795b3ef', 1, '2027-01-02 16:17:58.576861+00');
INSERT INTO public.throttles VALUES ('\x4b212432d208446598e02b66a0592629135b102501fc0202e7883f0ab68501c0', 1, '2027-01-02 16:21:58.576905+00');
INSERT INTO public.throttles VALUES ('\x398b8ce8185a115c8ac44a4d4886dccb6054507a1a69f4f681b89aaca82bd767', 0, '2027-01-02 16:46:58.584741+00');
INSERT INTO public.throttles VALUES ('\x87537bf7a679a0acf5221c3d84ed703969a595bb3e2e9ce4fc53fb1d892ef52f', 0, '2027-01-02 16:46:58.584783+00');
INSERT INTO public.throttles VALUES ('\xfc08acb5a2f1615efb90ab529a140024f4283139a68398e964e529ba78450210', 1, '2027-01-02 16:21:59.504036+00');
INSERT INTO public.throttles VALUES ('\x3cdd6ca0b3678127b89629b46487b1ad90ce1b2dc5c6b4e73525997c7a1eefae', 1, '2027-01-02 16:17:59.568906+00');
INSERT INTO public.throttles VALUES ('\x1c0226680e099c85176eaacbdcf5ed3e72a72d80948c41fa413836adf7dafa35', 1, '2027-01-02 16:21:59.56895+00');
INSERT INTO public.throttles VALUES ('\x85f01d8bae04e6c259b9074714d57bc2208c3479a7ce3d2601a3d78b4c632f3e', 1, '2027-01-02 16:46:59.579614+00');
INSERT INTO public.throttles VALUES ('\x6e1e3d1aa88ba5a9e9479567f1e153393ff7b749c9cd4a71f4800abc12ced387', 1, '2027-01-02 16:46:59.579659+00');
INSERT INTO public.throttles VALUES ('\x9fe2c579ba68294d5c75517591c9da2bbe493eacb9bc084407de9f6787682a00', 10, '2027-01-02 16:21:58.717585+00');
INSERT INTO public.throttles VALUES ('\x2f93e8d5f25b076b1a9d20dd222e87a5cfe76772dea189f9e2452c490d276251', 1, '2027-01-03 16:17:00.473732+00');
INSERT INTO public.throttles VALUES ('\x548d9ea950e192823f92b241e2d9b9afcccb2ec2c8b8b3b1983fd5054dbce6c7', 1, '2027-01-03 16:17:00.474598+00');
INSERT INTO public.throttles VALUES ('\x2b12e820178333eaa1cb37b4e66b6259f5e9e340f5f39391ad2266f74413a193', 1, '2027-01-03 16:17:00.47549+00');
INSERT INTO public.throttles VALUES ('\x88a8742a1380c9cd9dd4f612a319216eda4de5d4bf8786683eac87a490be8d70', 1, '2027-01-03 16:17:00.476572+00');
INSERT INTO public.throttles VALUES ('\x387fa3b365fed2fdcba93979b44ecaaf447c04a0ed84c10e87ed784b03d0f935', 1, '2027-01-02 17:17:00.786627+00');
INSERT INTO public.throttles VALUES ('\xb9ddf433b03e0a34532b7da7756edd8f2d25e7e3f117701cdf2e86e8e4e8811c', 1, '2027-01-02 17:17:00.788421+00');
INSERT INTO public.throttles VALUES ('\xa35021d1871548e0820d2253992a6811da65d2ddf361d2acd19e0a9b0fdaa599', 1, '2027-01-02 17:17:00.897365+00');
INSERT INTO public.throttles VALUES ('\x30f90667b8b028e0c1cf5508d32cdf3818f4251f3c4d8475dad8414c0bce4160', 7, '2027-01-02 16:22:00.211547+00');
INSERT INTO public.throttles VALUES ('\xd1af4769f8314f5e00144fd3e4afeefa8f316b8758817ef7b8f2224d4effbf73', 1, '2027-01-02 16:18:01.441635+00');
INSERT INTO public.throttles VALUES ('\xf87ee33e252ab4ce7d7d01dbd55f19fd4af3b3f56f0f93225d570afd7a1e35a3', 1, '2027-01-02 16:22:01.44172+00');
INSERT INTO public.totp_secrets VALUES ('bfe8a725-597a-40f6-b833-89cd2622cd27', '\xb7201d33b26e206af003b8696c82ba420f99caf30480daa69634ace0003211afb8b373e79487f5ad04dbab193455cb80579567f1ebdf2779c04ebd34', 59963553, '2027-01-02 16:16:58.869579+00');
INSERT INTO public.undo_snapshots OVERRIDING SYSTEM VALUE VALUES ('2011c291-73ad-441b-a785-d253e4fbec6b', 'bfe8a725-597a-40f6-b833-89cd2622cd27', 1, '$argon2id$v=19$m=19456,t=2,p=1$bGF0Y2hrZXktbmZrYzpG+k2XPhpEga06vFxvStTI$UshFMq4t4uQeSYx2+kZhRWan45tl/NSnTho2aJjvNVM', '{}', '[]', '{}', NULL, NULL, NULL);
INSERT INTO public.users VALUES ('26492aeb-9efa-4e15-95fc-a4daaed6659e', 'Tester 2.', 'person1@example.com', 'person1@example.com', '$argon2id$v=19$m=19456,t=2,p=1$bGF0Y2hrZXktbmZrYzoZA2Qde0AP8fvo14w2Ul98$rQeueeexGW9dhAv+w/la7Cj8ZDr64X7PohdRAt9BsP8', NULL, true, 'signup', '2027-01-02 16:16:58.3357+00', '2027-01-02 16:16:58.3357+00', NULL, NULL, '2027-01-02 16:16:58.112494+00', 1, '2027-01-02 16:16:58.112494+00', 'user_3c2eee021c3cf4a', '', '', '{}', NULL, '2027-01-02 16:16:58.112494+00', '', false, NULL);
INSERT INTO public.users VALUES ('a4de6a60-b1c7-42c0-bd90-4ce8fbbb6de2', 'Newcomer', 'person5@example.com', 'person5@example.com', '$argon2id$v=19$m=19456,t=2,p=1$bGF0Y2hrZXktbmZrYzqFP2ZUbWKR26+Ue2Jl513U$anOTccDfrVN7t9edsJ+TRhvSYifeR0d5Te1GV+zoFC4', NULL, false, 'signup', NULL, NULL, NULL, NULL, '2027-01-02 16:16:59.5621+00', 0, '2027-01-02 16:16:59.5621+00', 'user_e4543798adcf9dd', '', '', '{}', NULL, '2027-01-02 16:16:59.5621+00', '', false, NULL);
INSERT INTO public.users VALUES ('bfe8a725-597a-40f6-b833-89cd2622cd27', 'Zoë Ωμέγα 測試', 'person3@example.com', 'person3@example.com', '$argon2id$v=19$m=19456,t=2,p=1$bGF0Y2hrZXktbmZrYzpG+k2XPhpEga06vFxvStTI$UshFMq4t4uQeSYx2+kZhRWan45tl/NSnTho2aJjvNVM', 'dsggg5aac2ddfnqcipc5vek77c.jpg', false, 'signup', '2027-01-02 16:16:58.671575+00', '2027-01-02 16:16:58.671575+00', NULL, NULL, '2027-01-02 16:16:58.56756+00', 2, '2027-01-02 16:16:58.56756+00', 'zoe', '', '', '{"plan": "pro"}', NULL, '2027-01-02 16:16:59.695218+00', '', false, NULL);
INSERT INTO public.users VALUES ('a7a8c39e-87ad-4d42-8051-efba35ac51e8', 'imported', 'imported@example.com', 'imported@example.com', '$fbscrypt$v=1,n=14,r=8,p=1,ss=Bw==,key=WD6SR64723NO$c29tZSBzYWx0$TLCqcgeRKI8nh+YGIuEsFv2IcT8fDJ2Aywb+H8KKb2j8NrndWKEGTM8FKRbYU4IwBthYrKZc77bvlyfNcnfUYQ==', NULL, false, 'import', '2027-01-02 16:17:00.134752+00', '2027-01-02 16:17:00.134752+00', NULL, NULL, NULL, 0, '2027-01-02 16:17:00.144655+00', 'user_f4d0518ba7ba2c8', '', '', '{}', 'one', '2027-01-02 16:17:00.144655+00', '', false, NULL);
INSERT INTO public.users VALUES ('ae2c1e35-b55a-48be-8263-b3fe1d3eefff', 'ada@acme.test', 'ada@acme.test', 'ada@acme.test', '', NULL, false, 'import', '2027-01-02 16:17:01.004996+00', '2027-01-02 16:17:01.004996+00', NULL, NULL, NULL, 0, '2027-01-02 16:17:01.004996+00', 'user_24eaf8b17ddac74', '', '', '{}', NULL, '2027-01-02 16:17:01.004996+00', '', false, true);
INSERT INTO public.webhook_endpoints VALUES ('aec8d87d-9e6d-4247-a4ca-aa8cad199076', 'http://127.0.0.1:12003', 'group.member_removed', true, '\x7bb51f830096b821b8a78cf5d7c05605c769f8343de08301a10676d637b422840143ca55247fec721c904523386bd22854275b887ff9bd2f9fac163a', NULL, NULL, NULL, 0, '2027-01-02 16:16:59.960446+00', NULL);
SELECT pg_catalog.setval('public.activity_id_seq', 30, true);
SELECT pg_catalog.setval('public.client_reviews_id_seq', 1, false);
SELECT pg_catalog.setval('public.directory_requests_id_seq', 1, true);
SELECT pg_catalog.setval('public.events_position_seq', 1, false);
SELECT pg_catalog.setval('public.organization_activity_id_seq', 10, true);
SELECT pg_catalog.setval('public.schema_migrations_id_seq', 55, true);
SELECT pg_catalog.setval('public.tallies_id_seq', 24, true);
SELECT pg_catalog.setval('public.undo_snapshots_position_seq', 1, true);
ALTER TABLE ONLY public.access_tokens
    ADD CONSTRAINT access_tokens_pkey PRIMARY KEY (hash);
ALTER TABLE ONLY public.activity
    ADD CONSTRAINT activity_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.api_keys
    ADD CONSTRAINT api_keys_hash EXCLUDE USING hash (hash WITH =);
ALTER TABLE ONLY public.api_keys
    ADD CONSTRAINT api_keys_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.app_logins
    ADD CONSTRAINT app_logins_pkey PRIMARY KEY (user_id, client_id, session_id);
ALTER TABLE ONLY public.app_logos
    ADD CONSTRAINT app_logos_pkey PRIMARY KEY (client_id);
ALTER TABLE ONLY public.app_uses
    ADD CONSTRAINT app_uses_pkey PRIMARY KEY (user_id, client_id);
ALTER TABLE ONLY public.authorization_codes
    ADD CONSTRAINT authorization_codes_grant_id_key UNIQUE (grant_id);
ALTER TABLE ONLY public.authorization_codes
    ADD CONSTRAINT authorization_codes_pkey PRIMARY KEY (hash);
ALTER TABLE ONLY public.avatar_removals
    ADD CONSTRAINT avatar_removals_pkey PRIMARY KEY (name);
ALTER TABLE ONLY public.backoffs
    ADD CONSTRAINT backoffs_pkey PRIMARY KEY (channel, destination);
ALTER TABLE ONLY public.client_assertions
    ADD CONSTRAINT client_assertions_pkey PRIMARY KEY (hash);
ALTER TABLE ONLY public.client_reviews
    ADD CONSTRAINT client_reviews_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.clients
    ADD CONSTRAINT clients_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.clients
    ADD CONSTRAINT clients_resource_key UNIQUE (resource);
ALTER TABLE ONLY public.code_failures
    ADD CONSTRAINT code_failures_pkey PRIMARY KEY (user_id);
ALTER TABLE ONLY public.company
    ADD CONSTRAINT company_pkey PRIMARY KEY (one);
ALTER TABLE ONLY public.connections
    ADD CONSTRAINT connections_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.consents
    ADD CONSTRAINT consents_pkey PRIMARY KEY (user_id, client_id);
ALTER TABLE ONLY public.device_codes
    ADD CONSTRAINT device_codes_grant_id_key UNIQUE (grant_id);
ALTER TABLE ONLY public.device_codes
    ADD CONSTRAINT device_codes_pkey PRIMARY KEY (hash);
ALTER TABLE ONLY public.device_codes
    ADD CONSTRAINT device_codes_user_code_hash_key UNIQUE (user_code_hash);
ALTER TABLE ONLY public.directory_groups
    ADD CONSTRAINT directory_groups_name_key_organization_id_key UNIQUE (name_key, organization_id);
ALTER TABLE ONLY public.directory_groups
    ADD CONSTRAINT directory_groups_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.directory_leavers
    ADD CONSTRAINT directory_leavers_pkey PRIMARY KEY (organization_id, digest);
ALTER TABLE ONLY public.directory_members
    ADD CONSTRAINT directory_members_pkey PRIMARY KEY (group_id, member_id);
ALTER TABLE ONLY public.directory_requests
    ADD CONSTRAINT directory_requests_pkey PRIMARY KEY (organization_id, failed, id);
ALTER TABLE ONLY public.directory_users
    ADD CONSTRAINT directory_users_name_key_organization_id_key UNIQUE (name_key, organization_id);
ALTER TABLE ONLY public.directory_users
    ADD CONSTRAINT directory_users_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.directory_users
    ADD CONSTRAINT directory_users_user_id_organization_id_key UNIQUE (user_id, organization_id);
ALTER TABLE ONLY public.events
    ADD CONSTRAINT events_pkey PRIMARY KEY ("position");
ALTER TABLE ONLY public.former_members
    ADD CONSTRAINT former_members_pkey PRIMARY KEY (user_id, organization_id);
ALTER TABLE ONLY public.former_usernames
    ADD CONSTRAINT former_usernames_pkey PRIMARY KEY (digest);
ALTER TABLE ONLY public.grants
    ADD CONSTRAINT grants_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.group_former_names
    ADD CONSTRAINT group_former_names_pkey PRIMARY KEY (name);
ALTER TABLE ONLY public.group_members
    ADD CONSTRAINT group_members_pkey PRIMARY KEY (user_id, group_name);
ALTER TABLE ONLY public.groups
    ADD CONSTRAINT groups_id_key UNIQUE (id);
ALTER TABLE ONLY public.groups
    ADD CONSTRAINT groups_pkey PRIMARY KEY (name);
ALTER TABLE ONLY public.identities
    ADD CONSTRAINT identities_id_key UNIQUE (id);
ALTER TABLE ONLY public.identities
    ADD CONSTRAINT identities_pkey PRIMARY KEY (issuer, subject, connection);
ALTER TABLE ONLY public.installation
    ADD CONSTRAINT installation_pkey PRIMARY KEY (one);
ALTER TABLE ONLY public.links
    ADD CONSTRAINT links_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.links
    ADD CONSTRAINT links_token_hash_key UNIQUE (token_hash);
ALTER TABLE ONLY public.login_rules
    ADD CONSTRAINT login_rules_pkey PRIMARY KEY (one);
ALTER TABLE ONLY public.logout_notices
    ADD CONSTRAINT logout_notices_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.mailed_codes
    ADD CONSTRAINT mailed_codes_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.mailed_codes
    ADD CONSTRAINT mailed_codes_token_hash_key UNIQUE (token_hash);
ALTER TABLE ONLY public.mails
    ADD CONSTRAINT mails_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.organization_accounts
    ADD CONSTRAINT organization_accounts_pkey PRIMARY KEY (user_id);
ALTER TABLE ONLY public.organization_activity
    ADD CONSTRAINT organization_activity_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.organization_domains
    ADD CONSTRAINT organization_domains_pkey PRIMARY KEY (organization_id, name);
ALTER TABLE ONLY public.organization_invitations
    ADD CONSTRAINT organization_invitations_email_key_organization_id_key UNIQUE (email_key, organization_id);
ALTER TABLE ONLY public.organization_invitations
    ADD CONSTRAINT organization_invitations_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.organization_invitations
    ADD CONSTRAINT organization_invitations_token_hash_key UNIQUE (token_hash);
ALTER TABLE ONLY public.organization_members
    ADD CONSTRAINT organization_members_pkey PRIMARY KEY (user_id, organization_id);
ALTER TABLE ONLY public.organization_roles
    ADD CONSTRAINT organization_roles_pkey PRIMARY KEY (name);
ALTER TABLE ONLY public.organizations
    ADD CONSTRAINT organizations_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.organizations
    ADD CONSTRAINT organizations_slug_key UNIQUE (slug);
ALTER TABLE ONLY public.passkeys
    ADD CONSTRAINT passkeys_credential_id_key UNIQUE (credential_id);
ALTER TABLE ONLY public.passkeys
    ADD CONSTRAINT passkeys_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.pending_grants
    ADD CONSTRAINT pending_grants_pkey PRIMARY KEY (login_hash);
ALTER TABLE ONLY public.pending_logins
    ADD CONSTRAINT pending_logins_pkey PRIMARY KEY (hash);
ALTER TABLE ONLY public.pushed_requests
    ADD CONSTRAINT pushed_requests_pkey PRIMARY KEY (hash);
ALTER TABLE ONLY public.recovery_codes
    ADD CONSTRAINT recovery_codes_pkey PRIMARY KEY (user_id, hash);
ALTER TABLE ONLY public.refresh_tokens
    ADD CONSTRAINT refresh_tokens_pkey PRIMARY KEY (hash);
ALTER TABLE ONLY public.refusals
    ADD CONSTRAINT refusals_pkey PRIMARY KEY (client_id, endpoint, error, description, reason, value);
ALTER TABLE ONLY public.rule_functions
    ADD CONSTRAINT rule_functions_pkey PRIMARY KEY (name);
ALTER TABLE ONLY public.saml_answers
    ADD CONSTRAINT saml_answers_pkey PRIMARY KEY (hash);
ALTER TABLE ONLY public.schema_compatibility
    ADD CONSTRAINT schema_compatibility_pkey PRIMARY KEY (version);
ALTER TABLE ONLY public.schema_migrations
    ADD CONSTRAINT schema_migrations_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.scopes
    ADD CONSTRAINT scopes_pkey PRIMARY KEY (name);
ALTER TABLE ONLY public.session_cookies
    ADD CONSTRAINT session_cookies_pkey PRIMARY KEY (hash);
ALTER TABLE ONLY public.session_renewals
    ADD CONSTRAINT session_renewals_pkey PRIMARY KEY (hash);
ALTER TABLE ONLY public.session_renewals
    ADD CONSTRAINT session_renewals_user_id_key UNIQUE (user_id);
ALTER TABLE ONLY public.sessions
    ADD CONSTRAINT sessions_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.signer_keys
    ADD CONSTRAINT signer_keys_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.signing_keys
    ADD CONSTRAINT signing_keys_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.spent_passkey_challenges
    ADD CONSTRAINT spent_passkey_challenges_pkey PRIMARY KEY (hash);
ALTER TABLE ONLY public.spent_proofs
    ADD CONSTRAINT spent_proofs_pkey PRIMARY KEY (hash);
ALTER TABLE ONLY public.spent_provider_steps
    ADD CONSTRAINT spent_provider_steps_pkey PRIMARY KEY (hash);
ALTER TABLE ONLY public.tallies
    ADD CONSTRAINT tallies_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.throttles
    ADD CONSTRAINT throttles_pkey PRIMARY KEY (key);
ALTER TABLE ONLY public.totp_enrolments
    ADD CONSTRAINT totp_enrolments_pkey PRIMARY KEY (user_id);
ALTER TABLE ONLY public.totp_secrets
    ADD CONSTRAINT totp_secrets_pkey PRIMARY KEY (user_id);
ALTER TABLE ONLY public.undo_snapshots
    ADD CONSTRAINT undo_snapshots_pkey PRIMARY KEY (link_id);
ALTER TABLE ONLY public.users
    ADD CONSTRAINT users_email_key_key UNIQUE (email_key);
ALTER TABLE ONLY public.users
    ADD CONSTRAINT users_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.webhook_deliveries
    ADD CONSTRAINT webhook_deliveries_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.webhook_endpoints
    ADD CONSTRAINT webhook_endpoints_pkey PRIMARY KEY (id);
CREATE INDEX access_tokens_client ON public.access_tokens USING btree (client_id) WHERE (client_id IS NOT NULL);
CREATE INDEX access_tokens_exchanged ON public.access_tokens USING btree (expires_at) WHERE (actors IS NOT NULL);
CREATE INDEX access_tokens_expiry ON public.access_tokens USING btree (expires_at);
CREATE INDEX access_tokens_grant ON public.access_tokens USING btree (grant_id) WHERE (grant_id IS NOT NULL);
CREATE INDEX activity_admin_acts ON public.activity USING btree (admin_id, created_at) WHERE (admin_id IS NOT NULL);
CREATE INDEX activity_admin_client ON public.activity USING btree (admin_client_id, created_at) WHERE (admin_client_id IS NOT NULL);
CREATE INDEX activity_age ON public.activity USING btree (created_at);
CREATE INDEX activity_deleted_account ON public.activity USING btree (detail) WHERE (kind = 'account_deleted'::text);
CREATE INDEX activity_former_address ON public.activity USING btree (lower(user_email)) WHERE (user_email IS NOT NULL);
CREATE INDEX activity_former_admin ON public.activity USING btree (former_admin_id) WHERE (former_admin_id IS NOT NULL);
CREATE INDEX activity_ip ON public.activity USING btree (ip, created_at);
CREATE INDEX activity_kind ON public.activity USING btree (kind, created_at);
CREATE INDEX activity_user ON public.activity USING btree (user_id, id);
CREATE INDEX api_keys_age ON public.api_keys USING btree (created_at, id);
CREATE INDEX api_keys_client ON public.api_keys USING btree (client_id, created_at, id);
CREATE INDEX api_keys_expiry ON public.api_keys USING btree (expires_at) WHERE (expires_at IS NOT NULL);
CREATE INDEX api_keys_of_organization ON public.api_keys USING btree (organization_id) WHERE (user_id IS NULL);
CREATE INDEX api_keys_organization ON public.api_keys USING btree (organization_id, created_at, id) WHERE (organization_id IS NOT NULL);
CREATE INDEX api_keys_prefix ON public.api_keys USING btree (prefix);
CREATE INDEX api_keys_user ON public.api_keys USING btree (user_id);
CREATE INDEX api_keys_warning ON public.api_keys USING btree (warn_at) WHERE (warn_at IS NOT NULL);
CREATE INDEX app_logins_browser ON public.app_logins USING btree (succeeded_by) WHERE (succeeded_by IS NOT NULL);
CREATE INDEX app_logins_client ON public.app_logins USING btree (client_id);
CREATE INDEX app_logins_expiry ON public.app_logins USING btree (expires_at);
CREATE INDEX app_logins_session ON public.app_logins USING btree (session_id);
CREATE INDEX app_logos_name ON public.app_logos USING btree (name);
CREATE INDEX app_uses_client ON public.app_uses USING btree (client_id);
CREATE INDEX clients_owner ON public.clients USING btree (owner_id) WHERE (owner_id IS NOT NULL);
CREATE INDEX clients_restricted ON public.clients USING btree (id) WHERE (allowed_groups <> ''::text);
CREATE INDEX clients_with_home ON public.clients USING btree (id) WHERE (home_uri <> ''::text);
CREATE INDEX connections_due ON public.connections USING btree (check_at) WHERE (check_at IS NOT NULL);
CREATE INDEX connections_organization ON public.connections USING btree (organization_id, created_at);
CREATE INDEX connections_reports ON public.connections USING btree (last_test_at) WHERE (last_test_at IS NOT NULL);
CREATE INDEX consents_client ON public.consents USING btree (client_id);
CREATE INDEX device_codes_client ON public.device_codes USING btree (client_id);
CREATE INDEX directory_groups_order ON public.directory_groups USING btree (organization_id, "position", id);
CREATE INDEX directory_groups_with_roles ON public.directory_groups USING btree (organization_id) WHERE (roles <> '{}'::text[]);
CREATE INDEX directory_members_member ON public.directory_members USING btree (member_id, group_id);
CREATE INDEX directory_users_emails ON public.directory_users USING gin (emails) WITH (fastupdate=off);
CREATE INDEX directory_users_external ON public.directory_users USING btree (external_id, organization_id);
CREATE INDEX directory_users_order ON public.directory_users USING btree (organization_id, "position", id);
CREATE INDEX former_members_organization ON public.former_members USING btree (organization_id);
CREATE INDEX grants_client ON public.grants USING btree (client_id);
CREATE INDEX grants_expiry ON public.grants USING btree (expires_at);
CREATE INDEX grants_organization ON public.grants USING btree (organization_id) WHERE (organization_id IS NOT NULL);
CREATE INDEX grants_session ON public.grants USING btree (session_id);
CREATE INDEX grants_user ON public.grants USING btree (user_id);
CREATE INDEX group_former_names_group ON public.group_former_names USING btree (group_id);
CREATE INDEX group_members_newest ON public.group_members USING btree (group_name, created_at, user_id);
CREATE INDEX identities_address ON public.identities USING btree (lower(email)) WHERE starts_with(issuer, 'connection:'::text);
CREATE INDEX identities_user ON public.identities USING btree (user_id);
CREATE INDEX links_user ON public.links USING btree (user_id);
CREATE INDEX logout_notices_due ON public.logout_notices USING btree (self_registered, client_id, due_at);
CREATE INDEX mailed_codes_user ON public.mailed_codes USING btree (user_id);
CREATE INDEX mails_due ON public.mails USING btree (due_at) WHERE (failed_at IS NULL);
CREATE INDEX mails_failed ON public.mails USING btree (failed_at, id) WHERE (failed_at IS NOT NULL);
CREATE INDEX mails_link ON public.mails USING btree (link_id);
CREATE INDEX mails_next ON public.mails USING btree (priority, due_at) WHERE (failed_at IS NULL);
CREATE INDEX mails_user ON public.mails USING btree (user_id);
CREATE INDEX organization_accounts_organization ON public.organization_accounts USING btree (organization_id);
CREATE INDEX organization_activity_actor ON public.organization_activity USING btree (actor_id) WHERE (actor_id IS NOT NULL);
CREATE INDEX organization_activity_age ON public.organization_activity USING btree (created_at);
CREATE INDEX organization_activity_email ON public.organization_activity USING btree (email) WHERE (email IS NOT NULL);
CREATE INDEX organization_activity_log ON public.organization_activity USING btree (organization_id, created_at, id);
CREATE INDEX organization_activity_user ON public.organization_activity USING btree (user_id) WHERE (user_id IS NOT NULL);
CREATE INDEX organization_domains_due ON public.organization_domains USING btree (check_at) WHERE (check_at IS NOT NULL);
CREATE UNIQUE INDEX organization_domains_proved ON public.organization_domains USING btree (name) WHERE (verified_at IS NOT NULL);
CREATE INDEX organization_invitations_age ON public.organization_invitations USING btree (organization_id, created_at, id);
CREATE INDEX organization_invitations_expiry ON public.organization_invitations USING btree (expires_at);
CREATE INDEX organization_invitations_inviter ON public.organization_invitations USING btree (inviter_id);
CREATE INDEX organization_members_age ON public.organization_members USING btree (organization_id, created_at, user_id);
CREATE INDEX organization_owners ON public.organization_members USING btree (organization_id) WHERE ('owner'::text = ANY (roles));
CREATE INDEX organizations_age ON public.organizations USING btree (created_at, id);
CREATE INDEX organizations_name ON public.organizations USING btree (lower(name) COLLATE "C");
CREATE INDEX passkeys_user ON public.passkeys USING btree (user_id);
CREATE INDEX pending_grants_client ON public.pending_grants USING btree (client_id);
CREATE INDEX pending_logins_session ON public.pending_logins USING btree (session_id) WHERE (session_id IS NOT NULL);
CREATE INDEX pending_logins_undo ON public.pending_logins USING btree (undo_link_id) WHERE (undo_link_id IS NOT NULL);
CREATE INDEX pending_logins_user ON public.pending_logins USING btree (user_id);
CREATE INDEX pushed_requests_expiry ON public.pushed_requests USING btree (expires_at);
CREATE INDEX refresh_tokens_grant ON public.refresh_tokens USING btree (grant_id);
CREATE INDEX refresh_tokens_used ON public.refresh_tokens USING btree (used_at) WHERE (used_at IS NOT NULL);
CREATE INDEX saml_answers_connection_id_expires_at_idx ON public.saml_answers USING btree (connection_id, expires_at);
CREATE INDEX session_cookies_session ON public.session_cookies USING btree (session_id);
CREATE INDEX sessions_earlier ON public.sessions USING btree (succeeded_by) WHERE (succeeded_by IS NOT NULL);
CREATE INDEX sessions_expiry ON public.sessions USING btree (expires_at);
CREATE INDEX sessions_user ON public.sessions USING btree (user_id);
CREATE INDEX spent_proofs_expiry ON public.spent_proofs USING btree (expires_at);
CREATE INDEX undo_snapshots_user ON public.undo_snapshots USING btree (user_id);
CREATE INDEX users_admins ON public.users USING btree (created_at, id) WHERE is_admin;
CREATE UNIQUE INDEX users_avatar ON public.users USING btree (avatar) WHERE (avatar IS NOT NULL);
CREATE INDEX users_disabled ON public.users USING btree (created_at, id) WHERE (disabled_at IS NOT NULL);
CREATE UNIQUE INDEX users_external_id ON public.users USING btree (external_id) WHERE (external_id IS NOT NULL);
CREATE INDEX users_never_verified ON public.users USING btree (created_at) WHERE (first_verified_at IS NULL);
CREATE INDEX users_newest ON public.users USING btree (created_at, id);
CREATE INDEX users_search ON public.users USING gin (lower(
CASE
    WHEN (octet_length(((((((((' '::text || email) || ' '::text) || name) || ' '::text) || given_name) || ' '::text) || family_name) ||
    CASE
        WHEN ((length(username) = 20) AND starts_with(username, 'user_'::text)) THEN ''::text
        ELSE (' '::text || (username COLLATE "default"))
    END)) = length(((((((((' '::text || email) || ' '::text) || name) || ' '::text) || given_name) || ' '::text) || family_name) ||
    CASE
        WHEN ((length(username) = 20) AND starts_with(username, 'user_'::text)) THEN ''::text
        ELSE (' '::text || (username COLLATE "default"))
    END))) THEN ((((((((' '::text || email) || ' '::text) || name) || ' '::text) || given_name) || ' '::text) || family_name) ||
    CASE
        WHEN ((length(username) = 20) AND starts_with(username, 'user_'::text)) THEN ''::text
        ELSE (' '::text || (username COLLATE "default"))
    END)
    ELSE NORMALIZE(regexp_replace(NORMALIZE(translate(replace(((((((((' '::text || email) || ' '::text) || name) || ' '::text) || given_name) || ' '::text) || family_name) ||
    CASE
        WHEN ((length(username) = 20) AND starts_with(username, 'user_'::text)) THEN ''::text
        ELSE (' '::text || (username COLLATE "default"))
    END), 'ß'::text, 'ss'::text), '’‘ʼ´øØłŁđĐı'::text, '''''''''oollddi'::text), NFKD), '[\u0300-\u036f]'::text, ''::text, 'g'::text), NFC)
END) public.gin_trgm_ops);
CREATE INDEX users_stand_ins ON public.users USING btree (uuid_hash_extended(id, (0)::bigint)) WHERE ((password_hash <> ''::text) AND ((first_verified_at IS NOT NULL) OR (origin = ANY (ARRAY['import'::text, 'admin'::text]))));
CREATE INDEX users_unverified ON public.users USING btree (created_at, id) WHERE (email_verified_at IS NULL);
CREATE UNIQUE INDEX users_username ON public.users USING btree (lower(username));
CREATE INDEX webhook_deliveries_due ON public.webhook_deliveries USING btree (endpoint_id, due_at) WHERE (due_at IS NOT NULL);
CREATE INDEX webhook_deliveries_newest ON public.webhook_deliveries USING btree (endpoint_id, created_at, id);
CREATE INDEX webhook_earlier_secrets_endpoint ON public.webhook_earlier_secrets USING btree (endpoint_id);
CREATE CONSTRAINT TRIGGER access_ended AFTER UPDATE OF access_epoch ON public.users DEFERRABLE INITIALLY DEFERRED FOR EACH ROW WHEN (((old.access_epoch <> new.access_epoch) AND (old.email = new.email))) EXECUTE FUNCTION public.end_stray_logins();
CREATE TRIGGER account_set_free AFTER UPDATE OF managed, is_admin ON public.users FOR EACH ROW WHEN ((old.managed AND (new.is_admin OR (new.managed IS NOT TRUE)))) EXECUTE FUNCTION public.leave_organization_keeping();
CREATE TRIGGER accounts_released AFTER DELETE ON public.organization_accounts REFERENCING OLD TABLE AS released FOR EACH STATEMENT EXECUTE FUNCTION public.release_accounts();
CREATE TRIGGER address_changed BEFORE UPDATE OF email ON public.users FOR EACH ROW WHEN ((old.email <> new.email)) EXECUTE FUNCTION public.void_mailed_proofs();
CREATE TRIGGER address_left AFTER UPDATE OF email ON public.users FOR EACH ROW WHEN ((old.email <> new.email)) EXECUTE FUNCTION public.keep_former_address();
CREATE TRIGGER admin_left BEFORE UPDATE OF admin_id ON public.activity FOR EACH ROW WHEN (((old.admin_id IS NOT NULL) AND (new.admin_id IS NULL))) EXECUTE FUNCTION public.forget_admin();
CREATE TRIGGER announce_added AFTER INSERT ON public.group_members REFERENCING NEW TABLE AS affected FOR EACH STATEMENT EXECUTE FUNCTION public.announce_rows('group.member_added');
CREATE TRIGGER announce_changed AFTER UPDATE ON public.users FOR EACH ROW WHEN (((((old.updated_at IS DISTINCT FROM new.updated_at) OR (old.is_admin IS DISTINCT FROM new.is_admin)) OR (old.email_verified_at IS DISTINCT FROM new.email_verified_at)) OR (old.disabled_at IS DISTINCT FROM new.disabled_at))) EXECUTE FUNCTION public.announce_user_change();
CREATE TRIGGER announce_created AFTER INSERT ON public.users REFERENCING NEW TABLE AS affected FOR EACH STATEMENT EXECUTE FUNCTION public.announce_rows('user.created');
CREATE TRIGGER announce_deleted AFTER DELETE ON public.users REFERENCING OLD TABLE AS affected FOR EACH STATEMENT EXECUTE FUNCTION public.announce_rows('user.deleted');
CREATE TRIGGER announce_joined AFTER INSERT ON public.organization_members REFERENCING NEW TABLE AS affected FOR EACH STATEMENT EXECUTE FUNCTION public.announce_members('member_added');
CREATE TRIGGER announce_left AFTER DELETE ON public.organization_members REFERENCING OLD TABLE AS affected FOR EACH STATEMENT EXECUTE FUNCTION public.announce_members('member_removed');
CREATE TRIGGER announce_removed AFTER DELETE ON public.group_members REFERENCING OLD TABLE AS affected FOR EACH STATEMENT EXECUTE FUNCTION public.announce_rows('group.member_removed');
CREATE TRIGGER announce_revoked AFTER DELETE ON public.consents REFERENCING OLD TABLE AS affected FOR EACH STATEMENT EXECUTE FUNCTION public.announce_rows('consent.revoked');
CREATE TRIGGER announce_roles AFTER UPDATE ON public.organization_members REFERENCING NEW TABLE AS affected FOR EACH STATEMENT EXECUTE FUNCTION public.announce_members('member_updated');
CREATE TRIGGER api_added AFTER INSERT ON public.clients FOR EACH ROW WHEN (((new.resource IS NOT NULL) AND ((new.allowed_groups <> ''::text) OR new.require_mfa))) EXECUTE FUNCTION public.open_review();
CREATE TRIGGER app_login_ended AFTER DELETE ON public.app_logins FOR EACH ROW WHEN ((old.expires_at > now())) EXECUTE FUNCTION public.queue_logout_notice();
CREATE TRIGGER app_wants_notices AFTER UPDATE OF backchannel_logout_uri ON public.clients FOR EACH ROW WHEN (((old.backchannel_logout_uri = ''::text) AND (new.backchannel_logout_uri <> ''::text))) EXECUTE FUNCTION public.note_app_logins();
CREATE TRIGGER avatar_orphaned AFTER DELETE ON public.users FOR EACH ROW WHEN ((old.avatar IS NOT NULL)) EXECUTE FUNCTION public.queue_avatar_removal();
CREATE TRIGGER avatar_replaced AFTER UPDATE OF avatar ON public.users FOR EACH ROW WHEN (((old.avatar IS NOT NULL) AND (old.avatar IS DISTINCT FROM new.avatar))) EXECUTE FUNCTION public.queue_avatar_removal();
CREATE TRIGGER client_changed AFTER UPDATE ON public.clients FOR EACH ROW WHEN ((((((((((old.allowed_groups IS DISTINCT FROM new.allowed_groups) OR (old.require_mfa IS DISTINCT FROM new.require_mfa)) OR (old.scopes IS DISTINCT FROM new.scopes)) OR (old.grant_types IS DISTINCT FROM new.grant_types)) OR (old.resource IS DISTINCT FROM new.resource)) OR (old.disabled_at IS DISTINCT FROM new.disabled_at)) OR (old.suspended IS DISTINCT FROM new.suspended)) OR (old.deleted IS DISTINCT FROM new.deleted)) OR (old.api_keys IS DISTINCT FROM new.api_keys))) EXECUTE FUNCTION public.open_review();
CREATE TRIGGER client_deleted BEFORE DELETE ON public.clients FOR EACH ROW EXECUTE FUNCTION public.delete_client();
CREATE TRIGGER client_names_groups BEFORE INSERT OR UPDATE OF allowed_groups ON public.clients FOR EACH ROW WHEN ((new.allowed_groups <> ''::text)) EXECUTE FUNCTION public.name_groups_as_now();
CREATE TRIGGER connection_came_or_went AFTER INSERT OR DELETE ON public.connections FOR EACH ROW EXECUTE FUNCTION public.review_connection_logins();
CREATE TRIGGER connection_changed AFTER UPDATE ON public.connections FOR EACH ROW WHEN (((old.enabled <> new.enabled) OR (old.domains <> new.domains) OR (old.counts_as_mfa AND (NOT new.counts_as_mfa)))) EXECUTE FUNCTION public.review_connection_logins();
CREATE TRIGGER connection_deleted AFTER DELETE ON public.connections FOR EACH ROW EXECUTE FUNCTION public.drop_connection_identities();
CREATE TRIGGER connection_widened BEFORE UPDATE ON public.connections FOR EACH ROW WHEN ((new.enabled AND ((NOT old.enabled) OR (old.domains <> new.domains) OR (new.counts_as_mfa AND (NOT old.counts_as_mfa))))) EXECUTE FUNCTION public.end_refused_logins();
CREATE TRIGGER delivery_due AFTER UPDATE OF due_at ON public.webhook_deliveries FOR EACH ROW WHEN ((new.due_at <= now())) EXECUTE FUNCTION public.wake_queue('webhook');
CREATE TRIGGER directory_role_deleted AFTER DELETE ON public.organization_roles FOR EACH ROW EXECUTE FUNCTION public.forget_directory_role();
CREATE TRIGGER directory_user_added AFTER INSERT ON public.directory_users FOR EACH ROW EXECUTE FUNCTION public.note_directory_leaver();
CREATE TRIGGER directory_user_changed AFTER UPDATE OF active, address, name_key, emails ON public.directory_users FOR EACH ROW WHEN (((((old.active IS DISTINCT FROM new.active) OR (old.address IS DISTINCT FROM new.address)) OR (old.name_key IS DISTINCT FROM new.name_key)) OR (old.emails IS DISTINCT FROM new.emails))) EXECUTE FUNCTION public.note_directory_leaver();
CREATE TRIGGER directory_user_lost AFTER DELETE ON public.directory_users FOR EACH ROW WHEN (old.active) EXECUTE FUNCTION public.note_lost_directory_user();
CREATE TRIGGER domain_changed AFTER INSERT OR DELETE OR UPDATE ON public.organization_domains FOR EACH ROW EXECUTE FUNCTION public.log_domain();
CREATE TRIGGER domain_logins_changed AFTER INSERT OR DELETE OR UPDATE OF verified_at ON public.organization_domains FOR EACH ROW EXECUTE FUNCTION public.review_domain_logins();
CREATE TRIGGER domains_released AFTER UPDATE ON public.organizations FOR EACH ROW WHEN ((new.slug IS NULL)) EXECUTE FUNCTION public.release_domains();
CREATE TRIGGER entry_names_app BEFORE INSERT ON public.activity FOR EACH ROW WHEN (((new.admin_client_id IS NOT NULL) OR (new.kind ~ '^(app|consent|token)_'::text))) EXECUTE FUNCTION public.name_apps();
CREATE TRIGGER event_due AFTER INSERT ON public.events FOR EACH ROW EXECUTE FUNCTION public.wake_queue('webhook');
CREATE TRIGGER exchange_narrowed AFTER UPDATE OF exchange_to, disabled_at ON public.clients FOR EACH ROW WHEN (((old.exchange_to <> ''::text) AND ((new.disabled_at IS NOT NULL) OR (NOT (string_to_array(new.exchange_to, ' '::text) @> string_to_array(old.exchange_to, ' '::text)))))) EXECUTE FUNCTION public.end_exchanged_tokens();
CREATE TRIGGER exchanger_deleted AFTER DELETE ON public.clients FOR EACH ROW WHEN ((old.exchange_to <> ''::text)) EXECUTE FUNCTION public.end_exchanged_tokens();
CREATE TRIGGER grant_added AFTER INSERT ON public.grants FOR EACH ROW WHEN ((new.client_id <> 'latchkey'::text)) EXECUTE FUNCTION public.admit_grant();
CREATE TRIGGER group_named AFTER INSERT OR UPDATE OF name ON public.groups FOR EACH ROW EXECUTE FUNCTION public.follow_group_name();
CREATE TRIGGER identity_removed AFTER DELETE ON public.identities FOR EACH ROW EXECUTE FUNCTION public.withdraw_identity();
CREATE TRIGGER identity_without_connection BEFORE INSERT ON public.identities FOR EACH ROW WHEN (((new.connection = ''::text) AND (new.last_used_at IS NOT NULL))) EXECUTE FUNCTION public.skip_taken_identity();
CREATE TRIGGER invitee_deleted AFTER DELETE ON public.users FOR EACH ROW WHEN ((old.first_verified_at IS NOT NULL)) EXECUTE FUNCTION public.forget_invitee();
CREATE TRIGGER key_added AFTER INSERT ON public.api_keys FOR EACH ROW EXECUTE FUNCTION public.announce_key('api_key.created', 'key_created');
CREATE TRIGGER key_admitted BEFORE INSERT ON public.api_keys FOR EACH ROW EXECUTE FUNCTION public.admit_key();
CREATE TRIGGER key_ended AFTER DELETE ON public.api_keys FOR EACH ROW WHEN (((old.expires_at > now()) IS NOT FALSE)) EXECUTE FUNCTION public.announce_key('api_key.revoked', 'key_deleted');
CREATE TRIGGER locale_changed BEFORE UPDATE OF locale ON public.users FOR EACH ROW WHEN ((old.locale <> new.locale)) EXECUTE FUNCTION public.stamp_profile();
CREATE TRIGGER mail_due AFTER INSERT OR UPDATE OF due_at ON public.mails FOR EACH ROW WHEN ((new.due_at <= now())) EXECUTE FUNCTION public.wake_queue('mail');
CREATE TRIGGER members_left AFTER DELETE ON public.organization_members REFERENCING OLD TABLE AS affected FOR EACH STATEMENT EXECUTE FUNCTION public.reconcile_leavers();
CREATE TRIGGER members_left_consents AFTER DELETE ON public.organization_members REFERENCING OLD TABLE AS affected FOR EACH STATEMENT EXECUTE FUNCTION public.forget_leavers_consents();
CREATE TRIGGER memberships_lost AFTER DELETE ON public.group_members REFERENCING OLD TABLE AS lost FOR EACH STATEMENT EXECUTE FUNCTION public.reconcile_members();
CREATE TRIGGER notice_due AFTER INSERT OR UPDATE OF due_at ON public.logout_notices FOR EACH ROW WHEN (((new.due_at <= now()) AND (NOT new.self_registered))) EXECUTE FUNCTION public.wake_queue('logout');
CREATE TRIGGER organization_added AFTER INSERT ON public.organizations FOR EACH ROW EXECUTE FUNCTION public.announce_organization();
CREATE TRIGGER organization_changed AFTER UPDATE ON public.organizations FOR EACH ROW WHEN ((old.* IS DISTINCT FROM new.*)) EXECUTE FUNCTION public.announce_organization();
CREATE TRIGGER organization_tightened AFTER UPDATE ON public.organizations FOR EACH ROW WHEN (((new.slug IS NULL) OR (new.require_mfa AND (NOT old.require_mfa)))) EXECUTE FUNCTION public.open_organization_review();
CREATE TRIGGER organizations_switched AFTER UPDATE OF organizations ON public.company FOR EACH ROW WHEN (((old.organizations = 'off'::text) <> (new.organizations = 'off'::text))) EXECUTE FUNCTION public.review_all_logins();
CREATE TRIGGER own_address_verified BEFORE UPDATE OF first_verified_at ON public.users FOR EACH ROW WHEN (((old.first_verified_at IS NULL) AND (new.first_verified_at IS NOT NULL))) EXECUTE FUNCTION public.name_verified_user();
CREATE TRIGGER owner_switched AFTER UPDATE OF disabled_at ON public.users FOR EACH ROW WHEN (((old.disabled_at IS NULL) <> (new.disabled_at IS NULL))) EXECUTE FUNCTION public.suspend_apps();
CREATE CONSTRAINT TRIGGER passkey_removed AFTER DELETE ON public.passkeys DEFERRABLE INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION public.reconcile_account('user_id');
CREATE TRIGGER pending_login_added BEFORE INSERT ON public.pending_logins FOR EACH ROW WHEN ((new.undo_link_id IS NULL)) EXECUTE FUNCTION public.admit_login();
CREATE TRIGGER profile_changed BEFORE UPDATE ON public.users FOR EACH ROW WHEN (((((((((old.name IS DISTINCT FROM new.name) OR (old.email IS DISTINCT FROM new.email)) OR (old.avatar IS DISTINCT FROM new.avatar)) OR (old.username IS DISTINCT FROM new.username)) OR (old.given_name IS DISTINCT FROM new.given_name)) OR (old.family_name IS DISTINCT FROM new.family_name)) OR (old.attributes IS DISTINCT FROM new.attributes)) OR (old.external_id IS DISTINCT FROM new.external_id))) EXECUTE FUNCTION public.stamp_profile();
CREATE CONSTRAINT TRIGGER review_opened AFTER INSERT ON public.client_reviews DEFERRABLE INITIALLY DEFERRED FOR EACH ROW WHEN ((new.client_id IS NOT NULL)) EXECUTE FUNCTION public.begin_review();
CREATE TRIGGER scope_deleted AFTER DELETE ON public.scopes FOR EACH ROW EXECUTE FUNCTION public.end_scope_tokens();
CREATE TRIGGER self_registered_notice_due AFTER INSERT OR UPDATE OF due_at ON public.logout_notices FOR EACH ROW WHEN (((new.due_at <= now()) AND new.self_registered)) EXECUTE FUNCTION public.wake_queue('self-registered logout');
CREATE TRIGGER session_added BEFORE INSERT ON public.sessions FOR EACH ROW EXECUTE FUNCTION public.admit_login();
CREATE TRIGGER session_ended_early AFTER DELETE ON public.sessions FOR EACH ROW WHEN ((old.expires_at > now())) EXECUTE FUNCTION public.end_session_logins();
CREATE TRIGGER session_succeeded BEFORE UPDATE OF succeeded_by ON public.sessions FOR EACH ROW EXECUTE FUNCTION public.join_browser();
CREATE TRIGGER sso_required AFTER UPDATE OF require_sso ON public.organizations FOR EACH ROW WHEN ((new.require_sso AND (NOT old.require_sso))) EXECUTE FUNCTION public.review_organization_logins();
CREATE TRIGGER tester_deleted AFTER DELETE ON public.users FOR EACH ROW WHEN ((old.first_verified_at IS NOT NULL)) EXECUTE FUNCTION public.forget_tester();
CREATE CONSTRAINT TRIGGER totp_removed AFTER DELETE ON public.totp_secrets DEFERRABLE INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION public.reconcile_account('user_id');
CREATE TRIGGER undo_link_added AFTER INSERT ON public.links FOR EACH ROW WHEN ((new.purpose = ANY (ARRAY['email-change-undo'::text, 'way-in-undo'::text]))) EXECUTE FUNCTION public.take_undo_snapshot();
CREATE TRIGGER user_changed AFTER UPDATE OF email_verified_at, disabled_at, is_admin ON public.users FOR EACH ROW EXECUTE FUNCTION public.tally_users();
CREATE TRIGGER user_deactivated AFTER UPDATE OF email_verified_at, disabled_at ON public.users FOR EACH ROW WHEN (((new.email_verified_at IS NULL) OR (new.disabled_at IS NOT NULL))) EXECUTE FUNCTION public.reconcile_account('id');
CREATE TRIGGER user_first_verified AFTER UPDATE OF first_verified_at ON public.users FOR EACH ROW WHEN (((old.first_verified_at IS NULL) AND (new.first_verified_at IS NOT NULL))) EXECUTE FUNCTION public.drop_identities();
CREATE TRIGGER user_moved_or_demoted AFTER UPDATE OF email_key, is_admin ON public.users FOR EACH ROW WHEN (((old.email_key <> new.email_key) OR (old.is_admin AND (NOT new.is_admin)))) EXECUTE FUNCTION public.reconcile_methods();
CREATE TRIGGER user_promoted AFTER UPDATE OF is_admin ON public.users FOR EACH ROW WHEN ((new.is_admin AND (NOT old.is_admin))) EXECUTE FUNCTION public.reconcile_account('id');
CREATE TRIGGER username_left AFTER UPDATE OF username ON public.users FOR EACH ROW WHEN ((old.username <> new.username)) EXECUTE FUNCTION public.retire_username();
CREATE TRIGGER username_orphaned AFTER DELETE ON public.users FOR EACH ROW EXECUTE FUNCTION public.retire_username();
CREATE TRIGGER users_added AFTER INSERT ON public.users REFERENCING NEW TABLE AS affected FOR EACH STATEMENT EXECUTE FUNCTION public.tally_users();
CREATE TRIGGER users_removed AFTER DELETE ON public.users REFERENCING OLD TABLE AS affected FOR EACH STATEMENT EXECUTE FUNCTION public.tally_users();
ALTER TABLE ONLY public.access_tokens
    ADD CONSTRAINT access_tokens_grant_id_fkey FOREIGN KEY (grant_id) REFERENCES public.grants(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.activity
    ADD CONSTRAINT activity_admin_id_fkey FOREIGN KEY (admin_id) REFERENCES public.users(id) ON DELETE SET NULL;
ALTER TABLE ONLY public.activity
    ADD CONSTRAINT activity_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.api_keys
    ADD CONSTRAINT api_keys_client_id_fkey FOREIGN KEY (client_id) REFERENCES public.clients(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.api_keys
    ADD CONSTRAINT api_keys_organization_id_fkey FOREIGN KEY (organization_id) REFERENCES public.organizations(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.api_keys
    ADD CONSTRAINT api_keys_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.app_logins
    ADD CONSTRAINT app_logins_client_id_fkey FOREIGN KEY (client_id) REFERENCES public.clients(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.app_logins
    ADD CONSTRAINT app_logins_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.app_logos
    ADD CONSTRAINT app_logos_client_id_fkey FOREIGN KEY (client_id) REFERENCES public.clients(id) ON DELETE CASCADE DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.app_uses
    ADD CONSTRAINT app_uses_client_id_fkey FOREIGN KEY (client_id) REFERENCES public.clients(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.app_uses
    ADD CONSTRAINT app_uses_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.authorization_codes
    ADD CONSTRAINT authorization_codes_grant_id_fkey FOREIGN KEY (grant_id) REFERENCES public.grants(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.clients
    ADD CONSTRAINT clients_owner_id_fkey FOREIGN KEY (owner_id) REFERENCES public.users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.code_failures
    ADD CONSTRAINT code_failures_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.connections
    ADD CONSTRAINT connections_organization_id_fkey FOREIGN KEY (organization_id) REFERENCES public.organizations(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.consents
    ADD CONSTRAINT consents_client_id_fkey FOREIGN KEY (client_id) REFERENCES public.clients(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.consents
    ADD CONSTRAINT consents_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.device_codes
    ADD CONSTRAINT device_codes_client_id_fkey FOREIGN KEY (client_id) REFERENCES public.clients(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.device_codes
    ADD CONSTRAINT device_codes_grant_id_fkey FOREIGN KEY (grant_id) REFERENCES public.grants(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.directory_groups
    ADD CONSTRAINT directory_groups_organization_id_fkey FOREIGN KEY (organization_id) REFERENCES public.organizations(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.directory_leavers
    ADD CONSTRAINT directory_leavers_organization_id_fkey FOREIGN KEY (organization_id) REFERENCES public.organizations(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.directory_members
    ADD CONSTRAINT directory_members_group_id_fkey FOREIGN KEY (group_id) REFERENCES public.directory_groups(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.directory_members
    ADD CONSTRAINT directory_members_member_id_fkey FOREIGN KEY (member_id) REFERENCES public.directory_users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.directory_requests
    ADD CONSTRAINT directory_requests_organization_id_fkey FOREIGN KEY (organization_id) REFERENCES public.organizations(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.directory_users
    ADD CONSTRAINT directory_users_organization_id_fkey FOREIGN KEY (organization_id) REFERENCES public.organizations(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.directory_users
    ADD CONSTRAINT directory_users_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.former_members
    ADD CONSTRAINT former_members_organization_id_fkey FOREIGN KEY (organization_id) REFERENCES public.organizations(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.former_members
    ADD CONSTRAINT former_members_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.grants
    ADD CONSTRAINT grants_client_id_fkey FOREIGN KEY (client_id) REFERENCES public.clients(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.grants
    ADD CONSTRAINT grants_session_id_fkey FOREIGN KEY (session_id) REFERENCES public.sessions(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.grants
    ADD CONSTRAINT grants_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.group_former_names
    ADD CONSTRAINT group_former_names_group_id_fkey FOREIGN KEY (group_id) REFERENCES public.groups(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.group_members
    ADD CONSTRAINT group_members_group_name_fkey FOREIGN KEY (group_name) REFERENCES public.groups(name) ON UPDATE CASCADE ON DELETE CASCADE;
ALTER TABLE ONLY public.group_members
    ADD CONSTRAINT group_members_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.identities
    ADD CONSTRAINT identities_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.links
    ADD CONSTRAINT links_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.mailed_codes
    ADD CONSTRAINT mailed_codes_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.mails
    ADD CONSTRAINT mails_link_id_fkey FOREIGN KEY (link_id) REFERENCES public.links(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.mails
    ADD CONSTRAINT mails_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE SET NULL;
ALTER TABLE ONLY public.organization_accounts
    ADD CONSTRAINT organization_accounts_organization_id_fkey FOREIGN KEY (organization_id) REFERENCES public.organizations(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.organization_accounts
    ADD CONSTRAINT organization_accounts_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.organization_activity
    ADD CONSTRAINT organization_activity_actor_id_fkey FOREIGN KEY (actor_id) REFERENCES public.users(id) ON DELETE SET NULL;
ALTER TABLE ONLY public.organization_activity
    ADD CONSTRAINT organization_activity_organization_id_fkey FOREIGN KEY (organization_id) REFERENCES public.organizations(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.organization_activity
    ADD CONSTRAINT organization_activity_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE SET NULL;
ALTER TABLE ONLY public.organization_domains
    ADD CONSTRAINT organization_domains_organization_id_fkey FOREIGN KEY (organization_id) REFERENCES public.organizations(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.organization_invitations
    ADD CONSTRAINT organization_invitations_inviter_id_fkey FOREIGN KEY (inviter_id) REFERENCES public.users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.organization_invitations
    ADD CONSTRAINT organization_invitations_organization_id_fkey FOREIGN KEY (organization_id) REFERENCES public.organizations(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.organization_members
    ADD CONSTRAINT organization_members_organization_id_fkey FOREIGN KEY (organization_id) REFERENCES public.organizations(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.organization_members
    ADD CONSTRAINT organization_members_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.passkeys
    ADD CONSTRAINT passkeys_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.pending_grants
    ADD CONSTRAINT pending_grants_client_id_fkey FOREIGN KEY (client_id) REFERENCES public.clients(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.pending_grants
    ADD CONSTRAINT pending_grants_login_hash_fkey FOREIGN KEY (login_hash) REFERENCES public.pending_logins(hash) ON DELETE CASCADE;
ALTER TABLE ONLY public.pending_logins
    ADD CONSTRAINT pending_logins_session_id_fkey FOREIGN KEY (session_id) REFERENCES public.sessions(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.pending_logins
    ADD CONSTRAINT pending_logins_undo_link_id_fkey FOREIGN KEY (undo_link_id) REFERENCES public.links(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.pending_logins
    ADD CONSTRAINT pending_logins_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.recovery_codes
    ADD CONSTRAINT recovery_codes_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.refresh_tokens
    ADD CONSTRAINT refresh_tokens_grant_id_fkey FOREIGN KEY (grant_id) REFERENCES public.grants(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.refusals
    ADD CONSTRAINT refusals_client_id_fkey FOREIGN KEY (client_id) REFERENCES public.clients(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.session_cookies
    ADD CONSTRAINT session_cookies_session_id_fkey FOREIGN KEY (session_id) REFERENCES public.sessions(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.session_renewals
    ADD CONSTRAINT session_renewals_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.sessions
    ADD CONSTRAINT sessions_succeeded_by_fkey FOREIGN KEY (succeeded_by) REFERENCES public.sessions(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.sessions
    ADD CONSTRAINT sessions_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.totp_enrolments
    ADD CONSTRAINT totp_enrolments_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.totp_secrets
    ADD CONSTRAINT totp_secrets_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.undo_snapshots
    ADD CONSTRAINT undo_snapshots_link_id_fkey FOREIGN KEY (link_id) REFERENCES public.links(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.undo_snapshots
    ADD CONSTRAINT undo_snapshots_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.webhook_earlier_secrets
    ADD CONSTRAINT webhook_earlier_secrets_endpoint_id_fkey FOREIGN KEY (endpoint_id) REFERENCES public.webhook_endpoints(id) ON DELETE CASCADE;
