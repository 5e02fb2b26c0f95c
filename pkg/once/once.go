// Package once lets a value that is stored nowhere, such as a signed proof, be used once among all replicas.
package once

import (
	"context"
	"time"

	"github.com/jackc/pgx/v5"

	"latchkey/pkg/coalesce"
	"latchkey/pkg/database"
	"latchkey/pkg/secret"
)

// Table holds the spent values of one kind.
type Table string

// The tables.
const (
	Assertions        Table = "client_assertions"
	Proofs            Table = "spent_proofs"
	PasskeyChallenges Table = "spent_passkey_challenges"
	ProviderSteps     Table = "spent_provider_steps"
)

// clockMargin keeps a value spent for a replica whose clock is behind that of the one that cleans up.
const clockMargin = 2 * time.Minute

// insert goes in order, so that two replicas' batches cannot wait for each other.
func (t Table) insert() string {
	return "INSERT INTO " + string(t) + ` (hash, expires_at)
		SELECT * FROM unnest((SELECT $1::bytea[]), (SELECT $2::timestamptz[])) ORDER BY 1 ON CONFLICT DO NOTHING`
}

// Spend returns refusal unless this is the first use of value, which is refused for other reasons from validUntil on.
// It is part of the context's transaction, if that has one.
func (t Table) Spend(ctx context.Context, db *database.DB, value string, validUntil time.Time, refusal error) error {
	result, err := db.SQL(ctx).ExecContext(ctx, t.insert(), [][]byte{secret.Hash(value)}, []time.Time{validUntil.Add(clockMargin)})
	if err != nil {
		return err
	}
	if first, _ := result.RowsAffected(); first == 0 {
		return refusal
	}
	return nil
}

type entry struct {
	hash  []byte
	until time.Time
}

// Ledger spends the values of concurrent requests in one statement, for routes that are busy.
type Ledger struct {
	entries *coalesce.Batcher[entry, bool]
}

// New returns a Ledger that writes in table.
func New(db *database.DB, table Table) *Ledger {
	statement := table.insert() + " RETURNING hash"
	return &Ledger{coalesce.New(func(ctx context.Context, entries []entry, first []bool) error {
		hashes, ends, positions := make([][]byte, len(entries)), make([]time.Time, len(entries)), make(map[string]int, len(entries))
		for i, e := range entries {
			hashes[i], ends[i], positions[string(e.hash)] = e.hash, e.until, i
		}
		var hash []byte
		return db.Run(ctx, database.Query{SQL: statement, Args: []any{hashes, ends}, Scan: func(row pgx.Rows) error {
			err := row.Scan(&hash)
			if err == nil {
				first[positions[string(hash)]] = true
			}
			return err
		}})
	})}
}

// Spend is Table.Spend outside any transaction. It reports whether this is the first use.
func (l *Ledger) Spend(ctx context.Context, value string, validUntil time.Time) (bool, error) {
	return l.entries.Do(ctx, entry{secret.Hash(value), validUntil.Add(clockMargin)})
}
