package account_test

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/stack"
	"latchkey/pkg/dbtest"
)

func TestFaultySettingsAreReportedTogether(t *testing.T) {
	t.Parallel()
	shared := []string{
		"ISSUER=http://auth.example.com", "INTROSPECTION_SECRET=" + strings.Repeat("changeme", 5), "FACTOR_SECRET=",
		"DATABASE_URL=postgres://user:hunter2@[", "TRUSTED_PROXIES=nginx", "THROTTLE_BAN=soon", "THROTTLE_LOGINS=0",
		"CORS_ORIGINS=*", "LISTEN=8080",
	}
	for program, own := range map[string][]string{
		"authserver":  {"SECRET=short-hunter2", "SMTP_SECURITY=ssl", "MAIL_FROM=", "LOGO_FILE=/no/such/file"},
		"resourceapi": {"AVATAR_STORE=", "AUTHSERVER_URL=authserver:8080"},
	} {
		command := stack.New(t).Command(program, "serve")
		for _, setting := range append(own, shared...) {
			command.Env = append(command.Env, "LATCHKEY_"+setting)
		}
		output, err := command.CombinedOutput()
		require.Error(t, err)
		for _, setting := range append(own, shared...) {
			name, _, _ := strings.Cut(setting, "=")
			assert.Contains(t, string(output), "LATCHKEY_"+name+" ")
		}
		assert.NotContains(t, string(output), "hunter2")
	}
}

func TestSecretsFromFiles(t *testing.T) {
	t.Parallel()
	s := stack.New(t)
	for _, name := range []string{"SECRET", "INTROSPECTION_SECRET", "FACTOR_SECRET"} {
		path := filepath.Join(t.TempDir(), name)
		require.NoError(t, os.WriteFile(path, []byte(s.Settings[name]+"\r\n"), 0o600))
		s.Settings[name+"_FILE"] = path
		delete(s.Settings, name)
	}
	s.Authserver.Start(t)
	s.ResourceAPI.Start(t)
	assert.True(t, s.Live(t, s.NewUser(t).Token))
}

func TestMigrateCommand(t *testing.T) {
	t.Parallel()
	s := stack.New(t, "DATABASE_URL="+dbtest.EmptyURL(t))
	s.Settings = map[string]string{"DATABASE_URL": s.Settings["DATABASE_URL"]}
	output, err := s.Command("authserver", "client", "list").CombinedOutput()
	require.Error(t, err)
	assert.Contains(t, string(output), "authserver migrate")
	for range 2 {
		assert.Contains(t, s.Run(t, "migrate"), "up to date")
	}
	assert.Zero(t, s.Count(t, "users"), "there is no default account")
}

func TestShutdownFinishesRequests(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	user := s.NewUser(t)
	body, send := io.Pipe()
	caller := s.Bearer(user.Token)
	// With this header, the body is asked for only once the handler runs.
	caller.Header.Set("Expect", "100-continue")
	answered := make(chan stack.Answer)
	go func() { answered <- caller.Post(t, s.API+"/user-change-name", body) }()
	_, err := io.WriteString(send, `{"name":`)
	require.NoError(t, err)
	go func() {
		assert.Eventually(t, func() bool { return strings.Contains(s.ResourceAPI.Log(), "shutting down") }, stack.Patience, 10*time.Millisecond)
		_, _ = io.WriteString(send, `"Just in time"}`)
		_ = send.Close()
	}()

	s.ResourceAPI.Stop(t)
	answer := (<-answered).Expect(t, 200)
	assert.Equal(t, 1, s.Count(t, "users WHERE name = 'Just in time'"))
	assert.Regexp(t, `"route":"/user-change-name".*"request_id":"`+answer.Header.Get("X-Request-Id"), s.ResourceAPI.Log())
	assert.Contains(t, s.Authserver.Log(), `"route":"/email-verification/{email}/{token}"`)
	assert.NotContains(t, s.Authserver.Log()+s.ResourceAPI.Log(), user.Email)
}

// Every other test runs resourceapi under the same role.
func TestResourceAPIRoleCannotReadCredentials(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	const may = "pg_class WHERE relname = ? AND has_any_column_privilege('latchkey_resourceapi', oid, 'SELECT, INSERT, UPDATE')"
	require.Equal(t, 1, s.Count(t, may, "users"))
	for _, table := range []string{"access_tokens", "refresh_tokens", "authorization_codes", "device_codes", "signing_keys"} {
		require.Equal(t, 1, s.Count(t, "pg_class WHERE relname = ?", table))
		assert.Zero(t, s.Count(t, may, table), table)
	}
	for table, columns := range map[string][]string{
		"links": {"token_hash"}, "session_cookies": {"hash"}, "clients": {"secret_hash", "previous_secret_hash", "registration_token_hash"},
	} {
		for _, column := range columns {
			assert.Zero(t, s.Count(t, "(VALUES (1)) one WHERE has_column_privilege('latchkey_resourceapi', ?, ?, 'SELECT, INSERT, UPDATE')", table, column))
		}
	}
	// It may see which sessions have a cookie, but must not point a cookie at another.
	assert.Zero(t, s.Count(t, "(VALUES (1)) one WHERE has_any_column_privilege('latchkey_resourceapi', 'session_cookies', 'INSERT, UPDATE')"))
}

func TestSMTPOutageLosesNoMail(t *testing.T) {
	t.Parallel()
	later := "127.0.0.1:" + stack.FreePort(t)
	s := stack.Start(t, "SMTP_ADDRESS="+later)
	email := stack.NewAddress()
	s.Register(t, "Patient", email)
	s.Visitor().Post(t, s.Auth+"/email-verification-request", JSON{"email": email}).Expect(t, 200)
	require.Eventually(t, func() bool { return s.Count(t, "mails WHERE last_error <> ''") == 1 }, stack.Patience, 10*time.Millisecond)

	// The outage outlasts both the process and the link.
	s.Authserver.Stop(t)
	s.Exec(t, "UPDATE links SET expires_at = now() - interval '1 hour'")
	s.ServeSMTP(t, later)
	s.Authserver.Start(t)
	s.Visitor().Put(t, s.AwaitLink(t, email, verification), stack.NewPassword(stack.Password)).Expect(t, 200)
	assert.Len(t, s.AllMail(t, email), 1)
	assert.Equal(t, []string{"users"}, s.TablesWith(t, email))
}
