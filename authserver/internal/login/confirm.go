package login

import (
	"context"
	"encoding/json"
	"errors"
	"net/http"
	"slices"
	"strings"

	"latchkey/authserver/internal/login/mailedcode"
	"latchkey/pkg/account"
	"latchkey/pkg/address"
	"latchkey/pkg/confirm"
	"latchkey/pkg/factor"
	"latchkey/pkg/httpapi"
	"latchkey/pkg/problem"
)

// confirmMethods lists how the user can confirm a sensitive change, and a change to their factors.
func (l *Routes) confirmMethods(w http.ResponseWriter, r *http.Request, actor account.Actor) error {
	user, err := l.Gate.Accounts.Current(r.Context(), actor)
	if err != nil {
		return err
	}
	factors, err := l.Gate.Factors.Summary(r.Context(), user.ID)
	if err != nil {
		return err
	}
	hasPassword, hasFactor := user.PasswordHash != "", factors.TOTP || len(factors.Passkeys) > 0
	methods, forFactors := []string{}, []string{}
	for _, method := range []struct {
		name                  string
		held, any, forFactors bool
	}{
		{"password", hasPassword, true, !hasFactor},
		{"passkey", slices.ContainsFunc(factors.Passkeys, factor.Passkey.WorksAlone), true, true},
		{"password_and_passkey", hasPassword && slices.ContainsFunc(factors.Passkeys, factor.Passkey.SecondFactorOnly), false, true},
		{"totp", factors.TOTP, true, true},
		{"recovery_code", factors.RecoveryCodesLeft > 0, true, true},
		{"mailed_code", !hasFactor, true, true},
	} {
		if method.held && method.any {
			methods = append(methods, method.name)
		}
		if method.held && method.forFactors {
			forFactors = append(forFactors, method.name)
		}
	}
	return httpapi.JSON(w, http.StatusOK, map[string]any{"methods": methods, "factor_methods": forFactors})
}

func (l *Routes) requestConfirmationCode(w http.ResponseWriter, r *http.Request, actor account.Actor) error {
	user, err := l.Gate.Accounts.Current(r.Context(), actor)
	if err != nil {
		return err
	}
	if err := l.Gate.Factors.RequireNone(r.Context(), user.ID); err != nil {
		return err
	}
	email, err := address.Parse(user.Email)
	if err != nil {
		return err
	}
	token, err := l.Codes.Request(r.Context(), mailedcode.ForConfirming(actor), email, "")
	return httpapi.Answer(w, map[string]string{"code_token": token, "message": "We have mailed you a code."}, err)
}

func (l *Routes) confirmWithCode(w http.ResponseWriter, r *http.Request, actor account.Actor) error {
	var form struct {
		Token string `json:"code_token"`
		Code  string `json:"code"`
	}
	if err := httpapi.Decode(r, &form); err != nil {
		return err
	}
	var proof string
	_, err := l.Codes.Spend(r.Context(), mailedcode.ForConfirming(actor), form.Token, form.Code, func(ctx context.Context, user account.User) error {
		// The address may have passed to another account before the code was mailed.
		if user.ID != actor.UserID {
			return mailedcode.ErrVoid
		}
		proof = l.Gate.Confirmer.NewProof(user, actor, account.ProofMailbox)
		// With a stolen token, the mailbox would otherwise set a password, and by that transfer the account past its factor.
		return l.Gate.Factors.RequireNone(ctx, user.ID)
	})
	// Not 401, which would tell the caller that their token has ended.
	switch {
	case errors.Is(err, mailedcode.ErrWrong):
		return problem.Invalid("code", wrongMailedCode)
	case errors.Is(err, mailedcode.ErrVoid):
		return problem.Invalid("code", voidMailedCode)
	}
	return writeProof(w, proof, err)
}

// confirmWithFactor takes an app's code or a recovery code.
func (l *Routes) confirmWithFactor(w http.ResponseWriter, r *http.Request, actor account.Actor) error {
	var form struct {
		Code string `json:"code"`
	}
	if err := httpapi.Decode(r, &form); err != nil {
		return err
	}
	if strings.TrimSpace(form.Code) == "" {
		return errCodeMissing
	}
	var proof string
	err := l.Gate.Accounts.Act(r.Context(), actor, func(ctx context.Context, user account.User) error {
		right, err := l.Gate.Factors.SpendCode(ctx, user, factor.Confirming(actor, false), form.Code)
		if right {
			proof = l.Gate.Confirmer.NewProof(user, actor, account.ProofFactor)
		}
		return err
	})
	if err == nil && proof == "" {
		return problem.Invalid("code", "error.wrong_code")
	}
	return writeProof(w, proof, err)
}

func (l *Routes) confirmPasskeyOptions(w http.ResponseWriter, r *http.Request, actor account.Actor) error {
	options, err := l.Gate.Factors.RequestOptions(r.Context(), factor.Confirming(actor, false))
	return httpapi.Answer(w, map[string]any{"options": options}, err)
}

func (l *Routes) confirmWithPasskey(w http.ResponseWriter, r *http.Request, actor account.Actor) error {
	var form struct {
		Credential json.RawMessage `json:"credential"`
		// Password makes up for a key that is a second factor only.
		Password string `json:"password,omitempty"`
	}
	if err := httpapi.Decode(r, &form); err != nil {
		return err
	}
	if form.Password != "" {
		if _, err := l.Gate.Confirmer.Check(r.Context(), actor, confirm.Form{Password: form.Password}); err != nil {
			return err
		}
	}
	assertion, err := l.Gate.Factors.ReadAssertion(r.Context(), factor.Confirming(actor, form.Password != ""), form.Credential)
	if err != nil {
		return err
	}
	var proof string
	err = l.Gate.Accounts.Act(r.Context(), actor, func(ctx context.Context, user account.User) error {
		proof = l.Gate.Confirmer.NewProof(user, actor, account.ProofFactor)
		return l.Gate.Factors.SpendAssertion(ctx, assertion)
	})
	if errors.Is(err, factor.ErrWrongPasskey) {
		return problem.Invalid("credential", "error.passkey_not_confirmed")
	}
	return writeProof(w, proof, err)
}

func writeProof(w http.ResponseWriter, proof string, err error) error {
	return httpapi.Answer(w, map[string]any{"proof": proof, "expires_in": confirm.ProofLifetime.Seconds()}, err)
}
