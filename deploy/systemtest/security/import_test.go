package security_test

import (
	"encoding/base64"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/crypto/argon2"
	"golang.org/x/crypto/bcrypt"

	"latchkey/deploy/testkit/stack"
)

func importUsers(t *testing.T, s *stack.Stack, csv string) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "users.csv")
	require.NoError(t, os.WriteFile(path, []byte(csv), 0o600))
	s.Run(t, "users", "import", path, "--admins", "--accept-loss")
}

func TestMovingInAndOut(t *testing.T) {
	t.Parallel()
	// Too short to be chosen here, which must not keep its owner out.
	const oldPassword = "pässwort"
	hash, err := bcrypt.GenerateFromPassword([]byte(oldPassword), bcrypt.MinCost)
	require.NoError(t, err)
	laravel := strings.Replace(string(hash), "$2a$", "$2y$", 1)

	s := stack.Start(t)
	admin := s.NewAdmin(t)
	importUsers(t, s, "id,name,email,email_verified_at,password\n"+
		"1,Ada,ada@example.com,2024-01-31 12:00:00,"+laravel+"\n"+
		"2,=Grace,grace@example.com,2024-01-31 12:00:00,"+laravel+"\n"+
		"3,Edsger,edsger@example.com,,"+laravel+"\n")
	assertExactTotals(t, s, admin)

	s.Visitor().Login(t, "ada@example.com", "passwort").Expect(t, 401)
	assert.Equal(t, 3, s.Count(t, "users WHERE password_hash = ?", laravel))
	for range 2 {
		s.Visitor().Login(t, "ada@example.com", oldPassword).Expect(t, 200)
		assert.Equal(t, 1, s.Count(t, "users WHERE name = 'Ada' AND password_hash LIKE '$argon2id$%'"))
	}
	assert.Equal(t, "email_not_verified", s.Visitor().Login(t, "edsger@example.com", oldPassword).Expect(t, 401).Text("status"))

	exported, next := s.Run(t, "users", "export", "--format", "csv"), stack.Start(t)
	importUsers(t, next, exported)
	assert.Equal(t, exported, next.Run(t, "users", "export", "--format", "csv"))
	browser := next.Visitor()
	browser.Login(t, "ada@example.com", oldPassword).Expect(t, 200)
	browser.Login(t, "grace@example.com", oldPassword).Expect(t, 200)
	assert.Equal(t, "=Grace", browser.Get(t, next.API+"/auth").Text("name"))
	browser.Login(t, admin.Email, stack.Password).Expect(t, 200)
	assert.EqualValues(t, 3, browser.Get(t, next.API+"/admin-backpanel").Expect(t, 200).JSON["users"])
}

// The memory that a login takes stands for its time here, since it does not depend on the machine.
func TestAnImportedHashDoesNotGiveItsAccountAway(t *testing.T) {
	t.Parallel()
	const memory, salt = 48 << 20, "sixteen bytes ab"
	encode := base64.RawStdEncoding.EncodeToString
	key := argon2.IDKey([]byte(otherPassword), []byte(salt), 1, memory>>10, 1, 32)
	hash := fmt.Sprintf("$argon2id$v=19$m=%d,t=1,p=1$%s$%s", memory>>10, encode([]byte(salt)), encode(key))

	s, metrics := stack.New(t), "127.0.0.1:"+stack.FreePort(t)
	s.Authserver.Env = []string{"LATCHKEY_METRICS_LISTEN=" + metrics}
	s.Authserver.Start(t)
	allocated := func() (bytes float64) {
		_, figure, _ := strings.Cut(s.Visitor().Get(t, "http://"+metrics+"/metrics").Body, "\ngo_memstats_alloc_bytes_total ")
		_, err := fmt.Sscan(figure, &bytes)
		require.NoError(t, err)
		return bytes
	}
	s.Visitor().Login(t, "nobody@example.com", otherPassword).Expect(t, 401)
	importUsers(t, s, "name,email,email_verified_at,password\n"+
		`Ada,ada@example.com,2024-01-31 12:00:00,"`+hash+`"`+"\nGrace,no.password@example.com,2024-01-31 12:00:00,\n")
	s.Register(t, "Mallory", "signed.up@example.com")

	for email, password := range map[string]string{
		"ada@example.com": "a wrong guess",
		// The stand-in's own password opens nothing.
		"nobody@example.com": otherPassword, "signed.up@example.com": otherPassword, "no.password@example.com": otherPassword,
	} {
		before := allocated()
		assert.Empty(t, s.Visitor().Login(t, email, password).Expect(t, 401).Text("status"))
		assert.Greater(t, allocated()-before, float64(memory), email)
	}
	assert.Equal(t, 3, s.Count(t, "activity WHERE kind = 'login_failed' AND user_id IS NOT NULL"))
	s.Visitor().Login(t, "ada@example.com", otherPassword).Expect(t, 200)
}
