package visitor

import (
	"context"
	"errors"
	"net/http"

	"latchkey/authserver/internal/login"
	"latchkey/authserver/internal/login/link"
	"latchkey/authserver/internal/session"
	"latchkey/pkg/account"
	"latchkey/pkg/address"
	"latchkey/pkg/httpapi"
	"latchkey/pkg/problem"
)

// transition spends a link and sets the account's password.
type transition func(ctx context.Context, link account.Link, passwordHash string) error

// useLink checks everything before it spends the link, so that a rejected password costs nothing.
func (v *Routes) useLink(purpose account.Purpose, spend transition, message string) httpapi.Handler {
	return func(w http.ResponseWriter, r *http.Request) error {
		ctx, values := r.Context(), readLink(r, purpose)
		found, err := v.findLink(ctx, values)
		if err != nil {
			return err
		}
		owner, err := v.Accounts.Get(ctx, found.UserID)
		if errors.Is(err, account.ErrNotFound) {
			return account.ErrBadLink
		}
		if err != nil {
			return err
		}
		plain, err := readPassword(r, values, purpose == account.PurposeTransfer || owner.OwesTerms())
		if err != nil {
			return err
		}
		hash, err := v.Hasher.Hash(ctx, plain)
		if err != nil {
			return err
		}

		var started login.Started
		err = v.DB.Transaction(ctx, func(ctx context.Context) error {
			if err := spend(ctx, found, hash); err != nil {
				return err
			}
			user, err := v.Accounts.Get(ctx, found.UserID)
			if err != nil {
				return err
			}
			started, err = v.Login.Start(ctx, user, session.ByLink)
			return err
		})
		if err != nil {
			return err
		}
		return started.Write(w, r, message)
	}
}

// confirmAddress logs nobody in: the link shows who reads the new address, and no more.
func (v *Routes) confirmAddress(w http.ResponseWriter, r *http.Request) error {
	found, err := v.findLink(r.Context(), readLink(r, account.PurposeChange))
	if err != nil {
		return err
	}
	if err := v.Accounts.ChangeEmail(r.Context(), found); err != nil {
		return err
	}
	return httpapi.Message(w, "Your email address has been changed.")
}

func readLink(r *http.Request, purpose account.Purpose) link.Values {
	query := r.URL.Query()
	return link.Values{
		Purpose: purpose, Email: r.PathValue("email"), Token: r.PathValue("token"), Transfer: r.PathValue("transfer"),
		Expires: query.Get("expires"), Signature: query.Get("signature"),
	}
}

func (v *Routes) findLink(ctx context.Context, values link.Values) (found account.Link, err error) {
	// Attempts with something that is no address share the empty key.
	email, _ := address.Parse(values.Email)
	ok, err := v.Limiter.Attempts("link").Guess(ctx, email.Key(), func() (ok bool, err error) {
		found, ok, err = v.Links.Find(ctx, values)
		return ok, err
	})
	if err == nil && !ok {
		err = account.ErrBadLink
	}
	return found, err
}

func readPassword(r *http.Request, values link.Values, needsTerms bool) (string, error) {
	var form struct {
		account.NewPassword
		Terms bool `json:"terms,omitempty"`
	}
	if err := httpapi.Decode(r, &form); err != nil {
		return "", err
	}
	faults := problem.Fields{}
	form.Check(faults, values.Email, values.Transfer)
	if needsTerms {
		account.CheckTerms(faults, form.Terms)
	}
	return form.Password, faults.Err()
}
