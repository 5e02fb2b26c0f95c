package standing_test

import (
	"fmt"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"

	"latchkey/deploy/testkit/stack"
)

// The lock on one grant stands for the time that 200,000 of them would take to delete.
func TestAChangeToALargeAppHoldsAtOnceAndWaitsForNoRows(t *testing.T) {
	t.Parallel()
	for name, change := range map[string]func(t *testing.T, s *stack.Stack, admin *stack.User, id string) stack.Answer{
		"deleted": func(t *testing.T, s *stack.Stack, admin *stack.User, id string) stack.Answer {
			return admin.Delete(t, s.Auth+"/admin-apps/"+id)
		},
		"limited": func(t *testing.T, s *stack.Stack, admin *stack.User, id string) stack.Answer {
			return admin.Do(t, "PATCH", s.Auth+"/admin-apps/"+id, JSON{"allowed_groups": []string{"board"}})
		},
		"its group deleted": func(t *testing.T, s *stack.Stack, admin *stack.User, _ string) stack.Answer {
			return admin.Delete(t, s.API+"/admin-groups/staff")
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			s := stack.Start(t)
			app, admin, user := webApp(t, s, "--allow-group", "staff"), s.NewAdmin(t), s.NewUser(t)
			join(t, s, user, "staff")
			tokens := user.Connect(t, app)
			s.Exec(t, `INSERT INTO grants (id, user_id, client_id, scopes, audience, methods, authenticated_at, expires_at)
				SELECT gen_random_uuid(), ?, ?, '', '', '', now(), 'infinity' FROM generate_series(1, 1000)`, user.ID, app.ID)
			slow := hold(t, s, "SELECT FROM grants WHERE client_id = ? FOR KEY SHARE", app.ID)

			change(t, s, admin, app.ID).Expect(t, 200)
			s.Bearer(tokens.Text("access_token")).Get(t, s.Auth+"/oauth2/userinfo").Expect(t, 401)
			assert.Contains(t, []string{"invalid_grant", "invalid_client"}, s.Refresh(t, app, tokens.Text("refresh_token")).Text("error"))
			slow.Rollback()
			await(t, "the rows go", func() bool {
				return s.Count(t, "grants WHERE client_id = ?", app.ID) == 0 && (name != "deleted" || s.Count(t, "clients WHERE id = ?", app.ID) == 0)
			})
		})
	}
}

func TestALockedAppOrGroupHoldsUpNoOtherApp(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	job, otherJob, app, otherApp := s.NewClient(t), s.NewClient(t), webApp(t, s, "--allow-group", "staff"), webApp(t, s)
	member, user := s.NewUser(t), s.NewUser(t)
	join(t, s, member, "staff")

	deletion := hold(t, s, "SELECT FROM clients, group_members WHERE id = ? FOR UPDATE", job.ID)
	token := meanwhile(func() stack.Answer { return ownToken(t, s, job) })
	awaitWaiters(t, s, 1)
	ownToken(t, s, otherJob).Expect(t, 200)
	assert.Equal(t, 1, s.Count(t, waiting), "the first request still waits")
	member.Connect(t, app)
	user.Connect(t, otherApp)
	deletion.Rollback()
	token()
}

// A sign-on that holds its row of app_logins and waits for the membership would deadlock with the deletion.
func TestDeletingAGroupWhileItsMembersSignOn(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	app, member := webApp(t, s, "--allow-group", "staff", "--backchannel-logout-uri", "http://127.0.0.1:"+stack.FreePort(t)), s.NewUser(t)
	admin := s.NewAdmin(t)
	join(t, s, member, "staff")
	member.Connect(t, app)

	// This stops the deletion between the memberships and what follows from them.
	s.Exec(t, "CREATE FUNCTION pause() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN PERFORM pg_advisory_xact_lock(1); RETURN NULL; END'")
	s.Exec(t, "CREATE TRIGGER a_pause AFTER DELETE ON group_members FOR EACH ROW EXECUTE FUNCTION pause()")
	pause := hold(t, s, "SELECT pg_advisory_xact_lock(1)")
	deletion := meanwhile(func() stack.Answer { return admin.Delete(t, s.API+"/admin-groups/staff") })
	awaitWaiters(t, s, 1)
	code := member.Authorize(t, s.AuthorizeURL(app)).Get("code")
	pause.Rollback()

	deletion().Expect(t, 200)
	s.Redeem(t, app, code).ExpectError(t, 400, "invalid_grant")
	assert.Zero(t, s.Count(t, "app_logins"))
}

func TestAFrozenReplicaLosesItsLocks(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	admin, user := s.NewAdmin(t), s.NewUser(t)
	replica := s.NewProcess(t, "authserver", stack.FreePort(t))
	replica.Start(t)

	// The replica is stopped while it waits for the user's lock, and then gets it.
	first := hold(t, s, "SELECT FROM users WHERE id = ? FOR UPDATE", user.ID)
	go func() { _, _ = user.Try("POST", replica.URL+"/logout", nil) }()
	awaitWaiters(t, s, 1)
	replica.Signal(syscall.SIGSTOP)
	defer replica.Kill()
	first.Rollback()

	for tries := 1; admin.Post(t, s.API+"/admin-users/"+user.ID+"/disable", nil).Status != 200 && assert.Less(t, tries, 3); {
		tries++
	}
	assert.False(t, s.Live(t, user.Token))
}

func TestSignUpsThatWaitForAnImportLeaveThePoolToOthers(t *testing.T) {
	t.Parallel()
	s := stack.Start(t, "DATABASE_POOL=4")
	user := s.NewUser(t)
	hold(t, s, `INSERT INTO users (name, email, email_key, password_hash, origin)
		SELECT '', email, email, '', 'import' FROM generate_series(0, 4) n, concat('imported', n, '@example.com') email`)
	var signUps []func() stack.Answer
	for i := range 5 {
		body := JSON{"name": "Imported", "email": fmt.Sprintf("imported%d@example.com", i), "terms": true}
		signUps = append(signUps, meanwhile(func() stack.Answer { return s.Visitor().Post(t, s.Auth+"/create-account", body) }))
	}
	awaitWaiters(t, s, 3)
	for range 20 {
		user.Get(t, s.API+"/auth").Expect(t, 200)
	}
	assert.Less(t, s.Count(t, waiting), 4)
	for _, signUp := range signUps {
		signUp().Expect(t, 503)
	}
}
