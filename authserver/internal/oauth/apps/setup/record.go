package setup

import (
	"context"

	"latchkey/authserver/internal/oauth/client"
	"latchkey/pkg/activity"
	"latchkey/pkg/database"
)

// Record logs a change to c, in its owner's history if it has one.
func Record(ctx context.Context, db *database.DB, kind activity.Kind, c *client.Client) error {
	event := activity.Event{Kind: kind, Detail: c.ID}
	if c.OwnerID != nil {
		event.UserID = *c.OwnerID
	}
	return activity.Record(ctx, db, event)
}
