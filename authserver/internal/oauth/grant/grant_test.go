package grant_test

import (
	"cmp"
	"context"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/google/uuid"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/authserver/internal/oauth/claims"
	"latchkey/authserver/internal/oauth/client"
	"latchkey/authserver/internal/oauth/grant"
	"latchkey/pkg/database"
	"latchkey/pkg/dbtest"
	"latchkey/pkg/secret"
	"latchkey/pkg/standing"
)

func TestMain(m *testing.M) { dbtest.Main(m) }

type fixture struct {
	*grant.Store
	db *database.DB
}

func newFixture(t *testing.T) fixture {
	db := dbtest.New(t)
	return fixture{grant.NewStore(db, 0), db}
}

func newTokens() (access, refresh string, tokens grant.Tokens) {
	access, refresh = secret.Random(), secret.Random()
	later := time.Now().Add(time.Hour)
	return access, refresh, grant.Tokens{
		AccessHash: secret.Hash(access), AccessExpiresAt: later, RefreshHash: secret.Hash(refresh), RefreshExpiresAt: later,
	}
}

// issue makes a user with one grant.
func (f fixture) issue(t *testing.T) (g grant.Grant, access, refresh string) {
	g = grant.Grant{ID: uuid.NewString(), UserID: uuid.NewString(), ClientID: client.WebAppID, ExpiresAt: time.Now().Add(time.Hour)}
	require.NoError(t, f.db.With(t.Context()).Exec(`INSERT INTO users (id, name, email, email_key, password_hash, origin, email_verified_at, first_verified_at)
		VALUES (?, '', ?, ?, '', 'signup', now(), now())`, g.UserID, g.UserID, g.UserID).Error)
	access, refresh, tokens := newTokens()
	require.NoError(t, f.Create(t.Context(), g))
	require.NoError(t, f.AddTokens(t.Context(), g.ID, tokens))
	return g, access, refresh
}

// refresh uses a refresh token as the engine does.
func (f fixture) refresh(t *testing.T, token string) (access, successor string, err error) {
	used, err := f.FindRefreshToken(t.Context(), token)
	if err != nil {
		return "", "", err
	}
	access, _, tokens := newTokens()
	successor = grant.Successor(token, secret.NewKeyring([]string{"test"}, "test").Derive(token, grant.SuccessorSecretLength))
	tokens.RefreshHash = secret.Hash(successor)
	return access, successor, f.Rotate(t.Context(), used, tokens)
}

func TestALookupRevealsGroupsOnlyByTheTokensScope(t *testing.T) {
	f := newFixture(t)
	exec := func(query string, args ...any) { require.NoError(t, f.db.With(t.Context()).Exec(query, args...).Error) }
	member, ofMember, _ := f.issue(t)
	silent, withoutScope, _ := f.issue(t)
	_, ofLoner, _ := f.issue(t)
	ofClient, _, tokens := newTokens()
	require.NoError(t, f.AddClientToken(t.Context(), &client.Client{ID: client.WebAppID}, tokens))
	exec("UPDATE access_tokens SET scopes = CASE WHEN grant_id = ? THEN 'subgroups' ELSE 'openid groups' END", silent.ID)
	exec("INSERT INTO groups (name) VALUES ('staff'), ('editors')")
	exec("INSERT INTO group_members (user_id, group_name) SELECT users.id, groups.name FROM users, groups WHERE users.id IN (?, ?)", member.UserID, silent.UserID)

	groups := func() (groups [][]string) {
		var hashes [][]byte
		for _, token := range []string{ofMember, withoutScope, ofMember, ofClient, ofLoner, "unknown"} {
			hashes = append(hashes, secret.Hash(token))
		}
		found := make([]grant.AccessToken, len(hashes))
		require.NoError(t, f.db.Run(t.Context(), f.AccessLookup(hashes, found, claims.AllParts)))
		for _, token := range found {
			groups = append(groups, cmp.Or(token.Revealed, &claims.Revealed{}).Groups)
		}
		return groups
	}
	assert.Equal(t, [][]string{{"editors", "staff"}, nil, {"editors", "staff"}, nil, {}, nil}, groups())
}

