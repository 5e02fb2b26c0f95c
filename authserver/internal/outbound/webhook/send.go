package webhook

import (
	"context"
	"encoding/json"
	"log/slog"
	"net/http"
	"strconv"
	"sync"
	"time"

	"github.com/prometheus/client_golang/prometheus"

	"latchkey/authserver/internal/fetch"
	"latchkey/authserver/internal/outbound/dispatch"
)

const (
	perEndpoint = 32
	// maxAttempts takes about three days.
	maxAttempts = 25
)

// delivery is a row that is being sent, with its endpoint as it is now.
type delivery struct {
	dispatch.Claim
	Data
	Type                               string
	CreatedAt                          time.Time
	URL                                string
	SealedSecret, SealedPreviousSecret []byte
}

const describeDelivery = `
	SELECT d.id, endpoint_id AS lane, attempts, user_id, client_id, group_name, type, d.created_at, coalesce(url, '') AS url,
	       sealed_secret, CASE WHEN previous_secret_expires_at > now() THEN sealed_previous_secret END AS sealed_previous_secret
	FROM claimed d LEFT JOIN webhook_endpoints e ON e.id = endpoint_id AND enabled`

// A success counts even if the row has been claimed again or given up on meanwhile.
const recordDeliveries = `
	UPDATE webhook_deliveries d
	SET attempted_at = now(), status = o.status, answer = o.answer, delivered_at = CASE WHEN delivered THEN now() END,
	    due_at = CASE WHEN d.due_at IS NOT NULL THEN o.due_at END
	FROM outcomes o WHERE d.id = o.id AND d.delivered_at IS NULL AND (delivered OR d.attempts = o.attempts)`

// recordHealth does not wait for an endpoint that an admin is changing, which would hold up all the others.
const recordHealth = `
	UPDATE webhook_endpoints SET failing_since = CASE WHEN failing_since IS NULL THEN now() END WHERE id IN (
		SELECT e.id FROM webhook_endpoints e JOIN (SELECT lane::uuid, bool_or(delivered) AS works FROM outcomes GROUP BY 1) o ON e.id = lane
		WHERE works = (failing_since IS NOT NULL) FOR UPDATE OF e SKIP LOCKED)`

// Sender sends the deliveries.
type Sender struct {
	Metrics *dispatch.Metrics
	store   *Store
	client  *fetch.Client
	// switching keeps a burst of 410s from taking every database connection to wait for one lock.
	switching sync.Mutex
}

// NewSender returns a Sender. Endpoints are the operator's, so client is the trusting one.
func NewSender(store *Store, client *fetch.Client) *Sender {
	gauge := func(name, help string) *prometheus.Desc {
		return prometheus.NewDesc("latchkey_webhook_"+name, help, []string{"endpoint"}, nil)
	}
	return &Sender{store: store, client: client, Metrics: dispatch.NewMetrics(store.db, "latchkey_webhook",
		`SELECT id, ARRAY[waiting, coalesce(extract(epoch FROM now() - oldest), 0), failed, dropped, enabled::int]::float8[]
		FROM (`+describeEndpoints+") endpoints",
		gauge("waiting", "Events that are still to be delivered."),
		gauge("oldest_waiting_seconds", "Age of the oldest event that is still to be delivered."),
		gauge("failed", "Events that were given up on, and can be replayed."),
		gauge("dropped", "Events that were deleted undelivered."),
		gauge("enabled", "1 unless the endpoint is switched off."),
	)}
}

// Run sends until ctx is done.
func (s *Sender) Run(ctx context.Context) error {
	queue := dispatch.Queue[delivery]{
		DB: s.store.db, Table: "webhook_deliveries", Lane: "endpoint_id", Where: "true",
		PerLane: perEndpoint, Total: perEndpoint * maxEndpoints, MaxAttempts: maxAttempts,
		Describe: describeDelivery, Send: s.send, Record: []string{recordDeliveries, recordHealth}, Count: s.Metrics.Count,
	}
	return queue.Run(ctx)
}

func (s *Sender) send(ctx context.Context, d delivery) dispatch.Outcome {
	if d.URL == "" {
		return dispatch.Outcome{Answer: "the webhook is switched off or deleted", Final: true}
	}
	outcome := s.post(ctx, d)
	outcome.Final = outcome.Final || d.Type == testEvent
	if outcome.Status == http.StatusGone {
		outcome.Final = true
		s.switching.Lock()
		defer s.switching.Unlock()
		if err := s.store.switchOff(ctx, d.Lane, d.URL); err != nil {
			slog.WarnContext(ctx, "switching off a webhook failed", "endpoint_id", d.Lane, "error", err.Error())
		}
	}
	return outcome
}

func (s *Sender) post(ctx context.Context, d delivery) dispatch.Outcome {
	body, err := json.Marshal(struct {
		Type      string `json:"type"`
		Timestamp string `json:"timestamp"`
		Data      Data   `json:"data"`
	}{
		// With every digit, so that timestamps sort as text.
		d.Type, d.CreatedAt.UTC().Format("2006-01-02T15:04:05.000000Z"), d.Data,
	})
	if err != nil {
		return dispatch.Failure(err)
	}
	timestamp := strconv.FormatInt(time.Now().Unix(), 10)
	signatures, err := s.store.signatures(d, timestamp, body)
	if err != nil {
		return dispatch.Failure(err)
	}
	return dispatch.Post(ctx, s.client, d.URL, http.Header{
		"Content-Type": {"application/json"}, "Webhook-Id": {d.ID}, "Webhook-Timestamp": {timestamp}, "Webhook-Signature": {signatures},
	}, body)
}
