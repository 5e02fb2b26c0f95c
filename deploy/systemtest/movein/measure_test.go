//go:build measure

package movein_test

import (
	"bufio"
	"cmp"
	"crypto/sha256"
	"encoding/base64"
	"encoding/hex"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/stack"
	"latchkey/pkg/privatepg"
	"latchkey/pkg/secret"
)

// A layout is a file whose record is repeated with its placeholders filled in. Every tenth account is the rich one,
// which has whatever the format can hold of a group, an identity and a TOTP secret.
type layout struct{ name, start, plain, rich, separator, end string }

const (
	keycloakUser = `{"id":"<uuid>","username":"<user>","firstName":"<first>","lastName":"<last>","email":"<email>","emailVerified":true,` +
		`"createdTimestamp":<millis>,"enabled":true,"totp":false,"realmRoles":["default-roles-shop"],"requiredActions":[],"notBefore":0,` +
		`"credentials":[{"id":"<uuid>","type":"password","secretData":"{\"value\":\"<key>\",\"salt\":\"<salt>\"}",` +
		`"credentialData":"{\"hashIterations\":5,\"algorithm\":\"argon2\",\"additionalParameters\":{\"hashLength\":[\"32\"],` +
		`\"memory\":[\"7168\"],\"type\":[\"id\"],\"version\":[\"1.3\"],\"parallelism\":[\"1\"]}}"}`
	auth0User = `{"user_id":"auth0|<oid>","email":"<email>","email_verified":true,"name":"<first> <last>","nickname":"<user>",` +
		`"created_at":"<time>","identities":[{"provider":"auth0","user_id":"<oid>"}`
	firebaseUser = `{"localId":"<oid>abcd","email":"<email>","emailVerified":true,"passwordHash":"<key>","salt":"<salt>",` +
		`"displayName":"<first> <last>","createdAt":"<millis>","disabled":false,"providerUserInfo":[`
	firebaseRow  = "<oid>abcd,<email>,true,<key>,<salt>,<first> <last>,,"
	supabaseUser = `<uuid>,authenticated,<email>,<bcrypt>,<time>,"{""provider"": ""email""}","{""full_name"": ""<first> <last>""}",<time>,,,`
	djangoUser   = `{"model":"auth.user","pk":<n>,"fields":{"password":"pbkdf2_sha256$1200000$<oid>$<key>","last_login":null,` +
		`"is_superuser":false,"username":"<user>","first_name":"<first>","last_name":"<last>","email":"<email>","is_staff":false,` +
		`"is_active":true,"date_joined":"<time>","user_permissions":[],"groups":[`
	tableRow = "<n>,<first> <last>,<email>,<time>,<bcrypt>,<time>,"
)

var layouts = []layout{
	{"table", "id,name,email,email_verified_at,password,created_at,groups\n", tableRow, tableRow + "staff", "\n", ""},
	keycloak,
	{"auth0", "", auth0User + "]}", auth0User + `,{"provider":"github","user_id":<n>}]}`, "\n", ""},
	{"firebase-json", `{"users":[`, firebaseUser + "]}", firebaseUser + `{"providerId":"google.com","rawId":"<n>"}]}`, ",\n", "]}"},
	{"firebase-csv", "", firebaseRow + ",,,,,,,,,,,,,,,,<millis>,,,false,,", firebaseRow + "<n>,,,,,,,,,,,,,,,,<millis>,,,false,,", "\n", ""},
	{
		"supabase", "id,aud,email,encrypted_password,email_confirmed_at,raw_app_meta_data,raw_user_meta_data,created_at,banned_until,deleted_at," +
			"identities,factors\n", supabaseUser + ",",
		supabaseUser + `"[{""provider"":""github"",""provider_id"":""<n>""}]","[{""factor_type"":""totp"",""secret"":""JBSWY3DPEHPK3PXP""}]"`, "\n", "",
	},
	{
		"django", "[", djangoUser + "]}}",
		djangoUser + `["staff"]]}},{"model":"otp_totp.totpdevice","pk":<n>,"fields":{"user":<n>,"confirmed":true,"key":"<oid>","step":30,"digits":6}}`,
		",\n", "]",
	},
}

