package operations_test

import (
	"crypto/aes"
	"crypto/cipher"
	"crypto/hmac"
	"crypto/sha256"
	"encoding/base64"
	"fmt"
	"net/http"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/crypto/scrypt"

	"latchkey/deploy/testkit/receiver"
	"latchkey/deploy/testkit/stack"
)

// extras is what an instance holds that the first release could not. Fixtures store it as they do instance.
type extras struct {
	// StaffApp admits the group staff only, and has a logo.
	StaffApp stack.Client
	// StaffRefreshToken is the member's, and has replaced another.
	StaffRefreshToken string
	Webhook           receiver.Webhook
	// Imported has a Firebase hash, which needs its project's key.
	Imported person
}

func (i *instance) addExtras(t *testing.T, s *stack.Stack) {
	t.Helper()
	e, admin := &extras{}, s.Bearer(i.Admin.Token)
	s.Run(t, "group", "create", "staff")
	admin.Do(t, http.MethodPatch, s.API+"/admin-users/"+i.Member.ID,
		JSON{"username": "zoe", "groups": []string{"staff"}, "attributes": JSON{"plan": "pro"}}).Expect(t, http.StatusOK)
	e.StaffApp = s.NewClient(t, "--redirect-uri", stack.Callback, "--allow-group", "staff")
	admin.Put(t, s.Auth+"/admin-apps/"+e.StaffApp.ID+"/logo", string(stack.Photo(32, 32))).Expect(t, http.StatusOK)
	first := i.Member.browser(s).Connect(t, e.StaffApp, "scope", "openid profile groups offline_access")
	e.StaffRefreshToken = s.Refresh(t, e.StaffApp, first.Text("refresh_token")).Expect(t, http.StatusOK).Text("refresh_token")
	// Nothing causes this event until use has given the webhook a receiver again.
	e.Webhook = receiver.Subscribe(t, s, receiver.Start(t).URL, "group.member_removed")
	e.Imported = importFromFirebase(t, s)
	i.Extras = e
}

func importFromFirebase(t *testing.T, s *stack.Stack) person {
	t.Helper()
	p := person{Email: "imported@example.com", Password: stack.Password}
	signerKey, hash := []byte(strings.Repeat("key ", 16)), make([]byte, 64)
	derived, err := scrypt.Key([]byte(p.Password), []byte("some salt\a"), 1<<14, 8, 1, 32)
	require.NoError(t, err)
	block, err := aes.NewCipher(derived)
	require.NoError(t, err)
	cipher.NewCTR(block, make([]byte, aes.BlockSize)).XORKeyStream(hash, signerKey)

	dir, encode := t.TempDir(), base64.StdEncoding.EncodeToString
	writeFiles(t, dir, map[string]string{
		"config": "hash_config {\nalgorithm: SCRYPT,\nbase64_signer_key: " + encode(signerKey) + ",\nbase64_salt_separator: Bw==,\nrounds: 8,\nmem_cost: 14,\n}",
		"users.json": fmt.Sprintf(`{"users": [{"localId": "one", "email": %q, "emailVerified": true, "passwordHash": %q, "salt": %q}]}`,
			p.Email, encode(hash), encode([]byte("some salt"))),
	})
	s.Run(t, "users", "import", filepath.Join(dir, "users.json"), "--firebase-hash-config", filepath.Join(dir, "config"))
	return p
}

func (e *extras) use(t *testing.T, s *stack.Stack, i instance) {
	t.Helper()
	admin := s.Bearer(i.Admin.Token)
	s.Visitor().Login(t, e.Imported.Email, e.Imported.Password).Expect(t, http.StatusOK)
	logo := admin.Get(t, s.Auth+"/admin-apps/"+e.StaffApp.ID).Expect(t, http.StatusOK).Text("logo_path")
	assert.Equal(t, "image/jpeg", s.Visitor().Get(t, s.Auth+logo).Header.Get("Content-Type"))
	assert.Contains(t, admin.Get(t, s.API+"/admin-users/"+i.Member.ID).Body, `"plan":"pro"`)
	token := s.Refresh(t, e.StaffApp, e.StaffRefreshToken).Expect(t, http.StatusOK).Text("access_token")
	assert.Subset(t, s.Bearer(token).Get(t, s.Auth+"/oauth2/userinfo").JSON, JSON{"preferred_username": "zoe", "groups": []any{"staff"}})

	app := receiver.Start(t)
	s.Exec(t, "UPDATE webhook_endpoints SET url = ?", app.URL)
	s.Run(t, "group", "remove", "staff", i.Member.Email)
	assert.False(t, s.Live(t, token), "the app still admits staff only")
	event := app.Await(t, 1)[0]
	key, err := base64.StdEncoding.DecodeString(strings.TrimPrefix(e.Webhook.Secret, "whsec_"))
	require.NoError(t, err)
	signature := hmac.New(sha256.New, key)
	signature.Write([]byte(event.ID() + "." + event.Header.Get("Webhook-Timestamp") + "." + event.Body))
	assert.Equal(t, "v1,"+base64.StdEncoding.EncodeToString(signature.Sum(nil)), event.Header.Get("Webhook-Signature"))
}
