package texts

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"latchkey/pkg/jsonfile"
)

// ownScopes starts the keys that an operator may add: the descriptions of their own scopes.
const ownScopes = "scope."

// readFile adds the texts of one JSON file to wordings.
func readFile(name string, content []byte, originals, wordings map[string]wording) error {
	// Editors on Windows write a byte order mark, and some write UTF-16.
	if decoded, _, err := transform.Bytes(unicode.BOMOverride(transform.Nop), content); err == nil {
		content = decoded
	}
	if at := bytes.IndexRune(content, utf8.RuneError); at >= 0 {
		return fmt.Errorf("%s, line %d: this is not UTF-8", name, 1+bytes.Count(content[:at], []byte("\n")))
	}
	root, err := jsonfile.Parse(string(content))
	if err != nil {
		return fmt.Errorf("%s, %w", name, err)
	}
	var faults []error
	for _, member := range root.Children {
		key := member.Name
		forms, err := toWording(member)
		if _, twice := wordings[key]; twice {
			err = errors.New("is given twice")
		} else if originals != nil && originals[key] == nil && !strings.HasPrefix(key, ownScopes) {
			err = errors.New("is not the key of any text")
		} else if originals != nil && err == nil {
			err = forms.fits(originals[key])
		}
		if err != nil {
			faults = append(faults, fmt.Errorf("%s, %w", name, member.Fault("%q %w", key, err)))
		}
		wordings[key] = forms
	}
	return errors.Join(faults...)
}

func toWording(member jsonfile.Node) (wording, error) {
	var value any
	_ = json.Unmarshal([]byte(member.Text), &value) // The syntax has been checked.
	byForm, isPlural := value.(map[string]any)
	if !isPlural {
		byForm = map[string]any{"other": value}
	}
	for _, name := range slices.Sorted(maps.Keys(byForm)) {
		if !slices.Contains(pluralForms, name) {
			return nil, fmt.Errorf("has the plural form %q. There are: %s", name, strings.Join(pluralForms, ", "))
		}
	}
	if _, ok := byForm["other"]; !ok {
		return nil, errors.New(`needs the plural form "other"`)
	}
	var forms wording
	for _, name := range pluralForms {
		given, ok := byForm[name]
		if !ok {
			continue
		}
		text, _ := given.(string)
		if strings.TrimSpace(text) == "" {
			return nil, errors.New("must be a text that is not empty, or an object of plural forms")
		}
		if strings.ContainsAny(text, "{}") && strings.ContainsAny(placeholder.ReplaceAllString(text, ""), "{}") {
			return nil, errors.New("has a brace that is not part of a placeholder such as {name}")
		}
		forms = append(forms, form{name, text})
	}
	return forms, nil
}

// fits checks that w asks for nothing that is not given where original is shown.
func (w wording) fits(original wording) error {
	given := original.placeholders()
	if len(w) > 1 && !slices.Contains(given, "count") {
		return errors.New("counts nothing, so it cannot have plural forms")
	}
	if !slices.Contains(given, "product") {
		given = append(given, "product")
	}
	for _, name := range w.placeholders() {
		if !slices.Contains(given, name) {
			return fmt.Errorf("has the unknown placeholder {%s}. It can have: {%s}", name, strings.Join(given, "}, {"))
		}
	}
	return nil
}
