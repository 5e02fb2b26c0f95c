// Package jsonfile reads the JSON files that an operator writes by hand. Unlike encoding/json it loses nothing in
// silence, neither an unknown member nor the first of two with one name, and every fault has its line.
package jsonfile

import (
	"encoding/json"
	"errors"
	"fmt"
	"strings"
)

// Node is a JSON value with its place in the file.
type Node struct {
	// Name is set for a member of an object.
	Name string
	Line int
	Text string
	// Children are the members of an object, or the items of a list.
	Children []Node
}

// Fault returns an error that starts with the node's line.
func (n Node) Fault(format string, args ...any) error {
	return fmt.Errorf("line %d: %w", n.Line, fmt.Errorf(format, args...))
}

// Member returns the member of an object whose name is name in any case, and whether there is one. Null counts as none.
func (n Node) Member(name string) (Node, bool) {
	for _, member := range n.Children {
		if strings.EqualFold(member.Name, name) && member.Text != "null" {
			return member, true
		}
	}
	return n, false
}

// Parse reads a whole file, which must be one object.
func Parse(text string) (Node, error) {
	if syntax, ok := errors.AsType[*json.SyntaxError](json.Unmarshal([]byte(text), new(json.RawMessage))); ok {
		at := max(int(syntax.Offset)-1, 0)
		return Node{}, fmt.Errorf("line %d: this is not JSON: %s", 1+strings.Count(text[:at], "\n"), explain(text[:at], text[at:], syntax))
	}
	p := parser{text: text, decoder: json.NewDecoder(strings.NewReader(text)), line: 1}
	p.decoder.UseNumber()
	root, err := p.value()
	if err == nil && root.Text[0] != '{' {
		err = root.Fault("the file must be one object, in { }")
	}
	return root, err
}

func explain(before, rest string, syntax *json.SyntaxError) string {
	switch {
	case strings.Contains(syntax.Error(), "unexpected end"):
		return "it is empty or breaks off"
	case strings.Contains(syntax.Error(), "escape"):
		return `write a backslash as \\`
	case rest[0] == '/' || rest[0] == '#':
		return "JSON has no comments"
	case (rest[0] == '}' || rest[0] == ']') && strings.HasSuffix(strings.TrimSpace(before), ","):
		return "remove the comma before the closing bracket"
	case rest[0] == '\'' || rest[0] > '~':
		return `JSON takes only straight double quotes (") and plain spaces here`
	}
	return syntax.Error()
}

// parser walks a text whose syntax has been checked, so its decoder cannot fail.
type parser struct {
	text    string
	decoder *json.Decoder
	// line is that of the offset counted.
	line, counted int
}

func (p *parser) value() (Node, error) {
	start := len(p.text) - len(strings.TrimLeft(p.text[p.decoder.InputOffset():], " \t\r\n:,"))
	p.line, p.counted = p.line+strings.Count(p.text[p.counted:start], "\n"), start
	n, lines := Node{Line: p.line}, map[string]int{}
	if opening, _ := p.decoder.Token(); opening == json.Delim('{') || opening == json.Delim('[') {
		for p.decoder.More() {
			var name json.Token
			if opening == json.Delim('{') {
				name, _ = p.decoder.Token()
			}
			child, err := p.value()
			if err != nil {
				return n, err
			}
			child.Name, _ = name.(string)
			if first := lines[child.Name]; first > 0 && name != nil {
				return n, child.repeats(first)
			}
			lines[child.Name], n.Children = child.Line, append(n.Children, child)
		}
		_, _ = p.decoder.Token()
	}
	n.Text = p.text[start:p.decoder.InputOffset()]
	return n, nil
}

func (n Node) repeats(line int) error {
	return n.Fault("%q is given twice, first on line %d: keep one", n.Name, line)
}
