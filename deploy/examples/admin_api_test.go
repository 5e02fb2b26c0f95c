package examples_test

import (
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/stack"
)

// The guide's blocks are one shell session, and their comments are what it prints.
func TestAdminAPIGuide(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	g := openGuide(t, s, "admin-api.md")
	var script, printed strings.Builder
	for _, block := range regexp.MustCompile("(?s)```sh\n(.*?)```").FindAllStringSubmatch(g.text, -1) {
		script.WriteString(strings.ReplaceAll(block[1], "http://localhost:8081", s.API))
	}
	for line := range strings.Lines(script.String()) {
		if output, isComment := strings.CutPrefix(line, "# "); isComment {
			printed.WriteString(output)
		}
	}
	require.NotEmpty(t, printed.String())

	assert.Equal(t, printed.String(), g.shell(t, script.String()))
	s.AwaitMail(t, "grace@example.com", "invited")
	assert.Equal(t, "account_disabled", s.Visitor().Login(t, "ada@example.com", "lantern orbit velvet").Expect(t, 401).Text("status"))
}
