package export

import (
	"cmp"
	"slices"

	"exday/generator/internal/action"
	"exday/generator/internal/problem"
	"exday/generator/internal/read/exportfile"
	"exday/generator/internal/read/sheet"
)

// join merges the rows of several files that are the same series. Each file
// fills in what the others lack; none may contradict another.
type join struct {
	rows     []*joinedRow
	byID     map[string]*joinedRow
	byTerms  map[terms][]*joinedRow
	files    int
	day      action.Date
	problems *problem.List
}

type joinedRow struct {
	action.Series
	pos         problem.Pos // of its first row
	lastPos     problem.Pos
	lastFile    int
	fromListing bool // its first file has contract sizes
	old         oldFigures
}

// terms is what every file without series ids says about a series.
type terms struct {
	product action.Code
	month   action.Expiry
	right   action.Right
	strike  action.Figure
}

func termsOf(s *action.Series) terms { return terms{s.Product, s.Expiry.Month(), s.Right, s.Strike} }

func newJoin(day action.Date, problems *problem.List) *join {
	return &join{day: day, byID: map[string]*joinedRow{}, byTerms: map[terms][]*joinedRow{}, problems: problems}
}

// add joins one file's series and returns how many of them were known.
func (j *join) add(from *table) (joined int) {
	j.files++
	series := from.series
	listing := slices.ContainsFunc(series, func(s action.Series) bool { return s.Size.Given() })
	var fresh []*joinedRow
	for i := range series {
		s, pos := new(series[i]), from.At(series[i].Line)
		old := from.setAside(s, j.day)
		switch matches := j.matches(s); {
		case len(matches) == 0 && s.Product == "":
			j.problems.Errorf(pos, "the row names neither a product nor a known series_id; add one of them")
		case len(matches) == 0:
			fresh = append(fresh, &joinedRow{Series: *s, pos: pos, fromListing: listing, old: old})
		case len(matches) > 1:
			j.problems.Errorf(pos, "the row is ambiguous: it fits both %s and %s; add version, the expiry's day or series_id to this file", matches[0].pos, matches[1].pos)
		case matches[0].lastFile == j.files && from.Query == exportfile.SettlementPrices:
			if first := matches[0]; !agree(first.SettlementPrice, s.SettlementPrice, "") {
				j.problems.Errorf(pos, "the series %s has two prices on one day, %s here and %s on line %d; filter the query by the PriceType of the daily settlement price", s.ID, s.SettlementPrice, first.SettlementPrice, first.lastPos.Line)
			}
			matches[0].SettlementPrice = cmp.Or(matches[0].SettlementPrice, s.SettlementPrice)
		case matches[0].lastFile == j.files:
			j.problems.Errorf(pos, "this row and line %d both fit the series of %s; remove one, or tell them apart with kind, version or series_id", matches[0].lastPos.Line, matches[0].pos)
		default:
			j.merge(matches[0], s, pos)
			matches[0].old = cmp.Or(old, matches[0].old)
			joined++
		}
	}
	for _, row := range fresh {
		j.rows = append(j.rows, row)
		j.byTerms[termsOf(&row.Series)] = append(j.byTerms[termsOf(&row.Series)], row)
		if row.ID != "" {
			j.byID[row.ID] = row
		}
	}
	return joined
}

func (j *join) matches(s *action.Series) []*joinedRow {
	if row := j.byID[s.ID]; row != nil {
		return []*joinedRow{row}
	}
	var found []*joinedRow
	for _, row := range j.byTerms[termsOf(s)] {
		if row.Expiry.Matches(s.Expiry) && agree(row.ID, s.ID, "") && agree(row.Version, s.Version, sheet.NoVersion) && sameBook(row.Kind, s.Kind) {
			found = append(found, row)
		}
	}
	return found
}

func agree[T comparable](a, b, none T) bool { return a == b || a == none || b == none }

// sameBook keeps flexible series apart: a file without kinds lists only the
// order book's, which may have the same terms.
func sameBook(a, b action.SeriesKind) bool { return (a == action.Flexible) == (b == action.Flexible) }

func (j *join) merge(row *joinedRow, s *action.Series, pos problem.Pos) {
	row.lastFile, row.lastPos = j.files, pos
	conflict := func(c sheet.Column, have, got any) {
		j.problems.Errorf(pos, "%s is %v here, but %v at %s; export both files at the same close", c, got, have, row.pos)
	}
	if row.Expiry.Matches(s.Expiry) {
		row.Expiry = max(row.Expiry, s.Expiry) // the day, if either has it
	} else {
		fill(&row.Expiry, s.Expiry, 0, sheet.Expiry, conflict)
	}
	fill(&row.Product, s.Product, "", sheet.Product, conflict)
	fill(&row.Kind, s.Kind, 0, sheet.Kind, conflict)
	fill(&row.Right, s.Right, 0, sheet.CallPut, conflict)
	fill(&row.Strike, s.Strike, "", sheet.Strike, conflict)
	fill(&row.Version, s.Version, sheet.NoVersion, sheet.Version, conflict)
	fill(&row.Size, s.Size, "", sheet.ContractSize, conflict)
	fill(&row.SettlementPrice, s.SettlementPrice, "", sheet.SettlementPrice, conflict)
	fill(&row.OpenInterest, s.OpenInterest, "", sheet.OpenInterest, conflict)
	fill(&row.ID, s.ID, "", sheet.SeriesID, conflict)
	if row.ID != "" {
		j.byID[row.ID] = row
	}
	// Days differ only with the previous day's price, and the review should see that one.
	if row.TradeDate == 0 || s.TradeDate != 0 && s.TradeDate < row.TradeDate {
		row.TradeDate = s.TradeDate
	}
}

func fill[T comparable](have *T, got, none T, c sheet.Column, conflict func(c sheet.Column, have, got any)) {
	if !agree(*have, got, none) {
		conflict(c, *have, got)
	} else if got != none {
		*have = got
	}
}
