package operations_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestConsentsOfTheFirstReleaseCountOnlyWhereTheyWereGiven(t *testing.T) {
	t.Parallel()
	s := newInstallation(t)
	url := s.Settings["DATABASE_URL"]
	saved := loadFixture(t, firstRelease, url, s.AvatarDir)
	saved.addEarlierClients(t, url)
	execute(t, url, `INSERT INTO consents (user_id, client_id, scopes, audience) VALUES
		('`+saved.Admin.ID+`', 'by-command', 'openid groups', 'https://x.example'),
		('`+saved.Admin.ID+`', 'by-file', 'openid write', 'https://x.example https://y.example')`)
	s.Run(t, "migrate")

	for id, want := range map[string]string{
		"by-command": `{"https://x.example": ["openid", "own:groups"]}`,
		"by-file":    `{"https://x.example": ["openid"], "https://y.example": ["openid"]}`,
	} {
		var got string
		require.NoError(t, s.DB.With(t.Context()).Raw("SELECT scopes_by_api::text FROM consents WHERE client_id = ?", id).Scan(&got).Error)
		assert.JSONEq(t, want, got)
	}
}
