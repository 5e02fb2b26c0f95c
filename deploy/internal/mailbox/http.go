package mailbox

import (
	"crypto/subtle"
	"encoding/json"
	"net"
	"net/http"
	"net/url"
	"strings"
	"time"
)

const cookieLifetime = 365 * 24 * time.Hour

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
	if !m.admit(w, r) {
		w.Header().Set("WWW-Authenticate", "Bearer")
		http.Error(w, "Open the mailbox by the link that the start printed. Its token is in secrets/mailbox in the data folder.",
			http.StatusUnauthorized)
		return
	}
	m.routes.ServeHTTP(w, r)
}

// admit keeps the machine's other users out. A browser shows the token once, in the query, and then has a cookie.
func (m *Mailbox) admit(w http.ResponseWriter, r *http.Request) bool {
	isToken := func(given string) bool {
		return given != "" && subtle.ConstantTimeCompare([]byte(given), []byte(m.options.Token)) == 1
	}
	// Browsers share cookies between ports, and so between instances.
	name := "latchkey_mailbox_" + (&url.URL{Host: r.Host}).Port()
	if isToken(r.URL.Query().Get("token")) {
		http.SetCookie(w, &http.Cookie{ //nolint:gosec // Not Secure, since the mailbox speaks no TLS.
			Name: name, Value: m.options.Token, Path: "/", MaxAge: int(cookieLifetime.Seconds()), HttpOnly: true, SameSite: http.SameSiteLaxMode,
		})
		return true
	}
	scheme, bearer, _ := strings.Cut(r.Header.Get("Authorization"), " ")
	cookie, err := r.Cookie(name)
	return (strings.EqualFold(scheme, "Bearer") && isToken(bearer)) || (err == nil && isToken(cookie.Value))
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
