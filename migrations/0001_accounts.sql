-- +goose Up

CREATE TABLE users (
    id                uuid PRIMARY KEY DEFAULT gen_random_uuid(),
    name              text NOT NULL,
    email             text NOT NULL,
    -- The address without case; computed by the services, so it does not depend on the database's locale.
    email_key         text COLLATE "C" NOT NULL UNIQUE,
    password_hash     text NOT NULL,
    avatar            text UNIQUE,
    is_admin          boolean NOT NULL DEFAULT false,
    origin            text NOT NULL CHECK (origin IN ('signup', 'invitation', 'import')),
    email_verified_at timestamptz,
    -- Unlike email_verified_at, this survives a transfer request.
    first_verified_at timestamptz,
    transfer_to       text,
    disabled_at       timestamptz,
    terms_accepted_at timestamptz,
    -- Goes up whenever access is ended, so that a login which began before cannot finish after.
    access_epoch      bigint NOT NULL DEFAULT 0,
    created_at        timestamptz NOT NULL DEFAULT now(),
    CHECK (email_verified_at IS NULL OR first_verified_at IS NOT NULL),
    CHECK (email_verified_at IS NULL OR transfer_to IS NULL)
);
CREATE INDEX users_never_verified ON users (created_at) WHERE first_verified_at IS NULL;

-- A link's token is derived from the server secret and the id when it is mailed. Until then it cannot be used.
CREATE TABLE links (
    id         uuid PRIMARY KEY DEFAULT gen_random_uuid(),
    user_id    uuid NOT NULL REFERENCES users ON DELETE CASCADE,
    purpose    text NOT NULL CHECK (purpose IN ('email-verification', 'password-reset', 'transfer-account')),
    token_hash bytea UNIQUE,
    created_at timestamptz NOT NULL DEFAULT now(),
    expires_at timestamptz
);
CREATE INDEX links_user ON links (user_id);

-- Mail that has not been delivered. A row is deleted on delivery, and its job carries only the id.
CREATE TABLE mails (
    id         uuid PRIMARY KEY DEFAULT gen_random_uuid(),
    kind       text NOT NULL,
    recipient  text NOT NULL,
    -- A notice outlives its account: deleting the account must not hide a stranger's password change.
    user_id    uuid REFERENCES users ON DELETE SET NULL,
    link_id    uuid REFERENCES links ON DELETE CASCADE,
    detail     text NOT NULL DEFAULT '',
    created_at timestamptz NOT NULL DEFAULT now(),
    failed_at  timestamptz,
    last_error text NOT NULL DEFAULT ''
);
CREATE INDEX mails_user ON mails (user_id);
CREATE INDEX mails_link ON mails (link_id);

-- What happened to an account. No column holds an address or a name.
CREATE TABLE activity (
    id         bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    user_id    uuid REFERENCES users ON DELETE CASCADE,
    -- The admin who acted, where it was not the user.
    admin_id   uuid REFERENCES users ON DELETE SET NULL,
    kind       text NOT NULL,
    detail     text NOT NULL,
    ip         text NOT NULL,
    user_agent text NOT NULL,
    created_at timestamptz NOT NULL DEFAULT now()
);
CREATE INDEX activity_user ON activity (user_id, id);
CREATE INDEX activity_admin ON activity (admin_id) WHERE admin_id IS NOT NULL;
CREATE INDEX activity_age ON activity (created_at);

-- Keys are hashes, so the table names no address.
CREATE TABLE throttles (
    key        bytea PRIMARY KEY,
    count      integer NOT NULL,
    expires_at timestamptz NOT NULL
);

-- Files in the avatar store that no user refers to. resourceapi deletes each one when it is due.
CREATE TABLE avatar_removals (
    name   text PRIMARY KEY,
    due_at timestamptz NOT NULL DEFAULT now()
);

-- A trigger, so that no way of deleting a user or replacing an avatar can forget the file.
-- +goose StatementBegin
CREATE FUNCTION queue_avatar_removal() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    INSERT INTO avatar_removals (name) VALUES (OLD.avatar) ON CONFLICT DO NOTHING;
    RETURN NULL;
END
$$;
-- +goose StatementEnd

CREATE TRIGGER avatar_replaced AFTER UPDATE OF avatar ON users FOR EACH ROW
    WHEN (OLD.avatar IS NOT NULL AND OLD.avatar IS DISTINCT FROM NEW.avatar) EXECUTE FUNCTION queue_avatar_removal();
CREATE TRIGGER avatar_orphaned AFTER DELETE ON users FOR EACH ROW
    WHEN (OLD.avatar IS NOT NULL) EXECUTE FUNCTION queue_avatar_removal();
