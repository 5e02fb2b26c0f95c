// Package settings reads the LATCHKEY_* environment variables and reports all their faults together.
package settings

import (
	"errors"
	"fmt"
	"log/slog"
	"reflect"
	"slices"
	"strings"
	"time"

	"github.com/caarlos0/env/v11"
)

const prefix = "LATCHKEY_"

// Validator is a struct of settings. Its fields have the tags of caarlos0/env, and `secret:"true"` on those
// that must be taken to the letter and kept from the other service. Each can also come from the file that NAME_FILE
// names. Every number and duration must be positive, unless its field has `zero:"allowed"`.
type Validator interface {
	// Validate fills in derived defaults and reports what is wrong.
	Validate(faults *Faults)
}

// Faults collects what is wrong, at most one fault for each setting.
type Faults struct {
	names         map[string]bool
	lines, doubts []string
}

// Add notes a fault of the setting LATCHKEY_name. The message must not quote a secret.
func (f *Faults) Add(name, format string, args ...any) {
	if !f.names[name] {
		f.names[name] = true
		f.lines = append(f.lines, prefix+name+" "+fmt.Sprintf(format, args...))
	}
}

// Doubt notes what is probably a mistake in LATCHKEY_name, but does not keep the service from starting.
func (f *Faults) Doubt(name, format string, args ...any) {
	f.doubts = append(f.doubts, prefix+name+" "+fmt.Sprintf(format, args...))
}

// Load fills target, a pointer to a struct, from environ.
func Load(target Validator, environ []string) error {
	faults := &Faults{names: map[string]bool{}}
	values := env.ToMap(environ)
	fields := slices.DeleteFunc(reflect.VisibleFields(reflect.TypeOf(target).Elem()), func(field reflect.StructField) bool {
		return field.Tag.Get("env") == ""
	})
	byName := map[string]reflect.StructField{}
	for _, field := range fields {
		byName[field.Name] = field
		values[prefix+field.Tag.Get("env")] = valueOf(field, values, faults)
	}
	refuseMisspellings(fields, values, faults)

	err := env.ParseWithOptions(target, env.Options{Prefix: prefix, Environment: values})
	if all, ok := errors.AsType[env.AggregateError](err); ok {
		for _, fault := range all.Errors {
			unreadable, ok := errors.AsType[env.ParseError](fault)
			if !ok {
				return fault
			}
			name := byName[unreadable.Name].Tag.Get("env")
			if form, known := forms[byName[unreadable.Name].Type]; known {
				faults.Add(name, "must be %s, not %q", form, values[prefix+name])
			}
			faults.Add(name, "cannot be read: %v", unreadable.Err)
		}
	}
	for _, field := range fields {
		checkPositive(field, reflect.ValueOf(target).Elem().FieldByIndex(field.Index), faults)
	}
	target.Validate(faults)

	if len(faults.lines) > 0 {
		return errors.New("the settings are not usable (see docs/configuration.md):\n  " +
			strings.Join(slices.Concat(faults.lines, faults.doubts), "\n  "))
	}
	return nil
}

// forms says how a value of each type is written.
var forms = map[reflect.Type]string{
	reflect.TypeFor[bool]():          "true or false",
	reflect.TypeFor[int]():           "a whole number",
	reflect.TypeFor[time.Duration](): "a number with the unit s, m or h, such as 90s, or 720h for 30 days",
	reflect.TypeFor[slog.Level]():    "debug, info, warn or error",
	reflect.TypeFor[[]Network]():     "IP addresses or ranges with commas between them, such as 127.0.0.1,10.0.0.0/8, or none",
}

func checkPositive(field reflect.StructField, value reflect.Value, faults *Faults) {
	if field.Type != reflect.TypeFor[int]() && field.Type != reflect.TypeFor[time.Duration]() {
		return
	}
	if value.Int() < 0 || (value.Int() == 0 && field.Tag.Get("zero") == "") {
		faults.Add(field.Tag.Get("env"), "must be greater than zero")
	}
}
