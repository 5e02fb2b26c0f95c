// Package notify_test plays the apps that Latchkey sends webhooks and logout notices to.
package notify_test

import (
	"flag"
	"io"
	"net/http"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/stack"
)

func TestMain(m *testing.M) {
	// These tests mostly wait for the next attempt of the queue.
	_ = flag.Set("test.parallel", "5")
	stack.Main(m)
}

type JSON = stack.JSON

const otherPassword = "meadow copper signal 77"

func eventually(t *testing.T, what string, holds func() bool) {
	t.Helper()
	for deadline := time.Now().Add(stack.Patience); !holds(); time.Sleep(20 * time.Millisecond) {
		require.True(t, time.Now().Before(deadline), "waited in vain until %s", what)
	}
}

// drain waits until no row of a queue is due or under way.
func drain(t *testing.T, s *stack.Stack, table string) {
	t.Helper()
	if table == "webhook_deliveries" {
		eventually(t, "the events have become deliveries", func() bool { return s.Count(t, "events") == 0 })
	}
	eventually(t, table+" is empty", func() bool { return s.Count(t, table+" WHERE due_at IS NOT NULL") == 0 })
}

// startWithMetrics starts the services, and returns a function that scrapes authserver.
func startWithMetrics(t *testing.T, s *stack.Stack) (scrape func() string) {
	address := "127.0.0.1:" + stack.FreePort(t)
	s.Authserver.Env = append(s.Authserver.Env, "LATCHKEY_METRICS_LISTEN="+address)
	s.Authserver.Start(t)
	s.ResourceAPI.Start(t)
	return func() string {
		response, err := http.Get("http://" + address + "/metrics")
		require.NoError(t, err)
		defer response.Body.Close()
		text, err := io.ReadAll(response.Body)
		require.NoError(t, err)
		return string(text)
	}
}

// offer asks to transfer the user's account, and returns the new owner's link.
func offer(t *testing.T, s *stack.Stack, user *stack.User) (link string) {
	heir := stack.NewAddress()
	user.Post(t, s.API+"/user-transfer-account", JSON{"email": heir, "password": stack.Password}).Expect(t, 200)
	return s.AwaitLink(t, heir, "transfer-account")
}

// changeAddress moves the account to a new address. user.Email stays the former one.
func changeAddress(t *testing.T, s *stack.Stack, user *stack.User) {
	next := stack.NewAddress()
	user.Post(t, s.API+"/user-change-email", JSON{"email": next, "password": stack.Password}).Expect(t, 200)
	user.Put(t, s.AwaitLink(t, next, "email-change"), JSON{}).Expect(t, 200)
}
