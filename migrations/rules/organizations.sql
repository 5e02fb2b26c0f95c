-- Organisations: what their roles allow, their part of the rule in standing.sql, and their log and events.
--
-- Rows are locked in this order: users, organisations, roles, members. Every change to an organisation holds its row.

-- An owner has the permissions of every role, and an admin also has a member's.
CREATE OR REPLACE FUNCTION includes_role(roles text[], role text) RETURNS boolean LANGUAGE sql IMMUTABLE AS $$
    SELECT role = ANY (roles) OR 'owner' = ANY (roles) OR (role = 'member' AND 'admin' = ANY (roles))
$$;

CREATE OR REPLACE FUNCTION role_permissions(roles text[]) RETURNS text[] LANGUAGE plpgsql STABLE AS $$
BEGIN
    RETURN ARRAY(SELECT DISTINCT unnest(permissions) FROM organization_roles WHERE includes_role(roles, name) ORDER BY 1);
END
$$;

-- The permissions that the operator has given a role. Those of Latchkey's own that a built-in role has are fixed.
CREATE OR REPLACE FUNCTION given_permissions(role organization_roles) RETURNS text[] LANGUAGE sql IMMUTABLE AS $$
    SELECT ARRAY(SELECT p FROM unnest(role.permissions) p WHERE NOT (role.name IN ('owner', 'admin', 'member', 'sso_admin') AND p ^@ 'organization:') ORDER BY p)
$$;

CREATE OR REPLACE FUNCTION organization_refusal(account uuid, organization uuid, multi_factor boolean) RETURNS text LANGUAGE plpgsql STABLE AS $$
DECLARE
    needs_factor boolean = (SELECT require_mfa FROM organizations JOIN organization_members ON organization_id = id
                            WHERE id = organization AND user_id = account AND slug IS NOT NULL);
BEGIN
    RETURN CASE WHEN needs_factor IS NULL THEN 'not_in_organization' WHEN needs_factor AND NOT multi_factor THEN 'single_factor' END;
END
$$;

-- The claims of the organization scope, for Go's claims.OrganizationOf. That sorts the permissions, which is cheaper there.
-- The slug is NULL for a deleted organisation, and the roles are NULL for anyone but a member.
--
-- It returns a set, of one row, so that PostgreSQL plans it into the query that selects from it. OFFSET keeps the parts
-- apart there, and so a batch looks up a slug, or the permissions of some roles, once for all the tokens that share them.
CREATE OR REPLACE FUNCTION member_claims(account uuid, organization uuid)
RETURNS TABLE (slug text, roles text[], permissions text) LANGUAGE sql STABLE AS $$
    SELECT * FROM
        (SELECT (SELECT slug FROM organizations WHERE id = organization) OFFSET 0) named,
        (SELECT (SELECT roles FROM organization_members WHERE organization_id = organization AND user_id = account) OFFSET 0) member,
        LATERAL (SELECT coalesce(string_agg(array_to_string(permissions, ' '), ' '), '')
                 FROM organization_roles WHERE includes_role(roles, name)) allowed
$$;

-- Whether someone beside account owns the organisation, and can log in.
CREATE OR REPLACE FUNCTION has_other_owner(organization uuid, account uuid) RETURNS boolean LANGUAGE sql STABLE AS $$
    SELECT EXISTS (SELECT FROM organization_members JOIN users ON id = user_id WHERE organization_id = organization
                   AND 'owner' = ANY (roles) AND id <> account AND email_verified_at IS NOT NULL AND disabled_at IS NULL)
$$;

