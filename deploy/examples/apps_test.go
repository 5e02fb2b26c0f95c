package examples_test

import (
	"regexp"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/stack"
)

// TestRealApps signs in through programs by others, each set up as its guide says.
func TestRealApps(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)

	t.Run("Authlib", func(t *testing.T) {
		t.Parallel()
		g, user := openGuide(t, s, "authlib.md"), s.NewUser(t)
		g.serve(t, "/usr/bin/python3", "app.py", g.block(t, "import os"), g.register(t, "client create")[0])
		page := newBrowser(s, user).open(t, g.url).Expect(t, 200)
		assert.Equal(t, []string{user.ID, user.Email}, []string{page.Text("sub"), page.Text("email")})
	})

	t.Run("Passport", func(t *testing.T) {
		t.Parallel()
		g, user := openGuide(t, s, "passport.md"), s.NewUser(t)
		g.serve(t, "node", "app.mjs", g.block(t, "import express"), g.register(t, "client create")[0])
		page := newBrowser(s, user).open(t, g.url).Expect(t, 200)
		assert.Equal(t, []string{user.ID, user.Name}, []string{page.Text("id"), page.Text("displayName")})
	})

	t.Run("Auth.js", func(t *testing.T) {
		t.Parallel()
		g, user := openGuide(t, s, "authjs.md"), s.NewUser(t)
		g.serve(t, "node", "app.mjs", g.block(t, "import express"), g.register(t, "client create")[0])
		b := newBrowser(s, user)
		choice := b.open(t, g.url).Expect(t, 200).Body
		form := regexp.MustCompile(`action="([^"]+)".*?name="csrfToken" value="(\w+)"`).FindStringSubmatch(choice)
		require.NotNil(t, form, choice)
		pressed := b.Post(t, form[1], stack.Form("csrfToken", form[2])).Expect(t, 302)
		page := b.open(t, pressed.Header.Get("Location")).Expect(t, 200)
		assert.Equal(t, []string{user.Name, user.Email}, []string{page.Text("name"), page.Text("email")})
	})

	t.Run("Apache", func(t *testing.T) { testApacheLogin(t, s) })
	t.Run("Apache for a group", func(t *testing.T) { testApacheGroup(t, s) })
	t.Run("Apache before an API", func(t *testing.T) { testApacheAPI(t, s) })
}
