package client_test

import (
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/authserver/internal/oauth/client"
)

func TestEachSecretEndsWithTheEarliestOverlapStatedSince(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		c := &client.Client{AuthMethod: client.AuthBasic}
		var secrets []string
		rotate := func(overlap time.Duration) {
			plain, err := c.RotateSecret(overlap)
			require.NoError(t, err)
			secrets = append(secrets, plain)
		}
		accepted := func() (indexes []int) {
			for i, plain := range secrets {
				if c.AcceptsSecret(plain) {
					indexes = append(indexes, i)
				}
			}
			return indexes
		}
		rotate(0)
		rotate(time.Hour)
		rotate(9 * time.Hour)
		assert.Equal(t, []int{0, 1, 2}, accepted())
		time.Sleep(time.Hour)
		assert.Equal(t, []int{1, 2}, accepted())
		rotate(time.Minute)
		assert.Equal(t, []int{1, 2, 3}, accepted())
		time.Sleep(time.Minute)
		assert.Equal(t, []int{3}, accepted())

		for range 10 {
			rotate(time.Hour)
		}
		_, err := c.RotateSecret(time.Hour)
		require.Error(t, err)
		assert.Len(t, accepted(), 11, "a full list loses no secret")
		rotate(0)
		assert.Equal(t, []int{14}, accepted())
	})
}
