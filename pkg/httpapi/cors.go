package httpapi

import (
	"net/http"
	"slices"
	"strings"

	"github.com/rs/cors"
)

// allowOrigins lets the configured origins call everything, with cookies. Any other origin may call, without
// cookies, the paths that start with one of open. It wraps the router, so error answers carry the headers too.
func allowOrigins(origins, open []string, next http.Handler) http.Handler {
	options := cors.Options{
		AllowedOrigins: []string{"*"},
		AllowedMethods: []string{http.MethodGet, http.MethodHead, http.MethodPost, http.MethodPut, http.MethodPatch, http.MethodDelete},
		AllowedHeaders: []string{"*"},
		ExposedHeaders: []string{"DPoP-Nonce", "Retry-After", "WWW-Authenticate", "X-Request-Id"},
		MaxAge:         7200,
	}
	anyone := cors.New(options).Handler(next)
	options.AllowedOrigins, options.AllowCredentials = origins, true
	configured := cors.New(options).Handler(next)

	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		origin := r.Header.Get("Origin")
		isOpen := func(prefix string) bool { return strings.HasPrefix(r.URL.Path, prefix) }
		switch {
		case origin == "" && r.Method == http.MethodPost:
			// It would only get Vary, which is for caches, and none keeps the answer to a POST.
			next.ServeHTTP(w, r)
		case origin != "" && !slices.Contains(origins, origin) && slices.ContainsFunc(open, isOpen):
			anyone.ServeHTTP(w, r)
		default:
			configured.ServeHTTP(w, r)
		}
	})
}
