package command

import (
	"maps"
	"os"
	"reflect"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/authserver/internal/oauth/apps/setup"
	"latchkey/pkg/httpapi"
)

// The admin API and the clients file take all of setup.Settings by themselves. The commands and the form list each.
func TestEverySettingHasAFlagAndAField(t *testing.T) {
	flags := httpapi.Members(reflect.TypeFor[updateClient]())
	maps.Copy(flags, httpapi.Members(reflect.TypeFor[updateResource]()))
	maps.Copy(flags, httpapi.Members(reflect.TypeFor[authentication]()))
	settings := slices.Sorted(maps.Keys(httpapi.Members(reflect.TypeFor[setup.Settings]())))
	assert.Equal(t, settings, slices.Sorted(maps.Keys(flags)))

	form, err := os.ReadFile("../../web/src/apps/form/draft.ts")
	require.NoError(t, err)
	for _, name := range settings {
		// Vouching has a button of its own.
		if name != "vouched" {
			assert.Regexp(t, `\n +`+name+`: .*draft\.`, string(form), "toSettings lacks %s", name)
		}
	}
}
