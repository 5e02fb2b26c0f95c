package httpapi

import (
	"net/http"
	"net/http/httptest"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func FuzzAnObjectIsWhatEncodingJSONWrites(f *testing.F) {
	f.Add("", int64(0), false, uint8(0))
	f.Add("", int64(-1), true, uint8(1))
	f.Add("\u2028é\xff", int64(1<<62), true, uint8(3))
	for c := range byte(128) {
		f.Add("a"+string(c), int64(c), c%2 == 0, c)
	}
	f.Fuzz(func(t *testing.T, text string, number int64, flag bool, length uint8) {
		list := [][]string{nil, {}, {text}, {"first", text, ""}}[length%4]
		want, got := httptest.NewRecorder(), httptest.NewRecorder()
		require.NoError(t, JSON(want, http.StatusOK, struct {
			Flag   bool     `json:"flag,omitempty"`
			Text   string   `json:"text,omitempty"`
			Number int64    `json:"number,omitempty"`
			List   []string `json:"list,omitzero"`
			Value  any      `json:"value"`
		}{flag, text, number, list, map[string]string{text: text}}))

		object := NewObject()
		object.Flag("flag", flag)
		object.Text("text", text)
		object.Number("number", number)
		object.List("list", list)
		object.Value("value", map[string]string{text: text})
		require.NoError(t, object.Send(got))
		assert.Equal(t, want.Body.String(), got.Body.String())
		assert.Equal(t, want.Header(), got.Header())
	})
}

func TestAnObjectThatCannotBeEncodedSendsNothing(t *testing.T) {
	answer, object := httptest.NewRecorder(), NewObject()
	object.Value("value", func() {})
	object.Value("later", true)
	require.Error(t, object.Send(answer))
	assert.Empty(t, answer.Body.String())
}
