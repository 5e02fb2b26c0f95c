package oauth_test

import (
	"encoding/json"
	"maps"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/stack"
)

const publicKeySet = `{"keys": [{"kty": "OKP", "crv": "Ed25519", "x": "WGZmZmZmZmZmZmZmZmZmZmZmZmZmZmZmZmZmZmZmZmY"}]}`

func TestClientCommands(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	update := func(t *testing.T, kind string, c stack.Client, flags ...string) (changed JSON) {
		require.NoError(t, json.Unmarshal([]byte(s.Run(t, append([]string{kind, "update", c.ID, "--json"}, flags...)...)), &changed))
		return changed
	}
	refused := func(t *testing.T, cause string, args ...string) {
		output, err := s.Command("authserver", args...).CombinedOutput()
		require.Error(t, err)
		assert.Contains(t, string(output), cause)
	}

	t.Run("create says what the app needs", func(t *testing.T) {
		printed := s.Run(t, "client", "create", "--name", "Wiki", "--redirect-uri", stack.Callback)
		for _, part := range []string{"Client secret: lk_cs_", s.Auth + "/.well-known/openid-configuration", stack.Callback, "S256", "openid"} {
			assert.Contains(t, printed, part)
		}
		var members map[string]string
		require.NoError(t, json.Unmarshal([]byte(s.Run(t, "client", "create", "--name", "Job", "--json")), &members))
		assert.Equal(t, members["issuer"], s.Visitor().Get(t, members["discovery_url"]).Expect(t, 200).Text("issuer"))
	})

	t.Run("update changes only what is named", func(t *testing.T) {
		app := webApp(t, s, "--first-party", "--signing-algorithm", "ES256", "--post-logout-redirect-uri", stack.Callback, "--scope", "openid,profile", "--scope", "email account")
		tokens := s.NewUser(t).Connect(t, app)
		want := update(t, "client", app)
		maps.Copy(want, JSON{"client_name": "Renamed", "first_party": false, "skip_consent": true, "scope": "openid profile email"})
		delete(want, "post_logout_redirect_uris")
		assert.Equal(t, want, update(t, "client", app, "--name", "Renamed", "--no-first-party", "--skip-consent", "--post-logout-redirect-uri", ""))
		assert.True(t, active(t, s, app, tokens.Text("access_token")))

		const home = "http://192.168.1.20:2283/cb?a=1,2"
		refused(t, "https", "client", "update", app.ID, "--name", "Lost", "--redirect-uri", home)
		assert.Equal(t, want, update(t, "client", app))
		assert.Equal(t, []any{home}, update(t, "client", app, "--redirect-uri", home, "--insecure-redirects")["redirect_uris"])
		refused(t, "https", "client", "update", app.ID, "--no-insecure-redirects")
		refused(t, "no such app", "client", "update", "latchkey", "--name", "Mine")
	})

	t.Run("update changes the credentials", func(t *testing.T) {
		app, keys := webApp(t, s, "--pkce-exempt"), filepath.Join(t.TempDir(), "keys.json")
		require.NoError(t, os.WriteFile(keys, []byte("\ufeff"+publicKeySet), 0o600))
		assert.Subset(t, update(t, "client", app, "--public"), JSON{"token_endpoint_auth_method": "none", "pkce_exempt": false})
		refused(t, "always needs PKCE", "client", "update", app.ID, "--pkce-exempt")
		renewed := stack.Client{ID: app.ID, Secret: update(t, "client", app, "--no-public")["client_secret"].(string)}
		assert.Equal(t, []bool{false, true}, []bool{accepted(t, s, app), accepted(t, s, renewed)})
		assert.Equal(t, "private_key_jwt", update(t, "client", app, "--jwks", keys)["token_endpoint_auth_method"])
		assert.False(t, accepted(t, s, renewed))
		assert.Contains(t, update(t, "client", app, "--name", "Keyed"), "jwks")
		assert.Contains(t, update(t, "client", app, "--jwks", ""), "client_secret")
	})

	t.Run("an API is updated", func(t *testing.T) {
		api, job := s.NewResource(t, "https://old.example.com"), s.NewClient(t)
		update(t, "resource", api, "--url", notesAPI+"/", "--jwt-access-tokens", "--client-subject")
		token := s.OAuth(t, job, "token", "grant_type", "client_credentials", "resource", notesAPI).Expect(t, 200).Text("access_token")
		assert.Equal(t, job.ID, jwtPart(t, token, 1)["sub"])
		assert.Equal(t, job.ID, s.OAuth(t, api, "introspect", "token", token).Text("sub"))
		refused(t, "client update", "resource", "update", job.ID, "--url", "https://other.example.com")
	})
}
