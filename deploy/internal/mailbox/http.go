package mailbox

import (
	"encoding/json"
	"net"
	"net/http"
	"net/url"
	"strings"
)

// ServeHTTP answers GET /api/messages?to=ADDRESS and serves the page.
func (m *Mailbox) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	// The mails hold links that open accounts. A site that points its own name at 127.0.0.1 must not read them.
	if !isLoopbackName(r.Host) {
		http.Error(w, "The mailbox answers only as localhost or 127.0.0.1.", http.StatusForbidden)
		return
	}
	w.Header().Set("Cache-Control", "no-store")
	w.Header().Set("Cross-Origin-Resource-Policy", "same-origin")
	w.Header().Set("Referrer-Policy", "no-referrer")
	w.Header().Set("X-Content-Type-Options", "nosniff")
	m.routes.ServeHTTP(w, r)
}

func (m *Mailbox) newRoutes() http.Handler {
	routes := http.NewServeMux()
	routes.HandleFunc("GET /api/messages", m.serveMessages)
	routes.HandleFunc("GET /api/newest", m.serveNewestID)
	routes.HandleFunc("GET /{$}", m.servePage)
	routes.HandleFunc("GET /messages/{id}", m.servePage)
	routes.HandleFunc("GET /messages/{id}/html", m.serveHTMLPart)
	routes.Handle("GET /assets/", http.FileServerFS(files))
	return routes
}

func (m *Mailbox) serveMessages(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Content-Type", "application/json")
	_ = json.NewEncoder(w).Encode(m.Messages(wantedAddress(r)))
}

// serveNewestID lets the page notice new mail.
func (m *Mailbox) serveNewestID(w http.ResponseWriter, _ *http.Request) {
	w.Header().Set("Content-Type", "application/json")
	_ = json.NewEncoder(w).Encode(m.newestID())
}

// wantedAddress undoes what a query does to a plus sign that was typed as is, as in ?to=ann+news@example.com.
func wantedAddress(r *http.Request) string {
	to := strings.TrimSpace(r.URL.Query().Get("to"))
	if strings.HasPrefix(to, `"`) {
		return to
	}
	return strings.ReplaceAll(to, " ", "+")
}

func isLoopbackName(host string) bool {
	name := (&url.URL{Host: host}).Hostname()
	return strings.EqualFold(name, "localhost") || net.ParseIP(name).IsLoopback()
}
