package fetch

import (
	"context"
	"errors"
	"fmt"
	"net"
	"net/http"
	"net/netip"
	"net/url"
	"slices"
	"time"

	"latchkey/pkg/settings"
)

// maxAddresses bounds the connections that one name can cause.
const maxAddresses = 4

var (
	// ErrRefused reports a URL that the guarded client does not contact.
	ErrRefused  = errors.New("refused by the outbound guard")
	errNotHTTPS = fmt.Errorf("%w: the URL is not https", ErrRefused)
)

// Policy holds the operator's exceptions for the guarded client.
type Policy struct {
	Allow []settings.Network `env:"OUTBOUND_ALLOW"`
	// Proxy is "on" if the environment's proxy is to be used.
	Proxy string `env:"OUTBOUND_PROXY" envDefault:"off"`
}

func (p Policy) admits(address netip.Addr) bool {
	address = address.Unmap()
	return isPublic(address) || slices.ContainsFunc(p.Allow, func(allowed settings.Network) bool { return allowed.Contains(address) })
}

type guard struct {
	policy  Policy
	resolve func(ctx context.Context, network, host string) ([]netip.Addr, error)
	proxy   func(*http.Request) (*url.URL, error)
	dial    dialer
}

// connect dials the very addresses that it judged, so a name cannot lead elsewhere at a second lookup.
func (g *guard) connect(ctx context.Context, network, hostPort string) (net.Conn, error) {
	host, port, err := net.SplitHostPort(hostPort)
	if err != nil {
		return nil, err
	}
	addresses, err := g.admitted(ctx, host)
	if err != nil {
		return nil, err
	}
	dial, err := g.dialerFor(hostPort)
	if err != nil {
		return nil, err
	}
	for _, address := range addresses {
		// Each address gets a share of the time, so one that swallows packets leaves some for the next.
		share, cancel := context.WithTimeout(ctx, connectTimeout/time.Duration(len(addresses)))
		var connection net.Conn
		connection, err = dial(share, network, net.JoinHostPort(address.Unmap().String(), port))
		cancel()
		if err == nil {
			return connection, nil
		}
	}
	return nil, err
}

func (g *guard) dialerFor(hostPort string) (dialer, error) {
	if g.policy.Proxy != "on" {
		return g.dial, nil
	}
	proxy, err := g.proxy(&http.Request{URL: &url.URL{Scheme: "https", Host: hostPort}})
	if proxy == nil {
		return g.dial, err
	}
	return g.dial.through(proxy), nil
}

func (g *guard) admitted(ctx context.Context, host string) ([]netip.Addr, error) {
	literal, err := netip.ParseAddr(host)
	addresses := []netip.Addr{literal}
	if err != nil {
		ctx, cancel := context.WithTimeout(ctx, connectTimeout)
		defer cancel()
		if addresses, err = g.resolve(ctx, "ip", host); err != nil {
			return nil, err
		}
	}
	addresses = slices.DeleteFunc(slices.Clone(addresses), func(address netip.Addr) bool { return !g.policy.admits(address) })
	if len(addresses) == 0 {
		return nil, fmt.Errorf("%w: %s has no public address, and none in LATCHKEY_OUTBOUND_ALLOW", ErrRefused, host)
	}
	return addresses[:min(len(addresses), maxAddresses)], nil
}
