-- +goose Up

-- The function runs as the owner, since resourceapi deletes a user's apps with the user, and may not touch tokens.
SELECT set_config('search_path', quote_ident(current_schema()) || ', pg_temp', true);

-- Requests lock these two tables in either order. Giving up before PostgreSQL looks for a deadlock fails none of them.
SET LOCAL lock_timeout = '200ms';

-- The foreign key looked the client up again for every token, which was a tenth of the cost of issuing one. The one
-- statement that stores a client's own tokens locks the client, so a deletion waits for it and then finds them.
ALTER TABLE access_tokens DROP CONSTRAINT access_tokens_client_id_fkey;

-- +goose StatementBegin
CREATE FUNCTION end_client_tokens() RETURNS trigger LANGUAGE plpgsql SECURITY DEFINER SET search_path FROM CURRENT AS $$
BEGIN
    DELETE FROM access_tokens WHERE client_id = OLD.id;
    RETURN NULL;
END
$$;
-- +goose StatementEnd
REVOKE EXECUTE ON FUNCTION end_client_tokens FROM PUBLIC;

CREATE TRIGGER client_deleted AFTER DELETE ON clients FOR EACH ROW EXECUTE FUNCTION end_client_tokens();

INSERT INTO schema_compatibility (version, oldest_served) VALUES (20, 19);
