package mailbox

import (
	"bytes"
	"io"
	"time"

	gomessage "github.com/emersion/go-message"
	"github.com/emersion/go-message/mail"
)

// Message is one mail as one recipient got it.
type Message struct {
	// ID is the time of arrival in Unix microseconds, made unique.
	ID int64 `json:"id"`
	// To is the envelope's recipient, which need not be in the headers.
	To      string `json:"to"`
	From    string `json:"from"`
	Subject string `json:"subject"`
	Text    string `json:"text"`
	HTML    string `json:"html"`
	Raw     string `json:"raw"`
}

// Received is the time of arrival.
func (m Message) Received() time.Time { return time.UnixMicro(m.ID) }

// parse decodes what it can. A malformed mail is kept all the same, since its source is what one needs to debug it.
func parse(recipient string, raw []byte) Message {
	message := Message{To: recipient, Raw: string(raw)}
	entity, _ := gomessage.Read(bytes.NewReader(raw))
	if entity == nil {
		return message
	}
	reader := mail.NewReader(entity)
	message.Subject, _ = reader.Header.Subject()
	message.From, _ = reader.Header.Text("From")
	for {
		part, _ := reader.NextPart()
		if part == nil {
			return message
		}
		header, inline := part.Header.(*mail.InlineHeader)
		if !inline {
			continue
		}
		body, _ := io.ReadAll(part.Body)
		switch mediaType, _, _ := header.ContentType(); {
		case mediaType == "text/plain" && message.Text == "":
			message.Text = string(body)
		case mediaType == "text/html" && message.HTML == "":
			message.HTML = string(body)
		}
	}
}
