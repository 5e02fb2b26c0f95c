package command

import (
	"context"
	"fmt"

	"latchkey/pkg/database"
)

type scopeCommands struct {
	Create createScope `cmd:"" help:"Add a scope, or change it."`
	List   listScopes  `cmd:"" help:"List the scopes."`
	Delete deleteScope `cmd:"" help:"Remove a scope, and take it from self-registered apps."`
}

type createScope struct {
	Name        string `arg:"" help:"Such as notes:read."`
	Description string `required:"" help:"What the consent page says that the app may do, such as \"Read your notes\"."`
	Claim       list   `placeholder:"ATTRIBUTE" help:"The attributes of the account that it releases as claims. Default: those that it releases now."`
	Open        *bool  `negatable:"" help:"Self-registered apps may ask for it, though it releases attributes. State it again with each --claim."`
}

func (c createScope) Run(ctx context.Context, db *database.DB) error {
	all, err := registry(db).Scopes.All(ctx)
	if err != nil {
		return err
	}
	wanted := all.Describe([]string{c.Name})[0]
	wanted.Description = c.Description
	if c.Claim != nil {
		wanted.Claims = database.Words(c.Claim)
	}
	if c.Claim != nil || c.Open != nil {
		wanted.Open = isOn(c.Open)
	}
	if err := registry(db).Scopes.Put(ctx, wanted); err != nil {
		return err
	}
	if wanted.Restricted() {
		return say("Your own apps can ask users for the scope %s. With --open, self-registered apps could too.", c.Name)
	}
	return say("Apps can ask users for the scope %s.", c.Name)
}

type listScopes struct{}

func (listScopes) Run(ctx context.Context, db *database.DB) error {
	scopes, err := registry(db).Scopes.All(ctx)
	if err != nil {
		return err
	}
	table := newTable()
	for _, scope := range scopes {
		var reach string
		if scope.Restricted() {
			reach = "your apps only"
		}
		_, _ = fmt.Fprintf(table, "%s\t%s\t%s\t%s\n", scope.Name, scope.Description, scope.Claims, reach)
	}
	return table.Flush()
}

type deleteScope struct {
	Name string `arg:""`
}

func (d deleteScope) Run(ctx context.Context, db *database.DB) error {
	err := registry(db).Scopes.Delete(ctx, d.Name)
	return sayUnless(err, "The scope %s is removed.", d.Name)
}
