package service

import (
	"bytes"
	"context"
	"io"
	"log/slog"
	"os"
	"runtime"
	"sync"

	"latchkey/pkg/caller"
)

// StartLogging sends slog's output to standard error as JSON lines.
func StartLogging(name string, level slog.Level) {
	slog.SetDefault(newLogger(os.Stderr, level).With("service", name))
}

func newLogger(output io.Writer, level slog.Level) *slog.Logger {
	unwritten := &lines{output: output}
	return slog.New(handler{slog.NewJSONHandler(unwritten, &slog.HandlerOptions{Level: level}), unwritten})
}

// handler adds the request's id. Lines that come together share a system call, yet each is written before its caller
// goes on, so a crash loses none.
type handler struct {
	slog.Handler
	unwritten *lines
}

func (h handler) Handle(ctx context.Context, record slog.Record) error {
	if id := caller.From(ctx).RequestID; id != "" {
		record.AddAttrs(slog.String("request_id", id))
	}
	if err := h.Handler.Handle(ctx, record); err != nil {
		return err
	}
	// Whoever else is ready to run gets to add a line first.
	runtime.Gosched()
	return h.unwritten.flush()
}

func (h handler) WithAttrs(attrs []slog.Attr) slog.Handler {
	return handler{h.Handler.WithAttrs(attrs), h.unwritten}
}

func (h handler) WithGroup(name string) slog.Handler {
	return handler{h.Handler.WithGroup(name), h.unwritten}
}

// atomicWrite is how much a Linux pipe takes in one piece, so that processes which share one do not mix their lines.
const atomicWrite = 4096

// lines are formatted, and not yet written.
type lines struct {
	output io.Writer

	mu   sync.Mutex
	text bytes.Buffer
}

func (l *lines) Write(line []byte) (int, error) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.text.Len()+len(line) > atomicWrite {
		_ = l.flushLocked() // Its callers can do nothing about a failure.
	}
	return l.text.Write(line)
}

func (l *lines) flush() error {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.flushLocked()
}

// flushLocked drops what it cannot write, or a full disk would fill the memory too.
func (l *lines) flushLocked() error {
	defer l.text.Reset()
	_, err := l.text.WriteTo(l.output)
	return err
}
