package grant

import (
	"context"
	"time"

	"latchkey/authserver/internal/oauth/client"
)

type clientToken struct {
	client *client.Client
	Tokens
}

// AddClientToken stores the token of a client that acts for itself. It returns once the token is committed.
// ErrNotFound means that the client has been deleted or, if it was presumed, changed.
func (s *Store) AddClientToken(ctx context.Context, c *client.Client, tokens Tokens) error {
	return s.clientTokens.write(ctx, clientToken{c, tokens}, ErrNotFound)
}

// No foreign key ties these tokens to their client. The lock does: it leaves out the tokens of a client that was just
// deleted, and makes a later deletion wait, so that its trigger finds them.
const clientTokenSQL = `
	WITH admitted AS MATERIALIZED (
		SELECT new.* FROM {inputs} new JOIN (
			SELECT id, ` + client.VersionSQL + ` AS version FROM clients WHERE id = ANY({client_id}) FOR KEY SHARE {or skip}
		) live ON id = client_id AND presumed_version IN (-1, version)
	), added AS (
		INSERT INTO access_tokens (hash, client_id, scopes, audience, expires_at, key_thumbprint)
		SELECT hash, client_id, scopes, audience, expires_at, nullif(key, '') FROM admitted
	)
	SELECT position FROM admitted`

var clientTokenInputs = []input[clientToken]{
	named("hash bytea", func(t *clientToken) []byte { return t.AccessHash }),
	named("client_id text", func(t *clientToken) string { return t.client.ID }),
	named("scopes text", func(t *clientToken) string { return t.Scopes.String() }),
	named("audience text", func(t *clientToken) string { return t.Audience.String() }),
	named("expires_at timestamptz", func(t *clientToken) time.Time { return t.AccessExpiresAt }),
	named("key text", func(t *clientToken) string { return t.AccessKey }),
	named("presumed_version bigint", func(t *clientToken) int64 {
		if t.client.Presumed {
			return t.client.Version
		}
		return -1
	}),
}
