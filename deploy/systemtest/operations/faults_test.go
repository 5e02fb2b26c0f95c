package operations_test

import (
	"net/http"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/stack"
)

func kill(replicas ...*stack.Process) func() {
	return func() {
		for _, replica := range replicas {
			replica.Kill()
		}
	}
}

func TestServicesDie(t *testing.T) {
	t.Parallel()
	c := startCluster(t, trafficSettings...)
	tr := newTraffic(t, c)

	t.Run("every resourceapi", func(t *testing.T) {
		apps := tr.listen(t)
		tr.endure(t, func() {
			tr.midWrite(t, restrictedRole, apps.midTransfer(t, kill(c.apis...)))
			tr.awaitOutage(t, 4)
			startTogether(t, c.apis)
		})
		apps.check(t)
	})

	t.Run("every authserver, while resourceapi is up", func(t *testing.T) {
		apps := tr.listen(t)
		tr.endure(t, func() {
			tr.midWrite(t, ownerRole, kill(c.auths...))
			tr.awaitOutage(t, 4)
			for _, api := range c.apis {
				tr.customers[0].Get(t, api.URL+"/auth").Expect(t, http.StatusServiceUnavailable)
				c.Visitor().Get(t, api.URL+"/readyz").Expect(t, http.StatusServiceUnavailable)
				c.Visitor().Get(t, api.URL+"/healthz").Expect(t, http.StatusOK)
			}
			// nginx's own failure must not log the link either.
			c.Visitor().Get(t, c.Auth+"/password-reset/a@example.com/token?signature=x").Expect(t, http.StatusServiceUnavailable)
			startTogether(t, c.auths)
		})
		apps.check(t)
	})

	t.Run("one of each, for good", func(t *testing.T) {
		tr.endure(t, func() { tr.midWrite(t, ownerRole, kill(c.auths[0], c.apis[1])) })
	})
}

func TestStorageFails(t *testing.T) {
	t.Parallel()
	c := startCluster(t, trafficSettings...)
	tr := newTraffic(t, c)

	t.Run("PostgreSQL crashes", func(t *testing.T) {
		apps := tr.listen(t)
		tr.endure(t, func() {
			tr.midWrite(t, restrictedRole, apps.midTransfer(t, func() { require.NoError(t, c.postgres.Crash()) }))
			tr.awaitOutage(t, 4)
			for _, replica := range c.replicas() {
				c.Visitor().Get(t, replica.URL+"/readyz").Expect(t, http.StatusServiceUnavailable)
				c.Visitor().Get(t, replica.URL+"/healthz").Expect(t, http.StatusOK)
			}
			require.NoError(t, c.postgres.Restart(t.Context()))
			// The test's own connections broke too.
			c.DB.Pool().SetMaxIdleConns(0)
			c.DB.Pool().SetMaxIdleConns(2)
		})
		apps.check(t)
	})

	t.Run("the avatar store fails", func(t *testing.T) {
		tr.endure(t, func() {
			for _, fault := range []*atomic.Bool{&c.s3.refusing, &c.s3.forgetful} {
				fault.Store(true)
				// The S3 client tries for some seconds before each failure.
				tr.awaitOutage(t, 1)
				assert.True(t, c.Live(t, tr.customers[0].Token), "only avatars are affected")
				fault.Store(false)
				tr.awaitProgress(t)
			}
		})
	})
}
