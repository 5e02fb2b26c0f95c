package queue

import (
	"context"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/prometheus/client_golang/prometheus"

	"latchkey/pkg/database"
)

const (
	delivered, postponed, failed = "delivered", "postponed", "failed"
	scrapeTimeout                = 2 * time.Second
)

// Gauge is the end of a metric's name, and its help.
type Gauge struct{ Name, Help string }

// The gauges that every channel has.
var (
	Waiting       = Gauge{"waiting", "Messages that are still to be delivered."}
	OldestWaiting = Gauge{"oldest_waiting_seconds", "Age of the oldest message that is still to be delivered."}
	BackingOff    = Gauge{"backing_off", "Destinations that have failed, and get only probes."}
)

// CountBackoffs is the start of a subquery for BackingOff. A condition on channel and destination ends it.
const CountBackoffs = "SELECT count(*) FROM backoffs WHERE " + backingOff + " AND "

// Metrics counts a process's attempts, and reads gauges from the database at each scrape, so that every replica
// reports the same backlog.
type Metrics struct {
	db       *database.DB
	attempts *prometheus.CounterVec
	query    string
	gauges   []*prometheus.Desc
}

// Measure returns metrics whose names begin with prefix. Each row of query has an array of the values of labels, and
// an array of the values of gauges.
func (q *Queue) Measure(prefix string, labels []string, query string, gauges ...Gauge) *Metrics {
	m := &Metrics{db: q.db, query: query, attempts: prometheus.NewCounterVec(prometheus.CounterOpts{
		Name: prefix + "_attempts_total", Help: "Attempts to send: delivered, postponed for another, or failed for good.",
	}, []string{"outcome"})}
	// A series that starts at zero lets an alert see its first rise.
	for _, outcome := range []string{delivered, postponed, failed} {
		m.attempts.WithLabelValues(outcome)
	}
	for _, gauge := range gauges {
		m.gauges = append(m.gauges, prometheus.NewDesc(prefix+"_"+gauge.Name, gauge.Help, labels, nil))
	}
	q.Collectors = append(q.Collectors, m)
	return m
}

func (m *Metrics) count(outcome string) { m.attempts.WithLabelValues(outcome).Inc() }

// Describe implements prometheus.Collector.
func (m *Metrics) Describe(descriptions chan<- *prometheus.Desc) {
	m.attempts.Describe(descriptions)
	for _, gauge := range m.gauges {
		descriptions <- gauge
	}
}

// Collect implements prometheus.Collector.
func (m *Metrics) Collect(metrics chan<- prometheus.Metric) {
	m.attempts.Collect(metrics)
	ctx, cancel := context.WithTimeout(context.Background(), scrapeTimeout)
	defer cancel()
	err := m.db.Run(ctx, database.Query{SQL: m.query, Scan: func(row pgx.Rows) error {
		var labels []string
		var values []float64
		err := row.Scan(&labels, &values)
		for i, value := range values {
			metrics <- prometheus.MustNewConstMetric(m.gauges[i], prometheus.GaugeValue, value, labels...)
		}
		return err
	}})
	if err != nil {
		metrics <- prometheus.NewInvalidMetric(m.gauges[0], err)
	}
}
