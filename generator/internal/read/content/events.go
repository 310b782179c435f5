package content

import (
	"cmp"
	"slices"
	"strings"

	"exday/generator/internal/action"
	"exday/generator/internal/read/tomlfile"
)

// readEvents returns the events in the order in which they apply.
func readEvents(t *tomlfile.Table, a *action.Action, languages []string) []action.Event {
	var events []action.Event
	for _, event := range action.NewEvents() {
		kind := string(event.Kind())
		table := t.Table(kind)
		if table == nil {
			continue
		}
		if basket, ok := event.(*action.Basket); ok {
			readBasket(table, basket, languages)
		} else {
			readTerms(table, event.Terms(), a.Final, languages)
		}
		if paid, ok := event.(action.Paid); ok {
			checkPayment(table, paid.PaidIn(), a.Currency)
		}
		for _, earlier := range events {
			if !action.Combine(earlier, event) {
				t.Errorf(kind, "[%s] cannot be combined with [%s]; "+
					"an action has at most one value event and one share-count event, "+
					"so enter the R-factor of both together as one [given_factor]", kind, earlier.Kind())
			}
		}
		events = append(events, event)
	}
	return events
}

// readTerms fills in an event's fields from its table, and refuses any other key.
func readTerms(t *tomlfile.Table, terms []action.Term, final bool, languages []string) {
	for _, term := range terms {
		if term.Need == action.Required || term.Need == action.AtClose && final {
			t.Require(term.Key, term.Help)
		}
		switch {
		case term.Figure != nil && term.Unit == action.MoneyOrZero:
			*term.Figure = t.Figure(term.Key)
			if term.Figure.Sign() < 0 {
				t.Errorf(term.Key, "%s = %s is negative; check the figure", term.Key, *term.Figure)
			}
		case term.Figure != nil:
			*term.Figure = t.Positive(term.Key)
		case term.Ratio != nil:
			*term.Ratio = t.Ratio(term.Key)
		case term.Date != nil:
			*term.Date = t.Date(term.Key)
		case term.Currency != nil:
			*term.Currency = tomlfile.Parse(t, term.Key, action.ParseCurrency)
		case term.ISIN != nil:
			*term.ISIN = tomlfile.Parse(t, term.Key, action.ParseISIN)
		case term.Name != nil:
			*term.Name = t.String(term.Key)
		case term.Text != nil:
			*term.Text = t.Text(term.Key, languages)
		case term.Choice != nil:
			*term.Choice = cmp.Or(tomlfile.Choice(t, term.Key, term.Choices...), term.Default)
		}
		if term.Figure != nil && term.Unit != action.Number {
			*term.Figure = term.Figure.Padded(action.MoneyDecimals)
		}
	}
	t.Close()
}

// checkPayment refuses an fx_rate between currencies whose rate is fixed, such
// as the euro and itself. That is what a forgotten currency key looks like.
func checkPayment(t *tomlfile.Table, p *action.Payment, share action.Currency) {
	if !p.FXRate.Given() || p.NeedsRate(share) || share == "" {
		return
	}
	fixed := action.Figure("1")
	switch {
	case p.Currency == action.GBP && share == action.GBX:
		fixed = "0.01"
	case p.Currency == action.GBX && share == action.GBP:
		fixed = action.PencePerPound
	}
	if p.FXRate != fixed {
		t.Errorf("fx_rate", "fx_rate = %s, but an amount in %s needs no rate for a share in %s; "+
			"set currency to the paid one, or remove fx_rate", p.FXRate, cmp.Or(p.Currency, share), share)
	}
}

// readBasket reads the basket's own keys, and a table for each component.
func readBasket(t *tomlfile.Table, basket *action.Basket, languages []string) {
	hasComponent := false
	for _, key := range t.Keys() {
		isin, err := action.ParseISIN(key)
		isTerm := slices.ContainsFunc(basket.Terms(), func(term action.Term) bool {
			return strings.EqualFold(term.Key, key)
		})
		isMisspeltTerm := err != nil && !t.IsTable(key) // readTerms reports it
		if isTerm || isMisspeltTerm {
			continue
		}
		hasComponent = true
		table := t.Table(key)
		if err != nil {
			t.Errorf(key, "[basket.ISIN]: %v", err)
		} else if table != nil {
			component := action.Component{ISIN: isin}
			readTerms(table, component.Terms(), false, nil)
			basket.Components = append(basket.Components, component)
		}
	}
	if !hasComponent {
		t.Errorf("", "the basket is empty; add a table [basket.ISIN] with company and shares for each component")
	}
	slices.SortFunc(basket.Components, func(x, y action.Component) int { return cmp.Compare(x.ISIN, y.ISIN) })
	readTerms(t, basket.Terms(), false, languages)
}
