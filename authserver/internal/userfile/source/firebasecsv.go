package source

import (
	"errors"
	"regexp"
	"slices"
	"strings"

	"github.com/tidwall/gjson"

	"latchkey/authserver/internal/userfile/tabular"
)

// Firebase's CSV is not quite CSV, and has changed over the versions of its CLI. Older ones put quotes around a name only
// if it has a comma, leave its own quotes single, may leave the JSON of the custom claims bare, and end with those.
var firebaseCSV = tabular.Headless{Titles: firebaseCSVTitles, Starts: firebaseCSVStart.MatchString, Split: splitFirebaseCSV}

// firebaseCSVProviders have four columns each, the first of which is the id there.
var firebaseCSVProviders = []string{
	"google.com", "facebook.com", "twitter.com", "github.com",
	"apple.com", "microsoft.com", "gc.apple.com", "playgames.google.com", "linkedin.com", "yahoo.com",
}

var firebaseCSVTitles = slices.Concat(
	[]string{"localId", "email", "emailVerified", "passwordHash", "salt", "displayName", "photoUrl"},
	providerColumns(firebaseCSVProviders[:4]),
	[]string{"createdAt", "lastSignedInAt", "phoneNumber", "disabled", "customAttributes"},
	providerColumns(firebaseCSVProviders[4:]),
)

func providerColumns(providers []string) (titles []string) {
	for _, provider := range providers {
		titles = append(titles, provider, "the providers' profiles", "the providers' profiles", "the providers' profiles")
	}
	return titles
}

func firebaseCSVProviderFields() (fields []string) {
	for _, provider := range firebaseCSVProviders {
		fields = append(fields, fold(provider))
	}
	return fields
}

var (
	firebaseCSVStart = regexp.MustCompile(`^[^,]{1,128},[^,]*, ?(?i:true|false)(,[^,]*){20,}, ?\d{13},`)
	// firebaseCSVMiddle matches the columns from createdAt to disabled.
	firebaseCSVMiddle = regexp.MustCompile(`^\d+,\d*,(\+?\d+)?,(?i:true|false)?$`)
	quotedName        = regexp.MustCompile(`^"((?:[^"]|"")*)"(?:,|$)`)
	// quotedClaims have their quotes doubled, except for those behind a backslash.
	quotedClaims = regexp.MustCompile(`^"(\{(?:[^"\\]|""|\\"|\\)*\})"(?:,|$)`)

	errSlipped = errors.New("the columns have slipped, as a comma, quote or line break in a value makes them; export as JSON")
)

func splitFirebaseCSV(line string) ([]string, error) {
	const createdAt, claims = 23, 27
	cells := make([]string, len(firebaseCSVTitles))
	for i := range cells {
		switch {
		// The oldest versions end one column later.
		case i == createdAt && !strings.Contains(line, ","):
			return nil, errSlipped
		case i == claims:
			cells[i], line = cutClaims(line)
		default:
			cells[i], line = cutFirebaseCell(line)
		}
	}
	if strings.Trim(line, ", ") != "" || !firebaseCSVMiddle.MatchString(strings.Join(cells[createdAt:claims], ",")) ||
		(cells[claims] != "" && (cells[claims][0] != '{' || !gjson.Valid(cells[claims]))) {
		return nil, errSlipped
	}
	return cells, nil
}

func cutFirebaseCell(line string) (cell, rest string) {
	cell, rest, _ = strings.Cut(line, ",")
	if !strings.HasPrefix(cell, `"`) {
		return strings.TrimSpace(cell), rest
	}
	// No version puts quotes around a name that does not need them, so those are the name's own.
	if match := quotedName.FindStringSubmatch(line); match != nil && strings.ContainsAny(match[1], `,"`) {
		cell, rest = strings.ReplaceAll(match[1], `""`, `"`), line[len(match[0]):]
	} else if quoted, after, closed := strings.Cut(line[1:], `",`); closed && strings.Contains(quoted, ",") &&
		(len(cell) == 1 || strings.Count(cell, `"`)%2 == 1) {
		cell, rest = quoted, after
	}
	return strings.TrimSpace(cell), rest
}

func cutClaims(line string) (claims, rest string) {
	line = strings.TrimLeft(line, " ")
	if rest, empty := strings.CutPrefix(line, ","); empty {
		return "", rest
	}
	if match := quotedClaims.FindStringSubmatch(line); match != nil {
		return strings.ReplaceAll(match[1], `""`, `"`), line[len(match[0]):]
	}
	return strings.Trim(line, `", `), ""
}
