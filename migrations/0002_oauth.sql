-- +goose Up

-- Lists (scopes, grant types, URIs, methods) are space-separated, as OAuth writes them. Secrets are stored as SHA-256.

CREATE TABLE clients (
    id                         text COLLATE "C" PRIMARY KEY,
    name                       text NOT NULL,
    origin                     text NOT NULL CHECK (origin IN ('built-in', 'command', 'file', 'developer', 'dynamic')),
    owner_id                   uuid REFERENCES users ON DELETE CASCADE,
    first_party                boolean NOT NULL DEFAULT false,
    auth_method                text NOT NULL,
    secret_hash                bytea,
    previous_secret_hash       bytea,
    previous_secret_expires_at timestamptz,
    jwks                       text NOT NULL DEFAULT '',
    registration_token_hash    bytea,
    grant_types                text NOT NULL,
    scopes                     text NOT NULL,
    redirect_uris              text NOT NULL DEFAULT '',
    post_logout_redirect_uris  text NOT NULL DEFAULT '',
    pkce_exempt                boolean NOT NULL DEFAULT false,
    jwt_access_tokens          boolean NOT NULL DEFAULT false,
    signing_algorithm          text NOT NULL DEFAULT 'RS256',
    -- Set for a resource server: the RFC 8707 identifier of the API that it serves.
    resource                   text UNIQUE,
    created_at                 timestamptz NOT NULL DEFAULT now(),
    CHECK (origin NOT IN ('developer', 'dynamic') OR (NOT first_party AND resource IS NULL))
);
CREATE INDEX clients_owner ON clients (owner_id) WHERE owner_id IS NOT NULL;

INSERT INTO clients (id, name, origin, first_party, auth_method, grant_types, scopes)
VALUES ('latchkey', 'Latchkey', 'built-in', true, 'none', '', 'account');

-- The operator's own scopes that any app may ask a user for.
CREATE TABLE scopes (
    name        text PRIMARY KEY,
    description text NOT NULL
);

CREATE TABLE client_assertions (
    hash       bytea PRIMARY KEY,
    expires_at timestamptz NOT NULL
);

CREATE TABLE consents (
    user_id    uuid NOT NULL REFERENCES users ON DELETE CASCADE,
    client_id  text COLLATE "C" NOT NULL REFERENCES clients ON DELETE CASCADE,
    scopes     text NOT NULL,
    audience   text NOT NULL,
    created_at timestamptz NOT NULL DEFAULT now(),
    PRIMARY KEY (user_id, client_id)
);
CREATE INDEX consents_client ON consents (client_id);

-- user -> session -> grant -> token: deleting a row ends everything to its right in the same commit.

CREATE TABLE sessions (
    id         uuid PRIMARY KEY DEFAULT gen_random_uuid(),
    user_id    uuid NOT NULL REFERENCES users ON DELETE CASCADE,
    methods    text NOT NULL,
    ip         text NOT NULL,
    user_agent text NOT NULL,
    created_at timestamptz NOT NULL DEFAULT now(),
    expires_at timestamptz NOT NULL
);
CREATE INDEX sessions_user ON sessions (user_id);
CREATE INDEX sessions_expiry ON sessions (expires_at);

-- Apart from sessions, so that resourceapi can list and end sessions without reading a credential.
CREATE TABLE session_cookies (
    hash       bytea PRIMARY KEY,
    session_id uuid NOT NULL REFERENCES sessions ON DELETE CASCADE
);
CREATE INDEX session_cookies_session ON session_cookies (session_id);

-- One client's token family. A grant with offline_access has no session.
CREATE TABLE grants (
    id               uuid PRIMARY KEY,
    user_id          uuid NOT NULL REFERENCES users ON DELETE CASCADE,
    session_id       uuid REFERENCES sessions ON DELETE CASCADE,
    client_id        text COLLATE "C" NOT NULL REFERENCES clients ON DELETE CASCADE,
    scopes           text NOT NULL,
    audience         text NOT NULL,
    methods          text NOT NULL,
    authenticated_at timestamptz NOT NULL,
    created_at       timestamptz NOT NULL DEFAULT now(),
    last_used_at     timestamptz NOT NULL DEFAULT now(),
    expires_at       timestamptz NOT NULL
) WITH (fillfactor = 90);
CREATE INDEX grants_user ON grants (user_id);
CREATE INDEX grants_session ON grants (session_id);
CREATE INDEX grants_client ON grants (client_id);
CREATE INDEX grants_expiry ON grants (expires_at);

-- A user's token belongs to a grant; a client-credentials token belongs to its client.
CREATE TABLE access_tokens (
    hash       bytea PRIMARY KEY,
    grant_id   uuid REFERENCES grants ON DELETE CASCADE,
    client_id  text COLLATE "C" REFERENCES clients ON DELETE CASCADE,
    scopes     text NOT NULL,
    audience   text NOT NULL,
    issued_at  timestamptz NOT NULL DEFAULT now(),
    expires_at timestamptz NOT NULL,
    CHECK ((grant_id IS NULL) <> (client_id IS NULL))
);
CREATE INDEX access_tokens_grant ON access_tokens (grant_id) WHERE grant_id IS NOT NULL;
CREATE INDEX access_tokens_client ON access_tokens (client_id) WHERE client_id IS NOT NULL;
CREATE INDEX access_tokens_expiry ON access_tokens (expires_at);

-- Used refresh tokens and codes stay until they are cleaned up, so that a second use is noticed.
CREATE TABLE refresh_tokens (
    hash       bytea PRIMARY KEY,
    grant_id   uuid NOT NULL REFERENCES grants ON DELETE CASCADE,
    issued_at  timestamptz NOT NULL DEFAULT now(),
    used_at    timestamptz,
    expires_at timestamptz NOT NULL
);
CREATE INDEX refresh_tokens_grant ON refresh_tokens (grant_id);
CREATE INDEX refresh_tokens_expiry ON refresh_tokens (expires_at);

CREATE TABLE authorization_codes (
    hash           bytea PRIMARY KEY,
    grant_id       uuid NOT NULL UNIQUE REFERENCES grants ON DELETE CASCADE,
    redirect_uri   text NOT NULL,
    code_challenge text NOT NULL,
    nonce          text NOT NULL,
    used_at        timestamptz,
    expires_at     timestamptz NOT NULL
);

-- RFC 8628. Approval sets grant_id, so whatever ends the grant also voids the approval.
CREATE TABLE device_codes (
    hash           bytea PRIMARY KEY,
    user_code_hash bytea NOT NULL UNIQUE,
    client_id      text COLLATE "C" NOT NULL REFERENCES clients ON DELETE CASCADE,
    scopes         text NOT NULL,
    audience       text NOT NULL,
    grant_id       uuid UNIQUE REFERENCES grants ON DELETE CASCADE,
    denied         boolean NOT NULL DEFAULT false,
    polled_at      timestamptz,
    expires_at     timestamptz NOT NULL
);

CREATE TABLE signing_keys (
    id           text PRIMARY KEY,
    algorithm    text NOT NULL,
    -- A private JWK, encrypted under the server secret.
    sealed_key   bytea NOT NULL,
    created_at   timestamptz NOT NULL DEFAULT now(),
    activates_at timestamptz NOT NULL
);
