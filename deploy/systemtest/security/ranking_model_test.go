package security_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/fakeprovider"
	"latchkey/deploy/testkit/stack"
)

var (
	rankingSeed  = flag.Uint64("ranking.seed", 20261230, "the seed of TestRankingOfProofs")
	rankingGames = flag.Int("ranking.games", 48, "how many games TestRankingOfProofs plays")
	rankingMoves = flag.Int("ranking.moves", 14, "how many moves each of them has")
)

// What the intruder starts with. The games go through every combination.
var loot = []string{"present mailbox", "former mailbox", "password", "token", "provider"}

type (
	// player holds whatever they have ever come by, and tries all of it.
	player struct {
		name                 string
		mailboxes, passwords []string
		token                string
		factors              []*heldFactor
		identities           []string
	}
	// heldFactor is a passkey, or else an authenticator app.
	heldFactor struct {
		key *passkey
		app stack.Authenticator
	}
	// modelAccount is what the account must be, by docs/security.md.
	modelAccount struct {
		address, password, transferTo string
		factors                       []*heldFactor
		identities                    []string
	}
	modelLink struct {
		url, purpose, to string
		then             modelAccount
		live             bool
	}
	// game is one account with its owner and an intruder.
	game struct {
		*stack.Stack
		modelAccount
		t               *testing.T
		random          *rand.Rand
		provider        *fakeprovider.Provider
		id              string
		owner, intruder *player
		links           []*modelLink
		// guarded means that the threat model still promises that the intruder stays out.
		guarded bool
		// recoverable means that it still promises the owner a way back.
		recoverable bool
		reached     func(outcome string)
	}
)

func (p *player) reads(address string) bool  { return slices.Contains(p.mailboxes, address) }
func (p *player) knows(password string) bool { return slices.Contains(p.passwords, password) }

func (p *player) hasOneOf(factors []*heldFactor) bool {
	return slices.ContainsFunc(factors, func(f *heldFactor) bool { return slices.Contains(p.factors, f) })
}

// passes reports whether p gets past the second step of an account with these factors.
func (p *player) passes(factors []*heldFactor) bool { return len(factors) == 0 || p.hasOneOf(factors) }

func (l *modelLink) undoes() bool { return l.purpose == undoChange || l.purpose == undoWayIn }

// TestRankingOfProofs plays an owner and an intruder at random against the real services. After each move the account
// must be what the ranking of proofs allows, and each game ends with the promises of the threat model.
func TestRankingOfProofs(t *testing.T) {
	t.Parallel()
	provider := fakeprovider.Start(t, "corp", nil)
	s := stack.Start(t, fakeprovider.Setting(t, provider))
	var mu sync.Mutex
	outcomes := map[string]int{}
	t.Run("games", func(t *testing.T) {
		for n := range *rankingGames {
			t.Run(fmt.Sprint(n), func(t *testing.T) {
				t.Parallel()
				g := &game{Stack: s, t: t, provider: provider, random: rand.New(rand.NewPCG(*rankingSeed, uint64(n)))}
				g.reached = func(outcome string) {
					t.Log(outcome)
					mu.Lock()
					defer mu.Unlock()
					outcomes[outcome]++
				}
				g.play(n)
			})
		}
	})
	t.Log(outcomes)
	for _, outcome := range []string{
		"intruder may: email-change-undo", "intruder may not: email-change-undo", "intruder may: way-in-undo", "intruder may not: way-in-undo",
		"intruder may: add a factor", "intruder may not: add a factor", "intruder may not: remove a factor", "intruder may: transfer-account",
		"intruder may: link a provider", "intruder may: password-reset", "intruder may: email-change", "owner may: remove a factor",
		"owner may: email-change-undo", "owner may: way-in-undo", "the intruder stayed out", "the owner came back",
	} {
		require.Positive(t, outcomes[outcome], "no game reached %q", outcome)
	}
}

func (g *game) play(n int) {
	g.setUp(n)
	moves := []func(*player){
		g.logIn, g.reset, g.changePassword, g.move, g.move, g.transfer, g.addFactor, g.addFactor, g.removeFactor, g.removeFactor,
		g.replaceFactor, g.linkProvider, g.unlinkProvider, g.useSomeLink, g.useSomeLink, g.useUndoLinks, g.useUndoLinks,
	}
	for range *rankingMoves {
		g.Exec(g.t, "DELETE FROM throttles")
		p := pick(g, []*player{g.owner, g.intruder, g.intruder})
		if !g.Live(g.t, p.token) {
			g.logIn(p)
		}
		pick(g, moves)(p)
		if g.random.IntN(20) == 0 {
			g.letAWeekPass()
		}
		g.check()
	}
	if g.guarded {
		g.reached("the intruder stayed out")
	}
	if g.recoverable {
		g.comeBack()
	}
	g.deleteAccount(g.intruder)
}

