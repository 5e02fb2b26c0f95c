package launcher

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"os"
	"strconv"
	"strings"
	"time"
	"unicode"

	"latchkey/pkg/jsonfile"
)

// serviceLog returns where a service's log goes: a person at a terminal gets readable lines, a file or a pipe the JSON.
func serviceLog() io.Writer {
	if info, err := os.Stderr.Stat(); err == nil && info.Mode()&os.ModeCharDevice != 0 {
		return &readableLog{out: os.Stderr}
	}
	return os.Stderr
}

// readableLog rewrites the JSON lines of one process.
type readableLog struct {
	out     io.Writer
	partial []byte
}

func (l *readableLog) Write(chunk []byte) (int, error) {
	l.partial = append(l.partial, chunk...)
	for {
		line, rest, whole := bytes.Cut(l.partial, []byte("\n"))
		if !whole {
			return len(chunk), nil
		}
		// A terminal that has gone must not break the service's pipe.
		_, _ = io.WriteString(l.out, readable(line))
		l.partial = rest
	}
}

// readable leaves alone what is no log entry, such as a panic, and returns nothing for an entry that is only noise.
func readable(line []byte) string {
	object, err := jsonfile.Parse(string(line))
	if err != nil {
		return string(line) + "\n"
	}
	e := newEntry(object)
	at, err := time.Parse(time.RFC3339Nano, e.take("time"))
	if err != nil {
		return string(line) + "\n"
	}
	service, level, message := e.take("service"), e.take("level"), e.take("msg")
	e.take("request_id")
	if message == "request" {
		method, route, status := e.take("method"), e.take("route"), e.take("status")
		// The web app's files, and the browser's question before each call to the other service.
		if (route == "/" || method == http.MethodOptions) && status < "400" {
			return ""
		}
		message = fmt.Sprintf("%s %s %s in %s ms", method, route, status, e.take("ms"))
		e.take("ip")
	}
	if level != "INFO" {
		message = level + " " + message
	}
	var text strings.Builder
	fmt.Fprintf(&text, "%s %-11s  %s", at.Format(time.TimeOnly), service, message)
	for _, member := range object.Children {
		if value, left := e[member.Name]; left {
			fmt.Fprintf(&text, "  %s=%s", member.Name, quoted(value))
		}
	}
	return text.String() + "\n"
}

// quoted keeps what a caller sent from passing for a line of its own, or steering the terminal.
func quoted(value string) string {
	if value == "" || strings.ContainsFunc(value, func(r rune) bool { return r == ' ' || r == '"' || !unicode.IsPrint(r) }) {
		return strconv.Quote(value)
	}
	return value
}

// entry holds the members of a log entry that have yet to be shown.
type entry map[string]string

func newEntry(object jsonfile.Node) entry {
	e := entry{}
	for _, member := range object.Children {
		value := member.Text
		_ = json.Unmarshal([]byte(member.Text), &value) // Anything but a string stays as it is written.
		e[member.Name] = value
	}
	return e
}

func (e entry) take(name string) string {
	value := e[name]
	delete(e, name)
	return value
}
