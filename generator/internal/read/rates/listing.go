package rates

import (
	"slices"
	"strings"

	"exday/generator/internal/action"
	"exday/generator/internal/problem"
	"exday/generator/internal/read/notation"
)

// listing holds a document's days and rates as the document spells them.
type listing struct {
	path  string
	days  []listedDay
	index map[string]int // of days, by their dates
	count int            // of the rates

	// commaMayBeDecimal is set where commas do not separate the cells, which means
	// that a spreadsheet has saved the file in its own notation.
	commaMayBeDecimal bool
}

type listedDay struct {
	date  string
	line  int
	rates []listedRate
}

type listedRate struct {
	currency, value string
	line            int
}

func newListing(path string) *listing { return &listing{path: path, index: map[string]int{}} }

func (l *listing) at(line int) problem.Pos { return problem.Pos{Path: l.path, Line: line} }

// isMissing reports whether a value says that there is no rate that day.
func isMissing(value string) bool {
	return value == "" || value == "-" || strings.EqualFold(value, "N/A") || strings.EqualFold(value, "NaN")
}

// add notes a day and its rates. It fails once the listing is past the limits.
func (l *listing) add(date string, line int, rates ...listedRate) error {
	i, seen := l.index[date]
	if !seen {
		i = len(l.days)
		l.index[date] = i
		l.days = append(l.days, listedDay{date: date, line: line})
	}
	l.days[i].rates = append(l.days[i].rates, rates...)
	l.count += len(rates)
	if len(l.days) > maxDays || l.count > maxRates {
		return tooManyRates(l.path)
	}
	return nil
}

func tooManyRates(path string) error {
	return problem.At(problem.Pos{Path: path},
		"the file has more than the limit of %d days or %d rates; check that it is the ECB's", maxDays, maxRates)
}

const ambiguous = "%q is ambiguous: it can be %s or %s; use the file as the ECB publishes it"

// addTo converts the days and rates, and adds them to a table.
func (l *listing) addTo(table *Table, problems *problem.List) {
	mark := l.decimalMark()
	order := l.dateOrder()
	var quotes []quote
	for _, day := range l.days {
		switch date, err := notation.ParseDate(day.date); {
		case err != nil || date.Only().IsMonth():
			problems.Errorf(l.at(day.line), "%.40q is not a day; download the file from the ECB again", day.date)
		case date.Ambiguous() && order == 0:
			problems.Errorf(l.at(day.line), ambiguous, day.date, date.First, date.Second)
		default:
			quotes = l.appendQuotes(quotes[:0], day, mark, problems)
			table.add(action.Date(date.With(order)), quotes, problems)
		}
	}
}

func (l *listing) appendQuotes(quotes []quote, day listedDay, mark notation.Mark, problems *problem.List) []quote {
	for _, rate := range day.rates {
		pos := l.at(rate.line)
		number, err := notation.ParseNumber(rate.value)
		perEuro := number.With(mark)
		switch {
		case err != nil || perEuro.Sign() <= 0:
			problems.Errorf(pos,
				"%.40q is not a rate for %.10s; download the file from the ECB again", rate.value, rate.currency)
		case number.Ambiguous() && mark == 0:
			problems.Errorf(pos, ambiguous, rate.value, number.First, number.Second)
		default:
			quotes = append(quotes, quote{currency: action.Currency(rate.currency), perEuro: perEuro, pos: pos})
		}
	}
	return quotes
}

// decimalMark returns the mark of the listing's rates, or zero if it is in doubt.
// The ECB writes a point, but one comma anywhere shows that a spreadsheet has
// saved the file.
func (l *listing) decimalMark() notation.Mark {
	if !l.commaMayBeDecimal && !slices.ContainsFunc(l.days, listedDay.hasComma) {
		return notation.Point
	}
	var marks notation.Evidence[notation.Mark]
	for _, day := range l.days {
		for _, rate := range day.rates {
			number, _ := notation.ParseNumber(rate.value) // what is no number shows no mark
			marks.Add(number.Shows(), rate.line, rate.value)
		}
	}
	return marks.Verdict()
}

func (d listedDay) hasComma() bool {
	return slices.ContainsFunc(d.rates, func(r listedRate) bool { return strings.Contains(r.value, ",") })
}

// dateOrder returns the order of day and month, or zero if no date shows it.
func (l *listing) dateOrder() notation.Order {
	var orders notation.Evidence[notation.Order]
	for _, day := range l.days {
		startsWithYear := strings.IndexByte(day.date, '-') == len("2026")
		if !startsWithYear {
			date, _ := notation.ParseDate(day.date) // what is no date shows no order
			orders.Add(date.Shows(), day.line, day.date)
		}
	}
	return orders.Verdict()
}
