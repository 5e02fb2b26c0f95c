package mailbox

import (
	"io"
	"log"
	"net/mail"
	"time"

	"github.com/emersion/go-smtp"
)

func newSMTPServer(box *Mailbox) *smtp.Server {
	server := smtp.NewServer(smtp.BackendFunc(func(*smtp.Conn) (smtp.Session, error) {
		return &session{box: box}, nil
	}))
	server.Domain = "localhost"
	server.EnableSMTPUTF8 = true
	server.MaxMessageBytes = maxMessageBytes
	server.MaxRecipients = 100 // The least that RFC 5321 section 4.5.3.1.8 allows.
	server.ReadTimeout = 5 * time.Minute
	server.WriteTimeout = time.Minute
	// All it would report is clients that hang up.
	server.ErrorLog = log.New(io.Discard, "", 0)
	return server
}

type session struct {
	box        *Mailbox
	recipients []string
}

func (s *session) Mail(string, *smtp.MailOptions) error { return nil }

func (s *session) Rcpt(to string, _ *smtp.RcptOptions) error {
	// go-smtp has taken the quotes off a local part such as "ann lee"; net/mail puts them back where they are needed.
	bracketed := (&mail.Address{Address: to}).String()
	s.recipients = append(s.recipients, bracketed[1:len(bracketed)-1])
	return nil
}

func (s *session) Data(content io.Reader) error {
	raw, err := io.ReadAll(content)
	if err != nil {
		return err
	}
	for _, recipient := range s.recipients {
		if err := s.box.deliver(recipient, raw); err != nil {
			// A temporary refusal, so that the sender keeps the mail.
			return &smtp.SMTPError{Code: 451, EnhancedCode: smtp.EnhancedCode{4, 3, 0}, Message: err.Error()}
		}
	}
	return nil
}

func (s *session) Reset() { s.recipients = nil }

func (s *session) Logout() error { return nil }
