package operations_test

import (
	"net/http"
	"testing"

	"github.com/stretchr/testify/assert"

	"latchkey/deploy/testkit/stack"
	"latchkey/pkg/dbtest"
)

// Schema 20 kept no snapshot for a link that undoes a change of address, so the migration works one out.
func TestEarlierUndoLinksAskForAFactor(t *testing.T) {
	t.Parallel()
	s := newInstallation(t)
	loadFixture(t, "testdata/instances/schema-20", s.Settings["DATABASE_URL"], s.AvatarDir).giveSecrets(s)
	stored := &stack.Stack{DB: dbtest.Open(t, s.Settings["DATABASE_URL"])}
	accounts := map[string]struct {
		passkeyAge, transports string
		events                 []string
		status                 int
	}{
		"kept":     {"2 days", "usb nfc", nil, http.StatusUnauthorized},
		"replaced": {"1 hour", "internal", []string{"factor_added", "factor_removed"}, http.StatusUnauthorized},
		"first":    {"1 hour", "hybrid", []string{"sessions_ended", "factor_added"}, http.StatusOK},
	}
	for name, account := range accounts {
		stored.Exec(t, `
			WITH u AS (
				INSERT INTO users (name, email, email_key, password_hash, origin, email_verified_at, first_verified_at)
				VALUES (@name, @now, @now, '', 'signup', now(), now()) RETURNING id),
			p AS (
				INSERT INTO passkeys (id, user_id, name, credential_id, public_key, sign_count, transports, synced, created_at)
				SELECT id, id, @name, uuid_send(id), '', 0, @transports, false, now() - CAST(@age AS interval) FROM u),
			l AS (
				INSERT INTO links (user_id, purpose, address, created_at)
				SELECT id, 'email-change-undo', @former, now() - interval '1 day' FROM u RETURNING id, user_id)
			INSERT INTO mails (kind, recipient, user_id, link_id) SELECT 'email-changed', @former, user_id, id FROM l`,
			JSON{"name": name, "now": name + "@new.example", "former": name + "@former.example", "age": account.passkeyAge, "transports": account.transports})
		for _, kind := range account.events {
			stored.Exec(t, `INSERT INTO activity (user_id, kind, detail, ip, user_agent, created_at)
				SELECT user_id, ?, 'passkey', '', '', created_at FROM passkeys WHERE name = ?`, kind, name)
		}
	}
	const recoveryCode = "AAAABBBBCCCCDDDD"
	stored.Exec(t, `INSERT INTO recovery_codes (user_id, hash)
		SELECT id, sha256(convert_to(id || ' ' || ?, 'UTF8')) FROM users WHERE name = 'kept'`, recoveryCode)
	s.Run(t, "migrate")
	assert.Equal(t, 1, stored.Count(t, "passkeys WHERE NOT user_verified AND name = 'kept'"), "a security key may have no PIN")
	assert.Equal(t, 2, stored.Count(t, "passkeys WHERE user_verified AND name IN ('replaced', 'first')"))

	start(t, s)
	for name, account := range accounts {
		link := s.AwaitLink(t, name+"@former.example", "email-change-undo")
		answer := s.Visitor().Put(t, link, stack.NewPassword(stack.Password)).Expect(t, account.status)
		assert.Equal(t, account.status == http.StatusOK, stored.Count(t, "users WHERE email = ?", name+"@former.example") == 1, name)
		if name == "kept" {
			s.Visitor().LoginMFA(t, answer.MFAToken(t), recoveryCode).Expect(t, 200)
			assert.Equal(t, 1, stored.Count(t, "users WHERE email = 'kept@former.example'"))
		}
	}
}
