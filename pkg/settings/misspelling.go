package settings

import (
	"maps"
	"reflect"
	"slices"
	"strings"
)

// shortName is the length up to which two slips make another word, as they turn WEB_URL into DB_URL.
const shortName = 8

// refuseMisspellings finds variables that are nearly a setting, since the default would take the place of what was
// meant. Any other unknown one may be the other service's, a later release's, or one that Kubernetes adds.
func refuseMisspellings(fields []reflect.StructField, values map[string]string, faults *Faults) {
	known := map[string]int{}
	for _, field := range fields {
		name, slips := field.Tag.Get("env"), 2
		if len(name) <= shortName {
			slips = 1
		}
		known[prefix+name], known[prefix+name+fileSuffix] = slips, slips
	}
	settings := slices.Sorted(maps.Keys(known))
	for _, variable := range slices.Sorted(maps.Keys(values)) {
		if known[variable] > 0 || values[variable] == "" {
			continue
		}
		for _, setting := range settings {
			if differWithin(letters(variable), letters(setting), known[setting]) || slices.Equal(words(variable), words(setting)) {
				faults.lines = append(faults.lines, variable+" is no setting: did you mean "+setting+"? Correct it, or unset it")
				break
			}
		}
	}
}

// letters leaves out what people get wrong without a slip: case, separators, and PROXY for PROXIES.
func letters(name string) string { return plain.Replace(strings.ToUpper(name)) }

var plain = strings.NewReplacer("_", "", "-", "", ".", "", "IES", "Y")

func words(name string) []string { return slices.Sorted(strings.SplitSeq(name, "_")) }

// differWithin reports whether so many slips turn a into b. A slip adds, drops or changes a letter, or swaps two.
func differWithin(a, b string, slips int) bool {
	for a != "" && b != "" && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	if a == "" || b == "" || slips == 0 {
		return max(len(a), len(b)) <= slips
	}
	slips--
	swapped := len(a) > 1 && len(b) > 1 && a[0] == b[1] && a[1] == b[0]
	return differWithin(a[1:], b, slips) || differWithin(a, b[1:], slips) || differWithin(a[1:], b[1:], slips) ||
		(swapped && differWithin(a[2:], b[2:], slips))
}
