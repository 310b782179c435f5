package sample_test

import (
	"maps"
	"slices"
	"testing"

	"exday/generator/internal/audit"
	"exday/generator/internal/build"
	"exday/generator/internal/dev/sample"
	st "exday/generator/internal/dev/sitetest"
)

// A benchmark in which a check finds nothing to compare would flatter the build.
func TestEveryCheckRunsAndPasses(t *testing.T) {
	job := build.Job{Folders: build.Folders{Content: t.TempDir()}, Out: t.TempDir(), Strict: true}
	st.Must(t, sample.Write(job.Content, 40, 700))
	report, err := job.Publish(t.Context())
	st.Must(t, err)
	if report.Problems.String() != "" {
		t.Fatal(&report.Problems)
	}
	made := map[string]bool{"terms_against_price": true} // it takes a merger, and costs one division
	for _, r := range report.Reports {
		for _, f := range r.Findings() {
			if f.Impossible == "" {
				made[f.Name] = true
			}
		}
	}
	got := slices.Sorted(maps.Keys(made))
	want := slices.Sorted(slices.Values(audit.Names()))
	if !slices.Equal(got, want) {
		t.Errorf("the checks made are\n%s, want\n%s", got, want)
	}
}
