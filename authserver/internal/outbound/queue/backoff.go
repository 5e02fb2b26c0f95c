package queue

import (
	"context"
	"slices"

	"latchkey/pkg/database"
)

// A destination backs off as a whole once it is to blame for three failures in a row. From then on it gets one message
// at a time, a probe, until one is delivered. Probes are a quarter of the outage's length apart, from a second to a
// minute, unless the destination has asked for longer.
const (
	fullBlame  = 3
	backingOff = "failures >= 3"
	nextProbe  = "now() + least(greatest((now() - b.since) / 4, interval '1 second'), interval '1 minute')"
)

// blame weighs an outcome against its destination. A message that fails again may have a fault of its own, which must
// not hold up the others.
func (r result) blame() int {
	switch {
	case r.Outage:
		return fullBlame
	case r.Attempts == 1 && r.RetryIn != nil:
		return 1
	}
	return 0
}

// A message that was under way when the back-off began does not end it.
const endBackoffs = `
	DELETE FROM backoffs b USING outcomes o
	WHERE channel = $2 AND b.destination = o.destination AND delivered AND (probe OR NOT ` + backingOff + ")"

const extendBackoffs = `
	INSERT INTO backoffs AS b (channel, destination, failures, until)
	SELECT $2, destination, sum(blame), now() + make_interval(secs => greatest(max(pause), 1))
	FROM outcomes WHERE blame > 0 GROUP BY destination ORDER BY destination
	ON CONFLICT (channel, destination) DO UPDATE
	SET failures = b.failures + excluded.failures, until = greatest(b.until, excluded.until, ` + nextProbe + ")"

// A probe that says nothing about its destination makes way for the next at once.
const repeatProbes = `
	UPDATE backoffs b SET until = now() FROM outcomes o
	WHERE channel = $2 AND b.destination = o.destination AND probe AND blame = 0 AND until <= ` + nextProbe

func (w *worker[M]) recordBackoffs(results []result, encoded string) (queries []database.Query) {
	statements := []string{endBackoffs}
	if slices.ContainsFunc(results, func(r result) bool { return !r.Delivered }) {
		statements = append(statements, repeatProbes, extendBackoffs)
	}
	for _, statement := range statements {
		queries = append(queries, database.Query{SQL: withOutcomes + statement, Args: []any{encoded, w.name}})
	}
	return queries
}

// Resume ends a destination's back-off, as part of the context's transaction.
func Resume(ctx context.Context, db *database.DB, channel, destination string) error {
	return db.With(ctx).Exec("WITH ended AS (DELETE FROM backoffs WHERE channel = ? AND destination = ?) SELECT pg_notify(?, ?)",
		channel, destination, wakeChannel, channel).Error
}
