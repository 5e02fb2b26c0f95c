package examples_test

import (
	"encoding/pem"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/peer"
	"latchkey/deploy/testkit/stack"
)

// apacheBase serves one page at every path, and tells in a header whom it let in.
const apacheBase = `
ServerName localhost
Listen 127.0.0.1:${PORT}
User #65534
Group #65534
PidFile apache.pid
DefaultRuntimeDir .
ErrorLog "|/bin/cat"
DocumentRoot .
FallbackResource /page.txt
Header set X-Subject %{OIDC_CLAIM_sub}e
`

// startApache adds the guide's configuration to the least that Apache needs. It also trusts authority, if there is one.
func (g guide) startApache(t *testing.T, configuration string, client stack.Client, authority []byte) {
	t.Helper()
	// Started by root, Apache changes to a user who cannot enter t.TempDir.
	dir, err := os.MkdirTemp("", "apache")
	require.NoError(t, err)
	t.Cleanup(func() { _ = os.RemoveAll(dir) })
	require.NoError(t, os.Chmod(dir, 0o755))
	writeFile(t, dir, "page.txt", "Welcome")

	var modules string
	for _, name := range []string{"mpm_event", "authn_core", "authz_core", "authz_user", "dir", "headers", "auth_openidc"} {
		modules += "LoadModule " + name + "_module /usr/lib/apache2/modules/mod_" + name + ".so\n"
	}
	if authority != nil {
		configuration += "OIDCCABundlePath " + writeFile(t, dir, "authority.pem", string(authority))
	}
	filledIn := strings.NewReplacer("CLIENT_ID", client.ID, "CLIENT_SECRET", client.Secret, "PASSPHRASE", stack.Verifier)
	file := writeFile(t, dir, "apache.conf", modules+apacheBase+filledIn.Replace(configuration))
	// -X keeps it to one process.
	peer.Serve(t, g.port, peer.Command([]string{"apache2", "-X", "-d", dir, "-f", file}))
}

func testApacheLogin(t *testing.T, s *stack.Stack) {
	t.Parallel()
	g, user := openGuide(t, s, "apache.md"), s.NewUser(t)
	g.startApache(t, g.block(t, "OIDCProviderMetadataURL"), g.register(t, "client create")[0], nil)
	page := newBrowser(s, user).open(t, g.url+"/report").Expect(t, 200)
	assert.Equal(t, []string{"Welcome", user.ID}, []string{page.Body, page.Header.Get("X-Subject")})
}

func testApacheGroup(t *testing.T, s *stack.Stack) {
	t.Parallel()
	g, member, other := openGuide(t, s, "apache.md"), s.NewUser(t), s.NewUser(t)
	g.text = strings.ReplaceAll(g.text, "ada@example.com", member.Email)
	g.run(t, "group create")
	s.Run(t, "group", "create", "staff-applicants")
	s.Run(t, "group", "add", "staff-applicants", other.Email)
	g.startApache(t, g.block(t, "OIDCProviderMetadataURL")+g.block(t, "Require claim"), g.register(t, "client create")[0], nil)

	assert.Equal(t, "Welcome", newBrowser(s, member).open(t, g.url+"/staff").Expect(t, 200).Body)
	outsider := newBrowser(s, other)
	outsider.open(t, g.url+"/report").Expect(t, 200)
	assert.Contains(t, []int{401, 403}, outsider.open(t, g.url+"/staff").Status)

	s.Run(t, "group", "remove", "staff", member.Email)
	assert.Contains(t, []int{401, 403}, newBrowser(s, member).open(t, g.url+"/staff").Status)
}

func testApacheAPI(t *testing.T, s *stack.Stack) {
	t.Parallel()
	authserver, err := url.Parse(s.Authserver.URL)
	require.NoError(t, err)
	overTLS := httptest.NewTLSServer(httputil.NewSingleHostReverseProxy(authserver))
	t.Cleanup(overTLS.Close)
	g := openGuide(t, s, "apache.md")
	g.startApache(t, strings.ReplaceAll(g.block(t, "OIDCOAuthClientID"), "https://id.example.com", overTLS.URL),
		g.register(t, "resource create")[0], pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: overTLS.Certificate().Raw}))

	job, api := s.NewClient(t), g.url+"/api"
	token := func(parameters ...string) string {
		return s.OAuth(t, job, "token", append(parameters, "grant_type", "client_credentials")...).Expect(t, 200).Text("access_token")
	}
	s.Visitor().Get(t, api).Expect(t, 401)
	s.Bearer(token()).Get(t, api).Expect(t, 401)
	caller := s.Bearer(token("resource", api))
	assert.Equal(t, job.ID, caller.Get(t, api).Expect(t, 200).Header.Get("X-Subject"))
	s.OAuth(t, job, "revoke", "token", caller.Token).Expect(t, 200)
	caller.Get(t, api).Expect(t, 401)
}
