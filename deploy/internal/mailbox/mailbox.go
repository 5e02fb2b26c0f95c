// Package mailbox is a mail server for local use: it accepts every message, delivers none, and shows them on a web
// page and as JSON. It speaks no TLS, so it belongs on loopback.
package mailbox

import (
	"context"
	"errors"
	"net"
	"net/http"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/emersion/go-smtp"
)

const (
	defaultLimit    = 1000
	maxMessageBytes = 1 << 20
	maxTotalBytes   = 64 << 20
)

// Options may be left empty.
type Options struct {
	// Dir keeps the messages across restarts. Without it they are only in memory.
	Dir string
	// Limit is how many messages are kept before the oldest go; 1,000 by default. They also go beyond 64 MiB in all.
	Limit int
	// Token opens the page and the API. Without one they are closed.
	Token string
}

// Mailbox receives mail with Serve, and is the http.Handler that shows it.
type Mailbox struct {
	options Options
	smtp    *smtp.Server
	routes  http.Handler

	open       context.Context
	markClosed context.CancelFunc

	mutex      sync.RWMutex
	messages   []Message // Oldest first.
	totalBytes int
	lastID     int64
}

// New returns a mailbox with the messages that Options.Dir holds. It cannot fail without a Dir.
func New(options Options) (*Mailbox, error) {
	if options.Limit <= 0 {
		options.Limit = defaultLimit
	}
	box := &Mailbox{options: options}
	box.open, box.markClosed = context.WithCancel(context.Background())
	box.smtp = newSMTPServer(box)
	box.routes = box.newRoutes()
	if err := box.load(); err != nil {
		return nil, err
	}
	return box, nil
}

// Serve speaks SMTP on listener until Close, and then returns nil.
func (m *Mailbox) Serve(listener net.Listener) error {
	// go-smtp would miss a Close that comes before its Serve.
	stop := context.AfterFunc(m.open, func() { _ = listener.Close() })
	defer stop()
	return m.smtp.Serve(listener)
}

// Close ends the listeners and connections of Serve. The messages stay readable.
func (m *Mailbox) Close() error {
	defer m.markClosed()
	if err := m.smtp.Close(); !errors.Is(err, smtp.ErrServerClosed) {
		return err
	}
	return nil
}

// Messages returns the mail for an address in any letter case, or all mail for "", newest first.
func (m *Mailbox) Messages(to string) []Message {
	to = strings.TrimSpace(to)
	m.mutex.RLock()
	defer m.mutex.RUnlock()
	found := []Message{}
	for _, message := range slices.Backward(m.messages) {
		if to == "" || strings.EqualFold(message.To, to) {
			found = append(found, message)
		}
	}
	return found
}

func (m *Mailbox) newestID() int64 {
	m.mutex.RLock()
	defer m.mutex.RUnlock()
	return m.lastID
}

func (m *Mailbox) deliver(recipient string, raw []byte) error {
	message := parse(recipient, raw)
	m.mutex.Lock()
	defer m.mutex.Unlock()
	// Ids rise even if the clock steps back.
	message.ID = max(time.Now().UnixMicro(), m.lastID+1)
	if err := m.save(message); err != nil {
		return err
	}
	m.add(message)
	return nil
}

func (m *Mailbox) add(message Message) {
	m.messages = append(m.messages, message)
	m.totalBytes += len(message.Raw)
	m.lastID = message.ID
	for len(m.messages) > m.options.Limit || m.totalBytes > maxTotalBytes {
		m.discard(m.messages[0])
		m.totalBytes -= len(m.messages[0].Raw)
		m.messages[0] = Message{}
		m.messages = m.messages[1:]
	}
}
