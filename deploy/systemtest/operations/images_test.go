//go:build linux

package operations_test

import (
	"crypto/tls"
	"encoding/json"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/stack"
)

// buildah needs no daemon. It keeps its images in a folder of the test's.
type buildah struct{ dir string }

func (b buildah) arguments(args ...string) []string {
	return append([]string{"--root", b.dir + "/images", "--runroot", b.dir + "/state", "--storage-driver", "vfs"}, args...)
}

func (b buildah) try(args ...string) (string, error) {
	var complaints strings.Builder
	command := exec.Command("buildah", b.arguments(args...)...)
	command.Dir, command.Stderr = stack.Path("."), &complaints
	output, err := command.Output()
	if err != nil {
		return complaints.String(), err
	}
	return strings.TrimSpace(string(output)), nil
}

func (b buildah) run(t *testing.T, args ...string) string {
	t.Helper()
	output, err := b.try(args...)
	require.NoError(t, err, "buildah %s: %s", args[0], output)
	return output
}

// shell runs a script that sees files under the user ids that containers see. Root does so anyway.
func (b buildah) shell(t *testing.T, script string, args ...string) string {
	t.Helper()
	line := append([]string{"sh", "-c", script, "sh"}, args...)
	if os.Getuid() != 0 {
		return b.run(t, append([]string{"unshare", "--"}, line...)...)
	}
	output, err := exec.Command(line[0], line[1:]...).CombinedOutput()
	require.NoError(t, err, string(output))
	return strings.TrimSpace(string(output))
}

// container is made from an image, and has that image's config.
type container struct {
	name   string
	config struct {
		User            string
		Entrypoint, Cmd []string
		Healthcheck     struct{ Test []string }
	}
	// options are those of `buildah run`.
	options []string
}

func (c container) command(line ...string) []string {
	return slices.Concat([]string{"run", "--isolation", "chroot"}, c.options, []string{c.name, "--"}, line)
}

// build makes the Dockerfile's last stages from programs that are built already. The first ones would pull images.
func (b buildah) build(t *testing.T, target, programs string) (c container) {
	t.Helper()
	b.run(t, "build", "--isolation", "chroot", "--pull-never", "--format", "docker", "--build-context", "programs="+programs,
		"--file", "deploy/docker/Dockerfile", "--target", target, "--tag", target, ".")
	c.name = b.run(t, "from", "--pull-never", target)
	var image struct {
		Docker struct{ Config json.RawMessage }
	}
	require.NoError(t, json.Unmarshal([]byte(b.run(t, "inspect", "--type", "image", target)), &image))
	require.NoError(t, json.Unmarshal(image.Docker.Config, &c.config))
	return c
}

// The services get the environment that Compose would give them, and the data of the first release's set-up.
func TestImages(t *testing.T) {
	t.Parallel()
	b, programs, volume := buildah{sharedDir(t)}, t.TempDir(), filepath.Join(sharedDir(t), "volume")
	t.Cleanup(func() { b.shell(t, `rm -rf "$@"`, volume, b.dir+"/images") })
	server := startPostgres(t)
	s := newInstallationAt(t, server.direct)
	saved := loadFixture(t, firstRelease, server.direct(ownerRole), volume+"/avatars")
	// The user and group of the first release's images.
	b.shell(t, `chown -R 10001:65533 "$1" && chmod -R go= "$1"`, volume)

	// Mail arrives only if authserver finds the image's CA roots.
	pair, err := tls.X509KeyPair([]byte(certificate().chain), []byte(certificate().key))
	require.NoError(t, err)
	port, mailbox := stack.FreePort(t), forwardTo(s.Settings["SMTP_ADDRESS"])
	smtp := &relay{address: "127.0.0.1:" + port}
	smtp.behaviour.Store(new(func(client net.Conn) {
		(*mailbox)(tls.Server(client, &tls.Config{Certificates: []tls.Certificate{pair}}))
	}))
	smtp.listen(t)
	t.Cleanup(func() { _ = smtp.listener.Close() })
	writeFiles(t, programs, map[string]string{"ca-certificates.crt": certificate().chain})
	require.NoError(t, os.MkdirAll(programs+"/state/latchkey", 0o700))

	const password = "p@ss/word #1"
	execute(t, server.URL("postgres"), "ALTER ROLE "+restrictedRole+" PASSWORD '"+password+"'")
	database := func(role string) string { return "postgres://" + role + "@" + loopback(server.Port()) + "/latchkey" }
	env := map[string]string{
		"POSTGRES_PASSWORD": "unused", "AUTHSERVER_PASSWORD": server.password, "RESOURCEAPI_PASSWORD": password,
		"LATCHKEY_DATABASE_URL": database(ownerRole), "RESOURCEAPI_DATABASE_URL": database(restrictedRole),
		"LATCHKEY_SMTP_ADDRESS": smtp.address, "LATCHKEY_SMTP_SECURITY": "tls", "LATCHKEY_SMTP_SERVER_NAME": "localhost", "LATCHKEY_METRICS_LISTEN": "",
	}
	for _, name := range []string{"ISSUER", "RESOURCE_URL", "AUTHSERVER_URL", "TRUSTED_PROXIES"} {
		env["LATCHKEY_"+name] = s.Settings[name]
	}
	for name, value := range saved.Secrets {
		env["LATCHKEY_"+name] = value
	}
	project := loadCompose(t, env)

	for _, service := range []struct{ name, address string }{{"authserver", hostOf(s.Authserver.URL)}, {"resourceapi", hostOf(s.ResourceAPI.URL)}} {
		require.NoError(t, exec.Command("cp", s.Command(service.name).Path, programs).Run())
		c := b.build(t, service.name, programs)
		assert.Equal(t, "10001:10001", c.config.User)
		// A chroot shares this machine's ports, and the saved instance's admin has no second factor.
		own := []string{"LATCHKEY_LISTEN=" + service.address, "LATCHKEY_REQUIRE_MFA=none"}
		for _, setting := range append(project.Services[service.name].Environment.ToMapping().Values(), own...) {
			c.options = append(c.options, "--env", setting)
		}
		require.Equal(t, "CMD", c.config.Healthcheck.Test[0], "there is no shell")
		check := c.command(c.config.Healthcheck.Test[1:]...)
		complaint, err := b.try(check...)
		require.Error(t, err)
		require.Contains(t, complaint, "does not answer")

		if service.name == "resourceapi" {
			owner := b.shell(t, `stat -c %u "$(buildah "$@")/var/lib/latchkey"`, b.arguments("mount", c.name)...)
			assert.Equal(t, "10001", owner, "a new volume must be writable")
			c.options = append(c.options, "--volume", volume+":/var/lib/latchkey")
		}
		daemon(t, t.TempDir(), service.address, "buildah", b.arguments(c.command(slices.Concat(c.config.Entrypoint, c.config.Cmd)...)...)...)
		b.run(t, check...)
	}

	saved.use(t, s)
	lifeOfAnAccount(t, s, s.NewClient(t, "--redirect-uri", stack.Callback), s.NewClient(t, "--public", "--grant", "device_code"))
}
