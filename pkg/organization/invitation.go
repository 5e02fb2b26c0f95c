package organization

import (
	"context"
	"errors"
	"net/http"
	"time"

	"gorm.io/gorm"

	"latchkey/pkg/account"
	"latchkey/pkg/address"
	"latchkey/pkg/caller"
	"latchkey/pkg/database"
	"latchkey/pkg/keyset"
	"latchkey/pkg/outbox"
	"latchkey/pkg/problem"
)

// InvitationLifetime starts anew when an invitation is sent again.
const InvitationLifetime = 7 * day

// What can be sent in a day. One member gets only a part of a mailbox's limit, and so cannot keep others from inviting it.
const (
	day                                     = 24 * time.Hour
	perInviter, perOrganization, perInvitee = 100, 300, 10
	perInviterAndInvitee                    = 4
)

var (
	// ErrNoInvitation also stands for one that has expired.
	ErrNoInvitation = problem.NotFound("error.no_such_invitation")
	// ErrOtherAddress refuses an account that was not invited.
	ErrOtherAddress = problem.Invalid("email", "error.invitation_other_address")
)

// Invitation offers an address a membership.
type Invitation struct {
	ID    string         `json:"id"`
	Email string         `json:"email"`
	Roles database.Words `json:"roles"`
	// Inviter is the name of the member who sent it, or nil if the staff did.
	Inviter   *string   `json:"inviter"`
	ClientID  *string   `json:"client_id"`
	CreatedAt time.Time `json:"created_at"`
	ExpiresAt time.Time `json:"expires_at"`
	// Void is set while its sender could not give it.
	Void bool `json:"void"`

	OrganizationID   string `json:"-"`
	OrganizationName string `json:"-"`
	InviterEmail     string `json:"-"`
}

// Position returns the place of i in a list.
func (i Invitation) Position() keyset.Position { return keyset.Position{Time: i.CreatedAt, ID: i.ID} }

// invitations selects those that have not expired.
func (s *Store) invitations(ctx context.Context) *gorm.DB {
	const inviter = " FROM users JOIN organization_members m ON user_id = id WHERE id = inviter_id AND m.organization_id = i.organization_id)"
	return s.DB.With(ctx).Table("organization_invitations i").Where("expires_at > now()").
		Select(`id, email, array_to_string(roles, ' ') AS roles, client_id, created_at, expires_at, organization_id, NOT invitation_stands(i) AS void,
			(SELECT name FROM organizations WHERE id = organization_id) AS organization_name,
			(SELECT name` + inviter + " AS inviter, (SELECT email" + inviter + " AS inviter_email")
}

// Invitations returns a page and one more, the latest first. It has the void ones too, since they may come to stand again.
func (s *Store) Invitations(ctx context.Context, actor account.Actor, id string, after keyset.Position) (found []Invitation, err error) {
	if _, err := s.authorize(ctx, actor, id, account.Read, holding(PermitMembers)); err != nil {
		return nil, err
	}
	err = after.Following(s.invitations(ctx).Where("organization_id = ?", id), "created_at").Limit(keyset.PageSize + 1).Scan(&found).Error
	return found, err
}

// FindInvitation returns the invitation that meets condition and can be accepted, or account.ErrBadLink.
func (s *Store) FindInvitation(ctx context.Context, condition string, value any) (found Invitation, err error) {
	err = database.Found(s.invitations(ctx).Where("invitation_stands(i)").Where(condition, value).Scan(&found), account.ErrBadLink)
	return found, err
}

// Offer is what an invitation is made from. Roles must have been cleaned, and ClientID may be empty.
type Offer struct {
	Email    address.Address
	Roles    database.Words
	ClientID string
}

// Invite mails an invitation, or sends it again. It never looks at whether the address has an account.
func (s *Store) Invite(ctx context.Context, actor account.Actor, id string, offer Offer) (sent Invitation, err error) {
	allowed := func(ctx context.Context, m member) error { return s.mayGrant(ctx, m, offer.Roles) }
	staff, err := s.authorize(ctx, actor, id, account.HandOver, allowed)
	if err != nil {
		return sent, err
	}
	if err := s.checkOffer(ctx, id, offer); err != nil {
		return sent, err
	}
	if err := s.ration(ctx, actor, id, offer.Email, staff); err != nil {
		return sent, err
	}
	err = s.change(ctx, actor, id, "", allowed, func(ctx context.Context) error {
		if err := s.checkOffer(ctx, id, offer); err != nil {
			return err
		}
		// Another spelling may be another mailbox, whose link must stop working.
		err := s.DB.With(ctx).Raw(`
			INSERT INTO organization_invitations AS i (organization_id, email, email_key, roles, inviter_id, client_id, expires_at)
			VALUES (?, ?, ?, words(?), nullif(?, '')::uuid, nullif(?, ''), ?)
			ON CONFLICT (email_key, organization_id) DO UPDATE
			SET id = CASE WHEN i.email = excluded.email THEN i.id ELSE excluded.id END,
			    token_hash = CASE WHEN i.email = excluded.email THEN i.token_hash END,
			    email = excluded.email, roles = excluded.roles, inviter_id = excluded.inviter_id, client_id = excluded.client_id,
			    created_at = excluded.created_at, expires_at = excluded.expires_at
			RETURNING id`,
			id, offer.Email.String(), offer.Email.Key(), offer.Roles, actor.UserID, offer.ClientID, time.Now().Add(InvitationLifetime)).Scan(&sent.ID).Error
		if err != nil {
			return err
		}
		if sent, err = s.FindInvitation(ctx, "id = ?", sent.ID); err != nil {
			return err
		}
		if err := s.Outbox.Add(ctx, outbox.Mail{Kind: outbox.OrganizationInvitation, Recipient: sent.Email, Detail: sent.ID}); err != nil {
			return err
		}
		return s.DB.With(ctx).Exec("SELECT log_organization(?, 'invited', ?, NULL, ?)", id, offer.Roles, offer.Email.Key()).Error
	})
	return sent, err
}

