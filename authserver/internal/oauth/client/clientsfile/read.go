package clientsfile

import (
	"cmp"
	"errors"
	"maps"
	"slices"
	"strings"

	"latchkey/authserver/internal/oauth/scope"
	"latchkey/pkg/jsonfile"
	"latchkey/pkg/problem"
)

type file struct {
	scopes  []jsonfile.Object[scope.Scope]
	clients []jsonfile.Object[entry]
}

func read(text string) (f file, err error) {
	root, err := jsonfile.Parse(text)
	if err != nil {
		return f, err
	}
	f.clients, err = jsonfile.List[entry](root, "clients", "a client")
	if err = cmp.Or(root.Only("the file", "clients", "scopes"), err); err != nil {
		return f, err
	}
	// An empty list switches every client of the file off, so it has to be meant.
	if f.clients == nil {
		return f, errors.New(`it must be one JSON object with a "clients" list`)
	}
	f.scopes, err = jsonfile.List[scope.Scope](root, "scopes", "a scope")
	return f, err
}

// locate puts the object's label before err, and before each fault of a field the line of its member.
func locate(object jsonfile.Node, label string, err error) error {
	invalid, ok := errors.AsType[*problem.Problem](err)
	if !ok || invalid.Fields == nil {
		return object.Fault("%s: %w", label, err)
	}
	var faults []error
	for _, name := range slices.Sorted(maps.Keys(invalid.Fields)) {
		member, _ := object.Member(name)
		faults = append(faults, member.Fault("%s: %s: %s", label, name, strings.Join(invalid.Fields.Messages(name), " ")))
	}
	return errors.Join(faults...)
}
