package oauth_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"latchkey/deploy/testkit/stack"
)

const (
	ordersURL, stockURL, ledgerURL = "https://orders.example.com", "https://stock.example.com", "https://ledger.example.com"
	accessTokenType                = "urn:ietf:params:oauth:token-type:access_token"
)

// shop is three APIs, of which each may call the next for its user.
type shop struct {
	*stack.Stack
	app, orders, stock, ledger stack.Client
}

func newShop(t *testing.T) shop {
	s := stack.Start(t)
	x := shop{s, webApp(t, s, "--scope", offline+" read write"), s.NewResource(t, ordersURL), s.NewResource(t, stockURL), s.NewResource(t, ledgerURL)}
	s.Run(t, "resource", "update", x.orders.ID, "--exchange-to", stockURL)
	s.Run(t, "resource", "update", x.stock.ID, "--exchange-to", ledgerURL+"/", "--jwt-access-tokens")
	return x
}

func (x shop) exchange(t *testing.T, api stack.Client, token string, parameters ...string) stack.Answer {
	return x.OAuth(t, api, "token", append(parameters,
		"grant_type", "urn:ietf:params:oauth:grant-type:token-exchange", "subject_token", token, "subject_token_type", accessTokenType)...)
}

func (x shop) signIn(t *testing.T, user *stack.User) stack.Answer {
	return user.Connect(t, x.app, "scope", "openid offline_access read", "resource", ordersURL)
}

func TestExchange(t *testing.T) {
	t.Parallel()
	x := newShop(t)
	user := x.NewUser(t)
	tokens := x.signIn(t, user)
	subject := tokens.Text("access_token")
	x.Exec(t, "UPDATE access_tokens SET expires_at = now() + interval '10 minutes' WHERE grant_client_id = ?", x.app.ID)

	first := x.exchange(t, x.orders, subject, "audience", stockURL).Expect(t, 200)
	assert.Subset(t, first.JSON, JSON{"issued_token_type": accessTokenType, "token_type": "Bearer", "scope": "openid read"})
	assert.Empty(t, first.Text("refresh_token")+first.Text("id_token"))
	assert.LessOrEqual(t, first.JSON["expires_in"], 600.0)
	described := x.OAuth(t, x.stock, "introspect", "token", first.Text("access_token")).JSON
	expected := JSON{"sub": user.ID, "aud": []any{stockURL}, "client_id": x.orders.ID, "act": JSON{"sub": x.orders.ID}, "exp": x.OAuth(t, x.orders, "introspect", "token", subject).JSON["exp"]}
	assert.Subset(t, described, expected)
	assert.Subset(t, jwtPart(t, first.Text("access_token"), 1), expected)
	assert.False(t, active(t, x.Stack, x.ledger, first.Text("access_token")))

	second := x.exchange(t, x.stock, first.Text("access_token"), "scope", "read").Expect(t, 200).Text("access_token")
	assert.Subset(t, x.OAuth(t, x.ledger, "introspect", "token", second).JSON,
		JSON{"scope": "read", "act": JSON{"sub": x.stock.ID, "act": JSON{"sub": x.orders.ID}}})

	job := x.NewClient(t, "--scope", "read")
	for _, wrong := range []string{
		"nonsense", tokens.Text("refresh_token"), tokens.Text("id_token"), user.Token, first.Text("access_token"),
		x.OAuth(t, job, "token", "grant_type", "client_credentials", "resource", ordersURL).Expect(t, 200).Text("access_token"),
	} {
		x.exchange(t, x.orders, wrong).ExpectError(t, 400, "invalid_request")
	}
	for change, code := range map[[2]string]string{
		{"scope", "read write"}:       "invalid_scope",
		{"resource", ledgerURL}:       "invalid_target",
		{"resource", x.API}:           "invalid_target",
		{"audience", "stock"}:         "invalid_target",
		{"actor_token", subject}:      "invalid_request",
		{"requested_token_type", "x"}: "invalid_request",
	} {
		x.exchange(t, x.orders, subject, change[:]...).ExpectError(t, 400, code)
	}
	x.exchange(t, x.ledger, second, "resource", ordersURL).ExpectError(t, 400, "unauthorized_client")
	x.exchange(t, x.app, subject, "resource", stockURL).ExpectError(t, 400, "unauthorized_client")

	x.OAuth(t, x.stock, "revoke", "token", second).Expect(t, 200)
	assert.False(t, active(t, x.Stack, x.ledger, second))
	assert.True(t, active(t, x.Stack, x.orders, subject), "an API cannot end the app's grant")
}

func TestAnExchangedTokenEndsWithWhatAllowedIt(t *testing.T) {
	t.Parallel()
	x := newShop(t)
	user := x.NewUser(t)
	for _, end := range []func(refresh string){
		func(refresh string) { x.OAuth(t, x.app, "revoke", "token", refresh).Expect(t, 200) },
		func(string) { x.Run(t, "resource", "update", x.orders.ID, "--exchange-to", "") },
		func(string) { x.Run(t, "client", "delete", x.orders.ID) },
	} {
		x.Run(t, "resource", "update", x.orders.ID, "--exchange-to", stockURL)
		tokens := x.signIn(t, user)
		first := x.exchange(t, x.orders, tokens.Text("access_token")).Expect(t, 200).Text("access_token")
		stop, stopped := make(chan struct{}), make(chan struct{})
		go func() {
			for {
				x.exchange(t, x.stock, first)
				select {
				case <-stop:
					close(stopped)
					return
				default:
				}
			}
		}()
		x.exchange(t, x.stock, first).Expect(t, 200)
		end(tokens.Text("refresh_token"))
		close(stop)
		<-stopped
		assert.Zero(t, x.Count(t, "access_tokens WHERE actors IS NOT NULL"))
	}
}
