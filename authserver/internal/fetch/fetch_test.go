package fetch

import (
	"context"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestLimits(t *testing.T) {
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		switch r.URL.Path {
		case "/moved":
			http.Redirect(w, r, "/large", http.StatusTemporaryRedirect)
		case "/large":
			_, _ = w.Write(make([]byte, roomy.Size+1))
		case "/endless":
			_ = http.NewResponseController(w).Flush()
			fallthrough
		default:
			<-r.Context().Done()
		}
	}))
	defer server.Close()
	get := func(path string, limits Limits) (*Answer, error) {
		request, err := http.NewRequestWithContext(t.Context(), http.MethodGet, server.URL+path, nil)
		require.NoError(t, err)
		return Trusting().Do(request, limits)
	}

	answer, err := get("/moved", roomy)
	require.NoError(t, err)
	assert.Equal(t, http.StatusTemporaryRedirect, answer.Status)

	answer, err = get("/large", roomy)
	require.ErrorIs(t, err, ErrTooLarge)
	assert.Len(t, answer.Body, int(roomy.Size))
	_, err = get("/large", Limits{Time: roomy.Time, Size: roomy.Size + 1})
	require.NoError(t, err)

	for _, path := range []string{"/silent?key=secret", "/endless"} {
		_, err = get(path, Limits{Time: 50 * time.Millisecond, Size: 1})
		require.ErrorIs(t, err, context.DeadlineExceeded)
		assert.NotContains(t, err.Error(), "secret")
	}
}

func TestCheckURL(t *testing.T) {
	for _, url := range []string{"https://app.example", "http://app:3000/hook?key=1", "https://[::1]:8443/", "https://bücher.example/ü"} {
		require.NoError(t, CheckURL(url, false), url)
	}
	for _, url := range []string{
		"", "app.example", "/path", "ftp://app.example", "https://", "https://:443", "https://app.example:0", "https://app.example:65536",
		"https://a:b@app.example", "https://app.example/#", "https://app.example/a b", "https://app.example/\x00", "https://app.example/\xff",
		"https://app.example/\u202e", "https://app.example/" + strings.Repeat("a", maxURLLength),
	} {
		require.Error(t, CheckURL(url, false), url)
	}
	require.EqualError(t, CheckURL("http://app.example", true), "must use https")
}
