package service

import (
	"context"
	"encoding/json"
	"fmt"
	"log/slog"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"

	"latchkey/pkg/caller"
)

type recordedWrites struct {
	mu     sync.Mutex
	writes []string
}

func (r *recordedWrites) Write(text []byte) (int, error) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.writes = append(r.writes, string(text))
	return len(text), nil
}

func (r *recordedWrites) text() string {
	r.mu.Lock()
	defer r.mu.Unlock()
	return strings.Join(r.writes, "")
}

func TestALineIsWrittenWholeBeforeItsCallerGoesOn(t *testing.T) {
	output := &recordedWrites{}
	logger := newLogger(output, slog.LevelInfo).With("service", "test")
	ended, end := context.WithCancel(t.Context())
	end()
	var logging sync.WaitGroup
	for i := range 300 {
		logging.Go(func() {
			id := fmt.Sprintf("request-%03d", i)
			logger.InfoContext(caller.NewContext(ended, caller.Caller{RequestID: id}), strings.Repeat("x", i))
			assert.Equal(t, 1, strings.Count(output.text(), `"request_id":"`+id+`"`))
		})
	}
	logging.Wait()
	for _, write := range output.writes {
		assert.LessOrEqual(t, len(write), atomicWrite)
		for line := range strings.Lines(write) {
			assert.True(t, json.Valid([]byte(line)), line)
		}
	}
}
