package schema_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"latchkey/pkg/dbtest"
)

// Without one, deleting a row reads the whole table that refers to it. A partial index must leave out nothing but NULL.
func TestEveryForeignKeyHasAnIndex(t *testing.T) {
	assert.Empty(t, column(t, dbtest.New(t), `
		SELECT conname FROM pg_constraint JOIN pg_attribute ON attrelid = conrelid AND attnum = conkey[1]
		WHERE contype = 'f' AND NOT EXISTS (
			SELECT FROM pg_index WHERE indrelid = conrelid AND indisvalid AND indkey[0] = ANY (conkey)
			AND (indpred IS NULL OR pg_get_expr(indpred, indrelid) = format('(%I IS NOT NULL)', attname)))`))
}
