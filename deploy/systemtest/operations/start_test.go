package operations_test

import (
	"context"
	"net/http"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/stack"
	"latchkey/pkg/secret"
)

var services = []string{"authserver", "resourceapi"}

// refusal starts a further replica with more variables, requires it to give up, and returns what it said.
func refusal(t *testing.T, s *stack.Stack, service string, env ...string) string {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), stack.Patience)
	defer cancel()
	described, address := s.Command(service), "127.0.0.1:"+stack.FreePort(t)
	command := exec.CommandContext(ctx, described.Path, "serve")
	command.Env = slices.Concat(described.Env, env, []string{"LATCHKEY_LISTEN=" + address})
	go func() {
		for ; ctx.Err() == nil; time.Sleep(50 * time.Millisecond) {
			if answer, err := http.Get("http://" + address + "/healthz"); err == nil {
				_ = answer.Body.Close()
				cancel()
			}
		}
	}()
	output, err := command.CombinedOutput()
	require.NoError(t, ctx.Err(), "%s started with %s", service, env)
	require.Error(t, err)
	return string(output)
}

var acceptance = regexp.MustCompile(`LATCHKEY_ACCEPT_CHANGE=(\S+)`)

// accept does what a refusal says to do if the change is meant.
func accept(t *testing.T, s *stack.Stack, refusal string) {
	t.Helper()
	require.Regexp(t, acceptance, refusal)
	s.Settings["ACCEPT_CHANGE"] = acceptance.FindStringSubmatch(refusal)[1]
}

func TestANearMissOfASettingStopsTheStart(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	assert.Contains(t, refusal(t, s, "authserver", "LATCHKEY_REGISTRATON=closed"), "did you mean LATCHKEY_REGISTRATION?")
	assert.Contains(t, refusal(t, s, "resourceapi", "LATCHKY_THROTTLE_BAN=1h"), "did you mean LATCHKEY_THROTTLE_BAN?")

	// Compose gives each service the other's settings, and Kubernetes adds variables for each of its services.
	env := []string{"LATCHKEY_PORT=x", "LATCHKEY_AUTHSERVER_PORT=x", "LATCHKEY_SERVICE_HOST=x", "LATCHKEY_CLIENT_ID=x", "LATCHKEY_URL=x"}
	for _, service := range services {
		for name := range settingsOf(t, service) {
			env = append(env, name+"=x", name+"_FILE=x")
		}
	}
	for _, service := range services {
		assert.NotContains(t, refusal(t, s, service, env...), "did you mean")
	}
}

func TestProxiesAndDatabaseTLSMustBeStated(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	for _, service := range services {
		t.Run(service, func(t *testing.T) {
			said := refusal(t, s, service, "LATCHKEY_ISSUER=https://localhost", "LATCHKEY_TRUSTED_PROXIES=")
			assert.Regexp(t, "LATCHKEY_TRUSTED_PROXIES .*none", said)
		})
		t.Run(service+" with a remote database", func(t *testing.T) {
			// The second fault keeps any release from looking the host up.
			said := refusal(t, s, service, "LATCHKEY_DATABASE_URL=postgres://db.invalid/latchkey", "LATCHKEY_DRAIN=soon")
			assert.Regexp(t, "LATCHKEY_DATABASE_URL .*sslmode=verify-full", said)
		})
	}
	s.Settings["ISSUER"], s.Settings["TRUSTED_PROXIES"] = "https://localhost", "none"
	s.Authserver.Restart(t)
}

func TestAWrongSecretStopsTheStart(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	user, right, wrong := s.NewUser(t), s.Settings["FACTOR_SECRET"], secret.Random()
	assert.Contains(t, refusal(t, s, "authserver", "LATCHKEY_SECRET="+wrong), "add the former secret to LATCHKEY_SECRET")
	for _, service := range services {
		assert.Contains(t, refusal(t, s, service, "LATCHKEY_FACTOR_SECRET="+wrong), "LATCHKEY_FACTOR_SECRET", "before anything is sealed")
	}
	assert.Contains(t, refusal(t, s, "resourceapi", "LATCHKEY_FACTOR_SECRET="+wrong+","+right), "the same value", "authserver could not read it")
	app := user.EnrolTOTP(t)

	t.Log("A rotation cannot end while something needs the former secret.")
	s.Settings["FACTOR_SECRET"] = right + "," + wrong
	s.Authserver.Restart(t)
	said := refusal(t, s, "authserver", "LATCHKEY_FACTOR_SECRET="+wrong)
	assert.Contains(t, said, "cannot open 1 of")
	assert.NotContains(t, said, wrong)

	t.Log("The first start after an upgrade has only the data to go by.")
	s.Exec(t, "UPDATE installation SET factor_secrets = ''")
	refusal(t, s, "authserver", "LATCHKEY_FACTOR_SECRET="+wrong)
	s.Authserver.Restart(t)

	t.Log("A loss can be accepted, for that one secret. The second factor is still asked for.")
	accept(t, s, said)
	s.Settings["FACTOR_SECRET"] = wrong
	s.Authserver.Restart(t)
	s.ResourceAPI.Restart(t)
	refusal(t, s, "authserver", "LATCHKEY_FACTOR_SECRET="+secret.Random())
	browser := s.Visitor()
	browser.LoginMFA(t, browser.Login(t, user.Email, stack.Password).MFAToken(t), app.RecoveryCodes[0]).Expect(t, http.StatusOK)
}

func TestCommandsRefuseAWrongSecret(t *testing.T) {
	t.Parallel()
	s := stack.New(t)
	s.Authserver.Start(t)
	s.Settings["SECRET"] = secret.Random()
	create := []string{"webhook", "create", "--url", "http://127.0.0.1:" + stack.FreePort(t)}
	for _, line := range [][]string{create, {"users", "invite", stack.NewAddress()}, {"after-restore"}} {
		output, err := s.Command("authserver", line...).CombinedOutput()
		require.Error(t, err, line)
		assert.Contains(t, string(output), "keys rotate --revoke")
	}
	s.Run(t, "keys", "rotate", "--revoke")
	s.Run(t, create...)
}

func TestANewHostStopsTheStartWhileThereArePasskeys(t *testing.T) {
	t.Parallel()
	s := stack.New(t, "WEB_URL=http://first.localhost")
	s.Authserver.Start(t)
	delete(s.Settings, "WEB_URL")
	s.Authserver.Restart(t)
	s.ResourceAPI.Start(t)
	addPasskey(t, s, s.NewUser(t))

	moved := strings.Replace(s.Auth, "localhost", "id.localhost", 1)
	assert.Contains(t, refusal(t, s, "resourceapi", "LATCHKEY_WEB_URL="+moved), "made for localhost")
	accept(t, s, refusal(t, s, "authserver", "LATCHKEY_ISSUER="+moved))
	refusal(t, s, "authserver", "LATCHKEY_WEB_URL=http://other.localhost")
	s.Settings["WEB_URL"] = moved
	s.Authserver.Restart(t)

	delete(s.Settings, "ACCEPT_CHANGE")
	s.Settings["WEB_URL"] = "http://id.localhost:1"
	s.Authserver.Restart(t)
	s.ResourceAPI.Restart(t)
}
