package movein_test

import (
	"encoding/base32"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/peer"
	"latchkey/deploy/testkit/stack"
	"latchkey/pkg/secret"
)

const totpKey = "twenty bytes of key!"

var authenticator = stack.Authenticator{Secret: base32.StdEncoding.EncodeToString([]byte(totpKey))}

func phpHashes(t *testing.T) []string {
	return strings.Fields(peer.Output(t, peer.Command([]string{
		"php", "-r",
		`foreach (password_algos() as $algorithm) echo password_hash(getenv("PASSWORD"), $algorithm), "\n";`,
	}, withPassword)))
}

type nodeOutput struct {
	Hashes   []string
	Firebase struct{ SignerKey, File string }
	Keycloak string
}

func nodeHashes(t *testing.T) (made nodeOutput) {
	require.NoError(t, json.Unmarshal([]byte(peer.Output(t, peer.Node("hashes.js", withPassword))), &made))
	return made
}

func TestHashesOfRealLibraries(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	hashes := append(append(phpHashes(t), nodeHashes(t).Hashes...), strings.Fields(peer.Output(t, peer.Python("hashes.py", withPassword)))...)
	require.Len(t, hashes, 9)
	table := "name,email,password\n"
	for i, hash := range hashes {
		table += fmt.Sprintf("User,user%d@example.com,%q\n", i, hash)
	}
	s.Run(t, "users", "import", save(t, table), "--assume-verified")
	for i := range hashes {
		assertPasswordWorks(t, s, fmt.Sprintf("user%d@example.com", i))
	}
}

func TestDjango(t *testing.T) {
	t.Parallel()
	dump := func(arguments string) string {
		return save(t, peer.Output(t, peer.Python("django-users.py", withPassword,
			"TOTP_KEY="+hex.EncodeToString([]byte(totpKey)), "ARGUMENTS="+arguments)))
	}
	s := stack.Start(t)
	// The whole project, with names for keys, gives the same accounts as the manual's command.
	foreseen := s.Run(t, "users", "import", dump("--format jsonl --natural-foreign"), "--assume-verified", "--accept-loss", "--dry-run")
	summary := s.Run(t, "users", "import", dump(fromManual(t, `manage.py dumpdata (.*) >`)), "--assume-verified", "--accept-loss")
	assert.Equal(t, strings.Replace(foreseen, "Dry run: would import", "Imported", 1), summary)
	assert.Contains(t, summary, "Imported 9 of 9 accounts.")
	assert.Contains(t, summary, "1 lost a password")

	for _, hasher := range []string{"pbkdf2_sha256", "pbkdf2_sha1", "argon2", "bcrypt_sha256", "bcrypt"} {
		assertPasswordWorks(t, s, hasher+"@example.com")
	}
	assert.Equal(t, "account_disabled", s.Visitor().Login(t, "inactive@example.com", oldPassword).Expect(t, 401).Text("status"))
	s.Visitor().Login(t, "unusable@example.com", oldPassword).Expect(t, 401)

	ada := s.Visitor()
	ada.LoginMFA(t, ada.Login(t, "ada@example.com", oldPassword).MFAToken(t), authenticator.Code(t, 0)).Expect(t, 200)
	s.Run(t, strings.Fields("scope create legacy --description Yours --claim external_id")...)
	app := s.NewClient(t, "--grant", "authorization_code", "--redirect-uri", stack.Callback, "--scope", "openid,profile,groups,legacy")
	token := ada.Connect(t, app, "scope", "openid profile groups legacy").Text("access_token")
	assert.Subset(t, s.Bearer(token).Get(t, s.Auth+"/oauth2/userinfo").Expect(t, 200).JSON,
		JSON{"preferred_username": "ada", "name": "Ada Okafor", "given_name": "Ada", "groups": []any{"editors"}, "external_id": "9"})
	found := s.NewAdmin(t).Get(t, s.API+"/admin-users?external_id=9").Expect(t, 200).List("users")
	require.Len(t, found, 1)
	assert.Equal(t, "ada@example.com", found[0]["email"])
}

func TestFirebase(t *testing.T) {
	t.Parallel()
	made := nodeHashes(t).Firebase
	config := save(t, strings.Replace(fromManual(t, `(?s)(hash_config \{.*?\})`), "…", made.SignerKey, 1))
	s := stack.Start(t)
	s.Run(t, "users", "import", save(t, made.File), "--firebase-hash-config", config)
	assert.Empty(t, s.TablesWith(t, made.SignerKey[:20]))
	exported := s.Run(t, "users", "export", "--format", "json", "--secrets")
	assertPasswordWorks(t, s, "ada@example.com")

	t.Run("moves on, and outlives a change of the factor secret", func(t *testing.T) {
		next := stack.New(t, "CLEANUP_INTERVAL=1s")
		next.Run(t, "users", "import", save(t, exported))
		next.Exec(t, "UPDATE signer_keys SET imported_at = now() - interval '1 day'")
		next.Exec(t, "CREATE TABLE before AS SELECT sealed_key FROM signer_keys")
		fresh := secret.Random()
		next.Settings["FACTOR_SECRET"] = fresh + "," + next.Settings["FACTOR_SECRET"]
		next.Authserver.Start(t)
		await(t, func() bool { return next.Count(t, "signer_keys NATURAL JOIN before") == 0 })
		next.Settings["FACTOR_SECRET"] = fresh
		next.Authserver.Restart(t)
		assertPasswordWorks(t, next, "ada@example.com")
		await(t, func() bool { return next.Count(t, "signer_keys") == 0 })
	})
}

