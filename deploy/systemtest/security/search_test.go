package security_test

import (
	"maps"
	"net/url"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/stack"
	"latchkey/pkg/dbtest"
)

func TestSearch(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	admin := s.NewAdmin(t)
	const elodie, wang, percent = "Élodie O'Brien", "王 小明", `100% \ sure`
	s.Register(t, elodie, "E.Brien@Bücher.example")
	s.Register(t, wang, "xiao_ming@mail.example")
	s.Register(t, percent, "xiao-ming+shop@mail.example")
	names := func(query string) []any {
		return column(allPages(t, admin, s.API+"/admin-users?"+query, "users"), "name")
	}

	for typed, want := range map[string][]any{
		"éLODIE": {elodie}, "E\u0301lodie": {elodie}, " o'brien  élo ": {elodie}, "rien@BÜCH": {elodie}, "e.brien@xn--bcher-kva.example": {elodie},
		"小明": {wang}, "o_m": {wang}, "xi": {percent, wang}, "@mail.example": {percent, wang}, "ming@mail.ex": {wang},
		"00%": {percent}, `\ sure`: {percent}, "+shop": {percent}, strings.ToUpper(admin.ID): {admin.Name},
		"%": nil, "x%g": nil, "m_ng": nil, "' OR ''='": nil, "?": nil, unknownID: nil,
	} {
		assert.Equal(t, want, names("q="+url.QueryEscape(typed)), typed)
	}
	assert.Equal(t, []any{admin.Name}, names("filter=admin"))
	assert.Equal(t, []any{elodie}, names("filter=unverified&q=brien"))
	assert.Empty(t, names("filter=admin&q=xiao_ming@mail.example"))
	assert.Empty(t, names("filter=disabled"))

	// One statement gives all rows one time, as an import does.
	s.Exec(t, `INSERT INTO users (name, email, email_key, password_hash, origin)
		SELECT 'Batch ' || n, n || '@batch.example', n || '@batch.example', '', 'import' FROM generate_series(1, 120) n`)
	seen := map[any]bool{}
	for _, name := range names("q=batch") {
		assert.False(t, seen[name], name)
		seen[name] = true
	}
	assert.Len(t, seen, 120)
	assert.Len(t, names(""), 124)

	// Among so many others, the index has to find most of them.
	s.Exec(t, `INSERT INTO users (name, email, email_key, password_hash, origin)
		SELECT 'Filler', n || '@filler.example', n || '@filler.example', '', 'import' FROM generate_series(1, 20000) n`)
	assert.ElementsMatch(t, slices.Collect(maps.Keys(seen)), names("q=batch"))
	assert.Equal(t, []any{"Batch 7"}, names("q=7@batch.example"))
	assert.Len(t, names("q=7@batch.exam"), 12)
}

func TestSearchTakesNamesAsPeopleTypeThem(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	admin := s.NewAdmin(t)
	const jose, nora, soren = "José Müller", "Nora Okafor", "Søren O’Neill-Strauß"
	admin.Post(t, s.API+"/admin-groups", JSON{"name": "crew"}).Expect(t, 200)
	for _, account := range []JSON{
		{"name": jose, "email": "jm@firm.example", "username": "pepe.sales", "external_id": "HR-0042", "groups": []string{"crew"}},
		{"name": nora, "email": "no@firm.example", "given_name": "Eleonora", "family_name": "D'Angelo", "external_id": unknownID},
		{"name": soren, "email": "so@firm.example", "groups": []string{"crew"}},
	} {
		admin.Post(t, s.API+"/admin-users", account).Expect(t, 200)
	}
	for typed, want := range map[string]string{
		"Jose": jose, "muller": jose, "MÜLLER josé": jose, "HR-0042": jose, "sales": jose, "Pepe <JM@firm.example>": jose, "mailto:jm@firm.example": jose,
		"Okafor, Nora": nora, "eleon": nora, "D’Angelo": nora, unknownID: nora, `"Okafor, Nora" <no@firm.example>;`: nora,
		"soren o'neill": soren, "strauss": soren,
	} {
		assert.Equal(t, []any{want}, column(admin.Get(t, s.API+"/admin-users?q="+url.QueryEscape(typed)).List("users"), "name"), typed)
	}

	members := func(typed string) []any {
		return column(allPages(t, admin, s.API+"/admin-groups/crew/members?q="+url.QueryEscape(typed), "members"), "name")
	}
	assert.ElementsMatch(t, []any{jose, soren}, members("firm.example"))
	assert.Empty(t, members("no@firm.example"))
	s.Exec(t, `WITH made AS (INSERT INTO users (name, email, email_key, password_hash, origin)
			SELECT 'Batch', n || '@batch.example', n || '@batch.example', '', 'import' FROM generate_series(1, 140) n RETURNING id)
		INSERT INTO group_members (user_id, group_name) SELECT id, 'crew' FROM made LIMIT 70`)
	assert.Len(t, members("batch"), 70)
}