func (s *Store) checkOffer(ctx context.Context, id string, offer Offer) error {
	var known struct{ Member, Deactivated, App bool }
	// Anyone can register an app, so a mail in our name leads only to the operator's.
	err := s.DB.With(ctx).Raw(`SELECT
		EXISTS (SELECT FROM organization_members JOIN users ON id = user_id WHERE organization_id = ? AND email_key = ?) AS member,
		directory_keeps_out(?, NULL, ?) AS deactivated,
		EXISTS (SELECT FROM clients WHERE id = ? AND NOT deleted AND (vouched OR NOT self_registered(origin))) AS app`,
		id, offer.Email.Key(), id, offer.Email.Key(), offer.ClientID).Scan(&known).Error
	switch {
	case err != nil:
		return err
	case known.Member:
		return problem.Invalid("email", "error.already_member")
	case known.Deactivated:
		return problem.Refused("email", ErrDeactivated.Text)
	case offer.ClientID != "" && !known.App:
		return problem.Invalid("client_id", "error.invitation_app")
	}
	return s.holdRoles(ctx, offer.Roles)
}

// ration keeps invitations from serving as a way to send spam.
func (s *Store) ration(ctx context.Context, actor account.Actor, id string, to address.Address, staff bool) error {
	if actor.Kind != caller.User || staff {
		return s.rationMailbox(ctx, "staff invitations to mailbox", perInvitee, to.Mailbox())
	}
	if err := s.Limiter.Quota("invitations by user", perInviter).RequestFromAnywhere(ctx, actor.UserID, day); err != nil {
		return err
	}
	if err := s.Limiter.Quota("invitations by organization", perOrganization).RequestFromAnywhere(ctx, id, day); err != nil {
		return err
	}
	if err := s.rationMailbox(ctx, "invitations by user to mailbox", perInviterAndInvitee, actor.UserID+" "+to.Mailbox()); err != nil {
		return err
	}
	return s.rationMailbox(ctx, "invitations to mailbox", perInvitee, to.Mailbox())
}

// rationMailbox blames the address. A 429 would make the sender wait before inviting anyone else.
func (s *Store) rationMailbox(ctx context.Context, quota string, limit int, subject string) error {
	err := s.Limiter.Quota(quota, limit).RequestFromAnywhere(ctx, subject, day)
	if p, ok := errors.AsType[*problem.Problem](err); ok && p.HTTPStatus == http.StatusTooManyRequests {
		return problem.Invalid("email", "error.invited_too_often")
	}
	return err
}

// Withdraw makes an invitation's link useless, and holds back its mail if that has not left.
func (s *Store) Withdraw(ctx context.Context, actor account.Actor, id, invitationID string) error {
	return s.change(ctx, actor, id, "", holding(PermitMembers), func(ctx context.Context) error {
		return database.Found(s.DB.With(ctx).Exec(`
			WITH gone AS (DELETE FROM organization_invitations WHERE id = ? AND organization_id = ? RETURNING organization_id, email_key)
			SELECT log_organization(organization_id, 'invitation_withdrawn', '', NULL, email_key) FROM gone`, invitationID, id), ErrNoInvitation)
	})
}

// Accept spends an invitation for user, whose lock the caller holds. Only the invited address can.
func (s *Store) Accept(ctx context.Context, invitation Invitation, user account.User) error {
	if invited, err := address.Parse(invitation.Email); err != nil || !invited.Matches(user.Email) {
		return ErrOtherAddress
	}
	id := invitation.OrganizationID
	if err := s.lock(ctx, id); err != nil {
		return err
	}
	// It may have changed while this waited.
	invitation, err := s.FindInvitation(ctx, "id = ?", invitation.ID)
	if err != nil {
		return err
	}
	if err := s.holdRoles(ctx, invitation.Roles); err != nil {
		return err
	}
	if ctx, err = s.actAs(ctx, account.Actor{UserID: user.ID}, false); err != nil {
		return err
	}
	if _, err := s.membership(ctx, id, user.ID); err == nil {
		// A member has moved to the invited address, and keeps their roles.
		return s.DB.With(ctx).Exec("DELETE FROM organization_invitations WHERE id = ?", invitation.ID).Error
	}
	return s.join(ctx, id, user.ID, invitation.Roles)
}
