package source

import (
	"cmp"
	"net/url"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// knownIssuers lacks GitLab, which many run for themselves. Its user 7 there is not the user 7 of gitlab.com.
var knownIssuers = map[string]string{
	"google": "https://accounts.google.com", "google.com": "https://accounts.google.com", "google-oauth2": "https://accounts.google.com",
	"github": "https://github.com", "github.com": "https://github.com",
	"apple": "https://appleid.apple.com", "apple.com": "https://appleid.apple.com",
}

func isIssuer(text string) bool {
	parsed, err := url.Parse(text)
	return err == nil && (parsed.Scheme == "https" || parsed.Scheme == "http") && parsed.Host != "" &&
		isIdentifier(text) && !strings.Contains(text, " ")
}

func isIdentifier(text string) bool {
	const maxLength = 255
	return text != "" && len(text) <= maxLength && utf8.ValidString(text) && !strings.ContainsFunc(text, unicode.IsControl)
}

// addIdentity takes the file's name of the provider.
func (r *Reader) addIdentity(record *Record, provider, subject string) {
	issuer := cmp.Or(r.options.Issuers[provider], knownIssuers[provider])
	if issuer == "" {
		record.lose(LostIdentity, "%.60q is unknown; name its issuer with --provider", provider)
		return
	}
	r.remark("Identities at " + printable(provider) + " are taken to be from " + issuer + ".")
	record.addIdentity(Identity{issuer, subject})
}

func (r *Record) addIdentity(identity Identity) {
	if !isIdentifier(identity.Subject) {
		r.lose(LostIdentity, "the file lacks a usable id at %s", identity.Issuer)
	} else if !slices.Contains(r.Identities, identity) {
		r.Identities = append(r.Identities, identity)
	}
}
