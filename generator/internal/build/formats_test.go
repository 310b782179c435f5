package build_test

import (
	"crypto/sha256"
	"encoding/csv"
	"encoding/json"
	"encoding/xml"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"
	"unicode/utf8"

	ics "github.com/arran4/golang-ical"
	"golang.org/x/tools/blog/atom"

	st "exday/generator/internal/dev/sitetest"
)

const hostile = `=1+1 <script>alert("x")</script> & Söhne, Töchter; {action} \n ]]> ÄÖÜäöüÄÖÜäöüÄÖÜäöü`

// hostileSite has the hostile text wherever an editor or an export can put one.
func hostileSite(t *testing.T) st.Files {
	t.Helper()
	quoted := strconv.Quote(hostile)
	terms := strings.NewReplacer(
		`"Muster AG"`, quoted+"\nissued = 2026-04-01\nrules = "+quoted+"\nsource = "+quoted,
		"2025-06-03", "2026-05-05",
		"3.10", "0.20",
	).Replace(st.Terms)
	terms += "[corrections.1]\ndate = 2026-05-06\nde = " + quoted
	series := "series_id," + st.Heading + `"@1.5;<script>""",` + st.Option + "-7," + st.Future
	settings := "base_url = \"https://example.org/ca\"\npublisher = " + quoted + "\ncontact = " + quoted
	return st.MustBuild(t, st.Action(terms, series).With("site.toml", settings))
}

func TestHTMLKeepsTextAsText(t *testing.T) {
	site := hostileSite(t)
	checkLinks(t, site, "/ca/")
	for _, name := range []string{"index.html", "en/actions/a/index.html", "products/product-MUS.html"} {
		scripts, found := 0, false
		for _, node := range elements(t, site[name]) {
			if node.Data == "script" {
				scripts++
			}
			found = found || node.FirstChild != nil && node.FirstChild.Data == hostile
		}
		if scripts != 1 || !found {
			t.Errorf("%s has %d scripts; the name is whole: %v", name, scripts, found)
		}
	}
}

func TestCSVs(t *testing.T) {
	site := hostileSite(t)
	compareRows(t, "actions.csv", st.Rows(t, site["actions.csv"]), []map[string]string{
		{"company": "'" + hostile, "corrected": "2026-05-06", "r_factor": "0.99600000"},
	})
	compareRows(t, "adjustments.csv", st.Rows(t, site["actions/a/adjustments.csv"]), []map[string]string{
		{"series_id": `'@1.5;<script>"`, "equalization_payment": "-1.74"},
		{"series_id": "'-7"},
	})

	data, hasBOM := strings.CutPrefix(site["actions/a/adjustments.de.csv"], "\uFEFF")
	reader := csv.NewReader(strings.NewReader(data))
	reader.Comma = ';'
	german, err := reader.ReadAll()
	st.Must(t, err)
	want := `MUS|option|standard|2026-12-18|C|'@1.5;<script>"|adjusted|2026-05-05|EUR|0,99600000|` +
		`48,00|47,81|0|1|100,0000|100,0000|0,0000|4,3500||-1,74|a|MUS||figures|-1,74000000`
	if got := strings.Join(german[1], "|"); !hasBOM || got != want {
		t.Errorf("adjustments.de.csv (BOM: %v):\n got %s\nwant %s", hasBOM, got, want)
	}
}

func TestChecksums(t *testing.T) {
	site, want := hostileSite(t), ""
	names := []string{"action.json", "adjustments.csv", "adjustments.de.csv", "series-MUS.csv", "series-MUSF.csv"}
	for _, name := range names {
		want += fmt.Sprintf("%x  %s\n", sha256.Sum256([]byte(site["actions/a/"+name])), name)
	}
	if got := site["actions/a/SHA256SUMS"]; got != want {
		t.Errorf("got:\n%swant:\n%s", got, want)
	}
}

