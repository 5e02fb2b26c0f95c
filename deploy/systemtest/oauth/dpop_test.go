package oauth_test

import (
	"crypto"
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/rsa"
	"encoding/base64"
	"encoding/json"
	"maps"
	"strings"
	"testing"
	"time"

	"github.com/go-jose/go-jose/v4"
	"github.com/go-jose/go-jose/v4/jwt"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/stack"
	"latchkey/pkg/secret"
)

// holder is a client's key.
type holder struct {
	s   *stack.Stack
	key *ecdsa.PrivateKey
}

func newHolder(t *testing.T, s *stack.Stack) holder {
	key, err := ecdsa.GenerateKey(elliptic.P256(), rand.Reader)
	require.NoError(t, err)
	return holder{s, key}
}

func (h holder) jwk() *jose.JSONWebKey { return &jose.JSONWebKey{Key: h.key.Public()} }

func (h holder) thumbprint() string {
	sum, _ := h.jwk().Thumbprint(crypto.SHA256)
	return base64.RawURLEncoding.EncodeToString(sum)
}

func signJWT(t *testing.T, key jose.SigningKey, header, claims JSON) string {
	options := &jose.SignerOptions{}
	for name, value := range header {
		options.WithHeader(jose.HeaderKey(name), value)
	}
	signer, err := jose.NewSigner(key, options)
	require.NoError(t, err)
	signed, err := jwt.Signed(signer).Claims(claims).Serialize()
	require.NoError(t, err)
	return signed
}

func proofClaims(method, address, token string) JSON {
	claims := JSON{"jti": rand.Text(), "htm": method, "htu": address, "iat": time.Now().Unix()}
	if token != "" {
		claims["ath"] = base64.RawURLEncoding.EncodeToString(secret.Hash(token))
	}
	return claims
}

func (h holder) header() JSON { return JSON{"typ": "dpop+jwt", "jwk": h.jwk()} }

func (h holder) sign(t *testing.T, header, claims JSON) string {
	return signJWT(t, jose.SigningKey{Algorithm: jose.ES256, Key: h.key}, header, claims)
}

func (h holder) proof(t *testing.T, method, address, token string) string {
	return h.sign(t, h.header(), proofClaims(method, address, token))
}

func proving(s *stack.Stack, token string, proofs ...string) *stack.Caller {
	caller := s.Visitor()
	caller.Header["Dpop"] = proofs
	if token != "" {
		caller.Header.Set("Authorization", "DPoP "+token)
	}
	return caller
}

// oauth is Stack.OAuth with a proof.
func (h holder) oauth(t *testing.T, app stack.Client, endpoint string, parameters ...string) stack.Answer {
	address := h.s.Auth + "/oauth2/" + endpoint
	return proving(h.s, "", h.proof(t, "POST", address, "")).Post(t, address, stack.Form(append(parameters, "client_id", app.ID, "client_secret", app.Secret)...))
}

func (h holder) redeem(t *testing.T, app stack.Client, code string) stack.Answer {
	return h.oauth(t, app, "token", "grant_type", "authorization_code", "code", code, "redirect_uri", stack.Callback, "code_verifier", stack.Verifier)
}

func (h holder) connect(t *testing.T, user *stack.User, app stack.Client, parameters ...string) stack.Answer {
	return h.redeem(t, app, user.Authorize(t, h.s.AuthorizeURL(app, parameters...)).Get("code")).Expect(t, 200)
}

func (h holder) refresh(t *testing.T, app stack.Client, token string) stack.Answer {
	return h.oauth(t, app, "token", "grant_type", "refresh_token", "refresh_token", token)
}

func (h holder) get(t *testing.T, address, token string) stack.Answer {
	return proving(h.s, token, h.proof(t, "GET", address, token)).Get(t, address)
}

