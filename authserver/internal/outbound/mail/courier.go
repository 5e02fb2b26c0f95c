// Package mail delivers what the outbox holds.
package mail

import (
	"context"
	"errors"
	"log/slog"
	"net/url"
	"strings"
	"time"

	"github.com/riverqueue/river"

	"latchkey/authserver/internal/config"
	"latchkey/authserver/internal/login/link"
	"latchkey/authserver/internal/login/mailedcode"
	"latchkey/authserver/internal/outbound/mail/compose"
	"latchkey/authserver/internal/outbound/mail/relay"
	"latchkey/pkg/account"
	"latchkey/pkg/database"
	"latchkey/pkg/outbox"
	"latchkey/pkg/throttle"
)

const (
	sendTimeout = 20 * time.Second
	// A mail is retried after a quarter of its age, within these bounds, until it is giveUpAfter old.
	minRetry, maxRetry = time.Second, time.Minute
	giveUpAfter        = 5 * 24 * time.Hour
	maxErrorLength     = 500
	// maxUnanswered bounds the copies that someone gets from a relay which delivers and never says so.
	maxUnanswered = 3
)

// Courier is the worker for outbox jobs.
type Courier struct {
	river.WorkerDefaults[outbox.Job]

	db       *database.DB
	accounts *account.Store
	links    *link.Signer
	codes    *mailedcode.Store
	limiter  throttle.Limiter
	sender   compose.Sender
	relay    relay.Config
}

// NewCourier returns a Courier.
func NewCourier(config *config.Config, db *database.DB, accounts *account.Store, links *link.Signer, codes *mailedcode.Store) *Courier {
	issuer, _ := url.Parse(config.Issuer) // The settings were checked.
	return &Courier{
		db: db, accounts: accounts, links: links, codes: codes, limiter: throttle.New(db, config.Limits),
		sender: compose.Sender{
			Name: config.ProductName, Address: config.MailFrom, FromName: config.MailFromName, WebURL: config.WebURL,
			Texts: config.Texts, Brand: config.Brand,
		},
		relay: relay.Config{
			Address: config.SMTPAddress, Security: config.SMTPSecurity, Username: config.SMTPUsername,
			Password: config.SMTPPassword, Hello: issuer.Hostname(), Timeout: sendTimeout,
			RootCAs: config.SMTPRoots, ServerName: config.SMTPServerName,
		},
	}
}

// NextRetry applies when the database failed. River's own back-off would outlast a link.
func (*Courier) NextRetry(job *river.Job[outbox.Job]) time.Time {
	return time.Now().Add(retryDelay(job.CreatedAt))
}

func retryDelay(since time.Time) time.Duration {
	return min(max(time.Since(since)/4, minRetry), maxRetry)
}

// Work makes one attempt. A mail whose row is gone was delivered already, or withdrawn.
func (c *Courier) Work(ctx context.Context, job *river.Job[outbox.Job]) error {
	var mail outbox.Mail
	found := c.db.With(ctx).Where("id = ? AND failed_at IS NULL", job.Args.MailID).Find(&mail)
	if found.RowsAffected == 0 {
		return found.Error
	}
	message, err := c.prepare(ctx, &mail)
	if errors.Is(err, errNothingToSend) {
		return c.remove(ctx, mail)
	}
	if err != nil {
		return err
	}
	ctx, done := c.outlastTimeout(ctx, job.ID)
	defer done()
	if err := c.relay.Send(ctx, c.sender.Address, mail.Recipient, message); err != nil {
		return c.noteFailure(ctx, mail, job.CreatedAt, err)
	}
	slog.InfoContext(ctx, "mail delivered", "mail_id", mail.ID, "kind", mail.Kind)
	return c.remove(ctx, mail)
}

func (c *Courier) prepare(ctx context.Context, mail *outbox.Mail) (message []byte, err error) {
	code, err := c.mintCode(ctx, mail)
	if err != nil {
		return nil, err
	}
	if err := c.resolveRequest(ctx, mail); err != nil {
		return nil, err
	}
	content := compose.Mail{ID: mail.ID, Kind: string(mail.Kind), To: mail.Recipient, Detail: mail.Detail}
	if code != "" {
		content.Detail, content.Lifetime = code, mailedcode.Lifetime
	}
	if content.Language, err = c.language(ctx, mail); err != nil {
		return nil, err
	}
	if mail.LinkID != nil {
		content.Link, content.Lifetime, err = c.links.Mint(ctx, *mail.LinkID)
		if errors.Is(err, account.ErrBadLink) {
			return nil, errNothingToSend
		}
		if err != nil {
			return nil, err
		}
	}
	return c.sender.Render(content)
}

// language returns the account's language as it is at delivery, then that of the page that asked for the mail.
func (c *Courier) language(ctx context.Context, mail *outbox.Mail) (string, error) {
	var own string
	err := c.db.With(ctx).Raw("SELECT locale FROM users WHERE id = ?", mail.UserID).Scan(&own).Error
	return own + " " + mail.Locale, err
}

func (c *Courier) remove(ctx context.Context, mail outbox.Mail) error {
	return c.db.With(ctx).Exec("DELETE FROM mails WHERE id = ?", mail.ID).Error
}

// noteFailure keeps the server's answer with the mail. River never sees it: it may quote the address, and River
// keeps errors after the account has gone.
func (c *Courier) noteFailure(ctx context.Context, mail outbox.Mail, queued time.Time, failure error) error {
	final, delay := relay.Permanent(failure) || time.Since(queued) > giveUpAfter, retryDelay(queued)
	if errors.Is(failure, relay.ErrUnanswered) {
		var unanswered int
		// The count starts over when the mail fails, for an admin's retry.
		err := c.db.With(ctx).Raw("UPDATE mails SET unanswered = (unanswered + 1) % ? WHERE id = ? RETURNING unanswered",
			maxUnanswered, mail.ID).Scan(&unanswered).Error
		if err != nil {
			return err
		}
		final, delay = final || unanswered == 0, maxRetry
	}
	reason := strings.ReplaceAll(failure.Error(), "\x00", "")
	reason = strings.ToValidUTF8(reason[:min(len(reason), maxErrorLength)], "")
	slog.WarnContext(ctx, "mail not delivered", "mail_id", mail.ID, "kind", mail.Kind, "final", final, "error", reason)

	err := c.db.With(ctx).Exec("UPDATE mails SET last_error = ?, failed_at = CASE WHEN ? THEN now() END WHERE id = ?", reason, final, mail.ID).Error
	switch {
	case err != nil:
		return err
	case final:
		// Nobody can retry the mail of a deleted account, so its address goes now.
		return c.db.With(ctx).Exec("DELETE FROM mails WHERE id = ? AND user_id IS NULL", mail.ID).Error
	default:
		return river.JobSnooze(delay)
	}
}
