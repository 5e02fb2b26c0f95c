package notify_test

import (
	"context"
	"encoding/json"
	"errors"
	"maps"
	"net/http"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/fakeprovider"
	"latchkey/deploy/testkit/peer"
	"latchkey/deploy/testkit/receiver"
	"latchkey/deploy/testkit/stack"
)

// verified says for each request whether the standardwebhooks package accepts it under secret.
func verified(t *testing.T, secret string, requests ...receiver.Request) (verdicts []bool) {
	input, err := json.Marshal(requests)
	require.NoError(t, err)
	command := peer.Node("verify-webhooks.js", "SECRET="+secret)
	command.Stdin = strings.NewReader(string(input))
	require.NoError(t, json.Unmarshal([]byte(peer.Output(t, command)), &verdicts))
	require.Len(t, verdicts, len(requests))
	return verdicts
}

func TestEveryChangeIsAnnounced(t *testing.T) {
	t.Parallel()
	s := stack.Start(t, "CLEANUP_INTERVAL=300ms")
	admin := s.NewAdmin(t)
	app, own := s.NewClient(t, "--redirect-uri", stack.Callback), s.NewClient(t, "--redirect-uri", stack.Callback, "--first-party")
	assert.Zero(t, s.Count(t, "events")+s.Count(t, "webhook_deliveries"), "nothing is kept while nobody listens")
	all, picky := receiver.Start(t), receiver.Start(t)
	hook := receiver.Subscribe(t, s, all.URL)
	receiver.Subscribe(t, s, picky.URL, "user.deleted", "user.disabled")

	var wanted []string
	// expect notes the events of what was just done: each is a type and the values of its data.
	expect := func(userID string, events ...string) {
		for _, event := range events {
			wanted = append(wanted, event+" "+userID)
		}
	}
	newUser := func() *stack.User {
		user := s.NewUser(t)
		expect(user.ID, "user.created", "user.verified", "user.logged_in")
		return user
	}

	user := newUser()
	for range 2 {
		user.Post(t, s.API+"/user-change-name", JSON{"name": "Ada Lovelace"}).Expect(t, 200)
	}
	user.Post(t, s.API+"/user-change-avatar", stack.Multipart{"avatar": stack.Photo(64, 64)}).Expect(t, 200)
	s.Run(t, "admin", "grant", user.Email)
	expect(user.ID, "user.updated", "user.updated", "user.updated")

	s.Visitor().Login(t, user.Email, otherPassword).Expect(t, 401)
	user.Elsewhere(t)
	expect(user.ID, "user.logged_in")

	for _, client := range []stack.Client{app, own} {
		user.Connect(t, client)
		user.Delete(t, s.Auth+"/user-connected-apps/"+client.ID).Expect(t, 200)
		expect(user.ID, "consent.revoked "+client.ID)
	}

	s.Exec(t, "INSERT INTO groups (name) VALUES ('staff'), ('crew')")
	s.Exec(t, "INSERT INTO group_members (user_id, group_name) SELECT ?, name FROM groups", user.ID)
	s.Exec(t, "DELETE FROM groups WHERE name = 'crew'")
	expect(user.ID, "group.member_added staff", "group.member_added crew", "group.member_removed crew")

	for _, action := range []string{"disable", "disable", "enable"} {
		admin.Post(t, s.API+"/admin-users/"+user.ID+"/"+action, nil).Expect(t, 200)
	}
	admin.Delete(t, s.API+"/admin-users/"+user.ID).Expect(t, 200)
	expect(user.ID, "user.disabled", "user.enabled", "user.deleted", "group.member_removed staff")

	seller := newUser()
	seller.Connect(t, app)
	s.Visitor().Put(t, offer(t, s, seller), stack.NewPassword(otherPassword)).Expect(t, 200)
	expect(seller.ID, "user.updated", "user.updated", "consent.revoked "+app.ID, "user.transferred", "user.logged_in")

	const insert = `INSERT INTO users (id, name, email, email_key, password_hash, origin, created_at, email_verified_at, first_verified_at)
		VALUES (@id, 'By hand', @email, @email, '', 'signup', now() - interval '1 year', now(), now())`
	const byHand, quiet, undone = "00000000-0000-4000-8000-000000000001", "00000000-0000-4000-8000-000000000002", "00000000-0000-4000-8000-000000000003"
	errUndo := errors.New("roll back")
	for id, outcome := range map[string]error{byHand: nil, quiet: nil, undone: errUndo} {
		require.Equal(t, outcome, s.DB.Transaction(t.Context(), func(ctx context.Context) error {
			if id == quiet {
				require.NoError(t, s.DB.With(ctx).Exec("SET LOCAL latchkey.webhooks = 'off'").Error)
			}
			require.NoError(t, s.DB.With(ctx).Exec(insert, JSON{"id": id, "email": stack.NewAddress()}).Error)
			return outcome
		}))
	}
	s.Exec(t, "UPDATE users SET email_verified_at = NULL, first_verified_at = NULL WHERE id = ?", byHand)
	eventually(t, "the clean-up has deleted the account", func() bool { return s.Count(t, "users WHERE id = ?", byHand) == 0 })
	expect(byHand, "user.created", "user.verified", "user.updated", "user.deleted")

	drain(t, s, "webhook_deliveries")
	assert.ElementsMatch(t, wanted, summarize(t, all.Requests()))
	assert.ElementsMatch(t, []string{"user.disabled " + user.ID, "user.deleted " + user.ID, "user.deleted " + byHand}, summarize(t, picky.Requests()))
	assert.NotContains(t, verified(t, hook.Secret, all.Requests()...), false)
	assert.NotContains(t, verified(t, hook.Secret, picky.Requests()...), true, "each endpoint has its own secret")
	assert.Empty(t, s.TablesWith(t, user.Email))

	lifeOfUser := slices.DeleteFunc(all.Requests(), func(r receiver.Request) bool {
		event := r.Event(t)
		return event.Data["user_id"] != user.ID || !slices.Contains([]string{"user.created", "user.disabled", "user.enabled", "user.deleted"}, event.Type)
	})
	slices.SortFunc(lifeOfUser, func(a, b receiver.Request) int { return a.Event(t).Timestamp.Compare(b.Event(t).Timestamp) })
	assert.Equal(t, "user.created user.disabled user.enabled user.deleted ",
		strings.ReplaceAll(strings.Join(summarize(t, lifeOfUser), ""), user.ID, ""), "timestamps give the order")
}

