package server

import (
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.yaml.in/yaml/v3"

	"latchkey/authserver/internal/config"
	"latchkey/pkg/secret"
	"latchkey/pkg/settings"
)

// The whole-system test of who may call what takes its list of routes from the OpenAPI file.
func TestTheOpenAPIFileHasExactlyTheRoutes(t *testing.T) {
	var loaded config.Config
	require.NoError(t, settings.Load(&loaded, []string{
		"LATCHKEY_DATABASE_URL=postgres://localhost/unused", "LATCHKEY_ISSUER=http://localhost:1", "LATCHKEY_RESOURCE_URL=http://localhost:2",
		"LATCHKEY_SECRET=" + secret.Random(), "LATCHKEY_INTROSPECTION_SECRET=" + secret.Random(), "LATCHKEY_FACTOR_SECRET=" + secret.Random(),
		"LATCHKEY_SMTP_ADDRESS=localhost:3", "LATCHKEY_MAIL_FROM=accounts@example.com",
	}))
	db, err := loaded.Open()
	require.NoError(t, err)
	defer func() { _ = db.Close() }()
	p := newParts(&loaded, db)
	router, err := p.routes()
	require.NoError(t, err)

	file, err := os.ReadFile("../../../docs/openapi/authserver.yaml")
	require.NoError(t, err)
	var description struct{ Paths map[string]map[string]any }
	require.NoError(t, yaml.Unmarshal(file, &description))
	var documented []string
	for path, item := range description.Paths {
		delete(item, "parameters")
		for method := range item {
			documented = append(documented, strings.ToUpper(method)+" "+path)
		}
	}
	assert.ElementsMatch(t, documented, router.patterns)
}
