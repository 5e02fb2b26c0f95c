package mailbox

import (
	"encoding/json"
	"fmt"
	"net/http"
	"net/http/httptest"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func (s served) get(url string) *httptest.ResponseRecorder {
	response := httptest.NewRecorder()
	request := httptest.NewRequest(http.MethodGet, url, nil)
	request.Header.Set("Authorization", "Bearer "+s.options.Token)
	s.ServeHTTP(response, request)
	return response
}

func TestAPIListsNewestFirst(t *testing.T) {
	box := serve(t, Options{})
	assert.JSONEq(t, "[]", box.get("http://localhost/api/messages").Body.String())
	require.NoError(t, box.send("Subject: old\n\nhello\n", "ann+news@example.com", "bob@example.com"))
	require.NoError(t, box.send(twoParts, "ann+news@example.com"))

	for query, count := range map[string]int{"": 3, "to=ANN%2Bnews@example.com": 2, "to=ann+news@example.com": 2} {
		var messages []map[string]any
		require.NoError(t, json.Unmarshal(box.get("http://localhost/api/messages?"+query).Body.Bytes(), &messages))
		require.Len(t, messages, count, query)
		assert.Subset(t, messages[0], map[string]any{
			"to": "ann+news@example.com", "subject": "Grüße", "html": "<p>Hi</p>",
			"text": "Open http://localhost/verify?a=1&b=2.", "raw": box.Messages("")[0].Raw,
		})
	}
}

func TestOnlyLoopbackNamesAreAnswered(t *testing.T) {
	box := serve(t, Options{})
	for host, status := range map[string]int{
		"localhost:8082": 200, "127.0.0.1:8082": 200, "[::1]:8082": 200,
		"example.com:8082": 403, "localhost.example.com": 403, "127.0.0.1.example.com": 403,
	} {
		assert.Equal(t, status, box.get("http://"+host+"/").Code, host)
		assert.Equal(t, status, box.get("http://"+host+"/api/messages").Code, host)
	}
}

func TestPageLinksURLsAndKeepsMailInert(t *testing.T) {
	box := serve(t, Options{})
	require.NoError(t, box.send("Subject: <b>bold</b>\n\n<b>See</b> (http://localhost/a%40b?c=1&d=2).\n", "ann@example.com"))
	body := box.get("http://localhost/").Body.String()
	assert.Contains(t, body, `&lt;b&gt;See&lt;/b&gt; (<a href="http://localhost/a%40b?c=1&amp;d=2"`)
	assert.NotContains(t, body, "<b>")

	require.NoError(t, box.send("Content-Type: text/html\n\n<script>alert(1)</script>\n", "ann@example.com"))
	page := fmt.Sprint("http://localhost/messages/", box.newestID())
	for _, view := range []string{"", "?view=source"} {
		assert.NotContains(t, box.get(page+view).Body.String(), "<script>alert")
	}
	policy := box.get(page + "/html").Header().Get("Content-Security-Policy")
	assert.Regexp(t, "^sandbox .*default-src 'none'", policy)
	assert.NotRegexp(t, "allow-scripts|allow-same-origin", policy)

	gone := box.get("http://localhost/messages/1")
	assert.Equal(t, http.StatusNotFound, gone.Code)
	assert.Contains(t, gone.Body.String(), "This message is gone")
}
