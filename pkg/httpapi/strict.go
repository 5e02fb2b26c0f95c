package httpapi

import (
	"cmp"
	"encoding/json"
	"maps"
	"net/http"
	"reflect"
	"slices"
	"strings"
	"time"

	"latchkey/pkg/problem"
)

// ReadOnly describes the members that a route shows but does not set. A caller may send back all that it has read.
type ReadOnly struct {
	// Current is the struct that a read would answer with now.
	Current any
	// Volatile names the members that move by themselves, and so pass with any value.
	Volatile []string
	// Instead holds, for a member that callers may try, a sentence that says how to get what they want.
	Instead map[string]string
}

// DecodeStrict is Decode for admin routes. It refuses a member that it would ignore, since that would pass for a change
// that was made.
func DecodeStrict(r *http.Request, form any) error { return ReadOnly{}.Decode(r, form) }

// DecodeNothing is DecodeStrict for a route that takes no member, and so needs no body.
func DecodeNothing(r *http.Request) error {
	text, err := ReadBody(r)
	if err != nil || strings.TrimSpace(text) == "" {
		return err
	}
	var patch Patch
	if json.Unmarshal([]byte(text), &patch) != nil {
		return problem.Invalid("body", "This route takes no body.")
	}
	return ReadOnly{}.Strip(patch, &struct{}{})
}

// RefuseBodyOfDelete is DecodeNothing for every DELETE, none of which takes a member.
func RefuseBodyOfDelete(r *http.Request) error {
	if r.Method != http.MethodDelete {
		return nil
	}
	return DecodeNothing(r)
}

// Decode is DecodeStrict that lets unchanged read-only members pass.
func (o ReadOnly) Decode(r *http.Request, form any) error {
	patch, err := ReadPatch(r)
	if err != nil {
		return err
	}
	if err := o.Strip(patch, form); err != nil {
		return err
	}
	return decode(patch, form)
}

// Strip leaves in patch the members of the struct that form points to. It refuses any other, unless that is read-only
// and unchanged.
func (o ReadOnly) Strip(patch Patch, form any) error {
	faults, writable := problem.Fields{}, Members(reflect.TypeOf(form).Elem())
	for name, raw := range patch {
		if _, known := writable[name]; known {
			continue
		}
		delete(patch, name)
		switch shown, same := o.compare(name, raw); {
		case same || slices.Contains(o.Volatile, name):
		case shown:
			faults.Add(name, strings.TrimSpace("The "+name+" field is read-only. "+o.Instead[name]))
		default:
			faults.Add(name, "There is no field "+problem.Quote(name)+". "+cmp.Or(o.Instead[name], suggest(name, writable)))
		}
	}
	return faults.Err()
}

// compare reports whether a read shows the member name, and whether it shows it as raw.
func (o ReadOnly) compare(name string, raw json.RawMessage) (shown, same bool) {
	if o.Current == nil {
		return false, false
	}
	field, shown := Members(reflect.TypeOf(o.Current))[name]
	if !shown {
		return false, false
	}
	current := reflect.ValueOf(o.Current).FieldByIndex(field.Index)
	sent := reflect.New(current.Type())
	if json.Unmarshal(raw, sent.Interface()) != nil {
		return true, false
	}
	a, b := reflect.Indirect(current), reflect.Indirect(sent.Elem())
	if !a.IsValid() || !b.IsValid() {
		return true, a.IsValid() == b.IsValid()
	}
	// A caller's own type for times may have changed the zone, or dropped the fraction.
	if at, isTime := a.Interface().(time.Time); isTime {
		return true, at.Sub(b.Interface().(time.Time)).Abs() < time.Second
	}
	return true, reflect.DeepEqual(a.Interface(), b.Interface())
}

// suggest returns a sentence that names the member which name may have meant, or else all of them.
func suggest(name string, members map[string]reflect.StructField) string {
	plain := func(name string) string { return strings.ToLower(strings.NewReplacer("_", "", "-", "").Replace(name)) }
	all, wanted := slices.Sorted(maps.Keys(members)), plain(name)
	for _, resembles := range []func(member string) bool{
		func(member string) bool { return plain(member) == wanted },
		func(member string) bool { return strings.Contains(plain(member), wanted) },
	} {
		if found := slices.DeleteFunc(slices.Clone(all), func(member string) bool { return !resembles(member) }); len(found) > 0 {
			return "Did you mean " + strings.Join(found, " or ") + "?"
		}
	}
	if len(all) == 0 {
		return "This route takes none."
	}
	return "The fields are " + strings.Join(all, ", ") + "."
}
