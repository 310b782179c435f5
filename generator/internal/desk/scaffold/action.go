package scaffold

import (
	"cmp"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"exday/generator/internal/action"
	"exday/generator/internal/problem"
	"exday/generator/internal/read/productlist"
	"exday/generator/internal/read/tomlfile"
)

// Draft is what is known of a new action.
type Draft struct {
	Kinds    []string
	Products []string          // CODE:TYPE
	Values   map[string]string // by key or EVENT.key
	List     *productlist.List // nil if there is none
}

// Kinds returns the words that Draft.Kinds may hold.
func Kinds() []string {
	var kinds []string
	for _, event := range action.NewEvents() {
		kinds = append(kinds, string(event.Kind()))
	}
	return append(kinds, string(action.ISINChange), string(action.NameChange))
}

// Action returns a commented action.toml, and how many required keys are left
// empty in it. An empty key fails the build, so no placeholder can be published.
func Action(d Draft) (toml []byte, open int, err error) {
	events, err := eventsOf(d.Kinds)
	if err != nil {
		return nil, 0, err
	}
	products, err := productsOf(d)
	if err != nil {
		return nil, 0, err
	}
	w := &draftWriter{values: map[string]string{}}
	maps.Copy(w.values, d.Values)
	w.takeOver("currency", products, func(p productlist.Entry) string { return string(p.Currency) })
	w.takeOver("market", products, func(p productlist.Entry) string { return cmp.Or(p.Market, &action.Market{}).MIC })
	w.WriteString("# Fill in each \"\". A line that starts with # is optional.\n# Without series.csv beside this file, the action is published as announced.\n\n")
	w.key("", "company", true, "the issuer's name")
	w.key("", "isin", true, "of the share")
	w.key("", "new_company", slices.Contains(d.Kinds, string(action.NameChange)), "the name from the ex-day")
	w.key("", "new_isin", slices.Contains(d.Kinds, string(action.ISINChange)), "the ISIN from the ex-day")
	w.key("", "currency", true, "of the share price and the strikes: EUR, CHF, or GBX for pence")
	w.key("", "issued", false, "the date of the notice")
	conditional := d.Values["condition"]+d.Values["condition.de"]+d.Values["condition.en"] != ""
	w.key("", "ex_date", !conditional, "the first day without the entitlement, like 2026-05-05; remove it while unknown")
	w.key("", "market", false, "the home market's MIC, like XLON, for its holidays and its close")
	if d.Values["condition"] != "" {
		w.key("", "condition", false, "what the action depends on")
	} else {
		w.key("", "condition.de", false, "what the action depends on")
		w.key("", "condition.en", false, "the same in English")
	}
	w.key("", "last_cum_day", false, "only if it is not the trading day before")
	w.key("", "closing_price", false, "exday finalize enters it: the closing auction price of the last cum day")
	w.key("", "expected_factor", false, "a second person's own R; the build fails if it differs")
	w.key("", "rules", false, "the sections of the contract specifications")
	w.key("", "series_report", false, "the clearing house's series report, if it is not the one in site.toml")
	w.key("", "website", false, "the company's")
	w.key("", "source", false, "where the figures come from")
	for _, event := range events {
		w.event(event)
	}
	w.products(products)
	if unknown := slices.Sorted(maps.Keys(w.values)); len(unknown) > 0 {
		return nil, 0, fmt.Errorf("this action has no key %q; %s", unknown[0], problem.Suggest(unknown[0], w.known))
	}
	return []byte(w.String()), w.open, nil
}

func eventsOf(kinds []string) ([]action.Event, error) {
	for _, kind := range kinds {
		if !slices.Contains(Kinds(), kind) {
			return nil, fmt.Errorf("%q is not an event; %s", kind, problem.Suggest(kind, Kinds()))
		}
	}
	events := slices.DeleteFunc(action.NewEvents(), func(e action.Event) bool { return !slices.Contains(kinds, string(e.Kind())) })
	for i, event := range events {
		for _, earlier := range events[:i] {
			if !action.Combine(earlier, event) {
				return nil, fmt.Errorf("%s cannot be combined with %s; an action has at most one value event and one share-count event", event.Kind(), earlier.Kind())
			}
		}
	}
	return events, nil
}

type draftWriter struct {
	strings.Builder
	values map[string]string // not yet written
	known  []string
	open   int
}

// bare matches what TOML reads exactly without quotation marks.
var bare = regexp.MustCompile(`^(\d{4}-\d\d-\d\d|(0|[1-9]\d{0,5})(\.\d{1,9})?)$`)

func (w *draftWriter) key(table, key string, required bool, help string) {
	name := strings.TrimPrefix(table+"."+key, ".")
	value, given := w.values[name]
	if !given && !slices.Contains(w.known, key) {
		name = key // no need to name the event
		value, given = w.values[key]
	}
	w.known = slices.Compact(append(w.known, key, strings.TrimPrefix(table+"."+key, ".")))
	delete(w.values, name)

	line := key + " = " + tomlfile.Quote(value)
	switch isText := key == "company" || key == "rules"; {
	case bare.MatchString(value) && !isText:
		line = key + " = " + value
	case !given && required:
		w.open++
	case !given:
		line = "# " + line
	}
	fmt.Fprintf(w, "%-30s # %s\n", line, help)
}

func (w *draftWriter) event(event action.Event) {
	table := string(event.Kind())
	fmt.Fprintf(w, "\n[%s]\n", table)
	w.terms(table, event.Terms())
	if _, isBasket := event.(*action.Basket); isBasket {
		w.WriteString("\n# One table for each share in the basket, named after its ISIN.\n[basket.ISIN]\n")
		w.open++
		w.terms(table, new(action.Component).Terms())
	}
}

func (w *draftWriter) terms(table string, terms []action.Term) {
	for _, term := range terms {
		w.key(table, term.Key, term.Need == action.Required, term.Help)
	}
}
