// Package publisher is a client's own web site in the tests: it serves documents over TLS on loopback.
package publisher

import (
	"encoding/json"
	"encoding/pem"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"sync"
	"testing"

	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/stack"
)

// Allowed is the setting with which the outbound guard admits a Site.
const Allowed = "OUTBOUND_ALLOW=127.0.0.1/32"

// Site answers 404 for what it does not publish.
type Site struct {
	URL string

	mu       sync.Mutex
	handlers map[string]http.HandlerFunc
	fetches  map[string]int
}

// Start is stack.Start with a site whose certificate authserver trusts.
func Start(t *testing.T, settings ...string) (*stack.Stack, *Site) {
	t.Helper()
	site := &Site{handlers: map[string]http.HandlerFunc{}, fetches: map[string]int{}}
	server := httptest.NewTLSServer(site)
	t.Cleanup(server.Close)
	site.URL = server.URL
	authority := filepath.Join(t.TempDir(), "authority.pem")
	require.NoError(t, os.WriteFile(authority, pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: server.Certificate().Raw}), 0o600))

	s := stack.New(t, settings...)
	s.Authserver.Env = append(s.Authserver.Env, "SSL_CERT_FILE="+authority)
	s.Authserver.Start(t)
	s.ResourceAPI.Start(t)
	return s, site
}

func (s *Site) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	s.mu.Lock()
	s.fetches[s.URL+r.URL.Path]++
	handler := s.handlers[s.URL+r.URL.Path]
	s.mu.Unlock()
	if handler == nil {
		handler = http.NotFound
	}
	handler(w, r)
}

// Handle serves address with handler.
func (s *Site) Handle(address string, handler http.HandlerFunc) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.handlers[address] = handler
}

// Publish serves content as JSON at address.
func (s *Site) Publish(address string, content any) {
	body, _ := json.Marshal(content)
	s.Handle(address, func(w http.ResponseWriter, _ *http.Request) { _, _ = w.Write(body) })
}

// Fetches counts the requests for address.
func (s *Site) Fetches(address string) int {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.fetches[address]
}
