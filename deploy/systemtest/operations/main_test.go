// Package operations_test runs the built services as an operator does: replicated behind nginx, through faults,
// secret rotations, backups and upgrades.
package operations_test

import (
	"testing"

	"latchkey/deploy/internal/stack"
)

func TestMain(m *testing.M) { stack.Main(m) }

type JSON = stack.JSON
