package report

import (
	"context"
	"time"

	"gorm.io/gorm"

	"latchkey/pkg/keyset"
)

// Event is an entry of the activity log.
type Event struct {
	ID          string    `json:"id"`
	Kind        string    `json:"kind"`
	Detail      string    `json:"detail"`
	AppName     *string   `json:"app_name"`
	ByAdmin     bool      `json:"by_admin"`
	IP          string    `json:"ip"`
	Browser     string    `json:"browser"`
	UserAgent   string    `json:"user_agent"`
	CreatedAt   time.Time `json:"created_at"`
	User        Party     `json:"user,omitzero" gorm:"embedded;embeddedPrefix:user_"`
	Admin       Party     `json:"admin,omitzero" gorm:"embedded;embeddedPrefix:admin_"`
	AdminClient Client    `json:"admin_client,omitzero" gorm:"embedded;embeddedPrefix:admin_client_"`
}

// Position returns the place of e in the log.
func (e Event) Position() keyset.Position { return keyset.Position{Time: e.CreatedAt, ID: e.ID} }

// Party is an account that an event concerns, or the admin who caused it.
type Party struct {
	ID string `json:"id"`
	// Email is the address at the time. It is nil for an admin whose account has since been deleted or transferred.
	Email *string `json:"email"`
}

// Client is the program that caused an event through the admin API.
type Client struct {
	ID   string  `json:"id"`
	Name *string `json:"name"`
}

// EventFilter selects events. A zero field selects all.
type EventFilter struct {
	UserID, AdminID, AdminClientID, Kind, IP string
	Since, Until                             time.Time
	After                                    keyset.Position
	Limit                                    int
}

// An entry without an address or a name of its own shows the present one: see migrations/rules/activity.sql.
const eventColumns = `id, kind, detail, by_admin, ip, user_agent, created_at, user_id, admin_client_id,
	coalesce(admin_id, former_admin_id) AS admin_id,
	coalesce(user_email, (SELECT email FROM users WHERE id = a.user_id)) AS user_email,
	coalesce(admin_email, (SELECT email FROM users WHERE id = a.admin_id)) AS admin_email,
	coalesce(admin_client_name, (SELECT name FROM clients WHERE id = a.admin_client_id)) AS admin_client_name,
	coalesce(app_name, (SELECT name FROM clients WHERE id = a.detail AND a.kind ~ '^(app|consent|token)_')) AS app_name`

// Events returns events as an admin sees them, the latest first.
func (r Reader) Events(ctx context.Context, filter EventFilter) ([]Event, error) {
	events := []Event{}
	err := r.search(ctx, func(db *gorm.DB) error {
		query := filter.After.Following(db.Table("activity a").Select(eventColumns), "created_at")
		for _, condition := range []struct {
			applies bool
			sql     string
			value   any
		}{
			{filter.UserID != "", "a.user_id = ?", filter.UserID},
			{filter.AdminID != "", "? IN (a.admin_id, a.former_admin_id)", filter.AdminID},
			{filter.AdminClientID != "", "a.admin_client_id = ?", filter.AdminClientID},
			{filter.Kind != "", "a.kind = ?", filter.Kind},
			{filter.IP != "", "a.ip = ?", filter.IP},
			{!filter.Since.IsZero(), "a.created_at >= ?", filter.Since},
			{!filter.Until.IsZero(), "a.created_at < ?", filter.Until},
		} {
			if condition.applies {
				query = query.Where(condition.sql, condition.value)
			}
		}
		if filter.Limit > 0 {
			query = query.Limit(filter.Limit)
		}
		return query.Scan(&events).Error
	})
	for i := range events {
		events[i].Browser = browser(events[i].UserAgent)
	}
	return events, err
}

// OwnEvents is Events for the account's owner, who learns that an admin acted, but not who or from where.
func (r Reader) OwnEvents(ctx context.Context, userID string, after keyset.Position, limit int) ([]Event, error) {
	events, err := r.Events(ctx, EventFilter{UserID: userID, After: after, Limit: limit})
	for i := range events {
		event := &events[i]
		event.User, event.Admin, event.AdminClient = Party{}, Party{}, Client{}
		if event.ByAdmin {
			event.IP, event.Browser, event.UserAgent = "", "", ""
		}
	}
	return events, err
}
