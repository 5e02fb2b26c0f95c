package service

import (
	"context"
	"log/slog"
	"os"

	"latchkey/pkg/caller"
)

// StartLogging sends slog's output to standard error as JSON lines.
func StartLogging(name string, level slog.Level) {
	lines := slog.NewJSONHandler(os.Stderr, &slog.HandlerOptions{Level: level})
	slog.SetDefault(slog.New(withRequestID{lines}).With("service", name))
}

type withRequestID struct{ slog.Handler }

func (h withRequestID) Handle(ctx context.Context, record slog.Record) error {
	if id := caller.From(ctx).RequestID; id != "" {
		record.AddAttrs(slog.String("request_id", id))
	}
	return h.Handler.Handle(ctx, record)
}

func (h withRequestID) WithAttrs(attrs []slog.Attr) slog.Handler {
	return withRequestID{h.Handler.WithAttrs(attrs)}
}
