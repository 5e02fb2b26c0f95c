package security

import (
	"errors"

	"github.com/labstack/echo/v4"

	"latchkey/pkg/account"
	"latchkey/pkg/factor"
	"latchkey/pkg/httpapi"
)

func (s *Routes) listFactors(c echo.Context, actor account.Actor) error {
	summary, err := s.Factors.Summary(c.Request().Context(), actor.UserID)
	return httpapi.Answer(c.Response(), summary, err)
}

func (s *Routes) startTOTP(c echo.Context, actor account.Actor, proof account.Proof) error {
	enrolment, err := s.Factors.StartTOTP(c.Request().Context(), actor, proof)
	return httpapi.Answer(c.Response(), enrolment, err)
}

// confirmTOTP is throttled because it takes no password: a stolen token must not guess its way to recovery codes.
func (s *Routes) confirmTOTP(c echo.Context, actor account.Actor) error {
	ctx := c.Request().Context()
	var form struct {
		Code string `json:"code"`
	}
	if err := httpapi.Decode(c.Request(), &form); err != nil {
		return err
	}
	right, err := s.Guard.Limiter.Attempts("confirm TOTP").Guess(ctx, actor.UserID, func() (bool, error) {
		err := s.Factors.CheckEnrolment(ctx, actor, form.Code)
		if errors.Is(err, factor.ErrWrongTOTP) {
			return false, nil
		}
		return err == nil, err
	})
	if err != nil {
		return err
	}
	if !right {
		return factor.ErrWrongTOTP
	}
	codes, err := s.Factors.ConfirmTOTP(ctx, actor, form.Code)
	return httpapi.Answer(c.Response(), map[string]any{"recovery_codes": codes}, err)
}

func (s *Routes) removeTOTP(c echo.Context, actor account.Actor, proof account.Proof) error {
	err := s.Factors.RemoveTOTP(c.Request().Context(), actor, proof)
	return httpapi.Done(c.Response(), "The authenticator app has been removed.", err)
}

func (s *Routes) replaceRecoveryCodes(c echo.Context, actor account.Actor, proof account.Proof) error {
	codes, err := s.Factors.ReplaceRecoveryCodes(c.Request().Context(), actor, proof)
	return httpapi.Answer(c.Response(), map[string]any{"recovery_codes": codes}, err)
}
