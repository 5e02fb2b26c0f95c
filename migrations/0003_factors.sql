-- +goose Up

-- Secrets are encrypted under the factor secret, with the user's id as their label.
CREATE TABLE totp_secrets (
    user_id       uuid PRIMARY KEY REFERENCES users ON DELETE CASCADE,
    sealed_secret bytea NOT NULL,
    -- The time step of the last code that was accepted. Only later ones work.
    last_step     bigint NOT NULL,
    created_at    timestamptz NOT NULL DEFAULT now()
);

-- Secrets that await their first code. Apart from totp_secrets, which resourceapi may write but not read.
CREATE TABLE totp_enrolments (
    user_id       uuid PRIMARY KEY REFERENCES users ON DELETE CASCADE,
    sealed_secret bytea NOT NULL,
    access_epoch  bigint NOT NULL,
    expires_at    timestamptz NOT NULL
);

CREATE TABLE recovery_codes (
    user_id uuid NOT NULL REFERENCES users ON DELETE CASCADE,
    hash    bytea NOT NULL,
    PRIMARY KEY (user_id, hash)
);

-- Wrong codes since the account last passed a second factor. Unlike a throttle, the count does not expire.
CREATE TABLE code_failures (
    user_id       uuid PRIMARY KEY REFERENCES users ON DELETE CASCADE,
    count         integer NOT NULL,
    blocked_until timestamptz NOT NULL
);

CREATE TABLE passkeys (
    id            uuid PRIMARY KEY,
    user_id       uuid NOT NULL REFERENCES users ON DELETE CASCADE,
    name          text NOT NULL,
    credential_id bytea NOT NULL UNIQUE,
    public_key    bytea NOT NULL,
    sign_count    bigint NOT NULL,
    transports    text NOT NULL,
    -- WebAuthn's "backup eligible" flag.
    synced        boolean NOT NULL,
    created_at    timestamptz NOT NULL DEFAULT now(),
    last_used_at  timestamptz
);
CREATE INDEX passkeys_user ON passkeys (user_id);

-- A WebAuthn challenge is signed instead of stored. It gets a row only once a passkey has answered it.
CREATE TABLE spent_passkey_challenges (
    hash       bytea PRIMARY KEY,
    expires_at timestamptz NOT NULL
);

-- Logins that have passed their first step and await the second.
CREATE TABLE pending_logins (
    hash         bytea PRIMARY KEY,
    user_id      uuid NOT NULL REFERENCES users ON DELETE CASCADE,
    methods      text NOT NULL,
    access_epoch bigint NOT NULL,
    expires_at   timestamptz NOT NULL
);
CREATE INDEX pending_logins_user ON pending_logins (user_id);
