package grant

import (
	"context"
	"maps"
	"slices"
	"sync"
)

// useIsStaleSQL holds when the recorded last use of the grant g is too old to pass for the present.
const useIsStaleSQL = "coalesce(g.last_used_at < now() - interval '5 minutes', false)"

// maxNotedUses bounds the writes of one flush. A grant that finds the log full is noted at its next use.
const maxNotedUses = 2000

// useLog collects the grants whose last use is due to be written, so that no request has to write it.
type useLog struct {
	mu  sync.Mutex
	ids map[string]struct{}
}

func (l *useLog) note(grantID string) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.ids == nil {
		l.ids = map[string]struct{}{}
	}
	if len(l.ids) < maxNotedUses {
		l.ids[grantID] = struct{}{}
	}
}

func (l *useLog) take() []string {
	l.mu.Lock()
	defer l.mu.Unlock()
	ids := slices.Collect(maps.Keys(l.ids))
	l.ids = nil
	return ids
}

// FlushUses writes the last uses that lookups have noted. It waits for no lock, so it delays no revocation for long.
func (s *Store) FlushUses(ctx context.Context) error {
	ids := s.uses.take()
	if len(ids) == 0 {
		return nil
	}
	_, err := s.db.SQL(ctx).ExecContext(ctx, `UPDATE grants SET last_used_at = now()
		WHERE id = ANY(ARRAY(SELECT id FROM grants WHERE id = ANY($1::uuid[]) FOR NO KEY UPDATE SKIP LOCKED))`, ids)
	return err
}
