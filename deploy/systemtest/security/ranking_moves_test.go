package security_test

import (
	"fmt"
	"slices"

	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/fakeprovider"
	"latchkey/deploy/testkit/stack"
)

// The moves of TestRankingOfProofs. Each says what the ranking allows, tries whatever the player has, and updates the model.

const (
	confirmChange  = "email-change"
	acceptTransfer = "transfer-account"
)

func (g *game) newPassword(p *player) string {
	p.passwords = append(p.passwords, fmt.Sprint(otherPassword, " ", g.random.Int()))
	return p.passwords[len(p.passwords)-1]
}

func (g *game) newMailbox(p *player) string {
	p.mailboxes = append(p.mailboxes, stack.NewAddress())
	return p.mailboxes[len(p.mailboxes)-1]
}

// bestPassword returns password if p knows it, and otherwise the last one that they do know.
func (p *player) bestPassword(password string) string {
	if p.knows(password) {
		return password
	}
	return append([]string{otherPassword}, p.passwords...)[len(p.passwords)]
}

func (g *game) claims(subject string) JSON {
	return fakeprovider.With(fakeprovider.Person(stack.NewAddress()), JSON{"sub": subject})
}

// freshCode stands for waiting until the app shows its next code.
func (g *game) freshCode(f *heldFactor) string {
	g.Exec(g.t, "UPDATE totp_secrets SET last_step = 0 WHERE user_id = ?", g.id)
	g.Exec(g.t, "DELETE FROM code_failures WHERE user_id = ?", g.id)
	return f.app.Code(g.t, 0)
}

// finish tries all of p's factors if the answer asks for one, and reports whether p got a token.
func (g *game) finish(p *player, answer stack.Answer) bool {
	mfaToken := answer.Text("mfa_token")
	for _, f := range p.factors {
		switch {
		case mfaToken == "" || answer.Status == 200:
		case f.key != nil:
			answer = f.key.login(g.t, g.Stack, g.Visitor(), mfaToken)
		default:
			answer = g.Visitor().LoginMFA(g.t, mfaToken, g.freshCode(f))
		}
	}
	if answer.Text("token") != "" {
		p.token = answer.Text("token")
	}
	return answer.Text("token") != ""
}

func (g *game) logIn(p *player) {
	open := g.transferTo == ""
	g.expect(p, "log in by password", open && p.knows(g.password) && p.passes(g.factors),
		g.finish(p, g.Visitor().Login(g.t, g.address, p.bestPassword(g.password))))
	for _, subject := range p.identities {
		g.expect(p, "log in by provider", open && slices.Contains(g.identities, subject) && p.passes(g.factors),
			g.finish(p, g.provider.LogIn(g.t, g.Stack, g.claims(subject))))
	}
	for _, f := range p.factors {
		if f.key != nil {
			g.expect(p, "log in by passkey", open && slices.Contains(g.factors, f), g.finish(p, f.key.login(g.t, g.Stack, g.Visitor(), "")))
		}
	}
}

// confirmed posts body with each confirmation that p can come by, in a random order, until one is accepted.
func (g *game) confirmed(p *player, what, address string, body JSON, ofFactors bool) (answer stack.Answer, byMailbox, did bool) {
	live, caller := g.Live(g.t, p.token), g.Bearer(p.token)
	may := p.hasOneOf(g.factors) || (len(g.factors) == 0 && p.reads(g.address)) || (p.knows(g.password) && (len(g.factors) == 0 || !ofFactors))
	proof := func(path string, body JSON) JSON {
		return JSON{"proof": caller.Post(g.t, g.Auth+path, body).Text("proof")}
	}
	ways := []func() JSON{
		func() JSON {
			return JSON{"password": p.bestPassword(g.password), "password_current": p.bestPassword(g.password)}
		},
		func() JSON {
			if !p.reads(g.address) {
				return nil
			}
			token := caller.Post(g.t, g.Auth+"/confirm-code-request", nil).Text("code_token")
			if byMailbox = token != ""; !byMailbox {
				return nil
			}
			return proof("/confirm-code", JSON{"code_token": token, "code": awaitCode(g.t, g.Stack, g.address, "Your confirmation code")})
		},
	}
	for _, f := range p.factors {
		ways = append(ways, func() JSON {
			if f.key != nil {
				return proof("/confirm-passkey", f.key.confirm(g.t, g.Stack, caller))
			}
			return proof("/confirm-factor", JSON{"code": g.freshCode(f)})
		})
	}
	for _, n := range g.random.Perm(len(ways)) {
		if live && answer.Status != 200 {
			answer = caller.Post(g.t, address, merged(ways[n](), body))
		}
	}
	return answer, byMailbox, g.expect(p, what, live && may, answer.Status == 200)
}

func (g *game) keepLink(url, purpose, to string, then modelAccount) *modelLink {
	g.links = append(g.links, &modelLink{url, purpose, to, then, true})
	return g.links[len(g.links)-1]
}

