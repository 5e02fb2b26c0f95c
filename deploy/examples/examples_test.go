// Package examples_test follows the guides: it registers each example as they say, and runs it.
package examples_test

import (
	"bufio"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/stack"
)

func TestMain(m *testing.M) { stack.Main(m) }

// run starts an example and returns its output. If it is to listen at address, run waits for that.
func run(t *testing.T, s *stack.Stack, example string, client stack.Client, address string) *bufio.Scanner {
	t.Helper()
	program := filepath.Join(t.TempDir(), example)
	built, err := exec.Command("go", "build", "-o", program, "./"+example).CombinedOutput()
	require.NoError(t, err, string(built))

	command := exec.CommandContext(t.Context(), program)
	command.Env = []string{"ISSUER=" + s.Auth, "CLIENT_ID=" + client.ID, "CLIENT_SECRET=" + client.Secret, "LISTEN=" + address}
	command.Stderr = os.Stderr
	output, err := command.StdoutPipe()
	require.NoError(t, err)
	require.NoError(t, command.Start())
	t.Cleanup(func() { _ = command.Wait() })
	if address != "" {
		require.Eventually(t, func() bool {
			connection, err := net.Dial("tcp", address)
			return err == nil && connection.Close() == nil
		}, stack.Patience, 20*time.Millisecond)
	}
	return bufio.NewScanner(output)
}

func TestServerApp(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	g, user := openGuide(t, s, "server-app.md"), s.NewUser(t)
	run(t, s, "serverapp", g.register(t, "client create")[0], "localhost:"+g.port)

	callback := user.Get(t, user.Get(t, g.url).Location(t).String()).Location(t).String()
	s.Visitor().Get(t, callback).Expect(t, 400)
	assert.Equal(t, "Hello, "+user.Name+" ("+user.Email+").\n", user.Get(t, callback).Expect(t, 200).Body)
}

func TestCLI(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	user := s.NewUser(t)
	output := run(t, s, "cli", s.NewClient(t, "--public", "--grant", "device_code", "--grant", "refresh_token"), "")
	require.True(t, output.Scan())
	code, found := strings.CutPrefix(output.Text(), "Open "+s.Auth+"/device and enter ")
	require.True(t, found, output.Text())

	user.Post(t, s.Auth+"/device", stack.JSON{"user_code": code, "allow": true}).Expect(t, 200)
	require.True(t, output.Scan())
	assert.Equal(t, "Signed in as "+user.Email, output.Text())
}

func TestAPI(t *testing.T) {
	t.Parallel()
	s, address := stack.Start(t), "localhost:"+stack.FreePort(t)
	api := "http://" + address
	s.Run(t, "scope", "create", "notes:read", "--description", "Read your notes")
	run(t, s, "api", s.NewResource(t, api), address)

	job := s.NewClient(t, "--scope", "notes:read")
	own := s.OAuth(t, job, "token", "grant_type", "client_credentials", "resource", api).Expect(t, 200)
	assert.Empty(t, s.Bearer(own.Text("access_token")).Get(t, api+"/notes").Expect(t, 200).Text("owner"))

	user, app := s.NewUser(t), s.NewClient(t, "--redirect-uri", stack.Callback, "--scope", "email notes:read")
	notes := func(parameters ...string) *stack.Caller {
		return s.Bearer(user.Connect(t, app, parameters...).Text("access_token"))
	}
	notes("scope", "notes:read").Get(t, api+"/notes").Expect(t, 401)
	notes("scope", "email", "resource", api).Get(t, api+"/notes").Expect(t, 403)
	reader := notes("scope", "notes:read", "resource", api)
	assert.Equal(t, user.ID, reader.Get(t, api+"/notes").Expect(t, 200).Text("owner"))
	assert.Equal(t, api, reader.Get(t, api+"/.well-known/oauth-protected-resource").Expect(t, 200).Text("resource"))

	user.Post(t, s.Auth+"/logout", nil).Expect(t, 200)
	reader.Get(t, api+"/notes").Expect(t, 401)
	s.Authserver.Stop(t)
	reader.Get(t, api+"/notes").Expect(t, 503)
}