-- An invitation is worth only what its sender could still give. Otherwise an admin could invite another address of
-- their own before being removed.
CREATE OR REPLACE FUNCTION invitation_stands(i organization_invitations) RETURNS boolean LANGUAGE plpgsql STABLE AS $$
BEGIN
    RETURN i.expires_at > now() AND EXISTS (SELECT FROM organizations WHERE id = i.organization_id AND slug IS NOT NULL)
        AND (i.inviter_id IS NULL OR EXISTS (
            SELECT FROM users WHERE id = i.inviter_id AND disabled_at IS NULL AND (is_admin OR EXISTS (
                SELECT FROM organization_members WHERE user_id = i.inviter_id AND organization_id = i.organization_id
                AND role_permissions(roles) @> (role_permissions(i.roles) || '{organization:members}')))));
END
$$;

-- Leaving is a change to that account. The members of a deleted organisation are left to its review.
CREATE OR REPLACE FUNCTION reconcile_leavers() RETURNS trigger LANGUAGE plpgsql SECURITY DEFINER SET search_path FROM CURRENT AS $$
BEGIN
    PERFORM reconcile(ARRAY(SELECT id FROM users WHERE id IN (
        SELECT user_id FROM affected JOIN organizations o ON o.id = organization_id
    ) ORDER BY id FOR NO KEY UPDATE), false);
    RETURN NULL;
END
$$;

CREATE TRIGGER members_left AFTER DELETE ON organization_members REFERENCING OLD TABLE AS affected EXECUTE FUNCTION reconcile_leavers();

-- What was allowed for an organisation ends with the membership. Such a key ends in its id: see Go's consent.place.
CREATE OR REPLACE FUNCTION forget_leavers_consents() RETURNS trigger LANGUAGE plpgsql SECURITY DEFINER SET search_path FROM CURRENT AS $$
BEGIN
    UPDATE consents c
    SET scopes_by_api = scopes_by_api - ARRAY(SELECT place FROM jsonb_object_keys(scopes_by_api) place WHERE place ~ ('(^| )(' || ids || ')$'))
    FROM (SELECT user_id, string_agg(organization_id::text, '|') AS ids FROM affected JOIN users ON id = user_id GROUP BY user_id) leavers
    WHERE c.user_id = leavers.user_id AND scopes_by_api::text ~ ids;
    RETURN NULL;
END
$$;

CREATE TRIGGER members_left_consents AFTER DELETE ON organization_members REFERENCING OLD TABLE AS affected
    EXECUTE FUNCTION forget_leavers_consents();

-- A change to an organisation concerns any number of users, so it opens a review, as one to a client does.
CREATE OR REPLACE FUNCTION open_organization_review() RETURNS trigger LANGUAGE plpgsql SECURITY DEFINER SET search_path FROM CURRENT AS $$
DECLARE
    few uuid[] = ARRAY(SELECT * FROM organization_holders(NEW.id) LIMIT 1000);
BEGIN
    INSERT INTO client_reviews (organization_id) VALUES (NEW.id);
    IF cardinality(few) < 1000 THEN
        PERFORM reconcile_idle(few);
    END IF;
    RETURN NULL;
END
$$;

CREATE TRIGGER organization_tightened AFTER UPDATE ON organizations FOR EACH ROW
    WHEN (NEW.slug IS NULL OR (NEW.require_mfa AND NOT OLD.require_mfa)) EXECUTE FUNCTION open_organization_review();

-- The users who may hold something for an organisation, some of them repeatedly.
CREATE OR REPLACE FUNCTION organization_holders(organization uuid) RETURNS SETOF uuid LANGUAGE sql STABLE AS $$
    SELECT user_id FROM grants WHERE organization_id = organization
    UNION ALL SELECT user_id FROM api_keys WHERE organization_id = organization AND user_id IS NOT NULL
    UNION ALL SELECT user_id FROM organization_members m WHERE organization_id = organization
        AND EXISTS (SELECT FROM app_logins WHERE user_id = m.user_id AND organization = ANY (organization_ids))
$$;

-- The log and the events. Go's package organization says who acts, for the length of its transaction.

