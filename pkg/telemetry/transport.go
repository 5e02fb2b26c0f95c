package telemetry

import (
	"net/http"

	"go.opentelemetry.io/otel/propagation"
	"go.opentelemetry.io/otel/trace"

	"latchkey/pkg/caller"
)

// Transport passes the id and the trace of the request being served on to the other service.
type Transport struct{ Next http.RoundTripper }

// RoundTrip implements http.RoundTripper.
func (t Transport) RoundTrip(request *http.Request) (*http.Response, error) {
	ctx, onward := request.Context(), *request
	// A RoundTripper must leave its request as it is.
	onward.Header = request.Header.Clone()
	onward.Header["X-Request-Id"] = []string{caller.From(ctx).RequestID}
	if span, ok := ctx.Value(spanKey{}).(trace.Span); ok {
		propagation.TraceContext{}.Inject(trace.ContextWithSpan(ctx, span), propagation.HeaderCarrier(onward.Header))
	}
	return t.Next.RoundTrip(&onward)
}
