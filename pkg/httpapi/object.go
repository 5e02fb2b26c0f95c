package httpapi

import (
	"bytes"
	"encoding/json"
	"net/http"
	"strconv"
)

// Object is a JSON answer that is written member by member. It is for a route so busy that the reflection in
// encoding/json shows. Empty members are left out, and names must need no escaping.
type Object struct {
	text *bytes.Buffer
	err  error
}

// NewObject returns an Object without members.
func NewObject() Object {
	text := buffers.Get().(*bytes.Buffer)
	text.WriteByte('{')
	return Object{text: text}
}

// Text adds a string.
func (o *Object) Text(name, value string) {
	if value != "" {
		o.begin(name)
		o.quote(value)
	}
}

// Flag adds true.
func (o *Object) Flag(name string, value bool) {
	if value {
		o.begin(name)
		o.text.WriteString("true")
	}
}

// Number adds an integer.
func (o *Object) Number(name string, value int64) {
	if value != 0 {
		o.begin(name)
		o.text.Write(strconv.AppendInt(o.text.AvailableBuffer(), value, 10))
	}
}

// List adds strings, unless values is nil.
func (o *Object) List(name string, values []string) {
	if values == nil {
		return
	}
	o.begin(name)
	o.text.WriteByte('[')
	for i, value := range values {
		if i > 0 {
			o.text.WriteByte(',')
		}
		o.quote(value)
	}
	o.text.WriteByte(']')
}

// Value adds anything, even if it is empty.
func (o *Object) Value(name string, value any) {
	o.begin(name)
	o.encode(value)
}

// Send answers 200, and is the last use of o.
func (o *Object) Send(w http.ResponseWriter) error {
	defer release(o.text)
	if o.err == nil {
		o.text.WriteString("}\n")
		send(w, http.StatusOK, o.text)
	}
	return o.err
}

func (o *Object) begin(name string) {
	if o.text.Len() > 1 {
		o.text.WriteByte(',')
	}
	o.text.Write(append(append(append(o.text.AvailableBuffer(), '"'), name...), '"', ':'))
}

// quote leaves all escaping to encoding/json.
func (o *Object) quote(value string) {
	for _, c := range []byte(value) {
		if c < ' ' || c > '~' || c == '"' || c == '\\' || c == '<' || c == '>' || c == '&' {
			o.encode(value)
			return
		}
	}
	o.text.Write(append(append(append(o.text.AvailableBuffer(), '"'), value...), '"'))
}

func (o *Object) encode(value any) {
	encoded, err := json.Marshal(value)
	if err != nil {
		o.err = err
	}
	o.text.Write(encoded)
}
