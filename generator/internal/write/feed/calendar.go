package feed

import (
	"bytes"
	"cmp"
	"net/url"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"exday/generator/internal/action"
	"exday/generator/internal/read/content"
	"exday/generator/internal/write/download"
	"exday/generator/internal/write/history"
	"exday/generator/internal/write/render"
	"exday/generator/internal/write/wording"
)

var textEscapes = strings.NewReplacer(`\`, `\\`, ";", `\;`, ",", `\,`, "\n", `\n`)

// Calendar returns an all-day event for each ex-day (RFC 5545). The entries
// and the histories are of the same actions.
func Calendar(site content.Site, l *wording.Language, entries []download.ListEntry, histories []history.History) []byte {
	var c calendar
	c.line("BEGIN:VCALENDAR")
	c.line("VERSION:2.0")
	c.line("PRODID:-//exday//exday//EN")
	c.line("X-WR-CALNAME:" + textEscapes.Replace(l.T("feed.calendar", "publisher", site.Publisher)))
	empty := c.Len()
	for i := range entries {
		c.event(site, l, &entries[i].Summary, histories[i])
	}
	if c.Len() == empty {
		// A calendar must have a component, and this one shows nowhere.
		for line := range strings.FieldsSeq("BEGIN:VTIMEZONE TZID:UTC BEGIN:STANDARD DTSTART:19700101T000000 TZOFFSETFROM:+0000 TZOFFSETTO:+0000 END:STANDARD END:VTIMEZONE") {
			c.line(line)
		}
	}
	c.line("END:VCALENDAR")
	return c.Bytes()
}

func (c *calendar) event(site content.Site, l *wording.Language, s *download.Summary, h history.History) {
	const day = "20060102"
	base, _ := url.Parse(site.BaseURL) // checked when it was read
	var exDate action.Date             // the latest that members were told
	for _, step := range h.Steps {
		exDate = cmp.Or(history.Day(step.Said.ExDate), exDate)
	}
	if exDate = cmp.Or(history.Day(s.ExDate), exDate); exDate.IsZero() {
		return
	}
	// A second for each revision moves the time even for a step that is dated back.
	changed := action.DateOf(h.Steps[len(h.Steps)-1].At).Time().Add(time.Duration(s.Revision-1) * time.Second).Format(day + "T150405Z")
	status, description := "CONFIRMED", summary(l, s)
	if s.Status != action.Withdrawn {
		description += newCodes(l, s)
	}
	switch {
	case s.Status == action.Withdrawn || s.ExDate == "":
		status = "CANCELLED"
	case s.Status == action.Announced && s.Condition != nil:
		status, description = "TENTATIVE", description+"\n"+condition(l, s)
	}
	c.line("BEGIN:VEVENT")
	c.line("UID:" + s.ID + "@" + base.Hostname())
	c.line("DTSTAMP:" + changed)
	c.line("LAST-MODIFIED:" + changed)
	c.line("DTSTART;VALUE=DATE:" + exDate.Time().Format(day))
	c.line("DTEND;VALUE=DATE:" + exDate.AddDays(1).Time().Format(day))
	c.line("SUMMARY:" + textEscapes.Replace(l.T("feed.event", "company", s.Company, "action", l.Kinds(s.Heading()))))
	c.line("DESCRIPTION:" + textEscapes.Replace(strings.TrimSpace(description+"\n"+site.Disclaimer.In(l.Code).Text)))
	c.line("URL:" + render.Address(site.BaseURL, l.Code, render.NoticePath(s.ID)))
	c.line("STATUS:" + status)
	c.line("SEQUENCE:" + strconv.Itoa(s.Revision-1)) // a calendar takes a change over only if this has grown
	c.line("TRANSP:TRANSPARENT")
	c.line("END:VEVENT")
}

type calendar struct{ bytes.Buffer }

// line folds after 75 bytes, but never within a character.
func (c *calendar) line(s string) {
	for room := 75; len(s) > room; room = 74 {
		for !utf8.RuneStart(s[room]) {
			room--
		}
		c.WriteString(s[:room] + "\r\n ")
		s = s[room:]
	}
	c.WriteString(s + "\r\n")
}
