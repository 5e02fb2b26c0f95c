package stack

import (
	"encoding/json"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// Patience is how long tests wait for something that must happen. It is no measure of speed.
const Patience = time.Minute

// Process is one replica of a service.
type Process struct {
	// URL reaches this replica directly.
	URL string
	// Env is added to the environment at each start, and wins over the stack's settings.
	Env []string
	// Bin is the folder of another build, to use from the next start on.
	Bin string

	stack      *Stack
	name, port string
	logPath    string
	command    *exec.Cmd
	exited     chan struct{}
}

// NewProcess describes a replica of authserver or resourceapi. It is stopped when the test ends.
func (s *Stack) NewProcess(t *testing.T, name, port string) *Process {
	p := &Process{URL: "http://127.0.0.1:" + port, stack: s, name: name, port: port, logPath: filepath.Join(t.TempDir(), name+".log")}
	t.Cleanup(func() {
		p.Kill()
		p.checkLog(t)
	})
	return p
}

// Start launches the service and waits until it is ready.
func (p *Process) Start(t *testing.T) {
	t.Helper()
	p.Launch(t)
	p.AwaitReady(t)
}

// Launch is Start without the waiting.
func (p *Process) Launch(t *testing.T) {
	t.Helper()
	command := p.stack.Command(p.name, "serve")
	if p.Bin != "" {
		command.Path = filepath.Join(p.Bin, p.name)
	}
	if p.name == "resourceapi" {
		command.Env = slices.DeleteFunc(command.Env, func(setting string) bool {
			return strings.HasPrefix(setting, "LATCHKEY_SECRET=") || strings.HasPrefix(setting, "LATCHKEY_SMTP_")
		})
		command.Env = append(command.Env, "LATCHKEY_DATABASE_URL="+p.stack.restrictedURL(t))
	}
	command.Env = slices.Concat(command.Env, []string{"LATCHKEY_LISTEN=127.0.0.1:" + p.port}, p.Env)

	log, err := os.OpenFile(p.logPath, os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o600)
	require.NoError(t, err)
	defer func() { _ = log.Close() }()
	command.Stdout, command.Stderr = log, log
	require.NoError(t, command.Start())
	exited := make(chan struct{})
	p.command, p.exited = command, exited
	go func() {
		_ = command.Wait()
		close(exited)
	}()
}

// probe leaves no connection open that a draining service would wait for.
var probe = &http.Client{Transport: &http.Transport{DisableKeepAlives: true}}

// AwaitReady waits for /readyz.
func (p *Process) AwaitReady(t *testing.T) {
	t.Helper()
	for deadline := time.Now().Add(Patience); time.Now().Before(deadline); {
		if response, err := probe.Get(p.URL + "/readyz"); err == nil {
			_ = response.Body.Close()
			if response.StatusCode == http.StatusOK {
				return
			}
		}
		select {
		case <-p.exited:
			t.Fatalf("%s ended:\n%s", p.name, p.Log())
		case <-time.After(20 * time.Millisecond):
		}
	}
	t.Fatalf("%s did not get ready:\n%s", p.name, p.Log())
}

// Stop sends SIGTERM, and expects a clean end.
func (p *Process) Stop(t *testing.T) {
	t.Helper()
	require.NoError(t, p.command.Process.Signal(syscall.SIGTERM))
	select {
	case <-p.exited:
	case <-time.After(Patience):
		t.Fatalf("%s did not stop", p.name)
	}
	require.True(t, p.command.ProcessState.Success(), p.Log())
}

// Restart stops the service and starts it with the present settings.
func (p *Process) Restart(t *testing.T) {
	t.Helper()
	p.Stop(t)
	p.Start(t)
}

// Kill ends the service as kill -9 does.
func (p *Process) Kill() {
	if p.command != nil {
		_ = p.command.Process.Kill()
		<-p.exited
	}
}

// Signal sends the service a signal, such as one that freezes it.
func (p *Process) Signal(signal os.Signal) { _ = p.command.Process.Signal(signal) }

// Log returns all that the service has printed.
func (p *Process) Log() string {
	log, _ := os.ReadFile(p.logPath)
	return string(log)
}

// forbidden matches tokens, link parts, JWTs, password hashes, the tests' password, and an answer of 500.
var forbidden = regexp.MustCompile(`lk_[a-z]{2}_[\w-]{8}|signature=|[\w-]{255}|eyJ[\w-]{20}|\$argon2|` + Password + `|"status":500`)

func (p *Process) checkLog(t *testing.T) {
	var failures []string
	for line := range strings.Lines(p.Log()) {
		assert.True(t, json.Valid([]byte(line)), "%s logged something other than JSON: %s", p.name, line)
		assert.Empty(t, forbidden.FindString(line), "in the log of %s: %s", p.name, line)
		for name, value := range p.stack.Settings {
			for secret := range strings.SplitSeq(value, ",") {
				if strings.HasSuffix(name, "SECRET") && secret != "" {
					assert.NotContains(t, line, secret)
				}
			}
		}
		if strings.Contains(line, `"level":"ERROR"`) || strings.Contains(line, `"level":"WARN"`) {
			failures = append(failures, line)
		}
	}
	if t.Failed() && len(failures) > 0 {
		t.Logf("%s reported:\n%s", p.name, strings.Join(failures[:min(len(failures), 20)], ""))
	}
}
