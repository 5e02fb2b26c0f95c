package command

import (
	"context"

	"latchkey/authserver/internal/config"
	"latchkey/authserver/internal/oauth/signingkey"
	"latchkey/pkg/database"
	"latchkey/pkg/secret"
)

type keyCommands struct {
	Rotate rotateKeys `cmd:"" help:"Sign with the next keys from now on. Tokens that are out stay valid."`
}

type rotateKeys struct {
	Revoke bool `help:"The keys may be known to others, or their secret is lost: withdraw them all at once."`
}

func (r rotateKeys) Run(ctx context.Context, db *database.DB) error {
	config, err := config.Load()
	if err != nil {
		return err
	}
	keys := signingkey.NewStore(db, config)
	if r.Revoke {
		return sayUnless(keys.Revoke(ctx), "Every key is replaced, and the former ones are no longer published.")
	}
	return sayUnless(keys.Rotate(ctx), "The next keys sign from now on. The former ones stay published while their tokens may be in use.")
}

type secretCommands struct {
	Generate generateSecrets `cmd:"" help:"Print new values for the three secrets, as lines of an environment file."`
}

type generateSecrets struct{}

func (generateSecrets) Run() error {
	return say("LATCHKEY_SECRET=%s\nLATCHKEY_INTROSPECTION_SECRET=%s\nLATCHKEY_FACTOR_SECRET=%s", secret.Random(), secret.Random(), secret.Random())
}
