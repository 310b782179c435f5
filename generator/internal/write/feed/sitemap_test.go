package feed_test

import (
	"encoding/xml"
	"fmt"
	"slices"
	"testing"

	"exday/generator/internal/write/feed"
)

func TestSitemapBecomesAnIndexPastItsLimit(t *testing.T) {
	const base = "https://example.org/a&b/"
	const namespace = "http://www.sitemaps.org/schemas/sitemap/0.9"
	isTaken := func(name string) bool { return name == "sitemap-2.xml" }
	for pages, want := range map[int][]string{
		25_000: {"sitemap.xml urlset 50000"},
		25_001: {
			"sitemap-1.xml urlset 50000",
			"sitemap-3.xml urlset 2",
			"sitemap.xml sitemapindex 0 " + base + "sitemap-1.xml " + base + "sitemap-3.xml",
		},
	} {
		var paths, got []string
		for i := range pages {
			paths = append(paths, fmt.Sprintf("pages/%d.html", i))
		}
		listed := map[string]bool{}
		for _, file := range feed.Sitemap(base, []string{"de", "en"}, paths, isTaken) {
			var list struct {
				XMLName xml.Name
				Pages   []string `xml:"url>loc"`
				Parts   []string `xml:"sitemap>loc"`
			}
			err := xml.Unmarshal(file.Data, &list)
			if err != nil || list.XMLName.Space != namespace || !feed.IsSitemap(file.Name) {
				t.Fatal(file.Name, list.XMLName, err)
			}
			said := fmt.Sprint(file.Name, " ", list.XMLName.Local, " ", len(list.Pages))
			for _, part := range list.Parts {
				said += " " + part
			}
			for _, page := range list.Pages {
				listed[page] = true
			}
			got = append(got, said)
		}
		if !slices.Equal(got, want) || len(listed) != 2*pages || !listed[base+"en/pages/24999.html"] {
			t.Errorf("%d pages: %d addresses in %q, want %q", pages, len(listed), got, want)
		}
	}
}
