package launcher

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"latchkey/pkg/secret"
)

var secretFiles = []struct {
	setting, file string
	// protectsData means that stored data is unreadable without the secret.
	protectsData bool
}{
	{serverSecret, "server", true},
	{"LATCHKEY_FACTOR_SECRET", "factor", true},
	{"LATCHKEY_INTROSPECTION_SECRET", "introspection", false},
}

// secrets returns the instance's own. In a new folder it generates them and completes the layout.
func (f *folder) secrets(overrides settings) (settings, error) {
	secrets := settings{}
	for _, wanted := range secretFiles {
		name := filepath.Join(secretsFolder, wanted.file)
		value, err := f.read(name)
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return nil, err
		}
		switch {
		case value != "":
		case f.isNew || !wanted.protectsData:
			value = secret.Random()
			if err := f.write(name, value+"\n"); err != nil {
				return nil, err
			}
		case !overrides.has(wanted.setting):
			return nil, fmt.Errorf("%s is missing or empty, and a new secret could not read the stored data; "+
				"restore it from a backup or from %s in %s", f.path(name), wanted.setting, f.path(envFile))
		}
		secrets[wanted.setting] = value
	}
	if err := os.MkdirAll(f.path(avatarsFolder), 0o700); err != nil {
		return nil, err
	}
	if f.isNew {
		return secrets, f.write(formatFile, currentFormat+"\n")
	}
	return secrets, nil
}

// mailboxToken returns the token, which a folder gets at its first start with a release that has one.
func (f *folder) mailboxToken() (string, error) {
	name := filepath.Join(secretsFolder, "mailbox")
	token, err := f.read(name)
	if token != "" || (err != nil && !errors.Is(err, fs.ErrNotExist)) {
		return token, err
	}
	token = secret.Random()
	return token, f.write(name, token+"\n")
}
