// Package logout tells apps that a user's login has ended, by OpenID Connect Back-Channel Logout 1.0.
//
// The database's triggers note where each user signs in, and queue a notice in the transaction that ends such a login.
// This package signs and sends the notices.
package logout

import (
	"context"
	"crypto/rand"
	"net/http"
	"net/url"
	"time"

	"github.com/prometheus/client_golang/prometheus"

	"latchkey/authserver/internal/config"
	"latchkey/authserver/internal/fetch"
	"latchkey/authserver/internal/oauth/signingkey"
	"latchkey/authserver/internal/outbound/dispatch"
	"latchkey/pkg/database"
	"latchkey/pkg/service"
)

const (
	tokenType     = "logout+jwt" //nolint:gosec // It is the name of a type.
	event         = "http://schemas.openid.net/event/backchannel-logout"
	tokenLifetime = 2 * time.Minute
	// maxAttempts takes about a day.
	maxAttempts = 17
)

// notice is a row that is being sent, with its client as it is now.
type notice struct {
	dispatch.Claim
	UserID           string
	SessionID        *string
	URI              string
	SigningAlgorithm string
}

// An id can come back as another kind of client, whose address must not be trusted as the former one's was.
const describeNotice = `
	SELECT n.id, client_id AS lane, attempts, user_id, session_id,
	       coalesce(backchannel_logout_uri, '') AS uri, coalesce(signing_algorithm, '') AS signing_algorithm
	FROM claimed n LEFT JOIN clients c ON c.id = client_id AND self_registered = (origin NOT IN ('command', 'file'))`

const recordNotices = `,
	finished AS (DELETE FROM logout_notices WHERE id IN (SELECT id FROM outcomes WHERE due_at IS NULL))
	UPDATE logout_notices n SET due_at = o.due_at FROM outcomes o WHERE n.id = o.id AND n.attempts = o.attempts AND o.due_at IS NOT NULL`

const measureBacklog = `
	SELECT clients, ARRAY[count(id), coalesce(extract(epoch FROM now() - min(created_at)), 0)]::float8[]
	FROM (VALUES ('operator', false), ('self_registered', true)) kinds (clients, self_registered)
	LEFT JOIN logout_notices USING (self_registered) GROUP BY clients`

// Sender sends the notices.
type Sender struct {
	Metrics *dispatch.Metrics
	config  *config.Config
	db      *database.DB
	keys    *signingkey.Store
}

// NewSender returns a Sender.
func NewSender(config *config.Config, db *database.DB, keys *signingkey.Store) *Sender {
	return &Sender{config: config, db: db, keys: keys, Metrics: dispatch.NewMetrics(db, "latchkey_logout_notice", measureBacklog,
		prometheus.NewDesc("latchkey_logout_notice_waiting", "Logout notices that are still to be delivered.", []string{"clients"}, nil),
		prometheus.NewDesc("latchkey_logout_notice_oldest_waiting_seconds", "Age of the oldest of those.", []string{"clients"}, nil),
	)}
}

// Run sends until ctx is done. Anyone may be able to register clients, so those have a queue of their own, and
// however many of them hang, they cannot hold up the operator's.
func (s *Sender) Run(ctx context.Context) error {
	operators := s.queue("NOT self_registered", 16, 1024, fetch.Trusting())
	others := s.queue("self_registered", 4, 256, fetch.Guarded(s.config.Policy))
	if s.config.ClientURLs != "on" {
		others.Send = func(context.Context, notice) dispatch.Outcome {
			return dispatch.Outcome{Answer: "the client is self-registered, and LATCHKEY_CLIENT_URLS is off", Final: true}
		}
	}
	return service.Run(ctx, operators.Run, others.Run)
}

func (s *Sender) queue(where string, perClient, total int, client *fetch.Client) *dispatch.Queue[notice] {
	return &dispatch.Queue[notice]{
		DB: s.db, Table: "logout_notices", Lane: "client_id", Where: where, PerLane: perClient, Total: total, MaxAttempts: maxAttempts,
		Describe: describeNotice, Record: []string{recordNotices}, Count: s.Metrics.Count,
		Send: func(ctx context.Context, n notice) dispatch.Outcome { return s.send(ctx, client, n) },
	}
}

// send signs anew for each attempt. It also tries again after a 400, which apps answer when they cannot reach our
// keys or their own store.
func (s *Sender) send(ctx context.Context, client *fetch.Client, n notice) dispatch.Outcome {
	if n.URI == "" {
		return dispatch.Outcome{Answer: "the client is deleted, or has no backchannel_logout_uri any more", Final: true}
	}
	now := time.Now()
	claims := map[string]any{
		"iss": s.config.Issuer, "aud": n.Lane, "sub": n.UserID, "jti": rand.Text(), "iat": now.Unix(), "exp": now.Add(tokenLifetime).Unix(),
		"events": map[string]any{event: struct{}{}},
	}
	if n.SessionID != nil {
		claims["sid"] = *n.SessionID
	}
	token, err := s.keys.Sign(ctx, n.SigningAlgorithm, tokenType, claims)
	if err != nil {
		return dispatch.Failure(err)
	}
	form := url.Values{"logout_token": {token}}
	return dispatch.Post(ctx, client, n.URI, http.Header{"Content-Type": {"application/x-www-form-urlencoded"}}, []byte(form.Encode()))
}
