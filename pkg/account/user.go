package account

import "time"

// State is where an account stands in its life.
type State int

// The states of an account.
const (
	Unverified State = iota
	Active
	TransferPending
	Disabled
)

// String returns the name under which the API serves s.
func (s State) String() string {
	return [...]string{Unverified: "unverified", Active: "active", TransferPending: "transfer_pending", Disabled: "disabled"}[s]
}

// User is a row of the users table.
type User struct {
	ID              string
	Name            string
	Email           string
	EmailKey        string
	PasswordHash    string
	Avatar          *string
	IsAdmin         bool
	Origin          string
	EmailVerifiedAt *time.Time
	FirstVerifiedAt *time.Time
	TransferTo      *string
	DisabledAt      *time.Time
	TermsAcceptedAt *time.Time
	AccessEpoch     int64
	CreatedAt       time.Time

	// Username is unique without regard to case. The database makes one up for an account that is given none.
	Username   string
	GivenName  string
	FamilyName string
	Attributes Attributes
	ExternalID *string
	// Locale is a language tag, or empty. Unless the user chose it, it follows their browser.
	Locale       string
	LocaleChosen bool
	// Managed means that a company's provider made the account, and is its only way in.
	Managed bool
	// UpdatedAt is kept by a trigger, and moves only with what apps can learn of the user.
	UpdatedAt time.Time `gorm:"autoUpdateTime:false"`
}

// ActiveSQL is the condition for State() == Active, on the users table under the alias u.
const ActiveSQL = "u.email_verified_at IS NOT NULL AND u.disabled_at IS NULL"

// State derives the account's state from its columns.
func (u User) State() State {
	switch {
	case u.DisabledAt != nil:
		return Disabled
	case u.EmailVerifiedAt != nil:
		return Active
	case u.FirstVerifiedAt != nil:
		return TransferPending
	default:
		return Unverified
	}
}

// OwesTerms reports whether the user was invited and has yet to agree to the terms. Whoever spends a link of
// such an account must ask for that first.
func (u User) OwesTerms() bool { return u.Origin == "invitation" && u.TermsAcceptedAt == nil }

// AvatarURL returns where resourceapi, whose public address is resourceURL, serves an avatar; nil for none.
func AvatarURL(resourceURL string, avatar *string) *string {
	if avatar == nil {
		return nil
	}
	return new(resourceURL + "/avatars/" + *avatar)
}