CREATE OR REPLACE FUNCTION log_organization(organization uuid, kind text, detail text, account uuid, email text)
RETURNS void LANGUAGE plpgsql AS $$
BEGIN
    INSERT INTO organization_activity (organization_id, kind, detail, actor, actor_id, user_id, email)
    SELECT id, kind, detail, coalesce(nullif(current_setting('latchkey.actor', true), ''), 'system'),
           nullif(current_setting('latchkey.actor_id', true), '')::uuid, (SELECT id FROM users WHERE id = account), email
    FROM organizations WHERE id = organization;
END
$$;

CREATE OR REPLACE FUNCTION announce_organization() RETURNS trigger LANGUAGE plpgsql SECURITY DEFINER SET search_path FROM CURRENT AS $$
DECLARE
    happened text = CASE WHEN TG_OP = 'INSERT' THEN 'created' WHEN NEW.slug IS NULL THEN 'deleted' ELSE 'updated' END;
BEGIN
    PERFORM emit('organization.' || happened, jsonb_build_object('organization_id', NEW.id));
    PERFORM log_organization(NEW.id, kind, detail, NULL, NULL) FROM (VALUES
        ('created', NEW.name, happened = 'created'),
        ('renamed', NEW.name, NEW.name <> OLD.name),
        ('slug_changed', NEW.slug, NEW.slug <> OLD.slug),
        (CASE WHEN NEW.require_mfa THEN 'factor_required' ELSE 'factor_optional' END, '', NEW.require_mfa <> OLD.require_mfa),
        (CASE WHEN NEW.require_sso THEN 'sso_required' ELSE 'sso_optional' END, '', NEW.require_sso <> OLD.require_sso)
    ) changes (kind, detail, changed) WHERE changed;
    RETURN NULL;
END
$$;

CREATE TRIGGER organization_added AFTER INSERT ON organizations FOR EACH ROW EXECUTE FUNCTION announce_organization();
CREATE TRIGGER organization_changed AFTER UPDATE ON organizations FOR EACH ROW WHEN (OLD IS DISTINCT FROM NEW) EXECUTE FUNCTION announce_organization();

-- organization.deleted stands for the leaving of all its members.
CREATE OR REPLACE FUNCTION announce_members() RETURNS trigger LANGUAGE plpgsql SECURITY DEFINER SET search_path FROM CURRENT AS $$
BEGIN
    PERFORM emit('organization.' || TG_ARGV[0], jsonb_build_object('organization_id', id, 'user_id', user_id)),
            log_organization(id, TG_ARGV[0], array_to_string(roles, ' '), user_id, NULL)
    FROM affected JOIN organizations ON id = organization_id AND slug IS NOT NULL;
    RETURN NULL;
END
$$;

CREATE TRIGGER announce_joined AFTER INSERT ON organization_members REFERENCING NEW TABLE AS affected
    EXECUTE FUNCTION announce_members('member_added');
CREATE TRIGGER announce_roles AFTER UPDATE ON organization_members REFERENCING NEW TABLE AS affected
    EXECUTE FUNCTION announce_members('member_updated');
CREATE TRIGGER announce_left AFTER DELETE ON organization_members REFERENCING OLD TABLE AS affected
    EXECUTE FUNCTION announce_members('member_removed');

-- A deleted account's address goes from invitations too. A sign-up that nobody verified may be a stranger's.
CREATE OR REPLACE FUNCTION forget_invitee() RETURNS trigger LANGUAGE plpgsql SECURITY DEFINER SET search_path FROM CURRENT AS $$
BEGIN
    DELETE FROM organization_invitations WHERE email_key = OLD.email_key;
    UPDATE organization_activity SET email = NULL WHERE email = OLD.email_key;
    RETURN NULL;
END
$$;

CREATE TRIGGER invitee_deleted AFTER DELETE ON users FOR EACH ROW WHEN (OLD.first_verified_at IS NOT NULL) EXECUTE FUNCTION forget_invitee();
