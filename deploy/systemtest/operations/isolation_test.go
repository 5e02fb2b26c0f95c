package operations_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/stack"
)

// Under any other level, whoever has waited for a lock would not see what its holder did.
func TestWritesAreReadCommittedWhateverTheServersDefault(t *testing.T) {
	t.Parallel()
	for _, name := range []string{"direct", "behind PgBouncer"} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			server := startPostgres(t)
			execute(t, server.direct(ownerRole), "ALTER DATABASE latchkey SET default_transaction_isolation = 'repeatable read'")
			s := stack.New(t, "DATABASE_URL="+server.direct(ownerRole))
			route := route(server.direct)
			if name != "direct" {
				route = server.startPgBouncer(t, server.Port())
			}
			s.Authserver.Env = []string{"LATCHKEY_DATABASE_URL=" + route(ownerRole)}
			s.ResourceAPI.Env = []string{"LATCHKEY_DATABASE_URL=" + route(restrictedRole)}
			s.Authserver.Start(t)
			s.ResourceAPI.Start(t)
			s.Exec(t, "CREATE TABLE levels (level text)")
			s.Exec(t, `CREATE FUNCTION note_level() RETURNS trigger LANGUAGE plpgsql SECURITY DEFINER
				AS $$ BEGIN INSERT INTO levels VALUES (current_setting('transaction_isolation')); RETURN NULL; END $$`)
			for _, table := range []string{"sessions", "grants", "access_tokens", "refresh_tokens"} {
				s.Exec(t, "CREATE TRIGGER noted AFTER INSERT OR UPDATE OF expires_at OR DELETE ON "+table+" EXECUTE FUNCTION note_level()")
			}

			user, app := s.NewUser(t), s.NewClient(t, "--redirect-uri", stack.Callback)
			tokens := s.Refresh(t, app, user.Connect(t, app).Text("refresh_token")).Expect(t, 200)
			s.OAuth(t, s.NewClient(t), "token", "grant_type", "client_credentials").Expect(t, 200)
			s.OAuth(t, app, "revoke", "token", tokens.Text("refresh_token")).Expect(t, 200)
			user.Post(t, s.API+"/user-end-other-sessions", nil).Expect(t, 200)
			require.NotZero(t, s.Count(t, "levels"))
			assert.Zero(t, s.Count(t, "levels WHERE level <> 'read committed'"))
		})
	}
}
