package main

import (
	"bytes"
	"testing"

	"exday/generator/internal/dev/gittest"
	st "exday/generator/internal/dev/sitetest"
)

// tryRun returns exday's exit status, and both of its outputs.
func tryRun(args ...string) (status int, said string) {
	var out bytes.Buffer
	status = run(args, &out, &out)
	return status, out.String()
}

// mustRun wants an exit status, and returns both outputs.
func mustRun(t *testing.T, want int, args ...string) string {
	t.Helper()
	status, said := tryRun(args...)
	if status != want {
		t.Fatalf("exday %v: exit status %d, want %d\n%.3000s", args, status, want, said)
	}
	return said
}

// repository is a site's git repository, and the test's current folder.
type repository struct{ gittest.Repository }

func newRepository(t *testing.T, files st.Files) repository {
	t.Helper()
	return repository{gittest.New(t, files)}
}

func (r repository) buildAndCommit() {
	r.Helper()
	r.exday(exitDone, "build")
	r.Commit()
}

func (r repository) exday(status int, args ...string) string {
	r.Helper()
	return mustRun(r.T, status, args...)
}

// review builds the site and reviews it.
func (r repository) review(status int, args ...string) string {
	r.Helper()
	r.exday(exitDone, "build")
	return r.exday(status, append([]string{"review"}, args...)...)
}
