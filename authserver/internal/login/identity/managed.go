package identity

import (
	"context"

	"latchkey/authserver/internal/login/provider"
	"latchkey/pkg/account"
)

// AdoptAccounts marks as managed what a company's provider made under the previous release, or before it had its limits.
func AdoptAccounts(ctx context.Context, accounts *account.Store, providers provider.List) error {
	for _, p := range providers {
		if p.Manages() {
			return accounts.ManageExisting(ctx, func(identity account.Identity) bool {
				makers := providers.Serving(identity)
				return len(makers) == 1 && makers[0].Manages() && makers[0].Admits(identity.Email)
			})
		}
	}
	return nil
}
