package grant_test

import (
	"sync"
	"testing"

	"github.com/google/uuid"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/authserver/internal/oauth/client"
	"latchkey/authserver/internal/oauth/grant"
)

func TestNoTokenOutlivesItsClient(t *testing.T) {
	f := newFixture(t)
	replicas := []*grant.Store{f.Store, grant.NewStore(f.db, 0), grant.NewStore(f.db, 0)}
	othersToken, _, tokens := newTokens()
	require.NoError(t, f.AddClientToken(t.Context(), &client.Client{ID: client.WebAppID}, tokens))

	for _, deletion := range []string{"DELETE FROM clients WHERE owner_id = ?", "DELETE FROM users WHERE id = ?"} {
		for range 10 {
			owner, _, _ := f.issue(t)
			app := &client.Client{ID: uuid.NewString()}
			require.NoError(t, f.db.With(t.Context()).Exec(`INSERT INTO clients (id, name, origin, owner_id, auth_method, grant_types, scopes)
				VALUES (?, 'App', 'developer', ?, 'client_secret_basic', 'client_credentials', '')`, app.ID, owner.UserID).Error)

			var warm, done sync.WaitGroup
			for _, replica := range replicas {
				warm.Add(1)
				warmedUp := sync.OnceFunc(warm.Done)
				done.Go(func() {
					var err error
					for issued := 0; err == nil && issued < 5000; issued++ {
						_, _, tokens := newTokens()
						err = replica.AddClientToken(t.Context(), app, tokens)
						warmedUp()
					}
					assert.ErrorIs(t, err, grant.ErrNotFound)
				})
			}
			warm.Wait()
			assert.NoError(t, f.db.With(t.Context()).Exec(deletion, owner.UserID).Error)
			done.Wait()

			var left int64
			require.NoError(t, f.db.With(t.Context()).Table("access_tokens").Where("client_id = ?", app.ID).Count(&left).Error)
			require.Zero(t, left, deletion)
		}
	}
	_, err := f.FindAccessToken(t.Context(), othersToken)
	assert.NoError(t, err)
}
