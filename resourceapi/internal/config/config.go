// Package config holds resourceapi's settings.
package config

import (
	"cmp"
	"os"

	"latchkey/pkg/settings"
)

// Config is read from the LATCHKEY_* variables that docs/configuration.md describes.
type Config struct {
	settings.Shared

	AuthserverURL string `env:"AUTHSERVER_URL"`
	AvatarStore   string `env:"AVATAR_STORE"`
}

// Load reads the process's environment.
func Load() (*Config, error) {
	config := &Config{}
	return config, settings.Load(config, os.Environ())
}

// Validate implements settings.Validator.
func (c *Config) Validate(faults *settings.Faults) {
	c.Listen = cmp.Or(c.Listen, "127.0.0.1:8081")
	c.Shared.Validate(faults)
	// It may be http: it is usually an address on a private network.
	if c.AuthserverURL != "" {
		faults.URL("AUTHSERVER_URL", &c.AuthserverURL)
	}
	c.AuthserverURL = cmp.Or(c.AuthserverURL, c.Issuer)
	if c.AvatarStore == "" {
		faults.Add("AVATAR_STORE", "is missing: set it to a folder, or to s3://bucket?region=...")
	}
}
