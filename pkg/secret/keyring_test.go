package secret_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/pkg/secret"
)

func TestRotation(t *testing.T) {
	before := secret.NewKeyring([]string{"old"}, "test")
	during := secret.NewKeyring([]string{"new", "old"}, "test")
	after := secret.NewKeyring([]string{"new"}, "test")

	assert.True(t, during.Verify("message", before.Sign("message")))
	assert.True(t, after.Verify("message", during.Sign("message")))
	assert.False(t, after.Verify("message", before.Sign("message")))

	plain, stale, err := during.Open(before.Seal([]byte("key"), "row"), "row")
	require.NoError(t, err)
	assert.Equal(t, "key", string(plain))
	assert.True(t, stale)
	_, stale, err = after.Open(during.Seal(plain, "row"), "row")
	require.NoError(t, err)
	assert.False(t, stale)
}

func TestValuesAreBoundToTheirPurposeAndLabel(t *testing.T) {
	ring, other := secret.NewKeyring([]string{"secret"}, "one"), secret.NewKeyring([]string{"secret"}, "two")
	assert.False(t, other.Verify("message", ring.Sign("message")))
	assert.False(t, ring.Verify("message", ""))
	assert.Len(t, ring.Derive("seed", 255), 255)
	assert.Equal(t, ring.Derive("seed", 43), ring.Derive("seed", 43))
	assert.NotEqual(t, ring.Derive("seed", 43), other.Derive("seed", 43))

	sealed := ring.Seal([]byte("key"), "row")
	for _, open := range []func() ([]byte, bool, error){
		func() ([]byte, bool, error) { return other.Open(sealed, "row") },
		func() ([]byte, bool, error) { return ring.Open(sealed, "another row") },
		func() ([]byte, bool, error) { return ring.Open(sealed[:5], "row") },
	} {
		_, _, err := open()
		assert.ErrorIs(t, err, secret.ErrUnreadable)
	}
	assert.False(t, secret.Matches(nil, ""), "a missing hash matches nothing")
}
