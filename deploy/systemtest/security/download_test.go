package security_test

import (
	"encoding/base64"
	"net/http"
	"testing"

	"github.com/stretchr/testify/assert"

	"latchkey/deploy/testkit/stack"
)

func TestTheDownloadIsWholeAndExact(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	user := s.NewUser(t)
	download := func() stack.Answer { return user.Get(t, s.API+"/user-data").Expect(t, http.StatusOK) }
	assert.Nil(t, download().JSON["picture"])

	user.Post(t, s.API+"/user-change-avatar", stack.Multipart{"avatar": stack.Photo(64, 64)}).Expect(t, http.StatusOK)
	s.Exec(t, `UPDATE users SET attributes = '{"number": 1234567890123456789}'`)
	served := user.Get(t, user.Get(t, s.API+"/auth").Text("avatar")).Expect(t, http.StatusOK)

	s.Exec(t, "INSERT INTO mails (kind, recipient, user_id, failed_at) VALUES ('password-changed', ?, ?, now())", user.Email, user.ID)
	s.Run(t, "admin", "grant", user.Email)
	other := s.NewUser(t)
	user.Do(t, http.MethodPatch, s.API+"/admin-users/"+other.ID, JSON{"name": "Renamed"}).Expect(t, http.StatusOK)

	data := download()
	assert.Contains(t, column(data.List("undelivered_mail"), "kind"), "password-changed")
	assert.Equal(t, []any{user.IP}, column(data.List("admin_activity"), "ip"))
	assert.NotContains(t, data.Body, other.ID)
	assert.Contains(t, data.Body, "1234567890123456789")
	assert.EqualValues(t, JSON{"content_type": "image/jpeg", "base64": base64.StdEncoding.EncodeToString([]byte(served.Body))}, data.JSON["picture"])
}
