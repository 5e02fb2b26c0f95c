package visitor

import (
	"net/http"

	"latchkey/pkg/address"
	"latchkey/pkg/httpapi"
	"latchkey/pkg/outbox"
	"latchkey/pkg/problem"
)

// requestLink does not look for the account: delivery does.
func (v *Routes) requestLink(kind outbox.Kind, message string) httpapi.Handler {
	return func(w http.ResponseWriter, r *http.Request) error {
		var form struct {
			Email string `json:"email"`
		}
		if err := httpapi.Decode(r, &form); err != nil {
			return err
		}
		email, err := address.Parse(form.Email)
		if err != nil {
			return problem.Invalid("email", err.Error())
		}
		if err := v.Limiter.Attempts(string(kind)).Request(r.Context(), email.Key()); err != nil {
			return err
		}
		if err := v.Outbox.Add(r.Context(), outbox.Mail{Kind: kind, Recipient: email.String()}); err != nil {
			return err
		}
		return httpapi.Message(w, message)
	}
}
