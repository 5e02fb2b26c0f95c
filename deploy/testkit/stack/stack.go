// Package stack runs the built services for whole-system tests, each test with a database and a mailbox of its own.
//
// Whatever a test does, the stack also checks that answers match the OpenAPI files, that resourceapi gets by with
// its restricted database role, and that the logs hold no secret and no internal error.
package stack

import (
	"context"
	"crypto/tls"
	"crypto/x509"
	"encoding/hex"
	"net/url"
	"path/filepath"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/require"

	"latchkey/deploy/internal/mailbox"
	"latchkey/deploy/testkit/testport"
	"latchkey/pkg/database"
	"latchkey/pkg/dbtest"
	"latchkey/pkg/secret"
)

// Stack is one running installation.
type Stack struct {
	// Auth and API are the public addresses of authserver and resourceapi.
	Auth, API string
	// DB has the owner's rights.
	DB        *database.DB
	AvatarDir string
	// Settings are those of both services, without the LATCHKEY_ prefix. A change applies at the next start.
	Settings map[string]string
	// Bin is the folder of another build, to use from the next start or command on.
	Bin string
	// OtherRelease lets answers depart from the OpenAPI files, which describe only this one.
	OtherRelease bool

	Authserver, ResourceAPI *Process

	mailbox *mailbox.Mailbox
	mu      sync.Mutex
	// read holds the ids of the mails that AwaitMail has returned.
	read map[int64]bool
}

// Start runs both services until the test ends. Settings such as "REFRESH_GRACE=0s" replace the defaults.
func Start(t *testing.T, settings ...string) *Stack {
	t.Helper()
	s := New(t, settings...)
	s.Authserver.Start(t)
	s.ResourceAPI.Start(t)
	return s
}

// New is Start without starting the services.
func New(t *testing.T, settings ...string) *Stack {
	t.Helper()
	authPort, apiPort := FreePort(t), FreePort(t)
	s := &Stack{
		Auth: "http://localhost:" + authPort, API: "http://localhost:" + apiPort,
		AvatarDir: filepath.Join(t.TempDir(), "avatars"), read: map[int64]bool{},
	}
	s.Settings = map[string]string{
		"ISSUER": s.Auth, "RESOURCE_URL": s.API, "AUTHSERVER_URL": "http://127.0.0.1:" + authPort,
		"SECRET": secret.Random(), "INTROSPECTION_SECRET": secret.Random(), "FACTOR_SECRET": secret.Random(),
		"SMTP_ADDRESS": s.openMailbox(t), "SMTP_SECURITY": "none", "MAIL_FROM": "accounts@example.com",
		"AVATAR_STORE": s.AvatarDir, "LOG_LEVEL": "debug",
		// So that NewAdmin needs no second factor. "REQUIRE_MFA=" gives the default.
		"REQUIRE_MFA": "none",
		// Each Caller claims an address of its own.
		"TRUSTED_PROXIES": "127.0.0.1",
	}
	for _, setting := range settings {
		name, value, _ := strings.Cut(setting, "=")
		s.Settings[name] = value
	}
	if s.Settings["DATABASE_URL"] == "" {
		s.Settings["DATABASE_URL"] = dbtest.URL(t)
	}
	s.DB = dbtest.Open(t, s.Settings["DATABASE_URL"])
	s.createRestrictedRole(t)
	s.Authserver = s.NewProcess(t, "authserver", authPort)
	s.ResourceAPI = s.NewProcess(t, "resourceapi", apiPort)
	return s
}

// TrustTLS makes every Caller accept the certificates of authorities, and no others. Call it before any test runs.
func TrustTLS(authorities *x509.CertPool) {
	connections.TLSClientConfig = &tls.Config{RootCAs: authorities}
}

const restrictedRole, restrictedPassword = "latchkey_resourceapi", "restricted"

var roleLock sync.Mutex

// createRestrictedRole makes resourceapi's role, to which authserver gives its rights.
func (s *Stack) createRestrictedRole(t *testing.T) {
	t.Helper()
	// Roles are shared by all databases of a server.
	roleLock.Lock()
	defer roleLock.Unlock()
	if s.Count(t, "pg_roles WHERE rolname = ?", restrictedRole) == 0 {
		s.Exec(t, "CREATE ROLE "+restrictedRole+" LOGIN PASSWORD '"+restrictedPassword+"'")
	}
}

func (s *Stack) restrictedURL(t *testing.T) string {
	t.Helper()
	address, err := url.Parse(s.Settings["DATABASE_URL"])
	require.NoError(t, err)
	address.User = url.UserPassword(restrictedRole, restrictedPassword)
	return address.String()
}

// Exec runs a statement, typically to make time pass.
func (s *Stack) Exec(t require.TestingT, statement string, args ...any) {
	require.NoError(t, s.DB.With(context.Background()).Exec(statement, args...).Error)
}

// Count returns the number of rows in from, which is a table and optionally a WHERE clause.
func (s *Stack) Count(t require.TestingT, from string, args ...any) (count int) {
	require.NoError(t, s.DB.With(context.Background()).Raw("SELECT count(*) FROM "+from, args...).Scan(&count).Error)
	return count
}

// TablesWith returns the tables in which any row has text, in any case.
func (s *Stack) TablesWith(t *testing.T, text string) (found []string) {
	t.Helper()
	var tables []string
	require.NoError(t, s.DB.With(t.Context()).Raw("SELECT tablename FROM pg_tables WHERE schemaname = 'public'").Scan(&tables).Error)
	require.NotEmpty(t, tables)
	for _, table := range tables {
		// The second spelling finds it in a bytea.
		if s.Count(t, table+" t WHERE strpos(lower(t::text), lower(?)) > 0 OR strpos(t::text, ?) > 0", text, hex.EncodeToString([]byte(text))) > 0 {
			found = append(found, table)
		}
	}
	return found
}

// FreePort returns a loopback port that no other test gets.
func FreePort(t *testing.T) string {
	t.Helper()
	return strconv.Itoa(testport.Run(t, 1))
}
