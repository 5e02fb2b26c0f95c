package client

import (
	"strings"

	"latchkey/authserver/internal/fetch"
	"latchkey/pkg/problem"
)

// configureBackChannel lets the operator's apps use http, as between containers: a logout token opens nothing.
func (c *Client) configureBackChannel(uri string, faults problem.Fields) {
	if c.BackchannelLogoutURI = strings.TrimSpace(uri); c.BackchannelLogoutURI == "" {
		return
	}
	if fetch.CheckURL(c.BackchannelLogoutURI, false) != nil {
		faults.Add("backchannel_logout_uri", "error.receiver_url_invalid")
	} else if fetch.CheckURL(c.BackchannelLogoutURI, c.SelfRegistered()) != nil {
		faults.Add("backchannel_logout_uri", "error.receiver_url_not_https")
	}
}
