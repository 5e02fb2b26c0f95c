-- +goose NO TRANSACTION
-- +goose Up

-- Each step can be repeated, since a failure undoes none of them.

-- A consent of schema 5 holds only the sum of its scopes. With several APIs, nothing says which of the operator's
-- scopes went with which, so only the standard ones count.
-- +goose StatementBegin
DO $$
DECLARE
    done uuid := '00000000-0000-0000-0000-000000000000';
    batch uuid[];
BEGIN
    LOOP
        batch := ARRAY(SELECT user_id FROM consents WHERE user_id > done AND scopes_by_api IS NULL ORDER BY user_id LIMIT 1000);
        EXIT WHEN batch = '{}';
        UPDATE consents SET scopes_by_api = (
            SELECT coalesce(jsonb_object_agg(api, ARRAY(
                SELECT name FROM unnest(string_to_array(scopes, ' ')) name
                WHERE api = audience OR name IN ('openid', 'profile', 'email', 'offline_access'))), '{}')
            FROM unnest(string_to_array(audience, ' ')) api)
        WHERE user_id = ANY(batch) AND scopes_by_api IS NULL;
        done := batch[cardinality(batch)];
        COMMIT;
    END LOOP;
END
$$;
-- +goose StatementEnd

-- Schema 5 let the operator use names that are built in now, and clients.plain_scopes marks who did. Those scopes get
-- the prefix "own:" wherever they are held, so that nobody gains the built-in one. Nothing reads the mark any more.
-- +goose StatementBegin
DO $$
DECLARE
    app record;
    word text;
    renamed text;
BEGIN
    -- To a client without the mark, the operator's scope meant both things.
    UPDATE clients SET scopes = scopes || ' own:groups'
    WHERE 'groups' = ANY(string_to_array(scopes, ' ')) AND NOT 'groups' = ANY(string_to_array(plain_scopes, ' '))
        AND EXISTS (SELECT FROM scopes WHERE name = 'groups');
    UPDATE scopes SET name = 'own:groups' WHERE name = 'groups';
    INSERT INTO scopes (name, description, claims)
    SELECT 'own:' || name, description, claims FROM scopes WHERE name IN ('latchkey:admin', 'latchkey:admin:read') ON CONFLICT DO NOTHING;
    -- Whether a dynamically registered client may ask for groups now shows in its scopes.
    UPDATE clients SET scopes = ltrim(scopes || ' groups')
    WHERE origin = 'dynamic' AND NOT 'groups' = ANY(string_to_array(scopes || ' ' || plain_scopes, ' '));
    COMMIT;

    FOR app IN
        SELECT id, name FROM (SELECT id, origin, plain_scopes FROM clients) c, unnest(string_to_array(plain_scopes, ' ')) name
        WHERE name = 'groups' OR origin IN ('command', 'file')
    LOOP
        word := '(?<!\S)' || app.name || '(?!\S)';
        renamed := 'own:' || app.name;
        UPDATE clients SET scopes = regexp_replace(scopes, word, renamed) WHERE id = app.id AND scopes ~ word;
        UPDATE consents SET scopes = regexp_replace(scopes, word, renamed),
            scopes_by_api = replace(scopes_by_api::text, '"' || app.name || '"', '"' || renamed || '"')::jsonb
        WHERE client_id = app.id AND scopes ~ word;
        UPDATE grants SET scopes = regexp_replace(scopes, word, renamed) WHERE client_id = app.id AND scopes ~ word;
        UPDATE access_tokens SET scopes = regexp_replace(scopes, word, renamed) WHERE client_id = app.id AND scopes ~ word;
        UPDATE access_tokens SET scopes = regexp_replace(scopes, word, renamed)
        WHERE grant_id IN (SELECT id FROM grants WHERE client_id = app.id) AND scopes ~ word;
        UPDATE device_codes SET scopes = regexp_replace(scopes, word, renamed) WHERE client_id = app.id AND scopes ~ word;
        UPDATE pending_grants SET scopes = regexp_replace(scopes, word, renamed) WHERE client_id = app.id AND scopes ~ word;
        COMMIT;
    END LOOP;
END
$$;
-- +goose StatementEnd

INSERT INTO schema_compatibility (version, oldest_served) VALUES (32, 20) ON CONFLICT DO NOTHING;
