package account_test

import (
	"flag"
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"latchkey/deploy/testkit/stack"
)

// Flags on the command line, such as -rapid.seed=0 -rapid.checks=100, replace these.
func init() {
	for name, value := range map[string]string{"seed": "20261220", "checks": "6", "steps": "45", "nofailfile": "true", "shrinktime": "20s"} {
		if err := flag.Set("rapid."+name, value); err != nil {
			panic(err)
		}
	}
}

const (
	confirmChange = "email-change"
	undoChange    = "email-change-undo"
)

// The model says what an account is in a few lines, with no database. Three addresses make collisions common.
type (
	modelAccount struct {
		email, password, transferTo string
		verified, everVerified      bool
		// Tokens and links count only while they have the account's present generation.
		tokenGeneration, linkGeneration int
		// These links have lives of their own: the latest to confirm a change, and those that undo one, oldest first.
		changeLink string
		undoLinks  []string
	}
	modelToken struct {
		text       string
		account    *modelAccount
		generation int
	}
	modelLink struct {
		url, purpose string
		moveTo       string
		account      *modelAccount
		generation   int
	}
	model struct {
		s         *stack.Stack
		addresses []string
		accounts  map[string]*modelAccount
		tokens    []*modelToken
		links     []modelLink
		passwords int
	}
)

func (a *modelAccount) endAccess() { a.tokenGeneration++; a.linkGeneration++ }

func (t *modelToken) live() bool { return t.generation == t.account.tokenGeneration }

func (l modelLink) live() bool {
	if l.purpose == undoChange {
		return slices.Contains(l.account.undoLinks, l.url)
	}
	return l.generation == l.account.linkGeneration && (l.purpose != confirmChange || l.url == l.account.changeLink)
}

func TestAccountStateMachine(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	outcomes := map[string]int{}
	rapid.Check(t, func(t *rapid.T) {
		m := newModel(t, s)
		actions := map[string]func(*rapid.T){"": m.check}
		for name, action := range map[string]func(*rapid.T) string{
			"register": m.register, "request a link": m.requestLink, "request another link": m.requestLink,
			"use any link": m.useAnyLink, "use a live link": m.useLiveLink,
			"log in": m.logIn, "end or change": m.endOrChange, "transfer": m.transfer, "change the address": m.requestChange,
		} {
			actions[name] = func(t *rapid.T) { outcomes[action(t)]++ }
		}
		t.Repeat(actions)
	})
	t.Log(outcomes)
	for _, outcome := range []string{
		verification, reset, transfer, confirmChange, undoChange, "undo", "void link", "offer", "taken", "delete", "change", "logout", "login",
	} {
		require.Positive(t, outcomes[outcome], "the runs never reached %q", outcome)
	}
}

// newModel starts with two active accounts and a free address.
func newModel(t *rapid.T, s *stack.Stack) *model {
	m := &model{s: s, addresses: []string{stack.NewAddress()}, accounts: map[string]*modelAccount{}}
	for range 2 {
		user := s.NewUser(t)
		account := &modelAccount{email: user.Email, password: stack.Password, verified: true, everVerified: true}
		m.addresses, m.accounts[user.Email] = append(m.addresses, user.Email), account
		m.tokens = append(m.tokens, &modelToken{text: user.Token, account: account})
	}
	return m
}

func (m *model) address(t *rapid.T) string {
	return m.addresses[rapid.IntRange(0, 2).Draw(t, "address")]
}

// recent favours the latest items, which are the likeliest to work.
func recent[T any](t *rapid.T, items []T) T {
	if len(items) == 0 {
		t.Skip("nothing to choose from")
	}
	return items[len(items)-1-rapid.IntRange(0, min(len(items)-1, 3)).Draw(t, "age")]
}

func (m *model) liveToken(t *rapid.T) *modelToken {
	return recent(t, slices.DeleteFunc(slices.Clone(m.tokens), func(token *modelToken) bool { return !token.live() }))
}

func (m *model) newPassword() string {
	m.passwords++
	return fmt.Sprint(otherPassword, m.passwords)
}

func (m *model) keep(account *modelAccount, answer stack.Answer) {
	m.tokens = append(m.tokens, &modelToken{answer.Text("token"), account, account.tokenGeneration})
}

func (m *model) register(t *rapid.T) string {
	email := m.address(t)
	m.s.Register(t, "Model", email)
	if m.accounts[email] == nil {
		m.accounts[email] = &modelAccount{email: email}
	}
	return "register"
}

func (m *model) requestLink(t *rapid.T) string {
	account, purpose := m.accounts[m.address(t)], rapid.SampledFrom([]string{verification, reset}).Draw(t, "purpose")
	if account == nil || (account.verified && purpose == verification) || len(m.liveLinks()) > 5 {
		t.Skip("no link would be sent")
	}
	m.links = append(m.links, modelLink{m.s.RequestLink(t, account.email, purpose), purpose, "", account, account.linkGeneration})
	return "request"
}

func (m *model) liveLinks() []modelLink {
	return slices.DeleteFunc(slices.Clone(m.links), func(link modelLink) bool { return !link.live() })
}

func (m *model) useAnyLink(t *rapid.T) string  { return m.useLink(t, recent(t, m.links)) }
func (m *model) useLiveLink(t *rapid.T) string { return m.useLink(t, recent(t, m.liveLinks())) }

