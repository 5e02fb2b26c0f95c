package operations_test

import (
	"encoding/json"
	"io/fs"
	"net/http"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/go-jose/go-jose/v4"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/stack"
	"latchkey/migrations"
)

func TestReplicasBehindNginxAndPgBouncer(t *testing.T) {
	t.Parallel()
	c := newCluster(t)
	c.connect(c.postgres.startPgBouncer(t, c.postgres.Port()))
	startTogether(t, c.auths)
	startTogether(t, c.apis)
	app := c.NewClient(t, "--redirect-uri", stack.Callback)

	t.Run("replicas that start together migrate once", func(t *testing.T) {
		files, err := fs.Glob(migrations.Files, "*.sql")
		require.NoError(t, err)
		assert.Equal(t, len(files), strings.Count(c.auths[0].Log()+c.auths[1].Log(), "migration applied"))
		assert.Equal(t, 4, c.Count(t, "signing_keys"), "a current and a next key for each algorithm")
		assert.Zero(t, c.Count(t, "pg_roles WHERE rolname LIKE 'latchkey%' AND (rolsuper OR rolcreatedb OR rolcreaterole)"))
	})

	t.Run("any step may land on any replica", func(t *testing.T) {
		device := c.NewClient(t, "--public", "--grant", "device_code")
		for round := 0; round == 0 || !sameRoutes(c.auths) || !sameRoutes(c.apis); round++ {
			require.Less(t, round, 12, "nginx keeps some step from a replica")
			// nginx takes turns, so a further request moves the following steps to the other replica.
			c.Visitor().Get(t, []string{c.Auth, c.API}[round%2]+"/healthz").Expect(t, http.StatusOK)
			lifeOfAnAccount(t, c.Stack, app, device)
		}
		eventually(t, "the deleted accounts' avatars are gone", func() bool { return len(c.s3.names(t)) == 0 })
	})

	t.Run("nginx insists on TLS", func(t *testing.T) {
		plain := c.Visitor().Get(t, "http://"+c.plainHTTP+"/login?next=1").Expect(t, http.StatusPermanentRedirect)
		assert.Equal(t, "https://127.0.0.1/login?next=1", plain.Header.Get("Location"))
		loggedIn := c.Visitor().Login(t, c.NewUser(t).Email, stack.Password).Expect(t, http.StatusOK)
		assert.NotEmpty(t, loggedIn.Header.Get("Strict-Transport-Security"))
		assert.Regexp(t, `^__Host-.*Secure`, loggedIn.Header.Get("Set-Cookie"))
		c.Visitor().Get(t, c.Settings["AUTHSERVER_URL"]+"/login").Expect(t, http.StatusNotFound)
	})

	t.Run("throttles count across replicas", func(t *testing.T) {
		user, guesser := c.NewUser(t), c.Visitor()
		answers := stack.Race(12, func(i int) stack.Answer {
			return guesser.Post(t, c.auths[i%2].URL+"/login", JSON{"email": user.Email, "password": "a wrong guess"})
		})
		assert.Equal(t, map[int]int{http.StatusUnauthorized: 7, http.StatusTooManyRequests: 5}, answers.Statuses())
		guesser.Login(t, user.Email, stack.Password).Expect(t, http.StatusTooManyRequests)
		user.Elsewhere(t)
	})

	t.Run("replicas change keys together", func(t *testing.T) {
		user := c.NewUser(t)
		signAt := func(replica *stack.Process) (keyID string) {
			code := user.Authorize(t, c.AuthorizeURL(app)).Get("code")
			idToken := c.Visitor().Post(t, replica.URL+"/oauth2/token", stack.Form(
				"grant_type", "authorization_code", "code", code, "redirect_uri", stack.Callback, "code_verifier", stack.Verifier,
				"client_id", app.ID, "client_secret", app.Secret)).Expect(t, http.StatusOK).Text("id_token")
			verifiedKeyID(t, c.Stack, c.auths[0].URL, idToken)
			return verifiedKeyID(t, c.Stack, c.auths[1].URL, idToken)
		}
		before := signAt(c.auths[0])
		assert.Equal(t, before, signAt(c.auths[1]))
		c.Run(t, "keys", "rotate")
		after := signAt(c.auths[0])
		assert.NotEqual(t, before, after)
		assert.Equal(t, after, signAt(c.auths[1]))
	})

	t.Run("no replica accepts a token once it is revoked", func(t *testing.T) { testRevocation(t, c, app) })
}

