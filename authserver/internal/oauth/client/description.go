package client

import "time"

// Description is a client without its credentials, as its owner and admins see it.
type Description struct {
	Metadata
	Policy
	ClientID string `json:"client_id"`
	// Secret is there only in the answer that made it.
	Secret                  string     `json:"client_secret,omitempty"`
	PreviousSecretExpiresAt *time.Time `json:"previous_secret_expires_at,omitempty"`
	Origin                  Origin     `json:"origin"`
	OwnerID                 *string    `json:"owner_id,omitempty"`
	CreatedAt               time.Time  `json:"created_at"`
	LogoPath                string     `json:"logo_path,omitempty"`
	SwitchedOff             bool       `json:"switched_off"`
}

// LogoFolder is the path under the issuer from which logos are served.
const LogoFolder = "/app-logos/"

// LogoPath returns where under the issuer the client's logo is, or "" if it has none.
func (c *Client) LogoPath() string {
	if c.Logo == "" {
		return ""
	}
	return LogoFolder + c.Logo
}

// Describe returns the client's description, with newSecret if it has just got one.
func (c *Client) Describe(newSecret string) Description {
	d := Description{
		Metadata: c.Metadata(), ClientID: c.ID, Secret: newSecret, Origin: c.Origin, OwnerID: c.OwnerID,
		Policy: c.Policy, CreatedAt: c.CreatedAt, LogoPath: c.LogoPath(), SwitchedOff: c.Off(),
	}
	if c.PreviousSecretExpiresAt != nil && c.PreviousSecretExpiresAt.After(time.Now()) {
		d.PreviousSecretExpiresAt = c.PreviousSecretExpiresAt
	}
	return d
}

// Describe returns the descriptions of clients.
func Describe(clients []*Client) []Description {
	descriptions := []Description{}
	for _, c := range clients {
		descriptions = append(descriptions, c.Describe(""))
	}
	return descriptions
}
