// Package settings reads the LATCHKEY_* environment variables and reports all their faults together.
package settings

import (
	"errors"
	"fmt"
	"os"
	"reflect"
	"strings"
	"time"

	"github.com/caarlos0/env/v11"
)

const prefix = "LATCHKEY_"

// Validator is a struct of settings. Its fields have the tags of caarlos0/env, and `secret:"true"` on those
// that can also come from the file named by NAME_FILE. Every number and duration must be positive, unless its
// field has `zero:"allowed"`.
type Validator interface {
	// Validate fills in derived defaults and reports what is wrong.
	Validate(faults *Faults)
}

// Faults collects what is wrong, at most one fault for each setting.
type Faults struct {
	names map[string]bool
	lines []string
}

// Add notes a fault of the setting LATCHKEY_name. The message must not quote a secret.
func (f *Faults) Add(name, format string, args ...any) {
	if !f.names[name] {
		f.names[name] = true
		f.lines = append(f.lines, prefix+name+" "+fmt.Sprintf(format, args...))
	}
}

// Load fills target, a pointer to a struct, from environ.
func Load(target Validator, environ []string) error {
	faults := &Faults{names: map[string]bool{}}
	values := env.ToMap(environ)
	fields := reflect.VisibleFields(reflect.TypeOf(target).Elem())
	names := map[string]string{}
	for _, field := range fields {
		names[field.Name] = field.Tag.Get("env")
		if field.Tag.Get("secret") != "" {
			readSecretFile(field.Tag.Get("env"), values, faults)
		}
	}

	err := env.ParseWithOptions(target, env.Options{Prefix: prefix, Environment: values})
	if all, ok := errors.AsType[env.AggregateError](err); ok {
		for _, fault := range all.Errors {
			unreadable, ok := errors.AsType[env.ParseError](fault)
			if !ok {
				return fault
			}
			faults.Add(names[unreadable.Name], "cannot be read: %v", unreadable.Err)
		}
	}
	for _, field := range fields {
		checkPositive(field, reflect.ValueOf(target).Elem().FieldByIndex(field.Index), faults)
	}
	target.Validate(faults)

	if len(faults.lines) > 0 {
		return errors.New("the settings are not usable (see docs/configuration.md):\n  " + strings.Join(faults.lines, "\n  "))
	}
	return nil
}

func readSecretFile(name string, values map[string]string, faults *Faults) {
	path := values[prefix+name+"_FILE"]
	if path == "" {
		return
	}
	if values[prefix+name] != "" {
		faults.Add(name, "and %s_FILE are both set: keep one", prefix+name)
		return
	}
	content, err := os.ReadFile(path)
	if err != nil {
		faults.Add(name, "cannot be read from its file: %v", err)
	}
	values[prefix+name] = strings.TrimSpace(strings.TrimPrefix(string(content), "\ufeff"))
}

func checkPositive(field reflect.StructField, value reflect.Value, faults *Faults) {
	if field.Type != reflect.TypeFor[int]() && field.Type != reflect.TypeFor[time.Duration]() {
		return
	}
	if value.Int() < 0 || (value.Int() == 0 && field.Tag.Get("zero") == "") {
		faults.Add(field.Tag.Get("env"), "must be greater than zero")
	}
}
