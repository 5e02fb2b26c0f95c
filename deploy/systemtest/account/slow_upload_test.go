package account_test

import (
	"bufio"
	"fmt"
	"net"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/stack"
)

func TestOneUsersSlowUploadsHoldUpNobodyElse(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	slow, other := s.NewUser(t), s.NewUser(t)

	// The server says "100 Continue" once it reads the body, which never comes.
	var answers []*bufio.Reader
	for range 32 {
		connection, err := net.Dial("tcp", strings.TrimPrefix(s.ResourceAPI.URL, "http://"))
		require.NoError(t, err)
		t.Cleanup(func() { _ = connection.Close() })
		require.NoError(t, connection.SetDeadline(time.Now().Add(stack.Patience)))
		_, err = fmt.Fprintf(connection, "POST /user-change-avatar HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer %s\r\n"+
			"Content-Type: multipart/form-data; boundary=b\r\nContent-Length: 1000\r\nExpect: 100-continue\r\n\r\n", slow.Token)
		require.NoError(t, err)
		answers = append(answers, bufio.NewReader(connection))
	}
	statuses := map[int]int{}
	for _, answer := range answers {
		response, err := http.ReadResponse(answer, nil)
		require.NoError(t, err)
		_ = response.Body.Close()
		statuses[response.StatusCode]++
	}
	assert.Equal(t, map[int]int{100: 2, 429: 30}, statuses)
	upload(t, s, other, stack.Photo(20, 20))
}
