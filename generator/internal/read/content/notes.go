package content

import (
	"slices"
	"strconv"
	"strings"

	"exday/generator/internal/action"
	"exday/generator/internal/read/tomlfile"
)

// readNotes reads what happened after the announcement.
func readNotes(t *tomlfile.Table, a *action.Action, languages []string) {
	a.Withdrawn = dateFromIssue(t, "withdrawn", a)
	a.Corrections = readNumbered(t, "corrections", a, languages)
	a.Updates = readNumbered(t, "updates", a, languages)
}

func dateFromIssue(t *tomlfile.Table, key string, a *action.Action) action.Date {
	date := t.Date(key)
	if !date.IsZero() && date < a.Issued {
		t.Errorf(key, "%s %s is before the notice was issued on %s; check both dates", key, date, a.Issued)
	}
	return date
}

func readNumbered(top *tomlfile.Table, name string, a *action.Action, languages []string) (notes []action.Note) {
	t, noun := top.Table(name), strings.TrimSuffix(name, "s")
	if t == nil {
		return nil
	}
	for _, key := range t.Keys() {
		number, err := strconv.Atoi(key)
		if err != nil || number < 1 || strconv.Itoa(number) != key {
			t.Errorf(key, "%.40q is not a %s's number; write [%s.1], [%[3]s.2] and so on", key, noun, name)
		} else if note := t.Table(key); note != nil {
			note.Require("date", "the day of the "+noun)
			notes = append(notes, action.Note{Number: number, Date: dateFromIssue(note, "date", a), Text: note.Translations(languages)})
			note.Close()
		}
	}
	slices.SortFunc(notes, func(x, y action.Note) int { return x.Number - y.Number })
	return notes
}
