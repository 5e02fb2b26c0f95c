// Package account_test runs the account API of the built services, from registration to deletion.
package account_test

import (
	"testing"

	"latchkey/deploy/testkit/stack"
)

func TestMain(m *testing.M) { stack.Main(m) }

const (
	verification = "email-verification"
	reset        = "password-reset"
	transfer     = "transfer-account"

	otherPassword = "granite willow compass 77"
)

type JSON = stack.JSON
