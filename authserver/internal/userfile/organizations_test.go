package userfile

import (
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/pkg/dbtest"
)

func TestOrganizationsMoveWithTheirMembers(t *testing.T) {
	from := dbtest.New(t).Pool()
	const addUsers = `INSERT INTO users (name, email, email_key, password_hash, origin, email_verified_at, first_verified_at)
		SELECT name, name || '@example.com', name || '@example.com', '', 'signup', now(), now() FROM unnest`
	exec(t, from, addUsers+`('{ann,bob}'::text[]) name;
		INSERT INTO organization_roles VALUES ('billing', '{invoices:pay,organization:activity}');
		UPDATE organization_roles SET permissions = permissions || '{notes:write}' WHERE name = 'admin';
		INSERT INTO organizations (slug, name, require_mfa) VALUES ('acme', 'Acme "&" Söhne', true), ('solo', 'Solo', false), (NULL, 'Deleted', false);
		INSERT INTO organization_members SELECT o.id, u.id, CASE u.name WHEN 'ann' THEN '{owner}' ELSE '{admin,billing}' END::text[]
		FROM organizations o, users u WHERE u.name = 'ann' OR slug = 'acme'`)
	file := exportedJSON(t, from, nil)
	assert.NotContains(t, file, "Deleted")
	const rights = `SELECT string_agg(concat_ws(' ', u.name, slug, roles, role_permissions(roles)), '; ' ORDER BY u.name, slug)
		FROM organization_members JOIN organizations o ON o.id = organization_id AND slug IS NOT NULL JOIN users u ON u.id = user_id`

	to := dbtest.New(t).Pool()
	summary, report, err := importText(t, to, file, Options{})
	require.NoError(t, err)
	assert.Equal(t, 2, summary.InOrganizations)
	assert.Empty(t, report)
	assert.Equal(t, file, exportedJSON(t, to, nil))
	assert.Equal(t, query(t, from, rights), query(t, to, rights))

	t.Log("Its dates may be spelled as a script leaves them.")
	respelled, other := regexp.MustCompile(`(\d)T(\d\d:[\d:.]+\+\d\d):`).ReplaceAllString(file, "$1 $2"), dbtest.New(t).Pool()
	require.Regexp(t, `"joined_at" ?: ?"[\d-]+ `, respelled)
	_, _, err = importText(t, other, respelled, Options{})
	require.NoError(t, err)
	assert.Equal(t, file, exportedJSON(t, other, nil))

	t.Log("A file brings back the account of a directory's leaver, but not their membership.")
	exec(t, to, `INSERT INTO directory_leavers SELECT id, username_digest('bob@example.com') FROM organizations; DELETE FROM users WHERE name = 'bob'`)
	_, _, err = importText(t, to, file, Options{})
	require.NoError(t, err)
	assert.Contains(t, exportedJSON(t, to, nil), "bob@example.com")
	assert.NotContains(t, query(t, to, rights), "bob")

	t.Log("An instance that is in use keeps its slugs, its roles and its accounts.")
	used := dbtest.New(t).Pool()
	exec(t, used, addUsers+`('{ann}'::text[]) name; INSERT INTO organizations (slug, name) VALUES ('acme', 'Another')`)
	for _, dryRun := range []bool{true, false} {
		_, report, err = importText(t, used, strings.Replace(file, `"admin","billing"`, `"admin","billing","ghost"`, 1), Options{DryRun: dryRun})
		require.NoError(t, err)
		for _, line := range []string{
			"acme has no owner", "acme is called acme-", "solo is not imported", "admin keeps the permissions", "ghost is not defined",
		} {
			assert.Contains(t, report, line)
		}
	}
	assert.Regexp(t, `^bob acme-\w{12} {admin,billing} {invoices:pay,[a-z:,]+}$`, query(t, used, rights))
	assert.NotContains(t, query(t, used, rights), "notes:write")

	_, _, err = importText(t, used, strings.Replace(file, "invoices:pay", "organization:own", 1), Options{})
	require.ErrorContains(t, err, `role "billing"`)
}
