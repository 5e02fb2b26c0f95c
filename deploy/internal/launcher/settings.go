package launcher

import (
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"latchkey/pkg/privatepg"
)

const (
	prefix       = "LATCHKEY_"
	fileSuffix   = "_FILE"
	listen       = "LATCHKEY_LISTEN"
	databaseURL  = "LATCHKEY_DATABASE_URL"
	serverSecret = "LATCHKEY_SECRET"
	avatarStore  = "LATCHKEY_AVATAR_STORE"
)

var (
	settingName = regexp.MustCompile(`^` + prefix + `[A-Z0-9_]+$`)
	// plainValue is what a shell takes literally after KEY=.
	plainValue = regexp.MustCompile(`^[\pL\pN_@%+=:,./?-]*$`)
	// authserverOnly are the beginnings of the names that resourceapi must not hold, and of a port that only one
	// process can have.
	authserverOnly = []string{
		serverSecret, "LATCHKEY_SMTP_", "LATCHKEY_MAIL_", "LATCHKEY_DYNAMIC_REGISTRATION_TOKEN", "LATCHKEY_METRICS_LISTEN",
	}
)

// settings are LATCHKEY_* variables by name.
type settings map[string]string

func localSettings(firstPort int, avatars string) settings {
	return settings{
		"LATCHKEY_ISSUER":               localURL(firstPort + authserverPort),
		"LATCHKEY_RESOURCE_URL":         localURL(firstPort + resourceAPIPort),
		"LATCHKEY_AUTHSERVER_URL":       "http://" + loopback(firstPort+authserverPort),
		"LATCHKEY_SMTP_ADDRESS":         loopback(firstPort + smtpPort),
		"LATCHKEY_SMTP_SECURITY":        "none",
		"LATCHKEY_MAIL_FROM":            "latchkey@localhost",
		"LATCHKEY_DYNAMIC_REGISTRATION": "open",
		"LATCHKEY_REQUIRE_MFA":          "none",
		"LATCHKEY_CLIENT_URLS":          "on",

		"LATCHKEY_CLIENT_METADATA_DOCUMENTS": "on",
		avatarStore:                          avatars,
	}
}

// overridesFrom picks the user's settings out of an environment. An empty one counts as unset.
func overridesFrom(environment []string) (settings, error) {
	overrides := settings{}
	for _, entry := range environment {
		name, value, _ := strings.Cut(entry, "=")
		switch {
		case !settingName.MatchString(name), value == "", name == privatepg.BinVariable:
			continue
		case name == listen:
			notice("%s is ignored: each service has its own address, which follows from --port", listen)
			continue
		case strings.HasSuffix(name, fileSuffix), name == avatarStore && !strings.Contains(value, "://"):
			// DIR/env has to work from any folder.
			var err error
			if value, err = filepath.Abs(value); err != nil {
				return nil, err
			}
		}
		overrides[name] = value
	}
	return overrides, nil
}

// has counts a secret's _FILE form too.
func (s settings) has(name string) bool { return s[name] != "" || s[name+fileSuffix] != "" }

func (s settings) with(overrides settings) settings {
	merged := maps.Clone(s)
	maps.DeleteFunc(merged, func(name, _ string) bool { return overrides.has(name) })
	maps.Copy(merged, overrides)
	return merged
}

func (s settings) forResourceAPI() settings {
	kept := maps.Clone(s)
	maps.DeleteFunc(kept, func(name, _ string) bool {
		return slices.ContainsFunc(authserverOnly, func(start string) bool { return strings.HasPrefix(name, start) })
	})
	return kept
}

func (s settings) names() []string { return slices.Sorted(maps.Keys(s)) }

// environment is inherited with these settings in place of its own.
func (s settings) environment(inherited []string) []string {
	entries := slices.DeleteFunc(slices.Clone(inherited), func(entry string) bool {
		// A misspelling such as LATCHKEY_registration stays, for the service to refuse.
		name, _, _ := strings.Cut(entry, "=")
		return settingName.MatchString(name)
	})
	for _, name := range s.names() {
		entries = append(entries, name+"="+s[name])
	}
	return entries
}

// file is the content of DIR/env. It quotes only what a shell would misread, so that a program can split the lines too.
func (s settings) file() string {
	var text strings.Builder
	for _, name := range s.names() {
		text.WriteString(name + "=" + shellWord(s[name]) + "\n")
	}
	return text.String()
}

func shellWord(value string) string {
	if plainValue.MatchString(value) {
		return value
	}
	return "'" + strings.ReplaceAll(value, "'", `'\''`) + "'"
}
