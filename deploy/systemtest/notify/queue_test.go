package notify_test

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/textproto"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/receiver"
	"latchkey/deploy/testkit/stack"
)

// startRelay returns the address of an SMTP server. reply is asked about each command, and about the end of a message
// as "." and its RCPT command. An empty reply is the usual one.
func startRelay(t *testing.T, reply func(command string) string) string {
	listener, err := net.Listen("tcp", "127.0.0.1:"+stack.FreePort(t))
	require.NoError(t, err)
	t.Cleanup(func() { _ = listener.Close() })
	usual := map[string]string{"EHLO": "250-hello\r\n250 AUTH PLAIN", "AUTH": "235 ok", "QUIT": "221 bye"}
	serve := func(dialogue *textproto.Conn) {
		defer func() { _ = dialogue.Close() }()
		for answer, recipient := "220 ready", ""; dialogue.PrintfLine("%s", answer) == nil; {
			command, err := dialogue.ReadLine()
			if err != nil {
				return
			}
			verb, _, _ := strings.Cut(command, " ")
			switch verb {
			case "RCPT":
				recipient = command
			case "DATA":
				_ = dialogue.PrintfLine("354 go on")
				_, _ = io.Copy(io.Discard, dialogue.DotReader())
				command = "." + recipient
			}
			answer = cmp.Or(reply(command), usual[verb], "250 ok")
		}
	}
	go func() {
		for {
			connection, err := listener.Accept()
			if err != nil {
				return
			}
			go serve(textproto.NewConn(connection))
		}
	}()
	return listener.Addr().String()
}

// invite queues so many mails, to addresses that begin with name.
func invite(t *testing.T, s *stack.Stack, admin *stack.User, name string, count int) {
	for i := range count {
		admin.Post(t, s.API+"/admin-invitations", JSON{"name": "Ada", "email": fmt.Sprintf("%s%d@example.com", name, i)}).Expect(t, 200)
	}
}

// relayTo has authserver send its mail to address from now on.
func relayTo(t *testing.T, s *stack.Stack, address string) {
	s.AllMail(t, "")
	s.Settings["SMTP_ADDRESS"] = address
	s.Authserver.Restart(t)
}

func TestAnEventIsWrittenOnce(t *testing.T) {
	t.Parallel()
	s, app := stack.Start(t, "CLEANUP_INTERVAL=1h"), receiver.Start(t)
	const members, webhooks = 300, 49
	addUsers(t, s, members)
	s.Exec(t, "INSERT INTO groups (name) VALUES ('crowd')")
	s.Exec(t, "INSERT INTO group_members (user_id, group_name) SELECT id, 'crowd' FROM users")
	receiver.Subscribe(t, s, app.URL, "group.member_removed")
	s.Exec(t, `INSERT INTO webhook_endpoints (id, url, events, enabled, sealed_secret)
		SELECT gen_random_uuid(), ?, '', true, '' FROM generate_series(2, ?)`, app.URL, webhooks)

	var written int
	require.NoError(t, s.DB.Transaction(t.Context(), func(ctx context.Context) error {
		const count = "SELECT sum(n_tup_ins) - ? FROM pg_stat_xact_user_tables"
		require.NoError(t, s.DB.With(ctx).Raw(count, 0).Scan(&written).Error)
		require.NoError(t, s.DB.With(ctx).Exec("DELETE FROM groups").Error)
		return s.DB.With(ctx).Raw(count, written).Scan(&written).Error
	}))
	assert.Less(t, written, 2*members)
	app.Await(t, members)
	assert.Equal(t, members*webhooks, s.Count(t, "webhook_deliveries"))
}

func TestACodeGoesBeforeABacklog(t *testing.T) {
	t.Parallel()
	s := stack.Start(t, "EMAIL_LOGIN=on")
	admin, user := s.NewAdmin(t), s.NewUser(t)
	var sent, place atomic.Int64
	open := make(chan struct{})
	relayTo(t, s, startRelay(t, func(command string) string {
		if strings.HasPrefix(command, "RCPT") {
			if n := sent.Add(1); strings.Contains(command, user.Email) {
				place.Store(n)
			}
			<-open
		}
		return ""
	}))
	invite(t, s, admin, "guest", 80)
	s.Visitor().Post(t, s.Auth+"/login-code-request", JSON{"email": user.Email}).Expect(t, 200)
	underWay := sent.Load()
	close(open)
	s.AllMail(t, "")
	assert.NotZero(t, place.Load())
	assert.Less(t, place.Load(), underWay+30, "of 81")
}

func TestStuckMailHoldsUpNoOther(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	admin := s.NewAdmin(t)
	var stuck, delivered atomic.Int64
	relayTo(t, s, startRelay(t, func(command string) string {
		if strings.HasPrefix(command, ".") && strings.Contains(command, "stuck") {
			stuck.Add(1)
			<-t.Context().Done()
		} else if strings.HasPrefix(command, ".") {
			delivered.Add(1)
		}
		return ""
	}))
	invite(t, s, admin, "stuck", 8)
	eventually(t, "eight mails hang", func() bool { return stuck.Load() == 8 })
	invite(t, s, admin, "guest", 10)
	eventually(t, "the others are delivered", func() bool { return delivered.Load() == 10 })
	assert.EqualValues(t, 8, stuck.Load())
}

