package stack

import (
	"net/http"
	"sync"

	"github.com/stretchr/testify/require"
)

// Answer is a response that has been read.
type Answer struct {
	Status int
	Header http.Header
	Body   string
	// JSON is nil unless the body is a JSON object.
	JSON JSON

	request string
}

// Expect ends the test unless the answer has status.
func (a Answer) Expect(t require.TestingT, status int) Answer {
	if h, ok := t.(interface{ Helper() }); ok {
		h.Helper()
	}
	require.Equal(t, status, a.Status, "%.80s: %.500s", a.request, a.Body)
	return a
}

// ExpectInvalid ends the test unless the answer is a 422 about field.
func (a Answer) ExpectInvalid(t require.TestingT, field string) Answer {
	require.Contains(t, a.Expect(t, http.StatusUnprocessableEntity).JSON["errors"], field, a.Body)
	return a
}

// Text returns a string member of the body, or "".
func (a Answer) Text(name string) string {
	text, _ := a.JSON[name].(string)
	return text
}

// List returns a member of the body that is a list of objects.
func (a Answer) List(name string) (list []JSON) {
	items, _ := a.JSON[name].([]any)
	for _, item := range items {
		list = append(list, item.(JSON))
	}
	return list
}

// Answers are the results of a Race.
type Answers []Answer

// Race sends n requests at the same moment.
func Race(n int, send func(i int) Answer) Answers {
	answers, start := make(Answers, n), make(chan struct{})
	var running sync.WaitGroup
	for i := range n {
		running.Go(func() {
			<-start
			answers[i] = send(i)
		})
	}
	close(start)
	running.Wait()
	return answers
}

// Statuses counts the answers of each status.
func (answers Answers) Statuses() map[int]int {
	counts := map[int]int{}
	for _, answer := range answers {
		counts[answer.Status]++
	}
	return counts
}
