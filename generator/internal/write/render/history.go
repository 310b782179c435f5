package render

import (
	"cmp"
	"maps"
	"slices"

	"exday/generator/internal/action"
	"exday/generator/internal/adjust"
	"exday/generator/internal/write/download"
	"exday/generator/internal/write/theme"
)

// History is every action on one product code, in the order of the ex-days.
type History struct {
	Code  action.Code
	steps []historyStep
}

// historyStep is one action, and what it did to the product.
type historyStep struct {
	*adjust.Result
	outcome *adjust.Outcome
	strikes []packedStrikes
}

// Histories groups results by product code. The results are in the order of
// their ex-days, and strikes has the strikes of each. An action that renames a
// product is part of both codes' histories.
func Histories(results []*adjust.Result, strikes []Strikes) []History {
	steps := map[action.Code][]historyStep{}
	for i, result := range results {
		for j := range result.Outcomes {
			step := historyStep{Result: result, outcome: &result.Outcomes[j], strikes: strikes[i][j]}
			for _, code := range step.outcome.Codes() {
				steps[code] = append(steps[code], step)
			}
		}
	}
	var histories []History
	for _, code := range slices.Sorted(maps.Keys(steps)) {
		histories = append(histories, History{Code: code, steps: steps[code]})
	}
	return histories
}

// adjustments returns the steps that gave the product new figures.
func (h History) adjustments() []historyStep {
	var adjustments []historyStep
	for _, step := range h.steps {
		if step.Final && step.outcome.Status == adjust.Adjusted {
			adjustments = append(adjustments, step)
		}
	}
	return adjustments
}

// ProductPage is the view of product.html.
type ProductPage struct {
	Frame
	Code, Type, Company string
	Actions             []ProductAction // the latest first
	Baskets             []Composition   // the earliest first

	// The rest is empty if the product has never been adjusted.
	Sizes        []SizeStep // the earliest first
	LatestSizes  []SizeStep // those of the latest adjustment
	LatestExDate string     // of that adjustment
	SizeNotes    []string   // on sizes that the exchange has set
	HasVersions  bool       // false for a future whose version is always 0
	Chart        *Chart
	Strikes      []StrikeGroup
}

// ProductAction is one action on a product.
type ProductAction struct {
	Heading
	Href, File string
	R, Outcome string
	Renamed    Link // the product's other code, if it changes in this action
}

// SizeStep is one version's size in one action.
type SizeStep struct {
	SizeRow
	ExDate, R string
}

// Product writes a product code's page.
func (r *Renderer) Product(h History) error {
	latest := h.steps[len(h.steps)-1]
	adjustments := h.adjustments()
	trails := trailsOf(adjustments)
	return r.page("product.html", ProductPath(h.Code), func(e *theme.Edition) any {
		page := &ProductPage{
			Code:        string(h.Code),
			Type:        e.T("type." + string(latest.outcome.Type)),
			Company:     companyAfter(latest),
			HasVersions: hasVersions(adjustments),
			Chart:       chartOf(e, adjustments),
			Strikes:     strikeGroupsOf(e, adjustments, trails),
		}
		page.Frame = r.frame(e, ProductPath(h.Code), page.Code+": "+page.Company)
		page.Baskets = compositionsOf(e, h, page.Home)
		for _, step := range slices.Backward(h.steps) {
			page.Actions = append(page.Actions, page.actionOf(e, step))
		}
		for _, step := range adjustments {
			page.addSizes(e, step)
		}
		return page
	})
}

// companyAfter returns the name of the company that the product is on after a step.
func companyAfter(step historyStep) string {
	if step.Stage() == action.Final && step.outcome.Follows() {
		return cmp.Or(step.NewCompany, step.Company)
	}
	return step.Company
}

func hasVersions(adjustments []historyStep) bool {
	return slices.ContainsFunc(adjustments, func(step historyStep) bool {
		return slices.ContainsFunc(step.outcome.Sizes, func(size *adjust.Size) bool { return size.NewVersion > 0 })
	})
}

// addSizes adds the sizes of one adjustment, which is later than those before.
func (page *ProductPage) addSizes(e *theme.Edition, step historyStep) {
	exDate := e.Date(step.ExDate)
	r := e.Number(step.outcome.R)
	start := len(page.Sizes)
	for _, size := range step.outcome.Sizes {
		page.Sizes = append(page.Sizes, SizeStep{SizeRow: sizeRowOf(e, size), ExDate: exDate, R: r})
	}
	page.LatestSizes = page.Sizes[start:]
	page.LatestExDate = exDate
	for _, sentences := range givenSizesOf(e, step.Action, step.outcome) {
		page.SizeNotes = append(page.SizeNotes, e.T("given.mark")+" "+exDate+": "+sentences)
	}
}

func (page *ProductPage) actionOf(e *theme.Edition, step historyStep) ProductAction {
	o := step.outcome
	view := ProductAction{
		Heading: headingOf(e, step.Action),
		Href:    page.Home + NoticePath(step.ID) + "#" + string(o.Code),
		R:       e.Number(o.R),
	}
	if step.Final {
		view.File = page.Root + download.Folder(step.ID) + download.SeriesFile(o.Code)
	}
	if step.Stage() == action.Final {
		view.Outcome = e.T("outcome." + outcomeKey(step.Action, o))
	}
	if o.NewCode != "" {
		other := o.NewCode
		if string(other) == page.Code {
			other = o.Code
		}
		view.Renamed = Link{Text: string(o.Code + " → " + o.NewCode), Href: page.Home + ProductPath(other)}
	}
	return view
}
