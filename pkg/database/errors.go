package database

import (
	"context"
	"database/sql"
	"database/sql/driver"
	"errors"
	"io"
	"net"
	"strings"

	"github.com/jackc/pgx/v5/pgconn"
	"gorm.io/gorm"
)

// Unavailable reports whether err means that the database cannot answer right now, so that the same
// request may succeed later.
func Unavailable(err error) bool {
	if _, ok := errors.AsType[*pgconn.ConnectError](err); ok {
		return true
	}
	if refusal, ok := errors.AsType[*pgconn.PgError](err); ok {
		// Lost connection, deadlock, lack of resources, shutdown, system error, a standby after a failover,
		// a transaction that idled or waited for a lock too long, a row that was deleted between our reading it and
		// our referring to it.
		for _, class := range []string{"08", "40", "53", "57", "58", "25006", "25P03", "55P03", "23503"} {
			if strings.HasPrefix(refusal.Code, class) {
				return true
			}
		}
		return false
	}
	for _, lost := range []error{
		context.DeadlineExceeded, context.Canceled, io.EOF, io.ErrUnexpectedEOF,
		driver.ErrBadConn, sql.ErrConnDone, sql.ErrTxDone, pgconn.ErrConnClosed,
	} {
		if errors.Is(err, lost) {
			return true
		}
	}
	// Not net.Error, which the error for a missing file is too.
	_, ok := errors.AsType[*net.OpError](err)
	return ok
}

// Misconfigured reports whether the server refused our credentials or has no such database.
func Misconfigured(err error) bool {
	refusal, ok := errors.AsType[*pgconn.PgError](err)
	return ok && (strings.HasPrefix(refusal.Code, "28") || refusal.Code == "3D000")
}

// Found returns the error of a statement that has run, or missing if it read or changed no row.
func Found(result *gorm.DB, missing error) error {
	if errors.Is(result.Error, gorm.ErrRecordNotFound) || (result.Error == nil && result.RowsAffected == 0) {
		return missing
	}
	return result.Error
}
