package account_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"latchkey/deploy/testkit/stack"
)

func TestChangeName(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	user, bystander := s.NewUser(t), s.NewUser(t)
	longest := strings.Repeat("名", 255)
	user.Post(t, s.API+"/user-change-name", JSON{"name": longest, "id": bystander.ID, "is_admin": true}).Expect(t, 200)
	for _, bad := range []string{"", " \u3000 ", "\u200b", longest + "x", "two\nlines", "bell\a", "\u202eevil"} {
		user.Post(t, s.API+"/user-change-name", JSON{"name": bad}).ExpectInvalid(t, "name")
	}
	me := user.Get(t, s.API+"/auth")
	assert.Equal(t, longest, me.Text("name"))
	assert.Equal(t, false, me.JSON["is_admin"])
	assert.Equal(t, bystander.Name, bystander.Get(t, s.API+"/auth").Text("name"))
}

func TestChangePassword(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	user, app := s.NewUser(t), s.NewClient(t, "--redirect-uri", stack.Callback)
	second, link := user.Elsewhere(t), s.RequestLink(t, user.Email, reset)
	online, offline := user.Connect(t, app), user.Connect(t, app, "scope", "profile email offline_access")
	change := func(current, password, confirmation string) stack.Answer {
		return user.Post(t, s.API+"/user-change-password", JSON{"password_current": current, "password": password, "password_confirmation": confirmation})
	}

	change(otherPassword, otherPassword, otherPassword).ExpectInvalid(t, "password_current")
	change(stack.Password, "qwertyuiopas", "qwertyuiopas").ExpectInvalid(t, "password")
	change(stack.Password, otherPassword, stack.Password).ExpectInvalid(t, "password_confirmation")
	assert.True(t, s.Live(t, second.Token))

	change(stack.Password, otherPassword, otherPassword).Expect(t, 200)
	assert.True(t, s.Live(t, user.Token))
	for _, token := range []string{second.Token, online.Text("access_token"), offline.Text("access_token")} {
		assert.False(t, s.Live(t, token))
	}
	s.Visitor().Put(t, link, stack.NewPassword(stack.Password)).ExpectInvalid(t, "link")
	s.Visitor().Login(t, user.Email, stack.Password).Expect(t, 401)
	s.Visitor().Login(t, user.Email, otherPassword).Expect(t, 200)
	s.AwaitMail(t, user.Email, "was changed")
}

func TestDeleteLeavesNothing(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	user, bystander := s.NewUser(t), s.NewUser(t)
	app := s.NewClient(t, "--redirect-uri", stack.Callback)
	avatar := upload(t, s, user, stack.Photo(40, 40))
	offline := user.Connect(t, app, "scope", "profile email offline_access")
	user.Post(t, s.Auth+"/user-apps", JSON{"client_name": user.Name, "redirect_uris": []string{stack.Callback}}).Expect(t, 200)
	s.Visitor().Login(t, user.Email, otherPassword).Expect(t, 401)
	s.RequestLink(t, user.Email, reset)
	traces := []string{user.Email, user.Name, user.ID, avatar[strings.LastIndex(avatar, "/")+1:]}
	for _, trace := range traces {
		assert.NotEmpty(t, s.TablesWith(t, trace), trace)
	}

	user.Post(t, s.API+"/user-delete-account", JSON{"password": otherPassword}).ExpectInvalid(t, "password")
	s.Visitor().Post(t, s.Auth+"/password-reset-request", JSON{"email": user.Email}).Expect(t, 200)
	user.Post(t, s.API+"/user-delete-account", JSON{"password": stack.Password}).Expect(t, 200)

	assert.False(t, s.Live(t, user.Token))
	assert.False(t, s.Live(t, offline.Text("access_token")))
	s.Visitor().Get(t, avatar).Expect(t, 404)
	assert.Empty(t, avatarFiles(t, s))
	s.AllMail(t, "")
	for _, trace := range traces {
		assert.Empty(t, s.TablesWith(t, trace), trace)
	}
	assert.Zero(t, s.Count(t, "refresh_tokens"))
	assert.True(t, s.Live(t, bystander.Token))
	s.Visitor().Login(t, user.Email, stack.Password).Expect(t, 401)
}
