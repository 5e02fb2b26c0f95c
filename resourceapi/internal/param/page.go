package param

import (
	"errors"
	"strconv"
	"strings"
	"time"

	"github.com/google/uuid"
	"gorm.io/gorm"
)

// PageSize is the number of items on a page. Read one more, so that Page knows whether another follows.
const PageSize = 50

const expectedCursor = "the next of an earlier page"

// Page cuts items to a page, and returns the cursor of the next one, or nil.
func Page[T any](items []T, cursor func(T) string) ([]T, *string) {
	if len(items) <= PageSize {
		return append([]T{}, items...), nil
	}
	return items[:PageSize], new(cursor(items[PageSize-1]))
}

// AfterSerial returns the cursor of a list that is ordered by a serial number, or 0 for the first page.
func (q Query) AfterSerial() int64 {
	return Parse(q, "after", expectedCursor, func(text string) (int64, error) {
		serial, err := strconv.ParseInt(text, 10, 64)
		if serial <= 0 {
			err = strconv.ErrRange
		}
		return serial, err
	})
}

// Position is a place in a list that is ordered by a time and an id, the latest first. The zero value is its start.
type Position struct {
	Time time.Time
	ID   string
}

// Cursor returns the text that AfterPosition reads.
func (p Position) Cursor() string { return p.Time.UTC().Format(time.RFC3339Nano) + "_" + p.ID }

// AfterPosition returns the cursor of such a list.
func (q Query) AfterPosition() Position {
	return Parse(q, "after", expectedCursor, func(text string) (Position, error) {
		timeText, idText, _ := strings.Cut(text, "_")
		moment, timeErr := time.Parse(time.RFC3339, timeText)
		id, idErr := uuid.Parse(idText)
		return Position{moment, id.String()}, errors.Join(timeErr, idErr)
	})
}

// Following narrows query to the page after p, in the order of timeColumn.
func (p Position) Following(query *gorm.DB, timeColumn string) *gorm.DB {
	if p.ID != "" {
		query = query.Where("("+timeColumn+", id) < (?, ?)", p.Time, p.ID)
	}
	return query.Order(timeColumn + " DESC, id DESC").Limit(PageSize + 1)
}
