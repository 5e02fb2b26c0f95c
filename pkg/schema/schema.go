// Package schema applies the migrations and checks that a database fits this release.
package schema

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"io/fs"
	"log/slog"
	"time"

	"github.com/jackc/pgx/v5/pgconn"
	"github.com/pressly/goose/v3"
	"github.com/riverqueue/river/riverdriver/riverdatabasesql"
	"github.com/riverqueue/river/rivermigrate"

	"latchkey/migrations"
)

const (
	versionTable = "schema_migrations"
	// lockID is "latchkey" in ASCII.
	lockID = 0x6c617463686b6579

	undefinedTable   = "42P01"
	permissionDenied = "42501"
)

// Errors of Check.
var (
	ErrOutdated = errors.New("the database schema is older than this release: run `authserver migrate`")
	ErrTooNew   = errors.New("the database schema is newer than this release: run the release that migrated it, or restore a backup")
)

// Migrate brings the database up to date. Of several callers, one migrates while the others wait.
func Migrate(ctx context.Context, pool *sql.DB) error {
	lock, err := acquireLock(ctx, pool)
	if err != nil {
		return err
	}
	defer func() { _ = lock.Rollback() }()

	if err := Check(ctx, pool); err != nil && !errors.Is(err, ErrOutdated) {
		return err
	}
	// The job queue goes first, so that a current version of our own vouches for both.
	jobs, err := rivermigrate.New(riverdatabasesql.New(pool), &rivermigrate.Config{Logger: slog.New(slog.DiscardHandler)})
	if err != nil {
		return err
	}
	if _, err := jobs.Migrate(ctx, rivermigrate.DirectionUp, nil); err != nil {
		return fmt.Errorf("migrate the job queue: %w", err)
	}
	provider, err := goose.NewProvider(goose.DialectPostgres, pool, migrations.Files, goose.WithTableName(versionTable))
	if err != nil {
		return err
	}
	applied, err := provider.Up(ctx)
	for _, migration := range applied {
		slog.InfoContext(ctx, "migration applied", "file", migration.Source.Path)
	}
	return err
}

// acquireLock holds the lock in a transaction, because a session's lock would be lost behind PgBouncer.
// It polls, because a blocked statement would keep a snapshot that concurrent index builds wait for.
func acquireLock(ctx context.Context, pool *sql.DB) (*sql.Tx, error) {
	tx, err := pool.BeginTx(ctx, nil)
	if err != nil {
		return nil, err
	}
	for {
		var held bool
		if err := tx.QueryRowContext(ctx, "SELECT pg_try_advisory_xact_lock($1)", int64(lockID)).Scan(&held); err != nil {
			_ = tx.Rollback()
			return nil, err
		}
		if held {
			return tx, nil
		}
		time.Sleep(50 * time.Millisecond)
	}
}

// Check returns nil if the database has exactly the schema of this release.
func Check(ctx context.Context, pool *sql.DB) error {
	files, err := fs.Glob(migrations.Files, "*.sql")
	if err != nil {
		return err
	}
	want, err := goose.NumericComponent(files[len(files)-1])
	if err != nil {
		return err
	}
	var have int64
	err = pool.QueryRowContext(ctx, "SELECT coalesce(max(version_id), 0) FROM "+versionTable).Scan(&have)
	refusal, refused := errors.AsType[*pgconn.PgError](err)
	switch {
	case refused && refusal.Code == undefinedTable, err == nil && have < want:
		return ErrOutdated
	case refused && refusal.Code == permissionDenied:
		return fmt.Errorf("%w: run deploy/postgres/grants.sql as the owner of the database", err)
	case have > want:
		return ErrTooNew
	}
	return err
}
