package source

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"

	"github.com/google/uuid"

	"latchkey/pkg/organization"
)

// A Membership describes its organisation too. So the file needs no list of those, which would have to be kept in memory.
type Membership struct {
	ID uuid.UUID `json:"id"`
	organization.Settings
	CreatedAt Time     `json:"created_at"`
	Roles     []string `json:"roles"`
	JoinedAt  Time     `json:"joined_at"`
}

// Roles are those that Latchkey's own JSON defines, with the permissions that the operator gave them.
func (r *Reader) Roles() []organization.Role { return r.roles }

func (r *Reader) readRoles() error {
	if text := r.table.Header.Cell("roles"); text != "" && json.Unmarshal([]byte(text), &r.roles) != nil {
		return errors.New("the export's list of roles is damaged")
	}
	for _, role := range r.roles {
		if err := role.Check(); err != nil {
			return fmt.Errorf("the export's role %.64q: %w", role.Name, err)
		}
	}
	return nil
}

func readMemberships(record *Record, c cells) {
	for _, item := range list(record, c.get("organizations")) {
		var m Membership
		if json.Unmarshal([]byte(item.Raw), &m) != nil || m.ID == uuid.Nil {
			record.refuse("organizations", errors.New("they are damaged"))
			return
		}
		var badName, badSlug, badRoles error
		m.Name, badName = organization.CleanName(m.Name)
		m.Slug, badSlug = organization.CleanSlug(m.Slug)
		m.Roles, badRoles = organization.CleanRoles(m.Roles)
		record.refuse("organizations", cmp.Or(badName, badSlug, badRoles))
		record.Memberships = append(record.Memberships, m)
	}
}
