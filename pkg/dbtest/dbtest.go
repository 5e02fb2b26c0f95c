// Package dbtest gives each test a database of its own on a real PostgreSQL.
//
// A package that uses it must hand over its TestMain:
//
//	func TestMain(m *testing.M) { dbtest.Main(m) }
package dbtest

import (
	"context"
	"fmt"
	"log/slog"
	"os"
	"sync"
	"sync/atomic"
	"testing"

	"latchkey/pkg/database"
	"latchkey/pkg/privatepg"
	"latchkey/pkg/schema"
)

const (
	template = "migrated"
	poolSize = 10
)

var (
	dir       string
	started   atomic.Pointer[privatepg.Server]
	databases atomic.Int64
)

// Main runs the tests, and then stops the server if one of them needed it.
func Main(m *testing.M) {
	slog.SetLogLoggerLevel(slog.LevelWarn)
	code := m.Run()
	if server := started.Load(); server != nil {
		_ = server.Crash()
		_ = server.Stop()
	}
	_ = os.RemoveAll(dir)
	os.Exit(code)
}

var start = sync.OnceValues(func() (server *privatepg.Server, err error) {
	ctx := context.Background()
	if dir, err = os.MkdirTemp("", "latchkey-test-"); err != nil {
		return nil, err
	}
	if server, err = privatepg.Start(ctx, privatepg.Options{Dir: dir, Disposable: true}); err != nil {
		return nil, err
	}
	started.Store(server)
	if err := server.EnsureDatabase(ctx, template); err != nil {
		return nil, err
	}
	db, err := database.Open(server.URL(template), poolSize)
	if err != nil {
		return nil, err
	}
	defer func() { _ = db.Close() }()
	return server, schema.Migrate(ctx, db.Pool())
})

// New returns a connection to a new, migrated database.
func New(t testing.TB) *database.DB {
	t.Helper()
	return Open(t, URL(t))
}

// URL returns the address of a new, migrated database.
func URL(t testing.TB) string {
	t.Helper()
	return create(t, template)
}

// EmptyURL returns the address of a new database without tables.
func EmptyURL(t testing.TB) string {
	t.Helper()
	return create(t, "template0")
}

// Open connects to url until the test ends.
func Open(t testing.TB, url string) *database.DB {
	t.Helper()
	db, err := database.Open(url, poolSize)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = db.Close() })
	return db
}

func create(t testing.TB, from string) string {
	t.Helper()
	server, err := start()
	if err != nil {
		t.Fatal(err)
	}
	admin := Open(t, server.URL("postgres"))
	defer func() { _ = admin.Close() }()
	name := fmt.Sprintf("test_%d", databases.Add(1))
	if err := admin.With(context.Background()).Exec("CREATE DATABASE " + name + " TEMPLATE " + from).Error; err != nil {
		t.Fatal(err)
	}
	return server.URL(name)
}
