package operations_test

import (
	"context"
	"encoding/json"
	"flag"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/deploy/internal/stack"
	"latchkey/pkg/dbtest"
)

var newFixture = flag.String("new-fixture", "", "save a populated instance under this name in testdata/instances")

// fixture is instance.json. Beside it lie database.sql and avatars/.
type fixture struct {
	SavedAt time.Time
	Secrets map[string]string
	instance
}

func TestEarlierInstancesStillOpen(t *testing.T) {
	t.Parallel()
	if *newFixture != "" {
		saveFixture(t, filepath.Join("testdata", "instances", *newFixture))
	}
	folders, err := filepath.Glob("testdata/instances/*")
	require.NoError(t, err)
	require.NotEmpty(t, folders)
	for _, folder := range folders {
		t.Run(filepath.Base(folder), func(t *testing.T) {
			var saved fixture
			require.NoError(t, json.Unmarshal([]byte(readFile(t, folder+"/instance.json")), &saved))
			s := newInstallation(t)
			for name, value := range saved.Secrets {
				s.Settings[name] = value
			}
			// On a connection of its own, since a dump changes the session's settings.
			loader := dbtest.Open(t, s.Settings["DATABASE_URL"])
			_, err := loader.Pool().ExecContext(t.Context(), readFile(t, folder+"/database.sql"))
			require.NoError(t, err)
			require.NoError(t, os.CopyFS(s.AvatarDir, os.DirFS(folder+"/avatars")))
			shiftTime(t, s, time.Since(saved.SavedAt))
			// This counts time too, and a clock may be behind the one that saved it.
			s.Exec(t, "UPDATE totp_secrets SET last_step = least(last_step, ?)", time.Now().Unix()/30)

			s.Run(t, "migrate")
			start(t, s)
			s.AwaitLink(t, saved.Admin.Email, reset)
			saved.use(t, s)
		})
	}
}

// unportable matches what only psql reads, settings that older servers lack, and comments.
var unportable = regexp.MustCompile(`(?m)^(\\(un)?restrict .*|SET transaction_timeout .*|--.*|)\n`)

func saveFixture(t *testing.T, folder string) {
	require.NoDirExists(t, folder, "a fixture stands for what is out there: add another instead of replacing it")
	// A link carries its expiry under its signature, where shiftTime cannot reach.
	s := stack.Start(t, "VERIFICATION_LINK_LIFETIME=876000h")
	saved := fixture{instance: populate(t, s), Secrets: map[string]string{}}
	for _, name := range secretNames {
		saved.Secrets[name] = s.Settings[name]
	}
	// One mail stays in the queue.
	s.AllMail(t, saved.Admin.Email)
	s.Settings["SMTP_ADDRESS"] = "127.0.0.1:" + stack.FreePort(t)
	s.Authserver.Restart(t)
	s.Visitor().Post(t, s.Auth+"/password-reset-request", JSON{"email": saved.Admin.Email}).Expect(t, http.StatusOK)
	s.ResourceAPI.Stop(t)
	s.Authserver.Stop(t)

	saved.SavedAt = time.Now().UTC()
	dump, err := exec.Command("pg_dump", "--inserts", "--no-owner", "--no-privileges", s.Settings["DATABASE_URL"]).Output()
	require.NoError(t, err)
	description, err := json.MarshalIndent(saved, "", "  ")
	require.NoError(t, err)
	writeFiles(t, folder, map[string]string{"database.sql": unportable.ReplaceAllString(string(dump), ""), "instance.json": string(description) + "\n"})
	require.NoError(t, os.CopyFS(folder+"/avatars", os.DirFS(s.AvatarDir)))
}

func TestServicesRefuseANewerSchema(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	s.Exec(t, "INSERT INTO schema_migrations (version_id, is_applied) VALUES (9999, true)")
	for _, running := range []string{s.Auth, s.API} {
		s.Visitor().Get(t, running+"/readyz").Expect(t, http.StatusServiceUnavailable)
	}
	for _, line := range [][]string{{"authserver", "serve"}, {"authserver", "migrate"}, {"resourceapi", "serve"}} {
		ctx, cancel := context.WithTimeout(t.Context(), stack.Patience)
		described := s.Command(line[0], line[1])
		command := exec.CommandContext(ctx, described.Path, line[1])
		command.Env = append(described.Env, "LATCHKEY_LISTEN=127.0.0.1:"+stack.FreePort(t))
		output, err := command.CombinedOutput()
		cancel()
		require.Error(t, err)
		assert.Contains(t, string(output), "newer than this release", line)
	}
}
