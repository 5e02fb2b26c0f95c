// Package texts holds everything that Latchkey says to its users, in each language: pages, mail and errors.
//
// A text has a key, such as "login.title", and a wording for each language in locales/. The web app reads the same
// files. docs/branding.md describes their format.
package texts

import (
	"encoding/json"
	"fmt"
)

// Text is something to say, before the language is known. As an error, it is a sentence for the user.
type Text struct { //nolint:errname // Most texts are not errors.
	Key string
	// params is a pointer so that texts can be compared, as errors must.
	params *map[string]any
}

// New returns the text with key. Like slog, it takes its parameters as pairs of a name and a value.
//
// A key that no language has stands for itself. So a sentence that only a program's developer can meet needs no key.
func New(key string, params ...any) Text {
	if len(params) == 0 {
		return Text{Key: key}
	}
	named := map[string]any{}
	for i := 0; i+1 < len(params); i += 2 {
		named[fmt.Sprint(params[i])] = params[i+1]
	}
	return Text{Key: key, params: &named}
}

// Params returns the parameters by name, or nil if there are none.
func (t Text) Params() map[string]any {
	if t.params == nil {
		return nil
	}
	return *t.params
}

// Error returns the built-in English wording, which the operator's files do not change.
func (t Text) Error() string { return english().Say(t) }

// MarshalJSON writes the same as Error.
func (t Text) MarshalJSON() ([]byte, error) { return json.Marshal(t.Error()) }
