package throttle

import (
	"bytes"
	"context"
	"database/sql"
	"time"

	"latchkey/pkg/database"
	"latchkey/pkg/problem"
)

// counter is one row of the throttles table and the way it counts.
type counter struct {
	key    []byte
	limit  int
	window time.Duration
	// sliding restarts the window at every attempt, so the ban runs from the last one.
	sliding bool
	// forgiven clears the count after a right guess.
	forgiven bool
	// An advisory counter refuses nothing itself. It arms the counter that names it in onlyWhenFull.
	advisory     bool
	onlyWhenFull *counter

	count     int
	remaining time.Duration
}

func (c *counter) full() bool { return c.count >= c.limit && c.remaining > 0 }

type counters []*counter

const (
	state = "key, count, extract(epoch FROM expires_at - clock_timestamp())::float8"
	// Rows are locked in the order of their keys, so that attempts cannot deadlock.
	lockQuery = `INSERT INTO throttles (key, count, expires_at) SELECT key, 0, now() FROM unnest((SELECT $1::bytea[])) key ORDER BY key
		ON CONFLICT (key) DO UPDATE SET count = throttles.count RETURNING ` + state
	peekQuery  = "SELECT " + state + " FROM throttles WHERE key = ANY((SELECT $1::bytea[])::bytea[])"
	writeQuery = `UPDATE throttles SET count = new.count, expires_at = clock_timestamp() + make_interval(secs => new.seconds)
		FROM unnest($1::bytea[], $2::int[], $3::float8[]) new (key, count, seconds) WHERE throttles.key = new.key`
)

// peek refuses a caller who is banned already, without a lock or a write.
func (cs counters) peek(ctx context.Context, db *database.DB) error {
	return cs.admit(ctx, db, peekQuery)
}

func (cs counters) spend(ctx context.Context, db *database.DB) error {
	if err := cs.peek(ctx, db); err != nil {
		return err
	}
	return cs.settle(ctx, db, true)
}

// settle admits or refuses the attempt under a lock. A refused attempt is not counted, so it prolongs no ban.
func (cs counters) settle(ctx context.Context, db *database.DB, counts bool) error {
	return db.Transaction(ctx, func(ctx context.Context) error {
		if err := cs.admit(ctx, db, lockQuery); err != nil {
			return err
		}
		var keys [][]byte
		var totals []int
		var seconds []float64
		for _, c := range cs {
			if c.record(counts) {
				keys, totals, seconds = append(keys, c.key), append(totals, c.count), append(seconds, c.remaining.Seconds())
			}
		}
		if len(keys) == 0 {
			return nil
		}
		_, err := db.SQL(ctx).ExecContext(ctx, writeQuery, keys, totals, seconds)
		return err
	})
}

// record applies an admitted attempt and reports whether the counter changed.
func (c *counter) record(counts bool) bool {
	switch {
	case counts:
		if c.count == 0 || c.sliding {
			c.remaining = c.window
		}
		c.count++
	case c.forgiven && c.count > 0:
		c.count = 0
	default:
		return false
	}
	return true
}

// admit loads the counters with query and refuses the attempt if one of them is full.
func (cs counters) admit(ctx context.Context, db *database.DB, query string) error {
	keys := make([][]byte, len(cs))
	for i, c := range cs {
		keys[i] = c.key
	}
	rows, err := db.SQL(ctx).QueryContext(ctx, query, keys)
	if err != nil {
		return err
	}
	defer func() { _ = rows.Close() }()
	if err := cs.load(rows); err != nil {
		return err
	}
	var wait time.Duration
	for _, c := range cs {
		if c.full() && !c.advisory && (c.onlyWhenFull == nil || c.onlyWhenFull.full()) {
			wait = max(wait, c.remaining)
		}
	}
	if wait > 0 {
		return problem.Throttled(wait)
	}
	return nil
}

func (cs counters) load(rows *sql.Rows) error {
	for rows.Next() {
		var key []byte
		var count int
		var seconds float64
		if err := rows.Scan(&key, &count, &seconds); err != nil {
			return err
		}
		if seconds <= 0 {
			count = 0
		}
		for _, c := range cs {
			if bytes.Equal(c.key, key) {
				c.count, c.remaining = count, time.Duration(seconds*float64(time.Second))
			}
		}
	}
	return rows.Err()
}
