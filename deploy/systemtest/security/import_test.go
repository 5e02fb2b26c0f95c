package security_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/crypto/bcrypt"

	"latchkey/deploy/internal/stack"
)

func importUsers(t *testing.T, s *stack.Stack, csv string) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "users.csv")
	require.NoError(t, os.WriteFile(path, []byte(csv), 0o600))
	s.Run(t, "users", "import", path)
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

	exported, next := s.Run(t, "users", "export"), stack.Start(t)
	importUsers(t, next, exported)
	assert.Equal(t, exported, next.Run(t, "users", "export"))
	browser := next.Visitor()
	browser.Login(t, "ada@example.com", oldPassword).Expect(t, 200)
	browser.Login(t, "grace@example.com", oldPassword).Expect(t, 200)
	assert.Equal(t, "=Grace", browser.Get(t, next.API+"/auth").Text("name"))
	browser.Login(t, admin.Email, stack.Password).Expect(t, 200)
	assert.EqualValues(t, 3, browser.Get(t, next.API+"/admin-backpanel").Expect(t, 200).JSON["users"])
}
