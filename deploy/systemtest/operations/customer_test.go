package operations_test

import (
	"fmt"
	"image/jpeg"
	"math/rand/v2"
	"net/http"
	"strings"
	"time"

	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/stack"
)

// customer keeps using one account, repeats what gets a 503, and remembers all that was acknowledged.
type customer struct {
	*stack.User
	traffic *traffic
	random  *rand.Rand
	app     stack.Client

	password, refreshToken string
	// avatarWidth tells the uploads apart. It is 0 without an avatar.
	avatarWidth     int
	passwordChanges int
	revoked         []string
	// signUps are the addresses that were promised a mail.
	signUps []string
}

func (c *customer) actions() []func() {
	return []func(){c.rename, c.changeAvatar, c.changeAvatar, c.removeAvatar, c.logInAndOut, c.changePassword, c.refresh, c.signUp}
}

// send makes one request, and reports whether it was answered with anything but a proper 503.
func (c *customer) send(caller *stack.Caller, method, address string, body any) (stack.Answer, bool) {
	answer, err := caller.Try(method, address, body)
	require.NoError(c.traffic, err)
	if answer.Status != http.StatusServiceUnavailable {
		return answer, true
	}
	require.NotEmpty(c.traffic, answer.Header.Get("Retry-After"))
	c.traffic.unavailable.Add(1)
	return answer, false
}

// insist repeats a request until it is answered.
func (c *customer) insist(caller *stack.Caller, method, address string, body any) stack.Answer {
	for deadline := time.Now().Add(stack.Patience); ; time.Sleep(50 * time.Millisecond) {
		answer, answered := c.send(caller, method, address, body)
		if answered || time.Now().After(deadline) || c.traffic.Failed() {
			return answer
		}
	}
}

func (c *customer) post(caller *stack.Caller, address string, body any) stack.Answer {
	return c.insist(caller, http.MethodPost, address, body).Expect(c.traffic, http.StatusOK)
}

func (c *customer) accepts(token string) bool {
	answer := c.insist(c.traffic.Bearer(token), http.MethodGet, c.traffic.API+"/auth", nil)
	require.Contains(c.traffic, []int{http.StatusOK, http.StatusUnauthorized}, answer.Status)
	return answer.Status == http.StatusOK
}

// checkProfile runs before each action, so that no write can cover up the loss of an earlier one.
func (c *customer) checkProfile() {
	profile := c.insist(c.Caller, http.MethodGet, c.traffic.API+"/auth", nil).Expect(c.traffic, http.StatusOK)
	require.Equal(c.traffic, c.Name, profile.Text("name"))
	require.Equal(c.traffic, c.avatarWidth == 0, profile.Text("avatar") == "")
	if c.avatarWidth > 0 {
		file := c.insist(c.Caller, http.MethodGet, profile.Text("avatar"), nil).Expect(c.traffic, http.StatusOK)
		size, err := jpeg.DecodeConfig(strings.NewReader(file.Body))
		require.NoError(c.traffic, err)
		require.Equal(c.traffic, c.avatarWidth, size.Width)
	}
}

func (c *customer) rename() {
	c.Name = fmt.Sprint("Customer ", c.random.Uint32())
	c.post(c.Caller, c.traffic.API+"/user-change-name", JSON{"name": c.Name})
}

func (c *customer) changeAvatar() {
	c.avatarWidth = 16 + c.random.IntN(100)
	c.post(c.Caller, c.traffic.API+"/user-change-avatar", stack.Multipart{"avatar": stack.Photo(c.avatarWidth, c.avatarWidth)})
}

func (c *customer) removeAvatar() {
	c.avatarWidth = 0
	c.post(c.Caller, c.traffic.API+"/user-change-avatar", stack.Multipart{"delete": 1})
}

func (c *customer) logIn() (token string) {
	return c.post(c.traffic.Visitor(), c.traffic.Auth+"/login", JSON{"email": c.Email, "password": c.password}).Text("token")
}

func (c *customer) logInAndOut() {
	token := c.logIn()
	require.True(c.traffic, c.accepts(token))
	// A logout that got a 503 may have been carried out.
	for live := true; live; live = c.accepts(token) {
		if answer, answered := c.send(c.traffic.Bearer(token), http.MethodPost, c.traffic.Auth+"/logout", nil); answered {
			require.Contains(c.traffic, []int{http.StatusOK, http.StatusUnauthorized}, answer.Status)
			break
		}
	}
	c.revoked = append(c.revoked, token)
}

// changePassword is the write with the most parts: the hash, other sessions, the activity log and a mail. The other
// session shows whether it happened, and checkHistory holds the remaining parts to that.
func (c *customer) changePassword() {
	other, next := c.logIn(), fmt.Sprint(stack.Password, " ", c.random.Uint32())
	answer, answered := c.send(c.Caller, http.MethodPost, c.traffic.API+"/user-change-password",
		JSON{"password_current": c.password, "password": next, "password_confirmation": next})
	if answered {
		answer.Expect(c.traffic, http.StatusOK)
	} else {
		// This waits for the account's lock, and so for a commit that is still on its way.
		c.rename()
		if c.accepts(other) {
			return
		}
	}
	c.password, c.refreshToken, c.revoked = next, "", append(c.revoked, other)
	c.passwordChanges++
}

func (c *customer) refresh() {
	grant := []string{"grant_type", "refresh_token", "refresh_token", c.refreshToken}
	if c.refreshToken == "" {
		grant = []string{"grant_type", "password", "username", c.Email, "password", c.password, "scope", "account offline_access"}
	}
	form := stack.Form(append(grant, "client_id", c.app.ID, "client_secret", c.app.Secret)...)
	tokens := c.post(c.traffic.Visitor(), c.traffic.Auth+"/oauth2/token", form)
	c.refreshToken = tokens.Text("refresh_token")
	require.True(c.traffic, c.accepts(tokens.Text("access_token")))
}

func (c *customer) signUp() {
	email := stack.NewAddress()
	c.post(c.traffic.Visitor(), c.traffic.Auth+"/create-account", JSON{"name": "Newcomer", "email": email, "terms": true})
	// A request that is repeated counts against its sender's throttle each time.
	for answered := false; !answered && !c.traffic.Failed(); time.Sleep(20 * time.Millisecond) {
		var answer stack.Answer
		if answer, answered = c.send(c.traffic.Visitor(), http.MethodPost, c.traffic.Auth+"/email-verification-request", JSON{"email": email}); answered {
			answer.Expect(c.traffic, http.StatusOK)
		}
	}
	c.signUps = append(c.signUps, email)
}

// checkHistory runs once the faults are over and the mail is out.
func (c *customer) checkHistory() {
	t := c.traffic
	c.checkProfile()
	c.logIn()
	c.refresh()
	for _, token := range c.revoked {
		require.False(t, c.accepts(token), "a revoked token is alive")
	}
	for _, email := range c.signUps {
		require.NotEmpty(t, t.AllMail(t, email), "a mail is lost")
	}
	// A mail may arrive twice, and then has the same id.
	notices := map[string]bool{}
	for _, mail := range t.AllMail(t, c.Email) {
		if strings.Contains(mail.Subject, "password was changed") {
			notices[messageID.FindString(mail.Raw)] = true
		}
	}
	require.Len(t, notices, c.passwordChanges)
	require.Equal(t, c.passwordChanges, t.Count(t, "activity WHERE user_id = ? AND kind = 'password_changed'", c.ID))
}
