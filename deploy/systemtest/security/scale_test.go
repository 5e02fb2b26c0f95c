//go:build measure

package security_test

import (
	"fmt"
	"net/url"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/stack"
)

// Twenty first names, 65,536 made-up last names, and three domains of very different sizes.
const seedUsers = `
	INSERT INTO users (name, email, email_key, password_hash, origin, created_at, email_verified_at, first_verified_at)
	SELECT initcap(first || ' ' || last), email, email, '', 'signup', moment, verified, verified
	FROM generate_series(1, 1000000) n,
	LATERAL (SELECT now() - (1000001 - n) * interval '1 minute' AS moment,
		(string_to_array('anna ben carla david elena farid grace hugo ines jonas kira liam maria noah olga paul rosa sami tara yusuf', ' '))[1 + n % 20] AS first,
		translate(left(md5(n::text), 4), '0123456789', 'hiklmnorsu') || 'son' AS last) person,
	LATERAL (SELECT CASE WHEN n % 50 > 0 THEN moment END AS verified,
		first || '.' || last || n || CASE WHEN n % 1000 = 0 THEN '@rare.test' WHEN n % 97 = 0 THEN '@firm.example' ELSE '@mail.example' END AS email) account`

// TestAMillionUsers prints the figures of docs/performance.md. It judges only the answers, not their speed.
func TestAMillionUsers(t *testing.T) {
	s := stack.Start(t)
	admin := s.NewAdmin(t)
	// Building the index once is several times quicker than growing it.
	var searchIndex string
	require.NoError(t, s.DB.With(t.Context()).Raw("SELECT pg_get_indexdef('users_search'::regclass)").Scan(&searchIndex).Error)
	s.Exec(t, "DROP INDEX users_search")
	s.Exec(t, seedUsers)
	s.Exec(t, searchIndex)
	s.Exec(t, `INSERT INTO activity (user_id, kind, detail, ip, user_agent, created_at)
		SELECT id, 'logout', '', '192.0.2.' || get_byte(uuid_send(id), 0), '', now() - (now() - created_at) / 10 FROM users ORDER BY created_at`)
	// Ten minutes of 100 logins a second, which the clean-up has yet to fold.
	s.Exec(t, "INSERT INTO tallies (name, day, amount) SELECT 'logins', current_date, 1 FROM generate_series(1, 60000)")
	// All joined at one moment, as after an import, which leaves only the id to order them by.
	s.Exec(t, "INSERT INTO groups (name) VALUES ('everyone'), ('few')")
	s.Exec(t, "INSERT INTO group_members (user_id, group_name) SELECT id, 'everyone' FROM users ORDER BY id")
	s.Exec(t, "INSERT INTO group_members (user_id, group_name) SELECT id, 'few' FROM users WHERE email LIKE '%@rare.test'")
	s.Exec(t, "VACUUM ANALYZE")
	assertExactTotals(t, s, admin)

	old := admin.Get(t, s.API+"/admin-users?q=son12345@").Expect(t, 200).List("users")[0]
	joined := admin.Get(t, s.API+"/admin-groups/everyone/members").Expect(t, 200).List("members")[0]["joined_at"]
	paths := []string{
		"/admin-groups", "/admin-groups/everyone", "/admin-groups/everyone/members", "/admin-groups/few/members",
		"/admin-groups/everyone/members?after=" + url.QueryEscape(fmt.Sprint(joined, "_01000000-0000-4000-8000-000000000000")),
		fmt.Sprint("/admin-users?email=", old["email"]), fmt.Sprint("/admin-users?username=", old["username"]),
		"/admin-backpanel", "/admin-users", "/admin-users?filter=admin", "/admin-users?filter=unverified&q=anna",
		"/admin-users?after=" + url.QueryEscape(fmt.Sprint(old["created_at"], "_", old["id"])),
		"/admin-activity", "/admin-activity?kind=login", "/admin-activity?ip=192.0.2.7", fmt.Sprint("/admin-activity?user_id=", old["id"]),
		"/admin-activity?until=" + time.Now().UTC().AddDate(0, 0, -60).Format(time.RFC3339),
	}
	for _, typed := range []any{
		old["id"], old["email"], old["name"], old["username"], "nobody@mail.example", "anna", "ANNA mail", "mail.example", "@firm.example", "@rare.test",
		"12345", "son1", "zzz", "a", "zq", "anna yusuf", "%", "a.k", "skrcson12345@mail.example",
	} {
		paths = append(paths, "/admin-users?q="+url.QueryEscape(typed.(string)))
	}
	for _, path := range paths {
		var times []time.Duration
		for range 11 {
			start := time.Now()
			admin.Get(t, s.API+path).Expect(t, 200)
			times = append(times, time.Since(start).Round(100*time.Microsecond))
		}
		slices.Sort(times)
		t.Logf("median %-8v slowest %-8v %s", times[5], times[10], path)
	}

	s.NewClient(t, "--redirect-uri", stack.Callback, "--allow-group", "everyone")
	for _, path := range []string{fmt.Sprint("/admin-groups/everyone/members/", old["id"]), "/admin-groups/everyone"} {
		start := time.Now()
		admin.Delete(t, s.API+path).Expect(t, 200)
		t.Logf("DELETE %s took %v", path, time.Since(start).Round(100*time.Microsecond))
	}

	var csv strings.Builder
	csv.WriteString("name,email,password,email_verified_at\n")
	for n := range 100_000 {
		fmt.Fprintf(&csv, "Person %d,person%d@moved.example,,2024-01-31 12:00:00\n", n, n)
	}
	start := time.Now()
	importUsers(t, s, csv.String())
	t.Logf("importing 100,000 more took %v", time.Since(start).Round(100*time.Millisecond))
	assert.EqualValues(t, 1_080_001, admin.Get(t, s.API+"/admin-backpanel").JSON["users"])
}
