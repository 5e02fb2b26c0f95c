-- +goose NO TRANSACTION
-- +goose Up

DROP INDEX CONCURRENTLY IF EXISTS activity_former_admin;
CREATE INDEX CONCURRENTLY activity_former_admin ON activity (former_admin_id) WHERE former_admin_id IS NOT NULL;

INSERT INTO schema_compatibility (version, oldest_served) VALUES (27, 20) ON CONFLICT DO NOTHING;
