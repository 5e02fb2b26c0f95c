package account

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/pkg/dbtest"
)

func TestMain(m *testing.M) { dbtest.Main(m) }

func TestEveryReferenceToAUserIsListedOnce(t *testing.T) {
	var keys, listed []string
	require.NoError(t, dbtest.Open(t, dbtest.URL(t)).With(t.Context()).Raw(`
		SELECT conrelid::regclass || '.' || attname FROM pg_constraint JOIN pg_attribute ON attrelid = conrelid AND attnum = ANY (conkey)
		WHERE confrelid = 'users'::regclass`).Scan(&keys).Error)
	for _, h := range holdings {
		listed = append(listed, h.table+"."+h.column)
	}
	assert.ElementsMatch(t, keys, listed, "say in holdings what a transfer and the download do with each")
}
