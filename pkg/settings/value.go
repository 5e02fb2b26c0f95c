package settings

import (
	"os"
	"reflect"
	"slices"
	"strings"
)

const fileSuffix = "_FILE"

// valueOf returns a setting as it was meant, from its variable or from its file.
func valueOf(field reflect.StructField, values map[string]string, faults *Faults) string {
	name, isSecret, isList := field.Tag.Get("env"), field.Tag.Get("secret") != "", field.Type.Kind() == reflect.Slice
	// A shell keeps the carriage returns of a settings file that was saved on Windows.
	value, path := strings.TrimSuffix(values[prefix+name], "\r"), unquote(values[prefix+name+fileSuffix])
	switch {
	case path != "" && value != "":
		faults.Add(name, "and %s are both set: keep one", prefix+name+fileSuffix)
	case path != "":
		content, err := os.ReadFile(path)
		if err != nil {
			faults.Add(name, "cannot be read from its file: %v", err)
		}
		if value = fromFile(content); isSecret && isList {
			value = withVerbatim(value, content)
		}
	case !isSecret:
		value = unquote(value)
	}
	if isList {
		value = strings.Join(entries(value), ",")
	}
	return value
}

// unquote drops the quotes that `docker run --env-file` passes on, and blank space.
func unquote(value string) string {
	value = trimBlank(value)
	for _, quote := range []string{`"`, `'`} {
		if strings.Count(value, quote) == 2 && strings.HasPrefix(value, quote) && strings.HasSuffix(value, quote) {
			return trimBlank(value[1 : len(value)-1])
		}
	}
	return value
}

func entries(list string) (all []string) {
	for entry := range strings.SplitSeq(list, ",") {
		if entry = strings.TrimSpace(entry); entry != "" {
			all = append(all, entry)
		}
	}
	return all
}

// fromFile takes what is no text, such as a key of random bytes, as it is.
func fromFile(content []byte) string {
	text, err := DecodeText(content)
	if err != nil {
		return verbatim(content)
	}
	return trimBlank(text)
}

func verbatim(content []byte) string {
	return strings.TrimSpace(strings.TrimPrefix(string(content), byteOrderMark))
}

// withVerbatim adds a file's undecoded bytes to the list of secrets that it spells. The first release took those
// bytes for the secret, so stored data may be sealed under them.
func withVerbatim(list string, content []byte) string {
	undecoded := verbatim(content)
	switch {
	case undecoded == list || slices.ContainsFunc(entries(undecoded), IsWeak):
		return list
	case slices.ContainsFunc(entries(list), IsWeak):
		return undecoded
	default:
		return list + "," + undecoded
	}
}
