package operations_test

import (
	"fmt"
	"net/http"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"latchkey/deploy/testkit/stack"
)

func TestLimitsAndErrorsThroughNginx(t *testing.T) {
	t.Parallel()
	c := startCluster(t)
	user := c.NewUser(t)

	t.Run("the longest authorization request", func(t *testing.T) {
		redirect := stack.Callback + "?" + strings.Repeat("/", 1999-len(stack.Callback))
		flags, scopes := []string{"--redirect-uri", redirect}, make([]string, 100)
		for i := range scopes {
			scopes[i] = fmt.Sprintf("%0200d", i)
			flags = append(flags, "--scope", scopes[i])
		}
		app := c.NewClient(t, flags...)
		// Each of these grows when it is escaped, in an address or in JSON.
		for _, state := range []string{strings.Repeat("a", 4096), strings.Repeat(`"`, 4096), strings.Repeat("é", 2048)} {
			address := c.AuthorizeURL(app, "state", state, "redirect_uri", redirect, "scope", strings.Join(scopes, " "), "prompt", "consent")
			visitor := c.Visitor()
			visitor.Get(t, visitor.Get(t, address).Location(t).String()).Expect(t, http.StatusOK)
			answer := user.Authorize(t, address)
			assert.NotEmpty(t, answer.Get("code"))
			assert.Equal(t, state, answer.Get("state"))
		}
	})

	fromPage := func(origin string) *stack.Caller {
		page := c.Bearer(user.Token)
		page.Header.Set("Origin", origin)
		return page
	}
	readable := func(t *testing.T, answer stack.Answer) {
		t.Helper()
		assert.Equal(t, c.Auth, answer.Header.Get("Access-Control-Allow-Origin"))
		assert.Equal(t, "true", answer.Header.Get("Access-Control-Allow-Credentials"))
		assert.NotEmpty(t, answer.Header.Get("Strict-Transport-Security"))
	}

	t.Run("large bodies", func(t *testing.T) {
		upload := func(size int) stack.Answer {
			photo, page := stack.Photo(64, 64), fromPage(c.Auth)
			page.Header.Set("Expect", "100-continue")
			return page.Post(t, c.API+"/user-change-avatar", stack.Multipart{"avatar": append(photo, make([]byte, size-len(photo))...)})
		}
		upload(2<<20-1).Expect(t, http.StatusOK)
		refused := upload(11<<20).Expect(t, http.StatusRequestEntityTooLarge)
		readable(t, refused)
		assert.Contains(t, refused.Text("message"), "larger than")
		assert.Empty(t, refused.Header.Get("Retry-After"))
	})

	t.Run("a page can read that the service is down", func(t *testing.T) {
		kill(c.apis...)()
		down := fromPage(c.Auth).Get(t, c.API+"/auth").Expect(t, http.StatusServiceUnavailable)
		readable(t, down)
		assert.Equal(t, "Retry-After", down.Header.Get("Access-Control-Expose-Headers"))

		preflight := func(origin string) stack.Answer {
			page := fromPage(origin)
			page.Header.Set("Access-Control-Request-Method", http.MethodPut)
			page.Header.Set("Access-Control-Request-Headers", "authorization")
			return page.Do(t, http.MethodOptions, c.API+"/auth", nil).Expect(t, http.StatusNoContent)
		}
		allowed := preflight(c.Auth)
		readable(t, allowed)
		assert.Equal(t, http.MethodPut, allowed.Header.Get("Access-Control-Allow-Methods"))
		assert.Equal(t, "authorization", allowed.Header.Get("Access-Control-Allow-Headers"))
		assert.Empty(t, preflight("https://stranger.example").Header.Get("Access-Control-Allow-Credentials"))
	})
}