func TestEachTokenOfABatchGetsItsOwnOrganizationAndRoles(t *testing.T) {
	f := newFixture(t)
	exec := func(statement string, args ...any) {
		require.NoError(t, f.db.With(t.Context()).Exec(statement, args...).Error)
	}
	acme, globex := uuid.NewString(), uuid.NewString()
	exec("INSERT INTO organizations (id, slug, name) VALUES (?, 'acme', 'Acme'), (?, 'globex', 'Globex')", acme, globex)
	exec("INSERT INTO organization_roles VALUES ('reader', '{read}'), ('writer', '{write, read}')")
	reader, both := []string{"reader"}, []string{"reader", "writer"}
	cases := []struct {
		scope, tokenFor, memberOf, roles string
		want                             claims.Organization
	}{
		{"organization", acme, acme, "{reader}", claims.Organization{ID: acme, Slug: "acme", Roles: reader, Permissions: []string{"read"}}},
		{"organization", acme, acme, "{reader,writer}", claims.Organization{ID: acme, Slug: "acme", Roles: both, Permissions: []string{"read", "write"}}},
		{"organization", globex, globex, "{reader}", claims.Organization{ID: globex, Slug: "globex", Roles: reader, Permissions: []string{"read"}}},
		{"organization", acme, acme, "{member}", claims.Organization{ID: acme, Slug: "acme", Roles: []string{"member"}, Permissions: []string{}}},
		{"organization", acme, globex, "{writer}", claims.Organization{}},
		{"openid", acme, acme, "{writer}", claims.Organization{}},
	}
	var hashes [][]byte
	for _, c := range cases {
		g, token, _ := f.issue(t)
		exec("INSERT INTO organization_members (organization_id, user_id, roles) VALUES (?, ?, ?)", c.memberOf, g.UserID, c.roles)
		exec("UPDATE access_tokens SET scopes = ?, organization_id = ? WHERE grant_id = ?", c.scope, c.tokenFor, g.ID)
		hashes = append(hashes, secret.Hash(token))
	}
	found := make([]grant.AccessToken, len(hashes))
	require.NoError(t, f.db.Run(t.Context(), f.AccessLookup(hashes, found, claims.AllParts)))
	for i, c := range cases {
		assert.Equal(t, c.want, found[i].Revealed.Organization, "token %d", i)
	}
}

func TestALookupThatLacksAPartOfTheClaimsRevealsNone(t *testing.T) {
	f := newFixture(t)
	g, token, _ := f.issue(t)
	scopes := database.Words{"groups", "organization", "plan"}
	require.NoError(t, f.db.With(t.Context()).Exec("UPDATE access_tokens SET scopes = ?, organization_id = grant_id", scopes).Error)
	revealed := func(asked database.Words) *claims.Revealed {
		found := make([]grant.AccessToken, 1)
		parts := claims.Subject{UserID: g.UserID, Scopes: asked, Organization: g.ID}.Parts()
		require.NoError(t, f.db.Run(t.Context(), f.AccessLookup([][]byte{secret.Hash(token)}, found, parts)))
		require.NoError(t, found[0].Err())
		return found[0].Revealed
	}
	assert.NotNil(t, revealed(scopes))
	for _, name := range scopes {
		assert.Nil(t, revealed(scopes.Without(name)), name)
		assert.Nil(t, revealed(database.Words{name}), name)
	}
}

func TestAnOperatorsScopeCalledOrganizationReleasesItsAttributes(t *testing.T) {
	f := newFixture(t)
	g, token, _ := f.issue(t)
	require.NoError(t, f.db.With(t.Context()).Exec(`
		INSERT INTO scopes (name, description, claims) VALUES ('organization', 'Department', 'department');
		UPDATE users SET attributes = '{"department": "Sales"}'; UPDATE access_tokens SET scopes = 'organization'`).Error)
	found := make([]grant.AccessToken, 1)
	parts := claims.Subject{UserID: g.UserID, Scopes: database.Words{"organization"}}.Parts()
	require.NoError(t, f.db.Run(t.Context(), f.AccessLookup([][]byte{secret.Hash(token)}, found, parts)))
	assert.EqualValues(t, "Sales", found[0].Revealed.Released["department"])
}

func TestNoLookupThatStartsAfterARevocationFindsTheToken(t *testing.T) {
	f := newFixture(t)
	other, othersToken, _ := f.issue(t)
	for _, revoke := range []string{
		"DELETE FROM grants WHERE user_id = ?", "DELETE FROM users WHERE id = ?",
		"UPDATE users SET disabled_at = now() WHERE id = ?", "UPDATE users SET email_verified_at = NULL WHERE id = ?",
	} {
		for range 5 {
			g, token, refresh := f.issue(t)
			var revoked atomic.Bool
			var warm, done sync.WaitGroup
			for range 16 {
				warm.Add(1)
				warmedUp := sync.OnceFunc(warm.Done)
				done.Go(func() {
					for after := false; !after; warmedUp() {
						after = revoked.Load()
						_, err := f.FindAccessToken(t.Context(), token)
						_, refreshErr := f.FindRefreshToken(t.Context(), refresh)
						if after {
							assert.ErrorIs(t, err, grant.ErrNotFound, revoke)
							assert.ErrorIs(t, refreshErr, grant.ErrNotFound, revoke)
						}
						found, err := f.FindAccessToken(t.Context(), othersToken)
						assert.NoError(t, err)
						assert.Equal(t, other.UserID, found.UserID, "each request in a batch gets its own answer")
					}
				})
			}
			warm.Wait()
			assert.NoError(t, f.db.With(t.Context()).Exec(revoke, g.UserID).Error)
			revoked.Store(true)
			done.Wait()
		}
	}
}

