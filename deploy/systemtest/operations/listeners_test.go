package operations_test

import (
	"maps"
	"net/http"
	"net/http/httptest"
	"net/url"
	"slices"
	"testing"
	"time"

	"github.com/go-jose/go-jose/v4"
	"github.com/go-jose/go-jose/v4/jwt"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/receiver"
	"latchkey/deploy/testkit/stack"
)

// listeners are the apps that want to hear of the traffic. For as long as the fault lasts, one of the webhooks is
// down, one hangs and one answers 500. The app that gets logout notices hangs too.
type listeners struct {
	*traffic
	healthy, hanging, failing, app *receiver.Receiver
	downPort                       string
	webhooks                       []receiver.Webhook
	since                          time.Time
	// leaver has logged out of app. seller is signed in to it, and stays so.
	leaver, seller *stack.User
}

// listen must be called while the customers rest.
func (tr *traffic) listen(t *testing.T) *listeners {
	l := &listeners{
		traffic: tr, healthy: receiver.Start(t), hanging: receiver.Start(t), failing: receiver.Start(t), app: receiver.Start(t),
		downPort: stack.FreePort(t), leaver: tr.NewUser(t), seller: tr.NewUser(t),
	}
	l.hanging.Fail(receiver.Hang)
	l.failing.Fail(receiver.Answer(http.StatusInternalServerError, ""))
	l.app.Fail(receiver.Hang)
	client := tr.NewClient(t, "--redirect-uri", stack.Callback, "--backchannel-logout-uri", l.app.URL)
	l.leaver.Connect(t, client)
	l.seller.Connect(t, client)
	l.leaver.Post(t, tr.Auth+"/logout", nil).Expect(t, http.StatusOK)
	for _, address := range []string{l.healthy.URL, l.hanging.URL, l.failing.URL, "http://127.0.0.1:" + l.downPort} {
		l.webhooks = append(l.webhooks, receiver.Subscribe(t, tr.Stack, address))
	}
	l.since = time.Now()
	return l
}

// midTransfer makes a crash for midWrite that also cuts off a transfer, which has queued an event and a logout
// notice by then. The crash must take resourceapi's connections with it.
func (l *listeners) midTransfer(t *testing.T, crash func()) func() {
	return func() {
		answered := make(chan struct{})
		go func() {
			defer close(answered)
			_, _ = l.seller.Try(http.MethodPost, l.apis[0].URL+"/user-transfer-account", JSON{"email": stack.NewAddress(), "password": stack.Password})
		}()
		eventually(t, "the transfer is half done", func() bool {
			return l.Count(t, `(SELECT FROM pg_locks WHERE mode = 'RowExclusiveLock' GROUP BY pid HAVING NOT bool_and(granted)
				AND array_agg(relation::regclass::text) @> '{events, logout_notices, mails}') transfers`) > 0
		})
		crash()
		<-answered
	}
}

// check lets the receivers recover. Each must then get every change that was committed, and no other.
func (l *listeners) check(t *testing.T) {
	back := receiver.StartAt(t, l.downPort, (*httptest.Server).Start)
	for _, broken := range []*receiver.Receiver{l.hanging, l.failing, l.app} {
		broken.Recover()
	}
	for _, queue := range []string{"webhook_deliveries", "logout_notices"} {
		eventually(t, queue+" is worked off", func() bool {
			// This skips the pauses between attempts, and the wait for a replica that died while sending.
			l.Exec(t, "UPDATE "+queue+" SET due_at = now() WHERE id IN (SELECT id FROM "+queue+" WHERE due_at > now() FOR UPDATE SKIP LOCKED)")
			l.Exec(t, "UPDATE backoffs SET until = now()")
			return l.Count(t, "events") == 0 && l.Count(t, queue+" WHERE due_at IS NOT NULL") == 0
		})
	}

	var committed []string
	require.NoError(t, l.DB.With(t.Context()).Raw(`SELECT 'user.created ' || id FROM users WHERE created_at > @since UNION ALL
		SELECT 'user.logged_in ' || user_id FROM activity WHERE kind = 'login' AND created_at > @since`, JSON{"since": l.since}).Scan(&committed).Error)
	require.NotEmpty(t, committed)
	all := accepted(t, l.healthy)
	assert.ElementsMatch(t, committed, slices.DeleteFunc(slices.Clone(all), func(event string) bool {
		// The log does not have the customers' changes to their profiles.
		return slices.ContainsFunc(l.customers, func(c *customer) bool { return event == "user.updated "+c.ID })
	}))
	for _, recovered := range []*receiver.Receiver{l.hanging, l.failing, back} {
		assert.ElementsMatch(t, all, accepted(t, recovered))
	}

	told := map[string]bool{}
	for _, request := range l.app.Requests() {
		form, _ := url.ParseQuery(request.Body)
		token, err := jwt.ParseSigned(form.Get("logout_token"), []jose.SignatureAlgorithm{jose.RS256})
		require.NoError(t, err)
		var claims jwt.Claims
		require.NoError(t, token.UnsafeClaimsWithoutVerification(&claims))
		told[claims.Subject] = told[claims.Subject] || request.Accepted
	}
	assert.Equal(t, map[string]bool{l.leaver.ID: true}, told)
	assert.True(t, l.Live(t, l.seller.Token), "the transfer was rolled back")

	for _, webhook := range l.webhooks {
		l.Run(t, "webhook", "delete", webhook.ID)
	}
}

// accepted returns the type and user of each event that a receiver took, once for each id.
func accepted(t *testing.T, r *receiver.Receiver) []string {
	events := map[string]string{}
	for _, request := range r.Requests() {
		if event := request.Event(t); request.Accepted {
			events[request.ID()] = event.Type + " " + event.Data["user_id"]
		}
	}
	return slices.Collect(maps.Values(events))
}
