// Package receiver is an app's server for tests of webhooks and logout notices. It keeps what it is sent.
package receiver

import (
	"encoding/json"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/stack"
)

// Request is one that arrived.
type Request struct {
	Header http.Header
	Body   string
	// Accepted means that the receiver was healthy, and answered 204.
	Accepted bool
}

// Event is the body of a webhook's request.
type Event struct {
	Type      string
	Timestamp time.Time
	Data      map[string]string
}

// Event reads the body.
func (r Request) Event(t require.TestingT) (event Event) {
	require.NoError(t, json.Unmarshal([]byte(r.Body), &event))
	return event
}

// ID returns the webhook-id header.
func (r Request) ID() string { return r.Header.Get("Webhook-Id") }

// Receiver listens on loopback until the test ends.
type Receiver struct {
	*httptest.Server

	mu       sync.Mutex
	requests []Request
	fault    http.HandlerFunc
}

// Start returns a receiver that is healthy.
func Start(t *testing.T) *Receiver { return StartAt(t, stack.FreePort(t), (*httptest.Server).Start) }

// StartAt is Start for a port from stack.FreePort. start is the server's Start or StartTLS.
func StartAt(t *testing.T, port string, start func(*httptest.Server)) *Receiver {
	listener, err := net.Listen("tcp", "127.0.0.1:"+port)
	require.NoError(t, err)
	r := &Receiver{}
	r.Server = &httptest.Server{Listener: listener, Config: &http.Server{Handler: r, ReadHeaderTimeout: stack.Patience}}
	start(r.Server)
	// Unlike the server's own Close, this does not wait for requests that hang.
	t.Cleanup(func() { _ = r.Config.Close() })
	return r
}

func (r *Receiver) ServeHTTP(w http.ResponseWriter, request *http.Request) {
	body, err := io.ReadAll(request.Body)
	if err != nil {
		return
	}
	r.mu.Lock()
	fault := r.fault
	r.requests = append(r.requests, Request{Header: request.Header, Body: string(body), Accepted: fault == nil})
	r.mu.Unlock()
	if fault != nil {
		fault(w, request)
		return
	}
	w.WriteHeader(http.StatusNoContent)
}

// Fail has fault answer all requests from now on.
func (r *Receiver) Fail(fault http.HandlerFunc) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.fault = fault
}

// Recover undoes Fail, and drops the connections that hang.
func (r *Receiver) Recover() {
	r.Fail(nil)
	r.CloseClientConnections()
}

// Hang is the fault of never answering.
func Hang(_ http.ResponseWriter, request *http.Request) { <-request.Context().Done() }

// Answer returns the fault of answering with status and body.
func Answer(status int, body string) http.HandlerFunc {
	return func(w http.ResponseWriter, _ *http.Request) {
		w.WriteHeader(status)
		_, _ = io.WriteString(w, body)
	}
}

// Requests returns all that have arrived.
func (r *Receiver) Requests() []Request {
	r.mu.Lock()
	defer r.mu.Unlock()
	return slices.Clone(r.requests)
}

// Take is Requests, and forgets them.
func (r *Receiver) Take() (requests []Request) {
	r.mu.Lock()
	defer r.mu.Unlock()
	requests, r.requests = r.requests, nil
	return requests
}

// Await waits until count requests have arrived, and returns all.
func (r *Receiver) Await(t *testing.T, count int) []Request {
	t.Helper()
	require.Eventually(t, func() bool { return len(r.Requests()) >= count }, stack.Patience, 10*time.Millisecond, "%d requests", count)
	return r.Requests()
}

// Webhook is what `authserver webhook create` prints.
type Webhook struct{ ID, Secret string }

// Subscribe makes url a webhook of s, for all events if none is named.
func Subscribe(t *testing.T, s *stack.Stack, url string, events ...string) (webhook Webhook) {
	t.Helper()
	args := []string{"webhook", "create", "--json", "--url", url}
	for _, event := range events {
		args = append(args, "--event", event)
	}
	require.NoError(t, json.Unmarshal([]byte(s.Run(t, args...)), &webhook))
	return webhook
}
