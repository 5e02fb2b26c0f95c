package operations_test

import (
	"slices"
	"strings"
	"testing"

	"latchkey/deploy/testkit/stack"
)

// cluster is the deployment that deploy/ describes: two replicas of each service behind nginx with TLS, each
// service under its own database role, and avatars on S3.
type cluster struct {
	*stack.Stack
	auths, apis []*stack.Process
	postgres    postgres
	s3          *s3Server
	// plainHTTP is where nginx redirects to https.
	plainHTTP string
}

// newCluster leaves the database empty and the services to start.
func newCluster(t *testing.T, settings ...string) *cluster {
	t.Helper()
	c := &cluster{postgres: startPostgres(t), s3: startS3(t)}
	shared := settingsIn(shipped(t, "deploy/systemd/shared.env"))
	c.Stack = stack.New(t, slices.Concat(shared, settings, []string{"DATABASE_URL=" + c.postgres.direct(ownerRole)})...)
	c.Auth, c.API = "https://localhost:"+stack.FreePort(t), "https://localhost:"+stack.FreePort(t)
	c.Settings["ISSUER"], c.Settings["RESOURCE_URL"] = c.Auth, c.API
	c.auths = []*stack.Process{c.Authserver, c.NewProcess(t, "authserver", stack.FreePort(t))}
	c.apis = []*stack.Process{c.ResourceAPI, c.NewProcess(t, "resourceapi", stack.FreePort(t))}
	c.connect(c.postgres.direct)
	c.startNginx(t)
	return c
}

func startCluster(t *testing.T, settings ...string) *cluster {
	t.Helper()
	c := newCluster(t, settings...)
	startTogether(t, c.auths)
	startTogether(t, c.apis)
	return c
}

func (c *cluster) connect(database route) {
	for i := range c.auths {
		c.auths[i].Env = []string{"LATCHKEY_DATABASE_URL=" + database(ownerRole)}
		c.apis[i].Env = append([]string{"LATCHKEY_DATABASE_URL=" + database(restrictedRole)}, c.s3.env...)
	}
}

func (c *cluster) replicas() []*stack.Process { return slices.Concat(c.auths, c.apis) }

func startTogether(t *testing.T, replicas []*stack.Process) {
	t.Helper()
	for _, replica := range replicas {
		replica.Launch(t)
	}
	for _, replica := range replicas {
		replica.AwaitReady(t)
	}
}

// settingsIn returns the settings of an environment file, in the form that the stack takes.
func settingsIn(file string) (settings []string) {
	for line := range strings.Lines(file) {
		if setting, ok := strings.CutPrefix(strings.TrimSpace(line), "LATCHKEY_"); ok {
			settings = append(settings, setting)
		}
	}
	return settings
}
