package userfile

import (
	"database/sql"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/authserver/internal/userfile/source"
	"latchkey/pkg/dbtest"
	"latchkey/pkg/password"
)

func sample(t *testing.T, name string) string {
	t.Helper()
	content, err := os.ReadFile("source/testdata/" + name)
	require.NoError(t, err)
	return string(content)
}

func firebaseConfig(t *testing.T) *password.Firebase {
	t.Helper()
	config, err := source.ParseFirebaseConfig(sample(t, "firebase-config.txt"))
	require.NoError(t, err)
	return config
}

func exec(t *testing.T, db *sql.DB, statement string) {
	t.Helper()
	_, err := db.ExecContext(t.Context(), statement)
	require.NoError(t, err)
}

func query(t *testing.T, db *sql.DB, statement string) (result string) {
	t.Helper()
	require.NoError(t, db.QueryRowContext(t.Context(), statement).Scan(&result))
	return result
}

// accounts has one line for each, without what is empty or made up.
func accounts(t *testing.T, db *sql.DB) []string {
	t.Helper()
	return strings.Split(query(t, db, `
		SELECT string_agg(concat_ws(' | ', email, name, CASE WHEN username !~ '^user_' THEN '@' || username END, external_id,
			nullif(left(password_hash, 14), ''), CASE WHEN email_verified_at IS NOT NULL THEN 'verified' END,
			CASE WHEN disabled_at IS NOT NULL THEN 'disabled' END, CASE WHEN created_at = '2024-03-15 10:20:00Z' THEN 'since 2024' END,
			nullif(locale, ''), nullif(attributes, '{}'), (SELECT 'app' FROM totp_secrets WHERE user_id = u.id),
			(SELECT string_agg(group_name, ' ' ORDER BY group_name) FROM group_members WHERE user_id = u.id),
			(SELECT string_agg(issuer || '#' || subject, ' ' ORDER BY issuer) FROM identities WHERE user_id = u.id)
		), E'\n' ORDER BY email) FROM users u`), "\n")
}

