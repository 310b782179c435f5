//go:build install

package main

import (
	"encoding/xml"
	"io"
	"maps"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"time"

	st "exday/generator/internal/dev/sitetest"
)

// bucket stands in for S3, with the three requests that an upload makes.
type bucket struct {
	sync.Mutex
	objects st.Files
	puts    []string // in their order
}

func (b *bucket) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	data, err := io.ReadAll(r.Body)
	if err != nil {
		http.Error(w, err.Error(), http.StatusBadRequest)
		return
	}
	b.Lock()
	defer b.Unlock()
	key := strings.TrimPrefix(r.URL.Path, "/bucket/")
	switch r.Method {
	case http.MethodPut:
		b.objects[key] = string(data)
		b.puts = append(b.puts, key)
	case http.MethodDelete:
		delete(b.objects, key)
	default:
		b.list(w)
	}
}

// list says that every object is newer than any file, as after an upload that came after the build.
func (b *bucket) list(w io.Writer) {
	type object struct {
		Key          string
		Size         int
		LastModified time.Time
	}
	var result struct {
		XMLName  xml.Name `xml:"ListBucketResult"`
		Contents []object
	}
	later := time.Now().Add(time.Hour).UTC().Truncate(time.Second)
	for _, key := range slices.Sorted(maps.Keys(b.objects)) {
		result.Contents = append(result.Contents, object{Key: key, Size: len(b.objects[key]), LastModified: later})
	}
	_ = xml.NewEncoder(w).Encode(result) // the client fails on a cut answer
}

// upload runs the manual's recipes against servers that have a wrong CSV of the
// right size and time, and a file that the site has lost.
func (d desk) upload(manual string) {
	const csv = "actions/alpha/adjustments.csv"
	d.do("git switch main\n" + scriptAfter(d.T, manual, "## Any other server"))
	site := st.Read(d, filepath.Join(d.dir, "site"))
	delete(site, ".DS_Store")
	stale := site.With(csv, strings.ReplaceAll(site[csv], "43.15", "43.51"), "actions/beta/series-OLD.csv", "")
	wantSite := func(server string, files st.Files) {
		delete(files, ".DS_Store")
		if names := st.Differing(files, site); names != nil {
			d.Errorf("after the upload to %s, these differ: %q", server, names)
		}
	}

	folder := stale.Write(d, d.TempDir())
	d.do(`DESTINATION="` + folder + `"
		touch -r site/` + csv + ` "$DESTINATION/` + csv + `"
		` + scriptAfter(d.T, manual, "### rsync"))
	wantSite("a folder", st.Read(d, folder))

	b := &bucket{objects: maps.Clone(stale)}
	server := httptest.NewServer(b)
	defer server.Close()
	d.do(`export AWS_ACCESS_KEY_ID=example AWS_SECRET_ACCESS_KEY=example AWS_DEFAULT_REGION=eu-central-1
		export AWS_EC2_METADATA_DISABLED=true AWS_CONFIG_FILE=` + os.DevNull + `
		BUCKET=bucket
		aws() { command aws --endpoint-url ` + server.URL + ` "$@"; }
		` + scriptAfter(d.T, manual, "### S3"))
	wantSite("S3", b.objects)

	firstOther := slices.IndexFunc(b.puts, func(key string) bool { return !strings.Contains(key, "actions/") })
	for _, key := range b.puts[firstOther:] {
		if strings.Contains(key, "actions/") {
			d.Errorf("%s went up after %s", key, b.puts[firstOther])
		}
	}
}
