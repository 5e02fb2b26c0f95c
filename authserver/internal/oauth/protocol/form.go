package protocol

import (
	"net/http"
	"net/url"
	"slices"
	"strings"

	"latchkey/pkg/httpapi"
	"latchkey/pkg/problem"
)

const formType = "application/x-www-form-urlencoded"

// ReadForm returns the parameters in the body of a POST, or in the query of any other request.
// Empty ones count as left out (RFC 6749 section 3.1). They also become r.Form.
func ReadForm(r *http.Request) (url.Values, error) {
	encoded := r.URL.RawQuery
	if r.Method == http.MethodPost {
		body, err := httpapi.ReadBody(r)
		if err != nil {
			return nil, err
		}
		mediaType, _, _ := strings.Cut(r.Header.Get("Content-Type"), ";")
		if len(body) > 0 && !strings.EqualFold(strings.TrimSpace(mediaType), formType) {
			return nil, Error("invalid_request", "Send the parameters as "+formType+".")
		}
		encoded = body
	}
	// A semicolon is legal in a value, but the standard library takes it for an outdated separator.
	form, err := url.ParseQuery(strings.ReplaceAll(encoded, ";", "%3B"))
	if err != nil {
		return nil, Error("invalid_request", "The parameters are not properly URL-encoded.")
	}
	for name, values := range form {
		if slices.ContainsFunc(values, httpapi.IsNotText) {
			return nil, Error("invalid_request", "Parameters must be UTF-8 without NUL characters.")
		}
		if !slices.Contains(values, "") {
			continue
		}
		if form[name] = slices.DeleteFunc(values, func(value string) bool { return value == "" }); len(form[name]) == 0 {
			delete(form, name)
		}
	}
	r.Form = form
	return form, nil
}

// ReadUnrepeatedForm is ReadForm followed by CheckUnrepeated.
func ReadUnrepeatedForm(r *http.Request) (url.Values, error) {
	form, err := ReadForm(r)
	if err != nil {
		return nil, err
	}
	return form, CheckUnrepeated(form)
}

// CheckUnrepeated refuses a repeated parameter (RFC 6749 section 3.1), except those that name APIs (RFC 8707).
func CheckUnrepeated(form url.Values) error {
	for name, values := range form {
		if len(values) > 1 && name != "resource" && name != "audience" {
			return Error("invalid_request", "The parameter "+problem.Quote(name)+" was sent more than once.")
		}
	}
	return nil
}

// Require refuses a form that lacks one of names.
func Require(form url.Values, names ...string) error {
	for _, name := range names {
		if !form.Has(name) {
			return Error("invalid_request", "The parameter '"+name+"' is missing.")
		}
	}
	return nil
}
