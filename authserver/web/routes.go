package web

import (
	"encoding/json"
	"fmt"
	"io/fs"
	"slices"
	"strings"
)

// routesFile is written last by the build, so its presence means the build is whole.
const routesFile = "server/routes.json"

// routes are the app's paths, split into segments. A segment such as ":token" stands for any value.
type routes [][]string

func loadRoutes(build fs.FS) (routes, error) {
	raw, err := fs.ReadFile(build, routesFile)
	if err != nil {
		return nil, err
	}
	var patterns []string
	if err := json.Unmarshal(raw, &patterns); err != nil {
		return nil, fmt.Errorf("%s: %w", routesFile, err)
	}
	var known routes
	for _, pattern := range patterns {
		known = append(known, segments(pattern))
	}
	return known, nil
}

// match takes the path still escaped, because an address in a link may contain a slash.
func (known routes) match(escapedPath string) bool {
	asked := segments(escapedPath)
	return slices.ContainsFunc(known, func(pattern []string) bool {
		return slices.EqualFunc(pattern, asked, func(want, got string) bool {
			return want == got || strings.HasPrefix(want, ":") && got != ""
		})
	})
}

func segments(path string) []string {
	return strings.Split(strings.TrimSuffix(path, "/"), "/")
}