func (g *game) awaitLink(to, purpose string) *modelLink {
	return g.keepLink(g.AwaitLink(g.t, to, purpose), purpose, to, g.modelAccount)
}

func (g *game) void(which func(*modelLink) bool) {
	for _, link := range g.links {
		link.live = link.live && !which(link)
	}
}

func (g *game) voidAllButUndo() { g.void(func(l *modelLink) bool { return !l.undoes() }) }

// expectLoggedOut fails if a token other than the kept one is live.
func (g *game) expectLoggedOut(kept string, tokens ...string) {
	for _, token := range without(tokens, kept) {
		require.False(g.t, g.Live(g.t, token))
	}
}

// noteWayIn keeps the link in the notice of a way in, which the model is about to get. Whether a missing link is missed
// shows when the owner needs it.
func (g *game) noteWayIn(subject string, byMailbox bool) {
	url := stack.LinkIn(g.AwaitMail(g.t, g.address, subject))
	switch {
	case len(g.factors) > 0:
		require.Empty(g.t, url)
	case byMailbox:
		require.Empty(g.t, url)
		g.void(func(l *modelLink) bool { return l.purpose == undoWayIn && l.to == g.address })
	case url != "":
		g.keepLink(url, undoWayIn, g.address, g.modelAccount)
	}
}

func (g *game) reset(p *player) {
	purpose := reset
	if g.transferTo != "" {
		purpose = pick(g, []string{reset, verification})
	}
	link := g.keepLink(g.RequestLink(g.t, g.address, purpose), purpose, g.address, g.modelAccount)
	if p.reads(g.address) {
		g.useLink(p, link)
	}
}

func (g *game) changePassword(p *player) {
	password := g.newPassword(p)
	if _, _, did := g.confirmed(p, "change the password", g.API+"/user-change-password", stack.NewPassword(password), false); did {
		g.password = password
		g.voidAllButUndo()
		g.expectLoggedOut(p.token, g.owner.token, g.intruder.token)
	}
}

func (g *game) askToMove(p *player) *modelLink {
	to := g.newMailbox(p)
	if _, _, did := g.confirmed(p, "ask to move", g.API+"/user-change-email", JSON{"email": to}, false); !did {
		return nil
	}
	g.void(func(l *modelLink) bool { return l.purpose == confirmChange })
	return g.awaitLink(to, confirmChange)
}

func (g *game) move(p *player) {
	if link := g.askToMove(p); link != nil && g.random.IntN(4) > 0 {
		g.useLink(p, link)
	}
}

func (g *game) transfer(p *player) {
	to := g.newMailbox(p)
	if _, _, did := g.confirmed(p, "ask to transfer", g.API+"/user-transfer-account", JSON{"email": to}, false); did {
		g.transferTo = to
		g.voidAllButUndo()
		g.expectLoggedOut("", g.owner.token, g.intruder.token)
		if link := g.awaitLink(to, acceptTransfer); g.random.IntN(2) == 0 {
			g.useLink(p, link)
		}
	}
}

func (g *game) deleteAccount(p *player) {
	_, _, did := g.confirmed(p, "delete", g.API+"/user-delete-account", nil, false)
	require.Equal(g.t, did, g.Count(g.t, "users WHERE id = ?", g.id) == 0)
}

func (g *game) addFactor(p *player) {
	f, route := &heldFactor{}, pick(g, []string{"/user-totp", "/user-passkey-options"})
	started, byMailbox, did := g.confirmed(p, "add a factor", g.API+route, nil, true)
	if !did {
		return
	}
	others := slices.Clone(g.factors)
	if caller := g.Bearer(p.token); route == "/user-totp" {
		f.app.Secret = started.Text("secret")
		caller.Post(g.t, g.API+"/user-totp-confirm", JSON{"code": f.app.Code(g.t, 0)}).Expect(g.t, 200)
		others = slices.DeleteFunc(others, func(other *heldFactor) bool { return other.key == nil })
	} else {
		f.key = newPasskey(g.Stack, true)
		f.key.id = caller.Post(g.t, g.API+"/user-passkeys", f.key.create(g.t, started)).Expect(g.t, 200).JSON["passkey"].(JSON)["id"].(string)
	}
	g.noteWayIn("A second factor was added", byMailbox)
	if len(g.factors) == 0 {
		g.expectLoggedOut(p.token, g.owner.token, g.intruder.token)
	}
	g.factors, p.factors = append(others, f), append(p.factors, f)
}

// removeFactor removes the oldest.
func (g *game) removeFactor(p *player) {
	if len(g.factors) == 0 {
		return
	}
	f, route := g.factors[0], "/user-totp-remove"
	if f.key != nil {
		route = "/user-passkeys/" + f.key.id + "/remove"
	}
	if _, _, did := g.confirmed(p, "remove a factor", g.API+route, nil, true); did {
		g.factors = without(g.factors, f)
		g.guarded = g.guarded && len(g.factors) > 0
	}
}

