// Package protocol holds what all OAuth endpoints share: their paths, how a form is read, and how errors are written.
package protocol

import (
	"errors"
	"maps"
	"net/http"
	"strings"

	"latchkey/pkg/httpapi"
	"latchkey/pkg/problem"
)

// Error returns an OAuth error. Its code is the Problem's Status. The description is a key or a sentence, as for problem.New.
func Error(code, key string, params ...any) *problem.Problem {
	status := http.StatusBadRequest
	if code == "invalid_client" {
		status = http.StatusUnauthorized
	}
	return problem.New(status, code, key, params...)
}

// NoSuchGrant refuses a grant type that is supported, but not registered for the client.
func NoSuchGrant(grantType string) *problem.Problem {
	return Because(Error("unauthorized_client", "This client may not use the grant type '"+grantType+"'."), GrantUnavailable, grantType)
}

// IsError reports whether err is an OAuth error: the client's fault rather than ours.
func IsError(err error) bool {
	p, ok := errors.AsType[*problem.Problem](err)
	return ok && p.Status != ""
}

// Endpoint is an http.Handler that writes its error as RFC 6749 section 5.2 asks.
type Endpoint func(w http.ResponseWriter, r *http.Request) error

func (e Endpoint) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	err := e(w, r)
	if err == nil {
		return
	}
	p := httpapi.Report(w, r, err)
	if p.Status == "invalid_client" {
		w.Header().Set("WWW-Authenticate", `Basic realm="oauth"`)
	}
	body := map[string]any{"error": Code(p), "error_description": Description(p)}
	if p.Status == "" || p.Extra != nil {
		// Failures that the account API has too keep its members.
		body["message"] = p.Message
	}
	maps.Copy(body, p.Extra)
	_ = httpapi.JSON(w, p.HTTPStatus, body)
}

// Code returns the OAuth error code for p.
func Code(p *problem.Problem) string {
	switch {
	case p.Status != "":
		return p.Status
	case p.RetryAfter > 0:
		return "temporarily_unavailable"
	case p.HTTPStatus >= http.StatusInternalServerError:
		return "server_error"
	default:
		return "invalid_request"
	}
}

// Description returns p's message in the characters that RFC 6749 allows in error_description.
func Description(p *problem.Problem) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '"':
			return '\''
		case r < ' ' || r > '~' || r == '\\':
			return '?'
		}
		return r
	}, p.Message)
}
