package client_test

import (
	"testing"

	"github.com/jackc/pgx/v5"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/authserver/internal/oauth/client"
	"latchkey/pkg/database"
	"latchkey/pkg/dbtest"
)

func TestMain(m *testing.M) { dbtest.Main(m) }

func TestARecentClientIsNeverOutOfDate(t *testing.T) {
	db := dbtest.New(t)
	recent := client.Recent{DB: db}
	find := func() *client.Client {
		found := make([]*client.Client, 4)
		other := database.Query{SQL: "SELECT 1", Scan: func(pgx.Rows) error { return nil }}
		require.NoError(t, recent.Find(t.Context(), []string{client.WebAppID, "nobody", "\x00", client.WebAppID}, found, other))
		require.Equal(t, []*client.Client{found[0], nil, nil, found[0]}, found)
		return found[0]
	}
	first := find()
	require.NotNil(t, first)
	assert.Same(t, first, find())
	presumed, err := recent.Presume(t.Context(), client.WebAppID)
	require.NoError(t, err)
	assert.Equal(t, []any{true, first.Version, false}, []any{presumed.Presumed, presumed.Version, first.Presumed})

	require.NoError(t, db.With(t.Context()).Exec("UPDATE clients SET name = 'Renamed' WHERE id = ?", client.WebAppID).Error)
	assert.Equal(t, "Renamed", find().Name)

	require.NoError(t, db.With(t.Context()).Exec("DELETE FROM clients WHERE id = ?", client.WebAppID).Error)
	assert.Nil(t, find())
}
