package fetch

import (
	"errors"
	"net/url"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

const maxURLLength = 2000

// CheckURL says why raw is no address to send requests to, in words that can follow a field's name. It looks nothing
// up, since where a name leads is judged at each connection.
func CheckURL(raw string, httpsOnly bool) error {
	parsed, err := url.Parse(raw)
	switch {
	case len(raw) > maxURLLength:
		return errors.New("is too long")
	case err != nil || parsed.Hostname() == "" || (parsed.Scheme != "https" && parsed.Scheme != "http") || !isPort(parsed.Port()) ||
		!utf8.ValidString(raw) || strings.ContainsFunc(raw, func(r rune) bool { return r == ' ' || !unicode.IsPrint(r) }):
		return errors.New("must be an address such as https://app.example.com/path")
	case httpsOnly && parsed.Scheme != "https":
		return errors.New("must use https")
	case parsed.User != nil || strings.Contains(raw, "#"):
		return errors.New("cannot have credentials or a fragment")
	}
	return nil
}

func isPort(port string) bool {
	number, err := strconv.ParseUint(port, 10, 16)
	return port == "" || (err == nil && number > 0)
}
