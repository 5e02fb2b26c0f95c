package examples_test

import (
	"encoding/json"
	"net/http"
	"os"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/stack"
)

func TestUserTable(t *testing.T) {
	t.Parallel()
	program, err := os.ReadFile("usertable/server.mjs")
	require.NoError(t, err)
	s := stack.Start(t)
	g, admin := openGuide(t, s, "user-table.md"), s.NewAdmin(t)
	client := g.register(t, "client create")[0]
	secret := regexp.MustCompile(`whsec_\S+`).FindString(g.run(t, "webhook create"))
	// This one's events are sent while the app is not yet running.
	user := s.NewUser(t)
	table := writeFile(t, t.TempDir(), "users.json", `{"00000000-0000-4000-8000-000000000001": {"name": "Deleted long ago"}}`)
	g.serve(t, "node", "server.mjs", string(program), client, "ISSUER="+s.Auth, "RESOURCE_URL="+s.API, "WEBHOOK_SECRET="+secret, "TABLE="+table)

	await := func(check func(c *assert.CollectT, rows map[string]stack.JSON)) {
		t.Helper()
		require.EventuallyWithT(t, func(c *assert.CollectT) {
			text, err := os.ReadFile(table)
			require.NoError(c, err)
			var rows map[string]stack.JSON
			require.NoError(c, json.Unmarshal(text, &rows))
			check(c, rows)
		}, stack.Patience, 20*time.Millisecond)
	}
	awaitRow := func(want stack.JSON) {
		t.Helper()
		await(func(c *assert.CollectT, rows map[string]stack.JSON) { assert.Subset(c, rows[user.ID], want) })
	}
	await(func(c *assert.CollectT, rows map[string]stack.JSON) {
		assert.Len(c, rows, 2)
		assert.Equal(c, admin.Email, rows[admin.ID]["email"])
	})

	user.Post(t, s.API+"/user-change-name", stack.JSON{"name": "Ada Lovelace"}).Expect(t, 200)
	awaitRow(stack.JSON{"name": "Ada Lovelace", "email": user.Email, "state": "active", "owned_since": ""})
	s.Run(t, "group", "create", "staff")
	s.Run(t, "group", "add", "staff", user.Email)
	awaitRow(stack.JSON{"groups": []any{"staff"}})

	heir := stack.NewAddress()
	user.Post(t, s.API+"/user-transfer-account", stack.JSON{"email": heir, "password": stack.Password}).Expect(t, 200)
	s.Visitor().Put(t, s.AwaitLink(t, heir, "transfer-account"), stack.NewPassword("meadow copper signal 77")).Expect(t, 200)
	awaitRow(stack.JSON{"email": heir, "groups": []any{}})
	await(func(c *assert.CollectT, rows map[string]stack.JSON) { assert.NotEmpty(c, rows[user.ID]["owned_since"]) })

	admin.Post(t, s.API+"/admin-users/"+user.ID+"/disable", nil).Expect(t, 200)
	awaitRow(stack.JSON{"state": "disabled"})
	admin.Delete(t, s.API+"/admin-users/"+user.ID).Expect(t, 200)
	await(func(c *assert.CollectT, rows map[string]stack.JSON) { assert.NotContains(c, rows, user.ID) })

	t.Log("events that come again bring nobody back")
	s.Exec(t, "UPDATE webhook_deliveries SET delivered_at = NULL, due_at = now() WHERE type <> 'user.deleted'")
	require.Eventually(t, func() bool { return s.Count(t, "webhook_deliveries WHERE delivered_at IS NULL") == 0 }, stack.Patience, 20*time.Millisecond)
	await(func(c *assert.CollectT, rows map[string]stack.JSON) { assert.Len(c, rows, 1) })

	unsigned, err := http.Post(g.url, "application/json", strings.NewReader(`{"type": "user.deleted", "data": {}}`))
	require.NoError(t, err)
	defer unsigned.Body.Close()
	assert.Equal(t, 401, unsigned.StatusCode)
}
