package web

import (
	"net/http"
	"strings"
)

func securityHeaders(apiOrigins []string) http.Header {
	apis := strings.Join(apiOrigins, " ")
	policy := []string{
		"default-src 'none'",
		"script-src 'self'",
		"style-src 'self'",
		"font-src 'self'",
		"img-src 'self' " + apis, // avatars come from resourceapi
		"connect-src 'self' " + apis,
		"base-uri 'none'",
		"form-action 'self'",
		"frame-ancestors 'none'",
	}
	return http.Header{
		"Content-Security-Policy": {strings.Join(policy, "; ")},
		"X-Frame-Options":         {"DENY"},
		"X-Content-Type-Options":  {"nosniff"},
		// Any page can be reached from a link page without a reload, so none sends a Referer.
		"Referrer-Policy": {"no-referrer"},
	}
}