var keycloak = layout{
	"keycloak", `{"realm":"shop","users":[`, keycloakUser + `],"groups":[]}`,
	keycloakUser + `,{"type":"otp","secretData":"{\"value\":\"<oid>\"}","credentialData":"{\"subType\":\"totp\",\"digits\":6,` +
		`\"period\":30,\"algorithm\":\"HmacSHA1\"}"}],"groups":["/staff"],"federatedIdentities":[{"identityProvider":"github","userId":"<n>"}]}`,
	",\n", "]}",
}

var auth0Passwords = layout{plain: `{"_id":{"$oid":"<oid>"},"email":"<email>","passwordHash":"<bcrypt>","tenant":"shop"}`, separator: "\n"}

var firstNames = strings.Fields("Anna Ben Carla David Elena Farid Grace Hugo Ines Jonas Kira Liam Maria Noah Olga Paul Rosa Sami Tara Yusuf")

// write gives ids, names and addresses no order, which is the slow case for the indexes.
func (l layout) write(t *testing.T, count int) string {
	file, err := os.Create(filepath.Join(t.TempDir(), "export"))
	require.NoError(t, err)
	out, letters := bufio.NewWriter(file), strings.NewReplacer(strings.Split("0h1i2k3l4m5n6o7r8s9u", "")...)
	for n, before := 1, l.start; n <= count; n, before = n+1, l.separator {
		sum := sha256.Sum256([]byte(strconv.Itoa(n)))
		digits, created := hex.EncodeToString(sum[:]), time.Unix(1_600_000_000+int64(n)*60, 0).UTC()
		first, last := firstNames[n%len(firstNames)], letters.Replace(digits[60:])+"son"
		user := strings.ToLower(first) + "." + last + strconv.Itoa(n)
		values := map[string]string{
			"n": strconv.Itoa(n), "first": first, "last": last, "user": user, "email": user + "@mail.example", "oid": digits[:24],
			"uuid": digits[:8] + "-" + digits[8:12] + "-" + digits[12:16] + "-" + digits[16:20] + "-" + digits[20:32],
			"time": created.Format(time.RFC3339), "millis": strconv.FormatInt(created.UnixMilli(), 10), "bcrypt": "$2b$10$" + digits[:53],
			"key": base64.StdEncoding.EncodeToString(sum[:]), "salt": base64.StdEncoding.EncodeToString(sum[:16]),
		}
		record := l.plain
		if n%10 == 0 {
			record = cmp.Or(l.rich, l.plain)
		}
		_, _ = out.WriteString(before)
		for piece := range strings.SplitSeq(record, "<") {
			if name, rest, found := strings.Cut(piece, ">"); found {
				piece = values[name] + rest
			}
			_, _ = out.WriteString(piece)
		}
	}
	_, _ = out.WriteString(l.end)
	require.NoError(t, out.Flush())
	require.NoError(t, file.Close())
	return file.Name()
}

