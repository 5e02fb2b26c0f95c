package privatepg

import (
	"fmt"
	"os"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/pkg/privatepg/child"
)

func TestAPIDFileThatNamesAStrangerIsStale(t *testing.T) {
	server := start(t, Options{Dir: privateDir(t), Disposable: true})
	require.NoError(t, server.Stop())

	stranger, err := child.Start(server.account.command("sleep", "600"), syscall.SIGKILL)
	require.NoError(t, err)
	defer func() { _ = stranger.Stop(syscall.SIGKILL, stopGrace) }()
	require.NoError(t, os.WriteFile(server.path("data", "postmaster.pid"), fmt.Appendln(nil, stranger.PID()), 0o644))

	require.NoError(t, server.Restart(t.Context()))
	assert.Equal(t, "up", query(t, server.URL("postgres"), "SELECT 'up'"))
}
