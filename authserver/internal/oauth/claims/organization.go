package claims

import (
	"slices"
	"strings"
)

// Organization holds the claims of the organization scope. Both lists are always arrays.
type Organization struct {
	ID          string   `json:"org_id,omitzero"`
	Slug        string   `json:"org_slug,omitzero"`
	Roles       []string `json:"org_roles,omitzero"`
	Permissions []string `json:"org_permissions,omitzero"`
}

// OrganizationOf takes the permissions as words, in any order and with repeats.
func OrganizationOf(id, slug string, roles []string, permissions string) Organization {
	words := strings.Fields(permissions)
	slices.Sort(words)
	return Organization{id, slug, roles, slices.Compact(words)}
}

func (o Organization) addTo(claims map[string]any) {
	if o.ID != "" {
		claims["org_id"], claims["org_slug"], claims["org_roles"], claims["org_permissions"] = o.ID, o.Slug, o.Roles, o.Permissions
	}
}