// TestAMillionRecords prints the figures of docs/performance.md, on Linux. It judges only the result, not the speed.
// RECORDS sets another count.
func TestAMillionRecords(t *testing.T) {
	count, err := strconv.Atoi(cmp.Or(os.Getenv("RECORDS"), "1000000"))
	require.NoError(t, err)
	imported := fmt.Sprintf("Imported %d of %d accounts.", count, count)
	for _, l := range layouts {
		t.Run(l.name, func(t *testing.T) {
			config := "base64_signer_key: " + strings.Repeat("A", 43) + "=, base64_salt_separator: Bw==, rounds: 8, mem_cost: 14"
			arguments := []string{"users", "import", l.write(t, count), "--firebase-hash-config", save(t, config), "--accept-loss"}
			if l.name == "auth0" {
				arguments = append(arguments, "--passwords", auth0Passwords.write(t, count))
			}
			require.Contains(t, firstLine(t, newInstallation(t).measure(t, "import", arguments...)), imported)
		})
	}
	t.Run("latchkey", func(t *testing.T) {
		db := newInstallation(t)
		db.with(t, []string{"users", "import", keycloak.write(t, count), "--accept-loss"}, func(command *exec.Cmd) { require.NoError(t, command.Run()) })
		db.measure(t, "export as CSV", "users", "export", "--format", "csv")
		exported := db.measure(t, "export as JSON", "users", "export", "--format", "json", "--secrets")
		db.measure(t, "import when all accounts exist", "users", "import", exported)
		require.Contains(t, firstLine(t, newInstallation(t).measure(t, "import", "users", "import", exported)), imported)
	})
}

func firstLine(t *testing.T, path string) string {
	content, err := os.ReadFile(path)
	require.NoError(t, err)
	line, _, _ := strings.Cut(string(content), "\n")
	return line
}

// forAMillion are the settings that docs/operations.md gives for that many users.
var forAMillion = map[string]string{"shared_buffers": "4GB", "max_wal_size": "4GB", "checkpoint_timeout": "15min"}

// An installation is a PostgreSQL that runs only during a command. That is how its processor time comes to be counted.
type installation struct{ dir, factorSecret string }

func newInstallation(t *testing.T) installation {
	dir, err := os.MkdirTemp("", "latchkey-measure-")
	require.NoError(t, err)
	t.Cleanup(func() { _ = os.RemoveAll(dir) })
	db := installation{dir, secret.Random()}
	db.with(t, []string{"migrate"}, func(command *exec.Cmd) { require.NoError(t, command.Run()) })
	return db
}

func (db installation) with(t *testing.T, arguments []string, run func(*exec.Cmd)) {
	server, err := privatepg.Start(t.Context(), privatepg.Options{Dir: db.dir, Settings: forAMillion})
	require.NoError(t, err)
	defer func() { require.NoError(t, server.Stop()) }()
	s := stack.Stack{Settings: map[string]string{"DATABASE_URL": server.URL("postgres"), "FACTOR_SECRET": db.factorSecret}}
	run(s.Command("authserver", arguments...))
}

// measure returns the file that has the command's output.
func (db installation) measure(t *testing.T, label string, arguments ...string) string {
	output, err := os.Create(filepath.Join(t.TempDir(), "output"))
	require.NoError(t, err)
	var took, own time.Duration
	var peak int
	before := childrenTime(t)
	db.with(t, arguments, func(command *exec.Cmd) {
		var complaint strings.Builder
		command.Stdout, command.Stderr = output, &complaint
		start := time.Now()
		require.NoError(t, command.Start())
		peak = watchPeak(command.Process.Pid)
		require.NoError(t, command.Wait(), complaint.String())
		took, own = time.Since(start), command.ProcessState.UserTime()+command.ProcessState.SystemTime()
	})
	t.Logf("%s: %.0f s; processor time %.0f s in the command and %.0f s in PostgreSQL; the command's peak memory %d MB",
		label, took.Seconds(), own.Seconds(), (childrenTime(t) - before - own).Seconds(), peak*1024/1e6)
	require.NoError(t, output.Close())
	return output.Name()
}

// watchPeak returns KiB once the process has ended. The figure of getrusage would include this program's own memory.
func watchPeak(pid int) (peak int) {
	for ; ; time.Sleep(50 * time.Millisecond) {
		status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", pid))
		_, figure, running := strings.Cut(string(status), "VmHWM:")
		if !running {
			return peak
		}
		_, _ = fmt.Sscan(figure, &peak)
	}
}

func childrenTime(t *testing.T) time.Duration {
	var usage syscall.Rusage
	require.NoError(t, syscall.Getrusage(syscall.RUSAGE_CHILDREN, &usage))
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}
