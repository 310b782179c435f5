package render

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"exday/generator/internal/action"
	"exday/generator/internal/adjust"
	"exday/generator/internal/write/theme"
)

// Index is the view of index.html.
type Index struct {
	Frame
	Actions                []Entry
	Kinds, Years, Statuses []Choice
	Limit                  string // how many rows the search shows at first; empty if it can show all
}

// indexLimit is how many rows a browser can lay out without a noticeable wait.
const indexLimit = 500

// Choice is one option of a filter.
type Choice struct{ Value, Label string }

// Entry is an action's row in the index.
type Entry struct {
	Heading
	Href     string
	Products []Link
	R        string
	Year     string
	Kinds    string // the keys of the kinds in its heading, with spaces between
	Codes    string // its product codes and ISINs, old and new, with spaces between
	Search   string // its company's names, and the same codes
}

// Index writes the list of actions.
func (r *Renderer) Index(results []*adjust.Result) error {
	results = slices.SortedFunc(slices.Values(results), compareInIndex)
	return r.page("index.html", IndexPath, func(e *theme.Edition) any {
		index := Index{Frame: r.frame(e, IndexPath, e.T("index.title"))}
		for _, result := range results {
			index.Actions = append(index.Actions, entryOf(e, result))
		}
		index.addChoices(e)
		if len(results) > indexLimit {
			index.Limit = strconv.Itoa(indexLimit)
		}
		return index
	})
}

// compareInIndex puts the announced actions first, from the nearest ex-day on.
// The others follow, from the latest ex-day back.
func compareInIndex(a, b *adjust.Result) int {
	aIsAnnounced := a.Stage() == action.Announced
	bIsAnnounced := b.Stage() == action.Announced
	switch {
	case aIsAnnounced && bIsAnnounced:
		return cmp.Or(cmp.Compare(a.Place(), b.Place()), cmp.Compare(a.ID, b.ID))
	case aIsAnnounced:
		return -1
	case bIsAnnounced:
		return 1
	}
	return cmp.Or(cmp.Compare(b.Place(), a.Place()), cmp.Compare(a.ID, b.ID))
}

// addChoices fills the filters with the kinds and years that the entries have.
func (index *Index) addChoices(e *theme.Edition) {
	kinds, years := map[string]bool{}, map[string]bool{}
	for i := range index.Actions {
		years[index.Actions[i].Year] = true
		for kind := range strings.FieldsSeq(index.Actions[i].Kinds) {
			kinds[kind] = true
		}
	}
	for kind := range kinds {
		index.Kinds = append(index.Kinds, Choice{Value: kind, Label: e.T("kind." + kind)})
	}
	slices.SortFunc(index.Kinds, func(a, b Choice) int {
		return cmp.Or(cmp.Compare(a.Label, b.Label), cmp.Compare(a.Value, b.Value))
	})
	for _, year := range slices.Backward(slices.Sorted(maps.Keys(years))) {
		index.Years = append(index.Years, Choice{Value: year, Label: year})
	}
	for _, stage := range action.Stages {
		index.Statuses = append(index.Statuses, Choice{Value: string(stage), Label: e.T("status." + string(stage))})
	}
}

func entryOf(e *theme.Edition, result *adjust.Result) Entry {
	entry := Entry{
		Heading: headingOf(e, result.Action),
		Href:    NoticePath(result.ID),
		R:       e.Number(result.R()),
		Year:    strconv.Itoa(result.EarliestExDate().Year()),
		Codes:   joinWords(identifiersIn(result.Action)),
	}
	entry.Search = joinWords([]string{result.Company, result.NewCompany, entry.Codes})
	for _, p := range result.Products {
		entry.Products = append(entry.Products, Link{Text: string(p.Code), Href: ProductPath(p.Code)})
	}
	for _, kind := range result.Heading() {
		entry.Kinds = strings.TrimSpace(entry.Kinds + " " + string(kind))
	}
	return entry
}

// identifiersIn returns every ISIN and product code that an action names. Those
// that it could name but does not are empty.
func identifiersIn(a *action.Action) []string {
	all := []string{string(a.ISIN), string(a.NewISIN)}
	for _, p := range a.Products {
		all = append(all, string(p.Code), string(p.NewCode), string(p.Successor),
			string(p.ISIN), string(p.NewISIN), string(p.UnderlyingISIN), string(p.NewUnderlyingISIN))
	}
	if basket := a.Basket(); basket != nil {
		for _, component := range basket.Components {
			all = append(all, string(component.ISIN))
		}
	}
	return all
}

// joinWords joins texts with single spaces, leaving out the empty ones.
func joinWords(texts []string) string {
	return strings.Join(strings.Fields(strings.Join(texts, " ")), " ")
}
