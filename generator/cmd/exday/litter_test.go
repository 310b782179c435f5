package main

import (
	"os"
	"path"
	"runtime"
	"testing"

	st "exday/generator/internal/dev/sitetest"
)

func TestLitterIsNeverPublishedAndNeverBlocks(t *testing.T) {
	litter := []string{
		".~lock.series.csv#", ".a.swp", "._a", "#notice.de.md#",
		"Thumbs.db", ".DS_Store", "__MACOSX/a.md", "@eaDir/logo.svg/a.jpg",
	}
	if runtime.GOOS != "windows" { // which forbids these names
		litter = append(litter, "Icon\r", "notice.de.md:Zone.Identifier")
	}
	scatter := func(folders ...string) {
		for _, folder := range folders {
			for _, name := range litter {
				st.Files{path.Join(folder, name): "\x00\x05\x16\x07"}.Write(t, ".")
			}
		}
	}
	t.Chdir(t.TempDir())
	st.Action(st.Terms, st.Series).With("static/.well-known/security.txt", "Contact: us").Write(t, "content")
	mustRun(t, exitDone, "build", "--out", "clean", "--strict")
	clean := st.Read(t, "clean")
	st.Contains(t, clean[".well-known/security.txt"], "Contact: us")

	scatter("content", "content/actions", "content/actions/a", "content/actions/of-another-branch",
		"content/pages", "content/rates", "content/static", "content/static/.well-known",
		"templates", "templates/assets", "templates/text")
	// First a folder with nothing else in it, then a site that is up to date.
	for _, folders := range [][]string{{"site"}, {"site", "site/actions/a"}} {
		scatter(folders...)
		mustRun(t, exitDone, "build", "--strict")
		if names := st.Differing(st.Read(t, "site"), clean); len(names) > 0 {
			t.Errorf("these differ from a clean site: %q", names)
		}
	}
	scatter("site", "site/actions/a")
	mustRun(t, exitDone, "check", "--strict")
	_, err := os.Stat("site/.DS_Store") // check writes nothing
	st.Must(t, err)
}
