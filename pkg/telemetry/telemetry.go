// Package telemetry gives operators Prometheus metrics and OpenTelemetry traces. Each is off until it is configured.
//
// Of a request, both learn the method, the route's pattern, the status and the duration, and nothing else: paths,
// queries and headers hold tokens and addresses.
package telemetry

import (
	"context"
	"net/http"
	"time"

	"go.opentelemetry.io/otel/trace"

	"latchkey/pkg/database"
	"latchkey/pkg/settings"
)

// Signals are the metrics and traces of one process.
type Signals struct {
	// Either is nil while it is off.
	metrics *metrics
	traces  *traces
}

// New returns the signals that config asks for. Call Close when the last request has ended.
func New(ctx context.Context, service string, config settings.Telemetry, db *database.DB) (signals *Signals, err error) {
	signals = &Signals{}
	if config.MetricsListen != "" {
		signals.metrics = newMetrics(db)
	}
	if config.OTLPEndpoint != "" {
		signals.traces, err = newTraces(ctx, service, config.OTLPEndpoint)
	}
	return signals, err
}

// Close sends the spans that are still waiting.
func (s *Signals) Close(ctx context.Context) {
	if s.traces != nil {
		s.traces.close(ctx)
	}
}

// Begin returns the context in which to serve r. Pass it to End.
func (s *Signals) Begin(r *http.Request) context.Context {
	if s.traces == nil {
		return r.Context()
	}
	return s.traces.begin(r)
}

// End records an answered request. The route must be a pattern of the router, or empty.
func (s *Signals) End(ctx context.Context, method, route string, status int, awaitsFactor bool, took time.Duration) {
	method = knownMethod(method)
	if s.metrics != nil {
		s.metrics.record(method, route, status, awaitsFactor, took)
	}
	if s.traces != nil {
		endSpan(ctx.Value(spanKey{}).(trace.Span), method, route, status)
	}
}

// knownMethod keeps callers from making up label values.
func knownMethod(method string) string {
	switch method {
	case http.MethodGet, http.MethodHead, http.MethodPost, http.MethodPut, http.MethodDelete, http.MethodOptions:
		return method
	}
	return "_OTHER"
}