// faultyProofs returns, for each check of RFC 9449 section 4.3, DPoP headers that only this check refuses.
func (h holder) faultyProofs(t *testing.T, method, address, token string) map[string][]string {
	changed := func(base JSON, name string, value any) JSON {
		if base[name] = value; value == nil {
			delete(base, name)
		}
		return base
	}
	claims := func() JSON { return proofClaims(method, address, token) }
	withClaim := func(name string, value any) []string {
		return []string{h.sign(t, h.header(), changed(claims(), name, value))}
	}
	withHeader := func(name string, value any) []string {
		return []string{h.sign(t, changed(h.header(), name, value), claims())}
	}
	encode := func(part JSON) string {
		text, err := json.Marshal(part)
		require.NoError(t, err)
		return base64.RawURLEncoding.EncodeToString(text)
	}
	other, shared := newHolder(t, h.s), []byte(secret.Random())
	weak, err := rsa.GenerateKey(rand.Reader, 1024)
	require.NoError(t, err)

	faults := map[string][]string{
		"1: two headers":     {h.proof(t, method, address, token), h.proof(t, method, address, token)},
		"2: two in a header": {h.proof(t, method, address, token) + "," + h.proof(t, method, address, token)},
		"2: no JWT":          {"nonsense"},
		"3: no jti":          withClaim("jti", nil),
		"3: no htm":          withClaim("htm", nil),
		"3: no htu":          withClaim("htu", nil),
		"3: no iat":          withClaim("iat", nil),
		"3: no jwk":          withHeader("jwk", nil),
		"4: another typ":     withHeader("typ", "JWT"),
		"4: no typ":          withHeader("typ", nil),
		"5: alg none":        {encode(changed(h.header(), "alg", "none")) + "." + encode(claims()) + "."},
		"5: symmetric":       {signJWT(t, jose.SigningKey{Algorithm: jose.HS256, Key: shared}, changed(h.header(), "jwk", jose.JSONWebKey{Key: shared}), claims())},
		"5: short RSA key":   {signJWT(t, jose.SigningKey{Algorithm: jose.RS256, Key: weak}, changed(h.header(), "jwk", jose.JSONWebKey{Key: weak.Public()}), claims())},
		"6: another signer":  {other.sign(t, h.header(), claims())},
		"7: private key":     withHeader("jwk", jose.JSONWebKey{Key: h.key}),
		"8: another method":  withClaim("htm", "PUT"),
		"9: another path":    withClaim("htu", address+"/more"),
		"9: another host":    withClaim("htu", strings.Replace(address, "localhost", "127.0.0.1", 1)),
		"9: another scheme":  withClaim("htu", strings.Replace(address, "http", "https", 1)),
		"11: old":            withClaim("iat", time.Now().Add(-5*time.Minute).Unix()),
		"11: from later":     withClaim("iat", time.Now().Add(5*time.Minute).Unix()),
		"too long":           withClaim("jti", strings.Repeat("j", 9000)),
	}
	if token != "" {
		maps.Copy(faults, map[string][]string{
			"no proof":          nil,
			"12: no ath":        withClaim("ath", nil),
			"12: another token": {h.proof(t, method, address, token+"x")},
			"12: another key":   {other.proof(t, method, address, token)},
		})
	}
	return faults
}

func TestEachCheckOfAProof(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	h, job, endpoint := newHolder(t, s), s.NewClient(t), s.Auth+"/oauth2/token"
	ask := func(address string, proofs ...string) stack.Answer {
		return proving(s, "", proofs...).Post(t, address, stack.Form("grant_type", "client_credentials", "client_id", job.ID, "client_secret", job.Secret))
	}
	for fault, proofs := range h.faultyProofs(t, "POST", endpoint, "") {
		assert.Equal(t, "invalid_dpop_proof", ask(endpoint, proofs...).Text("error"), fault)
	}
	direct := s.Authserver.URL + "/oauth2/token"
	ask(direct, h.proof(t, "POST", direct, "")).ExpectError(t, 400, "invalid_dpop_proof")
	spelt := strings.NewReplacer("localhost", "LocalHost", "token", "%74oken").Replace(endpoint) + "?a=b#c"
	assert.Equal(t, "DPoP", ask(endpoint, h.proof(t, "POST", spelt, "")).Expect(t, 200).Text("token_type"))

	token := h.connect(t, s.NewUser(t), webApp(t, s)).Text("access_token")
	for _, address := range []string{s.Auth + "/oauth2/userinfo", s.API + "/auth"} {
		for fault, proofs := range h.faultyProofs(t, "GET", address, token) {
			answer := proving(s, token, proofs...).Get(t, address)
			assert.Equal(t, 401, answer.Status, fault)
			assert.Regexp(t, `^DPoP algs="[^"]*ES256[^"]*", error="invalid_dpop_proof"`, answer.Header.Get("WWW-Authenticate"), fault)
		}
		proving(s, token, h.proof(t, "GET", address, token)).Get(t, address+"?query=ignored").Expect(t, 200)
	}
}

func TestAProofWorksOnceAcrossReplicas(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	second := s.NewProcess(t, "authserver", stack.FreePort(t))
	second.Start(t)
	replicas, h, job := []string{s.Auth, second.URL}, newHolder(t, s), s.NewClient(t)

	proof := h.proof(t, "POST", s.Auth+"/oauth2/token", "")
	assert.Equal(t, map[int]int{200: 1, 400: 11}, stack.Race(12, func(i int) stack.Answer {
		return proving(s, "", proof).Post(t, replicas[i%2]+"/oauth2/token", stack.Form("grant_type", "client_credentials", "client_id", job.ID, "client_secret", job.Secret))
	}).Statuses())

	token := h.connect(t, s.NewUser(t), webApp(t, s)).Text("access_token")
	for _, addresses := range [][]string{{s.Auth + "/oauth2/userinfo", second.URL + "/oauth2/userinfo"}, {s.API + "/auth", s.API + "/auth"}} {
		proof := h.proof(t, "GET", addresses[0], token)
		assert.Equal(t, map[int]int{200: 1, 401: 11}, stack.Race(12, func(i int) stack.Answer { return proving(s, token, proof).Get(t, addresses[i%2]) }).Statuses())
	}
}

