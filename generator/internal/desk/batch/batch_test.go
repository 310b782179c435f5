package batch_test

import (
	"io/fs"
	"maps"
	"os"
	"runtime"
	"testing"

	"exday/generator/internal/desk/batch"
	st "exday/generator/internal/dev/sitetest"
)

func TestUndoTakesBackWhatWasNotKept(t *testing.T) {
	t.Chdir(st.Files{"kept": "old", "replaced": "old", "removed": "old"}.Write(t, t.TempDir()))
	var files batch.Batch
	st.Must(t, files.Write("kept", []byte("new")))
	files.Keep()
	st.Must(t, files.Write("replaced", []byte("new")))
	st.Must(t, files.Write("replaced", []byte("newer")))
	st.Must(t, files.Write("folder/within/created", []byte("new")))
	st.Must(t, files.Remove("removed"))
	st.Must(t, files.Remove("absent"))
	wantFiles(t, st.Files{"kept": "new", "replaced": "newer", "folder/within/created": "new"})

	st.Must(t, files.Undo())
	wantFiles(t, st.Files{"kept": "new", "replaced": "old", "removed": "old"})
	if _, err := os.Stat("folder"); err == nil {
		t.Error("the new folder is still there")
	}
}

func wantFiles(t *testing.T, want st.Files) {
	t.Helper()
	if got := st.Read(t, "."); !maps.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestWriteGoesThroughALinkAndKeepsTheMode(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows has no modes, and links need a privilege")
	}
	t.Chdir(st.Files{"folder/file": "old"}.Write(t, t.TempDir()))
	st.Must(t, os.Symlink("folder/file", "link"))
	for _, mode := range []fs.FileMode{0o664, 0o600, 0o444} {
		st.Must(t, os.Chmod("folder/file", mode))
		want := func(text string) {
			t.Helper()
			wantFiles(t, st.Files{"link": text, "folder/file": text})
			info, err := os.Stat("folder/file")
			st.Must(t, err)
			if info.Mode() != mode {
				t.Errorf("the mode %v became %v", mode, info.Mode())
			}
		}
		var files batch.Batch
		st.Must(t, files.Write("link", []byte("new")))
		want("new")
		st.Must(t, files.Undo())
		want("old")
	}
}