func TestARelayThatRefusesTheLoginIsProbed(t *testing.T) {
	t.Parallel()
	s := stack.New(t)
	scrape := startWithMetrics(t, s)
	admin := s.NewAdmin(t)
	var logins atomic.Int64
	var mended atomic.Bool
	s.Settings["SMTP_USERNAME"], s.Settings["SMTP_PASSWORD"] = "latchkey", "a former password"
	relayTo(t, s, startRelay(t, func(command string) string {
		if strings.HasPrefix(command, "AUTH") && !mended.Load() {
			logins.Add(1)
			return "535 5.7.8 wrong password"
		}
		return ""
	}))
	began := time.Now()
	invite(t, s, admin, "guest", 60)
	time.Sleep(2 * time.Second)
	require.LessOrEqual(t, float64(logins.Load()), 9+time.Since(began).Seconds(), "one round, and then one probe a second at most")
	assert.Contains(t, scrape(), "latchkey_mail_backing_off 1\n")
	s.Exec(t, "UPDATE mails SET created_at = created_at - interval '11 minutes'")
	assert.EqualValues(t, 60, admin.Get(t, s.API+"/admin-backpanel").JSON["delayed_mails"])

	mended.Store(true)
	s.AllMail(t, "")
	assert.Zero(t, s.Count(t, "mails"))
	assert.Contains(t, scrape(), "latchkey_mail_backing_off 0\n")
}

func TestRetryAfterHoldsForAllEventsAndReplicas(t *testing.T) {
	t.Parallel()
	s, busy, healthy := stack.Start(t), receiver.Start(t), receiver.Start(t)
	s.NewProcess(t, "authserver", stack.FreePort(t)).Start(t)
	busy.Fail(func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Retry-After", "600")
		w.WriteHeader(http.StatusTooManyRequests)
	})
	receiver.Subscribe(t, s, busy.URL, "user.created")
	receiver.Subscribe(t, s, healthy.URL, "user.created")
	addUsers(t, s, 1)
	eventually(t, "the answer is noted", func() bool { return s.Count(t, "webhook_deliveries WHERE status = 429") == 1 })
	addUsers(t, s, 100)
	healthy.Await(t, 101)
	require.Len(t, busy.Requests(), 1)

	t.Log("after that time, one event probes")
	s.Exec(t, "UPDATE backoffs SET until = now()")
	addUsers(t, s, 1)
	eventually(t, "the answer is noted", func() bool { return s.Count(t, "webhook_deliveries WHERE status = 429") == 2 })
	addUsers(t, s, 1)
	healthy.Await(t, 103)
	require.Len(t, busy.Take(), 2)

	busy.Fail(nil)
	s.Exec(t, "UPDATE backoffs SET until = now()")
	addUsers(t, s, 1)
	busy.Await(t, 102)
	assert.Zero(t, s.Count(t, "backoffs"))
}

func TestOneRefusedEventPausesNoOther(t *testing.T) {
	t.Parallel()
	s, app := stack.Start(t), receiver.Start(t)
	receiver.Subscribe(t, s, app.URL, "user.created")
	app.Fail(receiver.Answer(500, ""))
	addUsers(t, s, 1)
	for attempt := 1; attempt <= 5; attempt++ {
		eventually(t, "an attempt has ended", func() bool {
			return s.Count(t, "webhook_deliveries WHERE status = 500 AND attempts >= ?", attempt) == 1
		})
		s.Exec(t, "UPDATE webhook_deliveries SET status = NULL, due_at = now()")
	}
	assert.Equal(t, 1, s.Count(t, "backoffs WHERE failures = 1"))
}

func TestAnIdleQueueWaitsToBeWoken(t *testing.T) {
	t.Parallel()
	s, app := stack.Start(t, "CLEANUP_INTERVAL=1h"), receiver.Start(t)
	receiver.Subscribe(t, s, app.URL, "user.created")
	// Each look at the queue shows as the start of a query that names one of its tables.
	const looks = `SELECT DISTINCT query_start::text FROM pg_stat_activity WHERE datname = current_database() AND pid <> pg_backend_pid()
		AND query ~ 'webhook_deliveries|logout_notices|mails|river_job'`
	seen, began := map[string]bool{}, time.Now()
	for ; time.Since(began) < 4*time.Second; time.Sleep(20 * time.Millisecond) {
		var starts []string
		require.NoError(t, s.DB.With(t.Context()).Raw(looks).Scan(&starts).Error)
		for _, start := range starts {
			seen[start] = true
		}
	}
	require.LessOrEqual(t, len(seen), 12, "each of four channels looks every five seconds")

	t.Log("a commit wakes it, also once its connection has been replaced")
	const listeners = "pg_stat_activity WHERE datname = current_database() AND query LIKE 'LISTEN%'"
	s.Exec(t, "SELECT pg_terminate_backend(pid, 10000) FROM "+listeners)
	eventually(t, "it listens again", func() bool { return s.Count(t, listeners) == 1 })
	// Polls alone would need more than a minute for these.
	deadline := time.Now().Add(stack.Patience)
	for count := 1; count <= 20; count++ {
		drain(t, s, "webhook_deliveries")
		addUsers(t, s, 1)
		app.Await(t, count)
		require.True(t, time.Now().Before(deadline))
	}
}
