package httpapi

import (
	"encoding/json"
	"reflect"
	"strings"

	"latchkey/pkg/problem"
)

// Patch holds the members of a JSON object that names only what is to change.
type Patch map[string]json.RawMessage

// Apply replaces those fields of the struct at target that the patch names, and clears those that it gives as null.
// Unlike Decode it refuses an unknown member, since a misspelt one would pass for a change that was made.
func (p Patch) Apply(target any) error {
	faults, whole := problem.Fields{}, reflect.ValueOf(target).Elem()
	fields := Members(whole.Type())
	for name, raw := range p {
		field, known := fields[name]
		if !known {
			faults.Add(name, "There is no field "+problem.Quote(name)+". "+suggest(name, fields))
			continue
		}
		switch value := reflect.New(field.Type); {
		case json.Unmarshal(raw, value.Interface()) != nil:
			faults.Add(name, "The "+name+" field must be "+describe(field.Type)+".")
		case containsNUL(value.Elem()):
			faults.Add(name, "The "+name+" field cannot contain a NUL character.")
		default:
			whole.FieldByIndex(field.Index).Set(value.Elem())
		}
	}
	return faults.Err()
}

// Members returns the fields of a struct type by their JSON names.
func Members(of reflect.Type) map[string]reflect.StructField {
	members := map[string]reflect.StructField{}
	for _, field := range reflect.VisibleFields(of) {
		if name, _, _ := strings.Cut(field.Tag.Get("json"), ","); name != "" && name != "-" {
			members[name] = field
		}
	}
	return members
}
