package link

import (
	"net/http"
	"net/http/httptest"
	"testing"

	"github.com/stretchr/testify/require"

	"latchkey/authserver/internal/config"
	"latchkey/pkg/account"
	"latchkey/pkg/address"
)

func testSigner() *Signer {
	settings := &config.Config{Secrets: []string{"a secret for tests"}}
	settings.WebURL = "https://auth.example.com"
	return NewSigner(nil, settings)
}

// open reads a URL as the routes do. It is false if none takes it.
func open(link string) (values Values, routed bool) {
	request, err := http.NewRequest(http.MethodPut, link, nil)
	if err != nil {
		return values, false
	}
	read := func(_ http.ResponseWriter, r *http.Request) {
		routed, values = true, Values{
			Purpose: account.Purpose(r.PathValue("purpose")), Email: r.PathValue("email"), Token: r.PathValue("token"),
			Transfer: r.PathValue("transfer"), Expires: r.URL.Query().Get("expires"), Signature: r.URL.Query().Get("signature"),
		}
	}
	mux := http.NewServeMux()
	mux.HandleFunc("/{purpose}/{email}/{token}", read)
	mux.HandleFunc("/transfer-account/{email}/{token}/{transfer}", func(w http.ResponseWriter, r *http.Request) {
		r.SetPathValue("purpose", string(account.PurposeTransfer))
		read(w, r)
	})
	mux.ServeHTTP(httptest.NewRecorder(), request)
	return values, routed
}

func FuzzAnyAddressSurvivesALink(f *testing.F) {
	f.Add("ann@example.com", "bob@example.com")
	f.Add("a/b?c#d%40+e@example.com", `"../ x"@[127.0.0.1]`)
	f.Add("zoë@bücher.example", "%2F@example.com")
	signer := testSigner()
	f.Fuzz(func(t *testing.T, email, heir string) {
		from, fromErr := address.Parse(email)
		to, toErr := address.Parse(heir)
		if fromErr != nil || toErr != nil {
			return
		}
		sent := Values{Purpose: account.PurposeTransfer, Email: from.String(), Token: "token", Transfer: to.String(), Expires: "1"}
		received, routed := open(signer.url(sent))
		require.True(t, routed)
		require.True(t, signer.authentic(received))
		received.Signature = ""
		require.Equal(t, sent, received)
	})
}

func FuzzAnEditedLinkMeansTheSameOrNothing(f *testing.F) {
	signer := testSigner()
	sent := Values{Purpose: account.PurposeTransfer, Email: "ann@example.com", Token: "token", Transfer: "bob@example.com", Expires: "1"}
	f.Add(signer.url(sent))
	f.Add(signer.url(sent) + "&expires=9")
	f.Fuzz(func(t *testing.T, edited string) {
		received, routed := open(edited)
		if !routed || !signer.authentic(received) {
			return
		}
		for _, text := range []*string{&received.Email, &received.Transfer} {
			parsed, err := address.Parse(*text)
			require.NoError(t, err)
			*text = parsed.Key()
		}
		received.Signature = ""
		require.Equal(t, sent, received)
	})
}
