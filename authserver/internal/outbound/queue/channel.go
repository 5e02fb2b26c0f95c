package queue

import (
	"cmp"
	"context"
	"encoding/json"
	"strings"
	"time"

	"github.com/jackc/pgx/v5"

	"latchkey/pkg/database"
)

const (
	// lease leaves time to record an HTTP request that took all of PostTimeout.
	lease        = PostTimeout + 10*time.Second
	queryTimeout = 5 * time.Second
)

// Claim is the part of a message that every channel has. Attempts includes the present one.
type Claim struct {
	ID          string `json:"id"`
	Destination string `json:"destination"`
	Attempts    int    `json:"attempts"`
}

func (c Claim) claim() Claim { return c }

// Message is a struct that embeds Claim.
type Message interface{ claim() Claim }

// Channel describes a table and how its rows are sent.
type Channel[M Message] struct {
	// Table has the columns id, attempts and due_at. Where picks the rows that wait in this channel, and Destination
	// says where one goes. An index must give them in the order of Destination and due_at.
	Table, Where, Destination string
	// Order puts first the message that is to go first.
	Order string
	// Open, if set, is a condition on "destination". The messages of one that fails it wait.
	Open string
	// Feed, if set, is a query that adds rows to Table, and returns whether there may be more to add.
	Feed string

	// PerDestination and Total bound the attempts that one process has under way.
	PerDestination, Total int
	MaxAttempts           int
	MaxDelay              time.Duration

	// Describe selects the fields of M from "claimed", which has the table's columns. It must not lose a row.
	Describe string
	Send     func(ctx context.Context, message M) Outcome
	// Record holds statements that store "outcomes": id, destination, attempts, delivered, status, answer, and the next
	// due_at. They must leave alone a row with other attempts, which has been claimed again meanwhile.
	Record  []string
	Metrics *Metrics
}

// head is the state of a destination that has messages.
type head struct {
	Destination string
	// DueIn is the number of seconds until it can take one.
	DueIn      float64
	BackingOff bool
}

// readHeads steps through the index from destination to destination, so a long backlog costs no more than a short one.
const readHeads = `
	WITH RECURSIVE heads (destination, first_due) AS (
		(SELECT {destination}, due_at FROM {table} WHERE {where} ORDER BY 1, 2 LIMIT 1)
		UNION ALL
		SELECT next.* FROM heads, LATERAL (
			SELECT {destination}, due_at FROM {table} WHERE {where} AND {destination} > heads.destination ORDER BY 1, 2 LIMIT 1
		) next
	)
	SELECT destination::text, extract(epoch FROM greatest(first_due, until) - now())::float8, until IS NOT NULL
	FROM heads LEFT JOIN LATERAL (
		SELECT until FROM backoffs b WHERE channel = $1 AND b.destination = heads.destination::text AND ` + backingOff + `
	) backoff ON true WHERE {open} ORDER BY 2`

// claimRows takes $3 rows of the destination $1. If that is backing off ($5), only one replica gets to probe it.
const claimRows = `
	WITH probe AS (
		UPDATE backoffs b SET until = ` + nextProbe + ` WHERE $5 AND (channel, destination) IN (
			SELECT channel, destination FROM backoffs WHERE channel = $4 AND destination = $6 AND until <= now() FOR UPDATE SKIP LOCKED)
		RETURNING 1
	), claimed AS (
		UPDATE {table} SET attempts = attempts + 1, due_at = now() + make_interval(secs => $2) WHERE id = ANY (ARRAY(
			SELECT id FROM {table} WHERE {destination} = $1 AND {where} AND due_at <= now() AND (NOT $5 OR EXISTS (SELECT FROM probe))
			ORDER BY {order} LIMIT $3 FOR UPDATE SKIP LOCKED))
		RETURNING *
	) `

const renewLeases = `
	UPDATE {table} SET due_at = now() + make_interval(secs => $2) WHERE id IN (
		SELECT id FROM {table} WHERE id = ANY ($1::uuid[]) AND {where} FOR UPDATE SKIP LOCKED)`

const withOutcomes = `
	WITH outcomes AS (
		SELECT *, now() + make_interval(secs => retry_in) AS due_at FROM json_to_recordset($1::text::json) AS o (
			id uuid, destination text, attempts integer, delivered boolean, status integer, answer text, retry_in float8,
			probe boolean, blame integer, pause float8)
	) `

func (c *Channel[M]) sql(template string) string {
	return strings.NewReplacer("{table}", c.Table, "{destination}", c.Destination, "{where}", c.Where, "{order}", c.Order,
		"{open}", cmp.Or(c.Open, "true")).Replace(template)
}

// survey stores results, renews the leases of some rows and feeds the table. It returns the destinations that have
// messages, the one that has waited longest first.
func (w *worker[M]) survey(ctx context.Context, results []result, renewed []string) (heads []head, more bool, err error) {
	var queries []database.Query
	if len(renewed) > 0 {
		queries = append(queries, database.Query{SQL: w.sql(renewLeases), Args: []any{renewed, lease.Seconds()}})
	}
	if len(results) > 0 {
		encoded, err := json.Marshal(results)
		if err != nil {
			return nil, false, err
		}
		for _, statement := range w.Record {
			queries = append(queries, database.Query{SQL: withOutcomes + statement, Args: []any{string(encoded)}})
		}
		queries = append(queries, w.recordBackoffs(results, string(encoded))...)
	}
	if w.Feed != "" {
		queries = append(queries, database.Query{SQL: w.Feed, Scan: func(row pgx.Rows) error { return row.Scan(&more) }})
	}
	err = w.transact(ctx, append(queries, database.Query{SQL: w.sql(readHeads), Args: []any{w.name}, Scan: collect(&heads, pgx.RowToStructByPos[head])}))
	return heads, more, err
}

func (w *worker[M]) claimQuery(from head, count int, into *[]M) database.Query {
	return database.Query{
		SQL: w.sql(claimRows) + w.Describe, Args: []any{from.Destination, lease.Seconds(), count, w.name, from.BackingOff, from.Destination},
		Scan: collect(into, pgx.RowToStructByName[M]),
	}
}

// prelude does without waiting for the disk, since a claim or an outcome that a crash loses only repeats a message.
// It also does without stored plans: one made for an empty table would read all of it after a burst.
var prelude = database.Query{
	SQL:  "SELECT set_config('synchronous_commit', 'off', true), set_config('plan_cache_mode', 'force_custom_plan', true)",
	Scan: func(pgx.Rows) error { return nil },
}

// transact outlasts ctx, so that stopping the process loses no outcome.
func (w *worker[M]) transact(ctx context.Context, queries []database.Query) error {
	if len(queries) == 0 {
		return nil
	}
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), queryTimeout)
	defer cancel()
	return w.db.Run(ctx, append([]database.Query{prelude}, queries...)...)
}

func collect[T any](into *[]T, read pgx.RowToFunc[T]) func(pgx.Rows) error {
	return func(row pgx.Rows) error {
		value, err := read(row)
		*into = append(*into, value)
		return err
	}
}