func TestOnlyACompleteLoginIsAnnounced(t *testing.T) {
	t.Parallel()
	s, app := stack.Start(t, "EMAIL_LOGIN=on"), receiver.Start(t)
	user, browser := s.NewUser(t), s.Visitor()
	recoveryCode := user.EnrolTOTP(t).RecoveryCodes[0]
	receiver.Subscribe(t, s, app.URL)

	token := browser.Post(t, s.Auth+"/login-code-request", JSON{"email": user.Email}).Expect(t, 200).Text("login_token")
	code := regexp.MustCompile(`(?m)^\d{8}\b`).FindString(s.AwaitMail(t, user.Email, "Your login code").Text)
	pending := browser.Post(t, s.Auth+"/login-code", JSON{"login_token": token, "code": code}).MFAToken(t)
	assert.Zero(t, s.Count(t, "events")+s.Count(t, "webhook_deliveries"))
	browser.LoginMFA(t, pending, recoveryCode).Expect(t, 200)
	drain(t, s, "webhook_deliveries")
	assert.Equal(t, []string{"user.logged_in " + user.ID}, summarize(t, app.Requests()))
}

func TestASignUpThroughAProviderIsAnnounced(t *testing.T) {
	t.Parallel()
	corp, app, email := fakeprovider.Start(t, "corp", JSON{"name": "Corp"}), receiver.Start(t), stack.NewAddress()
	s := stack.Start(t, fakeprovider.Setting(t, corp))
	s.Register(t, "A stranger", email)
	var displaced string
	require.NoError(t, s.DB.With(t.Context()).Raw("SELECT id FROM users").Scan(&displaced).Error)
	receiver.Subscribe(t, s, app.URL)

	claims := fakeprovider.Person(email)
	id := s.Bearer(corp.SignUp(t, s, claims, email).Expect(t, 200).Text("token")).Get(t, s.API+"/auth").Expect(t, 200).Text("id")
	corp.LogIn(t, s, claims).Expect(t, 200)
	drain(t, s, "webhook_deliveries")
	assert.ElementsMatch(t, []string{
		"user.deleted " + displaced, "user.created " + id, "user.verified " + id, "user.logged_in " + id, "user.logged_in " + id,
	}, summarize(t, app.Requests()))
}

// summarize writes each event as its type and the values of its data, in the order of their names.
func summarize(t *testing.T, requests []receiver.Request) (lines []string) {
	for _, request := range requests {
		event := request.Event(t)
		line := event.Type
		for _, name := range slices.Sorted(maps.Keys(event.Data)) {
			assert.Contains(t, []string{"client_id", "group", "user_id"}, name)
			line += " " + event.Data[name]
		}
		lines = append(lines, line)
	}
	return lines
}

func TestChangesByAProgramAreAnnounced(t *testing.T) {
	t.Parallel()
	s, app := stack.Start(t), receiver.Start(t)
	user, client := s.NewUser(t), s.NewClient(t, "--scope", "latchkey:admin")
	program := s.Bearer(s.OAuth(t, client, "token", "grant_type", "client_credentials").Expect(t, 200).Text("access_token"))
	program.Post(t, s.Auth+"/admin-webhooks", JSON{"url": app.URL}).Expect(t, 200)
	assert.Equal(t, 1, s.Count(t, "activity WHERE kind = 'webhook_created' AND admin_client_id = ?", client.ID))

	program.Post(t, s.API+"/admin-groups", JSON{"name": "staff"}).Expect(t, 200)
	person := JSON{"name": "Ada", "email": stack.NewAddress(), "email_verified": true, "username": "ada", "groups": []string{"staff"}}
	id := program.Post(t, s.API+"/admin-users", person).Expect(t, 200).JSON["user"].(JSON)["id"].(string)
	program.Post(t, s.API+"/admin-users", person).Expect(t, 422)
	for range 2 {
		program.Do(t, http.MethodPatch, s.API+"/admin-users/"+id, JSON{"attributes": JSON{"plan": "large"}, "groups": []string{"staff"}}).Expect(t, 200)
	}
	program.Delete(t, s.API+"/admin-groups/staff/members/"+id).Expect(t, 200)
	changeAddress(t, s, user)

	drain(t, s, "webhook_deliveries")
	assert.ElementsMatch(t, []string{
		"user.created " + id, "user.verified " + id, "group.member_added staff " + id, "user.updated " + id,
		"group.member_removed staff " + id, "user.updated " + user.ID,
	}, summarize(t, app.Requests()))
}