func TestOtherSystemsExports(t *testing.T) {
	firebase := []string{
		`ada@firebase.example | Okafor, Ada "A" | Fb00000000000000000000000001 | $fbscrypt$v=1, | verified | since 2024 | {"plan": "pro", "seats": 3}`,
		`bo@firebase.example | "Bo" B | Fb00000000000000000000000002 | verified | disabled | since 2024 | https://accounts.google.com#1003`,
	}
	for _, c := range []struct {
		file, passwords    string
		accounts, reported []string
	}{
		{file: "keycloak.json", accounts: []string{
			`ada@keycloak.example | Ada Okafor | @ada | 5f0c1d2e-0000-4000-8000-000000000001 | $argon2id$v=19 | verified | since 2024 | de | ` +
				`{"plan": "pro", "sites": ["a", "b"]} | app | staff staff/Head-Office | https://accounts.google.com#1001 https://id.corp.example#a-1`,
			"bo@keycloak.example | bo | 5f0c1d2e-0000-4000-8000-000000000002 | disabled",
			"cy@keycloak.example | cy | @cy | 5f0c1d2e-0000-4000-8000-000000000003 | verified",
		}, reported: []string{
			"(bo@keycloak.example): lost a second factor: an authenticator app: its codes are not six digits",
			`lost a second factor: one of the kind "webauthn"`, `lost roles or permissions: ["auditor"]`, "(bo@keycloak.example): lost a password that they had to change",
			`(cy@keycloak.example): lost a password: its algorithm "md5-of-a-plugin"`, "skipped: it is a client's service account",
			"skipped: it has no email address", `The group "staff/Head Office" is called staff/Head-Office here.`, "Not imported: notBefore\n",
		}},
		{file: "auth0.json", passwords: "auth0-passwords.json", accounts: []string{
			`ada@auth0.example | Ada Okafor | auth0|65f0aa000000000000000001 | $2a$10$aaaaaaa | verified | since 2024 | {"plan": "pro"}`,
			"bo@auth0.example | Bo | google-oauth2|1002 | $2a$10$aaaaaaa | verified | disabled | https://accounts.google.com#1002 https://github.com#42",
			"cy@auth0.example | Cy | facebook|7",
		}, reported: []string{
			"(ada@auth0.example): lost a second factor", `"facebook" is unknown; name its issuer with --provider`,
			`passwords file, line 3: not used: it belongs to the user "auth0|65f0aa000000000000000003"`, "line 4 (id sms|8): skipped",
		}},
		{file: "auth0.csv", accounts: []string{
			"ada@auth0.example | Ada Okafor | auth0|65f0aa000000000000000001 | verified | since 2024",
		}, reported: []string{"name that file with --passwords", "No record has the field blocked", "No record has the field multifactor"}},
		{file: "auth0-passwords.json", accounts: []string{
			"ada@auth0.example | ada | auth0|65f0aa000000000000000001 | $2a$10$aaaaaaa | verified",
			"bo@auth0.example | bo | auth0|bo | $2a$10$aaaaaaa | verified",
			"di@auth0.example | di | auth0|65f0aa000000000000000003 | $2a$10$aaaaaaa | verified",
		}, reported: []string{"No record has the field blocked"}},
		{file: "firebase.json", accounts: firebase, reported: []string{"does not say who has a second factor", "it has no email address"}},
		{file: "firebase.csv", accounts: firebase, reported: []string{"line 3 (id Fb00000000000000000000000003): skipped"}},
		{file: "supabase.csv", accounts: []string{
			`ada@supabase.example | Ada Okafor | 5f0c1d2e-0000-4000-8000-000000000011 | $2a$10$aaaaaaa | verified | since 2024 | {"plan": "pro"} | ` +
				"app | https://github.com#43",
			"bo@supabase.example | bo | 5f0c1d2e-0000-4000-8000-000000000012 | disabled | since 2024",
		}, reported: []string{"(bo@supabase.example): lost a second factor", "had deleted it", "raw_user_meta_data.sub"}},
		{file: "django.json", accounts: []string{
			"ada@django.example | Ada Okafor | @ada | 1 | pbkdf2_sha256$ | verified | since 2024 | app | editors | https://accounts.google.com#1004",
			"bo@django.example | bo | @bo | 2 | disabled | since 2024 | editors",
			"cy@django.example | cy | @cy | 3 | since 2024",
		}, reported: []string{
			"(ada@django.example): lost roles or permissions: is_superuser", "(ada@django.example): lost a second factor: an account has one",
			"(bo@django.example): lost a group", "but one marked md5", "(cy@django.example): lost a further address: other@django.example",
			`(cy@django.example): lost a second factor: one of the kind "otp_static.staticdevice"`, `belongs to the user "4"`, "the model shop.order",
		}},
	} {
		t.Run(c.file, func(t *testing.T) {
			db := dbtest.New(t).Pool()
			run := func(dryRun bool) (Summary, string) {
				options := source.Options{Firebase: firebaseConfig(t), Issuers: map[string]string{"corp": "https://id.corp.example"}}
				if c.passwords != "" {
					options.Passwords = strings.NewReader(sample(t, c.passwords))
				}
				summary, report, err := importText(t, db, sample(t, c.file), Options{Options: options, DryRun: dryRun})
				require.NoError(t, err, report)
				return summary, report
			}
			foreseen, foretold := run(true)
			assert.Equal(t, "0", query(t, db, "SELECT (SELECT count(*) FROM users) + (SELECT count(*) FROM groups) + count(*) FROM signer_keys"))

			summary, report := run(false)
			assert.Equal(t, foreseen, summary)
			assert.Equal(t, foretold, report)
			assert.Equal(t, c.accounts, accounts(t, db))
			for _, text := range c.reported {
				assert.Contains(t, report, text)
			}
			skipped := 0
			for _, count := range summary.Skipped {
				skipped += count
			}
			assert.Equal(t, summary.Rows, summary.Imported+skipped)

			summary, report = run(false)
			assert.Equal(t, len(c.accounts), summary.Skipped[skipExisting])
			assert.NotContains(t, report, skipExisting)
			assert.Equal(t, c.accounts, accounts(t, db))
		})
	}
}

