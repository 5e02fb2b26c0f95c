package mailbox

import (
	"net"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/emersion/go-smtp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const twoParts = `From: Latchkey <latchkey@localhost>
Subject: =?utf-8?q?Gr=C3=BC=C3=9Fe?=
Content-Type: multipart/alternative; boundary=b

--b
Content-Type: text/plain; charset=utf-8
Content-Transfer-Encoding: quoted-printable

Open http://localhost/verify?a=3D1&b=3D2.
--b
Content-Type: text/html; charset=utf-8
Content-Transfer-Encoding: base64

PHA+SGk8L3A+
--b--
`

type served struct {
	*Mailbox
	address string
}

func serve(t *testing.T, options Options) served {
	t.Helper()
	options.Token = "open sesame"
	box, err := New(options)
	require.NoError(t, err)
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	ended := make(chan error)
	go func() { ended <- box.Serve(listener) }()
	t.Cleanup(func() {
		assert.NoError(t, box.Close())
		assert.NoError(t, <-ended)
	})
	return served{box, listener.Addr().String()}
}

func (s served) send(content string, to ...string) error {
	client, err := smtp.Dial(s.address)
	if err != nil {
		return err
	}
	defer func() { _ = client.Close() }()
	return client.SendMail("latchkey@localhost", to, strings.NewReader(content))
}

func subjects(messages []Message) (all []string) {
	for _, message := range messages {
		all = append(all, message.Subject)
	}
	return all
}

func TestEachRecipientGetsTheDecodedMessage(t *testing.T) {
	box := serve(t, Options{})
	recipients := []string{"Ann+news@Example.com", "Jörg@bücher.example", `"ann lee"@example.com`}
	require.NoError(t, box.send(twoParts, recipients...))

	for _, to := range recipients {
		messages := box.Messages(strings.ToUpper(to))
		require.Len(t, messages, 1, to)
		assert.Equal(t, Message{
			ID: messages[0].ID, To: to, From: "Latchkey <latchkey@localhost>", Subject: "Grüße",
			Text: "Open http://localhost/verify?a=1&b=2.", HTML: "<p>Hi</p>",
			Raw: strings.ReplaceAll(twoParts, "\n", "\r\n"),
		}, messages[0])
	}
	assert.Len(t, box.Messages(""), 3)
	assert.Empty(t, box.Messages("ann@example.com"))
}

func TestMalformedMailIsKeptAndOversizedMailRefused(t *testing.T) {
	box := serve(t, Options{})
	require.NoError(t, box.send("no header here\n", "ann@example.com"))
	require.NoError(t, box.send("Subject: bare\n\nhello\n", "ann@example.com"))

	var refusal *smtp.SMTPError
	require.ErrorAs(t, box.send(strings.Repeat("0123456789\n", maxMessageBytes/10), "ann@example.com"), &refusal)
	assert.Equal(t, 552, refusal.Code)

	messages := box.Messages("")
	require.Len(t, messages, 2)
	assert.Equal(t, "hello\r\n", messages[0].Text)
	assert.Equal(t, "no header here\r\n", messages[1].Raw)
}

func TestTheNewestMailSurvivesARestart(t *testing.T) {
	options := Options{Dir: t.TempDir(), Limit: 2}
	require.NoError(t, os.WriteFile(filepath.Join(options.Dir, "notes.txt"), []byte("not mail"), 0o600))
	box := serve(t, options)
	for _, subject := range []string{"one", "two", "three"} {
		require.NoError(t, box.send("Subject: "+subject+"\n\nhello\n", "ann@example.com"))
	}
	assert.Equal(t, []string{"three", "two"}, subjects(box.Messages("")))

	reopened, err := New(options)
	require.NoError(t, err)
	assert.Equal(t, box.Messages(""), reopened.Messages(""))
	entries, err := os.ReadDir(options.Dir)
	require.NoError(t, err)
	assert.Len(t, entries, 3)
}

func TestMailThatCannotBeSavedIsRefusedForNow(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "mail")
	box := serve(t, Options{Dir: dir})
	require.NoError(t, os.WriteFile(dir, nil, 0o600))

	var refusal *smtp.SMTPError
	require.ErrorAs(t, box.send(twoParts, "ann@example.com"), &refusal)
	assert.True(t, refusal.Temporary())
	assert.Empty(t, box.Messages(""))
}

func TestCloseBeforeServe(t *testing.T) {
	box, err := New(Options{})
	require.NoError(t, err)
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	require.NoError(t, box.Close())
	require.NoError(t, box.Serve(listener))
	require.ErrorIs(t, listener.Close(), net.ErrClosed)
}
