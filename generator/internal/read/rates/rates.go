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
	"iter"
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
	days map[action.Date][]row

	// history is the longest document that has been read without an error.
	history []byte
}

// row is the rates of one line of a file. A history has some 200,000 rates and
// every build reads it, so the rows of a file share their list of currencies.
type row struct {
	currencies []action.Currency // none of them twice
	perEuro    []action.Figure   // for each currency; empty where there is no rate
	pos        problem.Pos
}

// rates yields the currencies that have a rate, each with that rate.
func (r row) rates() iter.Seq2[action.Currency, action.Figure] {
	return func(yield func(action.Currency, action.Figure) bool) {
		for i, rate := range r.perEuro {
			if rate.Given() && !yield(r.currencies[i], rate) {
				return
			}
		}
	}
}

// Rate returns the units of a currency per euro on exactly that day.
func (t *Table) Rate(currency action.Currency, day action.Date) (action.Figure, bool) {
	if currency == action.EUR {
		return "1", true
	}
	rate, _ := t.find(currency, day)
	return rate, rate.Given()
}

// find returns a rate and where it was read. The rate is empty if there is none.
func (t *Table) find(currency action.Currency, day action.Date) (action.Figure, problem.Pos) {
	for _, r := range t.days[day] {
		if i := slices.Index(r.currencies, currency); i >= 0 && r.perEuro[i].Given() {
			return r.perEuro[i], r.pos
		}
	}
	return "", problem.Pos{}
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
		for _, r := range other.days[day] {
			t.add(day, r, problems)
		}
		for _, r := range t.days[day][known:] {
			added.add(day, r, problems)
		}
	}
	return added
}

// add takes from a row the rates that the day lacks.
func (t *Table) add(day action.Date, r row, problems *problem.List) {
	if len(t.days[day]) > 0 {
		r = t.withoutKnownRates(day, r, problems)
	}
	if !slices.ContainsFunc(r.perEuro, action.Figure.Given) {
		return
	}
	if t.days == nil {
		t.days = map[action.Date][]row{}
	}
	t.days[day] = append(t.days[day], r)
}

// withoutKnownRates returns the rest of a row, and reports each rate that differs from the known one.
func (t *Table) withoutKnownRates(day action.Date, r row, problems *problem.List) row {
	rest := row{pos: r.pos}
	for currency, rate := range r.rates() {
		switch known, knownAt := t.find(currency, day); {
		case !known.Given():
			rest.currencies = append(rest.currencies, currency)
			rest.perEuro = append(rest.perEuro, rate)
		case known != rate:
			problems.Errorf(r.pos,
				"%s on %s is %s here, but %s at %s; download both files again, or remove the wrong one",
				currency, day, rate, known, knownAt)
		}
	}
	return rest
}

// currencies returns those that have a rate on any day, sorted.
func (t *Table) currencies() []action.Currency {
	hasRate := map[action.Currency]bool{}
	for _, rows := range t.days {
		for _, r := range rows {
			for currency := range r.rates() {
				hasRate[currency] = true
			}
		}
	}
	return slices.Sorted(maps.Keys(hasRate))
}

// CSV writes the table in the layout of the ECB's history: a column for each
// currency, and the latest day first.
func (t *Table) CSV() string {
	currencies := t.currencies()
	var csv strings.Builder
	csv.WriteString("Date")
	for _, currency := range currencies {
		csv.WriteString("," + string(currency))
	}
	for _, day := range slices.Backward(slices.Sorted(maps.Keys(t.days))) {
		csv.WriteString("\n" + day.String())
		for _, currency := range currencies {
			rate, _ := t.find(currency, day)
			csv.WriteString("," + string(rate))
		}
	}
	return csv.String() + "\n"
}
