package config

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/pkg/settings"
)

type mailAlone struct{ Mail }

func (m *mailAlone) Validate(faults *settings.Faults) { m.checkMail(faults) }

func TestThePortChoosesTheKindOfTLS(t *testing.T) {
	for port, security := range map[string]string{"465": "tls", "587": "starttls", "25": "starttls"} {
		var mail mailAlone
		require.NoError(t, settings.Load(&mail, []string{"LATCHKEY_SMTP_ADDRESS=relay:" + port, "LATCHKEY_MAIL_FROM=id@example.com"}))
		assert.Equal(t, security, mail.SMTPSecurity)
	}
}

func TestSenderAsOperatorsTypeIt(t *testing.T) {
	for sender, name := range map[string]string{
		`id@example.com`:                           "",
		`<id@example.com>`:                         "",
		`Acme <id@example.com>`:                    "Acme",
		`Acme<id@example.com>`:                     "Acme",
		`Acme, Inc. (EU) <id@example.com>`:         "Acme, Inc. (EU)",
		`"Acme, \"Inc.\"" <id@example.com>`:        `Acme, "Inc."`,
		`Müller & Söhne <id@example.com>`:          "Müller & Söhne",
		`=?utf-8?q?M=C3=BCller?= <id@example.com>`: "Müller",
	} {
		gotName, gotAddress := splitSender(sender)
		assert.Equal(t, name, gotName, sender)
		assert.Equal(t, "id@example.com", gotAddress, sender)
	}
}
