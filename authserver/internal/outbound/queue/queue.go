package queue

import (
	"context"
	"database/sql/driver"
	"errors"
	"log/slog"
	"sync/atomic"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/prometheus/client_golang/prometheus"

	"latchkey/pkg/database"
	"latchkey/pkg/service"
)

const (
	// wakeChannel is notified by each commit that makes a message due, with the name of its channel.
	wakeChannel = "latchkey_queue"
	// slowPoll catches a notification that was lost. fastPoll stands in for them while none can arrive.
	slowPoll, fastPoll = 5 * time.Second, time.Second
)

var errPooled = errors.New("the database is behind a pooler, which passes no notifications: the queue is polled each second")

// Queue works its channels.
type Queue struct {
	// Collectors are the metrics of the channels.
	Collectors []prometheus.Collector

	db        *database.DB
	workers   []service.Task
	wake      map[string]chan struct{}
	listening atomic.Bool
}

// New returns a Queue without channels.
func New(db *database.DB) *Queue { return &Queue{db: db, wake: map[string]chan struct{}{}} }

// Add gives q a channel, before it runs. The triggers of migrations/rules/queue.sql know it by name.
func Add[M Message](q *Queue, name string, channel Channel[M]) {
	w := &worker[M]{Channel: channel, Queue: q, name: name, results: make(chan result, channel.Total), underWay: map[*attempt]struct{}{}}
	q.wake[name] = make(chan struct{}, 1)
	q.workers = append(q.workers, func(ctx context.Context) error { return w.run(ctx, q.wake[name]) })
}

// Run sends until ctx is done.
func (q *Queue) Run(ctx context.Context) error {
	return service.Run(ctx, append(q.workers, service.Every(fastPoll, "listening", func(ctx context.Context) error {
		if errors.Is(q.listen(ctx), errPooled) {
			slog.InfoContext(ctx, errPooled.Error())
			<-ctx.Done()
		}
		// The workers report a database that is down.
		return nil
	}))...)
}

// listen wakes workers until its connection fails. That is one of the pool's, and so is cut at a failover.
func (q *Queue) listen(ctx context.Context) error {
	pooled, err := q.db.Pool().Conn(ctx)
	if err != nil {
		return err
	}
	defer func() { _ = pooled.Close() }()
	return pooled.Raw(func(raw any) error {
		// A connection that has listened must not go back to the pool.
		return errors.Join(driver.ErrBadConn, q.receive(ctx, raw.(interface{ Conn() *pgx.Conn }).Conn()))
	})
}

func (q *Queue) receive(ctx context.Context, conn *pgx.Conn) error {
	// A pooler makes up the process id that it greets with. LISTEN would stay behind on one of its server connections.
	var pid uint32
	if err := conn.QueryRow(ctx, "SELECT pg_backend_pid()").Scan(&pid); err != nil {
		return err
	}
	if pid != conn.PgConn().PID() {
		return errPooled
	}
	if _, err := conn.Exec(ctx, "LISTEN "+wakeChannel); err != nil {
		return err
	}
	q.listening.Store(true)
	defer q.listening.Store(false)
	// Commits may have gone unheard until now.
	for name := range q.wake {
		q.wakeUp(name)
	}
	for {
		notification, err := conn.WaitForNotification(ctx)
		if err != nil {
			return err
		}
		q.wakeUp(notification.Payload)
	}
}

func (q *Queue) wakeUp(name string) {
	select {
	case q.wake[name] <- struct{}{}:
	default:
	}
}