func (g *game) replaceFactor(p *player) {
	if g.addFactor(p); len(g.factors) > 1 {
		g.removeFactor(p)
	}
}

func (g *game) linkProvider(p *player) {
	departure, _, did := g.confirmed(p, "link a provider", g.Auth+"/providers/corp/link", nil, false)
	if !did {
		return
	}
	subject, caller := stack.NewAddress(), g.Bearer(p.token)
	caller.Post(g.t, g.Auth+"/user-identities", g.provider.Depart(g.t, caller, departure).As(g.t, g.claims(subject))).Expect(g.t, 200)
	g.noteWayIn("An account was linked", false)
	g.identities, p.identities = append(slices.Clone(g.identities), subject), append(p.identities, subject)
}

func (g *game) unlinkProvider(p *player) {
	if len(g.identities) == 0 {
		return
	}
	subject, id := pick(g, g.identities), ""
	require.NoError(g.t, g.DB.With(g.t.Context()).Raw("SELECT id FROM identities WHERE subject = ?", subject).Scan(&id).Error)
	if _, _, did := g.confirmed(p, "unlink a provider", g.Auth+"/user-identities/"+id+"/remove", nil, false); did {
		g.identities = without(g.identities, subject)
	}
}

// useSomeLink favours links that still work.
func (g *game) useSomeLink(p *player) {
	liveOnly := g.random.IntN(4) > 0
	within := slices.DeleteFunc(slices.Clone(g.links), func(l *modelLink) bool { return !p.reads(l.to) || (liveOnly && !l.live) })
	if len(within) > 0 {
		g.useLink(p, pick(g, within))
	}
}

// useUndoLinks tries those that p can read, the latest first.
func (g *game) useUndoLinks(p *player) {
	for _, link := range slices.Backward(g.links) {
		if link.live && link.undoes() && p.reads(link.to) {
			g.useLink(p, link)
		}
	}
}

func (g *game) useLink(p *player, link *modelLink) {
	password, tokens := g.newPassword(p), []string{g.owner.token, g.intruder.token}
	body := stack.NewPassword(password)
	if link.purpose == undoWayIn && link.to != g.address {
		body["former_password"] = p.bestPassword(link.then.password)
	}
	answer := g.Visitor().Put(g.t, link.url, body)
	switch link.purpose {
	case confirmChange:
		if g.expect(p, link.purpose, link.live, answer.Status == 200) {
			g.confirmMove(link)
		}
		return
	case reset, verification:
		if !g.expect(p, link.purpose, link.live, answer.Status != 422) {
			return
		}
		g.expect(p, "log in by a link", p.passes(g.factors), g.finish(p, answer))
	case acceptTransfer:
		if !g.expect(p, link.purpose, link.live, g.finish(p, answer)) {
			return
		}
		g.modelAccount, g.recoverable = modelAccount{address: link.to}, g.recoverable && p == g.owner
		g.void(func(*modelLink) bool { return true })
	default:
		if !g.undo(p, link, answer) {
			return
		}
	}
	g.password, g.transferTo = password, ""
	g.voidAllButUndo()
	g.expectLoggedOut("", tokens...)
	// The owner may have given the factor up.
	g.guarded = g.guarded && (len(g.factors) > 0 || len(g.intruder.mailboxes) == 0 && len(g.intruder.identities) == 0)
}

func (g *game) confirmMove(link *modelLink) {
	g.voidAllButUndo()
	g.awaitLink(g.address, undoChange)
	g.address = link.to
	// Whoever set a password, added a factor and then moved cannot be told from an owner who fled a stolen mailbox.
	if g.intruder.hasOneOf(g.factors) && slices.ContainsFunc(g.links, func(l *modelLink) bool {
		return l.live && l.purpose == undoWayIn && g.owner.reads(l.to) && !g.owner.knows(l.then.password)
	}) {
		g.recoverable = false
	}
}

func (g *game) undo(p *player, link *modelLink, answer stack.Answer) bool {
	may := link.live && p.passes(link.then.factors) && (link.purpose == undoChange || link.to == g.address || p.knows(link.then.password))
	if answer.Text("mfa_token") != "" {
		g.Exec(g.t, "UPDATE undo_snapshots SET totp_last_step = 0 WHERE user_id = ?", g.id)
	}
	if !g.expect(p, link.purpose, may, g.finish(p, answer)) {
		return false
	}
	later := g.links[slices.Index(g.links, link):]
	g.void(func(l *modelLink) bool { return slices.Contains(later, l) })
	g.address, g.factors = link.to, link.then.factors
	g.identities = slices.DeleteFunc(slices.Clone(g.identities), func(subject string) bool { return !slices.Contains(link.then.identities, subject) })
	return true
}
