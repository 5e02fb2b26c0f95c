package account

import (
	"context"
	"log/slog"

	"latchkey/pkg/database"
	"latchkey/pkg/problem"
	"latchkey/pkg/standing"
)

var errLastWayIn = problem.Invalid("id", "error.last_way_in")

// Rules are the operator's rules for logging in.
type Rules struct {
	// RequireMFA says who must have a second factor: "none", "admins" or "all". It is empty if the operator has not said.
	RequireMFA string
	// EmailLogin lets a mailed code stand for the password at login.
	EmailLogin bool
}

// ApplyRules puts rules in force for both services, and ends the sessions and grants that break them.
//
// A rule that is not stated never loosens the stored one, which other replicas go by. It also ends nothing: admins who
// logged in without a factor stay logged in, and must step up to use their role.
func (s *Store) ApplyRules(ctx context.Context, rules Rules) error {
	if rules.RequireMFA == "" {
		const stricter = "UPDATE login_rules SET require_mfa = coalesce(nullif(require_mfa, 'none'), 'admins'), email_login = ?"
		return s.exec(stricter, rules.EmailLogin)(ctx)
	}
	err := s.db.Transaction(ctx, all(
		// Logins that go by the former rules commit first, so that the search below finds them.
		s.exec("SELECT pg_advisory_xact_lock(hashtext('latchkey login rules')) FROM login_rules WHERE require_mfa <> ?", rules.RequireMFA),
		s.exec("UPDATE login_rules SET require_mfa = ?, email_login = ?", rules.RequireMFA, rules.EmailLogin),
	))
	if err != nil || rules.RequireMFA == "none" {
		return err
	}
	ended, err := standing.EndRefusedLogins(ctx, s.db)
	if err != nil {
		return err
	}
	slog.InfoContext(ctx, "a second factor is required", "of", rules.RequireMFA, "accounts_logged_out", ended)
	return nil
}

// RequireWayIn refuses an account that nobody could log in to. Call it under the account's lock after removing a way
// in, and roll back if it fails. The dead identities are those whose provider is not set up.
func (s *Store) RequireWayIn(ctx context.Context, userID string, deadIdentityIDs ...string) error {
	var left bool
	err := s.db.With(ctx).Raw(`SELECT password_hash <> '' OR (SELECT email_login FROM login_rules)
		OR EXISTS (SELECT FROM passkeys WHERE user_id = u.id AND user_verified)
		OR EXISTS (SELECT FROM identities WHERE user_id = u.id AND id::text <> ALL (string_to_array(?, ' ')))
		FROM users u WHERE id = ?`, database.Words(deadIdentityIDs), userID).Scan(&left).Error
	if err == nil && !left {
		return errLastWayIn
	}
	return err
}