func TestABoundTokenIsNoBearerToken(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	h, admin := newHolder(t, s), s.NewAdmin(t)
	routes := []string{s.Auth + "/oauth2/userinfo", s.Auth + "/admin-apps", s.API + "/auth", s.API + "/admin-users"}
	for _, format := range []string{"--jwt-access-tokens", "--no-jwt-access-tokens"} {
		app := webApp(t, s, "--first-party", format)
		token, plain := h.connect(t, admin, app, "scope", "openid account").Text("access_token"), admin.Connect(t, app, "scope", "openid account").Text("access_token")
		for _, address := range routes {
			h.get(t, address, token).Expect(t, 200)
			s.Bearer(token).Get(t, address).Expect(t, 401)
			withProof := proving(s, "", h.proof(t, "GET", address, token))
			withProof.Token = token
			withProof.Get(t, address).Expect(t, 401)
			h.get(t, address, plain).Expect(t, 401)
		}
		s.Visitor().Post(t, routes[0], stack.Form("access_token", token)).Expect(t, 401)

		described := s.OAuth(t, app, "introspect", "token", token)
		assert.Subset(t, described.JSON, JSON{"active": true, "token_type": "DPoP", "token_use": "dpop_access_token", "cnf": JSON{"jkt": h.thumbprint()}})
		if format == "--jwt-access-tokens" {
			assert.Equal(t, JSON{"jkt": h.thumbprint()}, jwtPart(t, token, 1)["cnf"])
			assert.NotContains(t, jwtPart(t, plain, 1), "cnf")
		}
	}
}

func TestRefreshStaysWithItsKey(t *testing.T) {
	t.Parallel()
	s := stack.Start(t, "REFRESH_GRACE=1h")
	h, thief, user, spa := newHolder(t, s), newHolder(t, s), s.NewUser(t), webApp(t, s, "--public")
	refuseOthers := func(token string) {
		thief.refresh(t, spa, token).ExpectError(t, 400, "invalid_grant")
		s.Refresh(t, spa, token).ExpectError(t, 400, "invalid_grant")
	}
	// The second is bound from its first refresh on.
	for i, first := range []string{h.connect(t, user, spa).Text("refresh_token"), user.Connect(t, spa).Text("refresh_token")} {
		if i == 0 {
			refuseOthers(first)
		}
		second := h.refresh(t, spa, first).Expect(t, 200).Text("refresh_token")
		refuseOthers(first)
		refuseOthers(second)
		assert.Equal(t, second, h.refresh(t, spa, first).Expect(t, 200).Text("refresh_token"))
		h.get(t, s.API+"/auth", h.refresh(t, spa, second).Expect(t, 200).Text("access_token")).Expect(t, 200)
	}

	server, next := webApp(t, s), newHolder(t, s)
	renewed := next.refresh(t, server, h.connect(t, user, server).Text("refresh_token")).Expect(t, 200)
	next.get(t, s.API+"/auth", renewed.Text("access_token")).Expect(t, 200)
}

func TestACodeCanBeBoundAndAClientMadeToBind(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	h, user, app := newHolder(t, s), s.NewUser(t), webApp(t, s, "--public")
	code := user.Authorize(t, s.AuthorizeURL(app, "dpop_jkt", h.thumbprint())).Get("code")
	s.Redeem(t, app, code).ExpectError(t, 400, "invalid_grant")
	newHolder(t, s).redeem(t, app, code).ExpectError(t, 400, "invalid_grant")
	h.redeem(t, app, code).Expect(t, 200)
	assert.Equal(t, "invalid_request", user.Authorize(t, s.AuthorizeURL(app, "dpop_jkt", "short")).Get("error"))

	refresh := user.Connect(t, app).Text("refresh_token")
	s.Run(t, "client", "update", app.ID, "--require-dpop")
	s.Refresh(t, app, refresh).ExpectError(t, 400, "invalid_dpop_proof")
	h.refresh(t, app, refresh).Expect(t, 200)

	job := s.NewClient(t)
	s.OAuth(t, job, "token", "grant_type", "client_credentials").Expect(t, 200)
	s.Run(t, "client", "update", job.ID, "--require-dpop")
	s.OAuth(t, job, "token", "grant_type", "client_credentials").ExpectError(t, 400, "invalid_dpop_proof")
}
