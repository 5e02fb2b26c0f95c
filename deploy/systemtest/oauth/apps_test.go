package oauth_test

import (
	"encoding/base64"
	"encoding/json"
	"net/url"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/stack"
	"latchkey/pkg/secret"
)

// accepted reports whether the client's credentials work.
func accepted(t *testing.T, s *stack.Stack, client stack.Client) bool {
	return s.OAuth(t, client, "revoke", "token", "none").Status == 200
}

func TestDeveloperApps(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	developer, stranger := s.NewUser(t), s.NewUser(t)
	first := credentials(developer.Post(t, s.Auth+"/user-apps", minimal).Expect(t, 200))
	address := s.Auth + "/user-apps/" + first.ID
	assert.Empty(t, s.TablesWith(t, first.Secret))
	tokens := stranger.Connect(t, first)

	assert.Empty(t, stranger.Get(t, s.Auth+"/user-apps").List("apps"))
	stranger.Put(t, address, minimal).Expect(t, 404)
	stranger.Post(t, address+"/secret", JSON{"overlap_hours": 0}).Expect(t, 404)
	stranger.Delete(t, address).Expect(t, 404)

	assert.Empty(t, developer.Put(t, address, with(JSON{"client_name": "Renamed"})).Expect(t, 200).Text("client_secret"))
	listed := developer.Get(t, s.Auth+"/user-apps").List("apps")
	require.Len(t, listed, 1)
	assert.Equal(t, "Renamed", listed[0]["client_name"])
	assert.NotContains(t, listed[0], "client_secret")

	second := credentials(developer.Post(t, address+"/secret", JSON{"overlap_hours": 24}).Expect(t, 200))
	assert.True(t, accepted(t, s, first))
	assert.True(t, accepted(t, s, second))
	s.Exec(t, "UPDATE clients SET previous_secret_expires_at = previous_secret_expires_at - interval '24 hours'")
	assert.False(t, accepted(t, s, first))
	third := credentials(developer.Post(t, address+"/secret", JSON{"overlap_hours": 0}).Expect(t, 200))
	assert.False(t, accepted(t, s, second))
	assert.True(t, accepted(t, s, third))

	developer.Delete(t, address).Expect(t, 200)
	assert.False(t, s.Live(t, tokens.Text("access_token")))
	answers := stack.Race(30, func(int) stack.Answer { return developer.Post(t, s.Auth+"/user-apps", minimal) })
	assert.Equal(t, map[int]int{200: 25, 422: 5}, answers.Statuses())
}

func TestOperatorsAndAdminsManageClients(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	admin, job, app := s.NewAdmin(t), s.NewClient(t), webApp(t, s)
	assert.Contains(t, s.Run(t, "client", "list"), job.ID)
	rotated := s.RotateSecret(t, job)
	assert.False(t, accepted(t, s, job))
	assert.True(t, accepted(t, s, rotated))
	s.Run(t, "client", "delete", job.ID)
	assert.False(t, accepted(t, s, rotated))
	require.Error(t, s.Command("authserver", "client", "delete", "latchkey").Run())

	s.Exec(t, `INSERT INTO clients (id, name, origin, auth_method, grant_types, scopes)
		SELECT 'app' || n, 'App', 'dynamic', 'none', '', '' FROM generate_series(1, 60) n`)
	page := admin.Get(t, s.Auth+"/admin-apps").Expect(t, 200)
	rest := admin.Get(t, s.Auth+"/admin-apps?after="+page.Text("next")).Expect(t, 200)
	assert.Equal(t, []any{50, 11, nil}, []any{len(page.List("apps")), len(rest.List("apps")), rest.JSON["next"]})
	assert.Equal(t, app.ID, rest.List("apps")[10]["client_id"], "the oldest comes last")
	admin.Get(t, s.Auth+"/admin-apps?after=%00").ExpectInvalid(t, "after")
	admin.Get(t, s.Auth+"/admin-apps?q=%00").ExpectInvalid(t, "q")
	wanted := s.NewClient(t, "--name", "100% Notes", "--redirect-uri", "https://jot.example.org/back")
	for _, text := range []string{wanted.ID, "%", "JOT.example notes"} {
		found := admin.Get(t, s.Auth+"/admin-apps?q="+url.QueryEscape(text)).Expect(t, 200).List("apps")
		require.Len(t, found, 1, text)
		assert.Equal(t, wanted.ID, found[0]["client_id"])
	}
	admin.Delete(t, s.Auth+"/admin-apps/latchkey").Expect(t, 404)
	admin.Delete(t, s.Auth+"/admin-apps/"+app.ID).Expect(t, 200)
	assert.False(t, accepted(t, s, app))
}

