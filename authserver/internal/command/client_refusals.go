package command

import (
	"context"
	"fmt"
	"time"

	"latchkey/authserver/internal/oauth/refusal"
	"latchkey/pkg/database"
)

type listRefusals struct {
	ID string `arg:"" help:"The client id."`
	output
}

func (l listRefusals) Run(ctx context.Context, db *database.DB) error {
	clients := registry(db)
	c, err := clients.Get(ctx, l.ID)
	if err != nil {
		return err
	}
	refusals, err := refusal.NewLog(db, clients).Explain(ctx, c, refusal.Operator)
	switch {
	case err != nil:
		return err
	case l.JSON:
		return printJSON(refusals)
	case len(refusals) == 0:
		return say("No request with this id was refused lately. If the app cannot sign in, check its client id and issuer.")
	}
	for _, r := range refusals {
		fmt.Printf("%s  %s at /oauth2/%s (%d×)\n  %s\n", r.LastAt.Format(time.DateTime+" MST"), r.Error, r.Endpoint, r.Count, r.Description)
		if r.Value != "" {
			fmt.Printf("  Sent: %q\n", r.Value)
		}
		if r.Cured {
			fmt.Println("  This has been allowed since.")
		} else if r.Text != "" {
			fmt.Println("  Cure:", r.Text)
		}
		fmt.Println()
	}
	return say("Anyone can send a request with this id. Allow only what you know to be the app's.")
}
