package fakeprovider

import (
	"net/http"
	"net/url"
	"strings"

	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/stack"
	"latchkey/pkg/secret"
)

// Flow is a browser's way to a provider and back, step by step as the web app goes it.
type Flow struct {
	// Request holds the parameters that the provider was sent.
	Request url.Values
	Attempt string

	provider *Provider
	browser  *stack.Caller
}

// Start begins a login.
func (p *Provider) Start(t require.TestingT, s *stack.Stack, browser *stack.Caller) Flow {
	return p.Depart(t, browser, browser.Post(t, s.Auth+"/providers/"+p.ID+"/login", stack.JSON{}))
}

// StartLink begins to link the provider to the account of a browser, whose password is stack.Password.
func (p *Provider) StartLink(t require.TestingT, s *stack.Stack, browser *stack.Caller) Flow {
	return p.Depart(t, browser, browser.Post(t, s.Auth+"/providers/"+p.ID+"/link", stack.JSON{"password": stack.Password}))
}

// Depart follows the answer that starts a login or a link.
func (p *Provider) Depart(t require.TestingT, browser *stack.Caller, departure stack.Answer) Flow {
	endpoint, query, _ := strings.Cut(departure.Expect(t, http.StatusOK).Text("redirect_to"), "?")
	require.Equal(t, p.URL+"/authorize", endpoint)
	request, err := url.ParseQuery(query)
	require.NoError(t, err)
	return Flow{Request: request, Attempt: departure.Text("attempt"), provider: p, browser: browser}
}

// Approve logs in at the provider, and returns the parameters of its callback.
func (flow Flow) Approve(claims stack.JSON) url.Values {
	code := secret.Random()
	flow.provider.logins.Store(code, login{request: flow.Request, claims: claims})
	return url.Values{"code": {code}, "state": {flow.Request.Get("state")}}
}

// Return takes parameters to the callback, and returns the body that ends the flow.
func (flow Flow) Return(t require.TestingT, parameters url.Values) stack.JSON {
	back := flow.browser.Get(t, flow.Request.Get("redirect_uri")+"?"+parameters.Encode()).Expect(t, http.StatusSeeOther)
	_, fragment, _ := strings.Cut(back.Header.Get("Location"), "#")
	brought, err := url.ParseQuery(fragment)
	require.NoError(t, err)
	return stack.JSON{"attempt": flow.Attempt, "answer": brought.Get("answer")}
}

// As is Approve and Return.
func (flow Flow) As(t require.TestingT, claims stack.JSON) stack.JSON {
	return flow.Return(t, flow.Approve(claims))
}

// LogIn goes through a whole flow in a new browser.
func (p *Provider) LogIn(t require.TestingT, s *stack.Stack, claims stack.JSON) stack.Answer {
	browser := s.Visitor()
	return browser.Post(t, s.Auth+"/login-provider", p.Start(t, s, browser).As(t, claims))
}

// Link goes through a whole flow from the security page.
func (p *Provider) Link(t require.TestingT, s *stack.Stack, browser *stack.Caller, claims stack.JSON) stack.Answer {
	return browser.Post(t, s.Auth+"/user-identities", p.StartLink(t, s, browser).As(t, claims))
}

// Ticket ends the test unless the answer has status and a ticket, and logs nobody in.
func Ticket(t require.TestingT, answer stack.Answer, status string) string {
	require.Equal(t, status, answer.Expect(t, http.StatusUnauthorized).Text("status"), answer.Body)
	require.Empty(t, answer.Text("token")+answer.Header.Get("Set-Cookie"))
	require.NotEmpty(t, answer.Text("ticket"))
	return answer.Text("ticket")
}

// SignUpForm logs in for the first time, and returns the sign-up form filled in with email.
func (p *Provider) SignUpForm(t require.TestingT, s *stack.Stack, claims stack.JSON, email string) stack.JSON {
	return stack.JSON{"ticket": Ticket(t, p.LogIn(t, s, claims), "sign_up_required"), "name": "Ada Lovelace", "email": email, "terms": true}
}

// SignUp logs in for the first time, and sends the sign-up form.
func (p *Provider) SignUp(t require.TestingT, s *stack.Stack, claims stack.JSON, email string) stack.Answer {
	return s.Visitor().Post(t, s.Auth+"/provider-sign-up", p.SignUpForm(t, s, claims, email))
}

// WithTicket returns where a verification link is spent together with a ticket.
func WithTicket(link string) string {
	return strings.Replace(link, "/email-verification/", "/provider-sign-up/", 1)
}
