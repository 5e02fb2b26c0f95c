package httpapi_test

import (
	"errors"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/pkg/httpapi"
	"latchkey/pkg/problem"
)

func posting(body string) *http.Request {
	return httptest.NewRequest(http.MethodPost, "/", strings.NewReader(body))
}

func TestStrictDecoding(t *testing.T) {
	type shown struct {
		ID      string     `json:"id"`
		Created time.Time  `json:"created_at"`
		Ended   *time.Time `json:"ended_at"`
		Uses    int        `json:"uses"`
	}
	readOnly := httpapi.ReadOnly{
		Current:  shown{ID: "7", Created: time.Date(2030, 1, 2, 12, 0, 0, 123456789, time.UTC)},
		Volatile: []string{"uses"}, Instead: map[string]string{"ended_at": "Use /end.", "ended": "Use /end."},
	}
	for body, want := range map[string]string{
		`{"given_name": "Ada", "id": "7", "created_at": "2030-01-02T13:00:00+01:00", "ended_at": null, "uses": 9}`: "",

		`{"id": "8"}`:                            "The id field is read-only.",
		`{"id": 7}`:                              "The id field is read-only.",
		`{"created_at": "2020-01-02T12:00:00Z"}`: "The created_at field is read-only.",
		`{"ended_at": "2030-01-02T12:00:00Z"}`:   "The ended_at field is read-only. Use /end.",
		`{"ended": true}`:                        "There is no field 'ended'. Use /end.",
		`{"givenName": "Ada"}`:                   "There is no field 'givenName'. Did you mean given_name?",
		`{"group": "staff"}`:                     "There is no field 'group'. Did you mean groups?",
		`{"colour": null}`:                       "There is no field 'colour'. The fields are given_name, groups.",
	} {
		var form struct {
			GivenName string   `json:"given_name,omitempty"`
			Groups    []string `json:"groups,omitempty"`
		}
		err := readOnly.Decode(posting(body), &form)
		if want == "" {
			require.NoError(t, err, body)
			assert.Equal(t, "Ada", form.GivenName)
			continue
		}
		refusal, ok := errors.AsType[*problem.Problem](err)
		require.True(t, ok, body)
		assert.Equal(t, want, refusal.Message)
	}
}

func TestDecodingNothing(t *testing.T) {
	for body, passes := range map[string]bool{"": true, "{}": true, "null": true, `{"is_admin": false}`: false, "[1]": false, "a=b": false} {
		assert.Equal(t, passes, httpapi.DecodeNothing(posting(body)) == nil, body)
	}
}
