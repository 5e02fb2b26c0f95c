// Package outbox queues mail in the transaction that causes it. authserver delivers it.
package outbox

import (
	"context"
	"errors"
	"math"
	"time"

	"github.com/google/uuid"
	"github.com/riverqueue/river"
	"github.com/riverqueue/river/riverdriver/riverdatabasesql"

	"latchkey/pkg/database"
)

// Mail is a message that has not been delivered.
type Mail struct {
	ID        string
	Kind      Kind
	Recipient string
	UserID    *string
	// LinkID names the link that the mail carries. Voiding the link withdraws the mail.
	LinkID *string
	Detail string
	// Locale is the language of the page that asked for the mail. The account's own comes first.
	Locale    string
	CreatedAt time.Time
	FailedAt  *time.Time
	LastError string
}

// Job asks for one mail to be delivered. Finished jobs are kept for a while, so it holds nothing but the id.
type Job struct {
	MailID string `json:"mail_id"`
}

// Kind implements river.JobArgs.
func (Job) Kind() string { return "mail" }

// Outbox queues mail.
type Outbox struct {
	db      *database.DB
	enqueue func(ctx context.Context, job Job) error
}

// New returns an Outbox.
func New(db *database.DB) (*Outbox, error) {
	jobs, err := river.NewClient(riverdatabasesql.New(db.Pool()), &river.Config{MaxAttempts: math.MaxInt16, PollOnly: true})
	if err != nil {
		return nil, err
	}
	return &Outbox{db: db, enqueue: func(ctx context.Context, job Job) error {
		tx, ok := database.Tx(ctx)
		if !ok {
			return errors.New("a mail job needs a transaction")
		}
		_, err := jobs.InsertTx(ctx, tx, job, nil)
		return err
	}}, nil
}

// Add queues mail, as part of the context's transaction if it has one.
func (o *Outbox) Add(ctx context.Context, mail Mail) error {
	mail.ID = uuid.NewString()
	return o.db.Transaction(ctx, func(ctx context.Context) error {
		if err := o.db.With(ctx).Create(&mail).Error; err != nil {
			return err
		}
		return o.enqueue(ctx, Job{MailID: mail.ID})
	})
}

// TableName overrides GORM's plural, which takes "mail" for uncountable.
func (Mail) TableName() string { return "mails" }
