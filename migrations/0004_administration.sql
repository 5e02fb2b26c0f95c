-- +goose Up

-- Unlike admin_id, this outlives the admin's account.
ALTER TABLE activity ADD COLUMN by_admin boolean NOT NULL DEFAULT false;
UPDATE activity SET by_admin = true WHERE admin_id IS NOT NULL;
CREATE INDEX activity_kind ON activity (kind, created_at);
CREATE INDEX activity_ip ON activity (ip, created_at);

CREATE INDEX mails_failed ON mails (failed_at, id) WHERE failed_at IS NOT NULL;

-- The extension comes with PostgreSQL, and a database's owner may create it.
CREATE EXTENSION IF NOT EXISTS pg_trgm;
CREATE INDEX users_search ON users USING gin (lower(' ' || email || ' ' || name) gin_trgm_ops);
CREATE INDEX users_newest ON users (created_at, id);
CREATE INDEX users_admins ON users (created_at, id) WHERE is_admin;
CREATE INDEX users_disabled ON users (created_at, id) WHERE disabled_at IS NOT NULL;
CREATE INDEX users_unverified ON users (created_at, id) WHERE email_verified_at IS NULL;

-- The backpanel's figures, each the sum of its rows. Triggers only ever add rows, so the sums are exact and no
-- transaction waits for another's counter. The clean-up folds the rows of each figure into one.
CREATE TABLE tallies (
    id     bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    name   text NOT NULL,
    -- In UTC. NULL for a figure that describes the present.
    day    date,
    amount bigint NOT NULL
);

-- +goose StatementBegin
CREATE FUNCTION user_figures(verified_at timestamptz, disabled_at timestamptz, is_admin boolean) RETURNS SETOF text
LANGUAGE sql IMMUTABLE AS $$
    SELECT name FROM (VALUES
        ('verified', verified_at IS NOT NULL), ('unverified', verified_at IS NULL),
        ('disabled', disabled_at IS NOT NULL), ('admins', is_admin)
    ) figures (name, applies) WHERE applies
$$;

CREATE FUNCTION tally_users() RETURNS trigger LANGUAGE plpgsql AS $$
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

CREATE FUNCTION tally_login() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    INSERT INTO tallies (name, day, amount) VALUES ('logins', (NEW.created_at AT TIME ZONE 'UTC')::date, 1);
    RETURN NULL;
END
$$;
-- +goose StatementEnd

-- Once per statement, so that an import adds a few rows instead of one for each account.
CREATE TRIGGER users_added AFTER INSERT ON users REFERENCING NEW TABLE AS affected EXECUTE FUNCTION tally_users();
CREATE TRIGGER users_removed AFTER DELETE ON users REFERENCING OLD TABLE AS affected EXECUTE FUNCTION tally_users();
CREATE TRIGGER user_changed AFTER UPDATE OF email_verified_at, disabled_at, is_admin ON users FOR EACH ROW
    EXECUTE FUNCTION tally_users();
CREATE TRIGGER login_recorded AFTER INSERT ON activity FOR EACH ROW WHEN (NEW.kind = 'login') EXECUTE FUNCTION tally_login();

INSERT INTO tallies (name, day, amount)
SELECT figure, NULL, count(*) FROM users, user_figures(email_verified_at, disabled_at, is_admin) figure GROUP BY figure
UNION ALL
SELECT 'signups', (created_at AT TIME ZONE 'UTC')::date, count(*) FROM users WHERE origin <> 'import' GROUP BY 2
UNION ALL
SELECT 'logins', (created_at AT TIME ZONE 'UTC')::date, count(*) FROM activity WHERE kind = 'login' GROUP BY 2;
