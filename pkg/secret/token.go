// Package secret makes random tokens and derives keys from the operator's secrets.
// It only arranges primitives of the standard library.
package secret

import (
	"crypto/rand"
	"crypto/sha256"
	"crypto/subtle"
	"encoding/base64"
)

// Random returns 256 random bits as 43 URL-safe characters.
func Random() string {
	var bits [32]byte
	_, _ = rand.Read(bits[:]) // It never fails.
	return base64.RawURLEncoding.EncodeToString(bits[:])
}

// Hash returns what is stored in place of a token. A fast hash is enough, because tokens cannot be guessed.
func Hash(token string) []byte {
	sum := sha256.Sum256([]byte(token))
	return sum[:]
}

// Matches reports, in constant time, whether hash is the Hash of token.
func Matches(hash []byte, token string) bool {
	return subtle.ConstantTimeCompare(hash, Hash(token)) == 1
}

// UnknownPassword returns 255 random characters, the password of an account whose owner has yet to choose one.
func UnknownPassword() string {
	return (Random() + Random() + Random() + Random() + Random() + Random())[:255]
}
