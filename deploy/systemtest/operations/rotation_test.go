package operations_test

import (
	"net/http"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"latchkey/deploy/testkit/stack"
)

// It follows docs/operations.md, and tries the cluster each time that its replicas disagree about the secrets.
func TestSecretsRotateWhileServing(t *testing.T) {
	t.Parallel()
	c := startCluster(t, "DRAIN=0s")
	app, user, careful := c.NewClient(t, "--redirect-uri", stack.Callback), c.NewUser(t), c.NewUser(t)
	authenticator := careful.EnrolTOTP(t)
	tokens := user.Connect(t, app, "scope", "openid profile email offline_access")
	idToken, refreshToken := tokens.Text("id_token"), tokens.Text("refresh_token")
	keyID := verifiedKeyID(t, c.Stack, c.Auth, idToken)
	invite := func() (link string) {
		email := stack.NewAddress()
		c.Register(t, "Newcomer", email)
		return c.RequestLink(t, email, verification)
	}
	use := func(link string) stack.Answer { return c.Visitor().Put(t, link, stack.NewPassword(stack.Password)) }

	former, fresh := map[string]string{}, map[string]string{}
	for _, setting := range settingsIn(c.Run(t, "secrets", "generate")) {
		name, value, _ := strings.Cut(setting, "=")
		former[name], fresh[name] = c.Settings[name], value
	}
	assert.Len(t, fresh, 3)
	rollOut := func(list string) {
		for name := range fresh {
			c.Settings[name] = strings.NewReplacer("OLD", former[name], "NEW", fresh[name]).Replace(list)
		}
		for _, replica := range c.replicas() {
			replica.Restart(t)
			for i := range c.auths {
				user.Get(t, c.apis[i].URL+"/auth").Expect(t, http.StatusOK)
				assert.Equal(t, keyID, verifiedKeyID(t, c.Stack, c.auths[i].URL, idToken))
				refreshToken = c.Refresh(t, app, refreshToken).Expect(t, http.StatusOK).Text("refresh_token")
			}
			user.Connect(t, app, "prompt", "consent")
		}
	}

	early, forgotten := invite(), invite()
	rollOut("OLD,NEW")
	rollOut("NEW,OLD")
	use(early).Expect(t, http.StatusOK)
	late := invite()
	eventually(t, "the TOTP secrets are sealed anew", func() bool {
		return strings.Contains(c.auths[0].Log()+c.auths[1].Log(), `"resealed":1,"unreadable":0`)
	})
	rollOut("NEW")

	use(late).Expect(t, http.StatusOK)
	use(forgotten).Expect(t, http.StatusUnprocessableEntity)
	browser := c.Visitor()
	browser.LoginMFA(t, browser.Login(t, careful.Email, stack.Password).MFAToken(t), authenticator.Code(t, 1)).Expect(t, http.StatusOK)
	retired := stack.Client{ID: "resourceapi", Secret: former["INTROSPECTION_SECRET"]}
	c.OAuth(t, retired, "introspect", "token", user.Token).ExpectError(t, http.StatusUnauthorized, "invalid_client")
}
