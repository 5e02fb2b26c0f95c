package notify_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/receiver"
	"latchkey/deploy/testkit/stack"
)

func TestAWebhookThatIsOffMissesNothing(t *testing.T) {
	t.Parallel()
	s, app, elsewhere := stack.Start(t), receiver.Start(t), receiver.Start(t)
	admin, user := s.NewAdmin(t), s.NewUser(t)
	hook := receiver.Subscribe(t, s, app.URL, "user.created", "user.deleted")
	receiver.Subscribe(t, s, elsewhere.URL, "user.deleted")
	address := s.Auth + "/admin-webhooks/" + hook.ID

	app.Fail(receiver.Answer(410, ""))
	addUsers(t, s, 100)
	eventually(t, "the webhook is off", func() bool { return admin.Get(t, address).JSON["enabled"] == false })
	admin.Delete(t, s.API+"/admin-users/"+user.ID).Expect(t, 200)
	elsewhere.Await(t, 1)
	require.Subset(t, admin.Get(t, address).JSON, JSON{"waiting": 101.0, "failed": 0.0})
	assert.NotContains(t, summarize(t, app.Requests()), "user.deleted "+user.ID)
	assert.Equal(t, 1, s.Count(t, "activity WHERE kind = 'webhook_gone'"))
	admin.Post(t, address+"/replay", JSON{}).ExpectInvalid(t, "id")

	elsewhere.Take()
	s.Run(t, "webhook", "update", hook.ID, "--enabled", "--url", elsewhere.URL)
	assert.Contains(t, summarize(t, elsewhere.Await(t, 101)), "user.deleted "+user.ID)
}

func TestTheOverlapOfAWebhooksSecretMustBeStated(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	hook := receiver.Subscribe(t, s, receiver.Start(t).URL)
	output, err := s.Command("authserver", "webhook", "rotate-secret", hook.ID).CombinedOutput()
	require.Error(t, err)
	assert.Contains(t, string(output), "--overlap")
	s.NewAdmin(t).Post(t, s.Auth+"/admin-webhooks/"+hook.ID+"/secret", JSON{}).ExpectInvalid(t, "overlap_hours")
	assert.Zero(t, s.Count(t, "activity WHERE kind = 'webhook_secret_rotated'"))
}

func TestAWebhooksSecretOutlivesLostRotations(t *testing.T) {
	t.Parallel()
	s, app := stack.Start(t), receiver.Start(t)
	admin, hook := s.NewAdmin(t), receiver.Subscribe(t, s, app.URL)
	rotate := func(hours int) stack.Answer {
		return admin.Post(t, s.Auth+"/admin-webhooks/"+hook.ID+"/secret", JSON{"overlap_hours": hours})
	}
	test := func() receiver.Request {
		s.Run(t, "webhook", "test", hook.ID)
		return app.Take()[0]
	}
	rotate(1).Expect(t, 200)
	for range 9 {
		rotate(24).Expect(t, 200)
	}
	promised := test()
	require.Equal(t, []bool{true}, verified(t, hook.Secret, promised))
	rotate(24).ExpectInvalid(t, "overlap_hours")

	s.Exec(t, "UPDATE webhook_earlier_secrets SET expires_at = expires_at - interval '61 minutes'")
	later := test()
	assert.Len(t, strings.Fields(later.Header.Get("Webhook-Signature")), 10)
	assert.Equal(t, []bool{false}, verified(t, hook.Secret, later), "a later overlap prolongs no earlier one")

	rotate(0).Expect(t, 200)
	rotate(1).Expect(t, 200)
	assert.Len(t, strings.Fields(test().Header.Get("Webhook-Signature")), 2, "no overlap has ended them all for good")
}

func TestANoticeOutlastsAnOutageOfDays(t *testing.T) {
	t.Parallel()
	s := stack.Start(t, "CLEANUP_INTERVAL=200ms")
	app, user := newApp(t, s), s.NewUser(t)
	ended := app.signIn(t, user.Caller)
	app.Fail(receiver.Answer(500, ""))
	user.Post(t, s.Auth+"/logout", nil).Expect(t, 200)
	app.Await(t, 1)
	s.Exec(t, "UPDATE logout_notices SET attempts = 40, created_at = now() - interval '7 days', due_at = now()")
	eventually(t, "it is postponed or dropped", func() bool { return s.Count(t, "logout_notices WHERE due_at < now() + interval '1 hour'") == 0 })
	require.Equal(t, 1, s.Count(t, "logout_notices"))

	app.Recover()
	app.Take()
	s.Exec(t, "UPDATE logout_notices SET due_at = now()")
	assert.Equal(t, []login{ended}, app.told(t))
}

func TestAnAppThatIsDeletedIsTold(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	app := newApp(t, s)
	last := app.signIn(t, s.NewUser(t).Caller)
	s.Run(t, "client", "delete", app.ID)
	assert.Equal(t, []login{last}, app.told(t))
}