// A lookup does not read the grant, so it relies on this.
func TestAnAccessTokenRepeatsItsGrantAndNeverOutlastsIt(t *testing.T) {
	f := newFixture(t)
	g, _, refresh := f.issue(t)
	end := time.Now().Add(time.Minute).Truncate(time.Second)
	require.NoError(t, f.db.With(t.Context()).Exec("UPDATE grants SET expires_at = ?", end).Error)
	access, _, err := f.refresh(t, refresh)
	require.NoError(t, err)

	found, err := f.FindAccessToken(t.Context(), access)
	require.NoError(t, err)
	assert.Equal(t, []string{g.ID, g.UserID, g.ClientID}, []string{found.GrantID, found.UserID, found.ClientID})
	assert.WithinDuration(t, end, found.ExpiresAt, 0)

	_, _, orphans := newTokens()
	assert.ErrorIs(t, f.AddTokens(t.Context(), uuid.NewString(), orphans), grant.ErrNotFound)
}

func TestOneRequestCannotFailItsBatch(t *testing.T) {
	f := newFixture(t)
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	app := &client.Client{ID: client.WebAppID}
	unusable := []*client.Client{{ID: "deleted-a-moment-ago"}, {ID: app.ID, Presumed: true, Version: 1}}
	var done sync.WaitGroup
	for i := range 300 {
		done.Go(func() {
			token, _, tokens := newTokens()
			switch i % 3 {
			case 0:
				assert.ErrorIs(t, f.AddClientToken(t.Context(), unusable[i%2], tokens), grant.ErrNotFound)
				for _, missing := range []string{token, "\x00\xff"} {
					_, err := f.FindAccessToken(t.Context(), missing)
					assert.ErrorIs(t, err, grant.ErrNotFound)
				}
			case 1:
				_ = f.AddClientToken(cancelled, app, tokens)
				_, _ = f.FindAccessToken(cancelled, token)
			default:
				assert.NoError(t, f.AddClientToken(t.Context(), app, tokens))
				_, err := f.FindAccessToken(t.Context(), token)
				assert.NoError(t, err, "it was committed before the answer")
			}
		})
	}
	done.Wait()
}

func TestEachRefreshTokenRotatesOnceAmongOthers(t *testing.T) {
	f := newFixture(t)
	var done sync.WaitGroup
	winners := make([]atomic.Int32, 20)
	grants, tokens := make([]grant.Grant, len(winners)), make([]string, len(winners))
	for i := range winners {
		grants[i], _, tokens[i] = f.issue(t)
	}
	_, err := standing.EndGrant(t.Context(), f.db, grants[0].ID)
	require.NoError(t, err)
	for n := range 5 * len(winners) {
		i := n % len(winners)
		done.Go(func() {
			access, _, err := f.refresh(t, tokens[i])
			found, lookupErr := f.FindAccessToken(t.Context(), access)
			if err == nil {
				winners[i].Add(1)
				assert.Equal(t, grants[i].ID, found.GrantID)
			} else {
				assert.ErrorIs(t, err, map[bool]error{true: grant.ErrNotFound, false: grant.ErrSpent}[i == 0])
				assert.ErrorIs(t, lookupErr, grant.ErrNotFound)
			}
		})
	}
	done.Wait()
	for i := range winners {
		assert.EqualValues(t, min(i, 1), winners[i].Load())
	}
}

func TestLastUseIsWrittenRarelyAndApartFromRequests(t *testing.T) {
	f := newFixture(t)
	for age, written := range map[string]bool{"1 minute": false, "6 minutes": true} {
		g, token, _ := f.issue(t)
		version := func() (xmin string) {
			require.NoError(t, f.db.With(t.Context()).Raw("SELECT xmin::text FROM grants WHERE id = ?", g.ID).Scan(&xmin).Error)
			return xmin
		}
		require.NoError(t, f.db.With(t.Context()).Exec("UPDATE grants SET last_used_at = now() - CAST(? AS interval)", age).Error)
		before := version()
		_, err := f.FindAccessToken(t.Context(), token)
		require.NoError(t, err)
		assert.Equal(t, before, version())
		require.NoError(t, f.FlushUses(t.Context()))
		assert.Equal(t, written, version() != before)
	}
}
