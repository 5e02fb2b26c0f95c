package settings_test

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"

	"latchkey/pkg/secret"
	"latchkey/pkg/settings"
)

const first, second = "Zq1xWc8vTb5nYm2kLp9sHd4fGj7rEa0uIo3", "Mn6bVc3xZl0kJh7gFd4sAp1oIu8yTr5eWq2"

// load reads a complete set of shared settings, with changes such as "DRAIN=5s".
func load(changes ...string) (*settings.Shared, error) {
	var environ []string
	for _, setting := range append([]string{
		"DATABASE_URL=postgres://127.0.0.1/latchkey", "LISTEN=:8080", "ISSUER=https://id.example.com",
		"RESOURCE_URL=https://api.example.com", "INTROSPECTION_SECRET=" + first, "FACTOR_SECRET=" + first,
		"TRUSTED_PROXIES=none",
	}, changes...) {
		environ = append(environ, "LATCHKEY_"+setting)
	}
	var shared settings.Shared
	return &shared, settings.Load(&shared, environ)
}

func TestSecretFilesInEveryEncoding(t *testing.T) {
	for name, as := range encodings {
		path := save(t, as, first+", "+second+"\r\n")
		shared, err := load("FACTOR_SECRET=", "FACTOR_SECRET_FILE="+path,
			"DATABASE_URL=", "DATABASE_URL_FILE="+save(t, as, "postgres://127.0.0.1/other\r\n"))
		require.NoError(t, err, name)
		assert.Equal(t, []string{first, second}, shared.FactorSecrets[:2], name)
		assert.Equal(t, "postgres://127.0.0.1/other", shared.DatabaseURL, name)
	}
}

// The first release took a file's bytes for the secret.
func TestDataSealedUnderAMisreadSecretStillOpens(t *testing.T) {
	files := []string{"\xff\xfe\x01\x80" + first, first[:20] + "\r\n" + second[:20], first + "\u200b", first + "\x1a"}
	for _, text := range []string{first + "\r\n", first[:20]} {
		wide, err := encodings["UTF-16 as PowerShell's"].NewEncoder().String(text)
		require.NoError(t, err)
		files = append(files, wide)
	}
	for _, content := range files {
		sealed := secret.NewKeyring([]string{strings.TrimSpace(content)}, "test").Seal([]byte("kept"), "row")
		shared, err := load("FACTOR_SECRET=", "FACTOR_SECRET_FILE="+save(t, encoding.Nop, content))
		require.NoError(t, err, "%q", content)
		opened, _, err := secret.NewKeyring(shared.FactorSecrets, "test").Open(sealed, "row")
		require.NoError(t, err, "%q", content)
		assert.Equal(t, "kept", string(opened))
	}
}

func TestValuesAsOperatorsTypeThem(t *testing.T) {
	shared, err := load("DRAIN=5s\r", `PRODUCT_NAME="Smith &`+"\r\n"+`Sons"`, "DATABASE_POOL= 8 ", "ISSUER='https://Bücher.example:443/'",
		"CORS_ORIGINS=https://a.example, https://b.example,", "TRUSTED_PROXIES=10.0.0.1 ,", "DATABASE_URL=postgres://127.0.0.1/latchkey\r")
	require.NoError(t, err)
	assert.Equal(t, 5*time.Second, shared.Drain)
	assert.Equal(t, "Smith & Sons", shared.ProductName)
	assert.Equal(t, 8, shared.DatabasePool)
	assert.Equal(t, "https://xn--bcher-kva.example", shared.Issuer)
	assert.Equal(t, []string{"https://a.example", "https://b.example"}, shared.CORSOrigins[:2])
	assert.Len(t, shared.TrustedProxies, 1)
	assert.Equal(t, "postgres://127.0.0.1/latchkey", shared.DatabaseURL)
}

func TestFaultsNameTheCure(t *testing.T) {
	for setting, cure := range map[string]string{
		"DRAIN=30d":                                    "720h for 30 days",
		"DATABASE_POOL=many":                           "a whole number",
		"LOG_LEVEL=verbose":                            "debug, info, warn or error",
		"TRUSTED_PROXIES=nginx":                        "10.0.0.0/8",
		"ISSUER=https://example.com/auth":              "write https://example.com",
		"ISSUER=http://example.com":                    "a proxy with TLS",
		"ISSUER=https://example.com;x":                 "host name",
		`RESOURCE_URL=https://example.com/"api`:        "write only the address",
		"DATABASE_URL=postgres://me:12/hunter2@db/x":   "percent-encoded",
		"DATABASE_URL=postgres://me:hunter2%zz@db/x":   "percent-encoded",
		"DATABASE_URL=postgres://db/x?sslrootcert=/no": "/no",
	} {
		_, err := load(setting)
		require.ErrorContains(t, err, cure, setting)
		assert.NotContains(t, err.Error(), "hunter2")
	}
}

func TestMisspeltNamesAreRefused(t *testing.T) {
	for name, meant := range map[string]string{
		"TRUSTED_PROXYES": "TRUSTED_PROXIES", "TRUSTED_PROXY": "TRUSTED_PROXIES", "PRODUCT_NAEM": "PRODUCT_NAME", "web_url": "WEB_URL",
		"CORS_ORIGIN": "CORS_ORIGINS", "THROTLE_LOGIN": "THROTTLE_LOGINS", "_LOGLEVEL": "LOG_LEVEL", "URL_WEB": "WEB_URL",
		"FACTOR_SECRET_FLIE": "FACTOR_SECRET_FILE",
	} {
		_, err := load(name + "=x")
		assert.ErrorContains(t, err, "did you mean LATCHKEY_"+meant+"?")
	}
	_, err := load("AVATAR_STORE=/srv", "DB_URL=x", "PRODUCT_NAEM=")
	assert.NoError(t, err)
}

func TestADatabaseOnAnotherHostStatesItsTLS(t *testing.T) {
	t.Setenv("PGSSLMODE", "")
	for address, usable := range map[string]bool{
		"postgres://db/x": false, "host=db dbname=x": false, "postgres://localhost,db/x": false, "postgres:///x?host=10.0.0.1": false,
		"postgres://db/x?application_name=sslmode=disable": false, "host=/run/postgresql,db": false,
		"postgres://db/x?sslmode=disable": true, "postgres://db/x?sslmode=prefer": true, "host=db sslmode = 'require'": true,
		"postgres://localhost/x": true, "postgres://[::1]/x": true, "host=/run/postgresql": true,
	} {
		_, err := load("DATABASE_URL=" + address)
		assert.Equal(t, usable, err == nil, "%s: %v", address, err)
	}
	t.Setenv("PGSSLMODE", "prefer")
	_, err := load("DATABASE_URL=postgres://db/x")
	assert.NoError(t, err)
}
