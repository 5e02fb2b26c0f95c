package clientsfile

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/authserver/internal/oauth/client"
	"latchkey/pkg/database"
)

// withMembers returns a file whose one client has members from line 3 on.
func withMembers(members string) string {
	return "\n{\"clients\": [{\"client_id\": \"shop\",\n" + members + "\n}]}"
}

func metadataOf(members string) (client.Metadata, error) {
	f, err := read(withMembers(members))
	if err != nil {
		return client.Metadata{}, err
	}
	metadata, err := f.clients[0].Value.metadata(database.Words{"openid", "listed,name"})
	metadata.Scope = strings.Join(strings.Fields(metadata.Scope), " ")
	return metadata, err
}

func TestAnEntryHasOneReading(t *testing.T) {
	uris := func(uris ...string) client.Metadata { return client.Metadata{RedirectURIs: uris} }
	for members, want := range map[string]client.Metadata{
		`"scope": "openid, profile ;other"`: {Scope: "openid profile other"},
		`"scope": ["openid", "a b"]`:        {Scope: "openid a b"},
		`"scope": "listed,name"`:            {Scope: "listed,name"},
		`"scope": "read,write"`:             {Scope: "read write"},
		`"scope": null, "jwks": null`:       {},
		`"jwks": {}`:                        {AuthMethod: client.AuthJWT, JWKS: []byte("{}")},

		`"redirect_uris": "https://a.example/x,y"`:                       uris("https://a.example/x,y"),
		`"redirect_uris": ["https://a.example/?a=1,https://b.example/"]`: uris("https://a.example/?a=1,https://b.example/"),
	} {
		got, err := metadataOf(members)
		require.NoError(t, err, members)
		assert.Equal(t, want, got, members)
	}
}

func TestWhatIsRefused(t *testing.T) {
	for members, want := range map[string]string{
		`"redirect_uris": ["https://a.example/,app:/cb"]`:                       "a string of its own",
		`"post_logout_redirect_uris": "https://a.example/; https://b.example/"`: "a string of its own",
		`"scopes": "openid"`: `line 3: a client has no member "scopes"`,
	} {
		_, err := metadataOf(members)
		assert.ErrorContains(t, err, want, members)
	}
	_, err := read(`{"clients": null}`)
	assert.ErrorContains(t, err, `with a "clients" list`)
}
