-- API keys: their part of the rule in standing.sql, what they say of an organisation, and their log and events.

-- A user's key is judged as a grant to its API would be, by the login that made it. An organisation is in no group. An API
-- that is switched off can check no key, so its keys wait.
CREATE OR REPLACE FUNCTION key_refusal(k api_keys) RETURNS text LANGUAGE plpgsql STABLE AS $$
DECLARE
    api record;
    multi_factor boolean = is_multi_factor_in(k.methods, k.organization_id);
BEGIN
    SELECT api_keys AND NOT deleted AS takes_keys, allowed_groups, require_mfa INTO api FROM clients WHERE id = k.client_id;
    RETURN CASE
        WHEN k.client_id IS NOT NULL AND api.takes_keys IS NOT TRUE THEN 'grant_type'
        WHEN k.user_id IS NOT NULL THEN coalesce(method_refusal(k.user_id, k.methods),
            nullif(refusal(k.user_id, k.client_id, '', multi_factor, NULL, '', k.organization_id), 'switched_off'))
        WHEN NOT EXISTS (SELECT FROM organizations WHERE id = k.organization_id AND slug IS NOT NULL) THEN 'not_in_organization'
        WHEN api.allowed_groups <> '' THEN 'not_member'
        WHEN api.require_mfa AND NOT multi_factor THEN 'single_factor'
    END;
END
$$;

-- What lookups ask while any review is open.
CREATE OR REPLACE FUNCTION key_stands(k api_keys) RETURNS boolean LANGUAGE plpgsql STABLE AS $$
BEGIN
    RETURN login_stands(k.user_id, k.methods) AND (NOT under_review(k.client_id, '', k.organization_id) OR key_refusal(k) IS NULL);
END
$$;

-- Its maker holds the lock of its owner. The lock on the API is the one that admit takes.
CREATE OR REPLACE FUNCTION admit_key() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
    reason text;
BEGIN
    PERFORM FROM clients WHERE id = NEW.client_id FOR KEY SHARE;
    reason = key_refusal(NEW);
    IF reason IS NOT NULL THEN
        RAISE '%', reason USING ERRCODE = 'LK001';
    END IF;
    RETURN NEW;
END
$$;

CREATE TRIGGER key_admitted BEFORE INSERT ON api_keys FOR EACH ROW EXECUTE FUNCTION admit_key();

-- The organisation's id, and then member_claims for a key. NULL means that the key does not count: while organisations are
-- off, their keys wait, since one start without the setting must not cost every customer theirs.
CREATE OR REPLACE FUNCTION key_claims(k api_keys) RETURNS text[] LANGUAGE plpgsql STABLE AS $$
BEGIN
    IF k.user_id IS NOT NULL THEN
        RETURN (SELECT ARRAY[k.organization_id::text, slug, array_to_string(roles, ' '), permissions]
                FROM member_claims(k.user_id, k.organization_id), company WHERE slug IS NOT NULL AND roles IS NOT NULL AND organizations <> 'off');
    END IF;
    RETURN (SELECT ARRAY[o.id::text, slug, '', array_to_string(ARRAY(
                SELECT p FROM unnest(k.permissions) p WHERE EXISTS (SELECT FROM organization_roles WHERE p = ANY (permissions))), ' ')]
            FROM organizations o, company WHERE o.id = k.organization_id AND slug IS NOT NULL AND company.organizations <> 'off');
END
$$;

CREATE OR REPLACE FUNCTION announce_key() RETURNS trigger LANGUAGE plpgsql SECURITY DEFINER SET search_path FROM CURRENT AS $$
DECLARE
    k api_keys = CASE TG_OP WHEN 'INSERT' THEN NEW ELSE OLD END;
BEGIN
    PERFORM emit(TG_ARGV[0], jsonb_strip_nulls(jsonb_build_object(
        'key_id', k.id, 'user_id', k.user_id, 'organization_id', k.organization_id, 'client_id', k.client_id)));
    IF k.organization_id IS NOT NULL THEN
        PERFORM log_organization(k.organization_id, TG_ARGV[1], k.prefix, k.user_id, NULL);
    END IF;
    RETURN NULL;
END
$$;

CREATE TRIGGER key_added AFTER INSERT ON api_keys FOR EACH ROW EXECUTE FUNCTION announce_key('api_key.created', 'key_created');
-- One that has expired is only cleared away.
CREATE TRIGGER key_ended AFTER DELETE ON api_keys FOR EACH ROW
    WHEN ((OLD.expires_at > now()) IS NOT FALSE) EXECUTE FUNCTION announce_key('api_key.revoked', 'key_deleted');
