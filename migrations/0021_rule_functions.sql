-- +goose Up

-- The functions that rules/ defined when it was last applied. They and their triggers are ours to replace or drop,
-- while those of an operator are left alone.
CREATE TABLE rule_functions (name text PRIMARY KEY);
INSERT INTO rule_functions VALUES
    ('announce_activity'), ('announce_rows'), ('announce_user_change'), ('apply_access_rule'), ('apply_lost_factor'),
    ('apply_lost_memberships'), ('apply_promotion'), ('check_app_access'), ('drop_identities'), ('end_access'),
    ('end_app_access'), ('end_app_logins'), ('end_client_tokens'), ('end_exchanged_tokens'),
    ('end_single_factor_access'), ('factor_required'), ('has_second_factor'), ('in_any_group'), ('new_username'),
    ('note_app_login'), ('note_app_logins'), ('pass_on_app_logins'), ('queue_avatar_removal'),
    ('queue_logout_notice'), ('stamp_profile'), ('tally_login'), ('tally_users'), ('user_figures'),
    ('void_mailed_proofs'), ('webhook_subscribers'), ('webhooks_wanted');

INSERT INTO schema_compatibility (version, oldest_served) VALUES (21, 20);
