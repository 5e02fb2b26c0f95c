package device

import (
	"crypto/rand"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// alphabet is that of RFC 8628 section 6.1: without vowels it spells no words, and without digits nothing looks alike.
const (
	alphabet       = "BCDFGHJKLMNPQRSTVWXZ"
	userCodeLength = 8
)

// newUserCode returns a code such as WDJB-MJHT.
func newUserCode() string {
	var code string
	for len(code) < userCodeLength {
		// Dropping the other characters of a uniform text leaves these uniform.
		code += strings.Map(func(r rune) rune {
			if strings.ContainsRune(alphabet, r) {
				return r
			}
			return -1
		}, rand.Text())
	}
	return code[:userCodeLength/2] + "-" + code[userCodeLength/2:userCodeLength]
}

// normalize forgives case, spaces, dashes and full-width letters.
func normalize(typed string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToUpper(r)
		}
		return -1
	}, norm.NFKC.String(typed))
}
