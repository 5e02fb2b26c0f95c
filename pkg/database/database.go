// Package database opens PostgreSQL and carries transactions in the context.
package database

import (
	"context"
	"database/sql"
	"errors"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/stdlib"
	"gorm.io/driver/postgres"
	"gorm.io/gorm"
	"gorm.io/gorm/logger"
)

const connectTimeout = 3 * time.Second

// DB is a connection pool.
type DB struct {
	pool *sql.DB
	orm  *gorm.DB
}

// Open prepares a pool of at most size connections. It does not connect yet.
func Open(url string, size int) (*DB, error) {
	config, err := pgx.ParseConfig(url)
	if err != nil {
		// The parser's own message may quote the password.
		return nil, errors.New("not a PostgreSQL connection string, such as postgres://user:password@host/database")
	}
	if config.ConnectTimeout == 0 {
		config.ConnectTimeout = connectTimeout
	}
	pool := stdlib.OpenDB(*config)
	pool.SetMaxOpenConns(size)
	pool.SetMaxIdleConns(size)
	pool.SetConnMaxIdleTime(5 * time.Minute)
	// After a failover, connections must not stay with the former primary for ever.
	pool.SetConnMaxLifetime(30 * time.Minute)

	orm, err := gorm.Open(postgres.New(postgres.Config{Conn: pool}), &gorm.Config{
		// GORM's logger prints bound values, which include hashes and addresses. Callers log errors themselves.
		Logger:                 logger.Discard,
		SkipDefaultTransaction: true,
		DisableAutomaticPing:   true,
		TranslateError:         true,
	})
	if err != nil {
		return nil, err
	}
	return &DB{pool: pool, orm: orm}, nil
}

// Close closes every connection.
func (db *DB) Close() error { return db.pool.Close() }

// Pool returns the pool itself, for libraries that manage their own transactions.
func (db *DB) Pool() *sql.DB { return db.pool }

type transactionKey struct{}

// Transaction runs fn in a transaction, which every query made with fn's context joins.
// Inside another transaction it just runs fn.
func (db *DB) Transaction(ctx context.Context, fn func(ctx context.Context) error) error {
	if ctx.Value(transactionKey{}) != nil {
		return fn(ctx)
	}
	return db.orm.WithContext(ctx).Transaction(func(tx *gorm.DB) error {
		return fn(context.WithValue(ctx, transactionKey{}, tx))
	})
}

// With starts a query, in the context's transaction if it has one.
func (db *DB) With(ctx context.Context) *gorm.DB {
	if tx, ok := ctx.Value(transactionKey{}).(*gorm.DB); ok {
		return tx.WithContext(ctx)
	}
	return db.orm.WithContext(ctx)
}

// SQL is With for statements that take arrays, which GORM would expand into lists.
func (db *DB) SQL(ctx context.Context) gorm.ConnPool {
	if tx, ok := Tx(ctx); ok {
		return tx
	}
	return db.pool
}

// Tx returns the context's transaction, if it has one.
func Tx(ctx context.Context) (*sql.Tx, bool) {
	orm, ok := ctx.Value(transactionKey{}).(*gorm.DB)
	if !ok {
		return nil, false
	}
	tx, ok := orm.Statement.ConnPool.(*sql.Tx)
	return tx, ok
}
