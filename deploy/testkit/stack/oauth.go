package stack

import (
	"net/http"
	"net/url"

	"github.com/stretchr/testify/require"
	"golang.org/x/oauth2"
)

// Callback is a redirect URI for tests, which read the redirect and never follow it.
const Callback = "https://app.example.com/callback"

// Verifier is the PKCE verifier of AuthorizeURL.
const Verifier = "a-fixed-verifier-that-has-43-characters-000"

// AuthorizeURL returns a valid authorization request of client. Parameters are names and values in turn, and
// replace the defaults; an empty value leaves one out.
func (s *Stack) AuthorizeURL(client Client, parameters ...string) string {
	query := Form(
		"response_type", "code", "client_id", client.ID, "redirect_uri", Callback, "scope", "openid profile email",
		"state", "xyz", "code_challenge", oauth2.S256ChallengeFromVerifier(Verifier), "code_challenge_method", "S256",
	)
	for name, values := range Form(parameters...) {
		if query[name] = values; values[0] == "" {
			delete(query, name)
		}
	}
	return s.Auth + "/oauth2/authorize?" + query.Encode()
}

// Location returns where a redirect leads.
func (a Answer) Location(t require.TestingT) *url.URL {
	location, err := url.Parse(a.Expect(t, http.StatusSeeOther).Header.Get("Location"))
	require.NoError(t, err)
	return location
}

// Decide does what the consent page does, and returns the answer that takes the browser back to the client.
func (c *Caller) Decide(t require.TestingT, request string, allow bool) Answer {
	decided := c.Post(t, c.stack.Auth+"/consent", JSON{"request": request, "allow": allow}).Expect(t, http.StatusOK)
	return c.Get(t, decided.Text("redirect_to"))
}

// Authorize opens an authorization request, allows it if asked, and returns the parameters that the client gets.
func (c *Caller) Authorize(t require.TestingT, address string) url.Values {
	location := c.Get(t, address).Location(t)
	if location.Path == "/consent" {
		location = c.Decide(t, location.Query().Get("request"), true).Location(t)
	}
	return location.Query()
}

// Redeem exchanges a code from AuthorizeURL.
func (s *Stack) Redeem(t require.TestingT, client Client, code string, parameters ...string) Answer {
	return s.OAuth(t, client, "token",
		append(parameters, "grant_type", "authorization_code", "code", code, "redirect_uri", Callback, "code_verifier", Verifier)...)
}

// Connect runs the whole code flow, with the parameters of AuthorizeURL, and returns the tokens.
func (c *Caller) Connect(t require.TestingT, client Client, parameters ...string) Answer {
	answer := c.Authorize(t, c.stack.AuthorizeURL(client, parameters...))
	require.NotEmpty(t, answer.Get("code"), answer)
	return c.stack.Redeem(t, client, answer.Get("code")).Expect(t, http.StatusOK)
}

// Refresh uses a refresh token.
func (s *Stack) Refresh(t require.TestingT, client Client, token string, parameters ...string) Answer {
	return s.OAuth(t, client, "token", append(parameters, "grant_type", "refresh_token", "refresh_token", token)...)
}

// PasswordGrant logs in with the password grant.
func (s *Stack) PasswordGrant(t require.TestingT, client Client, email, password, scope string) Answer {
	return s.OAuth(t, client, "token", "grant_type", "password", "username", email, "password", password, "scope", scope)
}

// ExpectError ends the test unless the answer is the OAuth error code.
func (a Answer) ExpectError(t require.TestingT, status int, code string) Answer {
	require.Equal(t, code, a.Expect(t, status).Text("error"), a.Body)
	return a
}
