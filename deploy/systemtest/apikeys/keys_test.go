package apikeys_test

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/receiver"
	"latchkey/deploy/testkit/stack"
	"latchkey/pkg/bearer"
)

func TestAUsersKey(t *testing.T) {
	t.Parallel()
	w, hook := start(t, "CLEANUP_INTERVAL=1s"), receiver.Start(t)
	receiver.Subscribe(t, w.Stack, hook.URL, "api_key.created", "api_key.revoked")
	user, admin := w.NewUser(t), w.NewAdmin(t)
	expiry := time.Now().Add(90 * 24 * time.Hour).Truncate(time.Second)
	key := user.NewKey(t, JSON{"name": "Backup of www.example.org", "scope": "notes:read", "expires_at": expiry.Format(time.RFC3339)})
	own := func() []JSON { return user.Get(t, w.Auth+"/api-keys").Expect(t, 200).List("keys") }

	t.Run("is shown once, stored hashed, and announced", func(t *testing.T) {
		assert.True(t, bearer.IsAPIKey(key.Secret))
		assert.Empty(t, w.TablesWith(t, key.Secret[12:]))
		assert.Subset(t, own()[0], JSON{"prefix": key.Secret[:12], "resource": notesURL, "scope": "notes:read", "last_used_at": nil})
		mail := w.AwaitMail(t, user.Email, "new API key")
		assert.Contains(t, mail.Text, key.Secret[:12])
		assert.NotContains(t, mail.Text, "www.example.org")
		assert.Equal(t, map[string]string{"key_id": key.ID, "user_id": user.ID, "client_id": w.notes.ID}, hook.Await(t, 1)[0].Event(t).Data)
		assert.Subset(t, user.Get(t, w.API+"/user-activity").List("events")[0], JSON{"kind": "api_key_created", "detail": key.Secret[:12]})
		assert.Equal(t, []any{key.ID}, column(user.Get(t, w.API+"/user-data").Expect(t, 200).List("api_keys"), "id"))
	})

	t.Run("counts at its API alone", func(t *testing.T) {
		for _, other := range []stack.Client{w.NewKeyResource(t, "https://other.example.com"), w.NewClient(t)} {
			assert.Equal(t, JSON{"active": false}, w.ask(t, other, key))
		}
		w.OAuth(t, stack.Client{ID: w.notes.ID, Secret: "wrong"}, "introspect", "token", key.Secret).ExpectError(t, 401, "invalid_client")
		told := w.ask(t, w.notes, key)
		delete(told, "iat")
		assert.Equal(t, JSON{
			"active": true, "token_use": "api_key", "token_type": "Bearer", "iss": w.Auth, "sub": user.ID, "aud": []any{notesURL},
			"client_id": key.ID, "scope": "notes:read", "exp": float64(expiry.Unix()),
		}, told)
		w.OAuth(t, w.notes, "revoke", "token", key.Secret).ExpectError(t, 400, "unsupported_token_type")
	})

	t.Run("opens nothing of the account, and makes no other key", func(t *testing.T) {
		script := w.Bearer(key.Secret)
		for _, address := range []string{w.API + "/auth", w.API + "/organizations", w.Auth + "/api-keys", w.Auth + "/oauth2/userinfo", w.Auth + "/user-apps"} {
			script.Get(t, address).Expect(t, 401)
		}
		script.AskForKey(t, forNotes(JSON{})).Expect(t, 401)
		script.Delete(t, key.URL).Expect(t, 401)
		w.Run(t, "resource", "update", w.notes.ID, "--exchange-to", "https://other.example.com")
		w.OAuth(t, w.notes, "token", "grant_type", "urn:ietf:params:oauth:grant-type:token-exchange", "subject_token", key.Secret,
			"subject_token_type", "urn:ietf:params:oauth:token-type:access_token", "resource", "https://other.example.com").Expect(t, 400)
	})

	t.Run("bad requests make nothing", func(t *testing.T) {
		w.Exec(t, "INSERT INTO scopes (name, description, claims) VALUES ('salary', 'Salary', 'salary'), ('latchkey:admin', 'All', '')")
		w.NewResource(t, "https://closed.example.com")
		for field, values := range map[string][]any{
			"name":         {"", "two\nlines", strings.Repeat("x", 101)},
			"resource":     {"", "https://closed.example.com", "https://unknown.example.com", w.API},
			"scope":        {"account", "openid", "salary", "unknown", "latchkey:admin", "latchkey:scim", "organization", []string{"notes:read"}},
			"expires_at":   {"tomorrow", "2001-01-01T00:00:00Z", "9999-12-31T23:59:59-23:00", 5},
			"password":     {"", "wrong"},
			"permissions":  {[]string{"notes:write"}},
			"expires_in":   {60},
			"organization": {5},
		} {
			for _, value := range values {
				body := forNotes(JSON{})
				body[field] = value
				user.AskForKey(t, body).ExpectInvalid(t, field)
			}
		}
		assert.Len(t, own(), 1)
	})

	t.Run("has no more than its owner and its API allow now", func(t *testing.T) {
		w.Exec(t, "INSERT INTO scopes (name, description, claims, open) VALUES ('plan', 'Plan', 'plan', true)")
		w.Exec(t, `UPDATE users SET attributes = '{"plan": "pro"}' WHERE id = ?`, admin.ID)
		wide := admin.NewKey(t, forNotes(JSON{"scope": "groups plan notes:write"}))
		w.Exec(t, "WITH made AS (INSERT INTO groups (name) VALUES ('staff') RETURNING name) INSERT INTO group_members (user_id, group_name) SELECT ?, name FROM made", admin.ID)
		told := w.ask(t, w.notes, wide)
		assert.Subset(t, told, JSON{"groups": []any{"staff"}, "plan": "pro"})
		assert.NotContains(t, told, "exp")

		w.Exec(t, "UPDATE scopes SET open = false")
		w.Run(t, "resource", "update", w.notes.ID, "--api-key-scope", "notes:read,notes:write,plan")
		told = w.ask(t, w.notes, wide)
		assert.Equal(t, []any{"notes:write", nil, nil}, []any{told["scope"], told["groups"], told["plan"]})
		admin.AskForKey(t, forNotes(JSON{"scope": "groups"})).ExpectInvalid(t, "scope")

		w.Exec(t, "UPDATE scopes SET claims = '' WHERE name = 'plan'")
		plain := admin.NewKey(t, forNotes(JSON{"scope": "notes:write plan"}))
		assert.Equal(t, "notes:write plan", w.ask(t, w.notes, plain)["scope"])
		w.Exec(t, "DELETE FROM scopes WHERE name = 'plan'")
		assert.Equal(t, "notes:write", w.ask(t, w.notes, plain)["scope"])
	})

	t.Run("admins find it by its start", func(t *testing.T) {
		for _, query := range []string{"prefix=" + key.Secret[:12], "user_id=" + user.ID} {
			assert.Equal(t, []any{user.Email}, column(admin.Get(t, w.Auth+"/admin-api-keys?"+query).Expect(t, 200).List("keys"), "user_email"))
		}
		admin.Get(t, w.Auth+"/admin-api-keys?user_id=x&after=y").ExpectInvalid(t, "after")
	})

	t.Run("its use is written once, and not by the request", func(t *testing.T) {
		require.Eventually(t, func() bool { return own()[0]["last_used_at"] != nil }, stack.Patience, 100*time.Millisecond)
		w.Exec(t, "UPDATE api_keys SET last_used_at = NULL")
		assert.True(t, w.works(t, key))
		assert.Nil(t, own()[0]["last_used_at"])
	})

	t.Run("its owner is warned once, and it expires", func(t *testing.T) {
		require.Equal(t, 1, w.Count(t, "api_keys WHERE warn_at = expires_at - interval '168 hours'"))
		w.Exec(t, "UPDATE api_keys SET warn_at = now() WHERE id = ?", key.ID)
		assert.Contains(t, w.AwaitMail(t, user.Email, "expires soon").Text, expiry.UTC().Format("2006-01-02 15:04"))
		assert.Zero(t, w.Count(t, "api_keys WHERE warn_at IS NOT NULL"))
		w.Exec(t, "UPDATE api_keys SET expires_at = now() WHERE id = ?", key.ID)
		assert.False(t, w.works(t, key))
		assert.Len(t, own(), 1)
		w.Exec(t, "UPDATE api_keys SET expires_at = now() - interval '31 days' WHERE id = ?", key.ID)
		require.Eventually(t, func() bool { return len(own()) == 0 }, stack.Patience, 100*time.Millisecond)
	})

	t.Run("parallel requests do not pass the limit", func(t *testing.T) {
		w.Exec(t, `INSERT INTO api_keys (hash, prefix, name, user_id, client_id, scopes, methods)
			SELECT n::text::bytea, '', '', ?, ?, '{}', 'pwd' FROM generate_series(1, 98) n`, user.ID, w.notes.ID)
		answers := stack.Race(4, func(int) stack.Answer {
			return user.Post(t, w.Auth+"/api-keys", forNotes(JSON{"name": "One more", "password": stack.Password}))
		})
		assert.Equal(t, map[int]int{200: 2, 422: 2}, answers.Statuses())
		first := user.Get(t, w.Auth+"/api-keys")
		assert.Len(t, user.Get(t, w.Auth+"/api-keys?after="+first.Text("next")).List("keys"), 50)
	})

	t.Run("a malformed one is refused without a query", func(t *testing.T) {
		live := admin.NewKey(t, forNotes(JSON{}))
		require.True(t, w.works(t, live))
		holder := w.DB.With(t.Context()).Begin()
		defer holder.Rollback()
		require.NoError(t, holder.Exec("LOCK TABLE clients, api_keys, access_tokens").Error)
		for _, text := range []string{"lk_ak_", live.Secret[:53], live.Secret + "0", live.Secret[:20] + "1" + live.Secret[21:]} {
			assert.False(t, w.works(t, stack.Key{Secret: text}))
		}
	})
}

