// Package keyset pages through lists that are ordered by a time and an id, the latest first.
package keyset

import (
	"errors"
	"strings"
	"time"

	"gorm.io/gorm"
)

// PageSize is the number of items on a page. Read one more, so that Page knows whether another follows.
const PageSize = 50

// Position is a place in a list. The zero value is its start.
type Position struct {
	Time time.Time
	ID   string
}

// Page cuts items to a page, and returns the cursor of the next one, or nil.
func Page[T interface{ Position() Position }](items []T) ([]T, *string) {
	if len(items) <= PageSize {
		return append([]T{}, items...), nil
	}
	last := items[PageSize-1].Position()
	return items[:PageSize], new(last.Time.UTC().Format(time.RFC3339Nano) + "_" + last.ID)
}

// Parse reads a cursor from Page. readID checks the id, whose kind depends on the list.
func Parse(cursor string, readID func(string) (string, error)) (Position, error) {
	timeText, idText, _ := strings.Cut(cursor, "_")
	moment, timeErr := time.Parse(time.RFC3339, timeText)
	id, idErr := readID(idText)
	return Position{moment, id}, errors.Join(timeErr, idErr)
}

// Following orders query by timeColumn and narrows it to what comes after p.
func (p Position) Following(query *gorm.DB, timeColumn string) *gorm.DB {
	if p.ID != "" {
		query = query.Where("("+timeColumn+", id) < (?, ?)", p.Time, p.ID)
	}
	return query.Order(timeColumn + " DESC, id DESC")
}