func testRevocation(t *testing.T, c *cluster, app stack.Client) {
	admin, user := c.NewAdmin(t), c.NewUser(t)
	leaving, appToken := user.Elsewhere(t), user.Connect(t, app).Text("access_token")
	// The first replicas revoke, and the second ones are asked.
	c.apis[1].Env = append(c.apis[1].Env, "LATCHKEY_AUTHSERVER_URL="+c.auths[1].URL)
	c.apis[1].Restart(t)
	tries := func(token string, n int) map[int]int {
		const callers = 10
		statuses := map[int]int{}
		for range n / callers {
			for _, answer := range stack.Race(callers, func(int) stack.Answer { return c.Bearer(token).Get(t, c.apis[1].URL+"/auth") }) {
				statuses[answer.Status]++
			}
		}
		return statuses
	}
	for _, revocation := range []struct {
		token, address string
		by             *stack.Caller
		body           any
	}{
		{leaving.Token, c.auths[0].URL + "/logout", leaving, nil},
		{appToken, c.auths[0].URL + "/oauth2/revoke", c.Visitor(), stack.Form("token", appToken, "client_id", app.ID, "client_secret", app.Secret)},
		{user.Token, c.apis[0].URL + "/admin-users/" + user.ID + "/disable", admin.Caller, nil},
	} {
		require.Equal(t, map[int]int{http.StatusOK: 20}, tries(revocation.token, 20))
		// Lookups that are under way during the revocation must not answer for those that come after it.
		overlapping := make(chan map[int]int, 1)
		go func() { overlapping <- tries(revocation.token, 200) }()
		revoked := revocation.by.Post(t, revocation.address, revocation.body)
		assert.Equal(t, map[int]int{http.StatusUnauthorized: 1000}, tries(revocation.token, 1000), revocation.address)
		<-overlapping
		revoked.Expect(t, http.StatusOK)
	}
}

// lifeOfAnAccount goes through every flow that has more than one step.
func lifeOfAnAccount(t *testing.T, s *stack.Stack, app, device stack.Client) {
	user, withPassword := s.NewUser(t), JSON{"password": stack.Password}
	user.Token = user.Put(t, s.RequestLink(t, user.Email, reset), stack.NewPassword(stack.Password)).Expect(t, http.StatusOK).Text("token")
	user.Post(t, s.API+"/user-change-avatar", stack.Multipart{"avatar": stack.Photo(900, 900)}).Expect(t, http.StatusOK)
	user.Get(t, user.Get(t, s.API+"/auth").Text("avatar")).Expect(t, http.StatusOK)

	tokens := user.Connect(t, app, "scope", "openid profile email offline_access")
	assert.True(t, s.Live(t, s.Refresh(t, app, tokens.Text("refresh_token")).Expect(t, http.StatusOK).Text("access_token")))
	codes := s.OAuth(t, device, "device").Expect(t, http.StatusOK)
	user.Post(t, s.Auth+"/device", JSON{"user_code": codes.Text("user_code"), "allow": true}).Expect(t, http.StatusOK)
	s.OAuth(t, device, "token", "grant_type", "urn:ietf:params:oauth:grant-type:device_code", "device_code", codes.Text("device_code")).
		Expect(t, http.StatusOK)

	authenticator, browser := user.EnrolTOTP(t), s.Visitor()
	browser.LoginMFA(t, browser.Login(t, user.Email, stack.Password).MFAToken(t), authenticator.Code(t, 1)).Expect(t, http.StatusOK)
	holder := user
	if s.OtherRelease {
		// The release of schema 20 has another way to confirm an account's second factor.
		holder = s.NewUser(t)
	}
	addPasskey(t, s, holder).logIn(t, s)

	heir := stack.NewAddress()
	user.Post(t, s.API+"/user-transfer-account", JSON{"email": heir, "password": stack.Password}).Expect(t, http.StatusOK)
	user.Token = user.Put(t, s.AwaitLink(t, heir, "transfer-account"), stack.NewPassword(stack.Password)).Expect(t, http.StatusOK).Text("token")
	user.Post(t, s.API+"/user-delete-account", withPassword).Expect(t, http.StatusOK)
}

var loggedRoute = regexp.MustCompile(`"method":"\w+","route":"[^"]+"`)

// sameRoutes reports whether each replica has served all that the other has, apart from health checks.
func sameRoutes(replicas []*stack.Process) bool {
	routes := func(replica *stack.Process) []string {
		served := slices.DeleteFunc(loggedRoute.FindAllString(replica.Log(), -1), func(route string) bool { return strings.HasSuffix(route, `/healthz"`) })
		slices.Sort(served)
		return slices.Compact(served)
	}
	return slices.Equal(routes(replicas[0]), routes(replicas[1]))
}

// verifiedKeyID checks an ID token against the keys that are published at address.
func verifiedKeyID(t *testing.T, s *stack.Stack, address, idToken string) string {
	t.Helper()
	var keys jose.JSONWebKeySet
	require.NoError(t, json.Unmarshal([]byte(s.Visitor().Get(t, address+"/.well-known/jwks.json").Body), &keys))
	signed, err := jose.ParseSignedCompact(idToken, []jose.SignatureAlgorithm{jose.RS256})
	require.NoError(t, err)
	_, err = signed.Verify(keys)
	require.NoError(t, err)
	return signed.Signatures[0].Header.KeyID
}
