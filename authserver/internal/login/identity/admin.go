package identity

import (
	"context"
	"net/http"

	"github.com/google/uuid"

	"latchkey/pkg/account"
	"latchkey/pkg/httpapi"
	"latchkey/pkg/problem"
)

func (i *Routes) userOf(r *http.Request) (account.User, error) {
	id, err := uuid.Parse(r.PathValue("id"))
	if err != nil {
		return account.User{}, account.ErrNotFound
	}
	return i.Accounts.Get(r.Context(), id.String())
}

func (i *Routes) listAny(w http.ResponseWriter, r *http.Request, _ account.Actor) error {
	user, err := i.userOf(r)
	if err != nil {
		return err
	}
	return i.writeList(w, r, user.ID)
}

// unlinkAny may remove the last way in, which can be an intruder's. The owner then resets the password.
func (i *Routes) unlinkAny(w http.ResponseWriter, r *http.Request, admin account.Actor) error {
	user, err := i.userOf(r)
	if err != nil {
		return err
	}
	// It would let an admin's stolen token do what needs the admin's password.
	if user.ID == admin.UserID {
		return problem.Invalid("id", "error.identity_own")
	}
	err = i.Accounts.Administer(r.Context(), admin, user.ID, func(ctx context.Context, user account.User) error {
		_, err := i.remove(ctx, user, r.PathValue("identity"), account.Actor{})
		return err
	})
	return httpapi.Done(w, unlinkedMessage, err)
}
