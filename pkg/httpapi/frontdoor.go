package httpapi

import (
	"context"
	"fmt"
	"log/slog"
	"math/rand/v2"
	"net/http"
	"runtime/debug"
	"slices"
	"strconv"
	"strings"
	"time"

	"latchkey/pkg/caller"
	"latchkey/pkg/settings"
	"latchkey/pkg/texts"
)

// Observer learns of every request, for metrics and traces.
type Observer interface {
	Begin(r *http.Request) context.Context
	End(ctx context.Context, method, route string, status int, awaitsFactor bool, took time.Duration)
}

// FrontDoor is what every request passes before it reaches a service's router.
type FrontDoor struct {
	Signals        Observer
	Texts          *texts.Catalog
	Origins        []string
	TrustedProxies []settings.Network
	// OpenPaths are the path prefixes that pages of any origin may call.
	OpenPaths []string
	Limits    Limits
	// QuietPaths are called so often that their successes are logged only at debug level.
	QuietPaths []string
	// CheckPaths are the path prefixes at which a proxy asks about another site's request, with that request's headers.
	// They are quiet too, and get no CORS: the proxy would take the 204 of a preflight for a yes.
	CheckPaths []string
}

// Wrap returns router behind the front door. The router must set Request.Pattern, which is logged in place of
// the path: paths and queries hold link tokens and addresses.
func (d FrontDoor) Wrap(router http.Handler) http.Handler {
	find := d.Limits.finder(func(limit Limit) http.Handler { return allowOrigins(d.Origins, d.OpenPaths, limit.guard(router)) })
	quiet := append([]string{"/healthz", "/readyz"}, d.QuietPaths...)

	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		start := time.Now()
		from := caller.Caller{RequestID: requestID(r), IP: clientIP(r, d.TrustedProxies), RawUserAgent: r.UserAgent()}
		next := find(r)
		isCheck := slices.ContainsFunc(d.CheckPaths, func(prefix string) bool { return strings.HasPrefix(r.URL.Path, prefix) })
		if isCheck {
			next.Handler = router
		}
		deadline := start.Add(next.Time)
		if next.Time > ordinary.Time {
			control := http.NewResponseController(w)
			_ = control.SetReadDeadline(deadline)
			_ = control.SetWriteDeadline(deadline.Add(ordinary.Time))
		}
		ctx := &lazyDeadline{parent: caller.NewContext(d.Signals.Begin(r), from), deadline: deadline}
		r = r.WithContext(d.withLanguage(ctx, r))

		header := w.Header()
		header["X-Request-Id"] = []string{from.RequestID}
		header["Cache-Control"] = noStore
		header["X-Content-Type-Options"] = noSniff

		answer := &statusRecorder{ResponseWriter: w, status: http.StatusOK}
		serveRecovering(next.Handler, answer, r)
		took := time.Since(start)
		d.Signals.End(ctx, r.Method, route(r), answer.status, answer.awaitsFactor, took)

		level := slog.LevelInfo
		if answer.status < http.StatusBadRequest && (isCheck || slices.Contains(quiet, r.URL.Path)) {
			level = slog.LevelDebug
		}
		if slog.Default().Enabled(ctx, level) {
			// slog.LogAttrs would look up its caller, which the log does not show.
			line := slog.NewRecord(start.Add(took), level, "request", 0)
			line.AddAttrs(slog.String("method", r.Method), slog.String("route", route(r)), slog.Int("status", answer.status),
				slog.Float64("ms", float64(took.Microseconds())/1000), slog.String("ip", from.Address()))
			_ = slog.Default().Handler().Handle(ctx, line)
		}
	})
}

var noStore, noSniff = []string{"no-store"}, []string{"nosniff"}

func serveRecovering(next http.Handler, w http.ResponseWriter, r *http.Request) {
	defer func() {
		if cause := recover(); cause != nil {
			WriteError(w, r, fmt.Errorf("panic: %v\n%s", cause, debug.Stack()))
		}
	}()
	next.ServeHTTP(w, r)
}

// route returns the matched pattern without its method.
func route(r *http.Request) string {
	return r.Pattern[strings.IndexByte(r.Pattern, ' ')+1:]
}

// requestID keeps an id from a proxy or from the other service, so that one request can be followed through both.
func requestID(r *http.Request) string {
	id := r.Header.Get("X-Request-Id")
	foreign := func(c rune) bool { return c != '-' && (c < '0' || c > '9') && (c < 'a' || c > 'f') }
	if len(id) >= 8 && len(id) <= 36 && !strings.ContainsFunc(id, foreign) {
		return id
	}
	return strconv.FormatUint(rand.Uint64()|1<<63, 16) //nolint:gosec // An id for logs, not a secret.
}

type statusRecorder struct {
	http.ResponseWriter
	status int
	// awaitsFactor tells a 401 that asks for the next step of a login from one that refuses it.
	awaitsFactor bool
}

func (s *statusRecorder) WriteHeader(status int) {
	s.status = status
	s.ResponseWriter.WriteHeader(status)
}

func (s *statusRecorder) Unwrap() http.ResponseWriter { return s.ResponseWriter }
