package client_test

import (
	"reflect"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/authserver/internal/oauth/client"
	"latchkey/pkg/dbtest"
)

func TestEverySettingIsReadAsItWasStored(t *testing.T) {
	clients, c := client.NewRegistry(dbtest.New(t)), client.New(client.FromCommand)
	for _, settings := range []any{&c.Policy, &c.Options} {
		for field, value := range reflect.ValueOf(settings).Elem().Fields() {
			switch value.Kind() {
			case reflect.Bool:
				value.SetBool(true)
			case reflect.String:
				value.SetString(field.Name)
			case reflect.Pointer:
				value.Set(reflect.ValueOf(&field.Name))
			case reflect.Slice:
				value.Set(reflect.ValueOf([]string{field.Name}))
			default:
				value.SetInt(7)
			}
		}
	}
	require.NoError(t, clients.Create(t.Context(), c))
	stored, err := clients.Get(t.Context(), c.ID)
	require.NoError(t, err)
	assert.Equal(t, c.Policy, stored.Policy)
	assert.Equal(t, c.Options, stored.Options)
}

func TestGoAndSQLAgreeOnWhoIsSelfRegistered(t *testing.T) {
	db := dbtest.New(t)
	for _, origin := range []client.Origin{
		client.BuiltIn, client.FromCommand, client.FromFile, client.FromDeveloper, client.FromProtocol, client.FromDocument,
	} {
		var inSQL bool
		require.NoError(t, db.With(t.Context()).Raw("SELECT self_registered(?)", origin).Scan(&inSQL).Error)
		assert.Equal(t, client.New(origin).SelfRegistered(), inSQL, origin)
	}
}
