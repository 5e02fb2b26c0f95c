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
    CONSTRAINT access_tokens_check CHECK (((grant_id IS NULL) <> (client_id IS NULL)))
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
INSERT INTO public.access_tokens VALUES ('\xbe42742ce78415060448f402c6576fc83964ca62bec5b59c951805c546ca5abb', 'b4773236-e0b4-45d2-8e39-79d2004722b3', NULL, 'account', 'resourceapi', '2026-12-20 07:36:18.555435+00', '2027-01-03 07:36:18.653685+00');
INSERT INTO public.access_tokens VALUES ('\x2f9d21823e5d8142b8c5a0fae241f381e789d86373858afdf3c335707456d90c', '9610552b-2c3c-4189-91ef-d8856cd199f8', NULL, 'account', 'resourceapi', '2026-12-20 07:36:19.764024+00', '2027-01-03 07:36:19.802753+00');
INSERT INTO public.access_tokens VALUES ('\xe126926c3eee67a8a5f155f2f425ecea5dfd675b9249a4ceb8ab2590e2d2efcb', '6f0f5294-ce45-470a-a3f5-c514c8f9fa00', NULL, 'openid profile email offline_access', 'resourceapi', '2026-12-20 07:36:21.626952+00', '2026-12-20 08:36:21.596348+00');
INSERT INTO public.access_tokens VALUES ('\x5180915a3816938e46f617bfd828a59cebceca162db2fe7d7bf609983e29d47f', NULL, 'hzfds2beb6cr7wjs5xxk3fydjc', '', '', '2026-12-20 07:36:21.665264+00', '2026-12-20 08:36:21.662029+00');
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES (1, '8d24bb21-7391-44c0-96a7-2565598c42ee', NULL, 'email_verified', '', '198.18.0.3', 'Go-http-client/1.1', '2026-12-20 07:36:18.555435+00', false);
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES (2, '8d24bb21-7391-44c0-96a7-2565598c42ee', NULL, 'login', 'email', '198.18.0.3', 'Go-http-client/1.1', '2026-12-20 07:36:18.555435+00', false);
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES (3, '8d24bb21-7391-44c0-96a7-2565598c42ee', NULL, 'admin_granted', '', '', '', '2026-12-20 07:36:19.004432+00', false);
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES (4, '756ef0f3-92e2-4509-80dc-b8ee1d278aea', NULL, 'email_verified', '', '198.18.0.15', 'Go-http-client/1.1', '2026-12-20 07:36:19.764024+00', false);
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES (5, '756ef0f3-92e2-4509-80dc-b8ee1d278aea', NULL, 'login', 'email', '198.18.0.15', 'Go-http-client/1.1', '2026-12-20 07:36:19.764024+00', false);
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES (6, '756ef0f3-92e2-4509-80dc-b8ee1d278aea', NULL, 'sessions_ended', '', '198.18.0.15', 'Go-http-client/1.1', '2026-12-20 07:36:20.672282+00', false);
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES (7, '756ef0f3-92e2-4509-80dc-b8ee1d278aea', NULL, 'factor_added', 'totp', '198.18.0.15', 'Go-http-client/1.1', '2026-12-20 07:36:20.672282+00', false);
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES (8, '756ef0f3-92e2-4509-80dc-b8ee1d278aea', NULL, 'factor_added', 'passkey', '198.18.0.15', 'Go-http-client/1.1', '2026-12-20 07:36:20.880059+00', false);
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES (9, '756ef0f3-92e2-4509-80dc-b8ee1d278aea', NULL, 'consent_given', 'hzfds2beb6cr7wjs5xxk3fydjc', '198.18.0.15', 'Go-http-client/1.1', '2026-12-20 07:36:21.317355+00', false);
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES (10, '8d24bb21-7391-44c0-96a7-2565598c42ee', NULL, 'login', 'pwd', '198.18.0.36', 'Go-http-client/1.1', '2026-12-20 07:36:23.489435+00', false);
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES (11, '8d24bb21-7391-44c0-96a7-2565598c42ee', NULL, 'logout', '', '198.18.0.36', 'Go-http-client/1.1', '2026-12-20 07:36:23.544008+00', false);
INSERT INTO public.authorization_codes VALUES ('\x9bb91efdcd48d4b8f98a3c7347ae7f86a706487f6d79cb3548ff8ec648ff2158', '6f0f5294-ce45-470a-a3f5-c514c8f9fa00', 'https://app.example.com/callback', '_5xQtcmgXqs-aNS69kk44bHkhN2LijmQcIPcDb2U7pY', '', '2026-12-20 07:36:21.626952+00', '2026-12-20 07:37:21.567477+00');
INSERT INTO public.clients VALUES ('latchkey', 'Latchkey', 'built-in', NULL, true, 'none', NULL, NULL, NULL, '', NULL, '', 'account', '', '', false, false, 'RS256', NULL, '2026-12-20 07:36:11.678222+00');
INSERT INTO public.clients VALUES ('hzfds2beb6cr7wjs5xxk3fydjc', 'Test app', 'command', NULL, false, 'client_secret_basic', '\x12ab87947906de793acec944be5f8e83d20fbdd5ce5bf6ae88c613eb25acf410', NULL, NULL, '', NULL, 'authorization_code refresh_token client_credentials', 'openid profile email offline_access', 'https://app.example.com/callback', '', false, false, 'RS256', NULL, '2026-12-20 07:36:21.110667+00');
INSERT INTO public.clients VALUES ('mxadjlqnwf7o5mkbqtddxlwo2q', 'Test app', 'command', NULL, false, 'none', NULL, NULL, NULL, '', NULL, 'urn:ietf:params:oauth:grant-type:device_code', 'openid profile email offline_access', '', '', false, false, 'RS256', NULL, '2026-12-20 07:36:21.246405+00');
INSERT INTO public.consents VALUES ('756ef0f3-92e2-4509-80dc-b8ee1d278aea', 'hzfds2beb6cr7wjs5xxk3fydjc', 'openid profile email offline_access', 'resourceapi', '2026-12-20 07:36:21.317355+00');
INSERT INTO public.grants VALUES ('b4773236-e0b4-45d2-8e39-79d2004722b3', '8d24bb21-7391-44c0-96a7-2565598c42ee', '791eedf9-7234-46ff-9609-b79c0cdfefc5', 'latchkey', 'account', 'resourceapi', 'email', '2026-12-20 07:36:18.653685+00', '2026-12-20 07:36:18.555435+00', '2026-12-20 07:36:18.555435+00', '2027-01-03 07:36:18.653685+00');
INSERT INTO public.grants VALUES ('9610552b-2c3c-4189-91ef-d8856cd199f8', '756ef0f3-92e2-4509-80dc-b8ee1d278aea', 'aa5da294-3a1d-433b-8660-d7c8a869c528', 'latchkey', 'account', 'resourceapi', 'email', '2026-12-20 07:36:19.802753+00', '2026-12-20 07:36:19.764024+00', '2026-12-20 07:36:19.764024+00', '2027-01-03 07:36:19.802753+00');
INSERT INTO public.grants VALUES ('6f0f5294-ce45-470a-a3f5-c514c8f9fa00', '756ef0f3-92e2-4509-80dc-b8ee1d278aea', NULL, 'hzfds2beb6cr7wjs5xxk3fydjc', 'openid profile email offline_access', 'resourceapi', 'email', '2026-12-20 07:36:19.802753+00', '2026-12-20 07:36:21.551064+00', '2026-12-20 07:36:21.551064+00', '2027-06-18 07:36:21.596348+00');
INSERT INTO public.links VALUES ('1ac8699e-7adf-4cc8-89c8-e92802200b5b', 'b44159e3-cb8d-4dc5-8f6d-86657d7124f5', 'email-verification', '\x3eee3845c97d95df3361dc8a931c3394db201ed88de01aaa2cc182be9173c2c1', '2026-12-20 07:36:23.730251+00', '2126-11-26 07:36:23.73303+00');
INSERT INTO public.mails VALUES ('651099a5-cc5f-4047-b1d0-30f6097af8e2', 'password-reset-request', 'person1@example.com', NULL, NULL, '', '2026-12-20 07:36:24.755762+00', NULL, '');
INSERT INTO public.passkeys VALUES ('f6610af0-a3b7-4a8d-a911-ebd03831b9ae', '756ef0f3-92e2-4509-80dc-b8ee1d278aea', 'Laptop', '\x8cb792932c92e3e6be4831894bec37abe2b526fc87b61c6a02904b29536aa009', '\xa5010203262001215820dd0c9797a3812d71ddba53623ae721a11b0d795167576f2798b6cee6e4705d50225820f4d2cd61be6ec53e6eb03bf5a834d43d53b1e293825b7573caef18dbe7791b5f', 0, '', false, '2026-12-20 07:36:20.885951+00', NULL);
INSERT INTO public.recovery_codes VALUES ('756ef0f3-92e2-4509-80dc-b8ee1d278aea', '\x781f992527bf7a2ccbd42e67883ef776c645649df2c0dbce2b66e392649c724e');
INSERT INTO public.recovery_codes VALUES ('756ef0f3-92e2-4509-80dc-b8ee1d278aea', '\xc43e2511287e33036b02028ca9e87fce859d69a57c041bf595e8153da38deaf3');
INSERT INTO public.recovery_codes VALUES ('756ef0f3-92e2-4509-80dc-b8ee1d278aea', '\xf53014dab52b0d86f53b09d545089fb8d2d644b42febd4ce5afb027f9be0beea');
INSERT INTO public.recovery_codes VALUES ('756ef0f3-92e2-4509-80dc-b8ee1d278aea', '\x9065a2dce506d07483228565931564e68a4c2bea9b3220397e82e6bd2ba392fb');
INSERT INTO public.recovery_codes VALUES ('756ef0f3-92e2-4509-80dc-b8ee1d278aea', '\x3d4ce25492eabb1694f4490c3c227856a04913f3c2479cab48a72c51346fffb7');
INSERT INTO public.recovery_codes VALUES ('756ef0f3-92e2-4509-80dc-b8ee1d278aea', '\x37b63aae260ab3f3ebac2c09dc3532f3881ee0db12e2cf5a8c3a9daad29fb455');
INSERT INTO public.recovery_codes VALUES ('756ef0f3-92e2-4509-80dc-b8ee1d278aea', '\x9c141d152925cec34e48c9aa182c2323521eb9e322acd2d1de74d65e0535a419');
INSERT INTO public.recovery_codes VALUES ('756ef0f3-92e2-4509-80dc-b8ee1d278aea', '\x1526e88ad3cc3ab1a137eb9c68c88afbfc663dd6853085ff73460271c87182e6');
INSERT INTO public.recovery_codes VALUES ('756ef0f3-92e2-4509-80dc-b8ee1d278aea', '\xa3e7c0b6a6a6e956fbc041551bb791aa51c7519787d9f885cb3163d87b2eaef6');
INSERT INTO public.recovery_codes VALUES ('756ef0f3-92e2-4509-80dc-b8ee1d278aea', '\xf78c66107bbb77342710429b4e06d9c15848aaff10407786236b11f29589614a');
INSERT INTO public.refresh_tokens VALUES ('\x15c29d0e89e2b48b245a789bca46ff4541fd11c7d3cc4690845a98e127da63bb', '6f0f5294-ce45-470a-a3f5-c514c8f9fa00', '2026-12-20 07:36:21.626952+00', NULL, '2027-01-19 07:36:21.596348+00');
INSERT INTO public.river_job VALUES (1, 'completed', 1, 32767, '2026-12-20 07:36:17.705779+00', '2026-12-20 07:36:17.532659+00', '2026-12-20 07:36:17.830325+00', '2026-12-20 07:36:17.532659+00', 1, '{"mail_id": "40530ed6-df43-479f-b143-c04bd42576d4"}', '{vm_2026_12_20T07_36_15_677327}', NULL, 'mail', '{}', 'default', '{}', NULL, NULL);
INSERT INTO public.river_job VALUES (2, 'completed', 1, 32767, '2026-12-20 07:36:19.444052+00', '2026-12-20 07:36:19.32485+00', '2026-12-20 07:36:19.518979+00', '2026-12-20 07:36:19.32485+00', 1, '{"mail_id": "9f51d617-12b4-4f78-99b8-8ce2d44c5c44"}', '{vm_2026_12_20T07_36_15_677327}', NULL, 'mail', '{}', 'default', '{}', NULL, NULL);
INSERT INTO public.river_job VALUES (3, 'completed', 1, 32767, '2026-12-20 07:36:20.732843+00', '2026-12-20 07:36:20.690913+00', '2026-12-20 07:36:20.838522+00', '2026-12-20 07:36:20.690913+00', 1, '{"mail_id": "86af01e9-8884-4ca3-afe2-966d4cac5144"}', '{vm_2026_12_20T07_36_15_677327}', NULL, 'mail', '{}', 'default', '{}', NULL, NULL);
INSERT INTO public.river_job VALUES (4, 'completed', 1, 32767, '2026-12-20 07:36:20.932533+00', '2026-12-20 07:36:20.892716+00', '2026-12-20 07:36:20.941557+00', '2026-12-20 07:36:20.892716+00', 1, '{"mail_id": "ebe8230e-2e4a-4cb0-a056-9c30ed48e3bc"}', '{vm_2026_12_20T07_36_15_677327}', NULL, 'mail', '{}', 'default', '{}', NULL, NULL);
INSERT INTO public.river_job VALUES (5, 'completed', 1, 32767, '2026-12-20 07:36:23.72829+00', '2026-12-20 07:36:23.654578+00', '2026-12-20 07:36:23.742109+00', '2026-12-20 07:36:23.654578+00', 1, '{"mail_id": "b53726a6-51d2-4934-982c-cecad53a65d8"}', '{vm_2026_12_20T07_36_15_677327}', NULL, 'mail', '{}', 'default', '{}', NULL, NULL);
INSERT INTO public.river_job VALUES (6, 'available', 0, 32767, NULL, '2026-12-20 07:36:24.766182+00', NULL, '2026-12-20 07:36:24.766182+00', 1, '{"mail_id": "651099a5-cc5f-4047-b1d0-30f6097af8e2"}', NULL, NULL, 'mail', '{}', 'default', '{}', NULL, NULL);
INSERT INTO public.river_migration VALUES ('main', 1, '2026-12-20 07:36:11.152353+00');
INSERT INTO public.river_migration VALUES ('main', 2, '2026-12-20 07:36:11.166045+00');
INSERT INTO public.river_migration VALUES ('main', 3, '2026-12-20 07:36:11.245469+00');
INSERT INTO public.river_migration VALUES ('main', 4, '2026-12-20 07:36:11.255266+00');
INSERT INTO public.river_migration VALUES ('main', 5, '2026-12-20 07:36:11.281149+00');
INSERT INTO public.river_migration VALUES ('main', 6, '2026-12-20 07:36:11.330001+00');
INSERT INTO public.river_migration VALUES ('main', 7, '2026-12-20 07:36:11.352024+00');
INSERT INTO public.river_migration VALUES ('main', 8, '2026-12-20 07:36:11.39203+00');
INSERT INTO public.river_queue VALUES ('default', '2026-12-20 07:36:15.719659+00', '{}', NULL, '2026-12-20 07:36:24.740042+00');
INSERT INTO public.schema_migrations VALUES (1, 0, true, '2026-12-20 07:36:11.420025');
INSERT INTO public.schema_migrations VALUES (2, 1, true, '2026-12-20 07:36:11.424527');
INSERT INTO public.schema_migrations VALUES (3, 2, true, '2026-12-20 07:36:11.678222');
INSERT INTO public.schema_migrations VALUES (4, 3, true, '2026-12-20 07:36:11.929915');
INSERT INTO public.schema_migrations VALUES (5, 4, true, '2026-12-20 07:36:12.022705');
INSERT INTO public.scopes VALUES ('notes:read', 'Read your notes');
INSERT INTO public.session_cookies VALUES ('\xb444bf1cdbb41cd3f8a9e86a462f9ebcb57a0f14ebf3c792f40ee49ddcefe9b4', '791eedf9-7234-46ff-9609-b79c0cdfefc5');
INSERT INTO public.session_cookies VALUES ('\x1d249c180c9301c3f83fd58632d5a1e803bcc426da5ea259387ec57f989939e1', 'aa5da294-3a1d-433b-8660-d7c8a869c528');
INSERT INTO public.sessions VALUES ('791eedf9-7234-46ff-9609-b79c0cdfefc5', '8d24bb21-7391-44c0-96a7-2565598c42ee', 'email', '198.18.0.3', 'Go-http-client/1.1', '2026-12-20 07:36:18.653685+00', '2027-01-03 07:36:18.653685+00');
INSERT INTO public.sessions VALUES ('aa5da294-3a1d-433b-8660-d7c8a869c528', '756ef0f3-92e2-4509-80dc-b8ee1d278aea', 'email', '198.18.0.15', 'Go-http-client/1.1', '2026-12-20 07:36:19.802753+00', '2027-01-03 07:36:19.802753+00');
INSERT INTO public.signing_keys VALUES ('XNBSC6XHPZZOIJTGC6GKMQ4OMP', 'RS256', '\xff4bf3d7a46dda926a9e4a180b9be6a1a17b93af1135fb6da93d324897fcf6f5df8376843fde0149bb2b8ce80c7be222575b32174c3b45bdd5c616499e77e54680260fcb3acc86002a86b2e0dd57ce8a9840ea06188bc42880be4632106ed0ab531f07af01363f3d347df965c8a8f21900f6ec5e4b1dcdd48f0f44c5056eb7a9bca6fade4b1e407ca54418e10bdadc56d9b3287443550926762e3bb2b23675133cf79306881217ef45fc2f8de4368dcb8607c97a575c2c45f7464643244ee8b603a80e0e3d1bd7a9e4dfca214118463b63c7794842b8d78040411a439ab40e8c26ae468ebbe419307abfb29f8f5c37e8bb81d15b0f3b8eb3bbf7ad4e94dcc75cf0bf9b463ab9caa484113a9fb787721d64d4e7659b3f8065ca635af102224ce6dd5a8d13b4871329463d25debeec8b4f1560ada7a862518fb83f588a37749208f1bd7f87dcd573791685585958985ea6da386da961664842f41133374387bc5b405aac88e61ed0f829150c6316ebdb340d64509f96b1decad3faa6db9acc180e5ca9536d72a81e067f4cc6223ac4e34a2e9672943dc2a1fc04668714d79b48875c9f1fc5cdeee951dd6066c14e10a7c1868ee79bca8793219dcd9752118def8c8808bdd390cafc06b54d8f13489278a5f4484b431f42c22826a5b3fc20701f195a61d3cef1e8511a0c3aa32aaf0896a2c506c0e9196e6ee4c99912e7bd4401238086162d26b4e0cb25b729e64350b9e3cf4c381c554928709c587f93c79e6b2af9e2cc74ef945bb01f0d365fcad2405688cadaaf09d7483fa796c29ca0384e571d2c5a61dc073f4c8c1fd65152e82bd22e53ffa96568b0d2c71e73f1e6fbd592886c209e08da7469047b6d832f1f637f9402a7a82313ecd568b692066480fa11635b67d4034a20f6057fe49df670b266a319eb4fe2a9ae2056d4d1391d77d8c58eb07cf9dbeed36cbb53f7b5257524b73b4cb151584383ca9933940d3e66967911093c0228fb9c9945832bfdc963d7612b6d4fcc39d2a75a50e2fd6b7f1d8a871b0c23a6f87cd483ee3d476738be2def30901bd34370a624a5d5e7352b5838a06049444ebaa86b4a95af32b6f252d0ac4cf079146a45494b8fee49c89665b6c06a626243ed8714503b99775e33ba264532726395ec2c88fe34bb48413bca7b115eec340efa6103c27d0b583dd594fa4312bc6fa6418cc676bc9867ff257532ae21a85464c36d98b3d568eed9b1abcc251ebd5e7c5cdc4366bd17577bf113e4167babf88484b97461b6f7b7d11b9884d7636abae8560175a6f599d72151fbaca9f5b46365eb997ec64cb3a0d956be041dbe81506f7f5434c0277b31e00a0c3e711e6ca9b1f4dbbd8732de3ba132a54ca3e19b237a513ca99cbc30a595986396fe64ee7291921e06d4f9d34bd00b0f400c07f0438d995777aeccee3787d778df5cb356557afe0a3093cc3018d41cc2385ae1a2f04e21a051be4f6d832a32fb19ee7e712b64090d6f086ecfa4218e4779efe763aae58793df462fa2b9376b6e9e840310055dcdcd775fdf830acef052ae823cf71f829df87f3045bbfb33c2fe4f8a2e54c1cb2f7f8c220ee30a767240f069c9e0380135a773a97fcba345efba4d86581c442d8629f9f412e4b75f77e3aa7725bf2065c223bae9abe81bfde64bea17396df3388d3ca49e3af35daa58c86da99d47623b70a2016e0c57086d8d1884cc4d89cfee90c96d33ebefe436e0c4b6f65f74380d466a473420f824c6c4791afaae52cd746b8386cec34f8ab176281b7a0fedb4bc45930aef9c7ec82f1f7aafb6323bf2af6fcb5964813b7a71137d1403418b81d3573ebe462d54e5c01ef9059f2031f51efdf7d3e22d4076c468825a64b8c13c41daf642dd59414975045ca4896871e15a460c35521103fa46dd2e42f827ba58385c83dbcfefcd2be20a372b299043e814ae424403a7b33ef2d0d70bd7d7812f4744fbfb9b7fc15c495b4c23a37d189309eadbe72580632df516e382f93d7820b46b5268dd2d36cfda12ac0983dd64e6b798fc8c35fde08bad60d8d25d83013fca39cbaabb493b7426e6571b4f7fd62db8c67fa1bb2ac0c77ee9444555b6a6531f1d1f0bcd639ec191a8686dd12abdcd75c502ad8ceeada027d0ff311db3f46590cbc99b82e45e030acae37da6609331f940b0d3b7046198689dc76daeb023b1dd4c58d9d4e361a48e55a631d1a3672c5ac636ae72de9a255c9de9978732409840b854df29c29ac239f943e79f09e298e713a3b33bbf19349fff55aed45d2640f88c05b9e3a07de0f93747564bbc2635d91e36a65befad446ffd5040658c4a38d3325b6165904e720177dc3529dcc863d895e876210af266a177891ecca4ca98c293ae5b916ced9338dbb706fe0ab4d8124f549533', '2026-12-20 07:36:13.064875+00', '2026-12-20 07:36:13.064875+00');
INSERT INTO public.signing_keys VALUES ('QPEYPARYIKW5HF5D5IF6WWXSAS', 'ES256', '\x2d7753577e9214258aa62662e567ace87fe0d438df5cfc3947477ef3d4fa1b52a1b15e56afd201b74ae2a78c9e86617ed4bd54206deecb549f048604c4abd925e538d9ebccce5c5b85b7dfb6a5fa0d75a5150e60a012db59196c3a5ced1a466d1725d75096ebb8fcaa08a1f1f79ce82a915a6b45d8c3de4de91adc7d6d239807964c56436e936039d2f5b04e56b6abed1ba35c66ee46972f0721a4fdcd5b24189dec395a9bf3ca7b748d8ff67a1c2f65b9f7f672c777752b8bbc2a00e0bd38fb27b20f222fc7b28b694d31aab5da0dbf3d8a7bde42dc88a0d96210a64f14504f90e5e233d09ebedd1011079ed54762b5f4cd81b972c765201ac1e25c418942ac9d98759cd7ed252358', '2026-12-20 07:36:13.064875+00', '2026-12-20 07:36:13.064875+00');
INSERT INTO public.signing_keys VALUES ('2Z2OK6RNGR5TJBBLLEGZT7I55R', 'RS256', '\x9bf25bb8945bc0f29790cbfae6c1beb090b5c8749512c677fce302644ce2555c624382fe0b3e36b67f80081b52b4ab340e58bad1e198d28a654136c89ce029b90c489b37f62770b502eecf10da5952042c614118124c55334100b85d9bf79030678a556690d2935acd744be373667307dfc1d38056c3644d55a2f50527c3f78dee1c7a068290064b2ef3b64e43905b26c881fdfd0ee72bb8538b06cc84bb28c6e922578158a7ffaf9d444febc1a7de7eda80b78dc8eab6d9a1e489e30b4d774f12bb3a15c9990cd269d5a022a911e9130db435ae392cf226a3011beab0c3d244a085ffe608ba5538285dac486240c75dd9fd96a771eda30bd2cd4ab1e2baa5a86222e07f439b5b0ef753d8dd72ab1fff0045a1cc16d70b48323408b8231e7adfec2f086a8a9027d0a971a4646d71dcafdad5458c542cab09fd8ede9a9565eb77ed47f09b7813e6086d68ad1a0ae28218c95d442af9072c739317111b192dfc175e8d01c4e54c19a1c1e5dc5dae13507f47c486dc9edb356944f8996d7044173557366b122e6e5aca23b2d5fbc1c90e7704c363b8cb686c8cdd64d13d529eed270059a672e51e6863aa94fd04ae7ebd2fe33ee761a2899b29a96d0d87ec01d1e85d0511836d44acab486287c01cdc929b075e700dffdd4de68bdbdf1f6eef232b3e021a855a6cfa87c09cefa91abe40bff8b56095d0a45f81bd270dc0ff25e9e887c20ecc4d581dfab30eeaae7fd677770ebe474ecc9654de12c4304390fcb04f2592784b3c1ae9919290ccdd59eb0ee7e0a6056c2a06540d1cfc4737c932cf8115ad0a9a4410421c8fad0ed5d787aff9f71dcfa3e3fd949bbdfd4d9dac1cfbd196e895d4772610fb16b1bc1577073ab45df6c95675f86db6fee9fe5b0c5569bbc781d45bd8cd56bc6434564945e26d2e2b603e78941c52a656c5b68c274768cdb9da05f9ee563e184fa70e40d3bdf01ab993a082ee50ce8bca872227a26def2ca0f403f5c48536150b8757843375f577b1bae8b11cc38646d321e862351f804f4ba9951bd1350d8332d479c1d7366486f888948153a5b4a06bc52b3138ad309247feb4d13d5229e694f1483e0f8c19cc2563c774367970bd6d6323a7dee9761756611092570979e99bdf7d244ee20f73d5ab7b1694e1e3f214e866795b66b9ab0ddf6181bb2927c3a662bdc9c08101f8597cfee7a79232c02abd95b7b003382a0b27abfa03dc9c1f306ad78c8549bfb6a1300b28bffb217a75d5859a7cc04013958442f2b1e6c4dddab1815d81dc0ec6f013a46925a3ac5c306d6c77a9f2c48b7df0ee627a0df561221c156461d8a6961125b77cd07bc74f2c6953c3a7270259549eb0b4834339868a0e91ad9deee4c48c36984fc1c75eaebfb6dc4a60ae6f211a517b45dea173b4f3e5d964198ffefda00d095613f6e8e058a61db3934b9a499a5f884285b6cd36db049d8d91026c991194a069c0c085c91560bc6a14100a257880054ba5bc415f0caec91c216e00a03d39e51f0dfdf2dffcc50e841dc01045f5136a7a3aadd9f3748fb5e1892c36753d13272401eb8215836f96a7a0b50605d709417b849e4eae62b05d17e0ebc33ba225277976de70acc1de5d933c7e942a9331dece38322d90d17ebcf03a7d28d57c0452cb553567f3caa616762684515bc2794887adaae3ac7b867e9f58380f54664d110e3c7ddf82b6cea5797ce25475d7312c396f949c45e015d3574d8795f5b401d212ad670be82ee5d265b3ac92e770b030abc2c45a830dcf7162f1d8af1fa18150881aea26a005fc0fbb94f681e46a1cdc4193d4db3b29ebefd9dc1b4efaaf460f14ea0ab2f09bee9186742e6329de2ad4bf6a47c74e068774480224275dc252278de5136cf97ff04fe86f62df75d6e00db69baa0d5992f5d5eaa1e103d6bb98a2c9d71f8d4ff0b21acbc803bb4b738950563c5e4699b76465c4660a8526b328f7551ccb59b6c49f690c7e90ece22521c9c7bc4ab0c75eaa662ded0d1e48630b19005fb70e80802cb476e4560ee7b04db8a98adb9068047dcac99c9d706a6e9029ec14c47494fa1c0f87c5905a4272411dc08cf2a43905f1e134bb0179e30e5c7bd8efcf801a569aef6f2673cf4553b6c62a6fe1b368047aa37724a71a9979fe2e175d1a0f5b8492e22bb804931ca4ce79bf0454dd243204913f2b8e2a7d250d10e3a08a77b3adf475f4ad51169acdc408c14d73ea7b7f2691a4cb4868e9c0c05b8003aea32abbdde1dd0f1878c21112e8c47219bc3c37c9cc06cc953dd098da413c7511da7073d34d58d87ae71ed4471494f0accaa6262b0878cd87d472ecd3d0be75d2958580da671133ab19b539c89a4250b2267c6ac147f3829bba2ffa146990a4a173ed1deff7efb1667040f5d811b0f3df86af', '2026-12-20 07:36:13.064875+00', '2026-12-20 07:36:21.888458+00');
INSERT INTO public.signing_keys VALUES ('BBD5X72XSDLTZCLR4RPEDD5PNJ', 'ES256', '\x1280b5571ba37bb10f6ffc8448222c72ef1d7a52973df036dc65e750417fbc9b5fb37d4ab45cd899ddc5972d66ca9d13990546b48e3a72710a924eec77cb3868ea0c150b7a370358e2fd867614fa38da951e38817aab183e1098accb27ff207f0617feb278b23b8f51e40722915916c3227d27665f60410ac430d628269ab529e7197c09f022ad2ea5ec75af973c2ab5cf05fe2804257165c2d6f47268c9da931772b17861ec2b810964586340abee26e142099d39382acfb14fcb68e3082588acca7807519524afed3138d365431351481cb6ee6d1b115a7e5a85c26b08cb4f233b2f7b7ddf70bacfd874e2fd1804acb9cf6539ff0c6f352a6e197d76e7bae4dce41c05c42189aef8', '2026-12-20 07:36:13.064875+00', '2026-12-20 07:36:21.888458+00');
INSERT INTO public.signing_keys VALUES ('GNM7E5EQ3VXHE2TCGZDEEMVYXS', 'RS256', '\x92fb061d6311a18ae179d38ab98dd241d044c45a395d43e5847810d60a792eb836959dc7c95d53924421278da67260fbac0d4451a137e159ccfc6aff3095225606617ec01c7d8e8a5b9edda131a5caffa3b0b9872d213aaf9d50ea0b6a66c4d5b54487b1606697da2ffcdeb98eab7f816eee98c32977d78996b6ff364597818e395761d3c5995e29b1be6364bc9ef892b4faaa34ad5ef31b2036d4af66eb5fe42d4fcbf47e5fc34f6ac47cc8a30fb11fcff0d316e034e254d42cf4aba8ddfee23159ef24987df587c662c78533f55686602beb96827ecbeec9241e671ee3c2e2e27ac0db020ddbc9d2b69cd1897c9bf0bd9a784879a98882e90046347a975148fba6b2670e69da17ab4d399743bc285824daa27dfb06fb359915ca62a2883162424f0009df8c94881ebe6b66041fb48cdd7e03bf9aa465420f97e37870e907f2bce485ccfa3c551053933ff72cdcc55387052f2607e2bf136b97b93ad0145e241915959d0f6f14eca74bd352b78022dbae2129d7a3107468f0fca678c5e2609dc4433d74a6e8ac2aaf3468e3999721e9eddd31a265b3f685307b95e95b40bf42bfcb8a1e90cf4efd827f17287a99ef70855681c32227f776a14f19dacb0af034a0ce7b2a98f13265baea40dce0fd3d3ec5c3e882e1cea0c7e69c039a1a18be07331cff4df3b6defad645332cb9e87b34b14aa79615dcb2c3cf616d6ac3f4d1151088697f5dc7d8b2f3048ef2d8f3cab12e5575c81143de04ffff876880ecc7c158fb3e0f8b135faf34f344a28cd91826bb018e87ca130fe20dbffd31b770c6488424b94578e29bc3a04d4dff6010d31eb3c452580b05e98c6c49aac208d7b617a985859ea4d2a12fc755ff0be9a7fac2f48bc8dce3c0e03a7c6093d39e24aaf1333b9dca13bce4192889ba46950d7bfb069caf6f4dd76fb8cfed8caa1198e9b73c6ae835457746b1dd7a0e23381abd0b83e62cae03f59560f2e3889589e3e765c684a8e6d4e32827af2cbfebcaf7efe295decac8375302e89ede7337f0add0ea05b9d199e3fc323310bf00845ce5fdd458d6065c4de3f914bd21b3cab463396abe49178d2d65228cb6cf7cbcf9782b9156700c83788346b95ffb4d02b4c1f666b77523a451d894e66c4c161e6974ccff727c558f08694dca85ae1daf201d251e6b88752d69119964a771bd978c1f4bf553c43c3eddfdce89d650f47f3586347f67ce03e5042cfd026590ef56e4166bb9a8a6ea9d814da382a2c7d8efbce95ac477a4a45ca1183cbdfd29dd8aecdd7541ab4ef69337d540b863e7fe03251157996c31e061f6132d88be63e3b4d0782fd5f21419494d0a5c439ab0d88127478d5c1343fbf2f67f270d26f3e2ae974134b73ad4e2ee978e3f8d1ee550546ce5230af5b40e7b7d56920cff3c8368322edd709ed2bf0c8d69b5e38af61d23727e586b3185183767c7ab3b3de858ca4a7fd88bc882497d29f4b44c374231678429835bc393bf37587c31c3c1b0fcf8e44324f63adc5b2dcba91e901a9505d69943208cf9e484cbd5c47db8e3e29e10a1babed0418ee8038d9935cee0e6b6a23d05eeb91506608ae86cacfddcc76b77c2e6985d567a61177c517a7bb393fa1dc6662aa856d70593a307eaa2b62d1c7ba47fb391ca4897027413135f744a88982e9865db984430ad7e232a109fa45bfb894347cbd5dfe5beb34f3c0a5fa75087827abe4d7389e3724181c8c418ebf06f84ef192d9f44c5455fae029f89bed7d0dcbc097290afe3843c1157c7e06acb95da94117941d9450e77f251775b570754f1fd6fdfb0d992ceb06d0c2ecc45b1a4d5d7def65086c320cb7df6b2518861e8e80d48d4f7398805fae12bab367bafd7bbe089b7719561059ad0a51178b4a7d05d8ea369cbaa0c022b3f45f78378a96e8818d213b796bf355ba59b5c1d5f5b46395fde7e15e1104833610d6f7d304bb4b2435adbdf19a298ba23489e2f553c60e881f69ce60d2eac50b9e793cb34a7c8ef322018a92a8739f9db04859e62766421538982d2012eab48c06520cedd995571e090cbfc6b840cb2bd562b0b3c5dd8607e2b8773eb612d86a1a997bf7ba6145740b581d5411e7de4a017e95c0c50cb246a860f5717ee12da7c32620c3138a7a6f91e2aee39fe37c9f919d18435db4d513b0fd486326b31b66c672f3677ba4ac41012d2aa4927cc6818990572a41d0c70e702dff56d6d94f5afec73af7967b6d168df690a9f0a7a7c5f5b2ba66dbdff6e2289a76308740852b6c3226626cc5bcada36cb44ec7935467f659f621dc7ecadd71c37cf0d223ff1f3a2e2185669632d13940dc1908b8d39c3d94dce50ecba571ed1f71fcfd8b4fe1fe0a50fbf7a3181ac2700bb3c96cb75bacb46a767e62a204e370c1cbe180dc008eef1', '2026-12-20 07:36:21.888458+00', '2027-01-19 07:36:21.888458+00');
INSERT INTO public.signing_keys VALUES ('TYYEPFPKCL2ICUP6BRCNVFH73G', 'ES256', '\x7436ec17fbedf25634c2602033cc663fe3a93bbf7a0869419a8f15c836e8e57205aa8ef19c03568c28bc832a9d0cf1df325a14cece4446bf685ae88b84ff9e70cf17d85c5174d1624ecd690e044282e8c402bfbc00d09d77711d8bc8874d8f69b514cc978852a795d23bc13a01491e47ab18cc37a09babc02ac9ad63cbaac23f0b51e168d1d73ac81489b3dffefd4d31167a8d0c58aeb03c5ff2321c558ae9b2ec55fc9dacbda4afc21e0cdbe9f78067c32ecc374a2f088135c74a401b6c82a5223d0c2d6773a4a241c0a2072d1fbe866f39fa9dc0ea74b41a8b701ae60725e36a401f4276fcbe47f2d4b3b9d8316a94e27e5815c3867015dca3fb2f71bf7ae395e362fea6a6429cc2', '2026-12-20 07:36:21.888458+00', '2027-01-19 07:36:21.888458+00');
INSERT INTO public.spent_passkey_challenges VALUES ('\xde7437f88451457117b9775932b4b994797b8d0b630fe8f3fb349f5b320beb15', '2026-12-20 07:46:20+00');
INSERT INTO public.tallies OVERRIDING SYSTEM VALUE VALUES (1, 'unverified', NULL, 1);
INSERT INTO public.tallies OVERRIDING SYSTEM VALUE VALUES (2, 'signups', '2026-12-20', 1);
INSERT INTO public.tallies OVERRIDING SYSTEM VALUE VALUES (3, 'unverified', NULL, -1);
INSERT INTO public.tallies OVERRIDING SYSTEM VALUE VALUES (4, 'verified', NULL, 1);
INSERT INTO public.tallies OVERRIDING SYSTEM VALUE VALUES (5, 'logins', '2026-12-20', 1);
INSERT INTO public.tallies OVERRIDING SYSTEM VALUE VALUES (6, 'verified', NULL, -1);
INSERT INTO public.tallies OVERRIDING SYSTEM VALUE VALUES (7, 'verified', NULL, 1);
INSERT INTO public.tallies OVERRIDING SYSTEM VALUE VALUES (8, 'admins', NULL, 1);
INSERT INTO public.tallies OVERRIDING SYSTEM VALUE VALUES (9, 'unverified', NULL, 1);
INSERT INTO public.tallies OVERRIDING SYSTEM VALUE VALUES (10, 'signups', '2026-12-20', 1);
INSERT INTO public.tallies OVERRIDING SYSTEM VALUE VALUES (11, 'unverified', NULL, -1);
INSERT INTO public.tallies OVERRIDING SYSTEM VALUE VALUES (12, 'verified', NULL, 1);
INSERT INTO public.tallies OVERRIDING SYSTEM VALUE VALUES (13, 'logins', '2026-12-20', 1);
INSERT INTO public.tallies OVERRIDING SYSTEM VALUE VALUES (14, 'logins', '2026-12-20', 1);
INSERT INTO public.tallies OVERRIDING SYSTEM VALUE VALUES (15, 'unverified', NULL, 1);
INSERT INTO public.tallies OVERRIDING SYSTEM VALUE VALUES (16, 'signups', '2026-12-20', 1);
INSERT INTO public.throttles VALUES ('\xdb24ea7d47ab1b8e4d84b3aa8454d8efc52b36b5b91daeadfedaa9ea01c6853f', 1, '2026-12-20 07:41:16.700784+00');
INSERT INTO public.throttles VALUES ('\xf5164acae9c98fad744cd591ed1c0bad92f99602ede0a3d1d654495fe762b402', 1, '2026-12-20 07:37:17.521249+00');
INSERT INTO public.throttles VALUES ('\x9ad185d6904dd477ed3d39b787561431c5e63152b1f162293da947bd9aaef6bc', 1, '2026-12-20 07:41:17.521308+00');
INSERT INTO public.throttles VALUES ('\x1fb6ab22ebd0e6acc616fbbee21f8313798957b996fc56fb6e5fcef835943d5e', 1, '2026-12-20 07:41:19.125367+00');
INSERT INTO public.throttles VALUES ('\xede640b3f8b03833f1444815f73789a3c572b5fd82226d4fd988e21e88033939', 1, '2026-12-20 07:37:19.32264+00');
INSERT INTO public.throttles VALUES ('\x3822589e72285f9e04365aa8a152674551dccad51a7516a9d84aeddb214d4500', 1, '2026-12-20 07:41:19.322671+00');
INSERT INTO public.throttles VALUES ('\x1534acc5cc6ae2a0d68035eccc8920a847dcbac2d441264058edef51c5730205', 1, '2026-12-20 07:41:23.576398+00');
INSERT INTO public.throttles VALUES ('\x210ff893f69f4b1b99da57f7dca8dd1119659a7eb5754bbbf87c4f99d5b79071', 1, '2026-12-20 07:37:23.653845+00');
INSERT INTO public.throttles VALUES ('\x3afcfda1c7f244d618ab99b42aefc5cec51453577994ae5d98a99b58ea4aa784', 1, '2026-12-20 07:41:23.653865+00');
INSERT INTO public.throttles VALUES ('\xb400aeaf2dea40e687ff92490c651ef9b85e21326b4fcb5f71ccf4879d5f7d52', 1, '2026-12-20 07:37:24.753+00');
INSERT INTO public.throttles VALUES ('\xd5aee5ef6f81a0cd02bf6b3540785a9b969f9c6dcbdc66d12e409c07460470f2', 1, '2026-12-20 07:41:24.753036+00');
INSERT INTO public.totp_secrets VALUES ('756ef0f3-92e2-4509-80dc-b8ee1d278aea', '\x67854fe18a567a9a02a1522abf9108844253cfff2f9ddda4cc3f281a816642ab57e461846da3426ce0bfa3ca4a1f1ac547e549de301816ece63ffcb2', 59925072, '2026-12-20 07:36:20.672282+00');
INSERT INTO public.users VALUES ('8d24bb21-7391-44c0-96a7-2565598c42ee', 'Tester 2.', 'person1@example.com', 'person1@example.com', '$argon2id$v=19$m=19456,t=2,p=1$bGF0Y2hrZXktbmZrYzp3xOiTaw6ldM441ZiTyoht$uowamOQiIRfthkU+3u9TivaqVocxchzoxFIOVg19mAQ', NULL, true, 'signup', '2026-12-20 07:36:18.555435+00', '2026-12-20 07:36:18.555435+00', NULL, NULL, '2026-12-20 07:36:17.454943+00', 1, '2026-12-20 07:36:17.454943+00');
INSERT INTO public.users VALUES ('756ef0f3-92e2-4509-80dc-b8ee1d278aea', 'Zoë Ωμέγα 測試', 'person9@example.com', 'person9@example.com', '$argon2id$v=19$m=19456,t=2,p=1$bGF0Y2hrZXktbmZrYzpARXqIiHjvIXDCCplslNfP$/GbCf/EkTV9U+VtEkXy9bTKcuMeqbV8vWxB3jB310C0', 'djhpietsucyi6fn5eolttnoj5t.jpg', false, 'signup', '2026-12-20 07:36:19.764024+00', '2026-12-20 07:36:19.764024+00', NULL, NULL, '2026-12-20 07:36:19.293096+00', 2, '2026-12-20 07:36:19.293096+00');
INSERT INTO public.users VALUES ('b44159e3-cb8d-4dc5-8f6d-86657d7124f5', 'Newcomer', 'person19@example.com', 'person19@example.com', '$argon2id$v=19$m=19456,t=2,p=1$bGF0Y2hrZXktbmZrYzr3sLMjc4sLuE5oUeBnh5lR$vQIILly/vR0ez2M6c59OgFOaK6muilooSjA5/4ooquU', NULL, false, 'signup', NULL, NULL, NULL, NULL, '2026-12-20 07:36:23.64999+00', 0, '2026-12-20 07:36:23.64999+00');
SELECT pg_catalog.setval('public.activity_id_seq', 11, true);
SELECT pg_catalog.setval('public.river_job_id_seq', 6, true);
SELECT pg_catalog.setval('public.river_notification_id_seq', 1, false);
SELECT pg_catalog.setval('public.schema_migrations_id_seq', 5, true);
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
CREATE INDEX activity_ip ON public.activity USING btree (ip, id);
CREATE INDEX activity_kind ON public.activity USING btree (kind, id);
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
