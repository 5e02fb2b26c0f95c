package providers_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"latchkey/deploy/testkit/fakeprovider"
	"latchkey/deploy/testkit/stack"
)

func TestAnAddressOpensNoAccount(t *testing.T) {
	t.Parallel()
	corp, other := fakeprovider.Start(t, "corp", nil), fakeprovider.Start(t, "other", nil)
	s := stack.Start(t, fakeprovider.Setting(t, corp, other))
	link := s.Auth + "/provider-link"

	t.Run("its owner logs in once to link", func(t *testing.T) {
		owner := s.NewUser(t)
		claims := person(owner.Email)
		pass := JSON{"ticket": ticket(t, corp.LogIn(t, s, claims), "link_required")}
		expectUnlinked(t, s, claims)
		fresh := owner.Elsewhere(t)
		answers := stack.Race(4, func(int) stack.Answer { return fresh.Post(t, link, pass) })
		assert.Equal(t, map[int]int{200: 1, 403: 3}, answers.Statuses())
		s.AwaitMail(t, owner.Email, "An account at corp can now log in")
		assert.Equal(t, owner.ID, accountOf(t, s, corp.LogIn(t, s, claims)).Text("id"))
	})

	t.Run("the ticket for that signs nobody up", func(t *testing.T) {
		owner := s.NewUser(t)
		claims := person(owner.Email)
		form := JSON{"ticket": ticket(t, corp.LogIn(t, s, claims), "link_required"), "name": "Stranger", "terms": true}
		ticket(t, s.Visitor().Post(t, s.Auth+"/provider-sign-up", form), "verification_sent")
		s.AwaitMail(t, owner.Email, "already have an account")
		expectUnlinked(t, s, claims)
		assert.Equal(t, owner.Name, owner.Get(t, s.API+"/auth").Text("name"))
	})

	t.Run("nor does it link to another account, or with a stolen token", func(t *testing.T) {
		owner := s.NewUser(t)
		claims := person(owner.Email)
		pass := JSON{"ticket": ticket(t, corp.LogIn(t, s, claims), "link_required")}
		s.NewUser(t).Post(t, link, pass).ExpectInvalid(t, "ticket")
		owner.Post(t, link, pass).ExpectInvalid(t, "ticket")
		expectUnlinked(t, s, claims)
	})

	t.Run("an unverified address tells nothing of its account", func(t *testing.T) {
		owner := s.NewUser(t)
		claims := unverified(owner.Email)
		ticket(t, corp.SignUp(t, s, claims, owner.Email), "verification_sent")
		s.AwaitMail(t, owner.Email, "already have an account")
		expectUnlinked(t, s, claims)
	})

	t.Run("a new subject with a linked address is a stranger", func(t *testing.T) {
		owner, _ := linkedUser(t, s, corp)
		ticket(t, corp.LogIn(t, s, person(owner.Email)), "link_required")
	})

	t.Run("so is the same subject at another issuer", func(t *testing.T) {
		_, claims := linkedUser(t, s, corp)
		ticket(t, other.LogIn(t, s, claims), "link_required")
		expectRefusal(t, other.LogIn(t, s, with(claims, JSON{"iss": corp.URL})), 424, "provider_failed")
	})

	t.Run("an identity that takes another's address stays with its own account", func(t *testing.T) {
		user, claims := linkedUser(t, s, corp)
		opened := accountOf(t, s, corp.LogIn(t, s, with(claims, JSON{"email": s.NewUser(t).Email})))
		assert.Equal(t, []string{user.ID, user.Email}, []string{opened.Text("id"), opened.Text("email")})
	})

	t.Run("an identity cannot be moved to a second account", func(t *testing.T) {
		user, claims := linkedUser(t, s, corp)
		corp.Link(t, s, s.NewUser(t).Caller, claims).ExpectInvalid(t, "provider")
		assert.Equal(t, user.ID, accountOf(t, s, corp.LogIn(t, s, claims)).Text("id"))
	})
}

