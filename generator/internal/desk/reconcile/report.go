package reconcile

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"exday/generator/internal/action"
	"exday/generator/internal/problem"
	"exday/generator/internal/read/text"
)

// Report is the outcome of a comparison.
type Report struct {
	Differences []problem.Problem // in the order of the files
	NotCompared []problem.Problem // what the files state beyond that
	// FarPrices names each future that settled far from its adjusted prices. The
	// market may have moved, so that is no difference.
	FarPrices []problem.Problem

	scope   string // what the files were read as
	only    action.Code
	tallies map[action.Code]*tally // by product, and one for wholeAction
	fresh   int                    // series in a snapshot that start on the ex-day
}

// wholeAction stands in place of a product's code for the closing price and R.
const wholeAction action.Code = ""

// item is a kind of thing that is compared.
type item int

const (
	closingPrice item = iota
	factor
	strike
	size
	price
	payment
	leftAlone
	series
	items
)

var itemNames = [items]struct{ one, many string }{
	closingPrice: {"closing price", "closing prices"},
	factor:       {"R-factor", "R-factors"},
	strike:       {"strike", "strikes"},
	size:         {"size", "sizes"},
	price:        {"settlement price", "settlement prices"},
	payment:      {"payment", "payments"},
	leftAlone:    {"note of no open interest", "notes of no open interest"},
	series:       {"series", "series"},
}

// counts has a number for each kind of item.
type counts [items]int

func (c counts) sum() (sum int) {
	for _, n := range c {
		sum += n
	}
	return sum
}

func (c counts) String() string {
	var parts []string
	for i, n := range c {
		if n == 1 {
			parts = append(parts, "1 "+itemNames[i].one)
		} else if n > 1 {
			parts = append(parts, fmt.Sprintf("%d %s", n, itemNames[i].many))
		}
	}
	return cmp.Or(strings.Join(parts, ", "), "nothing")
}

// tally counts what the files have of a product, and what of ours they lack.
type tally struct{ compared, lacking counts }

func newReport(ours Ours, scope string) *Report {
	r := &Report{scope: scope, only: ours.Only, tallies: map[action.Code]*tally{wholeAction: {}}}
	for _, o := range ours.chosen() {
		r.tallies[o.Code] = &tally{}
	}
	return r
}

func (r *Report) differs(pos problem.Pos, format string, args ...any) {
	r.Differences = append(r.Differences, problem.Problem{Pos: pos, Text: fmt.Sprintf(format, args...)})
}

func (r *Report) skips(pos problem.Pos, format string, args ...any) {
	message := "not compared: " + fmt.Sprintf(format, args...)
	r.NotCompared = append(r.NotCompared, problem.Problem{Pos: pos, Text: message})
}

func (r *Report) sort(files []text.File) {
	order := map[string]int{}
	for i, file := range files {
		order[file.Path] = i
	}
	for _, list := range [][]problem.Problem{r.Differences, r.NotCompared} {
		slices.SortStableFunc(list, func(a, b problem.Problem) int {
			return cmp.Or(cmp.Compare(order[a.Path], order[b.Path]), cmp.Compare(a.Line, b.Line))
		})
	}
	r.NotCompared = slices.Compact(r.NotCompared)
}

// Compared returns the number of things in the files that were compared.
func (r *Report) Compared() (sum int) {
	for _, t := range r.tallies {
		sum += t.compared.sum()
	}
	return sum
}

// IsEmpty reports whether nothing was compared, or nothing of the one product asked for.
func (r *Report) IsEmpty() bool {
	compared := r.Compared()
	if r.only != "" {
		compared -= r.tallies[wholeAction].compared.sum()
	}
	return compared == 0
}

// String returns the report. It ends with what matters most: the differences, and the counts.
func (r *Report) String() string {
	var out strings.Builder
	fmt.Fprintln(&out, r.scope)
	if r.only != "" {
		fmt.Fprintf(&out, "Products other than %s are left out.\n", r.only)
	}
	for _, skipped := range r.NotCompared {
		fmt.Fprintln(&out, skipped)
	}
	for _, code := range slices.Sorted(maps.Keys(r.tallies)) {
		t := r.tallies[code]
		if code == wholeAction && *t == (tally{}) {
			continue
		}
		fmt.Fprintf(&out, "%s: compared %s", cmp.Or(code, "The action"), t.compared)
		if t.lacking.sum() > 0 {
			fmt.Fprintf(&out, "; the file lacks %s", t.lacking)
		}
		fmt.Fprintln(&out, ".")
	}
	for _, finding := range slices.Concat(r.FarPrices, r.Differences) {
		fmt.Fprintln(&out, finding)
	}
	fmt.Fprintln(&out, r.lastLine())
	return out.String()
}

// lastLine has the counts, and says in words whether anything went uncompared.
func (r *Report) lastLine() string {
	lacking := 0
	for _, t := range r.tallies {
		lacking += t.lacking.sum()
	}
	line := fmt.Sprintf("Compared: %d. Differences: %d. Ours that the file lacks: %d.",
		r.Compared(), len(r.Differences), lacking)
	if r.fresh > 0 {
		line += fmt.Sprintf(" New series with version 0, not compared: %d.", r.fresh)
	}
	if len(r.FarPrices) > 0 {
		line += fmt.Sprintf(" Futures that settled far from their adjusted prices: %d.", len(r.FarPrices))
	}
	switch {
	case len(r.NotCompared) > 0:
		line += fmt.Sprintf(" Listed above as not compared: %d.", len(r.NotCompared))
		line += " Some figures or products in the file were not compared; check those lines yourself."
	case lacking > 0:
		line += " Some of our figures were not compared, because the file lacks them."
	}
	return line
}
