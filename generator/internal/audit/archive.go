package audit

import (
	"sort"

	"exday/generator/internal/action"
	"exday/generator/internal/adjust"
)

// An archive is what the other actions say. Archive takes the actions in the
// order of their ex-days, and keeps this up to date as it goes.
type archive struct {
	// These have all the actions, by ex-day.
	byShare map[action.ISIN][]*Report
	byCode  map[action.Code][]*Report

	// This holds as of the action that is being checked.
	latest map[action.Code]predecessor
}

// A predecessor is an earlier final action on a product.
type predecessor struct {
	id      string
	outcome *adjust.Outcome
}

// Archive makes the checks that need the other actions. The reports are in the
// order of their ex-days.
func Archive(reports []*Report) {
	a := &archive{
		byShare: map[action.ISIN][]*Report{},
		byCode:  map[action.Code][]*Report{},
		latest:  map[action.Code]predecessor{},
	}
	for _, r := range reports {
		a.byShare[r.ISIN] = append(a.byShare[r.ISIN], r)
		for _, p := range r.Products {
			a.byCode[p.Code] = append(a.byCode[p.Code], r)
		}
	}
	for _, r := range reports {
		c := checker{Report: r, archive: a}
		c.runPhase(withArchive)
		a.recordSizes(r)
	}
}

// recordSizes makes a final action the latest on its products, under their codes from the ex-day.
func (a *archive) recordSizes(r *Report) {
	if r.Stage() != action.Final {
		return
	}
	for _, p := range r.Products {
		delete(a.latest, p.Code)
	}
	for o := range r.outcomes() {
		a.latest[o.CodeAfter()] = predecessor{id: r.ID, outcome: o}
	}
}

// previousOn returns the previous final action on a product. Once all of a
// future's earlier series have expired, its code starts afresh.
func (c *checker) previousOn(o *adjust.Outcome) (predecessor, bool) {
	previous, found := c.archive.latest[o.Code]
	if !found || !o.IsOption() && previous.outcome.LastExpiry.Before(c.ExDate) {
		return predecessor{}, false
	}
	return previous, true
}

// from returns the index of the first report whose ex-day is the day or later.
// The reports are by ex-day, with the undated ones at the end.
func from(reports []*Report, day action.Date) int {
	return sort.Search(len(reports), func(i int) bool { return reports[i].Place() >= day })
}
