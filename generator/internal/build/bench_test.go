package build_test

import (
	"fmt"
	"path/filepath"
	"testing"

	"exday/generator/internal/build"
	"exday/generator/internal/dev/sample"
)

// BenchmarkColdBuild is for profiles; make bench gives the figures.
func BenchmarkColdBuild(b *testing.B) {
	dir := b.TempDir()
	content := filepath.Join(dir, "content")
	if err := sample.Write(content, 1000, 700); err != nil {
		b.Fatal(err)
	}
	for round := 0; b.Loop(); round++ {
		out := filepath.Join(dir, fmt.Sprint("site-", round))
		job := build.Job{Folders: build.Folders{Content: content}, Out: out, Strict: true}
		if report, err := job.Publish(b.Context()); err != nil || !job.Passes(&report.Problems) {
			b.Fatal(err, &report.Problems)
		}
	}
}
