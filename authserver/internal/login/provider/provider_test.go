package provider

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/pkg/account"
)

func TestWhoServesAnIdentity(t *testing.T) {
	const issuer, rest = "https://id.example", `"type": "oidc", "client_id": "c", "client_secret": "s"`
	list, err := load(t, `{"providers": [
		{"id": "a", "name": "A", "issuer": "`+issuer+`", `+rest+`}, {"id": "b", "name": "B", "issuer": "`+issuer+`", `+rest+`},
		{"id": "c", "issuer": "https://other.example", `+rest+`}]}`)
	require.NoError(t, err)
	for name, c := range map[string]struct{ connection, provider, want string }{
		"its connection alone":          {"b", "A", "b"},
		"from the previous release":     {"", "B", "b"},
		"imported":                      {"", "", "ab"},
		"its provider has a new id":     {"former", "B", "b"},
		"and a new name":                {"former", "Former", "ab"},
		"its id went to another issuer": {"c", "A", "a"},
	} {
		got := ""
		for _, p := range list.Serving(account.Identity{Connection: c.connection, Provider: c.provider, Issuer: issuer}) {
			got += p.ID
		}
		assert.Equal(t, c.want, got, name)
	}
}

func TestWhereDomainsNeedTheMailbox(t *testing.T) {
	for members, want := range map[string]bool{
		`"type": "github"`: true, `"type": "gitlab"`: true, `"type": "oidc", "issuer": "https://accounts.google.com/"`: true,
		`"type": "google"`: false, `"type": "microsoft"`: false, `"type": "oidc", "issuer": "https://id.corp.example"`: false,
	} {
		list, err := load(t, one(`"client_secret": "s", "domains": ["corp.example"], `+members))
		require.NoError(t, err)
		assert.Equal(t, want, list[0].NeedsMailbox(), members)
	}
}
