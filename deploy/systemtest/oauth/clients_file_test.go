package oauth_test

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/stack"
	"latchkey/pkg/secret"
)

func TestClientsFileAsPeopleWriteIt(t *testing.T) {
	t.Parallel()
	save := func(content string) string {
		path := filepath.Join(t.TempDir(), "file")
		require.NoError(t, os.WriteFile(path, []byte(content), 0o600))
		return path
	}
	shop, wiki := stack.Client{ID: "shop", Secret: secret.Random()}, stack.Client{ID: "wiki", Secret: secret.Random()}
	utf16 := "\xff\xfe" + strings.Join(strings.Split(wiki.Secret+"\r\n", ""), "\x00") + "\x00"
	s := stack.Start(t, "CLIENTS_FILE="+save(fmt.Sprintf(`{"Clients": [
		{"client_id": "shop", "client_name": "Shop", "client_secret_file": %q, "redirect_uris": %[3]q, "scope": "openid,profile", "skip_consent": true},
		{"client_id": "wiki", "client_name": "Wiki", "client_secret_file": %[2]q, "Redirect_URIs": [%[3]q], "scope": ["openid", "profile"]},
		{"client_id": "tv", "client_name": "TV", "token_endpoint_auth_method": "none", "grant_types": ["device_code"],
		 "client_secret": %[4]q}
	]}`, save("\ufeff"+shop.Secret+"\r\n"), save(utf16), stack.Callback, shop.Secret)))

	admin := s.NewAdmin(t)
	assert.Equal(t, "openid profile", admin.Connect(t, shop, "scope", "openid profile", "prompt", "none").Text("scope"))
	assert.Equal(t, "openid profile", admin.Connect(t, wiki, "scope", "openid profile").Text("scope"))
	assert.Contains(t, s.Authserver.Log(), `line 5: client \"tv\": client_secret: it has no effect`)
	assert.NotContains(t, s.Authserver.Log(), shop.Secret)

	admin.Do(t, "PATCH", s.Auth+"/admin-apps/shop", JSON{"client_name": "Lost"}).ExpectInvalid(t, "client_id")
	admin.Post(t, s.Auth+"/admin-apps/shop/secret", JSON{"overlap_hours": 0}).ExpectInvalid(t, "client_id")
	require.Error(t, s.Command("authserver", "client", "update", "shop", "--name", "Lost").Run())

	s.Settings["CLIENTS_FILE"] = save("{\"clients\": [{\"client_id\": \"shop\",\n\"redirect_uris\": [\"/callback\"]}]}")
	output, err := s.Command("authserver", "serve").CombinedOutput()
	require.Error(t, err)
	assert.Contains(t, string(output), `line 1: client "shop": client_name: Enter a name.`)
	assert.Contains(t, string(output), `line 2: client "shop": redirect_uris: The redirect URI '/callback' must be absolute`)
}

func TestAStaleClientsFileLosesNothing(t *testing.T) {
	t.Parallel()
	path := filepath.Join(t.TempDir(), "clients.json")
	shop := stack.Client{ID: "shop", Secret: secret.Random()}
	write := func(clients ...JSON) {
		content, err := json.Marshal(JSON{"clients": clients})
		require.NoError(t, err)
		require.NoError(t, os.WriteFile(path, content, 0o600))
	}
	api := func(id string) JSON {
		return JSON{"client_id": id, "client_name": "Notes", "client_secret": shop.Secret, "resource": notesAPI}
	}
	current := []JSON{with(JSON{"client_id": shop.ID, "client_secret": shop.Secret}), api("notes")}
	write(current...)
	s := stack.Start(t, "CLIENTS_FILE="+path)
	admin := s.NewAdmin(t)
	tokens := admin.Connect(t, shop, "scope", offline)
	logged := func(kind string) int { return s.Count(t, "activity WHERE kind = ? AND detail = 'shop'", kind) }

	write(api("former-notes"))
	s.Authserver.Restart(t)
	s.Authserver.Restart(t)
	assert.False(t, accepted(t, s, shop))
	assert.False(t, s.Live(t, tokens.Text("access_token")))
	assert.Equal(t, true, admin.Get(t, s.Auth+"/admin-apps/shop").Expect(t, 200).JSON["switched_off"])
	assert.Equal(t, 1, logged("app_disabled"))

	write(current...)
	s.Authserver.Restart(t)
	s.Refresh(t, shop, tokens.Text("refresh_token")).Expect(t, 200)
	admin.Connect(t, shop, "prompt", "none")
	assert.Equal(t, 1, logged("app_enabled"))
	assert.Equal(t, notesAPI, admin.Get(t, s.Auth+"/admin-apps/notes").Text("resource"))

	require.Error(t, s.Command("authserver", "client", "delete", "notes").Run())
	s.Run(t, "client", "delete", "former-notes")
	admin.Get(t, s.Auth+"/admin-apps/former-notes").Expect(t, 404)
}
