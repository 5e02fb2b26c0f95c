package httpapi

import (
	"context"
	"net/http"
	"net/http/httptest"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"

	"latchkey/pkg/caller"
)

type unobserved struct{}

func (unobserved) Begin(r *http.Request) context.Context { return r.Context() }

func (unobserved) End(context.Context, string, string, int, bool, time.Duration) {}

func TestARequestEndsAtItsDeadlineOrWhenItsCallerHangsUp(t *testing.T) {
	waits := map[string]func(context.Context) error{
		"waiting": func(ctx context.Context) error {
			<-ctx.Done()
			return ctx.Err()
		},
		"asking": func(ctx context.Context) error {
			for ctx.Err() == nil {
				time.Sleep(time.Second)
				synctest.Wait()
			}
			return context.Cause(ctx)
		},
		"in a context of its own": func(ctx context.Context) error {
			child, cancel := context.WithTimeout(ctx, time.Hour)
			defer cancel()
			<-child.Done()
			return child.Err()
		},
	}
	for name, wait := range waits {
		for hangUpAfter, want := range map[time.Duration]error{3 * time.Second: context.Canceled, time.Minute: context.DeadlineExceeded} {
			synctest.Test(t, func(t *testing.T) {
				connected, hangUp := context.WithCancel(t.Context())
				defer time.AfterFunc(hangUpAfter, hangUp).Stop()
				start := time.Now()
				FrontDoor{Signals: unobserved{}}.Wrap(http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) {
					assert.ErrorIs(t, wait(r.Context()), want, name)
					assert.NotEmpty(t, caller.From(r.Context()).RequestID, name)
				})).ServeHTTP(httptest.NewRecorder(), httptest.NewRequestWithContext(connected, http.MethodGet, "/healthz", nil))
				assert.Equal(t, min(hangUpAfter, ordinary.Time), time.Since(start), name)
			})
		}
	}
}
