package fetch

import (
	"context"
	"errors"
	"net"
	"net/http"
	"net/netip"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/pkg/settings"
)

var (
	roomy        = Limits{Time: time.Minute, Size: 1 << 10}
	errNoNetwork = errors.New("this dialer connects nowhere")
)

// offline is a guarded client that connects nowhere. Each lookup gives the next of answers.
type offline struct {
	policy  Policy
	answers []string
	dialed  []string
}

func (o *offline) get(t *testing.T, url string) error {
	t.Helper()
	client := guarded(&guard{
		policy: o.policy,
		proxy:  http.ProxyFromEnvironment,
		resolve: func(context.Context, string, string) (addresses []netip.Addr, _ error) {
			for address := range strings.FieldsSeq(o.answers[0]) {
				addresses = append(addresses, netip.MustParseAddr(address))
			}
			o.answers = o.answers[1:]
			return addresses, nil
		},
		dial: func(_ context.Context, _, address string) (net.Conn, error) {
			o.dialed = append(o.dialed, address)
			return nil, errNoNetwork
		},
	})
	request, err := http.NewRequestWithContext(t.Context(), http.MethodGet, url, nil)
	require.NoError(t, err)
	_, err = client.Do(request, roomy)
	return err
}

func TestSpecialAddressesAreNeverDialed(t *testing.T) {
	for address := range strings.FieldsSeq(`0.0.0.0 0.1.2.3 10.0.0.1 100.64.0.1 100.127.255.255 127.0.0.1 127.255.0.9 168.63.129.16
		169.254.169.254 172.16.0.1 172.31.255.255 192.0.0.192 192.0.2.1 192.88.99.1 192.168.1.1 198.19.0.1 198.51.100.1 203.0.113.1
		224.0.0.1 240.0.0.1 255.255.255.255 :: ::1 ::127.0.0.1 ::ffff:127.0.0.1 ::ffff:10.0.0.1 ::ffff:0:a00:1 64:ff9b::a9fe:a9fe
		64:ff9b:1::1 100::1 2001::1 2001:db8::1 2002:7f00:1::1 3fff::1 5f00::1 fc00::1 fd00:ec2::254 fe80::1 fe80::1%eth0
		2606:4700::1%eth0 fec0::1 ff02::1`) {
		network := &offline{answers: []string{address}}
		require.ErrorIs(t, network.get(t, "https://app.example/"), ErrRefused, "a name for %s", address)
		require.ErrorIs(t, network.get(t, "https://"+net.JoinHostPort(strings.Replace(address, "%", "%25", 1), "443")), ErrRefused, address)
		assert.Empty(t, network.dialed, address)
	}
}

func TestOnlyTheJudgedAddressesAreDialed(t *testing.T) {
	allowed := Policy{Allow: []settings.Network{{Prefix: netip.MustParsePrefix("10.1.0.0/16")}}}
	for resolved, dialed := range map[string][]string{
		"172.32.0.1 100.128.0.1":                  {"172.32.0.1:443", "100.128.0.1:443"},
		"127.0.0.1 2606:4700::1 10.2.0.1":         {"[2606:4700::1]:443"},
		"::ffff:10.1.2.3":                         {"10.1.2.3:443"},
		"64:ff9b::b00:1":                          {"[64:ff9b::b00:1]:443"},
		"11.0.0.1 11.0.0.2 11.0.0.3 11.0.0.4 3::": {"11.0.0.1:443", "11.0.0.2:443", "11.0.0.3:443", "11.0.0.4:443"},
	} {
		network := &offline{policy: allowed, answers: []string{resolved}}
		require.ErrorIs(t, network.get(t, "https://app.example/"), errNoNetwork)
		assert.Equal(t, dialed, network.dialed)
	}
}

func TestANameIsJudgedAtEveryConnection(t *testing.T) {
	network := &offline{answers: []string{"11.0.0.1", "127.0.0.1"}}
	require.ErrorIs(t, network.get(t, "https://app.example/"), errNoNetwork)
	require.ErrorIs(t, network.get(t, "https://app.example/"), ErrRefused)
	assert.Equal(t, []string{"11.0.0.1:443"}, network.dialed)
}

func TestTheGuardTakesNeitherHTTPNorTheEnvironmentsProxy(t *testing.T) {
	t.Setenv("HTTPS_PROXY", "http://11.0.0.9:3128")
	network := &offline{answers: []string{"11.0.0.1"}}
	require.ErrorIs(t, network.get(t, "http://app.example/"), ErrRefused)
	require.ErrorIs(t, network.get(t, "https://app.example/"), errNoNetwork)
	assert.Equal(t, []string{"11.0.0.1:443"}, network.dialed)
	assert.Nil(t, Guarded(Policy{}).transport.Proxy)
}
