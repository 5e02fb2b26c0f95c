//go:build !linux

package child

import "syscall"

// Other systems have no signal for the death of a parent.
func signalWhenOrphaned(*syscall.SysProcAttr, syscall.Signal) {}