func await(t *testing.T, holds func() bool) {
	t.Helper()
	require.Eventually(t, holds, stack.Patience, stack.Patience/500)
}

func TestKeycloak(t *testing.T) {
	t.Parallel()
	file := nodeHashes(t).Keycloak
	s := stack.Start(t)
	s.Run(t, "users", "import", save(t, file), "--keep-ids")
	var realm struct{ Users []struct{ ID, Email string } }
	require.NoError(t, json.Unmarshal([]byte(file), &realm))
	require.Len(t, realm.Users, 4)
	app := s.NewClient(t, "--grant", "authorization_code", "--redirect-uri", stack.Callback, "--scope", "openid")
	for _, user := range realm.Users {
		assertPasswordWorks(t, s, user.Email)
		browser := s.Visitor()
		browser.Login(t, user.Email, oldPassword)
		token := browser.Connect(t, app, "scope", "openid").Text("access_token")
		assert.Equal(t, user.ID, s.Bearer(token).Get(t, s.Auth+"/oauth2/userinfo").Text("sub"))
	}
}

// TestSupabase runs the manual's query with psql, on tables with the columns that it relies on.
func TestSupabase(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	s.Exec(t, `
		CREATE SCHEMA auth;
		CREATE TABLE auth.users AS SELECT gen_random_uuid() AS id, 'ada@example.com' AS email, '`+phpHashes(t)[0]+`' AS encrypted_password,
			now() AS email_confirmed_at, NULL::timestamptz AS banned_until, '{"full_name": "Ada \"A\", Jr."}'::jsonb AS raw_user_meta_data;
		CREATE TABLE auth.identities AS SELECT id AS user_id, unnest('{google,github}'::text[]) AS provider, '42' AS provider_id FROM auth.users;
		CREATE TABLE auth.mfa_factors AS
			SELECT id AS user_id, 'totp' AS factor_type, 'verified' AS status, '`+authenticator.Secret+`' AS secret FROM auth.users`)
	psql := []string{"psql", s.Settings["DATABASE_URL"], "--csv", "-c", fromManual(t, `(?s)--csv -c '(.*?)' >`)}
	s.Run(t, "users", "import", save(t, peer.Output(t, peer.Command(psql))), "--keep-ids")

	ada := s.Visitor()
	ada.LoginMFA(t, ada.Login(t, "ada@example.com", oldPassword).MFAToken(t), authenticator.Code(t, 0)).Expect(t, 200)
	assert.Equal(t, `Ada "A", Jr.`, ada.Get(t, s.API+"/auth").Text("name"))
	assert.Equal(t, 2, s.Count(t, "identities i JOIN auth.users u ON u.id = i.user_id"))
}

func TestWorkbook(t *testing.T) {
	t.Parallel()
	s, hash, file := stack.Start(t), phpHashes(t)[0], filepath.Join(t.TempDir(), "users.xlsx")
	for _, dates := range []string{"SINCE_1900=", "SINCE_1904="} {
		s.Exec(t, "DELETE FROM users")
		peer.Output(t, peer.Python("workbook.py", "FILE="+file, "HASH="+hash, dates))
		assert.Equal(t, "Imported 3 of 3 accounts.\n  2 disabled\n  1 without a password\n", s.Run(t, "users", "import", file))
		assert.Equal(t, 1, s.Count(t, "users WHERE name = 'Zoë & <Co>' AND external_id = '7' AND email_verified_at = '2024-03-15 10:20Z'"))
	}
	assertPasswordWorks(t, s, "zoe@example.com")
}

func TestJSONExportCarriesTheSecondFactor(t *testing.T) {
	t.Parallel()
	from, to := stack.Start(t), stack.Start(t)
	user := from.NewUser(t)
	app := user.EnrolTOTP(t)
	assert.NotContains(t, from.Run(t, "users", "export", "--format", "json"), app.Secret)
	to.Run(t, "users", "import", save(t, from.Run(t, "users", "export", "--format", "json", "--secrets")))
	for _, code := range []string{app.Code(t, 1), app.RecoveryCodes[0]} {
		browser := to.Visitor()
		browser.LoginMFA(t, browser.Login(t, user.Email, stack.Password).MFAToken(t), code).Expect(t, 200)
	}
	assert.Equal(t, 1, to.Count(t, "users WHERE id = ?", user.ID))
}

func TestWebhooksOnlyWhenAsked(t *testing.T) {
	t.Parallel()
	s := stack.New(t)
	// No service runs, so nothing is sent.
	s.Run(t, "webhook", "create", "--url", "http://127.0.0.1:"+stack.FreePort(t), "--event", "user.created")
	s.Run(t, "users", "import", save(t, "name,email,password\nA,a@example.com,\n"))
	assert.Zero(t, s.Count(t, "events"))
	s.Run(t, "users", "import", save(t, "name,email,password\nB,b@example.com,\n"), "--webhooks")
	assert.Equal(t, 1, s.Count(t, "events"))
}
