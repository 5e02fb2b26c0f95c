package factor

import (
	"encoding/base64"
	"testing"
	"testing/synctest"
	"time"

	"github.com/go-webauthn/webauthn/protocol"
	"github.com/stretchr/testify/assert"

	"latchkey/pkg/secret"
)

func TestAChallengeIsOursForOnePurposeAndTenMinutes(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		newStore := func() *Store { return &Store{challenges: secret.NewKeyring([]string{secret.Random()}, "test")} }
		store := newStore()
		accepts := func(made []byte, purpose string) bool {
			_, ok := store.readChallenge(protocol.CollectedClientData{Challenge: base64.RawURLEncoding.EncodeToString(made)}, purpose)
			return ok
		}
		made := store.newChallenge("login")
		assert.False(t, accepts(made, "add"))
		assert.False(t, accepts(made[:len(made)-1], "login"))
		assert.False(t, accepts(newStore().newChallenge("login"), "login"))

		time.Sleep(10*time.Minute - time.Second)
		assert.True(t, accepts(made, "login"))
		time.Sleep(time.Second)
		assert.False(t, accepts(made, "login"))
	})
}
