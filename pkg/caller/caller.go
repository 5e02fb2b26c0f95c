// Package caller carries who sent the current request to the code that throttles, records and logs.
package caller

import (
	"context"
	"net/netip"
	"strings"
)

const maxUserAgent = 300

// Caller describes the sender of a request. It is the zero value for commands and background work.
type Caller struct {
	RequestID string
	IP        netip.Addr
	// RawUserAgent is the header as sent; store UserAgent instead.
	RawUserAgent string
	// Admin is zero except within a change that an admin makes.
	Admin Principal
}

type contextKey struct{}

// NewContext returns a context that carries c.
func NewContext(ctx context.Context, c Caller) context.Context {
	return context.WithValue(ctx, contextKey{}, c)
}

// From returns the caller that ctx carries.
func From(ctx context.Context) Caller {
	c, _ := ctx.Value(contextKey{}).(Caller)
	return c
}

// Address returns the IP as text, or "" if there is none.
func (c Caller) Address() string {
	if !c.IP.IsValid() {
		return ""
	}
	return c.IP.String()
}

// UserAgent returns the header as short, valid UTF-8, which PostgreSQL insists on.
func (c Caller) UserAgent() string {
	return strings.ToValidUTF8(c.RawUserAgent[:min(len(c.RawUserAgent), maxUserAgent)], "")
}
