package database

import (
	"database/sql/driver"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
)

// Words is a set of strings without spaces, stored the way OAuth writes scopes: separated by spaces.
type Words []string

// Has reports whether word is in the set.
func (w Words) Has(word string) bool { return slices.Contains(w, word) }

// HasAll reports whether all of words are in the set.
func (w Words) HasAll(words []string) bool {
	return !slices.ContainsFunc(words, func(word string) bool { return !w.Has(word) })
}

// With returns a new set that also holds words.
func (w Words) With(words ...string) Words {
	union := slices.Clone(w)
	for _, word := range words {
		if !union.Has(word) {
			union = append(union, word)
		}
	}
	return union
}

// Where returns a new set of the words that keep accepts.
func (w Words) Where(keep func(word string) bool) Words {
	return slices.DeleteFunc(slices.Clone(w), func(word string) bool { return !keep(word) })
}

// Without returns a new set that lacks words.
func (w Words) Without(words ...string) Words {
	return slices.DeleteFunc(slices.Clone(w), Words(words).Has)
}

// Within returns a new set of the words that are also in other.
func (w Words) Within(other Words) Words { return w.Where(other.Has) }

func (w Words) String() string { return strings.Join(w, " ") }

// MarshalJSON writes an empty set as [], never as null.
func (w Words) MarshalJSON() ([]byte, error) { return json.Marshal(append([]string{}, w...)) }

// Value implements driver.Valuer.
func (w Words) Value() (driver.Value, error) { return w.String(), nil }

// Scan implements sql.Scanner.
func (w *Words) Scan(value any) error {
	text, ok := value.(string)
	if !ok && value != nil {
		return fmt.Errorf("cannot read words from %T", value)
	}
	*w = strings.Fields(text)
	return nil
}
