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
CREATE TYPE public.river_job_state AS ENUM (
    'available',
    'cancelled',
    'completed',
    'discarded',
    'pending',
    'retryable',
    'running',
    'scheduled'
);
CREATE FUNCTION public.announce_activity() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'public', 'pg_temp'
    AS $$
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
CREATE FUNCTION public.announce_rows() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'public', 'pg_temp'
    AS $$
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
CREATE FUNCTION public.announce_user_change() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'public', 'pg_temp'
    AS $$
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
CREATE FUNCTION public.apply_access_rule() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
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
CREATE FUNCTION public.apply_lost_factor() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
BEGIN
    PERFORM end_single_factor_access(ARRAY[OLD.user_id]);
    RETURN NULL;
END
$$;
CREATE FUNCTION public.apply_lost_memberships() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'public', 'pg_temp'
    AS $$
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
CREATE FUNCTION public.apply_promotion() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
BEGIN
    PERFORM end_single_factor_access(ARRAY[NEW.id]);
    RETURN NULL;
END
$$;
CREATE FUNCTION public.check_app_access() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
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
CREATE FUNCTION public.drop_identities() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
BEGIN
    DELETE FROM identities WHERE user_id = NEW.id;
    RETURN NULL;
END
$$;
CREATE FUNCTION public.end_access() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
BEGIN
    DELETE FROM sessions WHERE user_id = NEW.id;
    DELETE FROM grants WHERE user_id = NEW.id;
    RETURN NULL;
END
$$;
CREATE FUNCTION public.end_app_access(user_ids uuid[], client text) RETURNS void
    LANGUAGE plpgsql
    AS $$
BEGIN
    DELETE FROM grants g USING unnest(user_ids) lost (id) WHERE g.user_id = lost.id AND g.client_id = client;
    DELETE FROM app_logins l USING unnest(user_ids) lost (id) WHERE l.user_id = lost.id AND l.client_id = client;
END
$$;
CREATE FUNCTION public.end_app_logins() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'public', 'pg_temp'
    AS $$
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
CREATE FUNCTION public.end_client_tokens() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'public', 'pg_temp'
    AS $$
BEGIN
    DELETE FROM access_tokens WHERE client_id = OLD.id;
    RETURN NULL;
END
$$;
CREATE FUNCTION public.end_exchanged_tokens() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
BEGIN
    DELETE FROM access_tokens WHERE actors IS NOT NULL AND OLD.id = ANY(string_to_array(actors, ' '));
    RETURN NULL;
END
$$;
CREATE FUNCTION public.end_single_factor_access(user_ids uuid[]) RETURNS void
    LANGUAGE plpgsql
    AS $$
DECLARE
    bound uuid[] = ARRAY(SELECT id FROM users WHERE id = ANY (user_ids) AND factor_required(is_admin));
BEGIN
    DELETE FROM sessions WHERE user_id = ANY (bound) AND ('mfa' <> ALL (string_to_array(methods, ' ')) OR NOT has_second_factor(user_id));
    DELETE FROM grants WHERE user_id = ANY (bound) AND ('mfa' <> ALL (string_to_array(methods, ' ')) OR NOT has_second_factor(user_id));
    -- An app's own login can outlast both, and this tells the app.
    DELETE FROM app_logins WHERE user_id = ANY (bound) AND (NOT multi_factor OR NOT has_second_factor(user_id));
END
$$;
CREATE FUNCTION public.factor_required(is_admin boolean) RETURNS boolean
    LANGUAGE plpgsql
    AS $$
BEGIN
    PERFORM pg_advisory_xact_lock_shared(hashtext('latchkey login rules'));
    RETURN (SELECT require_mfa = 'all' OR (require_mfa = 'admins' AND is_admin) FROM login_rules);
END
$$;
SET default_tablespace = '';
SET default_table_access_method = heap;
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
    user_verified boolean
);
CREATE TABLE public.totp_secrets (
    user_id uuid NOT NULL,
    sealed_secret bytea NOT NULL,
    last_step bigint NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL
);
CREATE FUNCTION public.has_second_factor(account uuid) RETURNS boolean
    LANGUAGE sql STABLE
    RETURN ((EXISTS (SELECT FROM public.totp_secrets WHERE (totp_secrets.user_id = has_second_factor.account))) OR (EXISTS (SELECT FROM public.passkeys WHERE (passkeys.user_id = has_second_factor.account))));
CREATE TABLE public.group_members (
    user_id uuid NOT NULL,
    group_name text NOT NULL COLLATE pg_catalog."C",
    created_at timestamp with time zone DEFAULT now() NOT NULL
);
CREATE FUNCTION public.in_any_group(member uuid, names text) RETURNS boolean
    LANGUAGE sql STABLE
    RETURN (EXISTS (SELECT FROM public.group_members WHERE ((group_members.user_id = in_any_group.member) AND (group_members.group_name = ANY (string_to_array(in_any_group.names, ' '::text))))));
CREATE FUNCTION public.new_username() RETURNS text
    LANGUAGE sql
    RETURN ('user_'::text || "right"(replace((gen_random_uuid())::text, '-'::text, ''::text), 15));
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
    expires_at timestamp with time zone NOT NULL
)
WITH (fillfactor='90');
CREATE FUNCTION public.note_app_login(g public.grants) RETURNS void
    LANGUAGE sql
    AS $$
    INSERT INTO app_logins AS l (user_id, client_id, session_id, succeeded_by, multi_factor, expires_at)
    SELECT g.user_id, g.client_id, coalesce(g.session_id, '00000000-0000-0000-0000-000000000000'), s.succeeded_by,
           'mfa' = ANY (string_to_array(g.methods, ' ')), greatest(now() + interval '180 days', g.expires_at, s.expires_at)
    FROM (SELECT) one LEFT JOIN sessions s ON s.id = g.session_id
    ON CONFLICT (user_id, client_id, session_id)
    DO UPDATE SET expires_at = greatest(l.expires_at, excluded.expires_at), multi_factor = l.multi_factor AND excluded.multi_factor
$$;
CREATE FUNCTION public.note_app_logins() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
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
CREATE FUNCTION public.pass_on_app_logins() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
BEGIN
    UPDATE app_logins SET succeeded_by = NEW.succeeded_by WHERE user_id = NEW.user_id AND NEW.id IN (session_id, succeeded_by);
    RETURN NULL;
END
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
    INSERT INTO logout_notices (client_id, self_registered, user_id, session_id)
    SELECT id, origin NOT IN ('command', 'file'), OLD.user_id, nullif(OLD.session_id, '00000000-0000-0000-0000-000000000000')
    FROM clients WHERE id = OLD.client_id AND backchannel_logout_uri <> '';
    RETURN NULL;
END
$$;
CREATE FUNCTION public.river_job_state_in_bitmask(bitmask bit, state public.river_job_state) RETURNS boolean
    LANGUAGE sql IMMUTABLE
    AS $$
    SELECT CASE state
        WHEN 'available' THEN get_bit(bitmask, 7)
        WHEN 'cancelled' THEN get_bit(bitmask, 6)
        WHEN 'completed' THEN get_bit(bitmask, 5)
        WHEN 'discarded' THEN get_bit(bitmask, 4)
        WHEN 'pending'   THEN get_bit(bitmask, 3)
        WHEN 'retryable' THEN get_bit(bitmask, 2)
        WHEN 'running'   THEN get_bit(bitmask, 1)
        WHEN 'scheduled' THEN get_bit(bitmask, 0)
        ELSE 0
    END = 1;
$$;
CREATE FUNCTION public.stamp_profile() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
BEGIN
    NEW.updated_at = now();
    RETURN NEW;
END
$$;
CREATE FUNCTION public.tally_login() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
BEGIN
    INSERT INTO tallies (name, day, amount) VALUES ('logins', (NEW.created_at AT TIME ZONE 'UTC')::date, 1);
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
CREATE FUNCTION public.user_figures(verified_at timestamp with time zone, disabled_at timestamp with time zone, is_admin boolean) RETURNS SETOF text
    LANGUAGE sql IMMUTABLE
    AS $$
    SELECT name FROM (VALUES
        ('verified', verified_at IS NOT NULL), ('unverified', verified_at IS NULL),
        ('disabled', disabled_at IS NOT NULL), ('admins', is_admin)
    ) figures (name, applies) WHERE applies
$$;
CREATE FUNCTION public.void_mailed_proofs() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
BEGIN
    DELETE FROM links WHERE user_id = OLD.id AND purpose <> 'email-change-undo';
    NEW.access_epoch = OLD.access_epoch + 1;
    RETURN NEW;
END
$$;
CREATE FUNCTION public.webhook_subscribers(type text) RETURNS SETOF uuid
    LANGUAGE sql STABLE
    AS $$
    SELECT id FROM webhook_endpoints WHERE enabled AND (events = '' OR type = ANY (string_to_array(events, ' ')))
$$;
CREATE FUNCTION public.webhooks_wanted() RETURNS boolean
    LANGUAGE plpgsql STABLE
    AS $$
