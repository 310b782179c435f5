package publish

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// publish makes a site of files that are given as pairs of name and content.
func publish(t *testing.T, dir string, pairs ...string) Changes {
	t.Helper()
	site, err := Begin(t.Context(), dir, Options{})
	must(t, err)
	defer site.Close()
	for i := 0; i < len(pairs); i += 2 {
		must(t, site.Put(pairs[i], []byte(pairs[i+1])))
	}
	changes, err := site.Commit(t.Context())
	must(t, err)
	return changes
}

// expect checks everything below dir, given as "name=content" without the marker.
func expect(t *testing.T, dir, want string) {
	t.Helper()
	var got []string
	must(t, fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && entry.Type().IsRegular() && entry.Name() != Marker {
			data, _ := os.ReadFile(filepath.Join(dir, name))
			got = append(got, name+"="+string(data))
		}
		return err
	}))
	if strings.Join(got, " ") != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestOnlyWhatChangedIsWritten(t *testing.T) {
	parent := t.TempDir()
	site := filepath.Join(parent, "site")
	longAgo := time.Unix(1e9, 0)
	publish(t, site, "a/same", "1", "a/longer", "2", "a/shorter", "33", "b/stale", "4")
	must(t, os.Chtimes(filepath.Join(site, "a/same"), longAgo, longAgo))

	changes := publish(t, site, "a/same", "1", "a/longer", "22", "a/shorter", "3", "b", "5")
	if got := fmt.Sprint(changes); got != "{[b] [a/longer a/shorter] [b/stale]}" {
		t.Errorf("changes: %s", got)
	}
	expect(t, parent, "site/a/longer=22 site/a/same=1 site/a/shorter=3 site/b=5")

	// Without hard links, the file is copied.
	must(t, copyFile(filepath.Join(site, "a/same"), filepath.Join(site, "copy")))
	for _, name := range []string{"a/same", "copy"} {
		if info, err := os.Stat(filepath.Join(site, name)); err != nil || !info.ModTime().Equal(longAgo) {
			t.Errorf("%s has a new modification time (%v)", name, err)
		}
	}
}

func TestAnAbandonedBuildLeavesNothing(t *testing.T) {
	parent := t.TempDir()
	publish(t, filepath.Join(parent, "site"), "a", "old")
	ctx, cancel := context.WithCancel(t.Context())
	site, err := Begin(ctx, filepath.Join(parent, "site"), Options{})
	must(t, err)
	must(t, site.Put("a", []byte("new")))
	cancel()
	if _, err := site.Commit(ctx); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
	site.Close()
	expect(t, parent, "site/a=old")
}

func TestWithoutAnAtomicExchange(t *testing.T) {
	parent := t.TempDir()
	site := filepath.Join(parent, "site")
	stage := filepath.Join(parent, ".site.exday-new")
	aside := filepath.Join(parent, ".site.exday-old")
	publish(t, site, "a", "old")
	publish(t, stage, "a", "new")

	// Killed between the two steps: the next build recovers, even if it then fails.
	must(t, os.Rename(site, aside))
	next, err := Begin(t.Context(), site, Options{})
	must(t, err)
	next.Close()
	expect(t, parent, "site/a=old")

	publish(t, stage, "a", "new")
	must(t, replaceInTwoSteps(stage, site, aside))
	expect(t, parent, ".site.exday-new/a=old site/a=new")
}

func TestALinkedSiteStaysLinked(t *testing.T) {
	parent := t.TempDir()
	if err := os.Symlink("public", filepath.Join(parent, "site")); err != nil {
		t.Skip("no symbolic links here:", err)
	}
	publish(t, filepath.Join(parent, "site"), "a", "1")
	publish(t, filepath.Join(parent, "site"), "a", "2")
	expect(t, parent, "public/a=2")
}

func TestALinkToItselfIsRefused(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows takes the dots out of such a link before it follows it")
	}
	for _, target := range []string{"missing/../site", "missing/../site/below"} {
		site := filepath.Join(t.TempDir(), "site")
		if err := os.Symlink(target, site); err != nil {
			t.Skip("no symbolic links here:", err)
		}
		_, building := Begin(t.Context(), site, Options{})
		_, comparing := Compare(site)
		for _, err := range []error{building, comparing} {
			if err == nil || !strings.Contains(err.Error(), "leads back to itself") {
				t.Errorf("a link to %s: got %v, want a refusal", target, err)
			}
		}
	}
}
