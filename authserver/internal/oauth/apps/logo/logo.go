// Package logo keeps the logos of the operator's apps. They are encoded anew and served from the database, so a page
// that shows one contacts no other host, and every replica has them.
package logo

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"io"
	"os"
	"regexp"

	"latchkey/authserver/internal/oauth/client"
	"latchkey/pkg/database"
	"latchkey/pkg/picture"
	"latchkey/pkg/problem"
)

var (
	processor  = picture.NewProcessor()
	nameFormat = regexp.MustCompile(`^[0-9a-f]{32}\.(jpg|png)$`)

	errNotFound = problem.NotFound("There is no such logo.")
)

// Logo is a picture that is ready to be stored. The zero value stands for no logo.
type Logo struct {
	// name follows from data, so whatever is cached under it stays right.
	name string
	data []byte
}

// Read makes a logo of a JPEG, PNG, GIF or WebP file.
func Read(ctx context.Context, file io.Reader) (Logo, error) {
	content, err := io.ReadAll(io.LimitReader(file, picture.MaxBytes+1))
	if err != nil {
		return Logo{}, problem.Invalid("logo", "error.logo_incomplete")
	}
	clean, err := processor.Process(ctx, content)
	if unusable, ok := errors.AsType[*picture.UnusableError](err); ok {
		return Logo{}, problem.Refused("logo", unusable)
	}
	if errors.Is(err, picture.ErrBusy) {
		return Logo{}, problem.Unavailable(err)
	}
	if err != nil {
		return Logo{}, err
	}
	sum := sha256.Sum256(clean.Data)
	return Logo{name: hex.EncodeToString(sum[:16]) + clean.Extension, data: clean.Data}, nil
}

// ReadFile is Read for the file at path. An empty path gives no logo.
func ReadFile(ctx context.Context, path string) (Logo, error) {
	if path == "" {
		return Logo{}, nil
	}
	file, err := os.Open(path)
	if err != nil {
		return Logo{}, err
	}
	defer func() { _ = file.Close() }()
	return Read(ctx, file)
}

// GiveTo makes l the logo of c, which the caller must store in the same transaction.
func (l Logo) GiveTo(ctx context.Context, db *database.DB, c *client.Client) error {
	if l.name == c.Logo {
		return nil
	}
	if c.SelfRegistered() {
		return problem.Invalid("logo", "error.logo_self_registered")
	}
	if c.Logo = l.name; l.name == "" {
		return db.With(ctx).Exec("DELETE FROM app_logos WHERE client_id = ?", c.ID).Error
	}
	_, err := db.SQL(ctx).ExecContext(ctx, `INSERT INTO app_logos (client_id, name, data) VALUES ($1, $2, $3)
		ON CONFLICT (client_id) DO UPDATE SET name = excluded.name, data = excluded.data`, c.ID, l.name, l.data)
	return err
}

// Find returns the file of a stored logo.
func Find(ctx context.Context, db *database.DB, name string) ([]byte, error) {
	if !nameFormat.MatchString(name) {
		return nil, errNotFound
	}
	var row struct{ Data []byte }
	read := db.With(ctx).Raw("SELECT data FROM app_logos WHERE name = ? LIMIT 1", name).Scan(&row)
	return row.Data, database.Found(read, errNotFound)
}
