package command

import (
	"bytes"
	"maps"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/authserver/internal/oauth/apps/setup"
	"latchkey/pkg/httpapi"
)

// The admin API and the clients file take all of setup.Settings by themselves. The other places list each.
func TestEverySettingHasAFlagAFieldAndADescription(t *testing.T) {
	flags := httpapi.Members(reflect.TypeFor[updateClient]())
	maps.Copy(flags, httpapi.Members(reflect.TypeFor[updateResource]()))
	maps.Copy(flags, httpapi.Members(reflect.TypeFor[authentication]()))
	settings := slices.Sorted(maps.Keys(httpapi.Members(reflect.TypeFor[setup.Settings]())))
	assert.Equal(t, settings, slices.Sorted(maps.Keys(flags)))

	var form []byte
	files, err := filepath.Glob("../../web/src/apps/form/*.vue")
	require.NoError(t, err)
	for _, file := range files {
		source, err := os.ReadFile(file)
		require.NoError(t, err)
		form = append(form, source...)
	}
	manual, err := os.ReadFile("../../../docs/apps.md")
	require.NoError(t, err)
	api, err := os.ReadFile("../../../docs/openapi/authserver.yaml")
	require.NoError(t, err)
	for _, name := range settings {
		assert.True(t, bytes.Contains(api, []byte("  "+name+":")), "the OpenAPI file lacks %s", name)
		// Vouching has a button and a section of its own.
		if name != "vouched" {
			assert.True(t, bytes.Contains(form, []byte(`v-model="draft.`+name+`"`)), "the form lacks %s", name)
			assert.True(t, bytes.Contains(manual, []byte("`"+name+"`")), "the manual lacks %s", name)
		}
	}
}
