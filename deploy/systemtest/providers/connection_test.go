package providers_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"latchkey/deploy/testkit/fakeprovider"
	"latchkey/deploy/testkit/stack"
)

func TestAnIdentityBelongsToItsConnection(t *testing.T) {
	t.Parallel()
	corp := fakeprovider.Start(t, "corp", nil)
	twin, renamed := corp.As("twin"), corp.As("renamed")
	s := stack.Start(t, fakeprovider.Setting(t, corp, twin))
	user, claims := linkedUser(t, s, corp)

	ticket(t, twin.LogIn(t, s, claims), "link_required")
	other := s.NewUser(t)
	corp.Link(t, s, other.Caller, claims).ExpectInvalid(t, "provider")
	twin.Link(t, s, other.Caller, claims).Expect(t, 200)
	assert.Equal(t, other.ID, accountOf(t, s, twin.LogIn(t, s, claims)).Text("id"))
	assert.Equal(t, user.ID, accountOf(t, s, corp.LogIn(t, s, claims)).Text("id"))

	// This is how the previous release links one.
	const link = `INSERT INTO identities (issuer, subject, user_id, provider, last_used_at) VALUES (?, ?, ?, 'corp', now()) ON CONFLICT DO NOTHING`
	s.Exec(t, link, corp.URL, claims["sub"], other.ID)
	assert.Equal(t, 2, s.Count(t, "identities"), "it takes none that has an account")
	earlier := person(other.Email)
	s.Exec(t, link, corp.URL, earlier["sub"], other.ID)
	ticket(t, twin.LogIn(t, s, earlier), "link_required")
	corp.Link(t, s, user.Caller, earlier).ExpectInvalid(t, "provider")
	assert.Equal(t, other.ID, accountOf(t, s, corp.LogIn(t, s, earlier)).Text("id"))

	s.Settings["PROVIDERS_FILE"] = fakeprovider.Setting(t, renamed, twin)[len("PROVIDERS_FILE="):]
	s.Authserver.Restart(t)
	assert.Equal(t, user.ID, accountOf(t, s, renamed.LogIn(t, s, claims)).Text("id"))
	assert.Equal(t, other.ID, accountOf(t, s, twin.LogIn(t, s, claims)).Text("id"))
	assert.Equal(t, 1, s.Count(t, "identities WHERE connection = 'renamed'"))
}