// The search needs an extension, and a managed database has no superuser to create it.
func TestAnOrdinaryOwnerCanMigrate(t *testing.T) {
	t.Parallel()
	address, err := url.Parse(dbtest.EmptyURL(t))
	require.NoError(t, err)
	s, owner := stack.New(t, "DATABASE_URL="+address.String()), "owner_of_"+address.Path[1:]
	s.Exec(t, "CREATE ROLE "+owner+" LOGIN PASSWORD 'ordinary'")
	s.Exec(t, "ALTER DATABASE "+address.Path[1:]+" OWNER TO "+owner)
	address.User = url.UserPassword(owner, "ordinary")

	s.Settings["DATABASE_URL"] = address.String()
	s.Run(t, "migrate")
	assert.Equal(t, 1, s.Count(t, "pg_class WHERE relname = 'users_search' AND relowner = to_regrole(?)", owner))
}

func TestMalformedParametersAreRefused(t *testing.T) {
	t.Parallel()
	s := stack.Start(t)
	admin := s.NewAdmin(t)
	junk := []string{"%00", "%ff", strings.Repeat("9", 300)}

	for _, parameter := range []string{
		"/admin-users?q", "/admin-users?filter", "/admin-users?after", "/admin-failed-mails?after", "/user-activity?after", "/admin-activity?after",
		"/admin-activity?user_id", "/admin-activity?admin_id", "/admin-activity?kind", "/admin-activity?ip", "/admin-activity?since", "/admin-activity?until",
	} {
		_, name, _ := strings.Cut(parameter, "?")
		values := junk
		if name != "q" && name != "kind" {
			values = append([]string{"x", "-1", "99999999999999999999", "_", "2030-13-01T00:00:00Z_" + unknownID}, junk...)
		}
		for _, value := range values {
			admin.Get(t, s.API+parameter+"="+value).ExpectInvalid(t, name)
		}
	}
	for _, extreme := range []string{"0000-01-01T00:00:00Z", "9999-12-31T23:59:59-23:59"} {
		admin.Get(t, s.API+"/admin-activity?since="+extreme).Expect(t, 200)
		admin.Get(t, s.API+"/user-activity?after="+extreme+"_9223372036854775807").Expect(t, 200)
		admin.Get(t, s.API+"/admin-users?after="+extreme+"_"+unknownID).Expect(t, 200)
	}

	for _, operation := range stack.Operations("resourceapi") {
		method, path, _ := strings.Cut(operation, " ")
		if !strings.Contains(path, "{id}") {
			continue
		}
		body := JSON{}
		if strings.HasPrefix(path, "/user-") {
			body = JSON{"name": "Key", "password": stack.Password}
		}
		for _, id := range append([]string{"1", unknownID}, junk...) {
			admin.Do(t, method, s.API+strings.Replace(path, "{id}", id, 1), body).Expect(t, 404)
		}
	}
}
