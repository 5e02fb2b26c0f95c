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
CREATE FUNCTION public.end_access() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
BEGIN
    DELETE FROM sessions WHERE user_id = NEW.id;
    DELETE FROM grants WHERE user_id = NEW.id;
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
SET default_tablespace = '';
SET default_table_access_method = heap;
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
    by_admin boolean DEFAULT false NOT NULL
);
ALTER TABLE public.activity ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.activity_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.authorization_codes (
    hash bytea NOT NULL,
    grant_id uuid NOT NULL,
    redirect_uri text NOT NULL,
    code_challenge text NOT NULL,
    nonce text NOT NULL,
    used_at timestamp with time zone,
    expires_at timestamp with time zone NOT NULL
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
    CONSTRAINT clients_check CHECK (((origin <> ALL (ARRAY['developer'::text, 'dynamic'::text])) OR ((NOT first_party) AND (resource IS NULL)))),
    CONSTRAINT clients_origin_check CHECK ((origin = ANY (ARRAY['built-in'::text, 'command'::text, 'file'::text, 'developer'::text, 'dynamic'::text])))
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
    created_at timestamp with time zone DEFAULT now() NOT NULL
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
CREATE TABLE public.links (
    id uuid DEFAULT gen_random_uuid() NOT NULL,
    user_id uuid NOT NULL,
    purpose text NOT NULL,
    token_hash bytea,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    expires_at timestamp with time zone,
    CONSTRAINT links_purpose_check CHECK ((purpose = ANY (ARRAY['email-verification'::text, 'password-reset'::text, 'transfer-account'::text])))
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
    last_error text DEFAULT ''::text NOT NULL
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
    last_used_at timestamp with time zone
);
CREATE TABLE public.pending_logins (
    hash bytea NOT NULL,
    user_id uuid NOT NULL,
    methods text NOT NULL,
    access_epoch bigint NOT NULL,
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
    expires_at timestamp with time zone NOT NULL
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
    description text NOT NULL
);
CREATE TABLE public.session_cookies (
    hash bytea NOT NULL,
    session_id uuid NOT NULL
);
CREATE TABLE public.sessions (
    id uuid DEFAULT gen_random_uuid() NOT NULL,
    user_id uuid NOT NULL,
    methods text NOT NULL,
    ip text NOT NULL,
    user_agent text NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    expires_at timestamp with time zone NOT NULL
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
CREATE TABLE public.totp_secrets (
    user_id uuid NOT NULL,
    sealed_secret bytea NOT NULL,
    last_step bigint NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL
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
    CONSTRAINT users_check CHECK (((email_verified_at IS NULL) OR (first_verified_at IS NOT NULL))),
    CONSTRAINT users_check1 CHECK (((email_verified_at IS NULL) OR (transfer_to IS NULL))),
    CONSTRAINT users_origin_check CHECK ((origin = ANY (ARRAY['signup'::text, 'invitation'::text, 'import'::text])))
);
ALTER TABLE ONLY public.river_job ALTER COLUMN id SET DEFAULT nextval('public.river_job_id_seq'::regclass);
ALTER TABLE ONLY public.river_notification ALTER COLUMN id SET DEFAULT nextval('public.river_notification_id_seq'::regclass);
INSERT INTO public.access_tokens VALUES ('\x998ee346e761ddac0d97ca7ab2845cf100ed50eaa3c3e459a8bd1fd3e697aff8', 'f954690f-4dfd-4ad2-b4d6-b55b6fbae168', NULL, 'account', 'resourceapi', '2026-12-21 06:26:51.191353+00', '2027-01-04 06:26:51.214211+00', 'c4728011-1493-4f80-8c95-b8358cca58ec', '7790b160-2439-421c-9254-54424a72ed84', 'latchkey');
INSERT INTO public.access_tokens VALUES ('\x0ea3d3b33bc3f59a91c1ad302db454d8910e0e15a8242dc206d4a2c8f34dcd2d', '27fc16d8-c2fc-4e4b-b907-e46d4e4ed2c2', NULL, 'account', 'resourceapi', '2026-12-21 06:26:51.615626+00', '2027-01-04 06:26:51.625411+00', 'd42cf1b0-85de-44bb-9eaa-141aed68892a', '3cb07b2c-fe8f-4242-a454-20be4711d939', 'latchkey');
INSERT INTO public.access_tokens VALUES ('\x74228e3f155be9bdc78b412e1085dbf7f6190cabc579fbc28b1f4a06508ac670', '49cbdce6-dd01-46a3-a17f-7a0cfba36b36', NULL, 'openid profile email offline_access', 'resourceapi', '2026-12-21 06:26:52.262088+00', '2026-12-21 07:26:52.257145+00', 'd42cf1b0-85de-44bb-9eaa-141aed68892a', NULL, 'snmoukpztcvwhbyfcedpbm5tca');
INSERT INTO public.access_tokens VALUES ('\xf0fe1b5e78bd2e2cb6e74073f912cb1e949d357528d3e033fc8d81a6eb54e364', NULL, 'snmoukpztcvwhbyfcedpbm5tca', '', '', '2026-12-21 06:26:52.26685+00', '2026-12-21 07:26:52.266112+00', NULL, NULL, NULL);
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES (1, 'c4728011-1493-4f80-8c95-b8358cca58ec', NULL, 'email_verified', '', '198.18.0.1', 'Go-http-client/1.1', '2026-12-21 06:26:51.191353+00', false);
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES (2, 'c4728011-1493-4f80-8c95-b8358cca58ec', NULL, 'login', 'email', '198.18.0.1', 'Go-http-client/1.1', '2026-12-21 06:26:51.191353+00', false);
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES (3, 'c4728011-1493-4f80-8c95-b8358cca58ec', NULL, 'admin_granted', '', '', '', '2026-12-21 06:26:51.344919+00', false);
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES (4, 'd42cf1b0-85de-44bb-9eaa-141aed68892a', NULL, 'email_verified', '', '198.18.0.4', 'Go-http-client/1.1', '2026-12-21 06:26:51.615626+00', false);
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES (5, 'd42cf1b0-85de-44bb-9eaa-141aed68892a', NULL, 'login', 'email', '198.18.0.4', 'Go-http-client/1.1', '2026-12-21 06:26:51.615626+00', false);
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES (6, 'd42cf1b0-85de-44bb-9eaa-141aed68892a', NULL, 'sessions_ended', '', '198.18.0.4', 'Go-http-client/1.1', '2026-12-21 06:26:51.781044+00', false);
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES (7, 'd42cf1b0-85de-44bb-9eaa-141aed68892a', NULL, 'factor_added', 'totp', '198.18.0.4', 'Go-http-client/1.1', '2026-12-21 06:26:51.781044+00', false);
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES (8, 'd42cf1b0-85de-44bb-9eaa-141aed68892a', NULL, 'factor_added', 'passkey', '198.18.0.4', 'Go-http-client/1.1', '2026-12-21 06:26:51.900416+00', false);
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES (9, 'd42cf1b0-85de-44bb-9eaa-141aed68892a', NULL, 'consent_given', 'snmoukpztcvwhbyfcedpbm5tca', '198.18.0.4', 'Go-http-client/1.1', '2026-12-21 06:26:52.243303+00', false);
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES (10, 'c4728011-1493-4f80-8c95-b8358cca58ec', NULL, 'login', 'pwd', '198.18.0.9', 'Go-http-client/1.1', '2026-12-21 06:26:52.511853+00', false);
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES (11, 'c4728011-1493-4f80-8c95-b8358cca58ec', NULL, 'logout', '', '198.18.0.9', 'Go-http-client/1.1', '2026-12-21 06:26:52.516538+00', false);
INSERT INTO public.authorization_codes VALUES ('\xb564723c600ac0ef337b437cc7413fea05d8365e2e3a2c2305b541d49826bcc1', '49cbdce6-dd01-46a3-a17f-7a0cfba36b36', 'https://app.example.com/callback', '_5xQtcmgXqs-aNS69kk44bHkhN2LijmQcIPcDb2U7pY', '', '2026-12-21 06:26:52.262088+00', '2026-12-21 06:27:52.252702+00');
INSERT INTO public.clients VALUES ('latchkey', 'Latchkey', 'built-in', NULL, true, 'none', NULL, NULL, NULL, '', NULL, '', 'account', '', '', false, false, 'RS256', NULL, '2026-12-21 06:26:50.041628+00');
INSERT INTO public.clients VALUES ('snmoukpztcvwhbyfcedpbm5tca', 'Test app', 'command', NULL, false, 'client_secret_basic', '\xf7da01e58b9fc00262383ec824e206062ff959ddc5ced9fea32e58099c0c5ef9', NULL, NULL, '', NULL, 'authorization_code refresh_token client_credentials', 'openid profile email offline_access', 'https://app.example.com/callback', '', false, false, 'RS256', NULL, '2026-12-21 06:26:52.107431+00');
INSERT INTO public.clients VALUES ('yebpn6ekwmjo3x3qrbuyonbetl', 'Test app', 'command', NULL, false, 'none', NULL, NULL, NULL, '', NULL, 'urn:ietf:params:oauth:grant-type:device_code', 'openid profile email offline_access', '', '', false, false, 'RS256', NULL, '2026-12-21 06:26:52.218279+00');
INSERT INTO public.consents VALUES ('d42cf1b0-85de-44bb-9eaa-141aed68892a', 'snmoukpztcvwhbyfcedpbm5tca', 'openid profile email offline_access', 'resourceapi', '2026-12-21 06:26:52.243303+00');
INSERT INTO public.grants VALUES ('f954690f-4dfd-4ad2-b4d6-b55b6fbae168', 'c4728011-1493-4f80-8c95-b8358cca58ec', '7790b160-2439-421c-9254-54424a72ed84', 'latchkey', 'account', 'resourceapi', 'email', '2026-12-21 06:26:51.214211+00', '2026-12-21 06:26:51.191353+00', '2026-12-21 06:26:51.191353+00', '2027-01-04 06:26:51.214211+00');
INSERT INTO public.grants VALUES ('27fc16d8-c2fc-4e4b-b907-e46d4e4ed2c2', 'd42cf1b0-85de-44bb-9eaa-141aed68892a', '3cb07b2c-fe8f-4242-a454-20be4711d939', 'latchkey', 'account', 'resourceapi', 'email', '2026-12-21 06:26:51.625411+00', '2026-12-21 06:26:51.615626+00', '2026-12-21 06:26:51.615626+00', '2027-01-04 06:26:51.625411+00');
INSERT INTO public.grants VALUES ('49cbdce6-dd01-46a3-a17f-7a0cfba36b36', 'd42cf1b0-85de-44bb-9eaa-141aed68892a', NULL, 'snmoukpztcvwhbyfcedpbm5tca', 'openid profile email offline_access', 'resourceapi', 'email', '2026-12-21 06:26:51.625411+00', '2026-12-21 06:26:52.251178+00', '2026-12-21 06:26:52.251178+00', '2027-06-19 06:26:52.257145+00');
INSERT INTO public.links VALUES ('956821df-0b21-4628-87c3-2da3acea04c1', '4f52e5ec-3c28-4f7c-b107-f4c1283b9fbc', 'email-verification', '\x9a8901b98e4387483ade3f84592bf4e047f5c9c5b41a6c4748869096d1a48f4c', '2026-12-21 06:26:52.779905+00', '2126-11-27 06:26:52.782558+00');
INSERT INTO public.links VALUES ('60779b7c-5a9f-40d6-bb74-f3a21e6ecf78', 'c4728011-1493-4f80-8c95-b8358cca58ec', 'password-reset', '\x1bfe988d8c7dcc4d4920cb1be7ca57c3d5fb1edc3493cd293eb5742b10f28062', '2026-12-21 06:26:53.203817+00', '2026-12-21 07:26:53.211035+00');
INSERT INTO public.mails VALUES ('0d1dec5f-d9f0-45aa-9eb5-3904b811679c', 'password-reset', 'person1@example.com', 'c4728011-1493-4f80-8c95-b8358cca58ec', '60779b7c-5a9f-40d6-bb74-f3a21e6ecf78', '', '2026-12-21 06:26:53.085292+00', NULL, 'connect to the SMTP server: dial tcp 127.0.0.1:12003: connect: connection refused');
INSERT INTO public.passkeys VALUES ('282eac75-5022-4a28-9753-0f1e28c9ac53', 'd42cf1b0-85de-44bb-9eaa-141aed68892a', 'Laptop', '\x9eaa4dbecf6dff8aa19985caacffd448d1d521fa3e5c328f3900bb1a2da113a2', '\xa501020326200121582053c4a1d545f7e5b8e919bc5259e04fc6cc9d202bb7b0493a7d87c98c8f28c686225820eba59a1177ad2d5c2f2a4ff73a9a926e307f58bef3db15bb5a72e2e0e6d45804', 0, '', false, '2026-12-21 06:26:51.904133+00', NULL);
INSERT INTO public.recovery_codes VALUES ('d42cf1b0-85de-44bb-9eaa-141aed68892a', '\x6fb88bbe35c151ad591419effa1ba537cc61d19b666edf69aef38b611d8f8ee7');
INSERT INTO public.recovery_codes VALUES ('d42cf1b0-85de-44bb-9eaa-141aed68892a', '\x6ad21044aa1e4a5c51596270df4d1596e931b76b851d7042a687b0431e07f857');
INSERT INTO public.recovery_codes VALUES ('d42cf1b0-85de-44bb-9eaa-141aed68892a', '\x5a5792b8ceeec6d247b3549445f5f36c5114d7682865af6636a8478b63a46f0c');
INSERT INTO public.recovery_codes VALUES ('d42cf1b0-85de-44bb-9eaa-141aed68892a', '\x36d41783463d59d5722025b985fbd6f04038d406bfbbcb0fadd1217407fc502b');
INSERT INTO public.recovery_codes VALUES ('d42cf1b0-85de-44bb-9eaa-141aed68892a', '\xdc135862f36a41bc59d041e7951bea1c9da06607d31bcc45c6474a35720b03e9');
INSERT INTO public.recovery_codes VALUES ('d42cf1b0-85de-44bb-9eaa-141aed68892a', '\x8a989a4481da3a9dc9ea32a6e9f153e17ff7c1121ced77eb73199253678ebba8');
INSERT INTO public.recovery_codes VALUES ('d42cf1b0-85de-44bb-9eaa-141aed68892a', '\x85d1ff59a7d8bd0505321632f0d741e7414ff6cdcbad186b6442963fe3dfb446');
INSERT INTO public.recovery_codes VALUES ('d42cf1b0-85de-44bb-9eaa-141aed68892a', '\xa74f5a5750c65060ae8c43dbe8004f2dea361583fbba064461a6445aaa051d33');
INSERT INTO public.recovery_codes VALUES ('d42cf1b0-85de-44bb-9eaa-141aed68892a', '\x3ce25953edd7028e9df9060f9265197fd1ac92fa8c9b70204cf57d79eb2ac0e6');
INSERT INTO public.recovery_codes VALUES ('d42cf1b0-85de-44bb-9eaa-141aed68892a', '\x4ad3bf953382691d75d869739387078fb7893eb51388f226a4dc2dd8a5aac248');
INSERT INTO public.refresh_tokens VALUES ('\x77f59291ef439602064a8bf14f2d42d124938e3103d9f476a170c751d343bfef', '49cbdce6-dd01-46a3-a17f-7a0cfba36b36', '2026-12-21 06:26:52.262088+00', NULL, '2027-01-20 06:26:52.257145+00');
INSERT INTO public.river_job VALUES (1, 'completed', 1, 32767, '2026-12-21 06:26:51.077694+00', '2026-12-21 06:26:50.998353+00', '2026-12-21 06:26:51.089443+00', '2026-12-21 06:26:50.998353+00', 1, '{"mail_id": "4a55fcd4-fe66-4c7e-ba50-cba1ca2d2334"}', '{vm_2026_12_21T06_26_50_573391}', NULL, 'mail', '{}', 'default', '{}', NULL, NULL);
INSERT INTO public.river_job VALUES (2, 'completed', 1, 32767, '2026-12-21 06:26:51.50016+00', '2026-12-21 06:26:51.404863+00', '2026-12-21 06:26:51.506985+00', '2026-12-21 06:26:51.404863+00', 1, '{"mail_id": "1b5762e0-49bb-4637-8909-48f5cf4ba8de"}', '{vm_2026_12_21T06_26_50_573391}', NULL, 'mail', '{}', 'default', '{}', NULL, NULL);
INSERT INTO public.river_job VALUES (3, 'completed', 1, 32767, '2026-12-21 06:26:51.920943+00', '2026-12-21 06:26:51.792209+00', '2026-12-21 06:26:51.930156+00', '2026-12-21 06:26:51.792209+00', 1, '{"mail_id": "26f1fa3e-47d7-40ae-ac42-d064bf887654"}', '{vm_2026_12_21T06_26_50_573391}', NULL, 'mail', '{}', 'default', '{}', NULL, NULL);
INSERT INTO public.river_job VALUES (4, 'completed', 1, 32767, '2026-12-21 06:26:51.920943+00', '2026-12-21 06:26:51.906059+00', '2026-12-21 06:26:51.930191+00', '2026-12-21 06:26:51.906059+00', 1, '{"mail_id": "ff209acf-1091-4440-882c-e270c40e5fb6"}', '{vm_2026_12_21T06_26_50_573391}', NULL, 'mail', '{}', 'default', '{}', NULL, NULL);
INSERT INTO public.river_job VALUES (5, 'completed', 1, 32767, '2026-12-21 06:26:52.776935+00', '2026-12-21 06:26:52.615276+00', '2026-12-21 06:26:52.785711+00', '2026-12-21 06:26:52.615276+00', 1, '{"mail_id": "3bde8b3a-6f8c-4373-be53-9d2cc955b27f"}', '{vm_2026_12_21T06_26_50_573391}', NULL, 'mail', '{}', 'default', '{}', NULL, NULL);
INSERT INTO public.river_job VALUES (6, 'available', 0, 32767, '2026-12-21 06:26:53.17573+00', '2026-12-21 06:26:53.088619+00', NULL, '2026-12-21 06:26:54.213344+00', 1, '{"mail_id": "0d1dec5f-d9f0-45aa-9eb5-3904b811679c"}', '{vm_2026_12_21T06_26_53_030197}', NULL, 'mail', '{"snoozes": 1}', 'default', '{}', NULL, NULL);
INSERT INTO public.river_migration VALUES ('main', 1, '2026-12-21 06:26:49.945512+00');
INSERT INTO public.river_migration VALUES ('main', 2, '2026-12-21 06:26:49.958943+00');
INSERT INTO public.river_migration VALUES ('main', 3, '2026-12-21 06:26:49.979877+00');
INSERT INTO public.river_migration VALUES ('main', 4, '2026-12-21 06:26:49.982339+00');
INSERT INTO public.river_migration VALUES ('main', 5, '2026-12-21 06:26:49.988628+00');
INSERT INTO public.river_migration VALUES ('main', 6, '2026-12-21 06:26:49.999403+00');
INSERT INTO public.river_migration VALUES ('main', 7, '2026-12-21 06:26:50.002517+00');
INSERT INTO public.river_migration VALUES ('main', 8, '2026-12-21 06:26:50.009552+00');
INSERT INTO public.river_queue VALUES ('default', '2026-12-21 06:26:50.647881+00', '{}', NULL, '2026-12-21 06:26:53.03329+00');
INSERT INTO public.schema_migrations VALUES (1, 0, true, '2026-12-21 06:26:50.014098');
INSERT INTO public.schema_migrations VALUES (2, 1, true, '2026-12-21 06:26:50.020207');
INSERT INTO public.schema_migrations VALUES (3, 2, true, '2026-12-21 06:26:50.041628');
INSERT INTO public.schema_migrations VALUES (4, 3, true, '2026-12-21 06:26:50.076727');
INSERT INTO public.schema_migrations VALUES (5, 4, true, '2026-12-21 06:26:50.088807');
INSERT INTO public.schema_migrations VALUES (6, 5, true, '2026-12-21 06:26:50.108299');
INSERT INTO public.scopes VALUES ('notes:read', 'Read your notes');
INSERT INTO public.session_cookies VALUES ('\x41c6bcd31c0f13ae10be34cd91a9c6fcad546fd684c59a013d0f92d61e9206ca', '7790b160-2439-421c-9254-54424a72ed84');
INSERT INTO public.session_cookies VALUES ('\x2b6d5545c10a23ba8e613fdcbe1429ea812b26af5102ad515e0aadf3ea712bb2', '3cb07b2c-fe8f-4242-a454-20be4711d939');
INSERT INTO public.sessions VALUES ('7790b160-2439-421c-9254-54424a72ed84', 'c4728011-1493-4f80-8c95-b8358cca58ec', 'email', '198.18.0.1', 'Go-http-client/1.1', '2026-12-21 06:26:51.214211+00', '2027-01-04 06:26:51.214211+00');
INSERT INTO public.sessions VALUES ('3cb07b2c-fe8f-4242-a454-20be4711d939', 'd42cf1b0-85de-44bb-9eaa-141aed68892a', 'email', '198.18.0.4', 'Go-http-client/1.1', '2026-12-21 06:26:51.625411+00', '2027-01-04 06:26:51.625411+00');
INSERT INTO public.signing_keys VALUES ('VASEJIDWY7RGK5F4C52VJHHRGY', 'RS256', '\xd55feb33dabb65511181f00c7b990ad24bc1fb7b408ec9b814b6f4f31afd20df5251ddc823f484898607e64167e1fd823bcaa297ccfbbda4560d2576af7c1cb32561f6fe25dc122ce2df21596518c399ffb4004a78fc2304a5bc7fb990866d74cb77ce363412e4ef48a9c54bdce86e9e3ac66c1374b53165439a834c82f1c6b9e84c2c5632df0b668d9392d4612a947432be77fa26b29406f09452eb17702bfb8c686fbf458229f8b19cb9a1baf3276585e96da24f1bf0e9ab14c5793572a667de7a29e9a777e8419269ff72af07953f6ea5c4594c1cc0a41347381ffa922424710a614caf4ad650100864ffeb7ece86b81d912eb4f9f2c7d78747177a09b1b637250b421129ef8fd9368f1635938ad90ca55ced515c0d83b22ad40c44a1d8afa41878c90071967d2c368f2374827a4e60f2fddcd462aa03e4db65962b0656b482e016d30ecadc56d6e273d20c5060a1f3971ab4381bc6c0e0ab07f150dd405bf174e3ad77e5de4689dc6c21f61256839b144d7fad0626478bbd136a85c31ffd4bcecfe9a7b6729095af6061001c01832c84f674f92f9241a07de15211a33dec2c3e4d717081a8e8812c65e29491b482cc184ff3b5abef502483fa8a0b41c8308caded8bdbeb13ca5afba2fe236190754b378195ee47a0003be28fda0457dde922309616963f8e25c7e7da4ece6cc71d73118b945b0fe6ec7ba686ce37f10a7274e43295b8dd8ad2eaf82ec705b4fa7d091bcc8bbc863da8f43d56f3a0a36c9d05292022d51b64705ed4e0eb2268d1e175caca25436034ef31d416bc9ec408ca276a8ae7b20621da0a0f0c1c733b6363587f4bb4a06f3953574dd27e3fe1c70f00038196e8f783381595445bdc0dd69aea128c1ec05a0fc6a09d7706245f773dcbf7505fe4ec689d4e5758ff4e2d0469a84876bc3322b938d113ab2f159695e76b7a8159434419cae3a85e69f54ad92c6553800a7d41ff9b7ac4618f2185156c63c63e25ede2add17a16a2232e575c20b47d4b6b72f84479421641bdbedcf04bed0b6e7ea3ba483ef50a4d1ca8da4e1f4ca563b3f8c1a7094e741374eabd6dfb67e9f554e7356dea9cb629f3cdb0ecfd503a6dc2acdf2f59bace6ab25c6a9a79d0ccef147eeeca5f0969c1bfb979cf2851b879cce7a564b3244f4bdf93473c8ea09cc4a62e7f5d4dab44c31af97d893f24c838019313c7f2bd8d6e19cfc6c642a614257f29bc92349464d182c9964b13ca4b6d5636a767602469cc6d4d8efd53bb3ffa611ef59d0bd674f42d9378dd9b63dac8728758fdd8e08dc04a008f758e0a42a10f5fff6e81f7721cae3abaf0f2b527a367fc2d9c3e5dd64cada8ceba90302796268320f6cb595a55ed67e302a275be6c7913a38b0464ee190a4c3bc6904269425921dca6273bb8ab6d9fc17a27ac8f2c2990228eeb663e81b6c86a90c2cd929459061738c97dd67075fa08d2b4c81ee0e499831b7dea7608c0c7e10cccdcf9c06e213a56523cfdad9b693aafaedf9e2c57d811535740614b5827f9eb41989f93dd4d7a464d81a98e506c3ddf37123190ffa9cf8941958890701491c8a7a0867c88e7c184ef94d70c1e1267f85f33d5e9696acdbfdb1643ab31200670c375f39905cdd65768a90dd3d27d07ce2e48b99ba898c2cc5e01b04c0b21584b1ffbce63ccf0069dfbfacb42fdae7fcce290766504dda732c4a9c8f00075d8e0e3efeabb897b44f68d6be14e5863b8d7b8233bc0bc387242fc98c7bc1075863133831b1c3fc4ce2bd84cb3e5d05d38dd4ba1d92eee2b3680b9a44f1938cffd6c99b37662cc6c7971a64955ee3f8b4ca9697824c07fc0725230ba8c018318f2944714977c8dba82e43608535b26ff5795bb45ca1affd0263eb5856e5eb3509df0fbd1d8572e772e1dc297b79e3b3ea61c650ba4a3c52df2982359a7bb289bf6a52df4169b184af748a0fac0695b351882f3ba680fbc863cc012d097408d8c2e1d8e21e7f15ee9877761a3239c0250f8dcefccbd38797b7e5a51db6d94503fdb94dcdac70795908e924b43318f68b9a26552bac0fa43d3991d92f247411e03840705a553caf78f0e5054d0b10b506f836463c0a5bd19cfe31d6859631ac9cdb0904144f5378dd4f9d98f012879b175bbf69faea5a7ab0b9006b8d7e7e81d5449af9783f4086943b33441694a783bff9b1719a196390b009fb96859b76fab7222484a137bc55beda79f91b31152da1b1a86fa0fbfddd9de49c581e98c402824ed70c861749f35342bbced12f58db1de174c00ba439dc1f66b1ef58b095ce8642121697d86a907452f2fd7538ebda55810492abf6c4bca5ff6dcbdc3a49be4a47911b6b0e639270d00d7a7397d54bb8db31ba56ffb4629fd7926360ac371b8d78b78b4c19b224217912edd', '2026-12-21 06:26:50.442929+00', '2026-12-21 06:26:50.442929+00');
INSERT INTO public.signing_keys VALUES ('A5A5WOEQXOXMJZYNDH6C6MTSBI', 'ES256', '\xa0299173dc1d6643bef374ff3b3f3477b3074c19a69389e56583b34c6681f9d74d61cf7cfa9ef2acf6b655b63c0cb3654db43cbbb7bc503b7c0a2801dded766b4b27a146af318064933f75c89e746b0b50d6a9113bcad5aa30c5dbadd5e67aa606694fc50e28337bb835017ac1f1d5a4ca683f9f46b2ea40282d700dcca415aa97fa062cea2daacb6034737b0ba13e8358d5141bd842355b6660456654265d0f18c7fd0b98e26a1bab29ae3d5e3b08d5a745b744ad5735b80ff7b0d2d58eb4173cb2a66135948fee1a81334d56bbe48780b91aa4bbfa3789a44ea7fb1d082847b2c909b20569f79a495c588cabc2848a00628fb39510dc38085daa3c766b240db829001486d92c4bdd', '2026-12-21 06:26:50.442929+00', '2026-12-21 06:26:50.442929+00');
INSERT INTO public.signing_keys VALUES ('AKBB46NN73GPP7GP3COQFEZMKX', 'RS256', '\x7405770c2da6e9581b59ecd8d9eeef9bb5ad47e1b98c754162524a1989da48e8edd528f5b0d3d5297afe6dff50637a9c96b03e3f1139e022a8c5fd773ea5c1513f1ce4b8365f90375b96bddd872ffc51d28a2aa8944875fe4ceb9ac97a1240686e04493ce42cd4ac8fe66980656fc1ccf925d252f9308fd8464b778665373ca64cbbaf59a68d1d7fae4c4085a44ad29db8767497191ef90ce45633ee3ebe57a0fb316d5e33c31c81b594216e8142efeb98cfd478620c84e6916152bf9c0badd63985922d5f3b7e3e59662ccc3cb3fe4103f6a8302cbec67648ad2b8a68f2f0341cba9fa457095107b222d96490df5e3f7a84a63e9a17d03862decf27008b6fab3814744880516d904c6d80c37e2bb122fa2e632bf5bba5998dfd6989dff92697c95bc57a53a62287471f8af6603ae5524e61111683fd5966e37b3e0934abce13d66823fc8ccda123bee36945255110d593f38b2d7e5a5edd402d2cd5c87a69eff6785e06db424d8351fe5e41be394b040990b95f4ad92fa6091937752e9c71e8fcb2231cb5aa5e47951e6900c6d73161be264d141d2edaa21d0046baaf1792e50e2bf2ade69bbab480b8b3468c4ac3899b654d4436fd655b6830e65dd239edd816db8b9527ec801690b32d5e8647c5cca06fbe6652f5ec60d9057e13ec84ec5f92771ba2d28a0c5515680f9c9c6b05e276e33e061ff65279b8c66587904b8574fdf47aaa5f816d1343221bec12257591f69b0c83d1e87c676f545b1103006f5db985f3318a668e8edb7c77195c03d85555fbe63e711304ebcdc16afde2a95ee8846b6e2487ece21e12b2eddc4e7abb315ae79986fea4ea1db94f7cbda023e8fcff26c695305ff03fd43216060c37184488a84466405a45a5622ea564d7451763e3d803bbeabb782964fa4622f2d622f153c2c41dc8bef15ae940e03847051a57d45a09f64bb7e20cc5f211c571da1e8a5d5beb9e1b52e2e8eb843ab730477f812747b5520235dfc1da7822e709f098f2f64e0622636c920dea5c471669d52458e90953d1b371963584f2ce0cc183dc3649d2ef31d6dee8165ecd82d0b79cfabfc3e12bcbcd25f56684d3d580480059670630182146491d2b3b68f4b3c806d54dac284e6c3931b6514a52fd5f05df4d2d8bb823bf125785560ac9a9b78dc0759e84a2d054635697577e94504be6041b80ac89f70439aa4bf9e2b31e43cb41c7b419599e6e38ac19c12a48070fc7ba586b66ce71b4f240f670d56709840869d2842f13b153111b7fb83c6b9f73a0c077e7ea742a70508decf09227f715ebf81eddf399043a6d177144291a41fbe25e25c5a4b056e11f1866a63dbccbe89ffc5b232a0021bc0dc136ecc4799e9f3f5371082ee2cab8619cf683cdcf9320e29affa78010a216ab179ecc6680fb978213dc359bb5135ecfff8223aa3d49f1c9e289995d1e28b35915849c192293502ea5f19ac8cda04118a9f88d188d0bf5264f0f80dbe24320292eac37dd3f4f721af610991ab48609c0111d1719fe955ee2578f2a562b990dc66ddbd5226ac0565fe1b7cb2022b7f0d50b22379499bc6226e9cd55622f4c8395225d845b7245e04548adb54959297cd5879243d13ad7526f436226f8f0d74b29e02385592947cdd9fde83a228e8dc716c2ce94f04a5b36d334f28c4710bd769fc2ac2fbdd3f9ba68e7d7ce15a04d6b3802528c4ff14ea61f45045dcb1c739ee659a263ffbbae01d2bafe92e6bbb54f34b0553c2ac904dce8c60f9d3cd552e61dcdb9e261687a8378f7a2f10e6c321a2bfa587a4d3b2f6a8e98e0ea32da08f75a818db99682adfbc681e63379d0c545af0d4191f305dcc3a6c306770ce1f6b3e449835976025b924e3de9a7bf791984852ee26c3f8e3988fe9ed2b88c7f74cb0e3393708159d63e33ab3fb4b4762893d61657d2470c69e8b9fe8029478f8a650f3310937e750763e76bb0359ab3a61fae9150054e35a34f93c11885f1c7c58b8cea6629aad5d995532e5753643ded43e760b8cb9fd53fc2638835ea0684df9c21c76c1fe505494d9541006028de0d5823a48916783b782c09f4bb9c2d7432d51314eca1624161e9962568ca8a9f495056a1026230fe327463a03620180852f5e23df7c9c45f68113d0210aac8a6ae22d96938c6286adbd45990148a3f00b4f62a8b494702f68f0d6c405c484327ae3ca7ed9e69a187716872efe8a7ff49f683d4913b9a158b8f56066ce35281bd2c14c6c7f1777a9388e29d99ee4c75b5522c73472b20dd0b245101eba8e07c5ea54184bece48049b56643aedc63eb674c095035bdbf8490b401f9dc618efcdfb10b9c0ac83ea7e231c23cc1d0182b80ba66a9cfc276ad5613fa3e81a9a0164ae30071a5dd6bd0a629bca36366b9725b342297f7378dd', '2026-12-21 06:26:50.442929+00', '2026-12-21 06:26:52.363035+00');
INSERT INTO public.signing_keys VALUES ('72ZVBZPMNNA5VAMSUAZHIOV2U4', 'ES256', '\x772133816c357844f2b545c6f7eb5c21a714beb743908fec47c4d9a128543337d255b14dd42a0f89f862dda38991ba8e373a9462e84c2d5791f28cda99666502edb5dfeea8156a224d03c50dec0a8ce0f3e5ab6690c37c4f2a1226b0288fbb8b8e25190a37b9e14793d50405df0ff1f082888dae221c98c14be25c8fa1e665c2c89f574fb4952e52a3454924ac278da9aa2cd0d67c3739c341f0d28d788eb1d981926a63e053d80e3019d9936ebfbe57754bbe1e992cbfddd2d40010e9c0d6b365d5e1d2288f6d52f240bf8a70cb7b248ba2155c62ebd1c08c794468bb1038282c268892f17f3b6a0d1334701e576880c051bcfba3691860b6635173f760977ad8a43e008a125f329a', '2026-12-21 06:26:50.442929+00', '2026-12-21 06:26:52.363035+00');
INSERT INTO public.signing_keys VALUES ('YB2MU3ZAJWXSVKEQNJNGKUCYFX', 'RS256', '\x024c04f0d7bb8ff5b3d2142daca8f30d7630c8c287a07b8512cfa6d597fb9afe33dfc2e04536f0cf04fc40610155021121836dbe4971e84b3b36f7ce3a8d58aa3cec7e87ef34aefdffadefe02e852b25246fc4cd3c593b1a62115ca0ba3d693870d2979fb8f20844121e0b94ad7f3e310ebdb516fd71f48f30c99951596a62553ec8feede75fb6d33732634a692ed963a351ca72fee46dda709ff8d0dade3282d41921968f5b231f1c0b145dbedca666ca95f9161c95c478dea518fd61df106aba65fec3ccb4469bf878df8354ed9f33fa1004839b8fc4a460f4527ceb67155889f404fcc38e8d2b1ee86d971f4a2ba2d2236837cd20fb882a7317e2ec390f7a1e755646c0d56b9a487796b5aa1ddaf9df450db26c9830d3ec10648bed38884c4824b8707b15408c30da9a5d8e4d67541db33cc19922b645393c46070c94257be5509f2e0c6367c44fc98fc37a9c2ae3fb731bc3212968c681faf4e096041cf0edfa011846b37f45019fa2096fa8e3c2df17c10dc64ddd874eab7322f1e618c1207fcbf7c5fe3c8730e9b5bb6f80194305139c664f98de5c447b474dd17f7bef29eb4b06fb7ec815513d5b03b944ddfb50ef9fe47a165b4e2a091cfb32c6c239afa082275f412d21244ffd7399dcec048f9abb449f06e6f6c3a1628784f3e96def69d2c6ea21f97e065c4c8f2cf052e03f2dc6527a7494bcc204e5a1dd4d5eae3439c220d18aca554997a0ec2d729bc9a50e4b91c0c849794c3845a5cf23fde5c2a30277b39e756a9c533e08f595c621cb735b20a3d6d59576fcf429d5ad75853e153a8b8b6c65cbdab75d6dd6574e3d124fe6b89e495aa95304a5343e043bde936edb4df0221da310f496600bec9ce6a0ee5b154ea1f5fe906ef034a7a0abac7f324e18f11c73eed6de50bd1f5508b571db77a9e18cdfb48a5e2f3474932ef61808bedade4da7aeaf441d70df23c91c32ec308ae3740882836e712f702172d930fdc7f53a47b5873e26b02196617d35b3339d652f65036b0420ab90bbc4a4ed10c71232c7eadeaa2a13c24266aed43856afaa05440e00ac90527c436ce93ffc494053c51787a29e96e4b87539db7be86e0e1d8d2d95b10718babe7d293f707cff4c5b35c5ae3370df04fd9a28d0bd31a69e8d541e1173a9fd646166ea869f34c90f684cbc57b617cdb0523ba9fee226483c3377ec73a588d1189f4c97e95d918c20893dc88ac0e4e83a9ce05b25bb69fc6db94e9581468817d8260f6dcc63e5a24310962e652dbaecce40541588e1abc1109ecfb6103e147d50010e8168de8f6ad73bc6629b7b48c3cbc9bb4c3e9431f786163b06398c7c29df1905d1eec81012294c8d679a7881f43f67e9a0a61ecc01c3669c80de559ab6047d9647ed6e94907a09d5382e0695567700f8bff5a4329c63b0f4589dd34a3c9c8682f1953f535f699b3770f45049776ac1a002aaf498fc78d650e35cf1fb5aa92039e5c1499e5f53a517a9980d929946821a6b542c40f831483cfaa60ab3ccba2fdaf34e800b495fb5ae7b51596bd6f56cca5343c90f14283f23321a40c335288d13732a1a5026ce97ca7542e760fd4042037e114925f2ef385a087092877f3aeb325518d977f5fd6ba79938a9c3ebba156849397177aed0ece1fe39a35cfa9a9b91f2aa54e1089df745a74c7c6f2225b510c81665a5adf4fa06b8e30b571ed6310f7ca70e1b92b5107f862159acb717809792fe1fff06eab42cecf49edf37914a732b4848629f2e9e002b751e8a0680570266af270ac149351937eb42c9d97feb5f7e8c34458f1c0c27145cb393537c0b76f91c784411dcd8483e057f307dd2cd74870b752bd2b9add1b4d850be5e67d32dec299570beeddd879e3911a78a1103eb429d13d729c213a12dbf3245d6c5c73a5b9ee5da326c67a89c8135441ea8f522fd27658d3942458c18cd9019884a1fc638088ed96b9ae585c0efb602eaf3110d938b7e4609be50e56227dd43345050d5c9c10207be89b4f839aaa4585d908b328e1e168a58624ca2316d3472d790f4c6b47c7c84a03de07868e3fe9515fb34f2774553f2d34dce82c2ed6d69ec00267de81803012a248d36118f9239fa12b64135ef0b659ff2a5a2e7725240caf4bc4c8b7ef832a258025839f276ea4a544d090dba03eac53acce71367808ea6b2e736d4d6bb04ba7c030cbfe2cf48d43289a932a619f5b836e3e8f07669b4bf09ca20a6ea2f5f99f0e9a5468a52cf597965d3023908686001a166402fba3831b6fc2c189777f9d183523f2854559ff886834447caae60a342a444c7aa7fc4a0626d4d98de1a9919e07d01e38feb67c6001fd1578e4478b11a5e7deef20f00f72833915bafd5a1e8a26aee31cdb0a05e56410ae38231b8e3f6797376911d03', '2026-12-21 06:26:52.363035+00', '2027-01-20 06:26:52.363035+00');
INSERT INTO public.signing_keys VALUES ('LILNM255MLIBWKPANHJ6JKFIIL', 'ES256', '\xad8f8c451bbb388efc07477a3f345f77a4ff7048247de36f7f4fe598568b987f844a9d3b70106931638c4c2ca29114679011cc7807160a4bf7de4ec6e4c3aa8d1f41a46475056166f1fd1c3bce0d790397b90235cefd4c17bb3aacc6d92fd3e6d2360a4ac7ba1fb145bbb70c94daeb761ff89b9638d30bda433f8d338b6b78f91904d4d3f0634b069929d008c67ac38ef1fa2136b9b48e9949d0c8745ce2f923343190e77ef9f9e6131a7bbfcc07c2ac884e69c6933d5368f66f836bcfce5c5461f2e7310a2afb2b5ecba806b2acd68957146135c2494f9f187769bc3127df5ebedcd14866e025bc81718a786dc9c7a432deddd4c5df184d5c2e9a60f3ca0d61885b4dae428e401cb9', '2026-12-21 06:26:52.363035+00', '2027-01-20 06:26:52.363035+00');
INSERT INTO public.spent_passkey_challenges VALUES ('\xdb1e6ca7737774c657fb76528783d8bd49fff0ee83929a6224c7e620b9ad154e', '2026-12-21 06:36:51+00');
INSERT INTO public.tallies OVERRIDING SYSTEM VALUE VALUES (1, 'unverified', NULL, 1);
INSERT INTO public.tallies OVERRIDING SYSTEM VALUE VALUES (2, 'signups', '2026-12-21', 1);
INSERT INTO public.tallies OVERRIDING SYSTEM VALUE VALUES (3, 'unverified', NULL, -1);
INSERT INTO public.tallies OVERRIDING SYSTEM VALUE VALUES (4, 'verified', NULL, 1);
INSERT INTO public.tallies OVERRIDING SYSTEM VALUE VALUES (5, 'logins', '2026-12-21', 1);
INSERT INTO public.tallies OVERRIDING SYSTEM VALUE VALUES (6, 'verified', NULL, -1);
INSERT INTO public.tallies OVERRIDING SYSTEM VALUE VALUES (7, 'verified', NULL, 1);
INSERT INTO public.tallies OVERRIDING SYSTEM VALUE VALUES (8, 'admins', NULL, 1);
INSERT INTO public.tallies OVERRIDING SYSTEM VALUE VALUES (9, 'unverified', NULL, 1);
INSERT INTO public.tallies OVERRIDING SYSTEM VALUE VALUES (10, 'signups', '2026-12-21', 1);
INSERT INTO public.tallies OVERRIDING SYSTEM VALUE VALUES (11, 'unverified', NULL, -1);
INSERT INTO public.tallies OVERRIDING SYSTEM VALUE VALUES (12, 'verified', NULL, 1);
INSERT INTO public.tallies OVERRIDING SYSTEM VALUE VALUES (13, 'logins', '2026-12-21', 1);
INSERT INTO public.tallies OVERRIDING SYSTEM VALUE VALUES (14, 'logins', '2026-12-21', 1);
INSERT INTO public.tallies OVERRIDING SYSTEM VALUE VALUES (15, 'unverified', NULL, 1);
INSERT INTO public.tallies OVERRIDING SYSTEM VALUE VALUES (16, 'signups', '2026-12-21', 1);
INSERT INTO public.throttles VALUES ('\x4bca3e90e45d4e428336e832e3f0432a581fb15924efcb9f555bbd7f03b211e6', 1, '2026-12-21 06:31:50.848059+00');
INSERT INTO public.throttles VALUES ('\x164e2df993bb23284c91f7205a0d6a4cad20e22ece05dce74c1ec66516b7e1f6', 1, '2026-12-21 06:27:50.99512+00');
INSERT INTO public.throttles VALUES ('\x9232eb2ae24e501d3f27f4871f4bf178b3d97e4946bca78301012ee03b3a2aaa', 1, '2026-12-21 06:31:50.995222+00');
INSERT INTO public.throttles VALUES ('\xc6a470faffa31098afdf3cc894c4a93d3f4854ca1a2f8be85be5962737049039', 1, '2026-12-21 06:31:51.368855+00');
INSERT INTO public.throttles VALUES ('\xac7be03777176f26cfa182ca19a458da71b3cff3b3f2f89b92e526992795b3ef', 1, '2026-12-21 06:27:51.404139+00');
INSERT INTO public.throttles VALUES ('\x4b212432d208446598e02b66a0592629135b102501fc0202e7883f0ab68501c0', 1, '2026-12-21 06:31:51.404163+00');
INSERT INTO public.throttles VALUES ('\xfc08acb5a2f1615efb90ab529a140024f4283139a68398e964e529ba78450210', 1, '2026-12-21 06:31:52.520405+00');
INSERT INTO public.throttles VALUES ('\x3cdd6ca0b3678127b89629b46487b1ad90ce1b2dc5c6b4e73525997c7a1eefae', 1, '2026-12-21 06:27:52.614569+00');
INSERT INTO public.throttles VALUES ('\x1c0226680e099c85176eaacbdcf5ed3e72a72d80948c41fa413836adf7dafa35', 1, '2026-12-21 06:31:52.614593+00');
INSERT INTO public.throttles VALUES ('\x4219335f8ad69d863f722ea19fddf021891ca122b7ee1e27acf0530f77574307', 1, '2026-12-21 06:27:53.074781+00');
INSERT INTO public.throttles VALUES ('\x61c000185961c0fada119a417d93b4fc3334643a84ed0944a90d7b697e7d6e06', 1, '2026-12-21 06:31:53.074907+00');
INSERT INTO public.totp_secrets VALUES ('d42cf1b0-85de-44bb-9eaa-141aed68892a', '\x9494dfba44385ac3a28a856b15aa41f25c792aa7bba20806cab4633198f8470ae7b43a9c9c01a6a6d5e9e407be69e01f196702e2b3ad9590d8dbe97d', 59927813, '2026-12-21 06:26:51.781044+00');
INSERT INTO public.users VALUES ('c4728011-1493-4f80-8c95-b8358cca58ec', 'Tester 2.', 'person1@example.com', 'person1@example.com', '$argon2id$v=19$m=19456,t=2,p=1$bGF0Y2hrZXktbmZrYzq3Ue7arAt9/prWf0dO8KXM$upWC6BQBXmfC92tmlUvXkD8TZlldoQnkQgHA0IbtHgA', NULL, true, 'signup', '2026-12-21 06:26:51.191353+00', '2026-12-21 06:26:51.191353+00', NULL, NULL, '2026-12-21 06:26:50.952138+00', 1, '2026-12-21 06:26:50.952138+00');
INSERT INTO public.users VALUES ('d42cf1b0-85de-44bb-9eaa-141aed68892a', 'Zoë Ωμέγα 測試', 'person3@example.com', 'person3@example.com', '$argon2id$v=19$m=19456,t=2,p=1$bGF0Y2hrZXktbmZrYzpaM1DUM164cPv877D+g0zo$P3akUGFky45IG7IqCUE/15At+YeDAkrVe2+fB3hoF0o', '255kskx5uaiprnzopkep7xdlyp.jpg', false, 'signup', '2026-12-21 06:26:51.615626+00', '2026-12-21 06:26:51.615626+00', NULL, NULL, '2026-12-21 06:26:51.400589+00', 2, '2026-12-21 06:26:51.400589+00');
INSERT INTO public.users VALUES ('4f52e5ec-3c28-4f7c-b107-f4c1283b9fbc', 'Newcomer', 'person5@example.com', 'person5@example.com', '$argon2id$v=19$m=19456,t=2,p=1$bGF0Y2hrZXktbmZrYzpp+mI4h+UP0rlqGvS8LSWP$onTfP/vWjUi7gSU3FDMXKoQiwRULSkgkq9LDGQ3Xggs', NULL, false, 'signup', NULL, NULL, NULL, NULL, '2026-12-21 06:26:52.610898+00', 0, '2026-12-21 06:26:52.610898+00');
SELECT pg_catalog.setval('public.activity_id_seq', 11, true);
SELECT pg_catalog.setval('public.river_job_id_seq', 6, true);
SELECT pg_catalog.setval('public.river_notification_id_seq', 1, false);
SELECT pg_catalog.setval('public.schema_migrations_id_seq', 6, true);
SELECT pg_catalog.setval('public.tallies_id_seq', 16, true);
ALTER TABLE ONLY public.access_tokens
    ADD CONSTRAINT access_tokens_pkey PRIMARY KEY (hash);
ALTER TABLE ONLY public.activity
    ADD CONSTRAINT activity_pkey PRIMARY KEY (id);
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
ALTER TABLE ONLY public.links
    ADD CONSTRAINT links_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.links
    ADD CONSTRAINT links_token_hash_key UNIQUE (token_hash);
ALTER TABLE ONLY public.mails
    ADD CONSTRAINT mails_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.passkeys
    ADD CONSTRAINT passkeys_credential_id_key UNIQUE (credential_id);
ALTER TABLE ONLY public.passkeys
    ADD CONSTRAINT passkeys_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.pending_logins
    ADD CONSTRAINT pending_logins_pkey PRIMARY KEY (hash);
ALTER TABLE ONLY public.recovery_codes
    ADD CONSTRAINT recovery_codes_pkey PRIMARY KEY (user_id, hash);
ALTER TABLE ONLY public.refresh_tokens
    ADD CONSTRAINT refresh_tokens_pkey PRIMARY KEY (hash);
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
ALTER TABLE ONLY public.schema_migrations
    ADD CONSTRAINT schema_migrations_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.scopes
    ADD CONSTRAINT scopes_pkey PRIMARY KEY (name);
ALTER TABLE ONLY public.session_cookies
    ADD CONSTRAINT session_cookies_pkey PRIMARY KEY (hash);
ALTER TABLE ONLY public.sessions
    ADD CONSTRAINT sessions_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.signing_keys
    ADD CONSTRAINT signing_keys_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.spent_passkey_challenges
    ADD CONSTRAINT spent_passkey_challenges_pkey PRIMARY KEY (hash);
ALTER TABLE ONLY public.tallies
    ADD CONSTRAINT tallies_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.throttles
    ADD CONSTRAINT throttles_pkey PRIMARY KEY (key);
ALTER TABLE ONLY public.totp_enrolments
    ADD CONSTRAINT totp_enrolments_pkey PRIMARY KEY (user_id);
ALTER TABLE ONLY public.totp_secrets
    ADD CONSTRAINT totp_secrets_pkey PRIMARY KEY (user_id);
ALTER TABLE ONLY public.users
    ADD CONSTRAINT users_avatar_key UNIQUE (avatar);
ALTER TABLE ONLY public.users
    ADD CONSTRAINT users_email_key_key UNIQUE (email_key);
ALTER TABLE ONLY public.users
    ADD CONSTRAINT users_pkey PRIMARY KEY (id);
CREATE INDEX access_tokens_client ON public.access_tokens USING btree (client_id) WHERE (client_id IS NOT NULL);
CREATE INDEX access_tokens_expiry ON public.access_tokens USING btree (expires_at);
CREATE INDEX access_tokens_grant ON public.access_tokens USING btree (grant_id) WHERE (grant_id IS NOT NULL);
CREATE INDEX activity_admin ON public.activity USING btree (admin_id) WHERE (admin_id IS NOT NULL);
CREATE INDEX activity_age ON public.activity USING btree (created_at);
CREATE INDEX activity_ip ON public.activity USING btree (ip, created_at);
CREATE INDEX activity_kind ON public.activity USING btree (kind, created_at);
CREATE INDEX activity_user ON public.activity USING btree (user_id, id);
CREATE INDEX clients_owner ON public.clients USING btree (owner_id) WHERE (owner_id IS NOT NULL);
CREATE INDEX consents_client ON public.consents USING btree (client_id);
CREATE INDEX grants_client ON public.grants USING btree (client_id);
CREATE INDEX grants_expiry ON public.grants USING btree (expires_at);
CREATE INDEX grants_session ON public.grants USING btree (session_id);
CREATE INDEX grants_user ON public.grants USING btree (user_id);
CREATE INDEX links_user ON public.links USING btree (user_id);
CREATE INDEX mails_failed ON public.mails USING btree (failed_at, id) WHERE (failed_at IS NOT NULL);
CREATE INDEX mails_link ON public.mails USING btree (link_id);
CREATE INDEX mails_user ON public.mails USING btree (user_id);
CREATE INDEX passkeys_user ON public.passkeys USING btree (user_id);
CREATE INDEX pending_logins_user ON public.pending_logins USING btree (user_id);
CREATE INDEX refresh_tokens_expiry ON public.refresh_tokens USING btree (expires_at);
CREATE INDEX refresh_tokens_grant ON public.refresh_tokens USING btree (grant_id);
CREATE INDEX river_job_args_index ON public.river_job USING gin (args);
CREATE INDEX river_job_kind ON public.river_job USING btree (kind);
CREATE INDEX river_job_metadata_index ON public.river_job USING gin (metadata);
CREATE INDEX river_job_prioritized_fetching_index ON public.river_job USING btree (state, queue, priority, scheduled_at, id);
CREATE INDEX river_job_state_and_finalized_at_index ON public.river_job USING btree (state, finalized_at) WHERE (finalized_at IS NOT NULL);
CREATE UNIQUE INDEX river_job_unique_idx ON public.river_job USING btree (unique_key) WHERE ((unique_key IS NOT NULL) AND (unique_states IS NOT NULL) AND public.river_job_state_in_bitmask(unique_states, state));
CREATE INDEX river_notification_created_at_idx ON public.river_notification USING btree (created_at);
CREATE INDEX river_notification_topic_id_idx ON public.river_notification USING btree (topic, id);
CREATE INDEX session_cookies_session ON public.session_cookies USING btree (session_id);
CREATE INDEX sessions_expiry ON public.sessions USING btree (expires_at);
CREATE INDEX sessions_user ON public.sessions USING btree (user_id);
CREATE INDEX users_admins ON public.users USING btree (created_at, id) WHERE is_admin;
CREATE INDEX users_disabled ON public.users USING btree (created_at, id) WHERE (disabled_at IS NOT NULL);
CREATE INDEX users_never_verified ON public.users USING btree (created_at) WHERE (first_verified_at IS NULL);
CREATE INDEX users_newest ON public.users USING btree (created_at, id);
CREATE INDEX users_search ON public.users USING gin (lower((((' '::text || email) || ' '::text) || name)) public.gin_trgm_ops);
CREATE INDEX users_unverified ON public.users USING btree (created_at, id) WHERE (email_verified_at IS NULL);
CREATE TRIGGER avatar_orphaned AFTER DELETE ON public.users FOR EACH ROW WHEN ((old.avatar IS NOT NULL)) EXECUTE FUNCTION public.queue_avatar_removal();
CREATE TRIGGER avatar_replaced AFTER UPDATE OF avatar ON public.users FOR EACH ROW WHEN (((old.avatar IS NOT NULL) AND (old.avatar IS DISTINCT FROM new.avatar))) EXECUTE FUNCTION public.queue_avatar_removal();
CREATE TRIGGER login_recorded AFTER INSERT ON public.activity FOR EACH ROW WHEN ((new.kind = 'login'::text)) EXECUTE FUNCTION public.tally_login();
CREATE TRIGGER user_changed AFTER UPDATE OF email_verified_at, disabled_at, is_admin ON public.users FOR EACH ROW EXECUTE FUNCTION public.tally_users();
CREATE TRIGGER user_deactivated AFTER UPDATE OF email_verified_at, disabled_at ON public.users FOR EACH ROW WHEN (((new.email_verified_at IS NULL) OR (new.disabled_at IS NOT NULL))) EXECUTE FUNCTION public.end_access();
CREATE TRIGGER users_added AFTER INSERT ON public.users REFERENCING NEW TABLE AS affected FOR EACH STATEMENT EXECUTE FUNCTION public.tally_users();
CREATE TRIGGER users_removed AFTER DELETE ON public.users REFERENCING OLD TABLE AS affected FOR EACH STATEMENT EXECUTE FUNCTION public.tally_users();
ALTER TABLE ONLY public.access_tokens
    ADD CONSTRAINT access_tokens_client_id_fkey FOREIGN KEY (client_id) REFERENCES public.clients(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.access_tokens
    ADD CONSTRAINT access_tokens_grant_id_fkey FOREIGN KEY (grant_id) REFERENCES public.grants(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.activity
    ADD CONSTRAINT activity_admin_id_fkey FOREIGN KEY (admin_id) REFERENCES public.users(id) ON DELETE SET NULL;
ALTER TABLE ONLY public.activity
    ADD CONSTRAINT activity_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;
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
ALTER TABLE ONLY public.links
    ADD CONSTRAINT links_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.mails
    ADD CONSTRAINT mails_link_id_fkey FOREIGN KEY (link_id) REFERENCES public.links(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.mails
    ADD CONSTRAINT mails_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE SET NULL;
ALTER TABLE ONLY public.passkeys
    ADD CONSTRAINT passkeys_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.pending_logins
    ADD CONSTRAINT pending_logins_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.recovery_codes
    ADD CONSTRAINT recovery_codes_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.refresh_tokens
    ADD CONSTRAINT refresh_tokens_grant_id_fkey FOREIGN KEY (grant_id) REFERENCES public.grants(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.session_cookies
    ADD CONSTRAINT session_cookies_session_id_fkey FOREIGN KEY (session_id) REFERENCES public.sessions(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.sessions
    ADD CONSTRAINT sessions_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.totp_enrolments
    ADD CONSTRAINT totp_enrolments_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.totp_secrets
    ADD CONSTRAINT totp_secrets_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON DELETE CASCADE;
