package throttle_test

import (
	"context"
	"net/http"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/pkg/database"
	"latchkey/pkg/dbtest"
	"latchkey/pkg/problem"
	"latchkey/pkg/throttle"
)

func TestMain(m *testing.M) { dbtest.Main(m) }

var limits = throttle.Limits{Logins: 2, Ban: time.Minute, PerIP: 100, PerAccount: 100}

func guess(ctx context.Context, db *database.DB, right bool) (bool, error) {
	return throttle.New(db, limits).Logins().Guess(ctx, "ada", func() (bool, error) { return right, nil })
}

func count(t *testing.T, db *database.DB, from string) (n int) {
	assert.NoError(t, db.With(t.Context()).Raw("SELECT count(*) FROM "+from).Scan(&n).Error)
	return n
}

func TestARightGuessWritesNothing(t *testing.T) {
	db := dbtest.New(t)
	right, err := guess(t.Context(), db, true)
	require.NoError(t, err)
	assert.True(t, right)
	assert.Zero(t, count(t, db, "throttles"))
}

func TestARightGuessDoesNotOvertakeWrongOnes(t *testing.T) {
	db := dbtest.New(t)
	verdict := make(chan error, 1)
	// The transaction stands for a commit that waits for the disk.
	require.NoError(t, db.Transaction(t.Context(), func(ctx context.Context) error {
		for range limits.Logins {
			if _, err := guess(ctx, db, false); err != nil {
				return err
			}
		}
		go func() {
			_, err := guess(t.Context(), db, true)
			verdict <- err
		}()
		require.Eventually(t, func() bool { return len(verdict) > 0 || count(t, db, "pg_locks WHERE NOT granted") > 0 }, time.Minute, time.Millisecond)
		return nil
	}))

	var refusal *problem.Problem
	require.ErrorAs(t, <-verdict, &refusal)
	assert.Equal(t, http.StatusTooManyRequests, refusal.HTTPStatus)
}
