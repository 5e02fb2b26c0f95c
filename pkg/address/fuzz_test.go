package address_test

import (
	"net/mail"
	"strings"
	"testing"
	"unicode"

	"github.com/stretchr/testify/require"

	"latchkey/pkg/address"
)

func FuzzParse(f *testing.F) {
	for _, seed := range []string{
		"ann@example.com", " Ann+tag@EXAMPLE.com\u200b", `"ann lee"@example.com`, `"a\"@b"@example.com`, "zoë@bücher.example",
		"e\u0301@xn--bcher-kva.example", "a@[127.0.0.1]", "a@[IPv6:::1]", "Ann <a@example.com>", "a@example.com\r\nBcc: b@example.com",
		"a(note)@example.com", "İ@ß。example", "@", "",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, input string) {
		parsed, err := address.Parse(input)
		if err != nil {
			return
		}
		text := parsed.String()
		require.LessOrEqual(t, len(text), 254)
		require.False(t, strings.ContainsFunc(text, unicode.IsControl), "it could end a header or an SMTP command")
		require.NotContains(t, text, ">")

		// What is stored is parsed again for each mail and link.
		again, err := address.Parse(text)
		require.NoError(t, err)
		require.Equal(t, parsed, again)

		local := text[:strings.LastIndexByte(text, '@')]
		recipients, err := mail.ParseAddressList(local + "@example.com")
		require.NoError(t, err)
		require.Len(t, recipients, 1)
		require.Empty(t, recipients[0].Name)

		if !strings.ContainsFunc(text, func(r rune) bool { return r > unicode.MaxASCII }) {
			shouted, err := address.Parse(strings.ToUpper(text))
			require.NoError(t, err)
			require.Equal(t, parsed.Key(), shouted.Key())
		}
	})
}
