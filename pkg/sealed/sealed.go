// Package sealed goes through the encrypted values of a column, to check them or to move them to a new secret.
package sealed

import (
	"context"
	"fmt"

	"latchkey/pkg/database"
	"latchkey/pkg/secret"
)

const batchSize = 1000

// Column holds values that Keys sealed. Label is the indexed column whose value each was sealed with.
type Column struct {
	Table, Label, Name string
	Keys               secret.Keyring
}

// Tally counts values by the secret that opens them: the first, a later one, or none.
type Tally struct{ Current, Stale, Unreadable int }

type row struct {
	Label  string
	Sealed []byte
}

// Count tries every value of the columns.
func Count(ctx context.Context, db *database.DB, columns ...Column) (Tally, error) {
	return walk(ctx, db, columns, func(Column, row, []byte) error { return nil })
}

// Reseal encrypts the stale values under the first secret, and returns the tally from before.
func Reseal(ctx context.Context, db *database.DB, columns ...Column) (Tally, error) {
	return walk(ctx, db, columns, func(c Column, r row, plain []byte) error {
		// The value may have been replaced meanwhile.
		update := fmt.Sprintf("UPDATE %s SET %s = ? WHERE %s = ? AND %[2]s = ?", c.Table, c.Name, c.Label)
		return db.With(ctx).Exec(update, c.Keys.Seal(plain, r.Label), r.Label, r.Sealed).Error
	})
}

func walk(ctx context.Context, db *database.DB, columns []Column, onStale func(Column, row, []byte) error) (tally Tally, err error) {
	for _, c := range columns {
		for rows := []row(nil); rows == nil || len(rows) == batchSize; {
			query := db.With(ctx).Table(c.Table).Select(c.Label + " AS label, " + c.Name + " AS sealed").Where(c.Name + " IS NOT NULL")
			if rows != nil {
				query = query.Where("("+c.Label+", "+c.Name+") > (?, ?)", rows[batchSize-1].Label, rows[batchSize-1].Sealed)
			}
			rows = []row{}
			if err := query.Order(c.Label + ", " + c.Name).Limit(batchSize).Find(&rows).Error; err != nil {
				return tally, err
			}
			for _, r := range rows {
				switch plain, stale, err := c.Keys.Open(r.Sealed, r.Label); {
				case err != nil:
					tally.Unreadable++
				case !stale:
					tally.Current++
				default:
					tally.Stale++
					if err := onStale(c, r, plain); err != nil {
						return tally, err
					}
				}
			}
		}
	}
	return tally, nil
}
