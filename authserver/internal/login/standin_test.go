package login

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/pkg/dbtest"
)

func TestMain(m *testing.M) { dbtest.Main(m) }

// The index serves only while its condition, which a migration spells out, is that of the query.
func TestALoginDoesNotReadEveryAccount(t *testing.T) {
	db := dbtest.New(t).With(t.Context())
	require.NoError(t, db.Exec(`
		INSERT INTO users (name, email, email_key, password_hash, origin, email_verified_at, first_verified_at)
		SELECT '', n, n, 'hash', 'signup', now(), now() FROM generate_series(1, 2000) n;
		ANALYZE users`).Error)

	var steps []string
	require.NoError(t, db.Raw("EXPLAIN "+candidateQuery, 0, "7").Scan(&steps).Error)
	plan := strings.Join(steps, "\n")
	assert.Contains(t, plan, "users_stand_ins")
	assert.NotContains(t, plan, "Seq Scan")
}
