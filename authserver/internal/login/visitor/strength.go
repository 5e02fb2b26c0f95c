package visitor

import (
	"net/http"

	"latchkey/pkg/httpapi"
	"latchkey/pkg/password"
)

// passwordStrength feeds the meter beside a new password, so that the meter judges as the server will.
func passwordStrength(w http.ResponseWriter, r *http.Request) error {
	var form struct {
		Password string `json:"password"`
		Email    string `json:"email,omitempty"`
		Name     string `json:"name,omitempty"`
	}
	if err := httpapi.Decode(r, &form); err != nil {
		return err
	}
	return httpapi.JSON(w, http.StatusOK, map[string]int{"score": password.Strength(form.Password, form.Email, form.Name)})
}