func TestJSON(t *testing.T) {
	type summary struct {
		Company, Status, URL string
		R                    string  `json:"r_factor"`
		NewISIN              *string `json:"new_isin"`
	}
	var (
		site   = hostileSite(t)
		list   struct{ Actions []summary }
		record struct {
			summary
			Events []struct{ Terms struct{ Amount string } }
		}
	)
	st.Must(t, json.Unmarshal([]byte(site["actions.json"]), &list))
	st.Must(t, json.Unmarshal([]byte(site["actions/a/action.json"]), &record))
	want := summary{Company: hostile, Status: "final", URL: "https://example.org/ca/actions/a/", R: "0.99600000"}
	if list.Actions[0] != want || record.summary != want || record.Events[0].Terms.Amount != "0.20" {
		t.Errorf("got %+v and %+v", list, record)
	}
	st.Lacks(t, site["actions.json"]+site["actions/a/action.json"], "<script")
}

func TestAtom(t *testing.T) {
	entries := func(site st.Files) (ids []string, feed atom.Feed) {
		st.Must(t, xml.Unmarshal([]byte(site["feed.xml"]), &feed))
		for _, entry := range feed.Entry {
			updated, err := time.Parse(time.RFC3339, string(entry.Updated))
			st.Must(t, err)
			anchor := strings.TrimPrefix(entry.ID, "https://example.org/ca/actions/a/")
			ids = append(ids, anchor+" "+updated.Format(time.DateOnly))
		}
		return ids, feed
	}
	ids, feed := entries(hostileSite(t))
	if !slices.Equal(ids, []string{"#correction-1 2026-05-06", "#result 2026-05-04", "#announcement 2026-04-01"}) {
		t.Fatalf("got %q", ids)
	}
	wantTitle := "Ergebnis: " + hostile + ", Sonderdividende"
	if feed.Author.Name != hostile || feed.Entry[1].Title != wantTitle || feed.Updated != feed.Entry[0].Updated {
		t.Errorf("got %+v", feed)
	}
	ids, _ = entries(st.MustBuild(t, st.Action(st.Terms, "")))
	if !slices.Equal(ids, []string{"#announcement 2025-06-02"}) {
		t.Errorf("announced: got %q", ids)
	}
}

func TestCalendar(t *testing.T) {
	data := hostileSite(t)["en/ex-days.ics"]
	for line := range strings.Lines(data) {
		if len(line) > 77 || !strings.HasSuffix(line, "\r\n") || !utf8.ValidString(line) {
			t.Errorf("badly folded: %q", line)
		}
	}
	calendar, err := ics.ParseCalendar(strings.NewReader(data))
	st.Must(t, err)
	for property, want := range map[ics.ComponentProperty]string{
		ics.ComponentPropertySummary:  "Ex-day: " + hostile + ", Special dividend",
		ics.ComponentPropertyUniqueId: "a@example.org",
		ics.ComponentPropertyDtStart:  "20260505",
		ics.ComponentPropertyDtEnd:    "20260506",
		ics.ComponentPropertyDtstamp:  "20260506T000002Z",
		ics.ComponentPropertySequence: "2",
	} {
		if got := calendar.Events()[0].GetProperty(property).Value; got != want {
			t.Errorf("%s: got %q, want %q", property, got, want)
		}
	}
}

func TestSitemapListsEveryPage(t *testing.T) {
	site := st.MustBuild(t, st.Archive(t))
	var sitemap struct {
		XMLName xml.Name `xml:"http://www.sitemaps.org/schemas/sitemap/0.9 urlset"`
		Pages   []string `xml:"url>loc"`
	}
	st.Must(t, xml.Unmarshal([]byte(site["sitemap.xml"]), &sitemap))
	var want []string
	for name := range site {
		if strings.HasSuffix(name, ".html") && !strings.HasSuffix(name, "404.html") {
			want = append(want, "https://example.org/corporate-actions/"+strings.TrimSuffix(name, "index.html"))
		}
	}
	slices.Sort(want)
	slices.Sort(sitemap.Pages)
	if !slices.Equal(sitemap.Pages, want) {
		t.Errorf("got %q, want %q", sitemap.Pages, want)
	}
}
