// Package feed writes the lists that feed readers, calendars and search engines
// follow. Every date in them comes from the content.
package feed

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"slices"
	"strconv"
	"strings"
	"time"

	"exday/generator/internal/read/content"
	"exday/generator/internal/write/download"
	"exday/generator/internal/write/history"
	"exday/generator/internal/write/render"
	"exday/generator/internal/write/wording"
)

// The names of the files. Each language has its own feed and calendar.
const (
	AtomFile     = "feed.xml"
	CalendarFile = "ex-days.ics"
	SitemapFile  = "sitemap.xml"
)

type entry struct {
	XMLName  xml.Name `xml:"entry"`
	ID       string   `xml:"id"`
	Title    string   `xml:"title"`
	Updated  string   `xml:"updated"`
	Links    []link   `xml:"link"`
	Category struct {
		Term string `xml:"term,attr"`
	} `xml:"category"`
	Summary string `xml:"summary"`
}

type link struct {
	Rel  string `xml:"rel,attr"`
	Type string `xml:"type,attr"`
	Href string `xml:"href,attr"`
}

// Atom returns the feed (RFC 4287), the newest entry first and each on one line.
func Atom(site content.Site, l *wording.Language, histories []history.History) []byte {
	var entries []entry
	for _, h := range histories {
		for _, step := range h.Steps {
			entries = append(entries, entryOf(site, l, step))
		}
	}
	slices.SortFunc(entries, func(a, b entry) int {
		return cmp.Or(cmp.Compare(b.Updated, a.Updated), cmp.Compare(a.ID, b.ID))
	})
	updated := time.Unix(0, 0).UTC().Format(time.RFC3339)
	if len(entries) > 0 {
		updated = entries[0].Updated
	}

	home := render.Address(site.BaseURL, l.Code, "")
	var out bytes.Buffer
	element := elementWriter(&out)
	out.WriteString(xml.Header + `<feed xmlns="http://www.w3.org/2005/Atom" xml:lang="` + l.Code + "\">\n")
	element("id", home+AtomFile)
	element("title", l.T("feed.title", "publisher", site.Publisher))
	if disclaimer := site.Disclaimer.In(l.Code).Text; disclaimer != "" {
		element("subtitle", disclaimer)
	}
	element("updated", updated)
	element("author", struct {
		Name string `xml:"name"`
	}{site.Publisher})
	element("link", link{Rel: "self", Type: "application/atom+xml", Href: home + AtomFile})
	element("link", link{Rel: "alternate", Type: "text/html", Href: home})
	for _, e := range entries {
		element("entry", e)
	}
	out.WriteString("</feed>\n")
	return out.Bytes()
}

// entryOf gives a step an id that depends only on the action's folder, so a
// reader never sees an entry twice.
func entryOf(site content.Site, l *wording.Language, step history.Step) entry {
	said, kind, number := step.Said, string(step.Kind), strconv.Itoa(step.Number)
	page := render.Address(site.BaseURL, l.Code, render.NoticePath(said.ID))
	e := entry{ID: page + "#" + kind, Updated: step.At.Format(time.RFC3339), Links: []link{{Rel: "alternate", Type: "text/html", Href: page}}}
	e.Category.Term = kind
	if step.Text != nil || step.Number > 1 {
		e.ID += "-" + number
	}
	if step.Reinstates {
		kind = "reinstatement"
	}
	e.Title = l.T("feed."+kind, "company", said.Company, "action", l.Kinds(said.Heading()), "number", number)

	detail := step.Text.In(l.Code)
	switch {
	case step.Kind == history.Announcement:
		detail = condition(l, said)
	case step.Kind == history.Result && step.R.Given():
		detail = l.T("feed.factor", "r", l.Number(step.R))
	}
	if step.Kind == history.Result {
		e.Links = append(e.Links, link{Rel: "enclosure", Type: "text/csv", Href: site.BaseURL + download.Folder(said.ID) + download.Adjustments})
	}
	e.Summary = strings.TrimSpace(detail + " " + summary(l, said))
	if step.Kind != history.Withdrawal {
		e.Summary += newCodes(l, said)
	}
	return e
}

func summary(l *wording.Language, s *download.Summary) string {
	exDate := cmp.Or(l.Date(history.Day(s.ExDate)), l.T("feed.undated"))
	return l.T("feed.summary", "ex_date", exDate, "isin", string(s.ISIN), "products", strings.Join(s.Codes, ", "))
}

// newCodes returns a sentence to append to the summary, if a product code changes.
func newCodes(l *wording.Language, s *download.Summary) string {
	if len(s.NewCodes) == 0 {
		return ""
	}
	return " " + l.T("feed.new_codes", "codes", strings.Join(s.NewCodes, ", "))
}

func condition(l *wording.Language, s *download.Summary) string {
	if s.Condition == nil {
		return ""
	}
	return l.T("notice.conditional") + " " + s.Condition.In(l.Code)
}

// elementWriter returns a function that writes one element on a line of its own.
func elementWriter(out *bytes.Buffer) func(name string, value any) {
	encoder := xml.NewEncoder(out)
	return func(name string, value any) {
		// Strings always encode, and a buffer takes everything.
		_ = encoder.EncodeElement(value, xml.StartElement{Name: xml.Name{Local: name}})
		out.WriteByte('\n')
	}
}
