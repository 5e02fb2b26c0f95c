package movein_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/crypto/bcrypt"

	"latchkey/deploy/testkit/stack"
)

func oldHash(t *testing.T) string {
	t.Helper()
	hash, err := bcrypt.GenerateFromPassword([]byte(oldPassword), bcrypt.MinCost)
	require.NoError(t, err)
	return string(hash)
}

// realm is a Keycloak export of one user with a password. members are the rest of her record.
func realm(t *testing.T, members string) string {
	return fmt.Sprintf(`{"realm": "shop", "groups": [{"path": "/a", "subGroups": [{"path": "/a/b", "clientRoles": {"app": ["approver"]}}]}],
		"users": [{"username": "ada", "email": "ada@example.com", "enabled": true, %s,
		"credentials": [{"type": "password", "algorithm": "bcrypt", "hashedSaltedValue": %q}]}]}`, members, oldHash(t))
}

// refused returns what an import prints that must fail and create nothing.
func refused(t *testing.T, s *stack.Stack, arguments ...string) string {
	t.Helper()
	output, err := s.Command("authserver", append([]string{"users", "import"}, arguments...)...).CombinedOutput()
	require.Error(t, err, string(output))
	assert.Zero(t, s.Count(t, "users"))
	return string(output)
}

func TestAnImportStopsBeforeItDoesHarm(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	table := func(title, cell string) string {
		return "name,email,verified,password," + title + "\nAda,ada@example.com,1," + oldHash(t) + "," + cell + "\n"
	}
	for _, c := range []struct {
		counted, file string
		// login is the status of the old password once the loss has been accepted.
		login int
	}{
		{"had a status that was not understood", table("status", "3"), 200},
		{"lost a second factor", table("two_factor_enabled", "1"), 200},
		{"had a date of expiry", table("account_expires", "2099-01-01"), 200},
		{"had a ban with an end", table("banned_until", "2050-01-01"), 401},
		{"lost a password that they had to change", realm(t, `"emailVerified": true, "requiredActions": ["UPDATE_PASSWORD"]`), 401},
		{"will not be made to do", realm(t, `"emailVerified": true, "requiredActions": ["CONFIGURE_TOTP"]`), 200},
		{"lost an identity", realm(t, `"emailVerified": true, "federatedIdentities": [{"identityProvider": "corp", "userId": "7"}]`), 200},
		{"lost a password, because the address is not verified", realm(t, `"emailVerified": false`), 401},
		{"skipped: it has no email address", `{"realm": "shop", "users": [{"username": "ada", "enabled": true}]}`, 401},
	} {
		t.Run(c.counted, func(t *testing.T) {
			s.Exec(t, "DELETE FROM users")
			file := save(t, c.file)
			output := refused(t, s, file)
			assert.Regexp(t, `(?s)nothing was imported.*\n +1 `+c.counted+`.*--accept-loss`, output)
			assert.Equal(t, output, refused(t, s, file, "--dry-run"))
			s.Run(t, "users", "import", file, "--accept-loss")
			s.Visitor().Login(t, "ada@example.com", oldPassword).Expect(t, c.login)
			s.Run(t, "users", "import", file, "--accept-loss")
		})
	}

	t.Run("addresses that were never verified can be trusted", func(t *testing.T) {
		s.Exec(t, "DELETE FROM users")
		file := save(t, realm(t, `"emailVerified": false, "requiredActions": ["UPDATE_PROFILE"]`))
		assert.Regexp(t, `(?s)group "/a/b" are left behind: \["approver"\].*--trust-addresses`, refused(t, s, file))
		s.Run(t, "users", "import", file, "--trust-addresses")
		s.Visitor().Login(t, "ada@example.com", oldPassword).Expect(t, 200)
	})
}

func TestAnImportMakesAdminsOnlyWhenAsked(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	file := func(email string) string { return save(t, "name,email,password,verified,admin\nAda,"+email+",,1,1\n") }
	summary := s.Run(t, "users", "import", file("a@example.com"))
	require.Zero(t, s.Count(t, "users WHERE is_admin"))
	assert.Contains(t, summary, "1 did not become admins: add --admins")
	s.Run(t, "users", "import", file("b@example.com"), "--admins")
	assert.Equal(t, 1, s.Count(t, "users WHERE is_admin"))
}

func TestAnExportIsWholeOrSaysWhatItLacks(t *testing.T) {
	t.Parallel()
	from := stack.Start(t)
	to := stack.Start(t, "FACTOR_SECRET="+from.Settings["FACTOR_SECRET"])
	user := from.NewUser(t)
	app := user.EnrolTOTP(t)
	from.Run(t, "group", "create", "staff")
	from.Run(t, "group", "add", "staff", user.Email)

	whole := from.Run(t, "users", "export")
	require.Contains(t, whole, user.ID)
	assert.NotContains(t, whole, app.Secret)

	printed, err := from.Command("authserver", "users", "export", "--format", "csv").CombinedOutput()
	require.NoError(t, err)
	assert.Regexp(t, `(?s)leaves out.*ids.*groups \(accounts: 1\).*authenticator apps \(accounts: 1\)`, string(printed))
	assert.Contains(t, refused(t, to, save(t, from.Run(t, "users", "export", "--format", "csv"))), "1 lost a second factor")

	to.Run(t, "users", "import", save(t, whole))
	for _, code := range []string{app.Code(t, 1), app.RecoveryCodes[0]} {
		browser := to.Visitor()
		browser.LoginMFA(t, browser.Login(t, user.Email, stack.Password).MFAToken(t), code).Expect(t, 200)
	}
	assert.Equal(t, 1, to.Count(t, "group_members WHERE user_id = ?", user.ID))
}
