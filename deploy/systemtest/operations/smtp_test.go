package operations_test

import (
	"io"
	"net"
	"net/http"
	"net/textproto"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/stack"
)

// relay stands between authserver and the mailbox. Each connection is served by the behaviour of the moment.
type relay struct {
	address   string
	listener  net.Listener
	behaviour atomic.Pointer[func(net.Conn)]
	calls     atomic.Int64
}

func (r *relay) listen(t *testing.T) {
	t.Helper()
	listener, err := net.Listen("tcp", r.address)
	require.NoError(t, err)
	r.listener = listener
	go func() {
		for {
			connection, err := listener.Accept()
			if err != nil {
				return
			}
			serve := *r.behaviour.Load()
			r.calls.Add(1)
			go func() { serve(connection); _ = connection.Close() }()
		}
	}()
}

func forwardTo(mailbox string) *func(net.Conn) {
	return new(func(client net.Conn) {
		if server, err := net.Dial("tcp", mailbox); err == nil {
			go func() { _, _ = io.Copy(server, client); _ = server.Close() }()
			_, _ = io.Copy(client, server)
		}
	})
}

// hang says nothing until the client gives up.
func hang(client net.Conn) { _, _ = io.Copy(io.Discard, client) }

func refuseRecipients(reply string) *func(net.Conn) {
	return new(func(client net.Conn) {
		dialogue := textproto.NewConn(client)
		for answer := "220 ready"; dialogue.PrintfLine("%s", answer) == nil; {
			command, err := dialogue.ReadLine()
			if err != nil {
				return
			}
			if answer = "250 ok"; strings.HasPrefix(command, "RCPT") {
				answer = reply
			}
		}
	})
}

func TestSMTPFails(t *testing.T) {
	t.Parallel()
	c := newCluster(t, trafficSettings...)
	working := forwardTo(c.Settings["SMTP_ADDRESS"])
	smtp := &relay{address: "127.0.0.1:" + stack.FreePort(t)}
	smtp.behaviour.Store(working)
	smtp.listen(t)
	t.Cleanup(func() { _ = smtp.listener.Close() })
	c.Settings["SMTP_ADDRESS"] = smtp.address
	startTogether(t, c.auths)
	startTogether(t, c.apis)
	admin, tr := c.NewAdmin(t), newTraffic(t, c)
	awaitError := func(text string) {
		tr.await(t, "a mail has met "+text, func() bool { return c.Count(t, "mails WHERE strpos(last_error, ?) > 0", text) > 0 })
	}

	unavailable := tr.endure(t, func() {
		// Deliveries that hang stay so until authserver gives up on them, while the other faults run their course.
		smtp.behaviour.Store(new(hang))
		goal := smtp.calls.Load() + 2
		tr.await(t, "deliveries hang", func() bool { return smtp.calls.Load() >= goal })

		require.NoError(t, smtp.listener.Close())
		awaitError("connection refused")
		smtp.listen(t)
		for _, reply := range []string{"451 4.3.0 try again later", "554 5.7.1 relay access denied"} {
			smtp.behaviour.Store(refuseRecipients(reply))
			awaitError(reply[len("451 4.3.0 "):])
		}
		assert.Zero(t, c.Count(t, "mails WHERE failed_at IS NOT NULL"), "none of these is the recipient's fault")

		smtp.behaviour.Store(refuseRecipients("550 5.1.1 no such mailbox"))
		awaitError("no such mailbox")
		smtp.behaviour.Store(working)
	}, func() {
		// A mail that was refused for good waits for an admin.
		refused := admin.Get(t, c.API+"/admin-failed-mails").Expect(t, http.StatusOK).List("mails")
		require.NotEmpty(t, refused)
		for _, mail := range refused {
			admin.Post(t, c.API+"/admin-failed-mails/"+mail["id"].(string)+"/retry", nil).Expect(t, http.StatusOK)
		}
	})
	assert.Zero(t, unavailable, "no request waits for mail")
}
