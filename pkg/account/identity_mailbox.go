package account

import (
	"context"

	"latchkey/pkg/outbox"
)

// CheckMailbox mails an Active account the link that ProveMailbox spends. It is good for nothing else.
func (s *Store) CheckMailbox(ctx context.Context, userID, providerName string) error {
	return s.Change(ctx, userID, func(ctx context.Context, user User) error {
		if user.State() != Active {
			return ErrNotFound
		}
		return s.mailLink(user, PurposeVerify, outbox.Mail{Kind: outbox.MailboxCheck, Recipient: user.Email, Detail: providerName})(ctx)
	})
}

// ProveMailbox notes a login by identity, whose holder has also opened link. It needs the account's lock.
func (s *Store) ProveMailbox(ctx context.Context, user User, link Link, identity Identity) error {
	return run(ctx,
		s.require(ErrBadLink, "DELETE FROM links WHERE id = ? AND user_id = ? AND expires_at > now()", link.ID, user.ID),
		func(ctx context.Context) error { return s.UseIdentity(ctx, user, identity) },
		s.noteMailboxProof(identity),
	)
}

func (s *Store) noteMailboxProof(identity Identity) step {
	return s.exec("UPDATE identities SET mailbox_proved_at = now() WHERE (connection, issuer, subject) = (?, ?, ?)",
		identity.Connection, identity.Issuer, identity.Subject)
}
