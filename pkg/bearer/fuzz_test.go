package bearer_test

import (
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"latchkey/pkg/bearer"
)

// inProcess is a transport without a network.
type inProcess http.HandlerFunc

func (serve inProcess) RoundTrip(r *http.Request) (*http.Response, error) {
	answer := httptest.NewRecorder()
	serve(answer, r)
	return answer.Result(), nil
}

func FuzzAuthorizationHeader(f *testing.F) {
	const live = "lk_at_live"
	for _, seed := range []string{
		"Bearer " + live, "bEARER   " + live + " ", "Bearer\t" + live, "Basic " + live, live, "Bearer", "Bearer lk_at_%6cive",
		"Bearer x&token=" + live, "Bearer " + live + ", Bearer x", "Bearer \x00\xff", "",
	} {
		f.Add(seed)
	}
	verifier, err := bearer.New(bearer.Config{
		Issuer: "http://localhost", Resource: "https://api.example.com", ClientID: "api", ClientSecret: "secret",
		Transport: inProcess(func(w http.ResponseWriter, r *http.Request) {
			switch {
			case r.ParseForm() != nil || len(r.PostForm) != 1 || len(r.PostForm["token"]) != 1:
				w.WriteHeader(http.StatusBadRequest)
			case r.PostForm.Get("token") == live:
				_, _ = w.Write([]byte(`{"active":true,"token_use":"access_token","aud":["https://api.example.com"]}`))
			default:
				_, _ = w.Write([]byte(`{"active":false}`))
			}
		}),
	})
	require.NoError(f, err)
	api := verifier.Require()(http.HandlerFunc(func(http.ResponseWriter, *http.Request) {}))

	f.Fuzz(func(t *testing.T, header string) {
		request, answer := httptest.NewRequest(http.MethodGet, "/", nil), httptest.NewRecorder()
		request.Header.Set("Authorization", header)
		api.ServeHTTP(answer, request)

		want, words := http.StatusUnauthorized, strings.Fields(header)
		if len(words) == 2 && strings.HasPrefix(strings.ToLower(header), "bearer ") && words[1] == live {
			want = http.StatusOK
		}
		require.Equal(t, want, answer.Code)
	})
}
