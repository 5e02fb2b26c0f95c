package report

import (
	"context"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
	"gorm.io/gorm"

	"latchkey/pkg/account"
	"latchkey/pkg/address"
	"latchkey/pkg/keyset"
	"latchkey/resourceapi/internal/param"
)

// Groups maps the names of the search's filters to their conditions, each of which has an index.
var Groups = map[string]string{
	"":           "true",
	"admin":      "is_admin",
	"disabled":   "disabled_at IS NOT NULL",
	"unverified": "email_verified_at IS NULL",
}

const (
	// containsSQL must repeat the expression of the index users_search.
	containsSQL = "lower(' ' || email || ' ' || name) LIKE lower(?)"
	// trigram is the shortest part that the index can find in the middle of a word.
	trigram = 3
	// sampleSize balances the two steps of findParts at a million accounts.
	sampleSize = 6000
)

var literally = strings.NewReplacer(`\`, `\\`, `%`, `\%`, `_`, `\_`)

// Users returns the page of accounts after a position that match text and are in group, and one more.
// Both may be empty.
func (r Reader) Users(ctx context.Context, text, group string, after keyset.Position) (users []User, err error) {
	var found []account.User
	err = r.search(ctx, func(db *gorm.DB) error {
		page := db.Where(Groups[group]).Limit(keyset.PageSize + 1).Session(&gorm.Session{})
		if text == "" {
			return after.Following(page, "created_at").Find(&found).Error
		}
		if id, err := param.UUID(text); err == nil {
			return page.Where("id = ?", id).Find(&found).Error
		}
		if email, err := address.Parse(text); err == nil {
			if err := page.Where("email_key = ?", email.Key()).Find(&found).Error; err != nil || len(found) > 0 {
				return err
			}
		}
		found, err = findParts(db, page, text, after.ID)
		return err
	})
	for _, user := range found {
		users = append(users, r.User(user))
	}
	return users, err
}

// findParts pages in the order of the ids. They are random, so the next accounts are a fair sample: either that
// fills the page, or the matches are few enough to fetch them all from the index. In the order of age, a domain
// that many old accounts share would defeat both ways.
func findParts(db, page *gorm.DB, text, afterID string) (found []account.User, err error) {
	// The index knows nothing but letters and digits.
	if !strings.ContainsFunc(text, func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }) {
		return nil, nil
	}
	for part := range strings.FieldsSeq(norm.NFC.String(text)) {
		if utf8.RuneCountInString(part) < trigram {
			part = " " + part
		}
		page = page.Where(containsSQL, "%"+literally.Replace(part)+"%")
	}
	sample := db.Table("users").Order("id DESC").Limit(sampleSize)
	if afterID != "" {
		page, sample = page.Where("id < ?", afterID), sample.Where("id < ?", afterID)
	}
	page = page.Order("id DESC").Session(&gorm.Session{})
	if err := page.Table("(?) users", sample).Find(&found).Error; err != nil || len(found) > keyset.PageSize {
		return found, err
	}
	// The planner cannot know that the matches are few, and might go on through the whole table.
	if err := db.Exec("SELECT set_config(name, 'off', true) FROM unnest('{enable_seqscan,enable_indexscan,jit}'::text[]) name").Error; err != nil {
		return nil, err
	}
	err = page.Find(&found).Error
	return found, err
}
