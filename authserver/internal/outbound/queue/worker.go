package queue

import (
	"context"
	"log/slog"
	"time"

	"latchkey/pkg/database"
)

const (
	// stuckAfter is how long a destination's newest attempt lasts before one more may start beside those that fill its limit.
	stuckAfter = time.Second
	// An attempt that has lasted renewAfter has its lease renewed in each round, and so at least once a second.
	renewAfter = PostTimeout + 2*time.Second
	// drainTimeout is how long a process that is stopping waits for the answers to what it has sent.
	drainTimeout = 3 * time.Second
)

// worker works a channel. One goroutine owns it, and so it takes one database connection at most.
type worker[M Message] struct {
	Channel[M]
	*Queue
	name    string
	results chan result
	// underWay holds each attempt until its result is recorded.
	underWay map[*attempt]struct{}
	finished []result
}

type attempt struct {
	Claim
	Probe   bool `json:"probe"`
	started time.Time
}

// result is a row of "outcomes".
type result struct {
	*attempt
	Outcome
	// RetryIn is in seconds, and nil for a message that is finished.
	RetryIn *float64 `json:"retry_in"`
	Blame   int      `json:"blame"`
	// Pause is how many seconds the destination has asked for.
	Pause float64 `json:"pause"`
}

func (w *worker[M]) run(ctx context.Context, wake <-chan struct{}) error {
	sending, breakOff := context.WithCancel(context.WithoutCancel(ctx))
	defer breakOff()
	for failing := false; ctx.Err() == nil; {
		wait, err := w.round(sending)
		if err != nil && !failing {
			slog.WarnContext(ctx, "working the queue failed", "channel", w.name, "error", err.Error())
		}
		failing = err != nil
		select {
		case <-ctx.Done():
		case <-wake:
		case <-time.After(wait):
		case first := <-w.results:
			w.finished = append(w.finished, first)
		}
	}

	defer time.AfterFunc(drainTimeout, breakOff).Stop()
	for len(w.finished) < len(w.underWay) {
		w.finished = append(w.finished, <-w.results)
	}
	if len(w.finished) > 0 {
		// What cannot be recorded is sent again when its lease ends.
		_, _, _ = w.survey(ctx, w.finished, nil)
	}
	return nil
}

// round records what has finished, starts what is due, and returns the time until there may be more to do.
func (w *worker[M]) round(ctx context.Context) (wait time.Duration, err error) {
	for len(w.results) > 0 {
		w.finished = append(w.finished, <-w.results)
	}
	var renewed []string
	for a := range w.underWay {
		if time.Since(a.started) > renewAfter {
			renewed = append(renewed, a.ID)
		}
	}
	heads, more, err := w.survey(ctx, w.finished, renewed)
	if err != nil {
		return fastPoll, err
	}
	for _, r := range w.finished {
		delete(w.underWay, r.attempt)
	}
	w.finished = nil

	wait = slowPoll
	if !w.listening.Load() || len(w.underWay) > 0 {
		wait = fastPoll
	}
	for i, h := range heads {
		if h.DueIn > 0 {
			wait, heads = min(wait, time.Duration(h.DueIn*float64(time.Second))), heads[:i]
			break
		}
		wait = fastPoll
	}
	if more {
		wait = 0
	}
	return wait, w.fill(ctx, heads)
}

// fill starts as many attempts at each destination as it has room for.
func (w *worker[M]) fill(ctx context.Context, heads []head) error {
	taken, newest := map[string]int{}, map[string]time.Time{}
	for a := range w.underWay {
		taken[a.Destination]++
		if a.started.After(newest[a.Destination]) {
			newest[a.Destination] = a.started
		}
	}
	var queries []database.Query
	var messages []M
	probed, room := map[string]bool{}, w.Total-len(w.underWay)
	for _, h := range heads {
		count := w.PerDestination - taken[h.Destination]
		// Messages that are stuck must not hold up the others. The more there are, the likelier that all will be.
		if count <= 0 && time.Since(newest[h.Destination]) >= stuckAfter*time.Duration(1-count) {
			count = 1
		}
		if probed[h.Destination] = h.BackingOff; h.BackingOff {
			count = min(count, 1)
		}
		if count = min(count, room); count > 0 {
			queries, room = append(queries, w.claimQuery(h, count, &messages)), room-count
		}
	}
	if err := w.transact(ctx, queries); err != nil {
		return err
	}
	for _, message := range messages {
		a := &attempt{Claim: message.claim(), Probe: probed[message.claim().Destination], started: time.Now()}
		w.underWay[a] = struct{}{}
		go func() { w.results <- w.judge(ctx, result{attempt: a, Outcome: w.Send(ctx, message)}) }()
	}
	return nil
}

// judge decides what becomes of a message after an attempt.
func (w *worker[M]) judge(ctx context.Context, r result) result {
	log := slog.With("channel", w.name, "destination", r.Destination, "id", r.ID, "attempts", r.Attempts, "reason", r.reason())
	switch {
	case r.Withdrawn:
	case r.Delivered:
		w.Metrics.count(delivered)
	case ctx.Err() != nil:
		r.Answer, r.RetryIn = "broken off, because the server stopped", new(0.0)
		return r
	case r.Final || r.Attempts >= w.MaxAttempts:
		w.Metrics.count(failed)
		log.WarnContext(ctx, "gave up on a message")
	default:
		w.Metrics.count(postponed)
		r.RetryIn = new(retryDelay(r.Attempts, r.RetryAfter, w.MaxDelay).Seconds())
		log.DebugContext(ctx, "postponed a message")
	}
	if r.Blame = r.blame(); r.Outage {
		r.Pause = min(r.RetryAfter, w.MaxDelay).Seconds()
	}
	return r
}
