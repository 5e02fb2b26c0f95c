package examples_test

import (
	"net/url"
	"testing"

	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/stack"
)

// A browser begins logged out, and has a user who knows their password.
type browser struct {
	*stack.Caller
	stack *stack.Stack
	user  *stack.User
}

func newBrowser(s *stack.Stack, user *stack.User) browser {
	b := browser{Caller: s.Visitor(), stack: s, user: user}
	b.Header.Set("Accept", "text/html")
	return b
}

// open follows redirects until a page is shown, and logs in where Latchkey asks for that.
func (b browser) open(t *testing.T, address string) stack.Answer {
	t.Helper()
	at := &url.URL{}
	for range 10 {
		var err error
		at, err = at.Parse(address)
		require.NoError(t, err)
		if at.Path == "/consent" {
			address = b.logIn(t, at.Query().Get("request"))
			continue
		}
		answer := b.Get(t, at.String())
		if address = answer.Header.Get("Location"); address == "" {
			return answer
		}
	}
	t.Fatalf("too many redirects, the last to %s", address)
	return stack.Answer{}
}

// logIn does what the web app does for an app that needs no consent, and returns where it goes then.
func (b browser) logIn(t *testing.T, request string) string {
	t.Helper()
	webApp := *b.Caller
	webApp.Login(t, b.user.Email, stack.Password).Expect(t, 200)
	details := webApp.Post(t, b.stack.Auth+"/consent-details", stack.JSON{"request": request}).Expect(t, 200)
	require.Equal(t, "done", details.Text("step"))
	return webApp.Post(t, b.stack.Auth+"/consent", stack.JSON{"request": request, "allow": true}).Expect(t, 200).Text("redirect_to")
}
