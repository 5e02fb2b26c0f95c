-- +goose NO TRANSACTION
-- +goose Up

-- Each table is locked by itself, and every step can be repeated.
-- +goose StatementBegin
DO $$
BEGIN
    SET LOCAL lock_timeout = '1500ms';
    ALTER TABLE groups ADD COLUMN IF NOT EXISTS id uuid NOT NULL UNIQUE DEFAULT gen_random_uuid();
    -- What the operator's files may still call a group. See rules/groups.sql.
    CREATE TABLE IF NOT EXISTS group_former_names (
        name     text COLLATE "C" PRIMARY KEY,
        group_id uuid NOT NULL REFERENCES groups (id) ON DELETE CASCADE
    );
    CREATE INDEX IF NOT EXISTS group_former_names_group ON group_former_names (group_id);
    COMMIT;

    SET LOCAL lock_timeout = '500ms';
    ALTER TABLE group_members
        DROP CONSTRAINT group_members_group_name_fkey,
        ADD CONSTRAINT group_members_group_name_fkey FOREIGN KEY (group_name) REFERENCES groups ON DELETE CASCADE ON UPDATE CASCADE NOT VALID;
END
$$;
-- +goose StatementEnd

ALTER TABLE group_members VALIDATE CONSTRAINT group_members_group_name_fkey;

INSERT INTO schema_compatibility (version, oldest_served) VALUES (30, 20) ON CONFLICT DO NOTHING;