BEGIN
    RETURN EXISTS (SELECT FROM webhook_endpoints WHERE enabled) AND current_setting('latchkey.webhooks', true) IS DISTINCT FROM 'off';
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
    CONSTRAINT access_tokens_check CHECK (((grant_id IS NULL) <> (client_id IS NULL))),
    CONSTRAINT access_tokens_check1 CHECK ((num_nulls(grant_id, grant_user_id, grant_client_id) = ANY (ARRAY[0, 3])))
);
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
    admin_client_id text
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
    expires_at timestamp with time zone NOT NULL
);
CREATE TABLE public.app_logos (
    client_id text NOT NULL COLLATE pg_catalog."C",
    name text NOT NULL,
    data bytea NOT NULL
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
CREATE TABLE public.client_assertions (
    hash bytea NOT NULL,
    expires_at timestamp with time zone NOT NULL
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
    expires_at timestamp with time zone NOT NULL
);
CREATE TABLE public.groups (
    name text NOT NULL COLLATE pg_catalog."C",
    created_at timestamp with time zone DEFAULT now() NOT NULL
);
CREATE TABLE public.identities (
    issuer text NOT NULL COLLATE pg_catalog."C",
    subject text NOT NULL COLLATE pg_catalog."C",
    user_id uuid NOT NULL,
    id uuid DEFAULT gen_random_uuid() NOT NULL,
    provider text DEFAULT ''::text NOT NULL,
    email text DEFAULT ''::text NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    last_used_at timestamp with time zone
);
CREATE TABLE public.links (
    id uuid DEFAULT gen_random_uuid() NOT NULL,
    user_id uuid NOT NULL,
    purpose text NOT NULL,
    token_hash bytea,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    expires_at timestamp with time zone,
    address text,
    CONSTRAINT links_check CHECK (((address IS NOT NULL) = (purpose = ANY (ARRAY['email-change'::text, 'email-change-undo'::text])))),
    CONSTRAINT links_purpose_check CHECK ((purpose = ANY (ARRAY['email-verification'::text, 'password-reset'::text, 'transfer-account'::text, 'email-change'::text, 'email-change-undo'::text])))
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
    attempts integer DEFAULT 0 NOT NULL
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
    locale text DEFAULT ''::text NOT NULL
);
CREATE TABLE public.pending_grants (
    login_hash bytea NOT NULL,
    client_id text NOT NULL COLLATE pg_catalog."C",
    scopes text NOT NULL,
    audience text NOT NULL
);
CREATE TABLE public.pending_logins (
    hash bytea NOT NULL,
    user_id uuid NOT NULL,
    methods text NOT NULL,
    access_epoch bigint NOT NULL,
    expires_at timestamp with time zone NOT NULL,
    session_id uuid,
    may_enrol boolean DEFAULT false NOT NULL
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
    replaced bytea DEFAULT '\x'::bytea NOT NULL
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
CREATE TABLE public.river_job (
    id bigint NOT NULL,
    state public.river_job_state DEFAULT 'available'::public.river_job_state NOT NULL,
    attempt smallint DEFAULT 0 NOT NULL,
    max_attempts smallint DEFAULT 25 NOT NULL,
    attempted_at timestamp with time zone,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    finalized_at timestamp with time zone,
    scheduled_at timestamp with time zone DEFAULT now() NOT NULL,
    priority smallint DEFAULT 1 NOT NULL,
    args jsonb NOT NULL,
    attempted_by text[],
    errors jsonb[],
    kind text NOT NULL,
    metadata jsonb DEFAULT '{}'::jsonb NOT NULL,
    queue text DEFAULT 'default'::text NOT NULL,
    tags character varying(255)[] DEFAULT '{}'::character varying[] NOT NULL,
    unique_key bytea,
    unique_states bit(8),
    CONSTRAINT finalized_or_finalized_at_null CHECK ((((finalized_at IS NULL) AND (state <> ALL (ARRAY['cancelled'::public.river_job_state, 'completed'::public.river_job_state, 'discarded'::public.river_job_state]))) OR ((finalized_at IS NOT NULL) AND (state = ANY (ARRAY['cancelled'::public.river_job_state, 'completed'::public.river_job_state, 'discarded'::public.river_job_state]))))),
    CONSTRAINT kind_length CHECK (((char_length(kind) > 0) AND (char_length(kind) < 128))),
    CONSTRAINT max_attempts_is_positive CHECK ((max_attempts > 0)),
    CONSTRAINT priority_in_range CHECK (((priority >= 1) AND (priority <= 4))),
    CONSTRAINT queue_length CHECK (((char_length(queue) > 0) AND (char_length(queue) < 128)))
);
CREATE SEQUENCE public.river_job_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.river_job_id_seq OWNED BY public.river_job.id;
CREATE UNLOGGED TABLE public.river_leader (
    elected_at timestamp with time zone NOT NULL,
    expires_at timestamp with time zone NOT NULL,
    leader_id text NOT NULL,
    name text DEFAULT 'default'::text NOT NULL,
    CONSTRAINT leader_id_length CHECK (((char_length(leader_id) > 0) AND (char_length(leader_id) < 128))),
    CONSTRAINT name_length CHECK ((name = 'default'::text))
);
CREATE TABLE public.river_migration (
    line text NOT NULL,
    version bigint NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    CONSTRAINT line_length CHECK (((char_length(line) > 0) AND (char_length(line) < 128))),
    CONSTRAINT version_gte_1 CHECK ((version >= 1))
);
CREATE TABLE public.river_notification (
    id bigint NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    payload text NOT NULL,
    topic text NOT NULL,
    CONSTRAINT topic_length CHECK (((length(topic) > 0) AND (length(topic) < 128)))
);
CREATE SEQUENCE public.river_notification_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.river_notification_id_seq OWNED BY public.river_notification.id;
CREATE TABLE public.river_queue (
    name text NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    metadata jsonb DEFAULT '{}'::jsonb NOT NULL,
    paused_at timestamp with time zone,
    updated_at timestamp with time zone DEFAULT CURRENT_TIMESTAMP NOT NULL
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
    claims text DEFAULT ''::text NOT NULL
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
    succeeded_by uuid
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
    expires_at timestamp with time zone NOT NULL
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
    answer text DEFAULT ''::text NOT NULL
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
    created_at timestamp with time zone DEFAULT now() NOT NULL
);
ALTER TABLE ONLY public.river_job ALTER COLUMN id SET DEFAULT nextval('public.river_job_id_seq'::regclass);
ALTER TABLE ONLY public.river_notification ALTER COLUMN id SET DEFAULT nextval('public.river_notification_id_seq'::regclass);
INSERT INTO public.access_tokens VALUES ('\x61851e9fe8810a5ba5bcc0ae2ee7c3587794aa2ad007ea03d526bfa6f2e14dad', '33b81fc9-3a73-43f5-ae56-23c980a23f5a', NULL, 'account', 'resourceapi', '2026-12-25 03:47:30.600843+00', '2027-01-08 03:47:30.607216+00', '00aab0f5-fa30-4d78-996d-202c3b82921f', 'fef55af1-76cd-4039-8767-d810b4b9f23c', 'latchkey', '2026-12-25 03:47:30.607216+00', false, NULL, NULL);
INSERT INTO public.access_tokens VALUES ('\x3ac5f2ee2b9b53d474ec264a37635a10df370c6d611e1de3a9b01eb72b9a05b2', 'bfac3b88-31c0-47e7-962d-520faab4cde8', NULL, 'account', 'resourceapi', '2026-12-25 03:47:31.043398+00', '2027-01-08 03:47:31.056158+00', '3e15271e-d13a-43c4-bc3c-7fc40124b5c9', '0f77f875-2b8c-4d9e-ad57-16b77c25306c', 'latchkey', '2026-12-25 03:47:31.056158+00', false, NULL, NULL);
INSERT INTO public.access_tokens VALUES ('\x8e11db1fbd23e85cd5dbf84dfdca70f4988483c04e69c476715fa9652386af3e', 'b2750862-54a3-4d25-9281-8e1965fe3026', NULL, 'openid profile email offline_access', 'resourceapi', '2026-12-25 03:47:31.575402+00', '2026-12-25 04:47:31.568658+00', '3e15271e-d13a-43c4-bc3c-7fc40124b5c9', NULL, 'knaprb6swoyzbmyvdq4mf7p7jj', '2026-12-25 03:47:31.056158+00', false, NULL, NULL);
INSERT INTO public.access_tokens VALUES ('\xceb96d97396f7880e1e18c0edafd825c1c98d2f4d80e3e5b6eac37a715c74069', NULL, 'knaprb6swoyzbmyvdq4mf7p7jj', '', '', '2026-12-25 03:47:31.579356+00', '2026-12-25 04:47:31.578809+00', NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.access_tokens VALUES ('\x2b76e161fe69c256c4dfd2e9a0234b29b33bad71df202b58f8b903ce32d7cc83', '2d25d30d-198c-4bd9-bb68-268152be320b', NULL, 'openid profile groups offline_access', 'resourceapi', '2026-12-25 03:47:32.453803+00', '2026-12-25 04:47:32.446746+00', '3e15271e-d13a-43c4-bc3c-7fc40124b5c9', NULL, 'sn3lhqptateqnqhopdatmjmbyj', '2026-12-25 03:47:31.056158+00', false, NULL, NULL);
INSERT INTO public.access_tokens VALUES ('\x1b64eefc13c7caa91173a249f1b6ac16892caf73416a877bbb469fcb9e7fc495', '2d25d30d-198c-4bd9-bb68-268152be320b', NULL, 'openid profile groups offline_access', 'resourceapi', '2026-12-25 03:47:32.461539+00', '2026-12-25 04:47:32.456766+00', '3e15271e-d13a-43c4-bc3c-7fc40124b5c9', NULL, 'sn3lhqptateqnqhopdatmjmbyj', '2026-12-25 03:47:31.056158+00', false, NULL, NULL);
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES (1, '00aab0f5-fa30-4d78-996d-202c3b82921f', NULL, 'email_verified', '', '198.18.0.1', 'Go-http-client/1.1', '2026-12-25 03:47:30.600843+00', false, NULL);
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES (2, '00aab0f5-fa30-4d78-996d-202c3b82921f', NULL, 'login', 'email', '198.18.0.1', 'Go-http-client/1.1', '2026-12-25 03:47:30.600843+00', false, NULL);
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES (3, '00aab0f5-fa30-4d78-996d-202c3b82921f', NULL, 'admin_granted', '', '', '', '2026-12-25 03:47:30.695033+00', false, NULL);
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES (4, '3e15271e-d13a-43c4-bc3c-7fc40124b5c9', NULL, 'email_verified', '', '198.18.0.4', 'Go-http-client/1.1', '2026-12-25 03:47:31.043398+00', false, NULL);
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES (5, '3e15271e-d13a-43c4-bc3c-7fc40124b5c9', NULL, 'login', 'email', '198.18.0.4', 'Go-http-client/1.1', '2026-12-25 03:47:31.043398+00', false, NULL);
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES (6, '3e15271e-d13a-43c4-bc3c-7fc40124b5c9', NULL, 'sessions_ended', '', '198.18.0.4', 'Go-http-client/1.1', '2026-12-25 03:47:31.172712+00', false, NULL);
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES (7, '3e15271e-d13a-43c4-bc3c-7fc40124b5c9', NULL, 'factor_added', 'totp', '198.18.0.4', 'Go-http-client/1.1', '2026-12-25 03:47:31.172712+00', false, NULL);
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES (8, '3e15271e-d13a-43c4-bc3c-7fc40124b5c9', NULL, 'factor_added', 'passkey', '198.18.0.4', 'Go-http-client/1.1', '2026-12-25 03:47:31.288742+00', false, NULL);
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES (9, '3e15271e-d13a-43c4-bc3c-7fc40124b5c9', NULL, 'consent_given', 'knaprb6swoyzbmyvdq4mf7p7jj', '198.18.0.4', 'Go-http-client/1.1', '2026-12-25 03:47:31.555628+00', false, NULL);
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES (10, '00aab0f5-fa30-4d78-996d-202c3b82921f', NULL, 'login', 'pwd', '198.18.0.9', 'Go-http-client/1.1', '2026-12-25 03:47:32.136081+00', false, NULL);
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES (11, '00aab0f5-fa30-4d78-996d-202c3b82921f', NULL, 'logout', '', '198.18.0.9', 'Go-http-client/1.1', '2026-12-25 03:47:32.141657+00', false, NULL);
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES (12, NULL, NULL, 'group_created', 'staff', '', '', '2026-12-25 03:47:32.29876+00', false, NULL);
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES (13, '3e15271e-d13a-43c4-bc3c-7fc40124b5c9', '00aab0f5-fa30-4d78-996d-202c3b82921f', 'account_edited', 'username attributes', '198.18.0.12', 'Go-http-client/1.1', '2026-12-25 03:47:32.310699+00', true, NULL);
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES (14, '3e15271e-d13a-43c4-bc3c-7fc40124b5c9', '00aab0f5-fa30-4d78-996d-202c3b82921f', 'group_joined', 'staff', '198.18.0.12', 'Go-http-client/1.1', '2026-12-25 03:47:32.310699+00', true, NULL);
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES (15, NULL, '00aab0f5-fa30-4d78-996d-202c3b82921f', 'app_changed', 'sn3lhqptateqnqhopdatmjmbyj', '198.18.0.12', 'Go-http-client/1.1', '2026-12-25 03:47:32.424513+00', true, NULL);
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES (16, '3e15271e-d13a-43c4-bc3c-7fc40124b5c9', NULL, 'consent_given', 'sn3lhqptateqnqhopdatmjmbyj', '198.18.0.13', 'Go-http-client/1.1', '2026-12-25 03:47:32.435292+00', false, NULL);
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES (17, NULL, NULL, 'webhook_created', '5581fdac-d237-4f1c-bfe1-ea7a9068b4e6', '', '', '2026-12-25 03:47:32.552953+00', false, NULL);
INSERT INTO public.app_logos VALUES ('sn3lhqptateqnqhopdatmjmbyj', '73536c1964b014c64e9db1cc69d344b5.jpg', '\xffd8ffdb0084000403030303020403030304040405060a06060505060c0809070a0e0c0f0e0e0c0d0d0f1116130f1015110d0d131a131517181919190f121b1d1b181d16181918010404040605060b06060b18100d101818181818181818181818181818181818181818181818181818181818181818181818181818181818181818181818181818ffc00011080020002003012200021101031101ffc401a20000010501010101010100000000000000000102030405060708090a0b100002010303020403050504040000017d01020300041105122131410613516107227114328191a1082342b1c11552d1f02433627282090a161718191a25262728292a3435363738393a434445464748494a535455565758595a636465666768696a737475767778797a838485868788898a92939495969798999aa2a3a4a5a6a7a8a9aab2b3b4b5b6b7b8b9bac2c3c4c5c6c7c8c9cad2d3d4d5d6d7d8d9dae1e2e3e4e5e6e7e8e9eaf1f2f3f4f5f6f7f8f9fa0100030101010101010101010000000000000102030405060708090a0b1100020102040403040705040400010277000102031104052131061241510761711322328108144291a1b1c109233352f0156272d10a162434e125f11718191a262728292a35363738393a434445464748494a535455565758595a636465666768696a737475767778797a82838485868788898a92939495969798999aa2a3a4a5a6a7a8a9aab2b3b4b5b6b7b8b9bac2c3c4c5c6c7c8c9cad2d3d4d5d6d7d8d9dae2e3e4e5e6e7e8e9eaf2f3f4f5f6f7f8f9faffda000c03010002110311003f00f8d7c1ff00f2cebe80f07ffcb3af9ffc1fff002cebe80f07ff00cb3a00fa03c1ff00f2cebe80f07ffcb3af9ffc1fff002cebe80f07ff00cb3a00fc7ff07ffcb3afa03c1fff002cebe7ff0007ff00cb3afa03c1ff00f2ce803e80f07ffcb3afa03c1fff002cebe7ff0007ff00cb3afa03c1ff00f2ce803fffd9');
INSERT INTO public.authorization_codes VALUES ('\x0b363397776138b5ea14411bb42ab595f4b947f86b0a81ac3097c32359f700e9', 'b2750862-54a3-4d25-9281-8e1965fe3026', 'https://app.example.com/callback', '_5xQtcmgXqs-aNS69kk44bHkhN2LijmQcIPcDb2U7pY', '', '2026-12-25 03:47:31.575402+00', '2026-12-25 03:48:31.563143+00', NULL);
INSERT INTO public.authorization_codes VALUES ('\x11a78284e0df2d97fc4be1f6848b285cbf20ad53726ca9729380e72d6013e267', '2d25d30d-198c-4bd9-bb68-268152be320b', 'https://app.example.com/callback', '_5xQtcmgXqs-aNS69kk44bHkhN2LijmQcIPcDb2U7pY', '', '2026-12-25 03:47:32.453803+00', '2026-12-25 03:48:32.44179+00', NULL);
INSERT INTO public.clients VALUES ('latchkey', 'Latchkey', 'built-in', NULL, true, 'none', NULL, NULL, NULL, '', NULL, '', 'account', '', '', false, false, 'RS256', NULL, '2026-12-25 03:47:29.701215+00', false, false, false, false, '', false, '', '', '', '', false, false, '', NULL, '');
INSERT INTO public.clients VALUES ('knaprb6swoyzbmyvdq4mf7p7jj', 'Test app', 'command', NULL, false, 'client_secret_basic', '\x1b0637f5d84deecb3e1e566e5e978e540bec58172d9e59ab2dee3a103ab01ffa', NULL, NULL, '', NULL, 'authorization_code refresh_token client_credentials', 'openid profile email offline_access groups', 'https://app.example.com/callback', '', false, false, 'RS256', NULL, '2026-12-25 03:47:31.46509+00', false, false, false, false, '', false, '', '', '', '', false, false, '', NULL, '');
INSERT INTO public.clients VALUES ('jgy6gfstjdbpgyo723nucjwzlp', 'Test app', 'command', NULL, false, 'none', NULL, NULL, NULL, '', NULL, 'urn:ietf:params:oauth:grant-type:device_code', 'openid profile email offline_access groups', '', '', false, false, 'RS256', NULL, '2026-12-25 03:47:31.544437+00', false, false, false, false, '', false, '', '', '', '', false, false, '', NULL, '');
INSERT INTO public.clients VALUES ('sn3lhqptateqnqhopdatmjmbyj', 'Test app', 'command', NULL, false, 'client_secret_basic', '\xefd43c9890dcc0131e0d481995f25744e8a30065dda2ceafbd37f27f6e3cd86b', NULL, NULL, '', NULL, 'authorization_code refresh_token', 'openid profile email offline_access groups', 'https://app.example.com/callback', '', false, false, 'RS256', NULL, '2026-12-25 03:47:32.414881+00', false, false, false, false, 'staff', false, '', '', '', '', false, false, '', NULL, '73536c1964b014c64e9db1cc69d344b5.jpg');
INSERT INTO public.consents VALUES ('3e15271e-d13a-43c4-bc3c-7fc40124b5c9', 'knaprb6swoyzbmyvdq4mf7p7jj', 'openid profile email offline_access', 'resourceapi', '2026-12-25 03:47:31.555628+00', '{"resourceapi": ["openid", "profile", "email", "offline_access"]}', '');
INSERT INTO public.consents VALUES ('3e15271e-d13a-43c4-bc3c-7fc40124b5c9', 'sn3lhqptateqnqhopdatmjmbyj', 'openid profile groups offline_access', 'resourceapi', '2026-12-25 03:47:32.435292+00', '{"resourceapi": ["openid", "profile", "groups", "offline_access"]}', '');
INSERT INTO public.grants VALUES ('33b81fc9-3a73-43f5-ae56-23c980a23f5a', '00aab0f5-fa30-4d78-996d-202c3b82921f', 'fef55af1-76cd-4039-8767-d810b4b9f23c', 'latchkey', 'account', 'resourceapi', 'email', '2026-12-25 03:47:30.607216+00', '2026-12-25 03:47:30.600843+00', '2026-12-25 03:47:30.600843+00', '2027-01-08 03:47:30.607216+00');
INSERT INTO public.grants VALUES ('bfac3b88-31c0-47e7-962d-520faab4cde8', '3e15271e-d13a-43c4-bc3c-7fc40124b5c9', '0f77f875-2b8c-4d9e-ad57-16b77c25306c', 'latchkey', 'account', 'resourceapi', 'email', '2026-12-25 03:47:31.056158+00', '2026-12-25 03:47:31.043398+00', '2026-12-25 03:47:31.043398+00', '2027-01-08 03:47:31.056158+00');
INSERT INTO public.grants VALUES ('b2750862-54a3-4d25-9281-8e1965fe3026', '3e15271e-d13a-43c4-bc3c-7fc40124b5c9', NULL, 'knaprb6swoyzbmyvdq4mf7p7jj', 'openid profile email offline_access', 'resourceapi', 'email', '2026-12-25 03:47:31.056158+00', '2026-12-25 03:47:31.564186+00', '2026-12-25 03:47:31.564186+00', '2027-06-23 03:47:31.568658+00');
INSERT INTO public.grants VALUES ('2d25d30d-198c-4bd9-bb68-268152be320b', '3e15271e-d13a-43c4-bc3c-7fc40124b5c9', NULL, 'sn3lhqptateqnqhopdatmjmbyj', 'openid profile groups offline_access', 'resourceapi', 'email', '2026-12-25 03:47:31.056158+00', '2026-12-25 03:47:32.442703+00', '2026-12-25 03:47:32.442703+00', '2027-06-23 03:47:32.446746+00');
INSERT INTO public.group_members VALUES ('3e15271e-d13a-43c4-bc3c-7fc40124b5c9', 'staff', '2026-12-25 03:47:32.310699+00');
INSERT INTO public.groups VALUES ('staff', '2026-12-25 03:47:32.29876+00');
INSERT INTO public.links VALUES ('64733775-1cb6-4edb-9469-51ce8b3747f6', '6704b29d-7e0b-4ce8-9ba6-14f90e2e991a', 'email-verification', '\x31117366313bc94932afa32d7285e7071c681872177d015bd16fc3ca1f9f4467', '2026-12-25 03:47:32.204451+00', '2126-12-01 03:47:32.206772+00', NULL);
INSERT INTO public.login_rules VALUES (true, 'none', false);
INSERT INTO public.mails VALUES ('70478551-0a39-45a2-ad86-cfdf602cbe01', 'password-reset-request', 'person1@example.com', NULL, NULL, '', '2026-12-25 03:47:32.994685+00', NULL, '', 0, '');
INSERT INTO public.passkeys VALUES ('73760037-bdd8-4b31-8797-fa8bfe461540', '3e15271e-d13a-43c4-bc3c-7fc40124b5c9', 'Laptop', '\xf43ab01b9d37baf26060f4bb0177098fbfc085d5f9aaddf6e45c618c4985b61b', '\xa5010203262001215820fd5611096e1b0b6b58de81f48100a8b181d74b88b6619a25ee1b496ccd11edf222582071e9aa6ede7f4f3ccbd47cd95a3152c3b52927b45172ff287afd7c89fd906353', 0, '', false, '2026-12-25 03:47:31.29137+00', NULL, true);
INSERT INTO public.recovery_codes VALUES ('3e15271e-d13a-43c4-bc3c-7fc40124b5c9', '\xa546c46b126ddf1d4b8e53845fc1bade8f5f3b479e03c449fe75f03c234a8b03');
INSERT INTO public.recovery_codes VALUES ('3e15271e-d13a-43c4-bc3c-7fc40124b5c9', '\x6709e7649f5ba4af89300af156bc08cfe391d8996b9a8b9e33c435ff14be4d86');
INSERT INTO public.recovery_codes VALUES ('3e15271e-d13a-43c4-bc3c-7fc40124b5c9', '\xa8a878e5a58ff7c81f9437b2369026fa09a79a5166322fbc2f79a954a3b2347e');
INSERT INTO public.recovery_codes VALUES ('3e15271e-d13a-43c4-bc3c-7fc40124b5c9', '\x85c9e975b91a0a162d20e9f6ba1cf490064ae3565156bafb9feb14b858d57497');
INSERT INTO public.recovery_codes VALUES ('3e15271e-d13a-43c4-bc3c-7fc40124b5c9', '\x6c98e7b588153e8f6a88cedd108b21ef4eb1cad4be2d376710472e468d1a978e');
INSERT INTO public.recovery_codes VALUES ('3e15271e-d13a-43c4-bc3c-7fc40124b5c9', '\x57168c2e1a053c765620529d0ce256c74d4855381225e9e14553da59d97009d3');
INSERT INTO public.recovery_codes VALUES ('3e15271e-d13a-43c4-bc3c-7fc40124b5c9', '\xd1dd7b35301a338135610b0caed522a2e9954ecb68bd651624fb95356427fd9d');
INSERT INTO public.recovery_codes VALUES ('3e15271e-d13a-43c4-bc3c-7fc40124b5c9', '\x182fb77da7cc1acc2b9a23fb320ff6997fcf5a3e0ed950f322a3cb43a863cbeb');
INSERT INTO public.recovery_codes VALUES ('3e15271e-d13a-43c4-bc3c-7fc40124b5c9', '\x7390064b75a86e91a76c0c670af935ac2b4632501c51f1c788ad806daaa84892');
INSERT INTO public.recovery_codes VALUES ('3e15271e-d13a-43c4-bc3c-7fc40124b5c9', '\xf3abbb5381203aef58a1da004a50410948600d8c850e6e549862b06ae44ba682');
INSERT INTO public.refresh_tokens VALUES ('\xb49fee2122077870cf108ad8c091e86945c2492fb2bc54d9d541d4f639e38a46', 'b2750862-54a3-4d25-9281-8e1965fe3026', '2026-12-25 03:47:31.575402+00', NULL, '2027-01-24 03:47:31.568658+00', NULL, NULL, '\x');
INSERT INTO public.refresh_tokens VALUES ('\xa26f691d99e77693f493a4ed40e43de8547b149a0ff160910daac14961aa42a5', '2d25d30d-198c-4bd9-bb68-268152be320b', '2026-12-25 03:47:32.461539+00', NULL, '2027-01-24 03:47:32.456766+00', NULL, '\x88fdcbefa6a2dde9b69311bd77dbd4a3fac9ecfae8fb35cb89dd9132aaa247cd', '\xa26f691d99e77693f493a4ed40e43de80006636d2f107806');
INSERT INTO public.river_job VALUES (1, 'completed', 1, 32767, '2026-12-25 03:47:30.508852+00', '2026-12-25 03:47:30.500503+00', '2026-12-25 03:47:30.519319+00', '2026-12-25 03:47:30.500503+00', 1, '{"mail_id": "ee0f74fb-7450-41a3-90da-b5359a8d756f"}', '{vm_2026_12_25T03_47_30_260676}', NULL, 'mail', '{}', 'default', '{}', NULL, NULL);
INSERT INTO public.river_job VALUES (2, 'completed', 1, 32767, '2026-12-25 03:47:30.924373+00', '2026-12-25 03:47:30.739807+00', '2026-12-25 03:47:30.9348+00', '2026-12-25 03:47:30.739807+00', 1, '{"mail_id": "e5c8d5ba-f7b4-4e7e-93e9-34295607ebf2"}', '{vm_2026_12_25T03_47_30_260676}', NULL, 'mail', '{}', 'default', '{}', NULL, NULL);
INSERT INTO public.river_job VALUES (3, 'completed', 1, 32767, '2026-12-25 03:47:31.347593+00', '2026-12-25 03:47:31.183248+00', '2026-12-25 03:47:31.354169+00', '2026-12-25 03:47:31.183248+00', 1, '{"mail_id": "326eb5ee-4865-4240-8832-be43b681bf6c"}', '{vm_2026_12_25T03_47_30_260676}', NULL, 'mail', '{}', 'default', '{}', NULL, NULL);
INSERT INTO public.river_job VALUES (4, 'completed', 1, 32767, '2026-12-25 03:47:31.347593+00', '2026-12-25 03:47:31.293359+00', '2026-12-25 03:47:31.351782+00', '2026-12-25 03:47:31.293359+00', 1, '{"mail_id": "506231d7-f7b7-4fad-b7c1-6113f92a9cef"}', '{vm_2026_12_25T03_47_30_260676}', NULL, 'mail', '{}', 'default', '{}', NULL, NULL);
INSERT INTO public.river_job VALUES (5, 'completed', 1, 32767, '2026-12-25 03:47:32.202783+00', '2026-12-25 03:47:32.195914+00', '2026-12-25 03:47:32.209038+00', '2026-12-25 03:47:32.195914+00', 1, '{"mail_id": "ad3ab1ea-35d1-4137-90f7-365421f27f1b"}', '{vm_2026_12_25T03_47_30_260676}', NULL, 'mail', '{}', 'default', '{}', NULL, NULL);
INSERT INTO public.river_job VALUES (6, 'available', 0, 32767, NULL, '2026-12-25 03:47:32.997001+00', NULL, '2026-12-25 03:47:32.997001+00', 1, '{"mail_id": "70478551-0a39-45a2-ad86-cfdf602cbe01"}', NULL, NULL, 'mail', '{}', 'default', '{}', NULL, NULL);
INSERT INTO public.river_migration VALUES ('main', 1, '2026-12-25 03:47:29.651916+00');
INSERT INTO public.river_migration VALUES ('main', 2, '2026-12-25 03:47:29.655587+00');
INSERT INTO public.river_migration VALUES ('main', 3, '2026-12-25 03:47:29.664073+00');
INSERT INTO public.river_migration VALUES ('main', 4, '2026-12-25 03:47:29.665262+00');
INSERT INTO public.river_migration VALUES ('main', 5, '2026-12-25 03:47:29.668415+00');
INSERT INTO public.river_migration VALUES ('main', 6, '2026-12-25 03:47:29.675098+00');
INSERT INTO public.river_migration VALUES ('main', 7, '2026-12-25 03:47:29.676857+00');
INSERT INTO public.river_migration VALUES ('main', 8, '2026-12-25 03:47:29.681052+00');
INSERT INTO public.river_queue VALUES ('default', '2026-12-25 03:47:30.294756+00', '{}', NULL, '2026-12-25 03:47:32.982941+00');
INSERT INTO public.schema_compatibility VALUES (20, 19);
INSERT INTO public.schema_migrations VALUES (1, 0, true, '2026-12-25 03:47:29.682937');
INSERT INTO public.schema_migrations VALUES (2, 1, true, '2026-12-25 03:47:29.685997');
INSERT INTO public.schema_migrations VALUES (3, 2, true, '2026-12-25 03:47:29.701215');
INSERT INTO public.schema_migrations VALUES (4, 3, true, '2026-12-25 03:47:29.727195');
INSERT INTO public.schema_migrations VALUES (5, 4, true, '2026-12-25 03:47:29.739796');
INSERT INTO public.schema_migrations VALUES (6, 5, true, '2026-12-25 03:47:29.755116');
INSERT INTO public.schema_migrations VALUES (7, 6, true, '2026-12-25 03:47:29.759649');
INSERT INTO public.schema_migrations VALUES (8, 7, true, '2026-12-25 03:47:29.764546');
INSERT INTO public.schema_migrations VALUES (9, 8, true, '2026-12-25 03:47:29.767676');
INSERT INTO public.schema_migrations VALUES (10, 9, true, '2026-12-25 03:47:29.768752');
INSERT INTO public.schema_migrations VALUES (11, 10, true, '2026-12-25 03:47:29.787675');
INSERT INTO public.schema_migrations VALUES (12, 11, true, '2026-12-25 03:47:29.794941');
INSERT INTO public.schema_migrations VALUES (13, 12, true, '2026-12-25 03:47:29.799934');
INSERT INTO public.schema_migrations VALUES (14, 13, true, '2026-12-25 03:47:29.815222');
INSERT INTO public.schema_migrations VALUES (15, 14, true, '2026-12-25 03:47:29.817879');
INSERT INTO public.schema_migrations VALUES (16, 15, true, '2026-12-25 03:47:29.825947');
INSERT INTO public.schema_migrations VALUES (17, 16, true, '2026-12-25 03:47:29.827707');
INSERT INTO public.schema_migrations VALUES (18, 17, true, '2026-12-25 03:47:29.829826');
INSERT INTO public.schema_migrations VALUES (19, 18, true, '2026-12-25 03:47:29.832212');
INSERT INTO public.schema_migrations VALUES (20, 19, true, '2026-12-25 03:47:29.841151');
INSERT INTO public.schema_migrations VALUES (21, 20, true, '2026-12-25 03:47:29.844851');
INSERT INTO public.scopes VALUES ('notes:read', 'Read your notes', '');
INSERT INTO public.session_cookies VALUES ('\x5a813ca1c1a0eb8965765f634984e32cccc4d2bfa546e84d8149f4ab2fbde723', 'fef55af1-76cd-4039-8767-d810b4b9f23c');
INSERT INTO public.session_cookies VALUES ('\x88acd5ae6e982a3658d5d738b62a6a652f464ce9ef975cc788fa6a05600016b6', '0f77f875-2b8c-4d9e-ad57-16b77c25306c');
INSERT INTO public.sessions VALUES ('fef55af1-76cd-4039-8767-d810b4b9f23c', '00aab0f5-fa30-4d78-996d-202c3b82921f', 'email', '198.18.0.1', 'Go-http-client/1.1', '2026-12-25 03:47:30.607216+00', '2027-01-08 03:47:30.607216+00', NULL);
INSERT INTO public.sessions VALUES ('0f77f875-2b8c-4d9e-ad57-16b77c25306c', '3e15271e-d13a-43c4-bc3c-7fc40124b5c9', 'email', '198.18.0.4', 'Go-http-client/1.1', '2026-12-25 03:47:31.056158+00', '2027-01-08 03:47:31.056158+00', NULL);
INSERT INTO public.signer_keys VALUES ('LVEEQDIZQQG3', '\x95efc3362936e5f0b2844e72a99c74ccc9da40de04f43e7f51df9dde1805e1864025b257140024dbd07cf500242a0a76779efa036fcbaf6a91c3c65b2bd69b335520cec33e95ece9c9fe0c3ae0466c79b46e1a2332097b17afd39067', '2026-12-25 03:47:32.759498+00');
INSERT INTO public.signing_keys VALUES ('BMBY5OOOGB6BX3RRNCIWMT6EUP', 'RS256', '\xa22f0186c5c4c2ec49fd19d243b3da5b9c5cf98f87eee4fa612eabbf991448e1efd8e58ce0bb62fc76a00c3d1a22a6937db2cbe25ea922ab6fc19810cd5ffa2a7c2c37337a1b5751f9930735d382ba6a2b2e0c69c711ad995dc7d404e7dab4a5f897efd0618aab9a31a282bf265d01a4ceeaff79b30a9781106eb7638b2a17ad8259c6babd9d55e6eb6d0762fbcb25bd53cd1d136b328a5c8c00551b0279df73a8f3797ae311b8d1b1bb0f11493638f2bfac0d6f348c17f412393c936b6f4817ce469fe4ae036e3ab3d8ef6e8155d7aa94136e167b7b74c9974ae9516b6ceb44a79e0f19667ba809f75e05fe88461b668a26fb572c86af8bc6f92286c8a0c4e456cee56cb2aa7d2c978aca4f60240cb9161ca2ab7ca6c6ad292d35cd0180be8328b618c1d1f241605e8342e35d0c34bd6fb7bc1a5265680fd21fb21a88bf5008dab73512b650c0f0b18c828290cca8daa54be6a7da8bef208d6245912d86f5b7336ab6ff7685152c22514f894ec3ef10b36f147b5c6df54a17299bd05bdfc7637dbf6c6e9ac29bec549ec49c9a19bb96b0ad2663ac418d78ac48e2cc2fcc0d98d9c0820b305f715074f5e2da6c6562661a3386abf851830df57180b5385471acb96c2569efcb673e238468dabd0abcac2b6a19e4b8f8d0f2792f21e1c2ac622bb9838bde2621293b93521735a338fc92254075aa46894ff6c885045131c3b39002b5413387d34a9488253f7c7b4a91e78adaeb8f2f52b76a7cf301f669a9baa72eb33cadd3f901cdf74c53d0261ad6df743c7265502a89bc3d5b54f996a55a1f0164b854dcf4ae24728ce3edb2174469cca8345447e7625fc031cac871966ba19ba74f39324ee68077b28bceafd52f33dedc00d66044681507cc391d0a6719a39cf96b97609575a907013ab01e75df2d00c8f1b78448aeddba6cc7e84e14ab98b863162a5bef29df4efb021db0bb86e7cbed06ebba426518bdf6ced30c9370b57ad6ba5a201ffa6feb20c0388031cfcbc842b770dd93aeb7fbbfe5a0afe8d41aae9ad0a212d89cfbe1851fb53a5d51e1ad2cce6582c1266e204ec1d6075fe107eb1f68a4c4628670fd50d29848f1729fc6eee65cc4953571c884e1d2a565436f90f51d951886756481763dab2385bfec13964e93595f4d22d1f96908cb3f0712eef726a29f1f288e04e4d9becc0039317525ea37381b969a724029331169a958f253fdb524f495a447f56f71a1ea84aadb2b00d7749f557f10c0673757155750aaad93779dfa010e34ca227b56ebe2f06d9b2a2dc69c857b66c167857d795dedc6376ce78c8db6b069f79393087d4e8470ad9ef5c54efd61abfec0dedb53ce698b907f6917a520ccf576edb46075510f7f8e4bca022176a775818fe3a480eabdbaf77d186d4c7d7c7d716f5a5d1cc7abbb10b71ba4d652b6a95af32cce33642f678ba4d04fe41faf78335ed8c29a16c159fb31a0e6be678d929a402e97f83fc1d4d3484797929e39a16b96e4a7d330e3a27fa4c0f80122aafc1f98f43f562e2a912e24898450403b0d56cd5fa4830b1f4999b216d3febf68c2012ea0e48a91e8b84234ff284d167b991fce3cfa4057b24409bb54b9c665f2f7172b7a2eac49795de9ae5e4b65aa5631c7bece8493e78985e2eab7110180fe587fb128ad52c2e08f95e1a72e3994de287b4594ed546f0be8785b074cfbe264c829be18199517ae277ac6885d77f2b427771292a48c2896ee7e225c742d54fe9391b998d9aeeb5fcd0c3a98932e05dfead3310758821c4f731723c2d0ee55ec20af8c0ce54973ab620d56c782e91a37811a0830aa8b3700f004e0f7949c18eede1865456ec325b0587ff1ba78fb6fd5e71d69614b9a487dc5aa6750edef9d0f48c1a8ec31908c08e1c14e11eaaba0a652a14ceda291e0bf340dffd466715d449b6f223caccb56c2904100308a721592fe5669b664440a615f0ef36f59ded35eb09017fa0651f905b22d2a051e27046f7cfeb0c5f4bf213b9517115734b6424e21b7acdbf66aff1cfd93c8d227dd2fd03ba496e9d366befa69c0621543d9201802b2c187d95e7b1b2a99a127b5da64e3bd811042d3d2b0ec0cad88de6ec44d22a7af3dfd7cef5152f0d56b89a52cc1cc439d94dbe011faecb474250aa08865ca850c0f80fb9a78708e13d13d8fa20f0d21bd594fd12e6e7fae5441d6b81243113e9f04f2156704755b67008de2e496d4353e7087d4290034509b844d62080676c0a9ce25fbe1ce36ffa8f34d8447db3bb6f8e445022d6977b96efad82cff8b2e632f9cfdfb6accd76a11255f8226a4b0888bd80b6a31b24468ff65abcc2c1ecf6ffd681a49493fa4967591d16863a691a06117acc174cabba71cf9421fb3946c2451b0b2c31eb2d9a4576d13a82a8003', '2026-12-25 03:47:30.083633+00', '2026-12-25 03:47:30.083633+00');
INSERT INTO public.signing_keys VALUES ('5DGPN6E2YKP7XNH3HUGNDATBQI', 'ES256', '\x1215a32a69315209070f0f9c45c03ef8d6caae9861262f4420b0249cf7a323ef73068f4c2c9cf8baa155859f27d12bf860be789cfb2b6ab1bba32021396f8eda51226d7d571b9f07c3e2edf9da3be525a3a2e5c27bcec107c581c74e9216c84c1bf038552385dac4e9a52cdf29dc968e254aad15c2687ecc4ae64a3154875394db085f324dbd3491b22fe32f9ce6ac865a342caed5e28cb151e458e3d8d2c9bc5f9f9e735c2fac58c146be86261eeb90ef86cb2ed4b5076ddbcc1d4a9d70044dcea59f990bb1886065ab515465e3e67ae68711824e6dc44659e9f89df321c74616672e4dc5b308ea88e415d26235f992564f1a65c46c04e2b8a4867939376e53d8b00f0b6014a073dc', '2026-12-25 03:47:30.083633+00', '2026-12-25 03:47:30.083633+00');
INSERT INTO public.signing_keys VALUES ('GJO6J5B4467LMAIXOPYHX3EK2T', 'RS256', '\xca5f1c0e98bab58ad49519c64b19a8c2d724d7f2df10e5ce84283e5cd9480978cffeb622690c6e0f2f8890ac77cf74dab42a43914bf99a703d9b0132b7b2cb6237c5cb1a5e15fbad659b3ccea1de585fa9416f3e84146bebf2177a7de852fd43ad06deecd50a0c00bcbd7482f88946d7b22de951e00bfb024adb64408bb6b7b4fdf95af292c1a8b66bba05dce9935ac38c0c3aea33965272ac1b4a90114466142688879acddd6e7468cfbdb31765db491b7733dfdf3ae3e8c257c9efdeae5443c8588b7a82a319b47d2f92b2e28793298696fc46d51b1e1bfd159f3742ccd1258931530ca397b85a598d7bde625c53d6f41edf25ea8906214f51dc402a114aa86af1acc7bcd2ad02fbd4f3287b8ed44b70ee723ef26c935d79550644b3783d1bbd3ce95aa4271d4626568fc829514884d8279a05995d36cc7806f14ff9db29a2c51e3ada52ee885c507664147f4f6af77fc00a5afa3d34408cb0652ee6cd236b38d7c6f267f5a1a48cfd22676a8240bd778307421037da5f1a978a2f73f8b07cdacf9371facf5ad45600c7a55bd557a59550c02dba76c34548a1082070cf4e847258104c8fa46c20af9d6612bff17d06fa5363d44db9c35721bce593af85ebeeb0c176f8bc718f19649823ac499d9bcdc7b9bd98bb83592c59eae17043e61002e0f72acccd685a0984eb8951d760af7a29eace8a3d4084a1da89edfb4cbb738f3cd35859a10a0b6272ec1c968b17e60d11592a791bfdb6aa689975f5a18fc2345911cec0dcab9421ace630932987a3ab10c4b7ae8b4e498dd7fb3eadd3a3222f5755073160511000c136c96e75d350e03ed4e293294745135f69623e8c140aa3d5cd379025ac55ff815ee1c48a58cc83e6695812fb4ffb764a220449985af1502b6a4c490407ea385fb4ab93f1362659a8915d899c950d5f32fd85b220c8d1ca4a114d4dca705ac76e71a1929b43e8fb385b28a19c3c1d422020b6323b78fdcd43215d64837c76569e19fcf45dc29a5d1c47803b7f31938b8f055a91b3b75a14e34b6da5014e91c90c3944e1c1d522176772a5f600f1eeb8a68cd815385a92d9b0e594e7320d6d87ebc1e6af53f94fa2c609095c591efb05058eb92b83caeea9d155c06c4931331f7e88fe459eb933351a50657d973face974de8ef662758b178eef5014733f6d0dd97d2ee1f08861a2568832fe7d5ddce1ab1089a5792043e62945a1ec61b477a3fb094d4d6f287509cb0e19f80a2566f244a4f8869c5ac79c807660c1089279e7ca4d93e91d97e14a6d23490f5efeac5eacb9764f9a657345f8ceef8b5c4c1df16fcbcf154448e022da41bc48055bccc0d346cd6fdb8cce9822f01a7fa6486957b9211f08243069b87f79eed9db8a451ac31bdba97d4ec8aac4df6a1f815f99931c1654cb4fab400dab2efb2515ce8ed8da57a500682ed8def3517350be1cd175938b663a7d480e95547e5fa1995e202df75d49f4b0ef040ef3d698e24013dfd0f50c58ce3af4cc81acb19f6eef99cd687bb2935a09e0ce30606dac266c13c77a461ce7c6fee410cd41ece639951e2474a332c2570eef6b0944219e355a14d7998b0d19dcb1a61e667a7e99d960392189e4eb3e8d2c00d224f921d90b49b6bbbb4e295f05dc8f7f1d8f551f79acfc973828909f4326adeee4062d9e6378c68f65f0c044f5c297da400b995098fe9443f23765b94d8663f49fae3c233e1e15e96d9371e4a68ece0ee2471ac3fe82f2dbf7148496dd4ccc94db7bd0db440ef84feb836ae5dcbee5b88aa795e5b7399ae285e69f78c6293d4c479344353ec665a04e4cc4f75617fa2161358e3fecad41ba836b004212722c53171765a8d14bdd3dde5693324d86bed805011d4c434e78dcafbab4daf487a397ec4a7755a3265d9923a3421be7f383b8cd768992a63d33738451407556659559147efd0a0f5a6409b43e4283c4917d81af9a7bf5e43a6b1b710965e0a5dac5d6ab5e0ec29b9f069be4bf05da8a6922929ea8823c926f1cf6a4b01bf36494a2de1062a11d65549843cbe7f54f5e6fbb5f57fa93b654157914748595d4513b4a92a6c5874ff33c0cf6c0df90d3a1ec20c2fc255630d1f7b33781d3312ab3ba6afc64fb0624860678919d7799b9da687bc702981d2c588bb0e92a759c5ef025694a9e16a84ac8b6fe93e0bd9b1e1726d32de92259c4ecf37fa10739b861f8929d269ad7e23c4376929e29de230df638b2a1c22c3c57476ff35c8e4666204cf512119be4973834489dadb665f2b544c26ee7aacf35731b7f83029d8e7d3521d5836eb08c3b93a902444448475c4c1dd1cc5e653688a0b136defb62d49641fb4f810c28fcf864652ff4bfb2c0b8348de4c1f7fe6284bac66370044474681fb774b1ca995c035fa0d9de96e2', '2026-12-25 03:47:30.083633+00', '2026-12-25 03:47:31.664058+00');
INSERT INTO public.signing_keys VALUES ('FI2NWDUS3GW6CMTRPQMYCH6BUD', 'ES256', '\xff1a0729c70954afaf112de864fd2997a116e68e99cd7c7b02e7044c90830f96b21d4dcb4e702da26f11e0c646eaa1171a1daeb01f892928e61160715ed6d838d8595740e5cf290b1400405b051c0cb5a4669c5009479402e0b628c9db7247e1aaae5301ad6fb29e1c8131d204804d92b3d17697c196f44e5b8a7a41a8091d54c9dbde2b6d57fa123f0fe7ca85f72185dd0ca2d244b4ecae10501ddf0af463ef044121d7ae4b69d1eb3123cbb37cc47ead2599b00b2d0e42eb6ea3f8ec918c03823af66af671c6102926f7cd1199fedd979cb9338fec060efc332ce9a02486cce48face4445de00db27a900dd2e970bfd7ecd18151e2da4ca3b15b5379f840ea74bf04eb693b67c7b0', '2026-12-25 03:47:30.083633+00', '2026-12-25 03:47:31.664058+00');
INSERT INTO public.signing_keys VALUES ('VQNIQE3Z7UO3X7S7MMVABDTEJM', 'RS256', '\x8120e6999040e839c51ada063bdb44297b0002283f200cadd3f652fe665f8e676a81f93fcfce610e44163c498a9571f7622f54a110dcf9e21c208122ec501920a09757460abde77f34ddedb981dac5f38185890070a10a745beccffc45a62ba94efed48a7ca0ab7dfe4cbe1a289d7207f8c2c416081aa9ff92c29d3323d80e98e0defa2fd42cf6e28fa1bf305c8d8816b6a751cc5a15c3e9de1b0f97fe5fc29758fc330566255a521a39d99f229276532a47f03bee8419f1c902a43f92c9e581ee0cb76a9f83f650d5fbebe1c04613e50e5b9ffb7e138256e89a95dff2a9fd700624a4f5a66c603a2a0315220ed2642614992bde27f9312ea2a73f7a4ca6f0ebe3d59a0a080991e45f51a39f928c89e7952aba13db8e85b462109ce7f89c168f0f42752ee61c98d467bffe26493c07920b81b2d680e7b38764de9ab2b84cb52eeb1012f2702fb0ad9f50f382921d05c922ac75875f70ce4593037918ea7ea24e41793978f6444924f490edc231faba87a8a9c55bb8711e0579ac59b5e2fbc2b77d501f0946017309ecf90a33764afba79523cad1e57c6a4ff26f30fdb1cbd35777e681607e433c120a1c6e25272c628b8eca01c5ded5c0b27b19ee0f1459236741ea4feddb802d461af22e5655b94ef20f9cb128d21c9d9afa572c3579330a0493a507a5f1c9a119d0a659a524a18bac8b065dc649b7c1efe5bfd1fd72996ff73873a832a4b96a66dc44e603dc2af1891683a3a95a02bc67c5a031d3068aab6f0d721a794b2916adbe005e48f1850914146c31ce3cc17b9687c450b9dd947da11b8a78c08685cfb98db8657667074cfc96acf2c83cbbf13d4d99fb6124dbd0a7f2f7d76ba91c5fe6551bf11025ca1404dcf766db74e35ccb433fbc18b10d360f67d5899f7536881590638cbc28718503197da7bc75d811c7613d5b2e0b41917391bc2298e593471e33f9bb210c85c539ade15afbfbc55eec65d88bee3eca4422f87a15049b7debf885d06a1a34e5c3d923d50385202ce161023b2685a43b40eb32afe175d973881ee692fd00c00c3229c3f61c9136a49c4a69d570d9e3672761330a2d03029da46799220bb2f8885d9f93715b5a60c1ee9ca207b26317fea4c77f6a99f22e890c58a87e468b01465187e98c72bf1931ac7e254a725c9cdd515cdb7ebdb751416713c55e346823cb1fcd25c73a5a3e1c6b380589471925f1538bdd7809cf6e7d738050799730a1166e7d0ec49f7e976c6d6d774ce713293ba11a8148d93a4d3aed79290f4a9cbbd4233f2db6889e4b63882e1d4119c339804dc01c5b2ff94b2e3feda494cc2a510fca561e624d4df4de1d9f619504b5b9598ebf383ee700df6218cd2dcb03b0b0f403633e606d9a669b56aa073a4761292bccf6ea5b2b75201293cd57bd2913b749186a9b963ea0a6b0cd866e6c8ba34b9fc86d4fb4eb874ab02b54ecd0ddfa1571165e111ce100845ceedbc0cdeeb80db18e45110ea571846f1b0c8c1ec842e36393a0f432929bf058a5ceaa8586f3ef8706be83b67071e34e441935223895c5ebd9cf56ea65efb4e0dd6bbb0dbb984104ab1eb5989c4cd2ed033237174d72ef07c34aa43deede7323d6e5d90cd1ecd0206818c95bcece1e74635a896307cf8bfbe30fa64196cde3a7b5a989909709ad26006b9747a8ef145e94b5d0a41c4511e2f38dd9dcfdc75c2651a43c2e26d57c7284440eb028ad8befb1f025727214dea9fe6868d85b6a6eff5802e19e131b0dc7aadff7e084f4bf22f5ea0c4ab4ca79207bc8806f2ce2d8773eae6ddee3e33d9effe30d6328e33e949feb83a973b3401e13e3ac75f3417baad903467a1923170977a8bbaf23480ab4fbea584a56176cd26f014cc4718e1d271c439a5f95dc5ed4d0bb761313918193b17e8da7323a22eb2cb1588addc83aeb2438832c93e0830a0a196a17dfdbdd9c0bc1ac9cd195f41d14a42ff1ed4affe7370ab9f6ef0692c617d0c6783e6d0d065e57245e25857c7262b6b5280bf8b20b5a00619a079fc4360a813bc9a94fba8211b45ec2c764cfc935f1ef552951eea2b3bfcf5d77a23fcbcc1462cb79b83892d41ecf191987e0d705a66d4d6e36c4e52e7624a1d48a233bcbf875caadb4e8b086f7e583033b94a9abba88b2950a06e640b42c1061fb37ea0e90cc13c4bd712ee2a52f473c2cf8d035102aeaea77e7a91db5758a3707aa2ece2d1cc062f0f4a10bd0a5975504a579e6c0037f0f6d1ca786c98ddae8b20737ca2a6f157720f42c935fa6b25b5cd07758dab699117ac27fb7e6d1dc7e2e5e4e7912980662149386d54352b457b7724ad661b16ee5c7e384892ce3ae2d97ca1484b9984972a6129719ba01c83c868a5296921382b80b22017dd2253aed72721ad725cdf3a21d4167254a', '2026-12-25 03:47:31.664058+00', '2027-01-24 03:47:31.664058+00');
INSERT INTO public.signing_keys VALUES ('WD4Z6LGY2MXCQRSZLQRYIFT727', 'ES256', '\x4e739dd970917fdfd1a5cbb1277dc870996b6c65ee481421639a46b65097a3c020650af39926e61525960ffa3eda69084a220cae6c5ee4626bbdabf901611e0532e344d99450fd9a5ef00379dc35dfe91d31ed256aeac1f4df555fb4bf6bb88d463de2adba18802bd05b10b8c2f57f5709237a6364cb881c9b1a2ce0e3b026ff756375f2a59f5cbbd5dcc45637bf28d364a6a57592ea3c07b5eca8d5b5d711a1fc33c6bb55bbdc6527e1a0b7c707c89ec97a100724069991e9b2628454195e3e7c0d4ba662ce8aed090eadf7f824ce9113a88888dc498e41b4c4d9eb8dbec433bdd693da8a2172b5d9cdc6964c94dcd82da5ebc313ded0be4d4b65bb2f79d9c37fab9d9746a69a6d9c', '2026-12-25 03:47:31.664058+00', '2027-01-24 03:47:31.664058+00');
INSERT INTO public.spent_passkey_challenges VALUES ('\xbde8f0887c57c93c2b855188d78ab9549366bfe3aa177b7683ede7b51f75dfba', '2026-12-25 03:57:31+00');
INSERT INTO public.tallies OVERRIDING SYSTEM VALUE VALUES (1, 'unverified', NULL, 1);
INSERT INTO public.tallies OVERRIDING SYSTEM VALUE VALUES (2, 'signups', '2026-12-25', 1);
INSERT INTO public.tallies OVERRIDING SYSTEM VALUE VALUES (3, 'unverified', NULL, -1);
INSERT INTO public.tallies OVERRIDING SYSTEM VALUE VALUES (4, 'verified', NULL, 1);
INSERT INTO public.tallies OVERRIDING SYSTEM VALUE VALUES (5, 'logins', '2026-12-25', 1);
INSERT INTO public.tallies OVERRIDING SYSTEM VALUE VALUES (6, 'verified', NULL, -1);
INSERT INTO public.tallies OVERRIDING SYSTEM VALUE VALUES (7, 'verified', NULL, 1);
INSERT INTO public.tallies OVERRIDING SYSTEM VALUE VALUES (8, 'admins', NULL, 1);
INSERT INTO public.tallies OVERRIDING SYSTEM VALUE VALUES (9, 'unverified', NULL, 1);
INSERT INTO public.tallies OVERRIDING SYSTEM VALUE VALUES (10, 'signups', '2026-12-25', 1);
INSERT INTO public.tallies OVERRIDING SYSTEM VALUE VALUES (11, 'unverified', NULL, -1);
INSERT INTO public.tallies OVERRIDING SYSTEM VALUE VALUES (12, 'verified', NULL, 1);
INSERT INTO public.tallies OVERRIDING SYSTEM VALUE VALUES (13, 'logins', '2026-12-25', 1);
INSERT INTO public.tallies OVERRIDING SYSTEM VALUE VALUES (14, 'logins', '2026-12-25', 1);
INSERT INTO public.tallies OVERRIDING SYSTEM VALUE VALUES (15, 'unverified', NULL, 1);
INSERT INTO public.tallies OVERRIDING SYSTEM VALUE VALUES (16, 'signups', '2026-12-25', 1);
INSERT INTO public.tallies OVERRIDING SYSTEM VALUE VALUES (17, 'verified', NULL, 1);
INSERT INTO public.throttles VALUES ('\x4bca3e90e45d4e428336e832e3f0432a581fb15924efcb9f555bbd7f03b211e6', 1, '2026-12-25 03:52:30.387215+00');
INSERT INTO public.throttles VALUES ('\x164e2df993bb23284c91f7205a0d6a4cad20e22ece05dce74c1ec66516b7e1f6', 1, '2026-12-25 03:48:30.498679+00');
INSERT INTO public.throttles VALUES ('\x9232eb2ae24e501d3f27f4871f4bf178b3d97e4946bca78301012ee03b3a2aaa', 1, '2026-12-25 03:52:30.498718+00');
INSERT INTO public.throttles VALUES ('\xc6a470faffa31098afdf3cc894c4a93d3f4854ca1a2f8be85be5962737049039', 1, '2026-12-25 03:52:30.709417+00');
INSERT INTO public.throttles VALUES ('\xac7be03777176f26cfa182ca19a458da71b3cff3b3f2f89b92e526992795b3ef', 1, '2026-12-25 03:48:30.739222+00');
INSERT INTO public.throttles VALUES ('\x4b212432d208446598e02b66a0592629135b102501fc0202e7883f0ab68501c0', 1, '2026-12-25 03:52:30.739244+00');
INSERT INTO public.throttles VALUES ('\xfc08acb5a2f1615efb90ab529a140024f4283139a68398e964e529ba78450210', 1, '2026-12-25 03:52:32.148296+00');
INSERT INTO public.throttles VALUES ('\x3cdd6ca0b3678127b89629b46487b1ad90ce1b2dc5c6b4e73525997c7a1eefae', 1, '2026-12-25 03:48:32.195051+00');
INSERT INTO public.throttles VALUES ('\x1c0226680e099c85176eaacbdcf5ed3e72a72d80948c41fa413836adf7dafa35', 1, '2026-12-25 03:52:32.195072+00');
INSERT INTO public.throttles VALUES ('\x30ec487f8ef93d60f39c6888b8462e8354c08bd209cf9b645fd3814008f06219', 1, '2026-12-25 03:48:32.994136+00');
INSERT INTO public.throttles VALUES ('\x164c7dbbdb299bf442d45a6d49aa83fd8e5b96f9eff5d8ed4c7f22184616f2b7', 1, '2026-12-25 03:52:32.994183+00');
INSERT INTO public.totp_secrets VALUES ('3e15271e-d13a-43c4-bc3c-7fc40124b5c9', '\x30a42ca1c1ca723522615044b8ce50403d3617218bc3101f3e953454a5eca0454c0ddc9b536d38ab65ac45a564d18d4cfccaf51bf73222a754ec128a', 59939015, '2026-12-25 03:47:31.172712+00');
INSERT INTO public.users VALUES ('00aab0f5-fa30-4d78-996d-202c3b82921f', 'Tester 2.', 'person1@example.com', 'person1@example.com', '$argon2id$v=19$m=19456,t=2,p=1$bGF0Y2hrZXktbmZrYzpw+NRScAyvcbCV/RdNrE/L$TOBl/3zBZkfR7kk7n5IJa9Cww9hlA6p2HjskHDOVcqI', NULL, true, 'signup', '2026-12-25 03:47:30.600843+00', '2026-12-25 03:47:30.600843+00', NULL, NULL, '2026-12-25 03:47:30.447936+00', 1, '2026-12-25 03:47:30.447936+00', 'user_d440b431f375a7d', '', '', '{}', NULL, '2026-12-25 03:47:30.447936+00', '', false);
INSERT INTO public.users VALUES ('6704b29d-7e0b-4ce8-9ba6-14f90e2e991a', 'Newcomer', 'person5@example.com', 'person5@example.com', '$argon2id$v=19$m=19456,t=2,p=1$bGF0Y2hrZXktbmZrYzqZNOCPOMpSIUiwMICsfGPM$Gu6P7e1qS+D7FFAc0+Ri1ng34AlzxWAE+saFLEkQkJw', NULL, false, 'signup', NULL, NULL, NULL, NULL, '2026-12-25 03:47:32.189637+00', 0, '2026-12-25 03:47:32.189637+00', 'user_ae6d08c5e1c41f9', '', '', '{}', NULL, '2026-12-25 03:47:32.189637+00', '', false);
INSERT INTO public.users VALUES ('3e15271e-d13a-43c4-bc3c-7fc40124b5c9', 'Zoë Ωμέγα 測試', 'person3@example.com', 'person3@example.com', '$argon2id$v=19$m=19456,t=2,p=1$bGF0Y2hrZXktbmZrYzrk1uoy7ESRKTw1TRkLzPEf$s3SQqozBW26S3lfZvXDRLTrUTkRKZ+SEefwn/KgcL+g', 'biwlz3dl3pgwcp6fpxydjz2hho.jpg', false, 'signup', '2026-12-25 03:47:31.043398+00', '2026-12-25 03:47:31.043398+00', NULL, NULL, '2026-12-25 03:47:30.736142+00', 2, '2026-12-25 03:47:30.736142+00', 'zoe', '', '', '{"plan": "pro"}', NULL, '2026-12-25 03:47:32.310699+00', '', false);
INSERT INTO public.users VALUES ('5cf450b4-62e9-4946-a119-9fe3014b331c', 'imported', 'imported@example.com', 'imported@example.com', '$fbscrypt$v=1,n=14,r=8,p=1,ss=Bw==,key=LVEEQDIZQQG3$c29tZSBzYWx0$TLCqcgeRKI8nh+YGIuEsFv2IcT8fDJ2Aywb+H8KKb2j8NrndWKEGTM8FKRbYU4IwBthYrKZc77bvlyfNcnfUYQ==', NULL, false, 'import', '2026-12-25 03:47:32.750272+00', '2026-12-25 03:47:32.750272+00', NULL, NULL, NULL, 0, '2026-12-25 03:47:32.759498+00', 'user_4a865d5e72ddcea', '', '', '{}', 'one', '2026-12-25 03:47:32.759498+00', '', false);
INSERT INTO public.webhook_endpoints VALUES ('5581fdac-d237-4f1c-bfe1-ea7a9068b4e6', 'http://127.0.0.1:12003', 'group.member_removed', true, '\xb03c0d21986b3c1de058b2df91ac866de93bb3f23cd94c4e55498d94eaab143155a21f3166275d6b32c0989c089c6ea363ae53b667b93435e8f232d4', NULL, NULL, NULL, 0, '2026-12-25 03:47:32.552953+00');
SELECT pg_catalog.setval('public.activity_id_seq', 17, true);
SELECT pg_catalog.setval('public.river_job_id_seq', 6, true);
SELECT pg_catalog.setval('public.river_notification_id_seq', 1, false);
SELECT pg_catalog.setval('public.schema_migrations_id_seq', 21, true);
SELECT pg_catalog.setval('public.tallies_id_seq', 17, true);
ALTER TABLE ONLY public.access_tokens
    ADD CONSTRAINT access_tokens_pkey PRIMARY KEY (hash);
ALTER TABLE ONLY public.activity
    ADD CONSTRAINT activity_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.app_logins
    ADD CONSTRAINT app_logins_pkey PRIMARY KEY (user_id, client_id, session_id);
ALTER TABLE ONLY public.app_logos
    ADD CONSTRAINT app_logos_pkey PRIMARY KEY (client_id);
ALTER TABLE ONLY public.authorization_codes
    ADD CONSTRAINT authorization_codes_grant_id_key UNIQUE (grant_id);
ALTER TABLE ONLY public.authorization_codes
    ADD CONSTRAINT authorization_codes_pkey PRIMARY KEY (hash);
ALTER TABLE ONLY public.avatar_removals
    ADD CONSTRAINT avatar_removals_pkey PRIMARY KEY (name);
ALTER TABLE ONLY public.client_assertions
    ADD CONSTRAINT client_assertions_pkey PRIMARY KEY (hash);
ALTER TABLE ONLY public.clients
    ADD CONSTRAINT clients_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.clients
    ADD CONSTRAINT clients_resource_key UNIQUE (resource);
ALTER TABLE ONLY public.code_failures
    ADD CONSTRAINT code_failures_pkey PRIMARY KEY (user_id);
ALTER TABLE ONLY public.consents
    ADD CONSTRAINT consents_pkey PRIMARY KEY (user_id, client_id);
ALTER TABLE ONLY public.device_codes
    ADD CONSTRAINT device_codes_grant_id_key UNIQUE (grant_id);
ALTER TABLE ONLY public.device_codes
    ADD CONSTRAINT device_codes_pkey PRIMARY KEY (hash);
ALTER TABLE ONLY public.device_codes
    ADD CONSTRAINT device_codes_user_code_hash_key UNIQUE (user_code_hash);
ALTER TABLE ONLY public.grants
    ADD CONSTRAINT grants_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.group_members
    ADD CONSTRAINT group_members_pkey PRIMARY KEY (user_id, group_name);
ALTER TABLE ONLY public.groups
    ADD CONSTRAINT groups_pkey PRIMARY KEY (name);
ALTER TABLE ONLY public.identities
    ADD CONSTRAINT identities_id_key UNIQUE (id);
ALTER TABLE ONLY public.identities
    ADD CONSTRAINT identities_pkey PRIMARY KEY (issuer, subject);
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
ALTER TABLE ONLY public.river_job
    ADD CONSTRAINT river_job_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.river_leader
    ADD CONSTRAINT river_leader_pkey PRIMARY KEY (name);
ALTER TABLE ONLY public.river_migration
    ADD CONSTRAINT river_migration_pkey1 PRIMARY KEY (line, version);
ALTER TABLE ONLY public.river_notification
    ADD CONSTRAINT river_notification_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.river_queue
    ADD CONSTRAINT river_queue_pkey PRIMARY KEY (name);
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
CREATE INDEX activity_admin ON public.activity USING btree (admin_id) WHERE (admin_id IS NOT NULL);
CREATE INDEX activity_admin_client ON public.activity USING btree (admin_client_id, created_at) WHERE (admin_client_id IS NOT NULL);
CREATE INDEX activity_age ON public.activity USING btree (created_at);
CREATE INDEX activity_ip ON public.activity USING btree (ip, created_at);
CREATE INDEX activity_kind ON public.activity USING btree (kind, created_at);
CREATE INDEX activity_user ON public.activity USING btree (user_id, id);
CREATE INDEX app_logins_client ON public.app_logins USING btree (client_id);
CREATE INDEX app_logins_expiry ON public.app_logins USING btree (expires_at);
CREATE INDEX app_logos_name ON public.app_logos USING btree (name);
CREATE INDEX clients_owner ON public.clients USING btree (owner_id) WHERE (owner_id IS NOT NULL);
CREATE INDEX clients_restricted ON public.clients USING btree (id) WHERE (allowed_groups <> ''::text);
CREATE INDEX clients_with_home ON public.clients USING btree (id) WHERE (home_uri <> ''::text);
CREATE INDEX consents_client ON public.consents USING btree (client_id);
CREATE INDEX grants_client ON public.grants USING btree (client_id);
CREATE INDEX grants_expiry ON public.grants USING btree (expires_at);
CREATE INDEX grants_session ON public.grants USING btree (session_id);
CREATE INDEX grants_user ON public.grants USING btree (user_id);
CREATE INDEX group_members_newest ON public.group_members USING btree (group_name, created_at, user_id);
CREATE INDEX identities_user ON public.identities USING btree (user_id);
CREATE INDEX links_user ON public.links USING btree (user_id);
CREATE INDEX logout_notices_due ON public.logout_notices USING btree (self_registered, client_id, due_at);
CREATE INDEX mailed_codes_user ON public.mailed_codes USING btree (user_id);
CREATE INDEX mails_failed ON public.mails USING btree (failed_at, id) WHERE (failed_at IS NOT NULL);
CREATE INDEX mails_link ON public.mails USING btree (link_id);
CREATE INDEX mails_user ON public.mails USING btree (user_id);
CREATE INDEX passkeys_user ON public.passkeys USING btree (user_id);
CREATE INDEX pending_logins_session ON public.pending_logins USING btree (session_id) WHERE (session_id IS NOT NULL);
CREATE INDEX pending_logins_user ON public.pending_logins USING btree (user_id);
CREATE INDEX pushed_requests_expiry ON public.pushed_requests USING btree (expires_at);
CREATE INDEX refresh_tokens_grant ON public.refresh_tokens USING btree (grant_id);
CREATE INDEX refresh_tokens_used ON public.refresh_tokens USING btree (used_at) WHERE (used_at IS NOT NULL);
CREATE INDEX river_job_args_index ON public.river_job USING gin (args);
CREATE INDEX river_job_kind ON public.river_job USING btree (kind);
CREATE INDEX river_job_metadata_index ON public.river_job USING gin (metadata);
CREATE INDEX river_job_prioritized_fetching_index ON public.river_job USING btree (state, queue, priority, scheduled_at, id);
CREATE INDEX river_job_state_and_finalized_at_index ON public.river_job USING btree (state, finalized_at) WHERE (finalized_at IS NOT NULL);
CREATE UNIQUE INDEX river_job_unique_idx ON public.river_job USING btree (unique_key) WHERE ((unique_key IS NOT NULL) AND (unique_states IS NOT NULL) AND public.river_job_state_in_bitmask(unique_states, state));
CREATE INDEX river_notification_created_at_idx ON public.river_notification USING btree (created_at);
CREATE INDEX river_notification_topic_id_idx ON public.river_notification USING btree (topic, id);
CREATE INDEX session_cookies_session ON public.session_cookies USING btree (session_id);
CREATE INDEX sessions_earlier ON public.sessions USING btree (succeeded_by) WHERE (succeeded_by IS NOT NULL);
CREATE INDEX sessions_expiry ON public.sessions USING btree (expires_at);
CREATE INDEX sessions_user ON public.sessions USING btree (user_id);
CREATE INDEX spent_proofs_expiry ON public.spent_proofs USING btree (expires_at);
CREATE INDEX users_admins ON public.users USING btree (created_at, id) WHERE is_admin;
CREATE UNIQUE INDEX users_avatar ON public.users USING btree (avatar) WHERE (avatar IS NOT NULL);
CREATE INDEX users_disabled ON public.users USING btree (created_at, id) WHERE (disabled_at IS NOT NULL);
CREATE UNIQUE INDEX users_external_id ON public.users USING btree (external_id) WHERE (external_id IS NOT NULL);
CREATE INDEX users_never_verified ON public.users USING btree (created_at) WHERE (first_verified_at IS NULL);
CREATE INDEX users_newest ON public.users USING btree (created_at, id);
CREATE INDEX users_search ON public.users USING gin (lower((((' '::text || email) || ' '::text) || name)) public.gin_trgm_ops);
CREATE INDEX users_stand_ins ON public.users USING btree (uuid_hash_extended(id, (0)::bigint)) WHERE ((password_hash <> ''::text) AND ((first_verified_at IS NOT NULL) OR (origin = ANY (ARRAY['import'::text, 'admin'::text]))));
CREATE INDEX users_unverified ON public.users USING btree (created_at, id) WHERE (email_verified_at IS NULL);
CREATE UNIQUE INDEX users_username ON public.users USING btree (lower(username));
CREATE INDEX webhook_deliveries_due ON public.webhook_deliveries USING btree (endpoint_id, due_at) WHERE (due_at IS NOT NULL);
CREATE INDEX webhook_deliveries_newest ON public.webhook_deliveries USING btree (endpoint_id, created_at, id);
CREATE CONSTRAINT TRIGGER access_ended AFTER UPDATE OF access_epoch, email_verified_at, disabled_at ON public.users DEFERRABLE INITIALLY DEFERRED FOR EACH ROW WHEN ((((old.access_epoch <> new.access_epoch) AND (old.email = new.email)) OR (new.email_verified_at IS NULL) OR (new.disabled_at IS NOT NULL))) EXECUTE FUNCTION public.end_app_logins();
CREATE TRIGGER access_rule_changed AFTER UPDATE OF allowed_groups, require_mfa ON public.clients FOR EACH ROW WHEN (((old.allowed_groups <> new.allowed_groups) OR (old.require_mfa <> new.require_mfa))) EXECUTE FUNCTION public.apply_access_rule();
CREATE TRIGGER address_changed BEFORE UPDATE OF email ON public.users FOR EACH ROW WHEN ((old.email <> new.email)) EXECUTE FUNCTION public.void_mailed_proofs();
CREATE TRIGGER announce_added AFTER INSERT ON public.group_members REFERENCING NEW TABLE AS affected FOR EACH STATEMENT EXECUTE FUNCTION public.announce_rows('group.member_added');
CREATE TRIGGER announce_changed AFTER UPDATE ON public.users FOR EACH ROW WHEN (((((old.updated_at IS DISTINCT FROM new.updated_at) OR (old.is_admin IS DISTINCT FROM new.is_admin)) OR (old.email_verified_at IS DISTINCT FROM new.email_verified_at)) OR (old.disabled_at IS DISTINCT FROM new.disabled_at))) EXECUTE FUNCTION public.announce_user_change();
CREATE TRIGGER announce_created AFTER INSERT ON public.users REFERENCING NEW TABLE AS affected FOR EACH STATEMENT EXECUTE FUNCTION public.announce_rows('user.created');
CREATE TRIGGER announce_deleted AFTER DELETE ON public.users REFERENCING OLD TABLE AS affected FOR EACH STATEMENT EXECUTE FUNCTION public.announce_rows('user.deleted');
CREATE TRIGGER announce_recorded AFTER INSERT ON public.activity FOR EACH ROW WHEN (((new.kind = ANY (ARRAY['login'::text, 'transfer_accepted'::text, 'consent_revoked'::text])) AND (new.user_id IS NOT NULL))) EXECUTE FUNCTION public.announce_activity();
CREATE TRIGGER announce_removed AFTER DELETE ON public.group_members REFERENCING OLD TABLE AS affected FOR EACH STATEMENT EXECUTE FUNCTION public.announce_rows('group.member_removed');
CREATE TRIGGER announce_revoked AFTER DELETE ON public.consents REFERENCING OLD TABLE AS affected FOR EACH STATEMENT EXECUTE FUNCTION public.announce_rows('consent.revoked');
CREATE TRIGGER app_login_ended AFTER DELETE ON public.app_logins FOR EACH ROW WHEN ((old.expires_at > now())) EXECUTE FUNCTION public.queue_logout_notice();
CREATE CONSTRAINT TRIGGER app_removed AFTER DELETE ON public.totp_secrets DEFERRABLE INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION public.apply_lost_factor();
CREATE TRIGGER app_restricted AFTER UPDATE OF allowed_groups, require_mfa ON public.clients FOR EACH ROW WHEN (((old.allowed_groups <> new.allowed_groups) OR (old.require_mfa <> new.require_mfa))) EXECUTE FUNCTION public.end_app_logins();
CREATE TRIGGER app_revoked AFTER INSERT ON public.activity FOR EACH ROW WHEN ((new.kind = 'consent_revoked'::text)) EXECUTE FUNCTION public.end_app_logins();
CREATE TRIGGER app_signed_in AFTER INSERT ON public.grants FOR EACH ROW WHEN ((new.client_id <> 'latchkey'::text)) EXECUTE FUNCTION public.note_app_logins();
CREATE TRIGGER app_wants_notices AFTER UPDATE OF backchannel_logout_uri ON public.clients FOR EACH ROW WHEN (((old.backchannel_logout_uri = ''::text) AND (new.backchannel_logout_uri <> ''::text))) EXECUTE FUNCTION public.note_app_logins();
CREATE TRIGGER avatar_orphaned AFTER DELETE ON public.users FOR EACH ROW WHEN ((old.avatar IS NOT NULL)) EXECUTE FUNCTION public.queue_avatar_removal();
CREATE TRIGGER avatar_replaced AFTER UPDATE OF avatar ON public.users FOR EACH ROW WHEN (((old.avatar IS NOT NULL) AND (old.avatar IS DISTINCT FROM new.avatar))) EXECUTE FUNCTION public.queue_avatar_removal();
CREATE TRIGGER client_deleted AFTER DELETE ON public.clients FOR EACH ROW EXECUTE FUNCTION public.end_client_tokens();
CREATE TRIGGER exchange_narrowed AFTER UPDATE OF exchange_to ON public.clients FOR EACH ROW WHEN ((NOT (string_to_array(new.exchange_to, ' '::text) @> string_to_array(old.exchange_to, ' '::text)))) EXECUTE FUNCTION public.end_exchanged_tokens();
CREATE TRIGGER exchanger_deleted AFTER DELETE ON public.clients FOR EACH ROW WHEN ((old.exchange_to <> ''::text)) EXECUTE FUNCTION public.end_exchanged_tokens();
CREATE TRIGGER grant_added AFTER INSERT ON public.grants FOR EACH ROW WHEN ((new.client_id <> 'latchkey'::text)) EXECUTE FUNCTION public.check_app_access();
CREATE TRIGGER locale_changed BEFORE UPDATE OF locale ON public.users FOR EACH ROW WHEN ((old.locale <> new.locale)) EXECUTE FUNCTION public.stamp_profile();
CREATE TRIGGER login_recorded AFTER INSERT ON public.activity FOR EACH ROW WHEN ((new.kind = 'login'::text)) EXECUTE FUNCTION public.tally_login();
CREATE TRIGGER memberships_lost AFTER DELETE ON public.group_members REFERENCING OLD TABLE AS lost FOR EACH STATEMENT EXECUTE FUNCTION public.apply_lost_memberships();
CREATE CONSTRAINT TRIGGER passkey_removed AFTER DELETE ON public.passkeys DEFERRABLE INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION public.apply_lost_factor();
CREATE TRIGGER profile_changed BEFORE UPDATE ON public.users FOR EACH ROW WHEN (((((((((old.name IS DISTINCT FROM new.name) OR (old.email IS DISTINCT FROM new.email)) OR (old.avatar IS DISTINCT FROM new.avatar)) OR (old.username IS DISTINCT FROM new.username)) OR (old.given_name IS DISTINCT FROM new.given_name)) OR (old.family_name IS DISTINCT FROM new.family_name)) OR (old.attributes IS DISTINCT FROM new.attributes)) OR (old.external_id IS DISTINCT FROM new.external_id))) EXECUTE FUNCTION public.stamp_profile();
CREATE TRIGGER session_ended_early AFTER DELETE ON public.sessions FOR EACH ROW WHEN ((old.expires_at > now())) EXECUTE FUNCTION public.end_app_logins();
CREATE TRIGGER session_succeeded AFTER UPDATE OF succeeded_by ON public.sessions FOR EACH ROW EXECUTE FUNCTION public.pass_on_app_logins();
CREATE TRIGGER user_changed AFTER UPDATE OF email_verified_at, disabled_at, is_admin ON public.users FOR EACH ROW EXECUTE FUNCTION public.tally_users();
CREATE TRIGGER user_deactivated AFTER UPDATE OF email_verified_at, disabled_at ON public.users FOR EACH ROW WHEN (((new.email_verified_at IS NULL) OR (new.disabled_at IS NOT NULL))) EXECUTE FUNCTION public.end_access();
CREATE TRIGGER user_first_verified AFTER UPDATE OF first_verified_at ON public.users FOR EACH ROW WHEN (((old.first_verified_at IS NULL) AND (new.first_verified_at IS NOT NULL))) EXECUTE FUNCTION public.drop_identities();
CREATE TRIGGER user_promoted AFTER UPDATE OF is_admin ON public.users FOR EACH ROW WHEN ((new.is_admin AND (NOT old.is_admin))) EXECUTE FUNCTION public.apply_promotion();
CREATE TRIGGER users_added AFTER INSERT ON public.users REFERENCING NEW TABLE AS affected FOR EACH STATEMENT EXECUTE FUNCTION public.tally_users();
CREATE TRIGGER users_removed AFTER DELETE ON public.users REFERENCING OLD TABLE AS affected FOR EACH STATEMENT EXECUTE FUNCTION public.tally_users();
ALTER TABLE ONLY public.access_tokens
    ADD CONSTRAINT access_tokens_grant_id_fkey FOREIGN KEY (grant_id) REFERENCES public.grants(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.activity
    ADD CONSTRAINT activity_admin_id_fkey FOREIGN KEY (admin_id) REFERENCES public.users(id) ON DELETE SET NULL;
ALTER TABLE ONLY public.activity
    ADD CONSTRAINT activity_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.app_logins
    ADD CONSTRAINT app_logins_client_id_fkey FOREIGN KEY (client_id) REFERENCES public.clients(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.app_logins
    ADD CONSTRAINT app_logins_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.app_logos
    ADD CONSTRAINT app_logos_client_id_fkey FOREIGN KEY (client_id) REFERENCES public.clients(id) ON DELETE CASCADE DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY public.authorization_codes
    ADD CONSTRAINT authorization_codes_grant_id_fkey FOREIGN KEY (grant_id) REFERENCES public.grants(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.clients
    ADD CONSTRAINT clients_owner_id_fkey FOREIGN KEY (owner_id) REFERENCES public.users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.code_failures
    ADD CONSTRAINT code_failures_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.consents
    ADD CONSTRAINT consents_client_id_fkey FOREIGN KEY (client_id) REFERENCES public.clients(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.consents
    ADD CONSTRAINT consents_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.device_codes
    ADD CONSTRAINT device_codes_client_id_fkey FOREIGN KEY (client_id) REFERENCES public.clients(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.device_codes
    ADD CONSTRAINT device_codes_grant_id_fkey FOREIGN KEY (grant_id) REFERENCES public.grants(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.grants
    ADD CONSTRAINT grants_client_id_fkey FOREIGN KEY (client_id) REFERENCES public.clients(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.grants
    ADD CONSTRAINT grants_session_id_fkey FOREIGN KEY (session_id) REFERENCES public.sessions(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.grants
    ADD CONSTRAINT grants_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.group_members
    ADD CONSTRAINT group_members_group_name_fkey FOREIGN KEY (group_name) REFERENCES public.groups(name) ON DELETE CASCADE;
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
ALTER TABLE ONLY public.passkeys
    ADD CONSTRAINT passkeys_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.pending_grants
    ADD CONSTRAINT pending_grants_client_id_fkey FOREIGN KEY (client_id) REFERENCES public.clients(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.pending_grants
    ADD CONSTRAINT pending_grants_login_hash_fkey FOREIGN KEY (login_hash) REFERENCES public.pending_logins(hash) ON DELETE CASCADE;
ALTER TABLE ONLY public.pending_logins
    ADD CONSTRAINT pending_logins_session_id_fkey FOREIGN KEY (session_id) REFERENCES public.sessions(id) ON DELETE CASCADE;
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
