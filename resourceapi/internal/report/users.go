package report

import (
	"context"
	"strings"
	"unicode/utf8"

	"github.com/google/uuid"
	"golang.org/x/text/unicode/norm"
	"gorm.io/gorm"

	"latchkey/pkg/account"
	"latchkey/pkg/address"
	"latchkey/resourceapi/internal/param"
)

// Groups maps the names of the search's filters to their conditions, each of which has an index.
var Groups = map[string]string{
	"admin":      "is_admin",
	"disabled":   "disabled_at IS NOT NULL",
	"unverified": "email_verified_at IS NULL",
}

const (
	// containsSQL must repeat the expression of the index users_search.
	containsSQL = "lower(' ' || email || ' ' || name) LIKE lower(?)"
	// trigram is the shortest part that the index can find in the middle of a word.
	trigram = 3
)

var literally = strings.NewReplacer(`\`, `\\`, `%`, `\%`, `_`, `\_`)

// Users returns the page of accounts after a position that match text and are in group, and one more.
// Both may be empty.
func (r Reader) Users(ctx context.Context, text, group string, after param.Position) (users []User, err error) {
	var found []account.User
	err = r.search(ctx, func(db *gorm.DB) error {
		query := matching(after.Following(db, "created_at"), norm.NFC.String(text))
		if group != "" {
			query = query.Where(Groups[group])
		}
		return query.Find(&found).Error
	})
	for _, user := range found {
		users = append(users, r.User(user))
	}
	return users, err
}

func matching(query *gorm.DB, text string) *gorm.DB {
	if id, err := uuid.Parse(text); err == nil {
		return query.Where("id = ?", id.String())
	}
	if email, err := address.Parse(text); err == nil {
		// The key finds another spelling of the same address, such as its domain in Punycode.
		return query.Where("email_key = ? OR "+containsSQL, email.Key(), pattern(email.String()))
	}
	for part := range strings.FieldsSeq(text) {
		query = query.Where(containsSQL, pattern(part))
	}
	return query
}

func pattern(part string) string {
	if utf8.RuneCountInString(part) < trigram {
		part = " " + part
	}
	return "%" + literally.Replace(part) + "%"
}
