package userfile

import (
	"database/sql"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/alecthomas/kong"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/authserver/internal/userfile/source"
	"latchkey/pkg/dbtest"
	"latchkey/pkg/password"
)

func TestExportRoundTripsAndHoldsNoFormula(t *testing.T) {
	from, to := dbtest.New(t).Pool(), dbtest.New(t).Pool()
	hash, err := password.NewHasher(1).Hash(t.Context(), "otter lamp viola")
	require.NoError(t, err)
	for i, name := range []string{
		"=1+1", "+1", "-1", "@SUM(A1)", "＝1", "'=1", "''-1", "'t Hooft", "NULL", "'NULL", `\N`, `"A", B;=1`, "李\uFFFD",
	} {
		_, err := from.ExecContext(t.Context(), `
			INSERT INTO users (name, email, email_key, password_hash, origin, is_admin, email_verified_at, first_verified_at, transfer_to, disabled_at)
			VALUES ($1, $2, $2, $3, 'signup', $4 = 0, CASE WHEN $4 <> 1 THEN now() END, now(),
				CASE WHEN $4 = 1 THEN 'new@example.com' END, CASE WHEN $4 = 2 THEN now() END)`,
			name, fmt.Sprintf("=%d@example.com", i), hash, i)
		require.NoError(t, err)
	}

	file := exported(t, from)
	records, err := csv.NewReader(strings.NewReader(file)).ReadAll()
	require.NoError(t, err)
	for _, record := range records {
		for _, cell := range record {
			assert.NotRegexp(t, `^[-=+@＝]`, cell)
		}
	}

	summary, _, err := importText(t, to, file, Options{})
	require.NoError(t, err)
	assert.Equal(t, Summary{Rows: 13, Imported: 13, Admins: 1, Unverified: 1, Disabled: 1, Losses: Counts{source.LostUnverified: 1}}, summary)
	contents := func(db *sql.DB) (text string) {
		require.NoError(t, db.QueryRowContext(t.Context(), `
			SELECT json_agg((name, email, password_hash, is_admin, email_verified_at, disabled_at) ORDER BY email_key) FROM users`,
		).Scan(&text))
		return text
	}
	assert.Equal(t, contents(from), contents(to))
}

func TestCommands(t *testing.T) {
	db := dbtest.New(t).Pool()
	file := filepath.Join(t.TempDir(), "users.csv")
	require.NoError(t, os.WriteFile(file, []byte(fullHeader+"Jos\xe9,jose@example.com,,01/02/2024,1\n"), 0o600))
	output, err := os.Create(filepath.Join(t.TempDir(), "output"))
	require.NoError(t, err)
	stdout := os.Stdout
	os.Stdout = output
	defer func() { os.Stdout = stdout }()

	var commands struct {
		Import ImportCommand `cmd:""`
		Export ExportCommand `cmd:""`
	}
	_, err = kong.Must(&commands).Parse([]string{"import", file, "--encoding", "cp1252", "--date-order", "mdy", "--admins"})
	require.NoError(t, err)
	require.NoError(t, commands.Import.Run(t.Context(), db))
	commands.Export.Format = "csv"
	require.NoError(t, commands.Export.Run(t.Context(), db))

	require.NoError(t, output.Close())
	printed, err := os.ReadFile(output.Name())
	require.NoError(t, err)
	assert.Equal(t, "Imported 1 of 1 accounts.\n  1 with the admin role\n  1 without a password\n"+
		fullHeader+"José,jose@example.com,,2024-01-02T00:00:00Z,1\n", string(printed))
}

func exportedJSON(t *testing.T, db *sql.DB, secrets func() ([]string, error)) string {
	t.Helper()
	var file strings.Builder
	require.NoError(t, ExportJSON(t.Context(), db, &file, secrets))
	require.True(t, json.Valid([]byte(file.String())))
	return file.String()
}

