package fetch

import (
	"context"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"net/netip"
	"net/url"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestAProxyIsGivenOnlyJudgedAddresses(t *testing.T) {
	app := httptest.NewTLSServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		_, _ = io.WriteString(w, r.Host+r.Header.Get("Proxy-Authorization"))
	}))
	defer app.Close()
	// Whatever it is asked for, this proxy leads to app.
	asked := make(chan string, 10)
	proxy := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		asked <- r.Method + " " + r.RequestURI
		if r.Header.Get("Proxy-Authorization") != "Basic YWRhOmh1c2g=" {
			w.WriteHeader(http.StatusProxyAuthRequired)
			return
		}
		far, err := net.Dial("tcp", app.Listener.Addr().String())
		assert.NoError(t, err)
		near, _, err := http.NewResponseController(w).Hijack()
		assert.NoError(t, err)
		defer func() { _ = near.Close() }()
		defer func() { _ = far.Close() }()
		_, _ = io.WriteString(near, "HTTP/1.1 200 OK\r\n\r\n")
		go func() { _, _ = io.Copy(far, near) }()
		_, _ = io.Copy(near, far)
	}))
	defer proxy.Close()

	get := func(proxyURL, resolved string) (*Answer, error) {
		client := guarded(&guard{
			policy: Policy{Proxy: "on"},
			proxy:  func(*http.Request) (*url.URL, error) { return url.Parse(proxyURL) },
			resolve: func(context.Context, string, string) ([]netip.Addr, error) {
				return []netip.Addr{netip.MustParseAddr(resolved)}, nil
			},
			dial: func(_ context.Context, _, address string) (net.Conn, error) {
				if address != "proxy.example:80" {
					return nil, errNoNetwork
				}
				return net.Dial("tcp", proxy.Listener.Addr().String())
			},
		})
		client.transport.TLSClientConfig = app.Client().Transport.(*http.Transport).TLSClientConfig
		defer client.transport.CloseIdleConnections()
		request, err := http.NewRequestWithContext(t.Context(), http.MethodGet, "https://example.com/", nil)
		require.NoError(t, err)
		return client.Do(request, roomy)
	}

	answer, err := get("http://ada:hush@proxy.example", "11.0.0.1")
	require.NoError(t, err)
	assert.Equal(t, "example.com", string(answer.Body))
	assert.Equal(t, "CONNECT 11.0.0.1:443", <-asked)

	_, err = get("http://ada:hush@proxy.example", "10.0.0.1")
	require.ErrorIs(t, err, ErrRefused)
	_, err = get("socks5://proxy.example", "11.0.0.1")
	require.ErrorContains(t, err, "http or https proxy")
	assert.Empty(t, asked)

	_, err = get("http://ada:wrong@proxy.example", "11.0.0.1")
	require.EqualError(t, err, "asking the proxy for a tunnel: it answered 407")
}
