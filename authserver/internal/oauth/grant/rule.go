package grant

import (
	"context"

	"latchkey/authserver/internal/oauth/access"
	"latchkey/authserver/internal/oauth/client"
	"latchkey/authserver/internal/oauth/protocol"
	"latchkey/authserver/internal/session"
	"latchkey/pkg/standing"
)

// The refusals of the rule that a user can do something about, or be told. See package standing.
var (
	ErrNotMember    = protocol.Because(protocol.Error("access_denied", "error.not_member"), protocol.NotMember, "")
	ErrSingleFactor = protocol.Error("access_denied", "error.single_factor")
)

// errRefused words a reason of the rule. The others mean that the client has changed since the request began.
func errRefused(reason string) error {
	switch reason {
	case standing.NotMember:
		return ErrNotMember
	case standing.SingleFactor:
		return ErrSingleFactor
	}
	return ErrWithdrawn
}

func explainRule(err error) error {
	if reason := standing.Refused(err); reason != "" {
		return errRefused(reason)
	}
	return err
}

// CheckRule returns the error with which a grant to c within login would be refused, so that a page can say so first.
func (s *Store) CheckRule(ctx context.Context, c *client.Client, login session.Session, wanted access.Access) error {
	// Most sign-ons can do without the round trip: storing the grant applies the rule in any case.
	if len(c.AllowedGroups) == 0 && !c.RequireMFA && len(wanted.Audience.Without(client.ResourceAPI)) == 0 {
		return nil
	}
	reason, err := standing.Refusal(ctx, s.db, login.UserID, c.ID, wanted.Audience, login.Methods)
	if reason != "" {
		return errRefused(reason)
	}
	return err
}
