package mailbox

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
)

// Each message is a file ID.eml that any mail program opens. Its first header keeps the envelope's recipient.
const (
	extension       = ".eml"
	recipientHeader = "Delivered-To: "
)

func (m *Mailbox) path(message Message) string {
	return filepath.Join(m.options.Dir, fmt.Sprintf("%016d%s", message.ID, extension))
}

func (m *Mailbox) save(message Message) error {
	if m.options.Dir == "" {
		return nil
	}
	if err := os.MkdirAll(m.options.Dir, 0o700); err != nil {
		return err
	}
	partial := filepath.Join(m.options.Dir, ".incoming")
	if err := os.WriteFile(partial, []byte(recipientHeader+message.To+"\r\n"+message.Raw), 0o600); err != nil {
		return err
	}
	return os.Rename(partial, m.path(message))
}

func (m *Mailbox) discard(message Message) {
	if m.options.Dir != "" {
		_ = os.Remove(m.path(message)) // The next start tries again.
	}
}

// load passes over files that save did not write or that cannot be read: old mail is no reason not to start.
func (m *Mailbox) load() error {
	if m.options.Dir == "" {
		return nil
	}
	entries, err := os.ReadDir(m.options.Dir)
	if err != nil && !os.IsNotExist(err) {
		return err
	}
	for _, entry := range entries {
		stem, isMail := strings.CutSuffix(entry.Name(), extension)
		id, err := strconv.ParseInt(stem, 10, 64)
		if !isMail || err != nil {
			continue
		}
		content, _ := os.ReadFile(filepath.Join(m.options.Dir, entry.Name()))
		firstLine, raw, _ := bytes.Cut(content, []byte("\r\n"))
		if recipient, ok := strings.CutPrefix(string(firstLine), recipientHeader); ok {
			message := parse(recipient, raw)
			message.ID = id
			m.add(message)
		}
	}
	return nil
}
