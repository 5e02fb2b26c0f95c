package apps

import (
	"net/http"

	"latchkey/authserver/internal/oauth/client"
	"latchkey/pkg/account"
	"latchkey/pkg/httpapi"
)

// An app that needs a second factor is listed too: opening it asks for one.
const availableQuery = `
	SELECT id, name, home_uri, logo FROM clients
	WHERE home_uri <> '' AND NOT self_registered(origin) AND refusal(?, id, '', true, NULL, '') IS NULL
	ORDER BY lower(name), id`

type availableApp struct {
	ClientID string `json:"client_id"`
	Name     string `json:"name"`
	HomeURI  string `json:"home_uri"`
	LogoPath string `json:"logo_path,omitempty"`
}

// listAvailable answers with the operator's apps that have a home address and admit the user.
func (a *Routes) listAvailable(w http.ResponseWriter, r *http.Request, actor account.Actor) error {
	var clients []*client.Client
	if err := a.DB.With(r.Context()).Raw(availableQuery, actor.UserID).Scan(&clients).Error; err != nil {
		return err
	}
	available := []availableApp{}
	for _, c := range clients {
		available = append(available, availableApp{c.ID, c.Name, c.HomeURI, c.LogoPath()})
	}
	return httpapi.JSON(w, http.StatusOK, map[string]any{"apps": available})
}
