-- +goose Up

-- What was true when an entry was written: see rules/activity.sql. NULL stands for what is true now.
ALTER TABLE activity
    ADD COLUMN user_email        text,
    ADD COLUMN admin_email       text,
    ADD COLUMN admin_client_name text,
    ADD COLUMN app_name          text,
    -- Takes the place of admin_id once that account has been deleted, or has passed to another owner.
    ADD COLUMN former_admin_id   uuid;

INSERT INTO schema_compatibility (version, oldest_served) VALUES (26, 20);
