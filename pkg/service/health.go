package service

import (
	"context"
	"errors"
	"log/slog"
	"net/http"
	"time"

	"latchkey/pkg/database"
	"latchkey/pkg/httpapi"
	"latchkey/pkg/problem"
	"latchkey/pkg/schema"
)

const (
	readinessTimeout = 3 * time.Second
	startTimeout     = time.Minute
)

// Alive answers /healthz.
func Alive(w http.ResponseWriter, _ *http.Request) error { return httpapi.Message(w, "Alive.") }

// Ready answers /readyz: the database has the right schema, and every further check passes.
func Ready(db *database.DB, checks ...func(ctx context.Context) error) httpapi.Handler {
	return func(w http.ResponseWriter, r *http.Request) error {
		ctx, cancel := context.WithTimeout(r.Context(), readinessTimeout)
		defer cancel()
		err := schema.Check(ctx, db.Pool())
		for _, check := range checks {
			err = errors.Join(err, check(ctx))
		}
		if err != nil {
			return problem.Unavailable(err)
		}
		return httpapi.Message(w, "Ready.")
	}
}

// AwaitDatabase runs prepare until it succeeds. For a minute it puts up with a database that is still starting,
// or that another process has yet to migrate.
func AwaitDatabase(ctx context.Context, prepare func(ctx context.Context) error) error {
	deadline := time.Now().Add(startTimeout)
	for attempt := 0; ; attempt++ {
		err := prepare(ctx)
		passing := errors.Is(err, schema.ErrOutdated) || (database.Unavailable(err) && !database.Misconfigured(err))
		if !passing || ctx.Err() != nil || time.Now().After(deadline) {
			return err
		}
		if attempt%20 == 0 {
			slog.WarnContext(ctx, "waiting for the database", "error", err.Error())
		}
		time.Sleep(250 * time.Millisecond)
	}
}
