package launcher

import (
	"cmp"
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"strings"
)

func (i *instance) announce(version, programs string) {
	var text strings.Builder
	row := func(label, value string) { fmt.Fprintf(&text, "  %-16s%s\n", label, value) }
	row("Web app", localURL(i.ports.first+authserverPort))
	row("Resource API", localURL(i.ports.first+resourceAPIPort))
	row("Mailbox", i.mailboxLink())
	row("SMTP", loopback(i.ports.first+smtpPort))
	if private, ok := i.started[0].(*database); ok {
		row("PostgreSQL "+fmt.Sprint(private.server.MajorVersion()), loopback(private.server.Port()))
	}
	row("Data", i.folder.root)
	if len(i.overrides) > 0 {
		row("Your settings", strings.Join(i.overrides.names(), " "))
	}
	text.WriteString("\nNext steps\n\n")
	for n, step := range i.nextSteps(programs) {
		fmt.Fprintf(&text, "  %d. %s\n", n+1, step)
	}
	fmt.Printf("\nLatchkey %s is ready. Ctrl-C stops it.\n\n%s\n", version, &text)
}

func (i *instance) nextSteps(programs string) []string {
	web := strings.TrimRight(cmp.Or(i.overrides["LATCHKEY_WEB_URL"], i.overrides["LATCHKEY_ISSUER"], localURL(i.ports.first+authserverPort)), "/")
	mailbox := i.mailboxLink()
	if i.overrides.has("LATCHKEY_SMTP_ADDRESS") {
		mailbox = "your inbox"
	}
	return []string{
		"Create your account at " + web + "/create-account",
		"Open the link that it mails to you, in " + mailbox,
		fmt.Sprintf("Make it an admin, in a second terminal in this folder:\n       (set -a; . %s; %s admin grant you@example.com)",
			shellPath(i.folder.path(envFile)), shellPath(filepath.Join(programs, authserver))),
		"Connect your first app at " + web + "/admin",
	}
}

func (i *instance) mailboxLink() string {
	return localURL(i.ports.first+mailboxPort) + "/?token=" + url.QueryEscape(i.mailboxToken)
}

// shellPath is how to type path in the current folder.
func shellPath(path string) string {
	if here, err := os.Getwd(); err == nil {
		if below, err := filepath.Rel(here, path); err == nil && filepath.IsLocal(below) {
			path = "./" + below
		}
	}
	return shellWord(path)
}