func (m *model) useLink(t *rapid.T, link modelLink) string {
	password := m.newPassword()
	account, answer := link.account, m.s.Visitor().Put(t, link.url, stack.NewPassword(password))
	if !link.live() {
		answer.ExpectInvalid(t, "link")
		return "void link"
	}
	outcome, former := link.purpose, account.email
	if link.moveTo != "" && !m.move(account, link.moveTo) {
		answer.ExpectInvalid(t, map[string]string{transfer: "transfer", confirmChange: "email", undoChange: "email"}[link.purpose])
		return "taken"
	}
	switch {
	case link.purpose == confirmChange:
		answer.Expect(t, 200)
		undo := modelLink{url: m.s.AwaitLink(t, former, undoChange), purpose: undoChange, moveTo: former, account: account}
		m.links, account.undoLinks = append(m.links, undo), append(account.undoLinks, undo.url)
		account.linkGeneration++
		return outcome
	case link.purpose == undoChange:
		account.undoLinks = account.undoLinks[:slices.Index(account.undoLinks, link.url)]
	case link.purpose == transfer:
		account.undoLinks = nil
	case account.transferTo != "":
		outcome = "undo"
	}
	account.password, account.transferTo, account.verified, account.everVerified = password, "", true, true
	account.endAccess()
	m.keep(account, answer.Expect(t, 200))
	return outcome
}

// move gives account an address, unless another has ever verified that.
func (m *model) move(account *modelAccount, to string) bool {
	if holder := m.accounts[to]; holder != nil && holder != account {
		if holder.everVerified {
			return false
		}
		holder.endAccess()
	}
	delete(m.accounts, account.email)
	account.email, m.accounts[to] = to, account
	return true
}

func (m *model) logIn(t *rapid.T) string {
	email := m.address(t)
	account := m.accounts[email]
	if account == nil || account.password == "" || rapid.IntRange(0, 3).Draw(t, "mistake") == 3 {
		require.Empty(t, m.s.Visitor().Login(t, email, fmt.Sprint(otherPassword, 0)).Expect(t, 401).Text("status"))
		return "wrong login"
	}
	answer := m.s.Visitor().Login(t, email, account.password)
	if !account.verified {
		require.Equal(t, "email_not_verified", answer.Expect(t, 401).Text("status"))
		return "unverified login"
	}
	m.keep(account, answer.Expect(t, 200))
	return "login"
}

func (m *model) endOrChange(t *rapid.T) string {
	token, action := m.liveToken(t), rapid.SampledFrom([]string{"change", "logout", "change", "logout", "delete"}).Draw(t, "what")
	account, caller := token.account, m.s.Bearer(token.text)
	switch action {
	case "logout":
		caller.Post(t, m.s.Auth+"/logout", nil).Expect(t, 200)
		token.generation = -1
	case "delete":
		caller.Post(t, m.s.API+"/user-delete-account", JSON{"password": account.password}).Expect(t, 200)
		account.endAccess()
		account.undoLinks = nil
		delete(m.accounts, account.email)
	default:
		body := stack.NewPassword(m.newPassword())
		body["password_current"] = account.password
		caller.Post(t, m.s.API+"/user-change-password", body).Expect(t, 200)
		account.endAccess()
		account.password, token.generation = body["password"].(string), account.tokenGeneration
	}
	return action
}

func (m *model) transfer(t *rapid.T) string {
	token, to := m.liveToken(t), m.address(t)
	account := token.account
	answer := m.s.Bearer(token.text).Post(t, m.s.API+"/user-transfer-account", JSON{"email": to, "password": account.password})
	if holder := m.accounts[to]; holder != nil && holder.everVerified {
		answer.ExpectInvalid(t, "email")
		return "taken"
	}
	answer.Expect(t, 200)
	account.verified, account.transferTo = false, to
	account.endAccess()
	m.links = append(m.links, modelLink{m.s.AwaitLink(t, to, transfer), transfer, to, account, account.linkGeneration})
	return "offer"
}

func (m *model) requestChange(t *rapid.T) string {
	token, to := m.liveToken(t), m.address(t)
	account := token.account
	answer := m.s.Bearer(token.text).Post(t, m.s.API+"/user-change-email", JSON{"email": to, "password": account.password})
	if holder := m.accounts[to]; holder != nil && holder.everVerified {
		answer.ExpectInvalid(t, "email")
		return "taken"
	}
	answer.Expect(t, 200)
	account.changeLink = m.s.AwaitLink(t, to, confirmChange)
	m.links = append(m.links, modelLink{account.changeLink, confirmChange, to, account, account.linkGeneration})
	return "request"
}

func (m *model) check(t *rapid.T) {
	for _, token := range m.tokens[max(0, len(m.tokens)-6):] {
		answer := m.s.Bearer(token.text).Get(t, m.s.API+"/auth")
		if token.live() {
			require.Equal(t, token.account.email, answer.Expect(t, 200).Text("email"))
		} else {
			answer.Expect(t, 401)
		}
	}
	require.Equal(t, len(m.accounts), m.s.Count(t, "users WHERE email IN ?", m.addresses))
	for email, account := range m.accounts {
		require.Equal(t, 1, m.s.Count(t, "users WHERE email = ? AND (email_verified_at IS NOT NULL) = ?", email, account.verified))
	}
}