// setUp gives the account a past, and the intruder those of loot that the bits of n name.
func (g *game) setUp(n int) {
	user := g.NewUser(g.t)
	g.id, g.address, g.password = user.ID, user.Email, stack.Password
	g.owner = &player{name: "owner", mailboxes: []string{g.address}, passwords: []string{g.password}, token: user.Token}
	g.intruder = &player{name: "intruder"}
	holds := func(what string) bool { return n>>slices.Index(loot, what)&1 == 1 }

	if holds("provider") {
		g.linkProvider(g.owner)
		g.intruder.identities = slices.Clone(g.owner.identities)
	}
	if g.random.IntN(3) > 0 {
		g.addFactor(g.owner)
	}
	if g.random.IntN(2) == 0 {
		g.letAWeekPass()
	}
	if holds("former mailbox") {
		g.intruder.mailboxes = append(g.intruder.mailboxes, g.address)
		g.useLink(g.owner, g.askToMove(g.owner))
		if g.random.IntN(2) == 0 {
			g.replaceFactor(g.owner)
		}
	}
	if holds("present mailbox") {
		g.intruder.mailboxes = append(g.intruder.mailboxes, g.address)
	}
	if holds("password") {
		g.intruder.passwords = []string{g.password}
	}
	if holds("token") {
		g.intruder.token = g.owner.token
	}
	g.t.Log("the intruder holds:", slices.DeleteFunc(slices.Clone(loot), func(what string) bool { return !holds(what) }))

	// A factor keeps everyone out, except that a token and the password transfer an account, and that a link from before
	// the factor undoes it. Without a factor, only a token is harmless.
	predatesFactor := slices.ContainsFunc(g.links, func(l *modelLink) bool {
		return l.live && g.intruder.reads(l.to) && len(l.then.factors) == 0 && (l.purpose == undoChange || l.to == g.address || holds("password"))
	})
	g.guarded = (len(g.factors) > 0 && (!holds("token") || !holds("password")) && !predatesFactor) ||
		(len(g.intruder.mailboxes) == 0 && !holds("password") && !holds("provider"))
	g.recoverable = len(g.intruder.mailboxes) == 0
}

// check compares the account with the model.
func (g *game) check() {
	var stored struct {
		Email, Passkeys, Identities string
		TransferTo                  *string
		App                         bool
	}
	require.NoError(g.t, g.DB.With(g.t.Context()).Raw(`SELECT email, transfer_to, EXISTS (SELECT FROM totp_secrets WHERE user_id = u.id) AS app,
		array_to_string(ARRAY(SELECT id FROM passkeys WHERE user_id = u.id), ' ') AS passkeys,
		array_to_string(ARRAY(SELECT subject FROM identities WHERE user_id = u.id), ' ') AS identities
		FROM users u WHERE id = ?`, g.id).Scan(&stored).Error)
	var passkeys []string
	for _, f := range g.factors {
		if f.key != nil {
			passkeys = append(passkeys, f.key.id)
		}
	}
	require.Equal(g.t, g.address, stored.Email)
	require.Equal(g.t, g.transferTo != "", stored.TransferTo != nil)
	require.Equal(g.t, len(g.factors) > len(passkeys), stored.App)
	require.ElementsMatch(g.t, passkeys, strings.Fields(stored.Passkeys))
	require.ElementsMatch(g.t, g.identities, strings.Fields(stored.Identities))
}

// expect fails unless what happened is what the ranking allows. A guarded account allows its intruder nothing but a reset.
func (g *game) expect(p *player, what string, may, did bool) bool {
	g.reached(fmt.Sprint(p.name, map[bool]string{true: " may: ", false: " may not: "}[may], what))
	require.Equal(g.t, may, did, "may the %s: %s", p.name, what)
	require.False(g.t, did && p == g.intruder && g.guarded && what != reset && what != verification, "the intruder got past the threat model: %s", what)
	return did
}

func (g *game) letAWeekPass() {
	g.t.Log("a week passes")
	g.Exec(g.t, "UPDATE links SET expires_at = now() WHERE user_id = ?", g.id)
	g.void(func(*modelLink) bool { return true })
	if g.intruder.hasOneOf(g.factors) || !g.owner.reads(g.address) {
		g.recoverable = false
	}
}

// comeBack does what the mails and pages tell an owner to do. After that the intruder must have nothing left.
func (g *game) comeBack() {
	g.owner.token = ""
	for _, link := range slices.Clone(g.links) {
		if link.undoes() && g.owner.reads(link.to) && g.owner.token == "" {
			g.useLink(g.owner, link)
		}
	}
	if g.owner.token == "" {
		g.reset(g.owner)
	}
	require.True(g.t, g.Live(g.t, g.owner.token), "the owner has no way back")
	for len(g.identities) > 0 {
		g.unlinkProvider(g.owner)
	}
	g.check()

	g.guarded = true
	require.False(g.t, g.Live(g.t, g.intruder.token))
	g.logIn(g.intruder)
	for _, link := range slices.Clone(g.links) {
		if g.intruder.reads(link.to) {
			g.useLink(g.intruder, link)
		}
	}
	g.reached("the owner came back")
}

func pick[T any](g *game, items []T) T { return items[g.random.IntN(len(items))] }

func without[T comparable](items []T, item T) []T {
	return slices.DeleteFunc(slices.Clone(items), func(other T) bool { return other == item })
}
