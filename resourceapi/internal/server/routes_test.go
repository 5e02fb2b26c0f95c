package server

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.yaml.in/yaml/v3"

	"latchkey/pkg/secret"
	"latchkey/pkg/settings"
	"latchkey/resourceapi/internal/config"
)

// The whole-system test of who may call what takes its list of routes from the OpenAPI file.
func TestTheOpenAPIFileHasExactlyTheRoutes(t *testing.T) {
	var loaded config.Config
	require.NoError(t, settings.Load(&loaded, []string{
		"LATCHKEY_DATABASE_URL=postgres://localhost/unused", "LATCHKEY_ISSUER=http://localhost:1", "LATCHKEY_RESOURCE_URL=http://localhost:2",
		"LATCHKEY_INTROSPECTION_SECRET=" + secret.Random(), "LATCHKEY_FACTOR_SECRET=" + secret.Random(), "LATCHKEY_AVATAR_STORE=" + t.TempDir(),
	}))
	db, err := loaded.Open()
	require.NoError(t, err)
	defer func() { _ = db.Close() }()
	p, err := newParts(t.Context(), &loaded, db)
	require.NoError(t, err)
	router := p.routes()
	var served []string
	for _, route := range router.Routes() {
		served = append(served, route.Method+" "+regexp.MustCompile(`:(\w+)`).ReplaceAllString(route.Path, "{$1}"))
	}

	file, err := os.ReadFile("../../../docs/openapi/resourceapi.yaml")
	require.NoError(t, err)
	var description struct{ Paths map[string]map[string]any }
	require.NoError(t, yaml.Unmarshal(file, &description))
	// Two public routes are also served under a second spelling, by the same handler.
	documented := []string{"HEAD /avatars/{name}", "GET /.well-known/oauth-protected-resource/*"}
	for path, item := range description.Paths {
		delete(item, "parameters")
		for method := range item {
			documented = append(documented, strings.ToUpper(method)+" "+path)
		}
	}
	assert.ElementsMatch(t, documented, served)
}
