package examples_test

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/deploy/testkit/stack"
)

var (
	fencedBlock = regexp.MustCompile("(?s)```.*?```")
	// A target with a colon has a scheme, and so leaves the repository.
	relativeLink = regexp.MustCompile(`\]\(([^):\s]+)\)`)
	heading      = regexp.MustCompile(`(?m)^#+ (.+)$`)
	punctuation  = regexp.MustCompile(`[^\pL\pN _-]`)
)

func TestLinksOfTheManual(t *testing.T) {
	t.Parallel()
	for _, pattern := range []string{"*.md", "docs/*.md", "docs/guides/*.md"} {
		pages, err := filepath.Glob(stack.Path(pattern))
		require.NoError(t, err)
		require.NotEmpty(t, pages, pattern)
		for _, page := range pages {
			for _, link := range relativeLink.FindAllStringSubmatch(prose(t, page), -1) {
				name, anchor, _ := strings.Cut(link[1], "#")
				target := page
				if name != "" {
					target = filepath.Join(filepath.Dir(page), name)
				}
				_, err := os.Stat(target)
				if assert.NoError(t, err, "%s links to %s", page, link[1]) && anchor != "" {
					assert.Contains(t, anchors(t, target), anchor, "%s links to %s", page, link[1])
				}
			}
		}
	}
}

// prose returns a page without its blocks of code, whose comments look like headings.
func prose(t *testing.T, page string) string {
	t.Helper()
	text, err := os.ReadFile(page)
	require.NoError(t, err)
	return fencedBlock.ReplaceAllString(string(text), "")
}

// anchors names a page's headings as GitHub does.
func anchors(t *testing.T, page string) (names []string) {
	t.Helper()
	for _, found := range heading.FindAllStringSubmatch(prose(t, page), -1) {
		names = append(names, strings.ReplaceAll(punctuation.ReplaceAllString(strings.ToLower(found[1]), ""), " ", "-"))
	}
	return names
}
