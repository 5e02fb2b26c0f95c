package jsonfile

import (
	"encoding/json"
	"errors"
	"maps"
	"reflect"
	"slices"
	"strings"
)

// Object is a struct with its place in the file.
type Object[T any] struct {
	Node
	Value T
}

// Only refuses an object, which is what, unless each member has one of the known names, in any case and once.
func (n Node) Only(what string, known ...string) error {
	if n.Text[0] != '{' {
		return n.Fault("%s must be an object, in { }", what)
	}
	lines := make([]int, len(known))
	for _, member := range n.Children {
		i := slices.IndexFunc(known, func(name string) bool { return strings.EqualFold(name, member.Name) })
		switch {
		case i < 0:
			return member.Fault("%s has no member %.100q. It can have: %s", what, member.Name, strings.Join(known, ", "))
		case lines[i] > 0:
			return member.repeats(lines[i])
		}
		lines[i] = member.Line
	}
	return nil
}

// List decodes the member name of n, a list whose items are each what. It returns nil if there is no such member.
func List[T any](n Node, name, what string) ([]Object[T], error) {
	list, found := n.Member(name)
	if !found {
		return nil, nil
	}
	if list.Text[0] != '[' {
		return nil, list.Fault("%q must be a list, in [ ]", name)
	}
	fields := map[string][]int{}
	for _, field := range reflect.VisibleFields(reflect.TypeFor[T]()) {
		if name, _, _ := strings.Cut(field.Tag.Get("json"), ","); name != "" && name != "-" {
			fields[name] = field.Index
		}
	}
	known := slices.Sorted(maps.Keys(fields))
	objects := make([]Object[T], len(list.Children))
	for i, item := range list.Children {
		if err := item.Only(what, known...); err != nil {
			return nil, err
		}
		objects[i].Node = item
		for _, name := range known {
			if member, found := item.Member(name); found {
				if err := member.decode(reflect.ValueOf(&objects[i].Value).Elem().FieldByIndex(fields[name])); err != nil {
					return nil, err
				}
			}
		}
	}
	return objects, nil
}

// decode takes one string for a list of one.
func (n Node) decode(field reflect.Value) error {
	text := n.Text
	if text[0] == '"' && field.Kind() == reflect.Slice && field.Type().Elem().Kind() == reflect.String {
		text = "[" + text + "]"
	}
	err := json.Unmarshal([]byte(text), field.Addr().Interface())
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		wanted := map[reflect.Kind]string{
			reflect.String: "a string", reflect.Bool: "true or false", reflect.Int: "a whole number", reflect.Slice: "a list", reflect.Map: "an object",
		}
		return n.Fault("%q has a JSON %s where it needs %s", n.Name, wrong.Value, wanted[wrong.Type.Kind()])
	}
	return err
}
