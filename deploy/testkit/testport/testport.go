// Package testport hands out loopback ports that stay a test's own while nothing listens on them, as when a service
// restarts.
//
// They lie below the range from which the system hands out ports. Test processes run side by side, so each claims a
// block at a time by listening on its first port.
package testport

import (
	"fmt"
	"net"
	"sync"
	"testing"
)

const firstPort, lastPort, blockSize = 12000, 19999, 50

var (
	mu sync.Mutex
	// claims are kept, or the collector would close them.
	claims []net.Listener
	next   = firstPort
)

// Run returns the first of count free ports in a row.
func Run(t *testing.T, count int) int {
	t.Helper()
	mu.Lock()
	defer mu.Unlock()
	for free := 0; next <= lastPort; {
		port := next
		next++
		switch {
		case port%blockSize == 0:
			free = 0
			if claim, err := listen(port); err == nil {
				claims = append(claims, claim)
			} else {
				next = port + blockSize
			}
		case Listening(port):
			free = 0
		default:
			if free++; free == count {
				return next - count
			}
		}
	}
	t.Fatal("no free port")
	return 0
}

// Listening reports whether a port is taken.
func Listening(port int) bool {
	listener, err := listen(port)
	if err == nil {
		_ = listener.Close()
	}
	return err != nil
}

func listen(port int) (net.Listener, error) { return net.Listen("tcp", fmt.Sprint("127.0.0.1:", port)) }
