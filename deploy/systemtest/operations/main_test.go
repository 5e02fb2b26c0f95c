// Package operations_test runs the built services as an operator does: replicated behind nginx, through faults,
// secret rotations, backups and upgrades.
package operations_test

import (
	"flag"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/stack"
)

func TestMain(m *testing.M) {
	// These tests mostly wait for retries and timeouts, so more of them fit than there are cores.
	_ = flag.Set("test.parallel", "5")
	stack.TrustTLS(certificate().authorities)
	stack.Main(m)
}

type JSON = stack.JSON

const (
	verification = "email-verification"
	reset        = "password-reset"
)

func eventually(t *testing.T, what string, holds func() bool) {
	t.Helper()
	for deadline := time.Now().Add(stack.Patience); !holds(); time.Sleep(10 * time.Millisecond) {
		require.True(t, time.Now().Before(deadline), "waited in vain until %s", what)
	}
}

// shiftTime moves every timestamp in the database.
func shiftTime(t *testing.T, s *stack.Stack, by time.Duration) {
	t.Helper()
	var updates []string
	require.NoError(t, s.DB.With(t.Context()).Raw(`
		SELECT format('UPDATE %I SET %s', table_name,
		              string_agg(format('%1$I = %1$I + make_interval(secs => %2$s)', column_name, ?::float8), ', '))
		FROM information_schema.columns WHERE table_schema = 'public' AND udt_name = 'timestamptz' GROUP BY table_name`,
		by.Seconds()).Scan(&updates).Error)
	require.NotEmpty(t, updates)
	for _, update := range updates {
		s.Exec(t, update)
	}
}
