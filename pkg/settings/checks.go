package settings

import (
	"net"
	"net/netip"
	"net/url"
	"slices"
	"strconv"
	"strings"
)

const (
	minSecretLength  = 32
	minSecretSymbols = 10
)

// OneOf checks that value is among choices.
func (f *Faults) OneOf(name, value string, choices ...string) {
	if !slices.Contains(choices, value) {
		f.Add(name, "must be one of %s, not %q", strings.Join(choices, ", "), value)
	}
}

// HostPort checks a network address.
func (f *Faults) HostPort(name, value, example string) {
	_, port, err := net.SplitHostPort(value)
	if _, portErr := strconv.ParseUint(port, 10, 16); err != nil || portErr != nil {
		f.Add(name, "must be host:port, such as %s", example)
	}
}

// Secrets checks a list of secrets, of which there must be at least one.
func (f *Faults) Secrets(name string, secrets []string) {
	const advice = "make one with `authserver secrets generate`"
	if len(secrets) == 0 {
		f.Add(name, "is missing: %s", advice)
	}
	for i := range secrets {
		secrets[i] = strings.TrimSpace(secrets[i])
		if IsWeak(secrets[i]) {
			f.Add(name, "is weak: it needs at least %d random characters; %s", minSecretLength, advice)
		}
	}
}

// IsWeak reports whether secret is too short, or is what people type to get past a length check.
func IsWeak(secret string) bool {
	symbols := []rune(secret)
	slices.Sort(symbols)
	return len(secret) < minSecretLength ||
		len(slices.Compact(symbols)) < minSecretSymbols ||
		strings.Contains(secret[1:], secret[:minSecretLength/4]) ||
		strings.Contains(secret, " ")
}

// URL checks an http or https address, drops its trailing slash, and returns it parsed; nil if it is faulty.
func (f *Faults) URL(name string, value *string) *url.URL {
	*value = strings.TrimRight(strings.TrimSpace(*value), "/")
	parsed, err := url.Parse(*value)
	switch {
	case *value == "":
		f.Add(name, "is missing: set it to an address such as https://auth.example.com")
	case err != nil || parsed.Hostname() == "" || (parsed.Scheme != "https" && parsed.Scheme != "http"):
		f.Add(name, "must be an address such as https://auth.example.com")
	case parsed.User != nil || strings.ContainsAny(*value, "?#* "):
		f.Add(name, "cannot have credentials, a query, a fragment or a wildcard")
	default:
		return parsed
	}
	return nil
}

// PublicURL is URL for an address that users send secrets to.
func (f *Faults) PublicURL(name string, value *string) *url.URL {
	parsed := f.URL(name, value)
	if parsed != nil && parsed.Scheme == "http" && !IsLoopback(parsed.Hostname()) {
		f.Add(name, "must use https, unless its host is loopback")
	}
	return parsed
}

// Origin is PublicURL for an address without a path. It respells value as browsers send it.
func (f *Faults) Origin(name string, value *string) {
	parsed := f.PublicURL(name, value)
	if parsed == nil {
		return
	}
	if parsed.Path != "" {
		f.Add(name, "cannot have a path")
	}
	defaultPort := map[string]string{"http": ":80", "https": ":443"}[parsed.Scheme]
	*value = parsed.Scheme + "://" + strings.TrimSuffix(strings.ToLower(parsed.Host), defaultPort)
}

// IsLoopback reports whether host names this machine.
func IsLoopback(host string) bool {
	ip, err := netip.ParseAddr(host)
	host = strings.ToLower(host)
	return host == "localhost" || strings.HasSuffix(host, ".localhost") || (err == nil && ip.IsLoopback())
}
