package grant

import (
	"cmp"
	"context"
	"errors"

	"github.com/jackc/pgx/v5/pgconn"

	"latchkey/authserver/internal/oauth/client"
	"latchkey/authserver/internal/oauth/protocol"
	"latchkey/authserver/internal/session"
)

// The ways in which a user can fall short of an app's access rule. The database checks it for every new grant, and
// ends the grants that no longer meet it.
var (
	ErrNotMember    = protocol.Because(protocol.Error("access_denied", "error.not_member"), protocol.NotMember, "")
	ErrSingleFactor = protocol.Error("access_denied", "error.single_factor")
)

// brokenRule maps the error codes of check_app_access.
var brokenRule = map[string]error{"LK001": ErrNotMember, "LK002": ErrSingleFactor}

func explainRule(err error) error {
	if refusal, ok := errors.AsType[*pgconn.PgError](err); ok && brokenRule[refusal.Code] != nil {
		return brokenRule[refusal.Code]
	}
	return err
}

// CheckRule returns the error with which a grant to c within login would be refused, so that a page can say so first.
func (s *Store) CheckRule(ctx context.Context, c *client.Client, login session.Session) error {
	if len(c.AllowedGroups) > 0 {
		var member bool
		if err := s.db.With(ctx).Raw("SELECT in_any_group(?, ?)", login.UserID, c.AllowedGroups).Scan(&member).Error; err != nil || !member {
			return cmp.Or(err, error(ErrNotMember))
		}
	}
	if c.RequireMFA && !session.MultiFactor(login.Methods) {
		return ErrSingleFactor
	}
	return nil
}
