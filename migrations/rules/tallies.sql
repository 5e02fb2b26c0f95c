-- The backpanel's figures. Triggers only add rows, so no transaction waits for another's counter.

CREATE OR REPLACE FUNCTION user_figures(verified_at timestamptz, disabled_at timestamptz, is_admin boolean) RETURNS SETOF text
LANGUAGE sql IMMUTABLE AS $$
    SELECT name FROM (VALUES
        ('verified', verified_at IS NOT NULL), ('unverified', verified_at IS NULL),
        ('disabled', disabled_at IS NOT NULL), ('admins', is_admin)
    ) figures (name, applies) WHERE applies
$$;

CREATE OR REPLACE FUNCTION tally_users() RETURNS trigger LANGUAGE plpgsql AS $$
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

CREATE TRIGGER users_added AFTER INSERT ON users REFERENCING NEW TABLE AS affected EXECUTE FUNCTION tally_users();
CREATE TRIGGER users_removed AFTER DELETE ON users REFERENCING OLD TABLE AS affected EXECUTE FUNCTION tally_users();
CREATE TRIGGER user_changed AFTER UPDATE OF email_verified_at, disabled_at, is_admin ON users FOR EACH ROW
    EXECUTE FUNCTION tally_users();