func TestVerificationByFlag(t *testing.T) {
	db := dbtest.New(t).Pool()
	_, report, err := importText(t, db, "name,email,password\nA,a@example.com,\n", Options{})
	require.NoError(t, err)
	assert.Contains(t, report, "add --assume-verified")
	_, _, err = importText(t, db, "name,email,password\nB,b@example.com,\n", Options{AssumeVerified: true})
	require.NoError(t, err)
	// Only the last record shows that the file does record it.
	_, report, err = importText(t, db, `{"name": "C", "email": "c@example.com"} {"name": "D", "email": "d@example.com", "email_verified": true}`,
		Options{AssumeVerified: true})
	require.NoError(t, err)
	assert.Contains(t, report, "--assume-verified has no effect")
	assert.Equal(t, []string{"a@example.com | A", "b@example.com | B | verified", "c@example.com | C", "d@example.com | D | verified"}, accounts(t, db))
}

func TestIDs(t *testing.T) {
	const header, id = "id,name,email,password\n", "5f0c1d2e-0000-4000-8000-000000000001"
	db, keep := dbtest.New(t).Pool(), Options{Options: source.Options{KeepIDs: true}}
	_, report, err := importText(t, db, header+id+",A,a@example.com,\n"+strings.ToUpper(id)+",B,b@example.com,\n", keep)
	require.ErrorIs(t, err, ErrBadRows)
	assert.Contains(t, report, "line 3: id: the same id is on line 2")

	summary, _, err := importText(t, db, header+id+",A,a@example.com,\n7,B,b@example.com,\n", keep)
	require.NoError(t, err)
	assert.Equal(t, Counts{source.LostID: 1}, summary.Losses)
	assert.Equal(t, id, query(t, db, "SELECT id FROM users WHERE name = 'A'"))

	// A has changed their address. C is number 7 of another system.
	exec(t, db, "UPDATE users SET email = 'new@example.com', email_key = 'new@example.com' WHERE name = 'A'")
	for _, options := range []Options{keep, {}} {
		options.DryRun = true
		summary, report, err = importText(t, db, header+id+",A,a@example.com,\n7,C,c@example.com,\n", options)
		require.NoError(t, err)
		assert.Equal(t, 1, summary.Imported)
		assert.Regexp(t, `line 2: skipped: the \S*id has an account with another address`, report)
		assert.Contains(t, report, `line 3 (c@example.com): got no external_id: "7" belongs to an account; --id-prefix`)
	}
	_, _, err = importText(t, db, header+"7,C,c@example.com,\n", Options{Options: source.Options{IDPrefix: "crm:"}})
	require.NoError(t, err)
	assert.Equal(t, []string{"b@example.com | B | 7", "c@example.com | C | crm:7", "new@example.com | A | " + id}, accounts(t, db))
}

func TestNothingIsSharedOrMergedUnannounced(t *testing.T) {
	db := dbtest.New(t).Pool()
	user := func(name, username, subject, more string) string {
		return `{"credentials": [], "enabled": true, "emailVerified": true, "email": "` + name + `@example.com", "firstName": "` + name +
			`", "username": "` + username + `", "federatedIdentities": [{"identityProvider": "github", "userId": "` + subject + `"}]` + more + "}\n"
	}
	_, _, err := importText(t, db, user("a", "ada", "1", ""), Options{})
	require.NoError(t, err)
	summary, report, err := importText(t, db, user("b", "ADA", "1", `, "groups": ["x y"]`)+user("c", "cy", "2", `, "groups": ["x-y"]`)+
		user("d", "Cy", "2", "")+user("a", "ada", "1", `, "blocked": true, "totp_secret": "JBSWY3DPEHPK3PXP"`), Options{})
	require.NoError(t, err)
	assert.Equal(t, []string{
		"a@example.com | a | @ada | verified | https://github.com#1", "b@example.com | b | verified | x-y",
		"c@example.com | c | @cy | verified | https://github.com#2", "d@example.com | d | verified",
	}, accounts(t, db))
	assert.Subset(t, summary.Losses, Counts{source.LostUsername: 2, source.LostIdentity: 2, "lost a group": 1})
	assert.Contains(t, report, "line 4: skipped: the address has an account which is not disabled, without the authenticator app")
}

