package build

import (
	"cmp"
	"context"
	"slices"

	"exday/generator/internal/action"
	"exday/generator/internal/adjust"
	"exday/generator/internal/audit"
	"exday/generator/internal/problem"
	"exday/generator/internal/read/content"
)

// evidenceOf reads what the checks hold every action against.
func evidenceOf(folder content.Folder, problems *problem.List) audit.Evidence {
	return audit.Evidence{Rates: folder.Rates(problems), List: folder.Products()}
}

// One reads and adjusts one action, as a build would.
func (f Folders) One(id string, problems *problem.List) (*content.Dossier, *adjust.Result) {
	sources := f.Open(problems)
	if sources == nil {
		return nil, nil
	}
	defer sources.Close()

	table := sources.Content.Rates(problems)
	return newCalculator(sources.Content, table).compute(id, problems)
}

// Draft returns one action's pages and downloads as a build would write them,
// unless an error is added. It adds the doubts that need no other action.
func (f Folders) Draft(ctx context.Context, id string, problems *problem.List) map[string][]byte {
	sources := f.Open(problems)
	if sources == nil {
		return nil
	}
	defer sources.Close()

	files := map[string][]byte{}
	keep := func(name string, data []byte) error {
		files[name] = slices.Clone(data)
		return nil
	}
	b := newBuilder(ctx, sources, keep, problems)
	b.failed.Store(problems.Errors() > 0)
	if report := b.action(id); report != nil {
		problems.Append(report.Doubts()...)
	}
	problems.Add("", b.writeErr)
	return files
}

// inOrder drops the missing reports, and sorts the rest by ex-day.
func inOrder(reports []*audit.Report) []*audit.Report {
	reports = slices.DeleteFunc(reports, func(r *audit.Report) bool { return r == nil })
	slices.SortFunc(reports, func(a, b *audit.Report) int {
		return cmp.Or(cmp.Compare(a.Place(), b.Place()), cmp.Compare(a.ID, b.ID))
	})
	return reports
}

// WhatIf adjusts an action's standard contracts at a supposed closing price
// and, if it is given, exchange rate. It returns nil if it cannot.
func (f Folders) WhatIf(id string, price, fxRate action.Figure, problems *problem.List) *adjust.Result {
	sources := f.Open(problems)
	if sources == nil {
		return nil
	}
	defer sources.Close()

	dossier := sources.Content.Terms(id, problems)
	table := sources.Content.Rates(problems)
	if problems.Errors() > 0 {
		return nil
	}
	a := dossier.Action
	a.ClosingPrice = price
	a.ExpectedFactor = ""
	a.Withdrawn = 0
	if event := a.ForeignPayment(); event != nil && fxRate.Given() {
		event.PaidIn().FXRate = fxRate
	}
	if err := content.ResolveRate(a, table); err != nil {
		problems.Add("", err)
		return nil
	}
	return adjust.WhatIf(a, problems)
}
