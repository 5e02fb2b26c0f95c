package restore

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/pkg/dbtest"
)

func TestMain(m *testing.M) { dbtest.Main(m) }

// A new table of things that expire must end with a restore, hang on one that does, or be excused here.
func TestEveryTableOfExpiringRowsIsEnded(t *testing.T) {
	// These let nobody in.
	kept := []string{"throttles", "client_assertions", "spent_proofs", "spent_passkey_challenges", "spent_provider_steps", "webhook_earlier_secrets"}
	var expiring []string
	require.NoError(t, dbtest.Open(t, dbtest.URL(t)).With(t.Context()).Raw(`
		SELECT relname FROM pg_class c JOIN pg_attribute ON attrelid = c.oid AND attname = 'expires_at'
		WHERE relkind = 'r' AND NOT EXISTS (
			SELECT FROM pg_constraint k JOIN pg_attribute a ON a.attrelid = conrelid AND a.attnum = conkey[1] AND a.attnotnull
			WHERE conrelid = c.oid AND confdeltype = 'c' AND confrelid::regclass::text IN ?)`, ended).Scan(&expiring).Error)
	require.Contains(t, expiring, "links")
	assert.Subset(t, slices.Concat(ended, kept), expiring)
}
