// Package adjust is the rulebook, as docs/rules.md states it: pure functions
// from an action and its series to the figures that hold from the ex-day.
//
//	factor.go, currency.go   the R-factor
//	options.go, futures.go   what R does to a series
//	product.go               which series are adjusted at all
//	given.go                 sizes that the exchange sets itself
//	changes.go               what a member has to book for a series
//	basket.go                what one contract on a basket delivers
//	terms.go                 what cannot be right
//	consequences.go          what else follows for members
package adjust

import (
	"cmp"
	"slices"

	"exday/generator/internal/action"
	"exday/generator/internal/problem"
)

// Result is an adjusted action.
type Result struct {
	*action.Action
	Factor      Factor
	TotalReturn Factor    // of total return futures
	Outcomes    []Outcome // one per product, by code
}

// Apply adjusts the series of a, which are in the order of Series.Compare. An
// announced action has none. The result holds only if no error was added.
func Apply(a *action.Action, series []action.Series, problems *problem.List) *Result {
	result, ok := factors(a, problems)
	if ok && !a.Final && a.ClosingPrice.Given() {
		// The price has been checked, but only the snapshot makes it official.
		unpriced := *a
		unpriced.ClosingPrice, unpriced.ECBRate = "", action.ECBRate{}
		result, ok = factors(&unpriced, problems)
	}
	for i := 0; ok && i < len(a.Products); i++ {
		p := &a.Products[i]
		result.Outcomes = append(result.Outcomes, adjustProduct(result.Action, p, result.FactorFor(p), seriesOf(p, series), problems))
		checkGivenSizes(a, &result.Outcomes[i], problems)
	}
	return result
}

// WhatIf takes an announced action's closing price as official, and adjusts a
// contract of each product's standard size.
func WhatIf(a *action.Action, problems *problem.List) *Result {
	result, ok := factors(a, problems)
	for i := 0; ok && i < len(a.Products); i++ {
		p := &a.Products[i]
		outcome := adjustProduct(a, p, result.FactorFor(p), nil, problems)
		if outcome.R.Given() {
			newAdjuster(a, &outcome, problems).size(&action.Series{Size: p.StandardSize}, Adjusted)
		}
		result.Outcomes = append(result.Outcomes, outcome)
	}
	return result
}

// Needs reports whether an action's R takes the closing price, and whether it has
// one at all at that price, which need not be given.
func Needs(a *action.Action, price action.Figure) (closingPrice, factor bool) {
	priced := *a
	priced.ClosingPrice = price
	steps := factorOf(&priced, a.Events).Steps
	return len(steps) > 0 && steps[0].Symbol == "S1", len(steps) > 0
}

// Unadjusted lays out the series as they are, for a look at a snapshot whose R
// cannot be worked out yet.
func Unadjusted(a *action.Action, series []action.Series) *Result {
	result := &Result{Action: a}
	for i := range a.Products {
		result.Outcomes = append(result.Outcomes, adjustProduct(a, &a.Products[i], Factor{}, seriesOf(&a.Products[i], series), &problem.List{}))
	}
	return result
}

// factors starts a result, and reports whether its factors are sound.
func factors(a *action.Action, problems *problem.List) (result *Result, ok bool) {
	result, before := &Result{Action: a}, problems.Errors()
	if checkTerms(a, problems); problems.Errors() > before {
		return result, false
	}
	result.Factor = factorOf(a, a.Events)
	checkFactor(a, result.Factor, problems)
	result.TotalReturn = result.Factor
	if events := totalReturnEvents(a.Events); len(events) < len(a.Events) {
		result.TotalReturn = factorOf(a, events)
	}
	return result, problems.Errors() == before
}

func seriesOf(product *action.Product, all []action.Series) []action.Series {
	start, _ := slices.BinarySearchFunc(all, product.Code, func(s action.Series, code action.Code) int {
		return cmp.Compare(s.Product, code)
	})
	end := start
	for end < len(all) && all[end].Product == product.Code {
		end++
	}
	return all[start:end]
}

// FactorFor returns the factor that applies to a product.
func (r *Result) FactorFor(p *action.Product) Factor {
	if p.Type == action.TotalReturnFuture {
		return r.TotalReturn
	}
	return r.Factor
}

// R returns the factor that is in force: none for a withdrawn action.
func (r *Result) R() action.Figure {
	if r.Stage() == action.Withdrawn {
		return ""
	}
	return r.Factor.R
}

// PriceLessOrdinary returns the closing price without an ordinary dividend that
// goes ex with the action.
func (r *Result) PriceLessOrdinary() action.Figure {
	// S3 exists only after such a dividend has made S2.
	if steps := r.Factor.Steps; len(steps) > 2 && steps[2].Symbol == "S3" && steps[1].Value.Given() {
		return steps[1].Value
	}
	return r.ClosingPrice
}

// HasOwnTotalReturnFactor reports whether the action has a total return future
// whose R is not that of the other products.
func (r *Result) HasOwnTotalReturnFactor() bool {
	return len(totalReturnEvents(r.Events)) < len(r.Events) &&
		slices.ContainsFunc(r.Products, func(p action.Product) bool { return p.Type == action.TotalReturnFuture })
}

// SeriesCount returns the number of rows in the snapshot.
func (r *Result) SeriesCount() int {
	count := 0
	for i := range r.Outcomes {
		count += r.Outcomes[i].SeriesCount
	}
	return count
}

// DropSeries frees everything that grows with the snapshot. What is left is
// enough for the lists and the product pages.
func (r *Result) DropSeries() {
	for i := range r.Outcomes {
		o := &r.Outcomes[i]
		o.Rows, o.Ladder, o.SharedStrikes = nil, nil, nil
	}
}
