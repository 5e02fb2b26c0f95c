package oauth_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/stack"
)

func TestRotationNeedsItsOverlapStated(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	app := s.NewClient(t)
	output, err := s.Command("authserver", "client", "rotate-secret", app.ID).CombinedOutput()
	require.Error(t, err)
	assert.Contains(t, string(output), "--overlap")
	s.NewAdmin(t).Post(t, s.Auth+"/admin-apps/"+app.ID+"/secret", JSON{}).ExpectInvalid(t, "overlap_hours")
}

func TestRotatingAgainKeepsTheSecretInUse(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	admin, inUse := s.NewAdmin(t), s.NewClient(t)
	all := []stack.Client{inUse}
	for _, answer := range stack.Race(3, func(int) stack.Answer {
		return admin.Post(t, s.Auth+"/admin-apps/"+inUse.ID+"/secret", JSON{"overlap_hours": 24})
	}) {
		all = append(all, credentials(answer.Expect(t, 200)))
	}
	s.Run(t, "client", "update", inUse.ID, "--name", "Renamed")
	for i, app := range all {
		assert.True(t, accepted(t, s, app), i)
	}
	assert.True(t, accepted(t, s, s.RotateSecret(t, inUse)))
	for i, app := range all {
		assert.False(t, accepted(t, s, app), i)
	}
}

func TestTransferEndsTheCredentialsOfApps(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	former, user, key, heir := s.NewUser(t), s.NewUser(t), newHolder(t, s), stack.NewAddress()
	create := func(settings JSON) stack.Client {
		return credentials(former.Post(t, s.Auth+"/user-apps", with(settings)).Expect(t, 200))
	}
	rotate := func(owner *stack.Caller, app stack.Client) stack.Client {
		return credentials(owner.Post(t, s.Auth+"/user-apps/"+app.ID+"/secret", JSON{"overlap_hours": 24}).Expect(t, 200))
	}
	app := create(JSON{"grant_types": []string{"authorization_code", "refresh_token", "client_credentials"}})
	secrets := []stack.Client{app, rotate(former.Caller, app), rotate(former.Caller, app)}
	create(JSON{"token_endpoint_auth_method": "private_key_jwt", "jwks": JSON{"keys": []any{key.jwk()}}})
	own := s.OAuth(t, secrets[2], "token", "grant_type", "client_credentials").Expect(t, 200).Text("access_token")
	tokens := user.Connect(t, secrets[2])

	former.Post(t, s.API+"/user-transfer-account", JSON{"email": heir, "password": stack.Password}).Expect(t, 200)
	require.True(t, accepted(t, s, secrets[2]), "the transfer can still be undone")
	owner := s.Visitor()
	owner.Token = owner.Put(t, s.AwaitLink(t, heir, "transfer-account"), stack.NewPassword(stack.Password)).Expect(t, 200).Text("token")

	renewed := rotate(owner, app)
	for i, old := range secrets {
		assert.False(t, accepted(t, s, old), i)
	}
	for _, listed := range owner.Get(t, s.Auth+"/user-apps").List("apps") {
		assert.NotContains(t, listed, "jwks")
	}
	assert.False(t, active(t, s, renewed, own))
	assert.False(t, active(t, s, renewed, tokens.Text("access_token")))
	s.Refresh(t, renewed, tokens.Text("refresh_token")).Expect(t, 200)
}

func TestDeletingAnAccountLogsItsApps(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	admin, leaver, removed := s.NewAdmin(t), s.NewUser(t), s.NewUser(t)
	var ids []any
	for _, owner := range []*stack.User{leaver, removed} {
		ids = append(ids, owner.Post(t, s.Auth+"/user-apps", minimal).Expect(t, 200).Text("client_id"))
	}
	assert.Len(t, admin.Get(t, s.Auth+"/admin-apps?owner_id="+removed.ID).List("apps"), 1)

	leaver.Post(t, s.API+"/user-delete-account", JSON{"password": stack.Password}).Expect(t, 200)
	admin.Delete(t, s.API+"/admin-users/"+removed.ID).Expect(t, 200)
	var logged []any
	for _, event := range admin.Get(t, s.API+"/admin-activity?kind=app_deleted").Expect(t, 200).List("events") {
		logged = append(logged, event["detail"])
		assert.Empty(t, event["ip"])
	}
	assert.ElementsMatch(t, ids, logged)
	admin.Get(t, s.Auth+"/admin-apps?owner_id=").ExpectInvalid(t, "owner_id")
}

func TestAnAppThatBecomesPublicLosesItsRefreshTokens(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	app := webApp(t, s)
	stolen := s.NewUser(t).Connect(t, app, "scope", offline).Text("refresh_token")
	s.Run(t, "client", "update", app.ID, "--public")
	refused := s.OAuth(t, stack.Client{ID: app.ID}, "token", "grant_type", "refresh_token", "refresh_token", stolen)
	assert.Equal(t, "invalid_grant", refused.Expect(t, 400).Text("error"))
}
