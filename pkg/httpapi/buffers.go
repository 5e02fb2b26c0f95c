package httpapi

import (
	"bytes"
	"sync"
)

// buffers spare each request the memory for its body and its answer.
var buffers = sync.Pool{New: func() any { return new(bytes.Buffer) }}

func release(buffer *bytes.Buffer) {
	if buffer.Cap() <= maxBody {
		buffer.Reset()
		buffers.Put(buffer)
	}
}
