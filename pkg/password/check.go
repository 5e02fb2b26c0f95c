// Package password decides which passwords are acceptable, hashes them, and checks hashes made by other systems.
package password

import (
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"latchkey/pkg/texts"
)

// Limits in characters, counted after normalisation.
const (
	minLength = 12
	maxLength = 255
)

// maxBytes is more than any spelling of maxLength characters takes, so longer input needs no normalising.
const maxBytes = 16 * maxLength

// minBits refuses what falls within about 30 million guesses. Logins are throttled and hashes are slow, so the aim
// is to stop the passwords that are tried first, not to demand random ones.
const minBits = 25

// bitsPerScore makes each score a thousand times as hard to guess as the one before.
const bitsPerScore = 10

var (
	errCharacters = texts.New("error.password_characters")
	errTooShort   = texts.New("error.password_too_short", "limit", minLength)
	errTooLong    = texts.New("error.password_too_long", "limit", maxLength)
	errCommon     = texts.New("error.password_common")
	errPersonal   = texts.New("error.password_personal")
)

// Check reports why a new password is not acceptable, in a sentence for the user. The personal values are what
// others know about its owner, such as the name and the address.
func Check(password string, personal ...string) error {
	_, err := judge(password, personal)
	return err
}

// Strength scores a new password from 0 to 4. Check accepts those of 2 and more.
func Strength(password string, personal ...string) int {
	bits, err := judge(password, personal)
	switch {
	case err != nil && bits < minBits/2:
		return 0
	case err != nil:
		return 1
	}
	return min(2+int(bits-minBits)/bitsPerScore, 4)
}

func judge(password string, personal []string) (bits float64, err error) {
	if len(password) > maxBytes {
		return 0, errTooLong
	}
	if !utf8.ValidString(password) || strings.ContainsRune(password, 0) {
		return 0, errCharacters
	}
	text := fold(password)
	switch length := utf8.RuneCountInString(text); {
	case length < minLength:
		return 0, errTooShort
	case length > maxLength:
		return 0, errTooLong
	}
	guess := newGuess(text)
	guess.findPatterns()
	guess.findCommonWords()
	if bits = guess.bits(); bits < minBits {
		return bits, errCommon
	}
	guess.findPersonalWords(personal)
	if bits = guess.bits(); bits < minBits {
		return bits, errPersonal
	}
	return bits, nil
}

// fold drops case, because a capital letter hardly delays a guesser.
func fold(text string) string { return strings.ToLower(norm.NFKC.String(text)) }
