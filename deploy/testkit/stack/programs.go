package stack

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"sync"
	"testing"

	"github.com/stretchr/testify/require"

	"latchkey/pkg/dbtest"
)

// binVariable names a folder with built programs. Without it, Main builds them into bin/.
const binVariable = "LATCHKEY_TEST_BIN"

// Main is the TestMain of a package that uses a Stack.
func Main(m *testing.M) {
	if os.Getenv(binVariable) == "" {
		build := exec.Command("make", "build")
		build.Dir = Path(".")
		if output, err := build.CombinedOutput(); err != nil {
			fmt.Fprintf(os.Stderr, "%s%v\n", output, err)
			os.Exit(1)
		}
	}
	dbtest.Main(m)
}

var root = sync.OnceValue(func() string {
	dir, _ := os.Getwd()
	for ; dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "go.work")); err == nil {
			break
		}
	}
	return dir
})

// Path returns the absolute path of a file of the repository.
func Path(name string) string { return filepath.Join(root(), name) }

// Command returns one of the built programs with the stack's settings, and nothing else in its environment.
func (s *Stack) Command(program string, args ...string) *exec.Cmd {
	command := exec.Command(filepath.Join(cmp.Or(s.Bin, os.Getenv(binVariable), Path("bin")), program), args...)
	command.Env = []string{}
	for name, value := range s.Settings {
		command.Env = append(command.Env, "LATCHKEY_"+name+"="+value)
	}
	return command
}

// Run runs a command of authserver, which must succeed, and returns what it printed.
func (s *Stack) Run(t *testing.T, args ...string) string {
	t.Helper()
	var complaint bytes.Buffer
	command := s.Command("authserver", args...)
	command.Stderr = &complaint
	output, err := command.Output()
	require.NoError(t, err, complaint.String())
	return string(output)
}

// Client is an OAuth client's credentials.
type Client struct {
	ID     string `json:"client_id"`
	Secret string `json:"client_secret"`
}

// NewClient registers a client with the flags of `authserver client create`.
func (s *Stack) NewClient(t *testing.T, flags ...string) Client {
	t.Helper()
	return s.credentialsFrom(t, append([]string{"client", "create", "--name", "Test app"}, flags...))
}

// NewResource registers a resource server.
func (s *Stack) NewResource(t *testing.T, url string) Client {
	t.Helper()
	return s.credentialsFrom(t, []string{"resource", "create", "--name", "Test API", "--url", url})
}

// RotateSecret gives a client a new secret, and ends the former one at once.
func (s *Stack) RotateSecret(t *testing.T, client Client) Client {
	t.Helper()
	return s.credentialsFrom(t, []string{"client", "rotate-secret", client.ID, "--overlap", "0s"})
}

func (s *Stack) credentialsFrom(t *testing.T, args []string) (client Client) {
	t.Helper()
	require.NoError(t, json.Unmarshal([]byte(s.Run(t, append(args, "--json")...)), &client))
	return client
}
