// Package movein_test imports what other programs have written, and logs in to the built services with it.
package movein_test

import (
	"os"
	"path/filepath"
	"regexp"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/stack"
)

func TestMain(m *testing.M) { stack.Main(m) }

// oldPassword changes under Unicode normalisation, which the old systems did not apply.
const (
	oldPassword        = "pässwort ½ ﬁn"
	normalisedPassword = "pässwort 1⁄2 fin"
	withPassword       = "PASSWORD=" + oldPassword
)

type JSON = stack.JSON

func save(t *testing.T, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "export")
	require.NoError(t, os.WriteFile(path, []byte(content), 0o600))
	return path
}

// fromManual returns what the pattern's group matches in the recipes, so that a wrong recipe fails a test.
func fromManual(t *testing.T, pattern string) string {
	t.Helper()
	manual, err := os.ReadFile(stack.Path("docs/import.md"))
	require.NoError(t, err)
	found := regexp.MustCompile(pattern).FindSubmatch(manual)
	require.NotNil(t, found, pattern)
	return string(found[1])
}

// assertPasswordWorks logs in with the old hash, and again with the one that takes its place.
func assertPasswordWorks(t *testing.T, s *stack.Stack, email string) {
	t.Helper()
	assert.Equal(t, 401, s.Visitor().Login(t, email, normalisedPassword).Status, email)
	for upgraded := range 2 {
		assert.Equal(t, upgraded, s.Count(t, "users WHERE email = ? AND password_hash LIKE '$argon2id$%$bGF0Y2hrZXkt%'", email), email)
		assert.Equal(t, 200, s.Visitor().Login(t, email, oldPassword).Status, email)
	}
}
