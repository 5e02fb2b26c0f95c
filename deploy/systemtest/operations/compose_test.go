package operations_test

import (
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/compose-spec/compose-go/v2/cli"
	"github.com/compose-spec/compose-go/v2/types"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/stack"
)

// loadCompose reads the shipped file with Docker Compose's own loader, beside a .env of the example and more lines.
func loadCompose(t *testing.T, more map[string]string) *types.Project {
	t.Helper()
	dir, env := t.TempDir(), shipped(t, "deploy/docker/example.env")
	for name, value := range more {
		env += name + "='" + value + "'\n"
	}
	writeFiles(t, dir, map[string]string{"compose.yaml": shipped(t, "deploy/docker/compose.yaml"), ".env": env})
	options, err := cli.NewProjectOptions([]string{filepath.Join(dir, "compose.yaml")},
		cli.WithEnvFiles(filepath.Join(dir, ".env")), cli.WithDotEnv, cli.WithResolvedPaths(true))
	require.NoError(t, err)
	project, err := options.LoadProject(t.Context())
	require.NoError(t, err)
	return project
}

var settingTag = regexp.MustCompile("`env:\"([A-Z0-9_]+)\"[^`]*`")

// settingsOf finds the settings in the source of a service, and says of each whether it is a secret.
func settingsOf(t *testing.T, service string) map[string]bool {
	t.Helper()
	found := map[string]bool{}
	for _, folder := range []string{"pkg", service + "/internal"} {
		require.NoError(t, filepath.WalkDir(stack.Path(folder), func(path string, _ fs.DirEntry, err error) error {
			if err == nil && strings.HasSuffix(path, ".go") && !strings.HasSuffix(path, "_test.go") {
				for _, tag := range settingTag.FindAllStringSubmatch(readFile(t, path), -1) {
					found["LATCHKEY_"+tag[1]] = strings.Contains(tag[0], `secret:"true"`)
				}
			}
			return err
		}))
	}
	require.Contains(t, found, "LATCHKEY_ISSUER")
	return found
}

func TestComposeGivesEachServiceItsSettingsAndNoOtherSecret(t *testing.T) {
	t.Parallel()
	own := map[string]map[string]bool{"authserver": settingsOf(t, "authserver"), "resourceapi": settingsOf(t, "resourceapi")}
	own["authserver"]["AUTHSERVER_PASSWORD"] = true
	maps.Copy(own["resourceapi"], map[string]bool{"RESOURCEAPI_PASSWORD": true, "RESOURCEAPI_DATABASE_URL": true, "AWS_SECRET_ACCESS_KEY": true})
	delete(own["resourceapi"], "LATCHKEY_DATABASE_URL")
	own["postgres"] = map[string]bool{"POSTGRES_PASSWORD": true, "AUTHSERVER_PASSWORD": true, "RESOURCEAPI_PASSWORD": true}
	own["nginx"] = nil

	env, secrets := map[string]string{}, map[string]bool{}
	for _, settings := range own {
		for name, isSecret := range settings {
			env[name], secrets[name] = "<"+name+" $x #@/>", isSecret
		}
	}
	project := loadCompose(t, env)
	require.Len(t, project.Services, len(own))
	for service, settings := range own {
		given := project.Services[service].Environment.ToMapping()
		all := strings.Join(slices.Collect(maps.Values(given)), "\n")
		for name, value := range env {
			if _, isOwn := settings[name]; isOwn && name != "LATCHKEY_LISTEN" {
				assert.True(t, strings.Contains(all, value), "%s does not reach %s", name, service)
			} else if secrets[name] {
				assert.False(t, strings.Contains(all, value), "%s reaches %s: empty it there in compose.yaml", name, service)
			}
		}
	}
}

func TestContainerFilesFitTogether(t *testing.T) {
	t.Parallel()
	project := loadCompose(t, map[string]string{"POSTGRES_PASSWORD": "a", "AUTHSERVER_PASSWORD": "b", "RESOURCEAPI_PASSWORD": "c"})
	dockerfile := shipped(t, "deploy/docker/Dockerfile")
	assert.Contains(t, dockerfile, "FROM golang:"+regexp.MustCompile(`go (\d+\.\d+)`).FindStringSubmatch(shipped(t, "go.work"))[1]+" ")

	operators := strings.Fields(strings.ReplaceAll(shipped(t, "deploy/docker/.gitignore"), "/", ""))
	for name, service := range project.Services {
		assert.Equal(t, name == "nginx", len(service.Ports) > 0, "only nginx is published, not %s", name)
		for _, volume := range service.Volumes {
			source, _ := filepath.Rel(project.WorkingDir, volume.Source)
			if volume.Type == types.VolumeTypeBind && !slices.Contains(operators, source) {
				_, err := os.Stat(stack.Path("deploy/docker/" + source))
				assert.NoError(t, err)
			}
		}
	}
	for _, name := range []string{"authserver", "resourceapi"} {
		service := project.Services[name]
		assert.Contains(t, dockerfile, "FROM base AS "+service.Build.Target+"\n")
		assert.Contains(t, *service.Environment["LATCHKEY_DATABASE_URL"], "//latchkey_"+name+"@")
		for _, setting := range settingsIn(shipped(t, "deploy/systemd/shared.env") + shipped(t, "deploy/systemd/"+name+".env")) {
			setting, _, _ = strings.Cut(setting, "=")
			assert.Contains(t, service.Environment, "LATCHKEY_"+setting)
		}
	}
}
