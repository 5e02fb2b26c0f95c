package launchertest

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/stretchr/testify/require"

	"latchkey/deploy/internal/mailbox"
)

var (
	// Connections are not kept, since the servers behind them come and go.
	client           = &http.Client{Timeout: Patience, Transport: &http.Transport{DisableKeepAlives: true}}
	verificationLink = regexp.MustCompile(`http://\S+/email-verification/\S+`)
)

// URL is an address on the instance's first port, or on one of the following.
func (i *Instance) URL(portOffset int, path string) string {
	return fmt.Sprintf("http://localhost:%d%s", i.Port+portOffset, path)
}

// Call requires status 200 and returns the body.
func (i *Instance) Call(method, address, token string, fields map[string]any) []byte {
	i.t.Helper()
	var body bytes.Buffer
	if fields != nil {
		require.NoError(i.t, json.NewEncoder(&body).Encode(fields))
	}
	request, err := http.NewRequestWithContext(i.t.Context(), method, address, &body)
	require.NoError(i.t, err)
	request.Header.Set("Content-Type", "application/json")
	if token != "" {
		request.Header.Set("Authorization", "Bearer "+token)
	}
	response, err := client.Do(request)
	require.NoError(i.t, err)
	defer response.Body.Close()
	answer, err := io.ReadAll(response.Body)
	require.NoError(i.t, err)
	require.Equal(i.t, http.StatusOK, response.StatusCode, "%s %s: %s\n%s", method, address, answer, i.Output())
	return answer
}

// MailboxToken is empty if the data folder has none.
func (i *Instance) MailboxToken() string {
	token, _ := os.ReadFile(filepath.Join(i.Dir, "secrets/mailbox"))
	return strings.TrimSpace(string(token))
}

// Mail is what the mailbox holds for an address.
func (i *Instance) Mail(to string) (messages []mailbox.Message) {
	i.t.Helper()
	answer := i.Call(http.MethodGet, i.URL(2, "/api/messages?to="+url.QueryEscape(to)), i.MailboxToken(), nil)
	require.NoError(i.t, json.Unmarshal(answer, &messages))
	return messages
}

// SignUp registers an address, follows the mailed link and returns the account's token.
func (i *Instance) SignUp(email string) string {
	i.t.Helper()
	const password = "seven gulls circle the quarry"
	i.Call(http.MethodPost, i.URL(0, "/create-account"), "", map[string]any{"name": "Ann", "email": email, "terms": true})
	i.Call(http.MethodPost, i.URL(0, "/email-verification-request"), "", map[string]any{"email": email})
	i.Await("the verification mail", func() bool { return len(i.Mail(email)) > 0 })

	link := verificationLink.FindString(i.Mail(email)[0].Text)
	answer := i.Call(http.MethodPut, link, "", map[string]any{"password": password, "password_confirmation": password})
	var verified struct{ Token string }
	require.NoError(i.t, json.Unmarshal(answer, &verified))
	return verified.Token
}

// Profile is what resourceapi says about a token's account. Getting it takes both services and the database.
func (i *Instance) Profile(token string) (profile map[string]any) {
	i.t.Helper()
	require.NoError(i.t, json.Unmarshal(i.Call(http.MethodGet, i.URL(1, "/auth"), token, nil), &profile))
	return profile
}

// Ready reports whether both services can serve.
func (i *Instance) Ready() bool {
	for offset := range 2 {
		response, err := client.Get(i.URL(offset, "/readyz"))
		if err != nil {
			return false
		}
		_ = response.Body.Close()
		if response.StatusCode != http.StatusOK {
			return false
		}
	}
	return true
}
