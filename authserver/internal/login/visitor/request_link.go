package visitor

import (
	"net/http"

	"latchkey/pkg/account"
	"latchkey/pkg/address"
	"latchkey/pkg/httpapi"
	"latchkey/pkg/outbox"
	"latchkey/pkg/problem"
)

// requestLink does not look for the account: delivery does.
func (v *Routes) requestLink(kind outbox.Kind, message string) httpapi.Handler {
	return func(w http.ResponseWriter, r *http.Request) error {
		var form struct {
			Email  string `json:"email"`
			Locale string `json:"locale,omitempty"`
		}
		if err := httpapi.Decode(r, &form); err != nil {
			return err
		}
		email, err := address.Parse(form.Email)
		if err != nil {
			return problem.Refused("email", err)
		}
		locale, err := account.CleanLocale(form.Locale)
		if err != nil {
			return problem.Refused("locale", err)
		}
		if err := v.Limiter.Attempts(string(kind)).Request(r.Context(), email.Key()); err != nil {
			return err
		}
		if err := v.Outbox.Add(r.Context(), outbox.Mail{Kind: kind, Recipient: email.String(), Locale: locale}); err != nil {
			return err
		}
		return httpapi.Message(w, message)
	}
}
