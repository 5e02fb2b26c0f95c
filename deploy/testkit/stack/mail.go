package stack

import (
	"net"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"latchkey/deploy/internal/mailbox"
)

var linkPattern = regexp.MustCompile(`(?m)^http\S+signature=\S+`)

func (s *Stack) openMailbox(t *testing.T) (address string) {
	t.Helper()
	var err error
	s.mailbox, err = mailbox.New(mailbox.Options{Limit: 100_000})
	require.NoError(t, err)
	t.Cleanup(func() { _ = s.mailbox.Close() })
	return s.ServeSMTP(t, "127.0.0.1:0")
}

// ServeSMTP lets the stack's mailbox receive at a further address, and returns where it listens.
func (s *Stack) ServeSMTP(t *testing.T, address string) string {
	t.Helper()
	listener, err := net.Listen("tcp", address)
	require.NoError(t, err)
	go func() { _ = s.mailbox.Serve(listener) }()
	return listener.Addr().String()
}

// AwaitMail returns the oldest mail to an address that contains text and that it has not returned before.
func (s *Stack) AwaitMail(t require.TestingT, to, text string) (mail mailbox.Message) {
	require.Eventually(t, func() bool {
		s.mu.Lock()
		defer s.mu.Unlock()
		for _, mail = range slices.Backward(s.mailbox.Messages(to)) {
			if !s.read[mail.ID] && strings.Contains(strings.ToLower(mail.Subject+mail.Text), strings.ToLower(text)) {
				s.read[mail.ID] = true
				return true
			}
		}
		return false
	}, Patience, 5*time.Millisecond, "no mail to %s with %q", to, text)
	return mail
}

// LinkIn returns the signed link in a mail, or "".
func LinkIn(mail mailbox.Message) string { return linkPattern.FindString(mail.Text) }

// AwaitLink returns the next link of a purpose, such as "password-reset", that is mailed to an address.
func (s *Stack) AwaitLink(t require.TestingT, to, purpose string) string {
	link := LinkIn(s.AwaitMail(t, to, "/"+purpose+"/"))
	require.NotEmpty(t, link)
	return link
}

// AllMail waits until nothing is left to deliver, and returns the mail to an address, newest first.
func (s *Stack) AllMail(t require.TestingT, to string) []mailbox.Message {
	for deadline := time.Now().Add(Patience); s.Count(t, "mails WHERE failed_at IS NULL") > 0; time.Sleep(10 * time.Millisecond) {
		require.True(t, time.Now().Before(deadline), "mail is stuck in the queue")
	}
	return s.mailbox.Messages(to)
}