func TestWhatEndsAUsersKey(t *testing.T) {
	t.Parallel()
	w := start(t)
	admin := w.NewAdmin(t)
	confirmed := JSON{"password": stack.Password}
	newPassword := stack.NewPassword("harbour maple thunder 7")
	for name, c := range map[string]struct {
		ends bool
		do   func(t *testing.T, user *stack.User, key stack.Key) stack.Answer
	}{
		"its deletion": {true, func(t *testing.T, u *stack.User, key stack.Key) stack.Answer { return u.Delete(t, key.URL) }},
		"an admin's":   {true, func(t *testing.T, _ *stack.User, key stack.Key) stack.Answer { return admin.Delete(t, key.URL) }},
		"the account's end": {true, func(t *testing.T, u *stack.User, _ stack.Key) stack.Answer {
			return u.Post(t, w.API+"/user-delete-account", confirmed)
		}},
		"disabling, for good": {true, func(t *testing.T, u *stack.User, _ stack.Key) stack.Answer {
			admin.Post(t, w.API+"/admin-users/"+u.ID+"/disable", nil).Expect(t, 200)
			return admin.Post(t, w.API+"/admin-users/"+u.ID+"/enable", nil)
		}},
		"a transfer": {true, func(t *testing.T, u *stack.User, _ stack.Key) stack.Answer {
			return u.Post(t, w.API+"/user-transfer-account", JSON{"email": stack.NewAddress(), "password": stack.Password})
		}},
		"a reset": {true, func(t *testing.T, u *stack.User, _ stack.Key) stack.Answer {
			link := w.RequestLink(t, u.Email, "password-reset")
			return w.Visitor().Put(t, link, newPassword)
		}},
		"a password from an admin": {true, func(t *testing.T, u *stack.User, _ stack.Key) stack.Answer {
			return admin.Do(t, "PATCH", w.API+"/admin-users/"+u.ID, JSON{"password": newPassword["password"]})
		}},
		"a logout": {false, func(t *testing.T, u *stack.User, _ stack.Key) stack.Answer { return u.Post(t, w.Auth+"/logout", nil) }},
		"a change of password": {false, func(t *testing.T, u *stack.User, _ stack.Key) stack.Answer {
			return u.Post(t, w.API+"/user-change-password", JSON{
				"password_current": stack.Password, "password": newPassword["password"], "password_confirmation": newPassword["password"],
			})
		}},
	} {
		t.Run(name, func(t *testing.T) {
			user := w.NewUser(t)
			key := user.NewKey(t, nil)
			require.True(t, w.works(t, key))
			c.do(t, user, key).Expect(t, 200)
			assert.Equal(t, !c.ends, w.works(t, key))
		})
	}

	t.Run("a reset, while keys are being made", func(t *testing.T) {
		user := w.NewUser(t)
		link := w.RequestLink(t, user.Email, "password-reset")
		user.NewKey(t, nil)
		stack.Race(5, func(i int) stack.Answer {
			if i == 0 {
				return w.Visitor().Put(t, link, newPassword)
			}
			return user.Post(t, w.Auth+"/api-keys", JSON{"name": "Late", "password": stack.Password})
		})
		assert.Zero(t, w.Count(t, "api_keys WHERE user_id = ?", user.ID))
	})

	t.Run("its API's rule, which also keeps new ones out", func(t *testing.T) {
		user := w.NewUser(t)
		for _, change := range []struct {
			tighten, loosen string
			status          int
		}{{"--no-api-keys", "--api-keys", 422}, {"--allow-group=staff", "--allow-group=", 422}, {"--require-mfa", "--no-require-mfa", 403}} {
			key := user.NewKey(t, nil)
			w.Run(t, "resource", "update", w.notes.ID, change.tighten)
			assert.False(t, w.works(t, key), change.tighten)
			user.AskForKey(t, nil).Expect(t, change.status)
			w.Run(t, "resource", "update", w.notes.ID, change.loosen)
			assert.False(t, w.works(t, key), change.loosen)
		}
	})

	t.Run("a restore", func(t *testing.T) {
		key := admin.NewKey(t, nil)
		w.Run(t, "after-restore")
		assert.False(t, w.works(t, key))
	})
}
