package httpapi

import (
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestEachRouteHasItsOwnBodyLimit(t *testing.T) {
	read := Handler(func(_ http.ResponseWriter, r *http.Request) error {
		_, err := io.Copy(io.Discard, r.Body)
		return err
	})
	find := Limits{"POST /small": {Body: 10}, "PUT /large/{id}": {Body: 2 * maxBody}}.finder(func(l Limit) http.Handler { return l.guard(read) })
	for route, limit := range map[string]int{
		"POST /small": 10, "PUT /large/1": 2 * maxBody, "PUT /large/a%2Fb": 2 * maxBody,
		"POST /large/1": maxBody, "PUT /large/1/more": maxBody, "PUT /large%2F1": maxBody, "PUT /x/../large/1": maxBody, "POST /other": maxBody,
	} {
		method, path, _ := strings.Cut(route, " ")
		for size, status := range map[int]int{limit: http.StatusOK, limit + 1: http.StatusRequestEntityTooLarge} {
			for _, announced := range []int{size, -1} {
				request, answer := httptest.NewRequest(method, path, strings.NewReader(strings.Repeat("x", size))), httptest.NewRecorder()
				request.ContentLength = int64(announced)
				find(request).ServeHTTP(answer, request)
				assert.Equal(t, status, answer.Code, "%s with %d bytes, announced as %d", route, size, announced)
			}
		}
	}
}
