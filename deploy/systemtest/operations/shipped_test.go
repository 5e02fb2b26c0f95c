package operations_test

import (
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.yaml.in/yaml/v4"

	"latchkey/deploy/internal/stack"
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
	known := contentsOf(t, "pkg/settings", "pkg/throttle", "authserver/internal/config", "resourceapi/internal/config")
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

// No container engine is assumed, so this checks that the files fit each other and the repository.
func TestContainerFilesFitTogether(t *testing.T) {
	t.Parallel()
	var compose struct {
		Services map[string]struct {
			Build       struct{ Target string }
			Environment map[string]string
			Volumes     []string
			Ports       []string
			DependsOn   map[string]any `yaml:"depends_on"`
		}
	}
	require.NoError(t, yaml.Unmarshal([]byte(shipped(t, "deploy/docker/compose.yaml")), &compose))
	dockerfile := shipped(t, "deploy/docker/Dockerfile")
	assert.Regexp(t, `AS base\n(.+\n)*USER [1-9]`, dockerfile)
	assert.Equal(t, 1, strings.Count(dockerfile, "\nUSER "))
	assert.Contains(t, dockerfile, "FROM golang:"+regexp.MustCompile(`go (\d+\.\d+)`).FindStringSubmatch(shipped(t, "go.work"))[1]+" ")

	for name, service := range compose.Services {
		assert.Equal(t, name == "nginx", len(service.Ports) > 0, "only nginx is published, not %s", name)
		for dependency := range service.DependsOn {
			assert.Contains(t, compose.Services, dependency)
		}
		for _, volume := range service.Volumes {
			if source, _, _ := strings.Cut(volume, ":"); strings.HasPrefix(source, ".") && source != "./tls" {
				_, err := os.Stat(stack.Path("deploy/docker/" + source))
				assert.NoError(t, err)
			}
		}
	}
	for _, name := range []string{"authserver", "resourceapi"} {
		service := compose.Services[name]
		assert.Contains(t, dockerfile, "FROM base AS "+service.Build.Target+"\n")
		assert.Contains(t, service.Environment["LATCHKEY_DATABASE_URL"], "//latchkey_"+name+":")
		assert.Equal(t, name == "authserver", service.Environment["LATCHKEY_SECRET"] != "")
		for _, setting := range settingsIn(shipped(t, "deploy/systemd/shared.env") + shipped(t, "deploy/systemd/"+name+".env")) {
			setting, _, _ = strings.Cut(setting, "=")
			assert.Contains(t, service.Environment, "LATCHKEY_"+setting)
		}
	}
}
