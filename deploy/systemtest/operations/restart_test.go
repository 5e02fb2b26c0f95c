package operations_test

import (
	"bufio"
	"io"
	"net"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/stack"
)

func TestRollingRestartFailsNoRequest(t *testing.T) {
	t.Parallel()
	c := startCluster(t, trafficSettings...)
	tr := newTraffic(t, c)
	unavailable := tr.endure(t, func() {
		for _, replica := range c.replicas() {
			replica.Restart(t)
			tr.awaitProgress(t)
		}
	})
	assert.Zero(t, unavailable)
}

// A rolling restart only sometimes has a proxy send into an idle connection at the wrong moment. This always does.
func TestDrainServesAConnectionThatWasIdle(t *testing.T) {
	t.Parallel()
	s := stack.New(t, "DRAIN=1h")
	s.Authserver.Start(t)
	proxy, err := net.Dial("tcp", hostOf(s.Authserver.URL))
	require.NoError(t, err)
	defer func() { _ = proxy.Close() }()
	answers := bufio.NewReader(proxy)
	ask := func() (closing bool, err error) {
		_, _ = io.WriteString(proxy, "HEAD /healthz HTTP/1.1\r\nHost: localhost\r\n\r\n")
		answer, err := http.ReadResponse(answers, &http.Request{Method: http.MethodHead})
		if err != nil {
			return false, err
		}
		assert.Equal(t, http.StatusOK, answer.StatusCode)
		return answer.Close, answer.Body.Close()
	}
	closing, err := ask()
	require.NoError(t, err)
	require.False(t, closing)

	done := make(chan struct{})
	go func() {
		defer close(done)
		assert.Eventually(t, func() bool { return strings.Contains(s.Authserver.Log(), "shutting down") }, stack.Patience, 10*time.Millisecond)
		closing, err = ask()
	}()
	s.Authserver.Stop(t)
	<-done
	require.NoError(t, err)
	assert.True(t, closing)
}
