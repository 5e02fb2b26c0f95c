package admin

import (
	"context"
	"time"

	"github.com/labstack/echo/v4"

	"latchkey/pkg/account"
	"latchkey/pkg/activity"
	"latchkey/pkg/httpapi"
	"latchkey/pkg/keyset"
	"latchkey/pkg/outbox"
	"latchkey/resourceapi/internal/guard"
	"latchkey/resourceapi/internal/param"
)

type failedMail struct {
	ID        string    `json:"id"`
	Kind      string    `json:"kind"`
	Recipient string    `json:"recipient"`
	UserID    *string   `json:"user_id"`
	LastError string    `json:"error"`
	CreatedAt time.Time `json:"created_at"`
	FailedAt  time.Time `json:"failed_at"`
}

func (m failedMail) Position() keyset.Position { return keyset.Position{Time: m.FailedAt, ID: m.ID} }

func (a *Routes) listFailedMails(c echo.Context, _ account.Actor) error {
	query := param.NewQuery(c)
	after := query.After(param.UUID)
	if err := query.Err(); err != nil {
		return err
	}
	var mails []failedMail
	failed := a.DB.With(c.Request().Context()).Table("mails").Where("failed_at IS NOT NULL")
	err := after.Following(failed, "failed_at").Limit(keyset.PageSize + 1).Find(&mails).Error
	mails, next := keyset.Page(mails)
	return httpapi.Answer(c.Response(), map[string]any{"mails": mails, "next": next}, err)
}

// settleMail takes a mail off the list of failures with settle, and records that as kind.
func (a *Routes) settleMail(settle func(ctx context.Context, id string) (outbox.Mail, error), kind activity.Kind, message string) guard.Handler {
	return func(c echo.Context, admin account.Actor) error {
		id, err := param.PathID(c, outbox.ErrNoFailedMail)
		if err != nil {
			return err
		}
		if err := httpapi.DecodeNothing(c.Request()); err != nil {
			return err
		}
		err = a.Accounts.ActAsAdmin(c.Request().Context(), admin, func(ctx context.Context) error {
			mail, err := settle(ctx, id)
			if err != nil {
				return err
			}
			event := activity.Event{Kind: kind, Detail: string(mail.Kind)}
			if mail.UserID != nil {
				event.UserID = *mail.UserID
			}
			return activity.Record(ctx, a.DB, event)
		})
		return httpapi.Done(c.Response(), message, err)
	}
}
