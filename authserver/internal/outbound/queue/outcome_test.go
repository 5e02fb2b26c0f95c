package queue

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
)

func TestRetryDelay(t *testing.T) {
	const maxDelay = 6 * time.Hour
	now := time.Date(2026, time.March, 1, 12, 0, 0, 0, time.UTC)
	for _, c := range []struct {
		attempts   int
		retryAfter string
		want       time.Duration
	}{
		{1, "", 2 * time.Second},
		{5, "", 32 * time.Second},
		{15, "", maxDelay},
		{1000, "", maxDelay},
		{1, "120", 2 * time.Minute},
		{5, "1", 32 * time.Second},
		{1, "Sun, 01 Mar 2026 12:10:00 GMT", 10 * time.Minute},
		{1, "Sun, 01 Mar 2020 12:10:00 GMT", 2 * time.Second},
		{1, "99999999999999999999999", maxDelay},
		{1, "-5", 2 * time.Second},
		{1, "soon", 2 * time.Second},
	} {
		delay := retryDelay(c.attempts, readRetryAfter(c.retryAfter, now), maxDelay)
		assert.True(t, c.want <= delay && delay < c.want+c.want/10, "%+v gave %s", c, delay)
	}
}

func TestExcerpt(t *testing.T) {
	for text, want := range map[string]string{
		"  no\r\n\tluck ":                      "no luck",
		"a\x00b\x1b[2Jc\xffd\u202ee":           "a b [2Jcd e",
		strings.Repeat("a", maxAnswer-1) + "é": strings.Repeat("a", maxAnswer-1),
	} {
		assert.Equal(t, want, Excerpt(text))
	}
}
