package operations_test

import (
	"encoding/hex"
	"io"
	"net/http"
	"net/http/httptest"
	"path"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/stack"
)

func TestMetrics(t *testing.T) {
	t.Parallel()
	s := stack.New(t)
	authMetrics, apiMetrics := "127.0.0.1:"+stack.FreePort(t), "127.0.0.1:"+stack.FreePort(t)
	s.Authserver.Env = []string{"LATCHKEY_METRICS_LISTEN=" + authMetrics}
	s.ResourceAPI.Env = []string{"LATCHKEY_METRICS_LISTEN=" + apiMetrics}
	s.Authserver.Start(t)
	s.ResourceAPI.Start(t)

	user := s.NewUser(t)
	user.Elsewhere(t)
	s.Visitor().Login(t, user.Email, "not the password").Expect(t, http.StatusUnauthorized)
	s.OAuth(t, s.NewClient(t, "--grant", "client_credentials"), "token", "grant_type", "client_credentials").Expect(t, http.StatusOK)
	user.EnrolTOTP(t)
	s.Visitor().Login(t, user.Email, stack.Password).MFAToken(t)
	s.PasswordGrant(t, s.NewClient(t, "--first-party", "--grant", "password"), user.Email, stack.Password, "account").MFAToken(t)
	for _, address := range []string{s.Authserver.URL, s.ResourceAPI.URL} {
		s.Visitor().Do(t, "MADEUP", address+"/madeup", nil)
		assert.NotContains(t, s.Visitor().Get(t, address+"/metrics").Body, "latchkey_http", "metrics are not public")
	}
	s.AllMail(t, user.Email)
	s.Exec(t, "INSERT INTO mails (kind, recipient, failed_at) VALUES ('verification', ?, now())", user.Email)

	for address, lines := range map[string][]string{
		authMetrics: {
			`latchkey_http_requests_total{method="PUT",route="/email-verification/{email}/{token}",status="200"} 1`,
			`latchkey_logins_total{outcome="accepted"} 1`, `latchkey_logins_total{outcome="refused"} 1`,
			`latchkey_token_requests_total{outcome="accepted"} 1`,
			`latchkey_logins_total{outcome="mfa_required"} 1`, `latchkey_token_requests_total{outcome="mfa_required"} 1`,
			`latchkey_mail_waiting 0`, `latchkey_mail_failed 1`,
		},
		apiMetrics: {
			`latchkey_http_requests_total{method="GET",route="/auth",status="200"} 1`,
			`latchkey_http_request_duration_seconds_count{route="/auth"} 1`,
		},
	} {
		scraped := s.Visitor().Get(t, "http://"+address+"/metrics").Expect(t, http.StatusOK).Body
		for _, line := range append(lines, `go_sql_max_open_connections{db_name="latchkey"} 20`) {
			assert.Contains(t, scraped, line+"\n")
		}
		assert.NotContains(t, strings.ToLower(scraped), "madeup")
		assert.NotContains(t, scraped, "example.com")
	}
}

func TestTraceSpansBothServices(t *testing.T) {
	t.Parallel()
	var mu sync.Mutex
	exported := map[string]string{}
	collector := httptest.NewServer(http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) {
		body, _ := io.ReadAll(r.Body)
		mu.Lock()
		defer mu.Unlock()
		exported[r.URL.Path] += string(body)
	}))
	t.Cleanup(collector.Close)
	s := stack.New(t)
	s.Authserver.Env = []string{"LATCHKEY_OTLP_ENDPOINT=" + collector.URL + "/auth"}
	s.ResourceAPI.Env = []string{"LATCHKEY_OTLP_ENDPOINT=" + collector.URL + "/api"}
	s.Authserver.Start(t)
	s.ResourceAPI.Start(t)

	const traceID = "5ca1ab1e5ca1ab1e5ca1ab1e5ca1ab1e"
	user := s.NewUser(t)
	link := s.RequestLink(t, user.Email, "password-reset")
	user.Put(t, link, stack.NewPassword("short")).Expect(t, http.StatusUnprocessableEntity)
	s.Refresh(t, s.NewClient(t), "from-the-caller")
	user.Header.Set("Traceparent", "00-"+traceID+"-00000000000000ab-01")
	user.Header.Set("Tracestate", "note=from-the-caller")
	requestID := user.Get(t, s.API+"/auth?from-the-caller").Expect(t, http.StatusOK).Header.Get("X-Request-Id")
	s.ResourceAPI.Stop(t)
	s.Authserver.Stop(t)

	assert.Contains(t, s.Authserver.Log(), requestID)
	rawID, err := hex.DecodeString(traceID)
	require.NoError(t, err)
	linkPath, _, _ := strings.Cut(link, "?")
	for service, span := range map[string]string{"/auth": "POST /oauth2/introspect", "/api": "GET /auth"} {
		// Protocol buffers hold ids and texts as they are.
		spans := exported[service+"/v1/traces"]
		assert.Equal(t, 1, strings.Count(spans, string(rawID)), service)
		assert.Contains(t, spans, span)
		for _, private := range []string{user.Token, "example.com", path.Base(linkPath), "from-the-caller", "fosite"} {
			assert.NotContains(t, spans, private)
		}
	}
}
