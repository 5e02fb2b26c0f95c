package httpapi

import (
	"context"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
)

func TestALazyDeadlineEndsAsAnEagerOneDoes(t *testing.T) {
	type key struct{}
	for name, c := range map[string]struct {
		happen func(d *lazyDeadline, hangUp context.CancelFunc)
		want   error
	}{
		"the time runs out":   {func(*lazyDeadline, context.CancelFunc) { time.Sleep(time.Second) }, context.DeadlineExceeded},
		"the caller hangs up": {func(_ *lazyDeadline, hangUp context.CancelFunc) { hangUp() }, context.Canceled},
		"the request ends":    {func(d *lazyDeadline, _ context.CancelFunc) { d.end() }, context.Canceled},
	} {
		for _, watched := range []bool{false, true} {
			t.Run(name, func(t *testing.T) {
				synctest.Test(t, func(t *testing.T) {
					parent, hangUp := context.WithCancel(context.WithValue(t.Context(), key{}, "value"))
					defer hangUp()
					d := &lazyDeadline{parent: parent, at: time.Now().Add(time.Second)}
					assert.NoError(t, d.Err())
					assert.Equal(t, "value", d.Value(key{}))
					assert.Nil(t, d.timed)

					observer := context.Context(d)
					if watched {
						child, cancel := context.WithCancel(d)
						defer cancel()
						observer = child
					}
					c.happen(d, hangUp)
					synctest.Wait()
					assert.ErrorIs(t, observer.Err(), c.want)
					assert.ErrorIs(t, context.Cause(observer), c.want)
					<-observer.Done()
					at, _ := observer.Deadline()
					assert.Equal(t, d.at, at)
					assert.Equal(t, "value", observer.Value(key{}))
				})
			})
		}
	}
}
