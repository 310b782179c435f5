// Package snapshot reads the series that exist at a close.
//
// Every format (csv.go, workbook.go, api.go) yields sheets of raw cells under
// known columns. From there the way is one: decide the file's notation
// (notation.go), read the cells (cells.go), and check each series against its
// product (complete.go).
package snapshot

import (
	"cmp"
	"slices"

	"exday/generator/internal/action"
	"exday/generator/internal/notation"
	"exday/generator/internal/problem"
	"exday/generator/internal/text"
)

// The limits of an action's series.csv.
const (
	MaxSize   = 32 << 20
	MaxSeries = 200_000
)

// Conventions are the keys of [snapshot] in action.toml. They settle what a
// file's own values leave open, and never overrule them.
type Conventions struct {
	DecimalMark notation.Mark
	DateOrder   notation.Order
}

// Read returns the valid series of an action's series.csv, sorted.
func Read(file text.File, a *action.Action, c Conventions, problems *problem.List) []action.Series {
	s := &sheet{path: file.Path}
	if err := s.readCSV(file, MaxSize); err != nil {
		problems.Add(file.Path, err)
		return nil
	}
	problems.Merge(&s.problems)
	if !s.hasColumnsFor(a, problems) {
		return nil
	}

	before := problems.Errors()
	series := s.series(a, c, problems)
	valid := series[:0]
	for i := range series {
		if complete(&series[i], a, problem.Pos{Path: file.Path, Line: series[i].Line}, problems) {
			valid = append(valid, series[i])
		}
	}
	sortSeries(valid)
	reportDuplicates(valid, file.Path, problems)
	if problems.Errors() == before && s.problems.Errors() == 0 {
		requireEveryProduct(valid, a, file.Path, problems)
	}
	return valid
}

func sortSeries(series []action.Series) {
	sorted := true
	for i := 1; sorted && i < len(series); i++ {
		sorted = series[i-1].Compare(&series[i]) <= 0
	}
	if sorted {
		return
	}
	// A series is too large to be worth moving more than once.
	order := make([]*action.Series, len(series))
	for i, unsorted := 0, slices.Clone(series); i < len(series); i++ {
		order[i] = &unsorted[i]
	}
	slices.SortFunc(order, func(s, t *action.Series) int { return cmp.Or(s.Compare(t), s.Line-t.Line) })
	for i, s := range order {
		series[i] = *s
	}
}

func reportDuplicates(sorted []action.Series, path string, problems *problem.List) {
	for i := 1; i < len(sorted); i++ {
		if first, s := &sorted[i-1], &sorted[i]; first.Compare(s) == 0 {
			problems.Errorf(problem.Pos{Path: path, Line: s.Line},
				"%s is already on line %d; remove one of the rows, or tell them apart with a series_id", s.Name(), first.Line)
		}
	}
}

func requireEveryProduct(sorted []action.Series, a *action.Action, source string, problems *problem.List) {
	for _, p := range a.Products {
		_, found := slices.BinarySearchFunc(sorted, p.Code, func(s action.Series, code action.Code) int { return cmp.Compare(s.Product, code) })
		if !found {
			problems.Errorf(a.Origin.Key("products", string(p.Code)), "product %s has no row in %s; add its series, or remove the product", p.Code, source)
		}
	}
}
