-- What resourceapi may do. Run it in Latchkey's database as the tables' owner, after every `authserver migrate`.
--
-- It can read no token, cookie, code, link, client credential or signing key. It ends tokens by deleting their
-- session or grant: the cascade runs with the owner's rights.

BEGIN;

REVOKE ALL ON ALL TABLES IN SCHEMA public FROM latchkey_resourceapi;
GRANT USAGE ON SCHEMA public TO latchkey_resourceapi;

GRANT SELECT ON schema_migrations TO latchkey_resourceapi;
GRANT SELECT, UPDATE, DELETE ON users TO latchkey_resourceapi;
GRANT SELECT, DELETE ON sessions, grants TO latchkey_resourceapi;
GRANT SELECT (id, user_id), INSERT (id, user_id, purpose), DELETE ON links TO latchkey_resourceapi;
GRANT SELECT, INSERT ON activity TO latchkey_resourceapi;
GRANT SELECT, INSERT, UPDATE, DELETE ON mails, throttles, avatar_removals TO latchkey_resourceapi;

-- Queueing mail.
GRANT SELECT, INSERT, UPDATE ON river_job TO latchkey_resourceapi;
GRANT USAGE ON SEQUENCE river_job_id_seq TO latchkey_resourceapi;

COMMIT;
