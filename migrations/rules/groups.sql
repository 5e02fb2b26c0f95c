-- A membership ends with its last source.

-- Takes back what an identity has given, except the groups to keep. Returns the groups that the user has left by that.
CREATE OR REPLACE FUNCTION withdraw_memberships(member uuid, identity uuid, keep text[]) RETURNS SETOF text LANGUAGE plpgsql AS $$
BEGIN
    UPDATE group_members SET identity_ids = array_remove(identity_ids, identity)
    WHERE user_id = member AND identity = ANY (identity_ids) AND group_name <> ALL (keep);
    IF FOUND THEN
        RETURN QUERY WITH lost AS (
            DELETE FROM group_members WHERE user_id = member AND NOT direct AND identity_ids = '{}' RETURNING group_name
        ) SELECT group_name::text COLLATE "default" FROM lost ORDER BY 1;
    END IF;
END
$$;

CREATE OR REPLACE FUNCTION withdraw_identity() RETURNS trigger LANGUAGE plpgsql SECURITY DEFINER SET search_path FROM CURRENT AS $$
BEGIN
    PERFORM withdraw_memberships(OLD.user_id, OLD.id, '{}');
    RETURN NULL;
END
$$;

CREATE TRIGGER identity_removed AFTER DELETE ON identities FOR EACH ROW EXECUTE FUNCTION withdraw_identity();
