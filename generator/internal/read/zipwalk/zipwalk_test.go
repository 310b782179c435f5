package zipwalk_test

import (
	"archive/zip"
	"errors"
	"strings"
	"testing"

	st "exday/generator/internal/dev/sitetest"
	"exday/generator/internal/read/zipwalk"
)

func read(t *testing.T, zipped string) zipwalk.Archive {
	t.Helper()
	archive, err := zipwalk.Read(strings.NewReader(zipped), int64(len(zipped)))
	st.Must(t, err)
	return archive
}

func TestNamesAndSizes(t *testing.T) {
	archive := read(t, st.Files{"a/": "", `A\b.csv`: "123", "/c.csv": "45", "a/.DS_Store": ""}.Zip(t))
	if len(archive) != 3 || !archive.Has("c.csv") || archive.IsOfficeDocument() {
		t.Fatalf("the files are %v", archive)
	}
	if archive.Exceeds(5) || !archive.Exceeds(4) {
		t.Error("the files do not add up to 5 bytes")
	}
	entry := archive.Named("a/B.CSV")[0]
	if content, err := entry.File("b").Read(3); content != "123" || err != nil {
		t.Errorf("read %q, %v", content, err)
	}
	if entry.IsLitter() || !archive.Named("a/.DS_Store")[0].IsLitter() {
		t.Error("the litter is not told from the table")
	}
}

func TestAChangedDigitFails(t *testing.T) {
	changed := strings.Replace(st.Files{"a": "4.35"}.Zip(t), "4.35", "4.36", 1)
	if _, err := read(t, changed)[0].File("a").ReadBytes(100); !errors.Is(err, zip.ErrChecksum) {
		t.Errorf("got %v", err)
	}
}

func TestAPasswordIsNamed(t *testing.T) {
	var zipped strings.Builder
	writer := zip.NewWriter(&zipped)
	_, err := writer.CreateHeader(&zip.FileHeader{Name: "a", Flags: 1})
	st.Must(t, errors.Join(err, writer.Close()))
	if _, err := read(t, zipped.String())[0].File("a").ReadBytes(100); !errors.Is(err, zipwalk.ErrPassword) {
		t.Errorf("got %v", err)
	}
}
