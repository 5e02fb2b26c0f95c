package oauth_test

import (
	"bytes"
	"fmt"
	"image/jpeg"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/stack"
)

func TestAppLogos(t *testing.T) {
	t.Parallel()
	saved := func(content []byte) string {
		path := filepath.Join(t.TempDir(), "file")
		require.NoError(t, os.WriteFile(path, content, 0o600))
		return path
	}
	clientsFile := func(logo string) string {
		return saved(fmt.Appendf(nil, `{"clients": [{"client_id": "tv", "client_name": "TV", "token_endpoint_auth_method": "none",
			"grant_types": ["device_code"], "logo_file": %q}]}`, logo))
	}
	s := stack.Start(t, "CLIENTS_FILE="+clientsFile(saved(stack.Photo(30, 30))))
	admin, apps := s.NewAdmin(t), s.Auth+"/admin-apps/"
	pathOf := func(t *testing.T, id string) string { return admin.Get(t, apps+id).Expect(t, 200).Text("logo_path") }
	widthOf := func(t *testing.T, path string) int {
		served := s.Visitor().Get(t, s.Auth+path).Expect(t, 200)
		assert.Equal(t, "image/jpeg", served.Header.Get("Content-Type"))
		assert.NotContains(t, served.Body, "stowaway")
		header, err := jpeg.DecodeConfig(strings.NewReader(served.Body))
		require.NoError(t, err)
		return header.Width
	}

	t.Run("an upload is encoded anew, shown with the question, and goes with its app", func(t *testing.T) {
		app := webApp(t, s)
		upload := append(stack.Photo(1024, 256), bytes.Repeat([]byte("stowaway"), 100_000)...)
		path := admin.Put(t, apps+app.ID+"/logo", string(upload)).Expect(t, 200).Text("logo_path")
		assert.Equal(t, 512, widthOf(t, path))
		assert.Equal(t, 1, s.Count(t, "activity WHERE kind = 'app_changed' AND detail = ?", app.ID))

		sealed := s.Visitor().Get(t, s.AuthorizeURL(app)).Location(t).Query().Get("request")
		assert.Subset(t, s.Visitor().Post(t, s.Auth+"/consent-details", JSON{"request": sealed}).JSON["app"], JSON{"logo_path": path})
		admin.Connect(t, app)
		assert.Equal(t, path, admin.Get(t, s.Auth+"/user-connected-apps").List("apps")[0]["logo_path"])

		for _, unusable := range []string{"", `<svg xmlns="http://www.w3.org/2000/svg"/>`, string(upload[:200]), string(upload) + strings.Repeat(" ", 2<<20)} {
			admin.Put(t, apps+app.ID+"/logo", unusable).ExpectInvalid(t, "logo")
		}
		admin.Do(t, "PATCH", apps+app.ID, admin.Get(t, apps+app.ID).JSON).Expect(t, 200)
		assert.Equal(t, path, pathOf(t, app.ID))

		admin.Delete(t, apps+app.ID).Expect(t, 200)
		for _, gone := range []string{path, "/app-logos/%00.png"} {
			s.Visitor().Get(t, s.Auth+gone).Expect(t, 404)
		}
	})

	t.Run("a self-registered app gets none", func(t *testing.T) {
		app := credentials(admin.Post(t, s.Auth+"/user-apps", with(JSON{"logo_path": "/app-logos/mine.png"})).Expect(t, 200))
		admin.Put(t, apps+app.ID+"/logo", string(stack.Photo(8, 8))).ExpectInvalid(t, "logo")
		assert.Empty(t, pathOf(t, app.ID))
	})

	t.Run("the commands set, keep and remove it", func(t *testing.T) {
		file := saved(stack.Photo(40, 20))
		app, twin := webApp(t, s, "--logo", file), webApp(t, s, "--logo", file)
		s.Run(t, "client", "update", app.ID, "--name", "Renamed")
		admin.Delete(t, apps+twin.ID+"/logo").Expect(t, 200)
		path := pathOf(t, app.ID)
		assert.Equal(t, 40, widthOf(t, path))
		s.Run(t, "client", "update", app.ID, "--logo", "")
		s.Visitor().Get(t, s.Auth+path).Expect(t, 404)

		output, err := s.Command("authserver", "client", "create", "--name", "Half made", "--logo", saved([]byte("text"))).CombinedOutput()
		require.Error(t, err)
		assert.Contains(t, string(output), "not an image")
		assert.Zero(t, s.Count(t, "clients WHERE name = 'Half made'"))
	})

	t.Run("the clients file sets and removes it", func(t *testing.T) {
		assert.Equal(t, 30, widthOf(t, pathOf(t, "tv")))
		admin.Delete(t, apps+"tv/logo").ExpectInvalid(t, "client_id")

		s.Settings["CLIENTS_FILE"] = clientsFile(filepath.Join(t.TempDir(), "missing.png"))
		output, err := s.Command("authserver", "serve").CombinedOutput()
		require.Error(t, err)
		assert.Contains(t, string(output), `line 2: client "tv": logo_file:`)

		s.Settings["CLIENTS_FILE"] = clientsFile("")
		s.Authserver.Restart(t)
		assert.Zero(t, s.Count(t, "app_logos WHERE client_id = 'tv'"))
	})
}
