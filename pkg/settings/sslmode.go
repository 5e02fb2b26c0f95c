package settings

import (
	"os"
	"regexp"
	"slices"
	"strings"

	"github.com/jackc/pgx/v5/pgconn"
)

var statedSSLMode = regexp.MustCompile(`(^|[?&\s])sslmode\s*=\s*'?\w`)

// leavesTLSToChance reports whether a database address reaches another host under the driver's default, which checks
// no certificate and falls back to plain text.
func leavesTLSToChance(address string) bool {
	config, err := pgconn.ParseConfig(address)
	if err != nil || statedSSLMode.MatchString(address) || os.Getenv("PGSSLMODE") != "" {
		return false
	}
	// A service file may state the mode too. Only the default tries a host both with TLS and without.
	return slices.ContainsFunc(config.Fallbacks, func(attempt *pgconn.FallbackConfig) bool {
		local := IsLoopback(attempt.Host) || strings.HasPrefix(attempt.Host, "/")
		withTLS := config.TLSConfig != nil || slices.ContainsFunc(config.Fallbacks, func(f *pgconn.FallbackConfig) bool { return f.TLSConfig != nil })
		return !local && withTLS && attempt.TLSConfig == nil
	})
}
