package bearer_test

import (
	"io"
	"net/http"
	"net/http/httptest"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/pkg/bearer"
)

// The whole-system tests use the real authserver. These are answers that it never gives, but a proxy or another
// server might.
func TestOnlyAClearYesAdmits(t *testing.T) {
	const good = `"token_use":"access_token","aud":["https://api.example.com/v1"],"sub":"ada","scope":"read"`
	for name, c := range map[string]struct {
		status int
		body   string
		want   int
	}{
		"active":           {200, `{"active":true,` + good + `}`, 200},
		"inactive":         {200, `{"active":false,` + good + `}`, 401},
		"another audience": {200, `{"active":true,` + good + `,"aud":["https://api.example.com"]}`, 401},
		"a refresh token":  {200, `{"active":true,` + good + `,"token_use":"refresh_token"}`, 401},
		"a similar scope":  {200, `{"active":true,` + good + `,"scope":"read.all READ"}`, 403},
		"our secret wrong": {401, `{"error":"invalid_client"}`, 503},
		"an outage":        {503, `{"active":false}`, 503},
		"a login page":     {200, `<html>`, 503},
		"a redirect":       {307, ``, 503},
	} {
		t.Run(name, func(t *testing.T) {
			server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
				assert.Equal(t, "/oauth2/introspect", r.URL.Path)
				assert.Equal(t, "a+token", r.PostFormValue("token"))
				w.Header().Set("Location", "/elsewhere")
				w.WriteHeader(c.status)
				_, _ = io.WriteString(w, c.body)
			}))
			defer server.Close()
			verifier, err := bearer.New(bearer.Config{Issuer: server.URL + "/", Resource: "https://api.example.com/v1/", ClientID: "id", ClientSecret: "secret"})
			require.NoError(t, err)

			request, answer := httptest.NewRequest(http.MethodGet, "/", nil), httptest.NewRecorder()
			request.Header.Set("Authorization", "Bearer a+token")
			verifier.Require("read")(http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) {
				token, _ := bearer.FromContext(r.Context())
				assert.Equal(t, "ada", token.Subject)
			})).ServeHTTP(answer, request)

			assert.Equal(t, c.want, answer.Code)
			assert.Equal(t, c.want == 503, answer.Header().Get("Retry-After") != "")
			if c.want == 401 {
				assert.Contains(t, answer.Header().Get("WWW-Authenticate"), `"https://api.example.com/.well-known/oauth-protected-resource/v1"`)
			}
		})
	}
}