func TestJSONRoundTrips(t *testing.T) {
	from, to := dbtest.New(t).Pool(), dbtest.New(t).Pool()
	for _, name := range []string{"keycloak.json", "firebase.json", "supabase.csv"} {
		_, _, err := importText(t, from, sample(t, name), Options{Options: source.Options{Firebase: firebaseConfig(t)}})
		require.NoError(t, err)
	}
	exec(t, from, `
		INSERT INTO groups VALUES ('empty');
		UPDATE users SET locale = 'pt-BR' WHERE email = 'bo@keycloak.example';
		INSERT INTO recovery_codes SELECT user_id, sha256('code') FROM totp_secrets;
		INSERT INTO passkeys (id, user_id, name, credential_id, public_key, sign_count, transports, synced, user_verified)
			SELECT gen_random_uuid(), id, 'Key', sha256('id'), sha512('key'), 7, 'usb nfc', false, true FROM users WHERE email = 'cy@keycloak.example';
		UPDATE installation SET passkey_host = 'id.example';
		UPDATE group_members SET direct = false WHERE group_name = 'staff';
		UPDATE users SET managed = true, name = 'NULL', given_name = '''=1', is_admin = true, attributes = '{"big": 12345678901234567890123, "x": "<é>"}'
		WHERE email = 'ada@keycloak.example'`)

	whole := exportedJSON(t, from, factorSecret("a"))
	summary, report, err := importText(t, to, whole, Options{FactorSecrets: factorSecret("b")})
	require.NoError(t, err)
	assert.NotContains(t, report, "Not imported")
	assert.Empty(t, summary.Losses)
	assert.Equal(t, whole, exportedJSON(t, to, factorSecret("b")))
	const users = `SELECT json_agg(to_jsonb(users) - 'updated_at' - 'password_hash' ORDER BY id) FROM users`
	assert.Equal(t, query(t, from, users), query(t, to, users))

	plain := exportedJSON(t, from, nil)
	for _, secret := range []string{"totp_secret", "sk="} {
		assert.Contains(t, whole, secret)
		assert.NotContains(t, plain, secret)
	}
	assert.Equal(t, "1", query(t, to, "SELECT count(*) FROM group_members WHERE NOT direct AND cardinality(identity_ids) = 1"))

	t.Run("without --secrets, it takes the old factor secret", func(t *testing.T) {
		db := dbtest.New(t).Pool()
		both := func() ([]string, error) { return []string{strings.Repeat("b", 43), strings.Repeat("a", 43)}, nil }
		summary, _, err := importText(t, db, plain, Options{FactorSecrets: both})
		require.NoError(t, err)
		assert.Empty(t, summary.Losses)
		assert.Equal(t, whole, exportedJSON(t, db, factorSecret("b")))
	})

	t.Run("another factor secret and another host lose the factors", func(t *testing.T) {
		db := dbtest.New(t).Pool()
		exec(t, db, "UPDATE installation SET passkey_host = 'other.example'")
		_, report, err := importText(t, db, plain, Options{FactorSecrets: factorSecret("b")})
		require.ErrorIs(t, err, ErrBadRows)
		assert.Contains(t, report, "its Firebase signer key is missing")
		summary, report, err := importText(t, db, plain, Options{Options: source.Options{Firebase: firebaseConfig(t)}, FactorSecrets: factorSecret("b")})
		require.NoError(t, err)
		assert.Equal(t, Counts{source.LostFactor: 3}, summary.Losses)
		assert.Contains(t, report, "(ada@keycloak.example): lost a second factor: an authenticator app: add the old installation's")
		assert.Contains(t, report, `(cy@keycloak.example): lost a second factor: a passkey, which works only at "id.example"`)
		assert.Equal(t, "0", query(t, db, "SELECT (SELECT count(*) FROM passkeys) + count(*) FROM recovery_codes"))
	})

	t.Run("the previous release's version", func(t *testing.T) {
		summary, _, err := importText(t, dbtest.New(t).Pool(), `{"format": "latchkey-users", "version": 1, "groups": [], "users": [
			{"id": "5f0c1d2e-0000-4000-8000-000000000001", "email": "a@example.com", "name": "A", "omitted_factors": ["totp", "passkey"]}]}`, Options{})
		require.NoError(t, err)
		assert.Equal(t, Counts{source.LostFactor: 1}, summary.Losses)
	})
}

// FuzzCSV checks that whatever is accepted survives being written and read again.
func FuzzCSV(f *testing.F) {
	f.Add(fullHeader + "''=1,'+a@example.com,,3/15/24 2:30 pm,yes")
	f.Add("name\temail\tpassword\n\"A\\\\\ta@example.com\t" + someHash)
	f.Fuzz(func(t *testing.T, file string) {
		reader, err := source.Open(strings.NewReader(file), source.Options{})
		for err == nil {
			var r *source.Record
			if r, err = reader.Next(); err != nil || r.Skip != "" || r.Supplement || len(r.Faults) > 0 {
				continue
			}
			var written strings.Builder
			require.NoError(t, writeRecord(&written, []string{r.Name, r.Email.String(), r.Hash}))
			second, err := source.Open(strings.NewReader("name,email,password\n"+written.String()), source.Options{})
			require.NoError(t, err)
			again, err := second.Next()
			require.NoError(t, err)
			assert.Equal(t, &source.Record{Place: "line 2", Name: r.Name, Email: r.Email, Hash: r.Hash}, again)
		}
	})
}
