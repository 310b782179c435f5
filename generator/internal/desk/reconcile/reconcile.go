// Package reconcile compares an action's result with an independent one: a
// result page or strike list as Eurex prints it, or a snapshot of the ex-day.
package reconcile

import (
	"fmt"
	"slices"
	"strings"

	"exday/generator/internal/action"
	"exday/generator/internal/adjust"
	"exday/generator/internal/problem"
	"exday/generator/internal/read/resultpage"
	"exday/generator/internal/read/snapshot"
	"exday/generator/internal/read/text"
)

// Ours is the side of a comparison that exday has worked out.
type Ours struct {
	*adjust.Result
	Conventions snapshot.Conventions
	Only        action.Code // the one product to compare, if not all
}

// Compare reads the files as the parts of one page, or else as snapshots. The
// report holds only if no error was added. An error returned is about Only.
func Compare(ours Ours, files []text.File, problems *problem.List) (*Report, error) {
	if len(ours.chosen()) == 0 {
		return nil, fmt.Errorf("%s has no product %s; it has %s", ours.ID, ours.Only, strings.Join(ours.Codes(), ", "))
	}
	var pages, others []text.File
	for _, file := range files {
		if ours.isPage(file) {
			pages = append(pages, file)
		} else {
			others = append(others, file)
		}
	}
	if len(pages) == 0 {
		return compareSnapshots(ours, files, problems), nil
	}
	for _, file := range others {
		if _, err := file.Read(resultpage.MaxSize); err != nil {
			problems.Add(file.Path, err)
		} else {
			problems.Errorf(file.Pos(), "this is no part of a result page, as %s is; reconcile it on its own", pages[0].Path)
		}
	}

	page := resultpage.Read(pages, problems)
	if page.Layout == resultpage.StrikeList && len(options(ours.chosen())) != 1 {
		return nil, fmt.Errorf("a strike list is about one option; name it with --product (%s has %s)", ours.ID, strings.Join(ours.Codes(), ", "))
	}
	report := comparePage(ours, page)
	report.sort(pages)
	return report, nil
}

func (o Ours) isPage(file text.File) bool {
	signs := resultpage.SignsIn(file)
	return signs == resultpage.SureSigns ||
		signs == resultpage.WeakSigns && len(snapshot.ReadListing(file, o.listed(), o.Conventions, &problem.List{})) == 0
}

func (o Ours) isChosen(outcome *adjust.Outcome) bool {
	return o.Only == "" || slices.Contains(outcome.Codes(), o.Only)
}

func (o Ours) products() []*adjust.Outcome {
	products := make([]*adjust.Outcome, len(o.Outcomes))
	for i := range o.Outcomes {
		products[i] = &o.Outcomes[i]
	}
	return products
}

func (o Ours) chosen() []*adjust.Outcome { return keep(o.products(), o.isChosen) }

func (o Ours) adjustedProducts() []*adjust.Outcome { return keep(o.products(), isAdjusted) }

func isAdjusted(o *adjust.Outcome) bool { return o.Status == adjust.Adjusted }

// keep returns the items that pass a test, in a new slice.
func keep[T any](items []T, passes func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(items), func(item T) bool { return !passes(item) })
}

// outcome finds a product by its code, or else by its new one.
func (o Ours) outcome(code action.Code) *adjust.Outcome {
	var renamed *adjust.Outcome
	for i := range o.Outcomes {
		switch outcome := &o.Outcomes[i]; code {
		case outcome.Code:
			return outcome
		case outcome.NewCode:
			renamed = outcome
		}
	}
	return renamed
}

func options(outcomes []*adjust.Outcome) []*adjust.Outcome {
	return slices.DeleteFunc(slices.Clone(outcomes), func(o *adjust.Outcome) bool { return !o.IsOption() })
}