func TestClientsFile(t *testing.T) {
	t.Parallel()
	path := filepath.Join(t.TempDir(), "clients.json")
	write := func(clients ...JSON) {
		content, err := json.Marshal(JSON{"clients": clients, "scopes": []JSON{{"name": "notes:read", "description": "Read your notes"}}})
		require.NoError(t, err)
		require.NoError(t, os.WriteFile(path, append([]byte("\ufeff"), content...), 0o600))
	}
	shop, api := stack.Client{ID: "shop", Secret: secret.Random() + "+/="}, stack.Client{ID: "notes", Secret: secret.Random()}
	shopEntry := with(JSON{"client_id": shop.ID, "client_secret": shop.Secret, "first_party": true, "scope": "account notes:read"})
	write(shopEntry, JSON{"client_id": api.ID, "client_name": "Notes", "client_secret": api.Secret, "resource": notesAPI})
	s := stack.Start(t, "CLIENTS_FILE="+path)
	user, byCommand := s.NewAdmin(t), webApp(t, s)
	tokens := user.Connect(t, shop, "scope", "notes:read", "resource", notesAPI, "prompt", "none")
	assert.True(t, active(t, s, api, tokens.Text("access_token")))
	user.Delete(t, s.Auth+"/admin-apps/shop").ExpectInvalid(t, "client_id")

	// Basic credentials work whether or not the client form-encodes them.
	for _, spelling := range []string{shop.Secret, url.QueryEscape(shop.Secret)} {
		caller := s.Visitor()
		caller.Header.Set("Authorization", "Basic "+base64.StdEncoding.EncodeToString([]byte("shop:"+spelling)))
		caller.Post(t, s.Auth+"/oauth2/revoke", stack.Form("token", "none", "client_id", "shop")).Expect(t, 200)
		caller.Post(t, s.Auth+"/oauth2/revoke", stack.Form("token", "none", "client_id", api.ID)).ExpectError(t, 400, "invalid_request")
	}

	s.Authserver.Stop(t)
	refused := func(cause string) {
		output, err := s.Command("authserver", "serve").CombinedOutput()
		require.Error(t, err)
		assert.Contains(t, string(output), cause)
		assert.NotContains(t, string(output), "waiting for the database")
	}
	require.NoError(t, os.Remove(path))
	refused("no such file")
	for content, cause := range map[string]string{"": "empty", `{"clients": [`: "breaks off", "{}": `"clients" list`, "{\n,}": "line 2"} {
		require.NoError(t, os.WriteFile(path, []byte(content), 0o600))
		refused(cause)
	}
	for cause, entry := range map[string]JSON{
		"random characters": with(JSON{"client_id": "weak", "client_secret": "secret"}),
		"redirect_url":      {"client_id": "typo", "redirect_url": stack.Callback},
		"another way":       with(JSON{"client_id": byCommand.ID, "token_endpoint_auth_method": "none"}),
		"reserved":          with(JSON{"client_id": "resourceapi"}),
	} {
		write(entry)
		refused(cause)
	}
	write(shopEntry)
	s.Authserver.Start(t)
	assert.True(t, active(t, s, shop, tokens.Text("access_token")), "a faulty file changed nothing")
	assert.False(t, accepted(t, s, api))
	assert.True(t, accepted(t, s, byCommand))
}
