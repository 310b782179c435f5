// Package rates reads the European Central Bank's euro reference rates: the
// eurofxref files and those of its data portal, as CSV or XML, zipped or not.
//
// A file is opened into documents, since an archive may hold several. The CSV or
// the XML reader turns a document into a listing, in which days and rates are
// still text. Only the whole listing shows its notation, and so it is converted
// last, into a Table. The files of a site overlap, and the Table refuses any two
// that disagree.
package rates

import (
	"maps"
	"slices"
	"strings"

	"exday/generator/internal/action"
	"exday/generator/internal/problem"
)

// OriginalsFolder is the folder within rates/ that no build reads. It holds the
// ECB's long files, whose rates have been copied out of them.
const OriginalsFolder = "originals"

// Table holds rates by day. The zero value is empty.
type Table struct {
	days map[action.Date][]quote

	// history is the longest document that has been read without an error.
	history []byte
}

// quote is one currency's rate, and where it was read.
type quote struct {
	currency action.Currency
	perEuro  action.Figure
	pos      problem.Pos
}

// Rate returns the units of a currency per euro on exactly that day.
func (t *Table) Rate(currency action.Currency, day action.Date) (action.Figure, bool) {
	if currency == action.EUR {
		return "1", true
	}
	q := find(t.days[day], currency)
	if q == nil {
		return "", false
	}
	return q.perEuro, true
}

// Pair returns the rates that convert between two currencies on that day.
func (t *Table) Pair(paid, share action.Currency, day action.Date) (action.ECBRate, bool) {
	paidRate, hasPaid := t.Rate(paid.Major(), day)
	shareRate, hasShare := t.Rate(share.Major(), day)
	if !hasPaid || !hasShare {
		return action.ECBRate{}, false
	}
	return action.ECBRate{Date: day, Paid: paidRate, Share: shareRate}, true
}

// Latest returns the last day that has a rate, or zero if none has.
func (t *Table) Latest() action.Date {
	var latest action.Date
	for day := range t.days {
		latest = max(latest, day)
	}
	return latest
}

// Days counts the days that have a rate.
func (t *Table) Days() int { return len(t.days) }

// Merge adds the rates of another table, and returns those that were new.
// A rate that contradicts an earlier one is an error.
func (t *Table) Merge(other *Table, problems *problem.List) *Table {
	added := &Table{}
	for _, day := range slices.Sorted(maps.Keys(other.days)) {
		known := len(t.days[day])
		t.add(day, other.days[day], problems)
		added.add(day, t.days[day][known:], problems)
	}
	return added
}

// add appends to a day's quotes those that it lacks.
func (t *Table) add(day action.Date, quotes []quote, problems *problem.List) {
	if len(quotes) == 0 {
		return
	}
	all := slices.Grow(t.days[day], len(quotes))
	for _, q := range quotes {
		switch earlier := find(all, q.currency); {
		case earlier == nil:
			all = append(all, q)
		case earlier.perEuro != q.perEuro:
			problems.Errorf(q.pos,
				"%s on %s is %s here, but %s at %s; download both files again, or remove the wrong one",
				q.currency, day, q.perEuro, earlier.perEuro, earlier.pos)
		}
	}
	if t.days == nil {
		t.days = map[action.Date][]quote{}
	}
	t.days[day] = all
}

func find(quotes []quote, currency action.Currency) *quote {
	for i := range quotes {
		if quotes[i].currency == currency {
			return &quotes[i]
		}
	}
	return nil
}

// CSV writes the table in the layout of the ECB's history: a column for each
// currency, and the latest day first.
func (t *Table) CSV() string {
	hasRates := map[action.Currency]bool{}
	for _, quotes := range t.days {
		for _, q := range quotes {
			hasRates[q.currency] = true
		}
	}
	currencies := slices.Sorted(maps.Keys(hasRates))

	var csv strings.Builder
	csv.WriteString("Date")
	for _, currency := range currencies {
		csv.WriteString("," + string(currency))
	}
	for _, day := range slices.Backward(slices.Sorted(maps.Keys(t.days))) {
		csv.WriteString("\n" + day.String())
		for _, currency := range currencies {
			csv.WriteString(",")
			if q := find(t.days[day], currency); q != nil {
				csv.WriteString(string(q.perEuro))
			}
		}
	}
	return csv.String() + "\n"
}
