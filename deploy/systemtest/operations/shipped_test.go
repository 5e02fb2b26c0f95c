package operations_test

import (
	"io/fs"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/stack"
)

// With the generated secrets, the example files are a whole configuration. Only what they would reach is replaced.
func TestExampleSettingsAreComplete(t *testing.T) {
	t.Parallel()
	s := stack.New(t)
	generated, local := settingsIn(s.Run(t, "secrets", "generate")), s.Settings
	for _, service := range []struct {
		file    string
		process *stack.Process
	}{{"authserver.env", s.Authserver}, {"resourceapi.env", s.ResourceAPI}} {
		s.Settings = map[string]string{}
		for _, setting := range slices.Concat(settingsIn(shipped(t, "deploy/systemd/shared.env")+shipped(t, "deploy/systemd/"+service.file)), generated) {
			name, value, _ := strings.Cut(setting, "=")
			if slices.Contains([]string{"DATABASE_URL", "SMTP_ADDRESS", "AUTHSERVER_URL", "AVATAR_STORE"}, name) {
				value = local[name]
			}
			s.Settings[name] = value
		}
		service.process.Start(t)
	}
}

func TestDeploymentFilesNameOnlyRealSettings(t *testing.T) {
	t.Parallel()
	known := contentsOf(t, "pkg/settings", "pkg/throttle", "authserver/internal/config", "authserver/internal/fetch", "resourceapi/internal/config")
	files := contentsOf(t, "deploy/docker", "deploy/nginx", "deploy/pgbouncer", "deploy/systemd", "docs/operations.md", "docs/security.md")
	named := regexp.MustCompile(`LATCHKEY_([A-Z_]+)`).FindAllStringSubmatch(files, -1)
	require.NotEmpty(t, named)
	for _, match := range named {
		assert.True(t, strings.Contains(known, `env:"`+match[1]+`"`), "%s is no setting", match[0])
	}
}

func contentsOf(t *testing.T, names ...string) (all string) {
	t.Helper()
	for _, name := range names {
		require.NoError(t, filepath.WalkDir(stack.Path(name), func(path string, entry fs.DirEntry, err error) error {
			// An operator's own .env may lie there.
			if err == nil && !entry.IsDir() && entry.Name() != ".env" {
				all += readFile(t, path)
			}
			return err
		}))
	}
	return all
}
