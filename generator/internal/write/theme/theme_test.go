package theme

import (
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"exday/generator/internal/problem"
)

func load(t *testing.T, own fstest.MapFS) *Theme {
	t.Helper()
	var problems problem.List
	theme := Load(own, "templates", &problems)
	if problems.String() != "" {
		t.Fatal(&problems)
	}
	return theme
}

func TestEveryLanguageHasEveryText(t *testing.T) {
	editions := load(t, nil).Editions
	if len(editions) < 2 {
		t.Fatalf("%d languages", len(editions))
	}
	for _, a := range editions {
		for _, b := range editions {
			for _, key := range a.Keys() {
				if !b.Has(key) {
					t.Errorf("text/%s.toml lacks %s", b.Code, key)
				} else if !strings.HasPrefix(key, "format.") && !slices.Equal(a.Placeholders(key), b.Placeholders(key)) {
					t.Errorf("%s has other placeholders in %s than in %s", key, b.Code, a.Code)
				}
			}
		}
	}
}
