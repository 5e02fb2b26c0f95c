package account

import (
	"context"
	"errors"
	"reflect"
	"strings"
	"unicode/utf8"

	"gorm.io/gorm"

	"latchkey/pkg/address"
	"latchkey/pkg/problem"
	"latchkey/pkg/texts"
)

const maxExternalIDLength = 255

var errExternalID = texts.New("error.external_id_invalid")

// Details is the form in which an admin describes an account. A nil field stays as it is.
type Details struct {
	Names
	Email         *string    `json:"email,omitempty"`
	EmailVerified *bool      `json:"email_verified,omitempty"`
	Username      *string    `json:"username,omitempty"`
	Locale        *string    `json:"locale,omitempty"`
	Attributes    Attributes `json:"attributes,omitempty"`
	// ExternalID is empty for none.
	ExternalID *string  `json:"external_id,omitempty"`
	Groups     []string `json:"groups,omitempty"`

	PasswordHash string `json:"-"`
	// address is Email, parsed by Clean.
	address address.Address
}

// Clean trims the details, and adds their faults to faults.
func (d *Details) Clean(faults problem.Fields) {
	d.Names.Clean(faults)
	clean(faults, "email", d.Email, func(input string) (_ string, err error) {
		d.address, err = address.Parse(input)
		return d.address.String(), err
	})
	clean(faults, "username", d.Username, CleanUsername)
	clean(faults, "locale", d.Locale, CleanLocale)
	clean(faults, "external_id", d.ExternalID, CleanExternalID)
	faults.Check("attributes", d.Attributes.Check())
	d.Groups = CleanGroupNames(faults, d.Groups)
}

// CleanExternalID trims an account's id in another system and checks it. The error is a sentence for the user.
func CleanExternalID(input string) (string, error) {
	id := strings.TrimSpace(input)
	if !utf8.ValidString(id) || strings.ContainsFunc(id, isControl) || utf8.RuneCountInString(id) > maxExternalIDLength {
		return "", errExternalID
	}
	return id, nil
}

// OnlyNames reports whether d changes nothing by which anyone logs in, or by which an app would know or admit them.
func (d *Details) OnlyNames() bool {
	return reflect.DeepEqual(*d, Details{Names: d.Names, Locale: d.Locale})
}

// changes returns the columns in which d differs from user.
func (d *Details) changes(user User) columns {
	changes := d.Names.changes(user)
	note(changes, "username", d.Username, user.Username)
	note(changes, "locale", d.Locale, user.Locale)
	if d.Email != nil && *d.Email != user.Email {
		changes["email"], changes["email_key"] = *d.Email, d.address.Key()
	}
	if d.EmailVerified != nil && *d.EmailVerified && user.FirstVerifiedAt == nil {
		changes["email_verified_at"], changes["first_verified_at"] = gorm.Expr("now()"), gorm.Expr("now()")
	}
	if d.Attributes != nil && !reflect.DeepEqual(d.Attributes, user.Attributes) {
		changes["attributes"] = d.Attributes
	}
	switch {
	case d.ExternalID == nil:
	case *d.ExternalID == "" && user.ExternalID != nil:
		changes["external_id"] = nil
	case *d.ExternalID != "" && !reflect.DeepEqual(d.ExternalID, user.ExternalID):
		changes["external_id"] = *d.ExternalID
	}
	if d.PasswordHash != "" {
		changes["password_hash"] = d.PasswordHash
	}
	return changes
}

// uniqueFields are the columns that no two accounts may share.
var uniqueFields = []struct{ column, condition, field, message string }{
	{"email_key", "email_key = ?", "email", addressTaken},
	{"username", `lower(username) = lower(? COLLATE "C")`, "username", "error.username_taken"},
	{"external_id", "external_id = ?", "external_id", "error.external_id_taken"},
}

// claim makes room for changes by deleting a bare sign-up of their address, and refuses them if
// they clash with any other account than user.
func (s *Store) claim(user User, changes columns) step {
	return func(ctx context.Context) error {
		if key, moves := changes["email_key"].(string); moves && key != user.EmailKey {
			if err := s.vacate(key)(ctx); err != nil {
				return err
			}
		}
		faults := problem.Fields{}
		for _, unique := range uniqueFields {
			if changes[unique.column] == nil {
				continue
			}
			taken := s.db.With(ctx).Exec("SELECT FROM users WHERE id::text <> ? AND "+unique.condition, user.ID, changes[unique.column])
			if taken.Error != nil {
				return taken.Error
			}
			if taken.RowsAffected > 0 {
				faults.Add(unique.field, unique.message)
			}
		}
		return faults.Err()
	}
}

// againIfDuplicate runs a transaction once more if it lost a race for a unique value, so that claim can name the field.
func againIfDuplicate(transaction func() error) error {
	err := transaction()
	if errors.Is(err, gorm.ErrDuplicatedKey) {
		return transaction()
	}
	return err
}
