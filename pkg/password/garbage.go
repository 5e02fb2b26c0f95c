package password

import (
	"runtime"
	"runtime/metrics"
)

// otherHeap is a generous guess at what a busy service holds besides its hashes, with service.PaceMemory's ballast.
const otherHeap = 64 << 20

// limitGarbage collects once finished hashes hold as much memory as parallel running ones. The collector's own
// pace would let them pile up: it takes every hash that began during a cycle for live, and then waits for as many more.
func limitGarbage(parallel int64) {
	heap := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
	metrics.Read(heap)
	if float64(heap[0].Value.Uint64()) > otherHeap+2*float64(parallel)*float64(currentCost.memory)*1024 {
		runtime.GC()
	}
}
