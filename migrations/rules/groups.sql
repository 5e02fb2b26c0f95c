-- A membership ends with its last source, and whatever names a group follows its rename.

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

-- A former name stands for its group until another takes it, since the clients file and the providers file still have it.
CREATE OR REPLACE FUNCTION current_group_names(names text) RETURNS text LANGUAGE sql STABLE AS $$
    SELECT coalesce(string_agg(name, ' ' ORDER BY place), '') FROM (
        SELECT coalesce(g.name, given) AS name, min(place) AS place
        FROM unnest(string_to_array(names, ' ')) WITH ORDINALITY list (given, place)
        LEFT JOIN group_former_names f ON f.name = given LEFT JOIN groups g ON g.id = f.group_id GROUP BY 1
    ) found
$$;

CREATE OR REPLACE FUNCTION follow_group_name() RETURNS trigger LANGUAGE plpgsql SECURITY DEFINER SET search_path FROM CURRENT AS $$
BEGIN
    DELETE FROM group_former_names WHERE name = NEW.name;
    IF TG_OP = 'UPDATE' AND OLD.name <> NEW.name THEN
        INSERT INTO group_former_names (name, group_id) VALUES (OLD.name, NEW.id);
        UPDATE clients SET allowed_groups = current_group_names(allowed_groups)
        WHERE allowed_groups <> '' AND OLD.name::text = ANY (string_to_array(allowed_groups, ' '));
        PERFORM emit('group.renamed', jsonb_build_object('group_id', NEW.id, 'group', NEW.name, 'former_name', OLD.name));
    END IF;
    RETURN NULL;
END
$$;

CREATE TRIGGER group_named AFTER INSERT OR UPDATE OF name ON groups FOR EACH ROW EXECUTE FUNCTION follow_group_name();

CREATE OR REPLACE FUNCTION name_groups_as_now() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    NEW.allowed_groups = current_group_names(NEW.allowed_groups);
    RETURN NEW;
END
$$;

CREATE TRIGGER client_names_groups BEFORE INSERT OR UPDATE OF allowed_groups ON clients FOR EACH ROW
    WHEN (NEW.allowed_groups <> '') EXECUTE FUNCTION name_groups_as_now();
