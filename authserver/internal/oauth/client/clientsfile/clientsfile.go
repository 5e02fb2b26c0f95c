// Package clientsfile applies the operator's file of clients and scopes.
//
// Nothing in the file is lost unannounced. What has one plain meaning is understood, what has none or two is refused
// with its line, and what is harmless but has no effect is warned of.
package clientsfile

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"slices"

	"latchkey/authserver/internal/oauth/apps/logo"
	"latchkey/authserver/internal/oauth/client"
	"latchkey/authserver/internal/oauth/scope"
	"latchkey/pkg/database"
	"latchkey/pkg/problem"
	"latchkey/pkg/secret"
	"latchkey/pkg/settings"
)

type syncer struct {
	db       *database.DB
	clients  *client.Registry
	warnings []error
}

// Sync makes the clients that came from a file equal to the file at path: all of it, or on any fault none.
func Sync(ctx context.Context, db *database.DB, clients *client.Registry, path string) error {
	s := &syncer{db: db, clients: clients}
	f, err := readFile(path)
	if err == nil {
		err = db.Transaction(ctx, func(ctx context.Context) error { return s.sync(ctx, f) })
	}
	if err != nil {
		return fmt.Errorf("clients file %s: %w", path, err)
	}
	for _, warning := range s.warnings {
		slog.WarnContext(ctx, "check the clients file", "file", path, "warning", warning.Error())
	}
	return nil
}

func readFile(path string) (file, error) {
	content, err := os.ReadFile(path)
	if err != nil {
		return file{}, err
	}
	text, err := settings.DecodeText(content)
	if err != nil {
		return file{}, err
	}
	return read(text)
}

func (s *syncer) sync(ctx context.Context, f file) error {
	// Replicas that start together take turns.
	if err := s.db.With(ctx).Exec("SELECT pg_advisory_xact_lock(hashtext('latchkey clients file'))").Error; err != nil {
		return err
	}
	if err := s.putScopes(ctx, f.scopes); err != nil {
		return err
	}
	catalog, err := s.clients.Scopes.All(ctx)
	if err != nil {
		return err
	}
	ids := []string{client.WebAppID, client.ResourceAPI}
	for _, d := range f.clients {
		if !client.IsID(d.value.ID) || slices.Contains(ids, d.value.ID) {
			return d.of("client_id").fault("client %q: client_id must be ASCII without spaces, not repeated and not reserved", d.value.ID)
		}
		ids = append(ids, d.value.ID)
	}
	// First, so that a new client can take over the resource of a removed one.
	if err := s.db.With(ctx).Exec("DELETE FROM clients WHERE origin = ? AND id NOT IN ?", client.FromFile, ids).Error; err != nil {
		return err
	}
	for _, d := range f.clients {
		if err := s.putClient(ctx, d, catalog.Names()); err != nil {
			return d.locate(fmt.Sprintf("client %q", d.value.ID), err)
		}
	}
	return nil
}

func (s *syncer) putScopes(ctx context.Context, scopes []declared[scope.Scope]) error {
	lines := map[string]int{}
	for _, d := range scopes {
		if d.value.Name == scope.Groups {
			return d.of("name").fault("the scope groups is built in: call yours %sgroups, here and in each client", scope.RenamedPrefix)
		}
		if err := s.clients.Scopes.Put(ctx, d.value); err != nil {
			return d.locate(fmt.Sprintf("scope %q", d.value.Name), err)
		}
		if first, repeated := lines[d.value.Name]; repeated {
			s.warnings = append(s.warnings, d.fault("scope %q replaces the one on line %d", d.value.Name, first))
		}
		lines[d.value.Name] = d.line
	}
	return nil
}

func (s *syncer) putClient(ctx context.Context, d declared[entry], knownScopes database.Words) error {
	e := d.value
	warn := func(member, text string) {
		s.warnings = append(s.warnings, d.of(member).fault("client %q: %s: %s", e.ID, member, text))
	}
	apply := func(ctx context.Context, c *client.Client) error {
		if c.Origin != client.FromFile {
			return errors.New("a client that was registered another way has this client_id")
		}
		held := c.Scopes
		c.Policy = e.Policy
		if _, err := s.clients.Configure(ctx, c, e.metadata(knownScopes, warn)); err != nil {
			return err
		}
		if err := checkRenamed(held, c.Scopes); err != nil {
			return err
		}
		picture, err := logo.ReadFile(ctx, e.LogoFile)
		if err != nil {
			return problem.Refused("logo_file", err)
		}
		if err := picture.GiveTo(ctx, s.db, c); err != nil {
			return err
		}
		if e.checkEffect(c, d.place, warn); !c.HasSecret() {
			return nil
		}
		plain, err := e.secret(warn)
		c.SecretHash = secret.Hash(plain)
		return err
	}
	err := s.clients.Change(ctx, e.ID, apply)
	if !errors.Is(err, client.ErrNotFound) {
		return err
	}
	c := client.New(client.FromFile)
	c.ID = e.ID
	if err := apply(ctx, c); err != nil {
		return err
	}
	return s.clients.Create(ctx, c)
}

// checkRenamed keeps an entry from gaining a built-in scope because it still has the former name of the operator's own.
func checkRenamed(held, wanted database.Words) error {
	for _, name := range wanted.Within(scope.Admin.With(scope.Groups)).Without(held...) {
		if renamed := scope.RenamedPrefix + name; held.Has(renamed) && !wanted.Has(renamed) {
			return problem.Invalid("scope", "Your scope "+name+" is now called "+renamed+". Write that, or both to give the built-in scope too.")
		}
	}
	return nil
}
