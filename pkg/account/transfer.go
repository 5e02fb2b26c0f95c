package account

import (
	"context"

	"gorm.io/gorm"

	"latchkey/pkg/activity"
	"latchkey/pkg/address"
	"latchkey/pkg/event"
	"latchkey/pkg/outbox"
)

// RequestTransfer offers the account to another address. Until the offer is accepted or undone, nobody is
// logged in.
func (s *Store) RequestTransfer(ctx context.Context, actor Actor, to address.Address) error {
	return s.Act(ctx, actor, func(ctx context.Context, user User) error {
		if to.Key() == user.EmailKey {
			return errOwnAddress
		}
		return run(ctx,
			s.requireVacancy(user, to),
			s.set(user, columns{"email_verified_at": nil, "transfer_to": to.String()}),
			s.voidLinks(user),
			s.endAccess(user, Actor{}),
			s.mailLink(user, PurposeTransfer, outbox.Mail{Kind: outbox.TransferOffer, Recipient: to.String(), Detail: user.Email}),
			s.notify(user, outbox.TransferNotice, to.String()),
			s.record(user, activity.TransferRequested),
			s.keepAnAdmin(user),
		)
	})
}

// AcceptTransfer spends a transfer link. The new owner gets the id, the name, the avatar and a generated username,
// and nothing else of the former owner's. A username that an admin chose is standing, like a group.
func (s *Store) AcceptTransfer(ctx context.Context, link Link, passwordHash string) error {
	return s.spend(ctx, link, func(ctx context.Context, user User) error {
		if user.TransferTo == nil {
			return ErrBadLink
		}
		return run(ctx,
			s.moveTo(user, *user.TransferTo, "transfer", columns{
				"transfer_to": nil, "password_hash": passwordHash, "terms_accepted_at": gorm.Expr("now()"), "is_admin": false,
				"given_name": "", "family_name": "", "attributes": Attributes{}, "external_id": nil, "locale": "", "locale_chosen": false,
				"username": gorm.Expr("CASE WHEN username ~ ? THEN username ELSE new_username() END", generatedUsername),
			}),
			s.handOver(user),
			s.emit(user, event.Transferred),
			s.record(user, activity.TransferAccepted),
			s.keepAnAdmin(user),
		)
	})
}

func (s *Store) emit(user User, happened event.Type) step {
	return func(ctx context.Context) error {
		return event.Emit(ctx, s.db, happened, event.Data{"user_id": user.ID})
	}
}
