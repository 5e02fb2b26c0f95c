package visitor

import (
	"context"
	"net/http"

	"latchkey/pkg/account"
	"latchkey/pkg/httpapi"
	"latchkey/pkg/problem"
)

func (v *Routes) undo(purpose account.Purpose, message string) httpapi.Handler {
	return func(w http.ResponseWriter, r *http.Request) error {
		form, err := v.readLinkForm(r, purpose)
		if err != nil {
			return err
		}
		proof := account.ProofMailbox
		if form.formerPassword != "" {
			if err := v.checkFormerPassword(r.Context(), form); err != nil {
				return err
			}
			proof = account.ProofPassword
		}
		started, err := v.Login.Undo(r.Context(), form.link, proof, form.passwordHash)
		return started.Answer(w, r, message, asBadLink(err))
	}
}

func (v *Routes) checkFormerPassword(ctx context.Context, form linkForm) error {
	snapshot, err := v.Accounts.Snapshot(ctx, form.link)
	if err != nil {
		return err
	}
	right, err := v.Limiter.Attempts("former password").Guess(ctx, form.link.UserID, func() (right bool, err error) {
		if snapshot.PasswordHash != "" {
			right, _, err = v.Hasher.Verify(ctx, snapshot.PasswordHash, form.formerPassword)
		}
		return right, err
	})
	if err == nil && !right {
		return problem.Invalid("former_password", "error.former_password_wrong")
	}
	return err
}
