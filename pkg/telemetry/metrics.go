package telemetry

import (
	"log/slog"
	"net/http"
	"strconv"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/collectors"
	"github.com/prometheus/client_golang/prometheus/promhttp"

	"latchkey/pkg/database"
	"latchkey/pkg/problem"
)

type metrics struct {
	registry  *prometheus.Registry
	requests  *prometheus.CounterVec
	durations *prometheus.HistogramVec
	// outcomes holds the further counter of a route's POST requests, if it has one.
	outcomes map[string]*prometheus.CounterVec
}

func newMetrics(db *database.DB) *metrics {
	m := &metrics{
		registry: prometheus.NewRegistry(),
		requests: prometheus.NewCounterVec(prometheus.CounterOpts{
			Name: "latchkey_http_requests_total", Help: "Requests answered.",
		}, []string{"method", "route", "status"}),
		durations: prometheus.NewHistogramVec(prometheus.HistogramOpts{
			Name: "latchkey_http_request_duration_seconds", Help: "Time taken to answer a request.",
			Buckets: []float64{0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 1, 5},
		}, []string{"route"}),
		outcomes: map[string]*prometheus.CounterVec{},
	}
	m.registry.MustRegister(m.requests, m.durations,
		collectors.NewDBStatsCollector(db.Pool(), "latchkey"),
		collectors.NewGoCollector(),
		collectors.NewProcessCollector(collectors.ProcessCollectorOpts{}),
	)
	return m
}

func (m *metrics) record(method, route string, status int, awaitsFactor bool, took time.Duration) {
	m.requests.WithLabelValues(method, route, strconv.Itoa(status)).Inc()
	m.durations.WithLabelValues(route).Observe(took.Seconds())
	if counter := m.outcomes[route]; counter != nil && method == http.MethodPost {
		counter.WithLabelValues(outcome(status, awaitsFactor)).Inc()
	}
}

const accepted, refused, throttled, failed = "accepted", "refused", "throttled", "failed"

func outcome(status int, awaitsFactor bool) string {
	switch {
	case awaitsFactor:
		return problem.MFARequired
	case status < http.StatusBadRequest:
		return accepted
	case status == http.StatusTooManyRequests:
		return throttled
	case status < http.StatusInternalServerError:
		return refused
	}
	return failed
}

// CountOutcomes adds a counter of how the POST requests to routes end. Call it before serving.
func (s *Signals) CountOutcomes(name, help string, routes ...string) {
	if s.metrics == nil {
		return
	}
	counter := prometheus.NewCounterVec(prometheus.CounterOpts{Name: name, Help: help}, []string{"outcome"})
	// A series that starts at zero lets an alert see its first rise.
	for _, outcome := range []string{accepted, problem.MFARequired, refused, throttled, failed} {
		counter.WithLabelValues(outcome)
	}
	for _, route := range routes {
		s.metrics.outcomes[route] = counter
	}
	s.Collect(counter)
}

// Collect adds metrics of the service's own.
func (s *Signals) Collect(collector prometheus.Collector) {
	if s.metrics != nil {
		s.metrics.registry.MustRegister(collector)
	}
}

// Metrics returns the handler of the metrics listener, or nil if metrics are off.
func (s *Signals) Metrics() http.Handler {
	if s.metrics == nil {
		return nil
	}
	mux := http.NewServeMux()
	mux.Handle("GET /metrics", promhttp.HandlerFor(s.metrics.registry, promhttp.HandlerOpts{
		// The other metrics matter most while the database is down.
		ErrorHandling: promhttp.ContinueOnError,
		ErrorLog:      slog.NewLogLogger(slog.Default().Handler(), slog.LevelWarn),
		// A scrape takes a database connection.
		MaxRequestsInFlight: 3,
	}))
	return mux
}
