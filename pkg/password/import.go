package password

import (
	"errors"
	"strings"
)

// A storedHash is a hash in one of the formats that can be checked.
type storedHash interface {
	matches(password string) bool
	outdated() bool
	// slots is the memory or CPU that a check needs, in multiples of what a new hash needs.
	slots() int64
}

// Import validates a bcrypt, argon2i or argon2id hash and returns it as it is to be stored. A stored hash is in its
// standard format, so it can be exported as it is. The error never quotes the input, which may be a plain password.
func Import(hash string) (stored string, err error) {
	hash = strings.TrimSpace(hash)
	if _, err := parse(hash); err != nil {
		return "", err
	}
	return hash, nil
}

func parse(hash string) (storedHash, error) {
	scheme, _, _ := strings.Cut(strings.TrimPrefix(hash, "$"), "$")
	switch scheme {
	case "2a", "2b", "2y":
		return parseBcrypt(hash)
	case "argon2i", "argon2id":
		return parseArgon(hash)
	default:
		return nil, errors.New("not a bcrypt ($2y$, $2a$, $2b$), argon2i or argon2id hash")
	}
}