func TestNobodyInheritsFromAnUnverifiedSignUp(t *testing.T) {
	t.Parallel()
	s, corp := start(t)

	t.Run("a stranger signed up first", func(t *testing.T) {
		email := stack.NewAddress()
		s.Register(t, "Stranger", email)
		link := s.RequestLink(t, email, verification)
		created := accountOf(t, s, corp.SignUp(t, s, person(email), email))
		assert.Equal(t, "Ada Lovelace", created.Text("name"))
		assert.Equal(t, 1, s.Count(t, "users WHERE email = ? AND password_hash = ''", email))
		s.Visitor().Put(t, link, stack.NewPassword(otherPassword)).ExpectInvalid(t, "link")
	})

	t.Run("a stranger signed up through a provider, and the owner verifies", func(t *testing.T) {
		email := stack.NewAddress()
		stranger := unverified(email)
		ticket(t, corp.SignUp(t, s, stranger, email), "verification_sent")
		s.Visitor().Put(t, s.AwaitLink(t, email, verification), stack.NewPassword(stack.Password)).Expect(t, 200)
		expectUnlinked(t, s, stranger)
		ticket(t, corp.LogIn(t, s, stranger), "sign_up_required")
	})

	t.Run("a ticket needs the link of its own address", func(t *testing.T) {
		theirs, own := stack.NewAddress(), stack.NewAddress()
		pass := JSON{"ticket": ticket(t, corp.SignUp(t, s, unverified(theirs), theirs), "verification_sent")}
		s.Register(t, "Stranger", own)
		link := fakeprovider.WithTicket(s.RequestLink(t, own, verification))
		s.Visitor().Put(t, link, pass).ExpectInvalid(t, "link")
		s.Visitor().Put(t, fakeprovider.WithTicket(s.AwaitLink(t, theirs, verification))+"x", pass).ExpectInvalid(t, "link")
	})

	t.Run("an identity that came with an unverified import goes when the owner verifies", func(t *testing.T) {
		email := stack.NewAddress()
		stranger := unverified(email)
		s.Register(t, "Imported", email)
		s.Exec(t, "INSERT INTO identities (issuer, subject, user_id) SELECT ?, ?, id FROM users WHERE email = ?", corp.URL, stranger["sub"], email)
		ticket(t, corp.LogIn(t, s, stranger), "sign_up_required")
		s.Visitor().Put(t, s.RequestLink(t, email, "password-reset"), stack.NewPassword(stack.Password)).Expect(t, 200)
		expectUnlinked(t, s, stranger)
	})

	t.Run("what an admin has prepared takes our own mail", func(t *testing.T) {
		email := stack.NewAddress()
		s.NewAdmin(t).Post(t, s.API+"/admin-users", JSON{"name": "Prepared", "email": email, "email_verified": false, "password": otherPassword}).Expect(t, 200)
		claims := person(email)
		pass := ticket(t, corp.SignUp(t, s, claims, email), "verification_sent")
		expectUnlinked(t, s, claims)
		link := fakeprovider.WithTicket(s.AwaitLink(t, email, verification))
		assert.Equal(t, "Prepared", accountOf(t, s, s.Visitor().Put(t, link, JSON{"ticket": pass})).Text("name"))
		s.Visitor().Login(t, email, otherPassword).Expect(t, 401)
	})
}

func TestClosedAccountsStayClosed(t *testing.T) {
	t.Parallel()
	s, corp := start(t)
	offer := func(t *testing.T, user *stack.User) (to string) {
		to = stack.NewAddress()
		user.Post(t, s.API+"/user-transfer-account", with(withPassword, JSON{"email": to})).Expect(t, 200)
		return to
	}

	t.Run("a disabled account", func(t *testing.T) {
		user, claims := linkedUser(t, s, corp)
		s.Exec(t, "UPDATE users SET disabled_at = now() WHERE id = ?", user.ID)
		expectRefusal(t, corp.LogIn(t, s, claims), 401, "account_disabled")
		ticket(t, corp.LogIn(t, s, person(user.Email)), "link_required")
	})

	t.Run("a disabled sign-up is not replaced", func(t *testing.T) {
		email := stack.NewAddress()
		s.Register(t, "Barred", email)
		s.Exec(t, "UPDATE users SET disabled_at = now() WHERE email = ?", email)
		ticket(t, corp.SignUp(t, s, person(email), email), "verification_sent")
		assert.Empty(t, s.AllMail(t, email))
		assert.Equal(t, 1, s.Count(t, "users WHERE email = ? AND disabled_at IS NOT NULL", email))
	})

	t.Run("a pending transfer", func(t *testing.T) {
		user, claims := linkedUser(t, s, corp)
		offer(t, user)
		expectRefusal(t, corp.LogIn(t, s, claims), 401, "email_not_verified")
		pass := ticket(t, corp.SignUp(t, s, unverified(user.Email), user.Email), "verification_sent")
		s.AwaitMail(t, user.Email, "being transferred")
		s.AwaitMail(t, user.Email, "An account was linked")
		link := s.AwaitLink(t, user.Email, verification)
		s.Visitor().Put(t, fakeprovider.WithTicket(link), JSON{"ticket": pass}).ExpectInvalid(t, "link")

		s.Visitor().Put(t, link, stack.NewPassword(otherPassword)).Expect(t, 200)
		assert.Equal(t, user.ID, accountOf(t, s, corp.LogIn(t, s, claims)).Text("id"), "undoing it keeps the identity")
	})

	t.Run("an accepted transfer drops the identities", func(t *testing.T) {
		user, claims := linkedUser(t, s, corp)
		browser := s.Visitor()
		underWay := corp.Start(t, s, browser).As(t, claims)
		s.Visitor().Put(t, s.AwaitLink(t, offer(t, user), "transfer-account"), stack.NewPassword(otherPassword)).Expect(t, 200)
		expectUnlinked(t, s, claims)
		ticket(t, browser.Post(t, s.Auth+"/login-provider", underWay), "sign_up_required")
	})

	t.Run("a deletion leaves nothing", func(t *testing.T) {
		user, claims := linkedUser(t, s, corp)
		assert.Contains(t, user.Get(t, s.API+"/user-data").Expect(t, 200).Body, claims["sub"])
		user.Post(t, s.API+"/user-delete-account", withPassword).Expect(t, 200)
		assert.Empty(t, s.TablesWith(t, claims["sub"].(string)))
	})
}
