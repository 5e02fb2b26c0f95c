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
INSERT INTO public.access_tokens VALUES ('\xd1dc07bc08095edc873cf60325073f417bd98721343ba4aebe16dc5aba6b688b', '0ada2ae5-e7ac-41eb-8f2e-ce349f2a5662', NULL, 'account', 'resourceapi', '2026-12-20 07:43:28.515878+00', '2027-01-03 07:43:28.589637+00');
INSERT INTO public.access_tokens VALUES ('\x9092060ee096065262aa1a2d4ea381601d8378cc30c6715b71596f93df961376', '1f3bc995-a690-411c-b1a4-4d2a506ca8ad', NULL, 'account', 'resourceapi', '2026-12-20 07:43:29.077946+00', '2027-01-03 07:43:29.094383+00');
INSERT INTO public.access_tokens VALUES ('\x7b2cf47939add1ea2f49dcd0752ce631bde861397dd69494c6a6497013eff000', '4c3dbb2b-6140-4d3e-9e12-fa9c995c15e5', NULL, 'openid profile email offline_access', 'resourceapi', '2026-12-20 07:43:29.70071+00', '2026-12-20 08:43:29.689811+00');
INSERT INTO public.access_tokens VALUES ('\xed22f02155019d3221d9ba875e81acc798fbf91e9d83c7c07b41830358507d73', NULL, 'cdp6h5dxetwnfeejsrtufcukja', '', '', '2026-12-20 07:43:29.707251+00', '2026-12-20 08:43:29.706252+00');
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES (1, '90c71f00-634f-43a2-935b-9324aab2ad9d', NULL, 'email_verified', '', '198.18.0.1', 'Go-http-client/1.1', '2026-12-20 07:43:28.515878+00', false);
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES (2, '90c71f00-634f-43a2-935b-9324aab2ad9d', NULL, 'login', 'email', '198.18.0.1', 'Go-http-client/1.1', '2026-12-20 07:43:28.515878+00', false);
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES (3, '90c71f00-634f-43a2-935b-9324aab2ad9d', NULL, 'admin_granted', '', '', '', '2026-12-20 07:43:28.764466+00', false);
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES (4, '1666a9a7-4c4c-4cb8-8216-9f451a5c5ddb', NULL, 'email_verified', '', '198.18.0.4', 'Go-http-client/1.1', '2026-12-20 07:43:29.077946+00', false);
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES (5, '1666a9a7-4c4c-4cb8-8216-9f451a5c5ddb', NULL, 'login', 'email', '198.18.0.4', 'Go-http-client/1.1', '2026-12-20 07:43:29.077946+00', false);
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES (6, '1666a9a7-4c4c-4cb8-8216-9f451a5c5ddb', NULL, 'sessions_ended', '', '198.18.0.4', 'Go-http-client/1.1', '2026-12-20 07:43:29.310676+00', false);
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES (7, '1666a9a7-4c4c-4cb8-8216-9f451a5c5ddb', NULL, 'factor_added', 'totp', '198.18.0.4', 'Go-http-client/1.1', '2026-12-20 07:43:29.310676+00', false);
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES (8, '1666a9a7-4c4c-4cb8-8216-9f451a5c5ddb', NULL, 'factor_added', 'passkey', '198.18.0.4', 'Go-http-client/1.1', '2026-12-20 07:43:29.468534+00', false);
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES (9, '1666a9a7-4c4c-4cb8-8216-9f451a5c5ddb', NULL, 'consent_given', 'cdp6h5dxetwnfeejsrtufcukja', '198.18.0.4', 'Go-http-client/1.1', '2026-12-20 07:43:29.672937+00', false);
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES (10, '90c71f00-634f-43a2-935b-9324aab2ad9d', NULL, 'login', 'pwd', '198.18.0.9', 'Go-http-client/1.1', '2026-12-20 07:43:30.124931+00', false);
INSERT INTO public.activity OVERRIDING SYSTEM VALUE VALUES (11, '90c71f00-634f-43a2-935b-9324aab2ad9d', NULL, 'logout', '', '198.18.0.9', 'Go-http-client/1.1', '2026-12-20 07:43:30.130223+00', false);
INSERT INTO public.authorization_codes VALUES ('\x579c3b11ac0bb18c80fecf417d1a82442b43307f58bf5fcb3d7807ba62f38d94', '4c3dbb2b-6140-4d3e-9e12-fa9c995c15e5', 'https://app.example.com/callback', '_5xQtcmgXqs-aNS69kk44bHkhN2LijmQcIPcDb2U7pY', '', '2026-12-20 07:43:29.70071+00', '2026-12-20 07:44:29.685216+00');
INSERT INTO public.clients VALUES ('latchkey', 'Latchkey', 'built-in', NULL, true, 'none', NULL, NULL, NULL, '', NULL, '', 'account', '', '', false, false, 'RS256', NULL, '2026-12-20 07:43:26.016068+00');
INSERT INTO public.clients VALUES ('cdp6h5dxetwnfeejsrtufcukja', 'Test app', 'command', NULL, false, 'client_secret_basic', '\x1b3f111545f87e6bedc3584e7f04388e7fe4ba3e1c781c91dd1f1bcaa7c7d686', NULL, NULL, '', NULL, 'authorization_code refresh_token client_credentials', 'openid profile email offline_access', 'https://app.example.com/callback', '', false, false, 'RS256', NULL, '2026-12-20 07:43:29.585193+00');
INSERT INTO public.clients VALUES ('mnxuorlmgur5sjhrweso7qw7un', 'Test app', 'command', NULL, false, 'none', NULL, NULL, NULL, '', NULL, 'urn:ietf:params:oauth:grant-type:device_code', 'openid profile email offline_access', '', '', false, false, 'RS256', NULL, '2026-12-20 07:43:29.651008+00');
INSERT INTO public.consents VALUES ('1666a9a7-4c4c-4cb8-8216-9f451a5c5ddb', 'cdp6h5dxetwnfeejsrtufcukja', 'openid profile email offline_access', 'resourceapi', '2026-12-20 07:43:29.672937+00');
INSERT INTO public.grants VALUES ('0ada2ae5-e7ac-41eb-8f2e-ce349f2a5662', '90c71f00-634f-43a2-935b-9324aab2ad9d', '5dbc9ad8-3b7f-43b2-982b-67e73820c585', 'latchkey', 'account', 'resourceapi', 'email', '2026-12-20 07:43:28.589637+00', '2026-12-20 07:43:28.515878+00', '2026-12-20 07:43:28.515878+00', '2027-01-03 07:43:28.589637+00');
INSERT INTO public.grants VALUES ('1f3bc995-a690-411c-b1a4-4d2a506ca8ad', '1666a9a7-4c4c-4cb8-8216-9f451a5c5ddb', 'a4a4ab91-cb39-4d6a-be60-48c455349cc4', 'latchkey', 'account', 'resourceapi', 'email', '2026-12-20 07:43:29.094383+00', '2026-12-20 07:43:29.077946+00', '2026-12-20 07:43:29.077946+00', '2027-01-03 07:43:29.094383+00');
INSERT INTO public.grants VALUES ('4c3dbb2b-6140-4d3e-9e12-fa9c995c15e5', '1666a9a7-4c4c-4cb8-8216-9f451a5c5ddb', NULL, 'cdp6h5dxetwnfeejsrtufcukja', 'openid profile email offline_access', 'resourceapi', 'email', '2026-12-20 07:43:29.094383+00', '2026-12-20 07:43:29.683123+00', '2026-12-20 07:43:29.683123+00', '2027-06-18 07:43:29.689811+00');
INSERT INTO public.links VALUES ('cb898f10-815a-45e6-8348-03cd70c52b6f', '61ec67ed-b6e6-4cbc-a388-9cd54afa989e', 'email-verification', '\x1c9d98b4cb0cd5fa7f0ef919df234b2d6a2ba882b176cf80e6b7f20c08c82d04', '2026-12-20 07:43:30.218947+00', '2126-11-26 07:43:30.221404+00');
INSERT INTO public.mails VALUES ('1f5d4695-9f84-4394-860e-01377c12f6f9', 'password-reset-request', 'person1@example.com', NULL, NULL, '', '2026-12-20 07:43:30.394201+00', NULL, '');
INSERT INTO public.passkeys VALUES ('52beebe2-4ca0-4f59-854a-3a9c539b0738', '1666a9a7-4c4c-4cb8-8216-9f451a5c5ddb', 'Laptop', '\xda51da66a33133f623b3bdd95c56835953fc08e147cfbcb44077136c69f2fdb7', '\xa5010203262001215820d11f8314c1481ccf9234cb5b572b8d89a00fad18cb2484d956cc91266119d431225820b585da158f28c2244bdd524da9c924f73b8e6ce739c2d03646f042af75763553', 0, '', false, '2026-12-20 07:43:29.473925+00', NULL);
INSERT INTO public.recovery_codes VALUES ('1666a9a7-4c4c-4cb8-8216-9f451a5c5ddb', '\x670e1b1b55d1a28594f185db2826dcf1984995e930c44183612f65df950dc10d');
INSERT INTO public.recovery_codes VALUES ('1666a9a7-4c4c-4cb8-8216-9f451a5c5ddb', '\x9f9a986e16a64a31655d1d4ec4ccefffea50c8e0fdc72ab504ee27ca95b74e6c');
INSERT INTO public.recovery_codes VALUES ('1666a9a7-4c4c-4cb8-8216-9f451a5c5ddb', '\xafa15b7e5d9d9d9cee418c2ab221a091158e98ded00e6591a270b1cf9a46354c');
INSERT INTO public.recovery_codes VALUES ('1666a9a7-4c4c-4cb8-8216-9f451a5c5ddb', '\x260d2a98bae4d7e54dc184b201df70c569bf03fd39a3ac3403eaaba38130e02d');
INSERT INTO public.recovery_codes VALUES ('1666a9a7-4c4c-4cb8-8216-9f451a5c5ddb', '\x4d0762e6bb9ca4b58765d10754cf6115adeb72942098a0dfc247bb76ef7d3626');
INSERT INTO public.recovery_codes VALUES ('1666a9a7-4c4c-4cb8-8216-9f451a5c5ddb', '\x04c462cefd187582b33aba4f86928bf5cc3933498dc15c878d8e6929167fe76d');
INSERT INTO public.recovery_codes VALUES ('1666a9a7-4c4c-4cb8-8216-9f451a5c5ddb', '\x5251e70c90b751749c11075803532bf227c9c1ee5bc2ce8f0fa8a2f4a4f91a63');
INSERT INTO public.recovery_codes VALUES ('1666a9a7-4c4c-4cb8-8216-9f451a5c5ddb', '\x4fe5cb5a5c908b006408bcf68b0e7036e08700387edfec692bd7238f22e75fbc');
INSERT INTO public.recovery_codes VALUES ('1666a9a7-4c4c-4cb8-8216-9f451a5c5ddb', '\xd594eca5ecd4d7450deda44ce539148c0381518d73ac9e08afa0d92a876fd716');
INSERT INTO public.recovery_codes VALUES ('1666a9a7-4c4c-4cb8-8216-9f451a5c5ddb', '\xa3aae04ff091ccc316f166a8dd4de4c9fbf53ef3f5cc3e942d7b118e4c97f48e');
INSERT INTO public.refresh_tokens VALUES ('\x239d58b7741fba88301a4b7e7af3f84a9c69369edaf82c8661f7c21e5a53f41c', '4c3dbb2b-6140-4d3e-9e12-fa9c995c15e5', '2026-12-20 07:43:29.70071+00', NULL, '2027-01-19 07:43:29.689811+00');
INSERT INTO public.river_job VALUES (1, 'completed', 1, 32767, '2026-12-20 07:43:28.333612+00', '2026-12-20 07:43:28.15352+00', '2026-12-20 07:43:28.364372+00', '2026-12-20 07:43:28.15352+00', 1, '{"mail_id": "ca36bc56-4abd-4aab-a9f0-7de9ae75fffa"}', '{vm_2026_12_20T07_43_27_686670}', NULL, 'mail', '{}', 'default', '{}', NULL, NULL);
INSERT INTO public.river_job VALUES (2, 'completed', 1, 32767, '2026-12-20 07:43:28.962672+00', '2026-12-20 07:43:28.932888+00', '2026-12-20 07:43:28.977667+00', '2026-12-20 07:43:28.932888+00', 1, '{"mail_id": "d2be80d0-7601-44b0-9d6a-20a6c9816287"}', '{vm_2026_12_20T07_43_27_686670}', NULL, 'mail', '{}', 'default', '{}', NULL, NULL);
INSERT INTO public.river_job VALUES (3, 'completed', 1, 32767, '2026-12-20 07:43:29.377395+00', '2026-12-20 07:43:29.332526+00', '2026-12-20 07:43:29.386077+00', '2026-12-20 07:43:29.332526+00', 1, '{"mail_id": "1099e836-0984-4dfa-987b-819b65d04070"}', '{vm_2026_12_20T07_43_27_686670}', NULL, 'mail', '{}', 'default', '{}', NULL, NULL);
INSERT INTO public.river_job VALUES (4, 'completed', 1, 32767, '2026-12-20 07:43:29.586537+00', '2026-12-20 07:43:29.476267+00', '2026-12-20 07:43:29.593383+00', '2026-12-20 07:43:29.476267+00', 1, '{"mail_id": "e1398f76-8175-48c0-8655-89f97d9be56f"}', '{vm_2026_12_20T07_43_27_686670}', NULL, 'mail', '{}', 'default', '{}', NULL, NULL);
INSERT INTO public.river_job VALUES (5, 'completed', 1, 32767, '2026-12-20 07:43:30.2169+00', '2026-12-20 07:43:30.189158+00', '2026-12-20 07:43:30.224675+00', '2026-12-20 07:43:30.189158+00', 1, '{"mail_id": "c5e45a37-de27-427d-b7c2-9c2b4c182441"}', '{vm_2026_12_20T07_43_27_686670}', NULL, 'mail', '{}', 'default', '{}', NULL, NULL);
INSERT INTO public.river_job VALUES (6, 'available', 0, 32767, NULL, '2026-12-20 07:43:30.396251+00', NULL, '2026-12-20 07:43:30.396251+00', 1, '{"mail_id": "1f5d4695-9f84-4394-860e-01377c12f6f9"}', NULL, NULL, 'mail', '{}', 'default', '{}', NULL, NULL);
INSERT INTO public.river_migration VALUES ('main', 1, '2026-12-20 07:43:25.457682+00');
INSERT INTO public.river_migration VALUES ('main', 2, '2026-12-20 07:43:25.476221+00');
INSERT INTO public.river_migration VALUES ('main', 3, '2026-12-20 07:43:25.520819+00');
INSERT INTO public.river_migration VALUES ('main', 4, '2026-12-20 07:43:25.536045+00');
INSERT INTO public.river_migration VALUES ('main', 5, '2026-12-20 07:43:25.575008+00');
INSERT INTO public.river_migration VALUES ('main', 6, '2026-12-20 07:43:25.618757+00');
INSERT INTO public.river_migration VALUES ('main', 7, '2026-12-20 07:43:25.638087+00');
INSERT INTO public.river_migration VALUES ('main', 8, '2026-12-20 07:43:25.668112+00');
INSERT INTO public.river_queue VALUES ('default', '2026-12-20 07:43:27.688633+00', '{}', NULL, '2026-12-20 07:43:30.366516+00');
INSERT INTO public.schema_migrations VALUES (1, 0, true, '2026-12-20 07:43:25.678921');
INSERT INTO public.schema_migrations VALUES (2, 1, true, '2026-12-20 07:43:25.748069');
INSERT INTO public.schema_migrations VALUES (3, 2, true, '2026-12-20 07:43:26.016068');
INSERT INTO public.schema_migrations VALUES (4, 3, true, '2026-12-20 07:43:26.33788');
INSERT INTO public.schema_migrations VALUES (5, 4, true, '2026-12-20 07:43:26.558528');
INSERT INTO public.scopes VALUES ('notes:read', 'Read your notes');
INSERT INTO public.session_cookies VALUES ('\xd170389b4f41b84b2636d4048dd4eff8f1676c8310d35cd2bd7eea2d4df37749', '5dbc9ad8-3b7f-43b2-982b-67e73820c585');
INSERT INTO public.session_cookies VALUES ('\x463c83cc31f47b4d096a5182ad5e6e5e6b24a9b7f434f85286c465e71610f17a', 'a4a4ab91-cb39-4d6a-be60-48c455349cc4');
INSERT INTO public.sessions VALUES ('5dbc9ad8-3b7f-43b2-982b-67e73820c585', '90c71f00-634f-43a2-935b-9324aab2ad9d', 'email', '198.18.0.1', 'Go-http-client/1.1', '2026-12-20 07:43:28.589637+00', '2027-01-03 07:43:28.589637+00');
INSERT INTO public.sessions VALUES ('a4a4ab91-cb39-4d6a-be60-48c455349cc4', '1666a9a7-4c4c-4cb8-8216-9f451a5c5ddb', 'email', '198.18.0.4', 'Go-http-client/1.1', '2026-12-20 07:43:29.094383+00', '2027-01-03 07:43:29.094383+00');
INSERT INTO public.signing_keys VALUES ('DTC4F3U2U4JSTPECIAZUBAHSVH', 'RS256', '\xa5d7027dbca7f8a348ef3307cbc73ec5aeb75682d9ab45bcda06e3aaee8a7b8932d63f1e0002f7f2d436b331766cf53c7c533fcf944cb737abf4ceaaaf49ded3f66b847245f00599b3e2245a09855565b5f52b5631abb618d1acc521048ce7d83b9da2e6571619effcd705d049e2e0b7445a9431cb3549f3dfe53e2c875950af072a5c541c39cd1e7a91f186adcfc63abe78f43f83b173937d766cfeeb83a350367a8738672c25b2b3aeeac76da228e09b8553640ef30047bc6b19981ac72469d25a2272c50b315f701b31ef3c430181f6dcb818f63ebeb7d040d4b1fdb063e3c194571087dfde7a5124ed5e5d92b157db2cc3d354ff1c85048f50e521ff687ce107d4d7aac9644ed85695759ba8067fbbe03b3c672ff4f80621194346d39f015815e4f204a4ae5098e5afa674fc2027c23eb6f9058f536c1f4bc23afd3ced2a159c56abc158b0551a57188861c4198f3ddd55eb8696c92a023eccdb97358e4121f8374e42fc45af19176e0ecc0a74fdb08d1c32ee9972ab52fea02825ecdd2647c5abd3bbaf231ef754a6c6d8c6cc758bedb69b25b667c482c32c029c7ccf55ff842879706de831621d9ae5ba2bf7b198031ff29b2e9632efb53a167ffb4057ea92a3f51f9c1bcac03d35cd08ec1b2a4e94138e4014b4e900ff857495ec3fa8f7de80dda7bbc6b0510466e049189980d48db214d895b340b9414ee1d6bc22e738dd18ce2ef7b5434344406576ad05149beee72d8fb432b65bfb10d5dfea6ac4cd18bce40641413e40673e51211a0e6381bef4e900332468797d9278d940aeb3c6fdf4bed9392074f962fb1c79f7ae5eaa990facc17d1c59a9e829217b2c119c4326d603fe362dbb69f4a5d523a6975dbb6bae193a1c877d9f70c83ada96db44c49f6bf47f2ee136e5996afc8fd8b25f3ca2e6a93c193337c9efb36f76bd79be243811e2cee6abb1690a31640bfe2bd29d027f20afb50959cc9e4f96ed272ef287adbc5234a29216904eee26976b3a5b86e7fa4a30df51c2ef746d3aebe96ae2d6325ef23aad252af6b614b8f0f10969e304784f96195f22c92688525d01486d135efbd760dceb978086d976622584168be2eed3987d43fe9128d72907e38cd5073ab5a9d6e66556b5b308909299128c3bc9098b05b7b8bf2a17e5a8c97bc2893c4c24ab77e6e80ab61ba3f8bfc96408ff3d81560c66efe1d24ef9951057e1304813fe42dff825be2f27c92ad501e302d1f5c9787a46935e044db8eb06802302f247998b347c1f01e6f9d8a0ff062b21073c647e06e304c4e90af44cc8e8651dc9807581b13f6c539be8fd40925b9fecf8028ae0e3cc8c7b6a16d9e65c93a9b40c86cbce45a8f4e1d9159b66af8679453e8074218167d138f76ad7c603c67dc133eaa4df1f3dba12dc1f4de270eee69f071265c65849fd58d066f15061450a6d7098b6d8e40c76a6706a7c18e6520fd68e572029db15f4eddc588836fc381aba0432493f52edb878e666593ade4d8ad4c5a30cd9a1199a486f94a7194e1481a009ae357628f8ffeedfeadf813f75aa7f580b7ba8b6f8646def754321b66e1f3ad8f4306a309c88d510584cfa3e256395a7ab74c93dbee2805fd6bb43b533a249624c74727eea6045d7ef001aaa67950b8c36edbb3c5d8d0f1af6b575b3bf14a196e061d71e2d1e3614f5965b16bd22221649e215a8bcffe7d36f61db7bfbaeb166cb5bb71c5202792cfdb53ba680d1d7507d4c9d14ac78628d2cb381af4766181f8f80e9dcbb5e58489c32a3052b99144e7702435633503f36af34ec0661f69d344c9e0fe5e1dfa454dab8036b2705beb973b4a5e151aa61453cc6a417e8d030c936a59aa275595c036217620048aca38b9f7ddc6eea1dc1042cf9d568ab51f4be888ddd33747e1d55a28b7fd7af53bc76e7349dd5df2abf5d6424d2bea18a0a7163c5129c95546de144740551468cc261b76dd6219727c4a5c0534e39d6963a8465d72af9318b5cf6cab0acd76b576500407bfa1136672f3b4ef3b3d65e270425124e7846d304fe8b35c3a89081e959550dc15fe90b398110bccd14e404e0c573b8d5c8fddded93d2c0d89777d0da2fa2d445c616273892d292c82ff1c560c6da55bdc35a047605c7678f83f6c402f11cec261b322e7034920cbdea8490496f02ccbee9669e53e0676eccc5ba2ba0a38514dbd6bcc1c261c9d12e25a07cf78a96b40b8161a4f1fa75f1b32a635cd56448724ba4df68aac4eb56bcbd70cd8dfce2ac677c23ae052732c7e2c66acd868b702c0cd4f7017f5760716b95c34040abad3d7c962632307da3f76dfe85a3eff52d676292b3d53cb246658ea8b433b14a17c452b9f02d26f483e1e9343b48d67fdaa34dd14450ceaa817d43e5916987ad356cd94eba1d3e2d', '2026-12-20 07:43:27.200412+00', '2026-12-20 07:43:27.200412+00');
INSERT INTO public.signing_keys VALUES ('K5OL6J4PV4HFFML4ONEKZOOL7P', 'ES256', '\x8bc4c3bbdf65e397bbbcb384374e42ed0c4b1925f5c6b995c0f4b06caf370a04dfb58b8215b07691da3bef11cce275c28d6a4a72230105255ad6151c6c05b334eb27d8a3859bb37573aae214cc22ab0ab77abec024d44bf94bc14862b4d498989a677de4f95956fedb07d0a6c57bcf81c1cc636eeba5228f521c7978d9b4af79428c56650fe45202c6984ce57cf6c0308c0b9d26b6c581e88dad4b625d6fa677e239e2ed4bdb20e7cc7546b2a95a14051e2bc886a14492793f2e9f2a1c6316159d52e8fef5d45038a2d235b3655dc95b03019616c3c73749a7b59d326f930706e86b2c239d93fbed457fe0b68d724915d3b0f521555eabc4da5e36237b5af9d1aa77605ec03296a9fb', '2026-12-20 07:43:27.200412+00', '2026-12-20 07:43:27.200412+00');
INSERT INTO public.signing_keys VALUES ('56X2KQX4JUTIAZYD4SXJ42WWHJ', 'RS256', '\x4c028fdd4275c3c70df4a603cbd8d1f8ce5ec7163ba0876e84819346bb27204a1dce68685446c57928d908002a99d12bea3b51aaa0f467b70585cd4ab3e8654931859e6ba9ba127ef91243f285db3d2d193288a02be718cce1613f97eca10dbdc3076a9978b624d963c414660246767a05547414920d0e1d4357f2cd953896e234d089f0268480cd880082ef88af29992e105eb191e8498f784545aec90195305ed4e898e13e2d0f0963909bb8dff9df222a30fdc714f5decb3f5218f705d3dd2782ba1ada6877a9183f316e8ec51f01b2db27a1072d96a4352b87e9465c26c27fd77d4e1d8c9c5726a4ac723c4e0ae23b088981a6ef5620268eb1f4619c780cf8dcede64ed558b599d4346a461cbf9336434f640b9559ddf8427e473c9930a4bfaebb20f98cde419ccae8db46d02838a2f0d0f6ac47e7f1824a2aed3ce1383be863159085f6bb27f96df836734b6231247631099dae7026422ae99318408dd72851f370e9e67b8800a1001ff947f162227aab14a8c30dd073dfd58f5db5d19e30e57766f9a61bc4c823115ae30f3ad90f39ee4b8f2243e0fa120d2fd7eca73341ad11dfbf2e20cf83f06350aa1e4ba662a25e6ec5ac25f4eb649999a4d1a21d1f4c25d686dacba0ab72f2a25fae34fb521ecfa51b392c1ecbabb91ca7cc55c071eb77dff16d5b58bb64e8d56e0facfd69e28caf74f12fc9bf350e84a80dde9a6b17bad3f4515a3cb17b9d58434bad97d20f0af5389e5e9bf7b40a1e886028134e03fe0c6c2ebba71cb85b480ea60787bf6a972ea4d42ed3cbdef25b43f0ca695b032caa941442342f86c1ac31e00042bec41a78aa0c729aaaa0fce9e68d09f31742f0f22d5ed2ee71a17da99b52c5866c98c207c55fb69721950dd10f4fd7455d23b9866ed865e6707ada1966dd35252790d02ef77081d8317a027d2b850d03272e85d37e2643af4a25c0717300674a5eef7edb1732737f4236174033d812f1e17c4914fb0fd9ebb46e272836c8eef5a3ccd7984e6c4cf923ae62e83192c4d25e819ea31eb76a49dc01cdaefdb2a97ce2bed1c73a4f66385442a152f89a90f9936945d3567598981186f8b5aad8a9c5b921c0eab9dd1a3dee21ad2228acfa3da4d82ff6f70f4729e882b3a543238696334e37acc0059a6ffcfe524825c96cd637e0a1b6efc64fc5e0c55287bd748cdca6a8f1eb89568415be15d317287353aa2a1b99c17539acf5f965763882c4f880dc3fa9eb8aabe9a3931b8cb01f9066c1a844f509ca02b678477a0e9957bdf0796824213552838e080af17c3fb34600708fdf5089d6aba1a23b9877bb3ce31420595ec6115f42e8782853c0f2c8d014b08e01f6635dcf5574ba8bb5a554ceeb68a074fa7af4925e06bda3fad2f945bf7906653b6ccdb0037a256b94973e910785caf255a669158fa02a3b64b93eb9f757af76ef9ba0c4b41c04270dd07f916a2c99a21294eb804790060e344faa7e3ddf2db927070c5134979601cdfe62063fb125f065859272ee8bf34691b1292f6d1c11d6863d1db02589c7572cc2c126e472c12018fdfed5c960b4f2b6a0948f7ac8b3b70cc25a4ba10140f3d404458d9f17e915e9d0f90a1bdd599805514e3f7c6e8055de441340f8bed62b5771d2637b2b69943ce46f3e116db7cebadd2f4ca1ee5c602f1b8eda0e90fb0e1a6e8e3831b91c8621e9cda0d59333a5c0597f377aa827a348b41501315b3c9f63663d06e3285a9a04f85b4987772b386b1e56abc33fffbd47a5ed4f042118169c74cc91f99e4f2a7008681c4a48d29a0ee322bf3e32fcf2d255b999f7417274008ae15a3f47a40236d92ac12c2bd8f44e3f00728f4d66cb725ff6d27d95792a968497ab18e055d561a67d9dbcbfd5d7f606fad5328776983c832a8fc054c0bcf7d3c82f34ba5490c4dacff52746b2c69f5927422ef9e59613b63ee174db6bd3d3fed059aa3bd3cd409885c5d09206cd1024b477e8daf21426ae02dff2fece39f02093ae039c6fffa9f2eb995f3f26e3f65f49228a9040ed101f931c862902adeb76162cfad60af631252379e1a3c17ab350d1649281ca95741f8c0539852abd9beba47a30d64957b64f6e13675449657d36bfdde46c1801f361bca56443a7ca25911ad7c13445bc6e27c29e55a0dc176e729d58b8016a84c8790122c5e699605ec0e9358da4744e7ee6c4c24fe0bed9a42633216a1e920d9b37a3e4388bd3222c5005491645e200e9bb291ab37d7aaf4b1cbf41d3c2910d3ddc78640dafd83de8cac266c0ff95e2e887c671add2921cf2f1aa81e0a1865c6ac4d1aef1608f9c99c9a186487a687be761345bd4621eb8ab18c5693bafe358d6ab253479def52fbda3885a551b5d25066442f6cce2b59227034eafc5897ac128db2629a7cd', '2026-12-20 07:43:27.200412+00', '2026-12-20 07:43:29.764512+00');
INSERT INTO public.signing_keys VALUES ('MROAPOBLVVBV7M4IWLPK3REQ7Y', 'ES256', '\x99a7199857e199108d951baf546d882b8021b90abe869ed10ab416324149c970fff0f2e9628a33142a5a04704f7c72cba3a9f6ae37cbf94b11080fb0315e5a3daba1ec9c13e98485cf59cd03ecd7aa7f1c5da8e52535a6c12103b479ab8c6ebaa174228330b8d4dde3661e5e492dd00fbe986a6efafb18f1fa4907a9111df22b7f077e3c35566484870c193666db26aa6f98ac027d432bd71e35b2036a6909f190d205140af760b631509dc3528b4387dee001228f13249ecc540c20347cac274c8f1eb6182842e8855376197b7f2e948b2390057ffac47292f24f5f7243ebfcee024ab8be3aeaefe21af9e9281997026deeb9d239c45f6f20364015e3aea3c2edf7b2a5ca6828dbb8', '2026-12-20 07:43:27.200412+00', '2026-12-20 07:43:29.764512+00');
INSERT INTO public.signing_keys VALUES ('PKLPB7ENYWLT7TYRDJBTXGG7G7', 'RS256', '\x1ccb4da682c3df2ac99512aed8031eca2300cf641dfb4a9aabdae346df8d03cf9281df678ab9c3d603ca5fce5436c179ffa8d2e6ea77d810c183bfdfd9d086c6c0f7013777f85f8b35f07eed67fd3e22b4300612622d4b1bdb597717a479aa766115dc0f32c5eb38d92cbf66e5592888478a4532a68f04e3c46a75991298bfa4baa07ff9aeddc8ce395152644bf5f0736ef30fbe63f6d457d2686c7afb45ae4c56a624389077a7fbdf61fd2bd006887c7b3dffbcb63dddedc0905911c2748b362c760d2e7699e150eb81a7dc42152df187c32cc2b746c1a95809e2d4423126a2f6240f3fdca35e83f6a2e7e1096b0ecd26f7a5026f55bf15913181767b03f84f73be1457675c49816c956f99d1a3f0478d8401277cddaf006b4604ac729a533858506f1c4603f7a7f65d75c4948539e5f059c9abd6db8f83e5e5864b32ff92e4509eeed0d3050e638870de5e46440590c64c0e6033257fd5f75a0c23e1bf5d3308f528645f75d9f335f90cb9fe0afc843e3f522c0c5e92a1ebe7e760becd506a5de2d403b1f6d76921e2f7ad577bd6190421921c75bc3b70dbc94ef33aa7589d086d0c68a2ee7f3dbaf910dc645531aad0f3f2c29d4de61a23a97c3ea931dd2d2b411c25525f9c89dcb3787f5074139e5f0da3f8df077f42ba9408f6a829a6ff3357ef07754e07374105dbdca8c912554c6ae47857278210f91c8979163360300f6af4d7dea857333c082f2075f592882f78ba543de5120d0da4d46d55e46296113e09e0d62d9c9802b5d6913591b68015146fb00d222027571461efcd5c4e6a3e9226e49480b235e8152235e654c94a46da3127a9341776eaef3b567ee1c0e3fd6221f02c4dbc782004da2d5477d419a800cf1446045a47006d51d7b43782df1166b3df3e252807a96d787162ded5327d827c0e02dc9171a3f6bdc9ccb25496408d79b442422ee09973162ebf1e644786b44e81e0d337246ee2e0d366cefe6fb582175b489487f62553ee46a9de5d896c98e1e43273cae908d6fae81702a4dc639aacb5ca596b0d7d651a98add192db465d6ee9bb06ef0139ef9e5af3577a52dcc25a20cb72480cc55cd06b4253d2ad2b4e2e4d37b63b81844c1656682f676d066a6b3e6cbb1aa083a740db99c514bb6ebf59e9db99332c42ab0bcf693030d50106ca905200695e91531cbec368c44abc16aec58e3f80b28c49f871ba4c24fe52a9a6f143bfb0d5e9a8ba2e4b0a31a4b4637dbfc23f8e30aa79c13262ef8c068f8f44b8e0710892492cfa918f47c39f2e69668b70282719c09574ba9012c7d3e87817b5bd16e64e4cd8d7afcefdb05b5e9e9c4213537bb4430ff05e6e73fd9954d6b7cfdb4c146330c85e06af85d29d445e5add5e3f84ed4d4acec53f2696213d8f61ded3b8b8142c56c804db115e4c11c84043b7cdb10750847fce4b97b6875f273d53baff36dc37ee918e7c73b64090c5b74769add0eceda457fb9cc399407332d251a40e82328f5fb08d6ae7576d829c08feb87718af33d9910edef624f12ab77a0c4985c46f47a49c5c8f15833086c6aa1daa5ec53e9ae15f221c3b1887ca8d86d63d1f9699091e20baa82d723d5351a5d544e4aef094d755c33c384270dbbaa0c4d39dea8c13fb03a508f9e4acc6fdc6c8e10b7840da6e18422170e705bc1b47de9b0f91a81f7c940b408befcedda983594b1a1676617cb50a2fd10b257103a234871d636e14458b2ec6e095b67ba1a194e5e07aded4c44db85399948f6bb249b26f2ad095d92873973a6c8b76ca2e8a5540dd0686f58d8a63c96b6c6dbf11b6b7a2a55f88588b0a34bd230e0dba06040f4086fca514da8fdf9aa3b002f04fbf3c1ce910656630e5fe2979cbb567431c6c85205f14052901152fdcf37638d0232dec67c1e52d89646df9a3916e19422175b002d8787a28b62b4f793f206567e56827abbd6a24da34685868f2f50b406b0e449415f715d847f630ab10888f1a1a2923aa7e2d24cacd9244564afcef48fa7105708863c37169a75a478ce7087e8469bac3defea907857e98ac87bce24c4dcc7549af7e1e3c83843a4d5d218f0f1c6dfdc8d4b91b8bb370f987603139095e5b36fd2602d312fddd78cf77c97145c260dd51287d4605b2e6e1ec29171ecec468c68a632b26ef4d7bb542834c3c4f9329932ba34cf7b34d3888418772049a23725ed0ca02c8a1d6d7657375681ca7fbbb80962e2ac8dd9f36f6075cea67daa7f65cb34bb9324eb56a45cdd78fe8b49945c2712cd1086b682b9ad94a94c5debb6c68374645d85af1fc7c9c870a0b115ad0a121ca6fcc65722902492b311942aab4ac1b8e9bc5b37fdd8ad38518d0a56e46d03bfec467baa7af6125a20939f5e694f657db633763c7eccc49e5f79e20fd7e26554b0e', '2026-12-20 07:43:29.764512+00', '2027-01-19 07:43:29.764512+00');
INSERT INTO public.signing_keys VALUES ('SEYAXDHRHNKSC5IJV2YQRZW74Y', 'ES256', '\x2574981a30d550dba0cbbc59271f3862104dc3bff8cda87b171787748dbb1c89c32cb2f4647651c27644eef4f377f0ba3b87fa6b8ae4eed5e5aacc149374e8fbefa02036f4d73ba36a153bf6a1f4fbee669053147e79099486022137a7df2c3c911bfc64168645e1461302560baecfda6f711a912efc23554a4c6896f7cae91605153a291812b685ac1faeede721f1de6b1e06474928f49dc7b8da2e8348d274a43b0b148d20673c8607b40334f9147fb91e540db123dd938feb39f2fc2e631d81a27d69f2d8cdd1fa3d963c7a314811aa8c29abf20cbee6eb2f97ce9b1ad4fd90318d10aed944d99a7d809996864f326ca9945ec424351f81dc22254a1a110ba25e4888af4c03995f', '2026-12-20 07:43:29.764512+00', '2027-01-19 07:43:29.764512+00');
INSERT INTO public.spent_passkey_challenges VALUES ('\x6b8d1d55e5d36bc5c7aff72aedef952e22a34c9938fad91016974160a9a2edb8', '2026-12-20 07:53:29+00');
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
INSERT INTO public.throttles VALUES ('\x4bca3e90e45d4e428336e832e3f0432a581fb15924efcb9f555bbd7f03b211e6', 1, '2026-12-20 07:48:27.828247+00');
INSERT INTO public.throttles VALUES ('\x164e2df993bb23284c91f7205a0d6a4cad20e22ece05dce74c1ec66516b7e1f6', 1, '2026-12-20 07:44:28.148653+00');
INSERT INTO public.throttles VALUES ('\x9232eb2ae24e501d3f27f4871f4bf178b3d97e4946bca78301012ee03b3a2aaa', 1, '2026-12-20 07:48:28.148692+00');
INSERT INTO public.throttles VALUES ('\xc6a470faffa31098afdf3cc894c4a93d3f4854ca1a2f8be85be5962737049039', 1, '2026-12-20 07:48:28.792141+00');
INSERT INTO public.throttles VALUES ('\xac7be03777176f26cfa182ca19a458da71b3cff3b3f2f89b92e526992795b3ef', 1, '2026-12-20 07:44:28.93167+00');
INSERT INTO public.throttles VALUES ('\x4b212432d208446598e02b66a0592629135b102501fc0202e7883f0ab68501c0', 1, '2026-12-20 07:48:28.931698+00');
INSERT INTO public.throttles VALUES ('\xfc08acb5a2f1615efb90ab529a140024f4283139a68398e964e529ba78450210', 1, '2026-12-20 07:48:30.135904+00');
INSERT INTO public.throttles VALUES ('\x3cdd6ca0b3678127b89629b46487b1ad90ce1b2dc5c6b4e73525997c7a1eefae', 1, '2026-12-20 07:44:30.188194+00');
INSERT INTO public.throttles VALUES ('\x1c0226680e099c85176eaacbdcf5ed3e72a72d80948c41fa413836adf7dafa35', 1, '2026-12-20 07:48:30.188214+00');
INSERT INTO public.throttles VALUES ('\x4219335f8ad69d863f722ea19fddf021891ca122b7ee1e27acf0530f77574307', 1, '2026-12-20 07:44:30.393612+00');
INSERT INTO public.throttles VALUES ('\x61c000185961c0fada119a417d93b4fc3334643a84ed0944a90d7b697e7d6e06', 1, '2026-12-20 07:48:30.393637+00');
INSERT INTO public.totp_secrets VALUES ('1666a9a7-4c4c-4cb8-8216-9f451a5c5ddb', '\x02f726af0ca84bfae43ef627b1e54a832d55356633075b5fe92e7bbc2b0c6820668a91096b4c3670fe95e4b24b34ea3e6ecbada41c521e6fd90098be', 59925086, '2026-12-20 07:43:29.310676+00');
INSERT INTO public.users VALUES ('90c71f00-634f-43a2-935b-9324aab2ad9d', 'Tester 2.', 'person1@example.com', 'person1@example.com', '$argon2id$v=19$m=19456,t=2,p=1$bGF0Y2hrZXktbmZrYzprf2lPOAF3qesCt2vw6DnQ$WTbxjiukCEF8DCPVZhROmQ25A8tJ0oEGHPsP9uAUVqc', NULL, true, 'signup', '2026-12-20 07:43:28.515878+00', '2026-12-20 07:43:28.515878+00', NULL, NULL, '2026-12-20 07:43:27.993878+00', 1, '2026-12-20 07:43:27.993878+00');
INSERT INTO public.users VALUES ('1666a9a7-4c4c-4cb8-8216-9f451a5c5ddb', 'Zoë Ωμέγα 測試', 'person3@example.com', 'person3@example.com', '$argon2id$v=19$m=19456,t=2,p=1$bGF0Y2hrZXktbmZrYzoSPtMq4JEnWnv+sSlgShKp$Yl4UOVMDpyeqBPukwSh1a2mI77eBiM9SyTI+BsDZ92U', 'wtjkv64zmvup2jsmew3doohaz4.jpg', false, 'signup', '2026-12-20 07:43:29.077946+00', '2026-12-20 07:43:29.077946+00', NULL, NULL, '2026-12-20 07:43:28.925774+00', 2, '2026-12-20 07:43:28.925774+00');
INSERT INTO public.users VALUES ('61ec67ed-b6e6-4cbc-a388-9cd54afa989e', 'Newcomer', 'person5@example.com', 'person5@example.com', '$argon2id$v=19$m=19456,t=2,p=1$bGF0Y2hrZXktbmZrYzr8FLLoKf5Lfl4kUmnwnv3M$J18aCQEAnAwTqUjfeM31DdAggN0INyptycedBpJA980', NULL, false, 'signup', NULL, NULL, NULL, NULL, '2026-12-20 07:43:30.184805+00', 0, '2026-12-20 07:43:30.184805+00');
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
