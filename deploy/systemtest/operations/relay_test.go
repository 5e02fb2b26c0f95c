package operations_test

import (
	"crypto/tls"
	"io"
	"net"
	"net/http"
	"net/textproto"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/stack"
)

// answerMessages accepts all up to the final dot. It answers that as verdict says, and hangs up for "".
func answerMessages(verdict func() string) *func(net.Conn) {
	return new(func(client net.Conn) {
		dialogue := textproto.NewConn(client)
		for answer := "220 ready"; answer != "" && dialogue.PrintfLine("%s", answer) == nil; {
			command, err := dialogue.ReadLine()
			if err != nil {
				return
			}
			if answer = "250 ok"; command == "DATA" {
				_ = dialogue.PrintfLine("354 go on")
				_, _ = io.Copy(io.Discard, dialogue.DotReader())
				answer = verdict()
			}
		}
	})
}

func TestRelaysAsTheyAre(t *testing.T) {
	t.Parallel()
	dir, smtp := t.TempDir(), &relay{address: "127.0.0.1:" + stack.FreePort(t)}
	writeFiles(t, dir, map[string]string{"relay.pem": "\ufeff" + strings.ReplaceAll(certificate().chain, "\n", "\r\n")})
	s := stack.New(t, "MAIL_FROM=Müller, Inc. <id@example.com>",
		"SMTP_SECURITY=tls", "SMTP_CA_FILE="+filepath.Join(dir, "relay.pem"), "SMTP_SERVER_NAME=localhost")
	pair, err := tls.X509KeyPair([]byte(certificate().chain), []byte(certificate().key))
	require.NoError(t, err)
	behave := func(serve *func(net.Conn)) {
		smtp.calls.Store(0)
		smtp.behaviour.Store(new(func(client net.Conn) {
			(*serve)(tls.Server(client, &tls.Config{Certificates: []tls.Certificate{pair}}))
		}))
	}
	working := forwardTo(s.Settings["SMTP_ADDRESS"])
	behave(working)
	smtp.listen(t)
	t.Cleanup(func() { _ = smtp.listener.Close() })
	s.Settings["SMTP_ADDRESS"] = smtp.address
	s.Authserver.Start(t)
	queueMail := func() (to string) {
		to = stack.NewAddress()
		s.Register(t, "Newcomer", to)
		s.Visitor().Post(t, s.Auth+"/email-verification-request", JSON{"email": to}).Expect(t, http.StatusOK)
		return to
	}

	t.Run("a refused sender is retried, under its name and over a private certificate", func(t *testing.T) {
		behave(answerMessages(func() string { return "554 5.2.252 SendAsDenied" }))
		to := queueMail()
		eventually(t, "the mail is refused", func() bool { return s.Count(t, "mails WHERE last_error LIKE '%SendAsDenied%'") == 1 })
		behave(working)
		mails := s.AllMail(t, to)
		require.Len(t, mails, 1)
		assert.Contains(t, mails[0].From, "Müller, Inc.")
		assert.NotContains(t, mails[0].Text, "Müller", "the product keeps its own name")
	})

	t.Run("a slow verdict is awaited", func(t *testing.T) {
		patient := make(chan struct{})
		behave(answerMessages(func() string { <-patient; return "250 queued" }))
		to := queueMail()
		eventually(t, "the lease has been renewed", func() bool { return s.Count(t, "mails WHERE due_at > created_at + interval '40 seconds'") == 1 })
		close(patient)
		s.AllMail(t, to)
		assert.EqualValues(t, 1, smtp.calls.Load())
		assert.Zero(t, s.Count(t, "mails"))
	})

	t.Run("a message that is never answered goes out three times", func(t *testing.T) {
		behave(answerMessages(func() string { return "" }))
		queueMail()
		eventually(t, "the mail is given up", func() bool {
			s.Exec(t, "UPDATE mails SET due_at = now() WHERE due_at > now() + interval '30 seconds'")
			return s.Count(t, "mails WHERE failed_at IS NOT NULL AND last_error LIKE '%may have delivered%'") == 1
		})
		assert.EqualValues(t, 3, smtp.calls.Load())
	})
}
