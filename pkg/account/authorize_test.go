package account_test

import (
	"errors"
	"fmt"
	"testing"

	"github.com/google/uuid"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/pkg/account"
	"latchkey/pkg/caller"
	"latchkey/pkg/dbtest"
	"latchkey/pkg/problem"
)

func TestWhoHasWhichRight(t *testing.T) {
	db := dbtest.New(t)
	store := account.NewStore(db, nil)
	exec := func(statement string, args ...any) {
		require.NoError(t, db.With(t.Context()).Exec(statement, args...).Error)
	}
	user := func(isAdmin bool, methods, age string, scopes ...string) account.Actor {
		id, grantID := uuid.NewString(), uuid.NewString()
		exec(`INSERT INTO users (id, name, email, email_key, password_hash, origin, is_admin, email_verified_at, first_verified_at)
			VALUES (?, 'Ada', ?, ?, '', 'signup', ?, now(), now())`, id, id, id, isAdmin)
		exec(`INSERT INTO grants (id, user_id, client_id, scopes, audience, methods, authenticated_at, expires_at)
			VALUES (?, ?, 'latchkey', 'account', '', ?, now() - ?::interval, now() + interval '1 hour')`, grantID, id, methods, age)
		return caller.OfToken(id, "", grantID, "latchkey", scopes)
	}
	machine := func(held, granted string) account.Actor {
		id := uuid.NewString()
		exec("INSERT INTO clients (id, name, origin, auth_method, grant_types, scopes) VALUES (?, 'Payroll', 'command', 'client_secret_basic', 'client_credentials', ?)", id, held)
		return caller.OfToken("", "", "", id, []string{granted})
	}
	loggedOut := user(true, "pwd mfa", "0s", "account")
	exec("DELETE FROM grants")

	const yes, stepUp, noAdmin, noScope = "", "401 step_up_required", "401 no_admin", "403 "
	cases := map[string]struct {
		actor account.Actor
		// To read, manage and hand over.
		want [3]string
	}{
		"an admin":                        {user(true, "pwd mfa", "9m", "account"), [3]string{yes, yes, yes}},
		"an admin's old login":            {user(true, "pwd mfa", "11m", "account"), [3]string{yes, yes, stepUp}},
		"an admin's login with no factor": {user(true, "pwd", "0s", "account"), [3]string{stepUp, stepUp, stepUp}},
		"an admin who has logged out":     {loggedOut, [3]string{"401 ", "401 ", "401 "}},
		"an admin with a machine's scope": {user(true, "pwd mfa", "0s", account.ScopeAdmin), [3]string{noScope, noScope, noScope}},
		"a user":                          {user(false, "pwd mfa", "0s", "account"), [3]string{noAdmin, noAdmin, noAdmin}},
		"a machine":                       {machine(account.ScopeAdmin, account.ScopeAdmin), [3]string{yes, yes, yes}},
		"a machine's token for reading":   {machine(account.ScopeAdmin+" "+account.ScopeAdminRead, account.ScopeAdminRead), [3]string{yes, noScope, noScope}},
		"a machine that lost its scope":   {machine("notes", account.ScopeAdmin), [3]string{noScope, noScope, noScope}},
		"a machine with a user's scope":   {machine("account", "account"), [3]string{noScope, noScope, noScope}},
		"the operator":                    {account.Operator, [3]string{yes, yes, yes}},
		"nobody":                          {account.Actor{}, [3]string{noScope, noScope, noScope}},
	}
	require.NoError(t, store.ApplyRules(t.Context(), account.Rules{}))
	for name, c := range cases {
		var got [3]string
		for i, right := range []account.Right{account.Read, account.Manage, account.HandOver} {
			err := store.Authorize(t.Context(), c.actor, right)
			if refusal, ok := errors.AsType[*problem.Problem](err); ok {
				got[i] = fmt.Sprint(refusal.HTTPStatus, " ", refusal.Status)
			} else {
				require.NoError(t, err, name)
			}
		}
		assert.Equal(t, c.want, got, name)
	}
}
