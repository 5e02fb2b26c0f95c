package main

import (
	"fmt"
	"io"
	"net"
	"net/http"
	"net/http/cookiejar"
	"regexp"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestOtherUsersOfTheMachineAreKeptOut(t *testing.T) {
	t.Parallel()
	local := newInstance(t)
	local.Start()
	local.SignUp(ann)
	jar, err := cookiejar.New(nil)
	require.NoError(t, err)
	get := func(t *testing.T, address string) (int, string) {
		answer, err := (&http.Client{Jar: jar}).Get(address)
		require.NoError(t, err)
		defer answer.Body.Close()
		body, err := io.ReadAll(answer.Body)
		require.NoError(t, err)
		return answer.StatusCode, string(body)
	}

	t.Run("the mailbox opens only with the printed link", func(t *testing.T) {
		message := fmt.Sprint("/messages/", local.Mail(ann)[0].ID)
		paths := []string{"/", "/api/messages", "/api/messages?token=", "/api/messages?token=wrong", message, message + "/html"}
		for _, path := range paths {
			status, body := get(t, local.URL(2, path))
			require.Equal(t, http.StatusUnauthorized, status, path)
			assert.Contains(t, body, "secrets/mailbox")
			assert.NotContains(t, body, "email-verification")
		}
		get(t, regexp.MustCompile(`Mailbox +(\S+)`).FindStringSubmatch(local.Output())[1])
		for _, path := range paths {
			_, body := get(t, local.URL(2, path))
			assert.Contains(t, body, ann, path)
		}
	})

	t.Run("nobody can answer for localhost on IPv6", func(t *testing.T) {
		for offset := range 4 {
			listener, err := net.Listen("tcp6", fmt.Sprintf("[::1]:%d", local.Port+offset))
			if !assert.Error(t, err) {
				require.NoError(t, listener.Close())
			}
		}
	})
}