func TestNaturalKeysOfAProjectsOwnModel(t *testing.T) {
	db := dbtest.New(t).Pool()
	run := func(model, usernameOfBo, owner string) error {
		user := func(pk, name, username string) string {
			return `{"model": "` + model + `", "pk": ` + pk + `, "fields": {"password": "!", "last_login": null, "username": "` + username +
				`", "email": "` + name + `@example.com"}}`
		}
		exec(t, db, "DELETE FROM users")
		_, _, err := importText(t, db, user("1", "ada", "ada")+user("2", "bo", usernameOfBo)+
			`{"model": "socialaccount.socialaccount", "pk": 1, "fields": {"user": `+owner+`, "provider": "google", "uid": "7"}}`, Options{})
		return err
	}
	for _, unclear := range [][2]string{{"bo", `["ada@example.com"]`}, {"bo", `["+15550100"]`}, {"Ada@example.com", `["Ada@example.com"]`}} {
		require.ErrorContains(t, run("shop.member", unclear[0], unclear[1]), "without --natural-foreign", unclear)
		assert.Empty(t, query(t, db, "SELECT coalesce(max(email), '') FROM users"))
	}
	for _, c := range []struct{ model, usernameOfBo, key, owner string }{
		{"shop.member", "ada@example.com", `1`, "ada@example.com"},
		{"shop.member", "bo", `["ada"]`, "ada@example.com"},
		{"shop.member", "bo@example.com", `["bo@example.com"]`, "bo@example.com"},
		{"auth.user", "ada@example.com", `["ada@example.com"]`, "bo@example.com"},
	} {
		require.NoError(t, run(c.model, c.usernameOfBo, c.key), c)
		assert.Equal(t, c.owner, query(t, db, "SELECT users.email FROM identities JOIN users ON users.id = user_id"), c)
	}
}

func TestSkipBadKeepsTheBan(t *testing.T) {
	db := dbtest.New(t).Pool()
	summary, report, err := importText(t, db, "name,email,password,banned\nA,a@example.com,,0\nB,A@example.com,,1\nC,nobody,,0\n", Options{SkipBad: true})
	require.NoError(t, err)
	assert.Equal(t, 2, summary.Bad)
	assert.Contains(t, report, "line 2: email: the same address is on line 3")
	assert.Equal(t, []string{"A@example.com | B | disabled"}, accounts(t, db))
}

func TestYieldsToASignUpDuringTheImport(t *testing.T) {
	db := dbtest.New(t).Pool()
	signUp, err := db.BeginTx(t.Context(), nil)
	require.NoError(t, err)
	_, err = signUp.ExecContext(t.Context(),
		"INSERT INTO users (name, email, email_key, password_hash, origin) VALUES ('New', 'user1@example.com', 'user1@example.com', '', 'signup')")
	require.NoError(t, err)
	go func() {
		for waiting := false; !waiting; {
			if db.QueryRowContext(t.Context(), `SELECT EXISTS (
				SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event = 'transactionid')`).Scan(&waiting) != nil {
				break
			}
		}
		assert.NoError(t, signUp.Commit())
	}()
	summary, report, err := importText(t, db, manyRows(3), Options{})
	require.NoError(t, err)
	assert.Equal(t, 2, summary.Imported)
	assert.Equal(t, "line 3: skipped: the address has an account with another password\n", report)
}

func TestSecretsAreSealedUnderTheServicesFactorSecret(t *testing.T) {
	db, config := dbtest.New(t).Pool(), firebaseConfig(t)
	_, _, err := importText(t, db, sample(t, "firebase.json"), Options{Options: source.Options{Firebase: config}})
	require.NoError(t, err)
	assert.NotContains(t, query(t, db, "SELECT sealed_key FROM signer_keys"), string(config.SignerKey[:16]))
	assert.NotContains(t, exported(t, db), "sk=")

	_, _, err = importText(t, db, sample(t, "keycloak.json"), Options{FactorSecrets: factorSecret("b")})
	require.ErrorContains(t, err, "LATCHKEY_FACTOR_SECRET does not open")
	_, _, err = importText(t, db, manyRows(1), Options{FactorSecrets: func() ([]string, error) { return nil, os.ErrNotExist }})
	require.NoError(t, err, "a file without secrets needs none")
}
