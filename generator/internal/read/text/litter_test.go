package text_test

import (
	"io/fs"
	"testing"
	"testing/fstest"

	"exday/generator/internal/read/text"
)

func TestLitter(t *testing.T) {
	for want, names := range map[bool][]string{
		true: {
			".~lock.series.csv#", "~$export.xlsx", ".#action.toml", "#action.toml#", ".action.toml.swp",
			".action.toml.swn", "notice.de.md.swp", ".swp",
			"action.toml~", "lu4711.tmp", "eurofxref.zip.crdownload", ".nfs000000000189806400000085", "._logo.svg",
			".DS_Store", "Icon\r", "Icon\uf00d",
			"Thumbs.db", "THUMBS.DB", "Thumbs.db:encryptable", "Desktop.ini", "eurofxref.csv:Zone.Identifier",
			"a.pdf\uf03aZone.Identifier", ".gitkeep",
			"__MACOSX/a", "@eaDir/a", "$RECYCLE.BIN/a", ".Trash-1000/a",
		},
		false: {
			".well-known/a", ".htaccess", ".nojekyll", ".exday", "CNAME", "Icon", "icon.svg", "film.swf", "thumbs/a",
			"old~/a", "drafts.tmp/a", "#1.pdf",
			"eurofxref.csv.bak", "action (conflicted copy 2026-05-04).toml",
			"series.sync-conflict-20260504-173000-ABCDEFG.csv",
		},
	} {
		for _, name := range names {
			entries, err := fs.ReadDir(fstest.MapFS{name: {}}, ".")
			if err != nil || text.IsLitter(entries[0]) != want {
				t.Errorf("%q: want litter = %t (%v)", name, want, err)
			}
		}
	}
}
