package server

import (
	"net/http"
	"slices"
	"strings"

	"latchkey/pkg/httpapi"
)

// router is a ServeMux that leaves to the web app whatever no route takes, and that remembers its patterns.
type router struct {
	*http.ServeMux
	pages    http.Handler
	patterns []string
}

func newRouter(pages http.Handler) *router {
	r := &router{ServeMux: http.NewServeMux(), pages: pages}
	r.ServeMux.Handle("/", httpapi.Handler(r.unmatched))
	return r
}

func (r *router) Handle(pattern string, handler http.Handler) {
	r.patterns = append(r.patterns, pattern)
	r.ServeMux.Handle(pattern, handler)
}

func (r *router) unmatched(w http.ResponseWriter, request *http.Request) error {
	// Many pages share their path with a route, such as /login and the mailed links.
	if (request.Method == http.MethodGet || request.Method == http.MethodHead) && !strings.HasPrefix(request.URL.Path, "/oauth2/") {
		// The web app knows what may be cached.
		w.Header().Del("Cache-Control")
		r.pages.ServeHTTP(w, request)
		return nil
	}
	allowed := slices.DeleteFunc([]string{http.MethodGet, http.MethodPost, http.MethodPut, http.MethodPatch, http.MethodDelete}, func(method string) bool {
		_, pattern := r.Handler(&http.Request{Method: method, URL: request.URL})
		return pattern == "/"
	})
	if len(allowed) == 0 {
		return httpapi.ErrNoRoute
	}
	w.Header().Set("Allow", strings.Join(allowed, ", "))
	return httpapi.ErrWrongMethod
}
