// Package report describes accounts, their sessions and their activity, as users and admins are shown them.
package report

import (
	"context"
	"strings"
	"time"

	"github.com/mileusna/useragent"
	"gorm.io/gorm"

	"latchkey/pkg/account"
	"latchkey/pkg/database"
	"latchkey/pkg/keyset"
)

// Reader reads the reports.
type Reader struct {
	DB          *database.DB
	ResourceURL string
}

// User is an account without its credentials.
type User struct {
	ID              string     `json:"id"`
	Name            string     `json:"name"`
	Email           string     `json:"email"`
	Avatar          *string    `json:"avatar"`
	IsAdmin         bool       `json:"is_admin"`
	State           string     `json:"state"`
	Origin          string     `json:"origin"`
	TransferTo      *string    `json:"transfer_to"`
	CreatedAt       time.Time  `json:"created_at"`
	EmailVerifiedAt *time.Time `json:"email_verified_at"`
	TermsAcceptedAt *time.Time `json:"terms_accepted_at"`
	DisabledAt      *time.Time `json:"disabled_at"`
}

// Position returns the place of u in a list.
func (u User) Position() keyset.Position { return keyset.Position{Time: u.CreatedAt, ID: u.ID} }

// User describes u.
func (r Reader) User(u account.User) User {
	return User{
		ID: u.ID, Name: u.Name, Email: u.Email, Avatar: account.AvatarURL(r.ResourceURL, u.Avatar), IsAdmin: u.IsAdmin,
		State: u.State().String(), Origin: u.Origin, TransferTo: u.TransferTo, CreatedAt: u.CreatedAt,
		EmailVerifiedAt: u.EmailVerifiedAt, TermsAcceptedAt: u.TermsAcceptedAt, DisabledAt: u.DisabledAt,
	}
}

// search runs a query whose best plan depends on its values: a common one is found soonest by walking the list, a
// rare one through its index. PostgreSQL would otherwise settle on one plan for the prepared statement.
func (r Reader) search(ctx context.Context, query func(db *gorm.DB) error) error {
	return r.DB.Transaction(ctx, func(ctx context.Context) error {
		if err := r.DB.With(ctx).Exec("SET LOCAL plan_cache_mode = force_custom_plan").Error; err != nil {
			return err
		}
		return query(r.DB.With(ctx))
	})
}

// browser returns a short name such as "Firefox on Linux". It is the sender's own claim.
func browser(userAgent string) string {
	parsed := useragent.Parse(userAgent)
	return strings.Join(database.Words{parsed.Name, parsed.OS}.Without(""), " on ")
}
