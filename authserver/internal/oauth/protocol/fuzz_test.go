package protocol_test

import (
	"errors"
	"net/http"
	"net/http/httptest"
	"net/url"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/require"

	"latchkey/authserver/internal/oauth/protocol"
	"latchkey/pkg/problem"
)

func FuzzForm(f *testing.F) {
	for _, seed := range []string{
		"grant_type=password&scope=a+b", "a=1&a=2", "a=&a=1", "resource=1&resource=2", "a=1;b=2", "a=%00", "a=%ff", "%ff%22=1&%ff%22=2", "a=%", "=&&", "",
	} {
		f.Add(seed)
	}
	read := func(body string) (url.Values, error) {
		request := httptest.NewRequest(http.MethodPost, protocol.TokenPath+"?from=query", strings.NewReader(body))
		request.Header.Set("Content-Type", "application/x-www-form-urlencoded")
		return protocol.ReadUnrepeatedForm(request)
	}
	f.Fuzz(func(t *testing.T, body string) {
		form, err := read(body)
		if err != nil {
			refusal, ok := errors.AsType[*problem.Problem](err)
			require.True(t, ok, err)
			require.Equal(t, "invalid_request", protocol.Code(refusal))
			require.Regexp(t, `^[ !#-\[\]-~]{1,200}$`, protocol.Description(refusal), "RFC 6749 section 5.2")
			return
		}
		for name, values := range form {
			require.True(t, len(values) == 1 || name == "resource" && len(values) > 1, name)
			for _, value := range values {
				require.True(t, value != "" && utf8.ValidString(value) && !strings.Contains(value, "\x00"), "%q", value)
			}
		}
		again, err := read(form.Encode())
		require.NoError(t, err)
		require.Equal(t, form, again)
		if body == "" {
			require.Empty(t, form, "a POST takes nothing from its query")
		}
	})
}
