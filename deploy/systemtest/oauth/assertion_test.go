package oauth_test

import (
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"maps"
	"testing"
	"time"

	"github.com/go-jose/go-jose/v4"
	"github.com/go-jose/go-jose/v4/jwt"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/stack"
)

func TestPrivateKeyJWT(t *testing.T) {
	t.Parallel()
	s := stack.Start(t, "DYNAMIC_REGISTRATION=open")
	newKey := func() *ecdsa.PrivateKey {
		key, err := ecdsa.GenerateKey(elliptic.P256(), rand.Reader)
		require.NoError(t, err)
		return key
	}
	key := newKey()
	register := func(key any) stack.Answer {
		return s.Visitor().Post(t, s.Auth+"/oauth2/register", JSON{
			"token_endpoint_auth_method": "private_key_jwt", "grant_types": []string{"client_credentials"},
			"jwks": jose.JSONWebKeySet{Keys: []jose.JSONWebKey{{Key: key}}},
		})
	}
	register(key).ExpectError(t, 400, "invalid_client_metadata")
	app := credentials(register(key.Public()).Expect(t, 201))
	assert.Empty(t, app.Secret)

	sign := func(key jose.SigningKey, changes JSON) string {
		claims := JSON{"iss": app.ID, "sub": app.ID, "aud": s.Auth, "jti": rand.Text(), "exp": time.Now().Add(5 * time.Minute).Unix()}
		maps.Copy(claims, changes)
		signer, err := jose.NewSigner(key, nil)
		require.NoError(t, err)
		assertion, err := jwt.Signed(signer).Claims(claims).Serialize()
		require.NoError(t, err)
		return assertion
	}
	present := func(assertion string) stack.Answer {
		return s.OAuth(t, stack.Client{}, "token", "grant_type", "client_credentials",
			"client_assertion_type", "urn:ietf:params:oauth:client-assertion-type:jwt-bearer", "client_assertion", assertion)
	}
	own := jose.SigningKey{Algorithm: jose.ES256, Key: key}

	present(sign(own, JSON{"aud": []string{s.Auth + "/oauth2/token"}})).Expect(t, 200)
	once := sign(own, nil)
	assert.Equal(t, map[int]int{200: 1, 401: 7}, stack.Race(8, func(int) stack.Answer { return present(once) }).Statuses())

	for _, fault := range []JSON{
		{"aud": "https://other.example"},
		{"iss": "other"},
		{"sub": webApp(t, s).ID},
		{"jti": ""},
		{"exp": nil},
		{"exp": time.Now().Add(-5 * time.Minute).Unix()},
		{"exp": time.Now().Add(48 * time.Hour).Unix()},
	} {
		present(sign(own, fault)).ExpectError(t, 401, "invalid_client")
	}
	present(sign(jose.SigningKey{Algorithm: jose.ES256, Key: newKey()}, nil)).ExpectError(t, 401, "invalid_client")
	present(sign(jose.SigningKey{Algorithm: jose.HS256, Key: make([]byte, 32)}, nil)).ExpectError(t, 401, "invalid_client")
	s.OAuth(t, app, "token", "grant_type", "client_credentials").ExpectError(t, 401, "invalid_client")
}
