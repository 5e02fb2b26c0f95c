package apps

import (
	"context"
	"net/http"
	"time"

	"latchkey/authserver/internal/oauth/client"
	"latchkey/pkg/httpapi"
	"latchkey/pkg/problem"
)

const maxOverlapHours = 30 * 24

// edit changes a client under its lock, and returns its secret if it has just got one.
type edit func(ctx context.Context, c *client.Client) (secret string, err error)

// readRotation returns the edit that a request for a new secret asks for.
func readRotation(r *http.Request) (edit, error) {
	// No default is safe: a leaked secret must end at once, and one in use must not.
	var form struct {
		OverlapHours int `json:"overlap_hours"`
	}
	if err := httpapi.DecodeStrict(r, &form); err != nil {
		return nil, err
	}
	if form.OverlapHours < 0 || form.OverlapHours > maxOverlapHours {
		return nil, problem.Invalid("overlap_hours", "The old secret can keep working for 0 to 720 hours.")
	}
	return func(_ context.Context, c *client.Client) (string, error) {
		return c.RotateSecret(time.Duration(form.OverlapHours) * time.Hour)
	}, nil
}
