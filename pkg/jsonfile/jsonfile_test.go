package jsonfile_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/pkg/jsonfile"
)

type thing struct {
	Name  string            `json:"name"`
	On    bool              `json:"on,omitempty"`
	Tags  []string          `json:"tags"`
	Pairs map[string]string `json:"pairs"`
}

func read(text string) ([]jsonfile.Object[thing], error) {
	root, err := jsonfile.Parse(text)
	if err != nil {
		return nil, err
	}
	return jsonfile.List[thing](root, "things", "a thing")
}

// withMembers returns a file whose one thing has members from line 3 on.
func withMembers(members string) string {
	return "\n{\"things\": [{\"name\": \"first\",\n" + members + "\n}]}"
}

func TestWhatIsUnderstood(t *testing.T) {
	things, err := read(withMembers(`"ON": true, "tags": "a, b", "pairs": null`))
	require.NoError(t, err)
	assert.Equal(t, thing{Name: "first", On: true, Tags: []string{"a, b"}}, things[0].Value)
}

func TestWhatIsRefusedWithItsLine(t *testing.T) {
	for text, want := range map[string]string{
		withMembers("\n\n" + `"on": "true"`):         `line 5: "on" has a JSON string where it needs true or false`,
		withMembers(`"tags": {}`):                    `line 3: "tags" has a JSON object where it needs a list`,
		withMembers(`"tags": [1e999]`):               `line 3: "tags" has a JSON number where it needs a string`,
		withMembers(`"tag": "a"`):                    `line 3: a thing has no member "tag". It can have: name, on, pairs, tags`,
		withMembers(`"NAME": "other"`):               `line 3: "NAME" is given twice, first on line 2`,
		withMembers(`"pairs": {"a": "b", "a": "c"}`): `line 3: "a" is given twice`,
		withMembers(`"on": true,`):                   "line 4: this is not JSON: remove the comma",
		withMembers(`// the first`):                  "line 3: this is not JSON: JSON has no comments",
		withMembers(`“on”: true`):                    "line 3: this is not JSON: JSON takes only straight double quotes",
		withMembers(`"tags": "C:\Secrets"`):          "line 3: this is not JSON: write a backslash",
		"{}\n{}":                                     "line 2: this is not JSON: invalid character '{' after top-level value",
		"{\"things\": [\n\"first\"]}":                "line 2: a thing must be an object",
		`{"things": {"first": {}}}`:                  `line 1: "things" must be a list`,
		"\n[]":                                       "line 2: the file must be one object",
		"":                                           "empty",
	} {
		_, err := read(text)
		assert.ErrorContains(t, err, want, text)
	}
}

func FuzzRead(f *testing.F) {
	f.Add(withMembers(`"tags": ["a"], "pairs": {"a": ":,"}`))
	f.Add(`{"things": [tru`)
	f.Fuzz(func(t *testing.T, text string) {
		things, _ := read(text)
		lines := strings.Split(text, "\n")
		for _, object := range things {
			for _, member := range object.Children {
				first, _, _ := strings.Cut(member.Text, "\n")
				require.Contains(t, lines[member.Line-1], first)
			}
		}
	})
}
