package clientsfile

import (
	"regexp"
	"slices"
	"strings"

	"latchkey/authserver/internal/oauth/apps/setup"
	"latchkey/authserver/internal/oauth/client"
	"latchkey/pkg/database"
	"latchkey/pkg/jsonfile"
	"latchkey/pkg/problem"
	"latchkey/pkg/settings"
)

type entry struct {
	setup.Settings
	// Scope takes the place of the string in Settings, so that it may be a list too.
	Scope      []string `json:"scope"`
	ID         string   `json:"client_id"`
	Secret     string   `json:"client_secret"`
	SecretFile string   `json:"client_secret_file"`
	LogoFile   string   `json:"logo_file"`
}

// warn notes something about a member that is no reason to refuse the file.
type warn func(member, text string)

// twoURIs matches a URI with the beginning of another. Within a query, that may be a parameter's value.
var twoURIs = regexp.MustCompile(`^[^?]+[,;]\s*[a-z][a-z0-9+.-]*:/`)

// metadata returns what the entry means, given the names of all scopes.
func (e entry) metadata(known database.Words) (client.Metadata, error) {
	metadata, faults := e.Metadata, problem.Fields{}
	for _, word := range strings.Fields(strings.Join(e.Scope, " ")) {
		// As on the command line, commas separate scopes too. A scope whose name has one must be declared.
		if !known.Has(word) {
			word = strings.NewReplacer(",", " ", ";", " ").Replace(word)
		}
		metadata.Scope += " " + word
	}
	for member, uris := range map[string][]string{"redirect_uris": e.RedirectURIs, "post_logout_redirect_uris": e.PostLogoutRedirectURIs} {
		if slices.ContainsFunc(uris, twoURIs.MatchString) {
			faults.Add(member, `Give each URI a string of its own: ["first", "second"].`)
		}
	}
	if e.AuthMethod == "" && (e.JWKS != nil || e.JWKSURI != "") && e.Secret == "" && e.SecretFile == "" {
		metadata.AuthMethod = client.AuthJWT
	}
	return metadata, faults.Err()
}

func (e entry) secret(warn warn) (plain string, err error) {
	plain, member := e.Secret, "client_secret"
	if e.SecretFile != "" {
		member = "client_secret_file"
		if plain, err = settings.ReadSecret(e.SecretFile); err != nil {
			return "", problem.Invalid(member, err.Error())
		}
	}
	// Secrets are stored under a fast hash, which is safe only for random ones.
	if settings.IsWeak(plain) {
		return "", problem.Invalid(member, `It must hold at least 32 random characters. An app without a secret needs "token_endpoint_auth_method": "none".`)
	}
	if strings.Contains(plain, "\n") || plain != strings.TrimSpace(plain) {
		warn(member, "the line breaks in the secret, and any spaces around it, are part of it")
	}
	return plain, nil
}

// checkEffect warns of each member that did not make c what it says.
func (e entry) checkEffect(c *client.Client, at jsonfile.Node, warn warn) {
	const replaced = "it is empty, so the default applies: "
	for _, check := range []struct {
		member  string
		ignored bool
		text    string
	}{
		{"client_secret", !c.HasSecret(), "it has no effect, as token_endpoint_auth_method is " + c.AuthMethod},
		{"client_secret_file", !c.HasSecret(), "it has no effect, as token_endpoint_auth_method is " + c.AuthMethod},
		{"client_secret", c.HasSecret() && e.SecretFile != "", "it has no effect, as client_secret_file is set"},
		{"jwks", c.JWKS == "", "it has no effect, as token_endpoint_auth_method is " + c.AuthMethod},
		{"jwks_uri", c.JWKSURI == "", "it has an effect only with private_key_jwt, and in place of jwks"},
		{"pkce_exempt", c.PKCEExempt && c.Public(), "it has no effect, as a public client always needs PKCE"},
		{"vouched", true, "it has no effect, as the apps of this file count as verified"},
		{"redirect_uris", len(c.RedirectURIs) > 0 && !c.GrantTypes.Has(client.GrantCode), "it has no effect, as grant_types lacks authorization_code"},
		{"grant_types", len(e.GrantTypes) == 0 && len(c.GrantTypes) > 0, replaced + c.GrantTypes.String()},
		{"scope", strings.Trim(strings.Join(e.Scope, ""), " ,;") == "" && len(c.Scopes) > 0, replaced + c.Scopes.String()},
	} {
		if _, given := at.Member(check.member); given && check.ignored {
			warn(check.member, check.text)
		}
	}
}
