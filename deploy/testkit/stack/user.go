package stack

import (
	"bytes"
	"fmt"
	"image"
	"image/jpeg"
	"net/http"
	"net/url"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/require"
)

// Password is that of every user from NewUser.
const Password = "lantern orbit velvet 42"

// User is a verified account and a browser that is logged in to it.
type User struct {
	*Caller
	ID, Name, Email string
}

var addresses atomic.Int64

// NewAddress returns an address that no test has used.
func NewAddress() string { return fmt.Sprintf("person%d@example.com", addresses.Add(1)) }

// NewPassword returns the body that chooses password through a link of any purpose.
func NewPassword(password string) JSON {
	return JSON{"password": password, "password_confirmation": password, "terms": true}
}

// Register creates an unverified account.
func (s *Stack) Register(t require.TestingT, name, email string) {
	s.Visitor().Post(t, s.Auth+"/create-account", JSON{"name": name, "email": email, "terms": true}).Expect(t, http.StatusOK)
}

// RequestLink asks for a link of the purpose "email-verification" or "password-reset", and waits for it.
func (s *Stack) RequestLink(t require.TestingT, email, purpose string) string {
	s.Visitor().Post(t, s.Auth+"/"+purpose+"-request", JSON{"email": email}).Expect(t, http.StatusOK)
	return s.AwaitLink(t, email, purpose)
}

// NewUser registers and verifies an account, as a visitor would.
func (s *Stack) NewUser(t require.TestingT) *User {
	user := &User{Caller: s.Visitor(), Email: NewAddress()}
	user.Name = fmt.Sprintf("Tester %d.", addresses.Add(1))
	s.Register(t, user.Name, user.Email)
	link := s.RequestLink(t, user.Email, "email-verification")
	user.Token = user.Put(t, link, NewPassword(Password)).Expect(t, http.StatusOK).Text("token")
	user.ID = user.Get(t, s.API+"/auth").Expect(t, http.StatusOK).Text("id")
	return user
}

// NewAdmin is NewUser with the admin role.
func (s *Stack) NewAdmin(t *testing.T) *User {
	t.Helper()
	admin := s.NewUser(t)
	s.Run(t, "admin", "grant", admin.Email)
	return admin
}

// Login tries a password. If that gives a token, the caller uses it from then on.
func (c *Caller) Login(t require.TestingT, email, password string) Answer {
	answer := c.Post(t, c.stack.Auth+"/login", JSON{"email": email, "password": password})
	if answer.Status == http.StatusOK {
		c.Token = answer.Text("token")
	}
	return answer
}

// Elsewhere logs the user in from a second browser.
func (u *User) Elsewhere(t require.TestingT) *Caller {
	other := u.stack.Visitor()
	other.Login(t, u.Email, Password).Expect(t, http.StatusOK)
	return other
}

// Live reports whether resourceapi accepts token.
func (s *Stack) Live(t require.TestingT, token string) bool {
	answer := s.Bearer(token).Get(t, s.API+"/auth")
	if answer.Status != http.StatusOK {
		answer.Expect(t, http.StatusUnauthorized)
	}
	return answer.Status == http.StatusOK
}

// OAuth posts a form to /oauth2/endpoint as client. Parameters are names and values in turn.
func (s *Stack) OAuth(t require.TestingT, client Client, endpoint string, parameters ...string) Answer {
	return s.Visitor().Post(t, s.Auth+"/oauth2/"+endpoint, Form(append(parameters, "client_id", client.ID, "client_secret", client.Secret)...))
}

// Form takes names and values in turn.
func Form(parameters ...string) url.Values {
	form := url.Values{}
	for pair := range slices.Chunk(parameters, 2) {
		form.Add(pair[0], pair[1])
	}
	return form
}

// Photo returns a JPEG.
func Photo(width, height int) []byte {
	picture := image.NewGray(image.Rect(0, 0, width, height))
	for i := range picture.Pix {
		picture.Pix[i] = uint8(i % width * 255 / width & 0xff)
	}
	var file bytes.Buffer
	_ = jpeg.Encode(&file, picture, nil)
	return file.Bytes()
}
