package command

import (
	"context"
	"errors"
	"fmt"

	"latchkey/pkg/account"
	"latchkey/pkg/address"
	"latchkey/pkg/database"
)

type adminCommands struct {
	Grant  grantAdmin  `cmd:"" help:"Make an account an admin."`
	Revoke revokeAdmin `cmd:"" help:"Take the admin role from an account."`
}

type accountArgument struct {
	Email string `arg:"" help:"The account's address."`
}

func (a accountArgument) find(ctx context.Context, accounts *account.Store) (account.User, error) {
	email, err := address.Parse(a.Email)
	if err != nil {
		return account.User{}, err
	}
	user, err := accounts.FindExact(ctx, email)
	if errors.Is(err, account.ErrNotFound) {
		err = fmt.Errorf("no account has the address %s: register it first, or use `authserver users invite`", email)
	}
	return user, err
}

type (
	grantAdmin  struct{ accountArgument }
	revokeAdmin struct{ accountArgument }
)

func (c grantAdmin) Run(ctx context.Context, db *database.DB) error {
	return c.setAdmin(ctx, db, true, "%s is an admin.")
}

func (c revokeAdmin) Run(ctx context.Context, db *database.DB) error {
	return c.setAdmin(ctx, db, false, "%s is not an admin.")
}

func (a accountArgument) setAdmin(ctx context.Context, db *database.DB, isAdmin bool, report string) error {
	// Changing the role sends no mail.
	accounts := account.NewStore(db, nil)
	user, err := a.find(ctx, accounts)
	if err != nil {
		return err
	}
	if err := accounts.SetAdmin(ctx, user.ID, isAdmin); err != nil {
		return err
	}
	return say(report, user.Email)
}
