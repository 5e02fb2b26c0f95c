package testport

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestRunsAvoidTakenPortsAndClaimedBlocks(t *testing.T) {
	first := Run(t, 4)
	squatter, err := listen(first + 6)
	require.NoError(t, err)
	defer func() { _ = squatter.Close() }()
	assert.Greater(t, Run(t, 4), first+6)

	// Another process starts at the beginning, and finds the block claimed.
	next = firstPort
	assert.NotEqual(t, first/blockSize, Run(t, 1)/blockSize)
}
