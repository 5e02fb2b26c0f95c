package client

import (
	"context"
	"sync"

	"github.com/jackc/pgx/v5"

	"latchkey/pkg/database"
)

const (
	maxRecent     = 1000
	versionsQuery = "SELECT id, " + VersionSQL + " FROM clients WHERE id = ANY((SELECT $1::text[])::text[])"
)

// Recent keeps copies of the few clients that call all the time. A copy counts only once the database has confirmed
// its Version, in the same round trip as the request's other work.
type Recent struct {
	DB *database.DB

	mu    sync.RWMutex
	known map[string]copies
}

type copies struct{ asRead, presumed *Client }

// Remember keeps a client that has just been read, and which nobody changes afterwards.
func (r *Recent) Remember(c *Client) {
	presumed := *c
	presumed.Presumed = true
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.known == nil || len(r.known) == maxRecent {
		r.known = map[string]copies{}
	}
	r.known[c.ID] = copies{c, &presumed}
}

func (r *Recent) recall(id string) copies {
	r.mu.RLock()
	defer r.mu.RUnlock()
	return r.known[id]
}

// Presume returns the client as it was last seen, marked as Presumed.
func (r *Recent) Presume(_ context.Context, id string) (*Client, error) {
	if c := r.recall(id).presumed; c != nil {
		return c, nil
	}
	return nil, ErrNotFound
}

// Find puts the client of each id, if there is one, at the same index of results. It asks for the version of each, and
// reads a whole row only when that is new. The other query shares its round trip.
func (r *Recent) Find(ctx context.Context, ids []string, results []*Client, other database.Query) error {
	var changed []string
	err := r.DB.Run(ctx, other, database.Query{SQL: versionsQuery, Args: []any{distinctIDs(ids)}, Scan: func(row pgx.Rows) error {
		var id string
		var version int64
		err := row.Scan(&id, &version)
		if c := r.recall(id).asRead; c != nil && c.Version == version {
			place(c, ids, results)
		} else {
			changed = append(changed, id)
		}
		return err
	}})
	if err != nil || len(changed) == 0 {
		return err
	}

	found := make([]*Client, len(changed))
	if err := r.DB.Run(ctx, lookup(changed, found)); err != nil {
		return err
	}
	for _, c := range found {
		if c != nil {
			r.Remember(c)
			place(c, ids, results)
		}
	}
	return nil
}
