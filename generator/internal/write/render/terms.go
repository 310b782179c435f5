package render

import (
	"cmp"
	"slices"
	"strings"

	"exday/generator/internal/action"
)

// addTerms puts the terms into sentences: first the events, then what changes
// for the share, then what changes for single products.
func (n *Notice) addTerms(words phrasing, a *action.Action) {
	for _, event := range a.Events {
		n.Terms = append(n.Terms, eventText(words, a, event))
		switch event := event.(type) {
		case *action.GivenFactor:
			n.Reason = textIn(words.Edition, event.Reason)
		case *action.Basket:
			n.Reason = textIn(words.Edition, event.Reason)
			n.Basket = componentsOf(words.Edition, event)
		}
	}
	if a.NewCompany != "" {
		n.Terms = append(n.Terms, words.say(newCompanyKey(a), "old", a.Company, "new", a.NewCompany))
	}
	if a.NewISIN != "" {
		n.Terms = append(n.Terms, words.say("terms.new_isin", "old", string(a.ISIN), "new", string(a.NewISIN)))
	}
	for i := range a.Products {
		n.Terms = append(n.Terms, productTerms(words, a, &a.Products[i])...)
	}
	if n.Terms == nil {
		n.Terms = []string{words.say("terms.new_product_isin")}
	}
}

// newCompanyKey chooses the sentence for new_company. After an event that stands
// alone, such as a merger, the new name may be that of another company.
func newCompanyKey(a *action.Action) string {
	if len(a.Events) > 0 && a.Events[0].Role() == action.StandsAlone {
		return "terms.new_company"
	}
	return "terms.renamed"
}

func productTerms(words phrasing, a *action.Action, p *action.Product) []string {
	code := string(p.Code)
	var sentences []string
	if p.NewCode != "" {
		sentences = append(sentences, words.say("terms.new_code", "old", code, "new", string(p.NewCode)))
	}
	if p.NewISINUnknown {
		sentences = append(sentences, words.say("terms.unknown_isin", "code", code))
	}
	switch {
	case p.EndedEarlier():
		date := words.Date(p.LastTradingDay)
		sentences = append(sentences, words.say("terms.ends_earlier", "code", code, "date", date))
	case p.Ends:
		sentences = append(sentences, words.say("terms.ends", "code", code))
	case p.Stays:
		underlying, _ := a.Underlying(p)
		sentences = append(sentences, words.say("terms.stays", "code", code, "isin", string(underlying)))
	}
	return sentences
}

// eventText describes an event. It starts with terms.KIND.text, which has the
// event's keys as placeholders. terms.KIND.KEY follows for each term that was
// given. Where a term is a choice of words, terms.KIND.WORD.KEY replaces either.
func eventText(words phrasing, a *action.Action, event action.Event) string {
	currency := a.Currency
	if paid, ok := event.(action.Paid); ok {
		currency = cmp.Or(paid.PaidIn().Currency, currency)
	}
	table := "terms." + string(event.Kind()) + "."
	tables := []string{table} // to look in, the most specific first
	keys := []string{"text"}
	values := []string{"issuer", a.Company, "other_company", otherCompany(words, a, event)}
	for _, term := range event.Terms() {
		value := termText(words, term, currency)
		values = append(values, term.Key, value)
		if value == "" {
			continue
		}
		keys = append(keys, term.Key)
		if term.Choice != nil {
			tables = slices.Insert(tables, 0, table+string(*term.Choice)+".")
		}
	}

	var sentences []string
	for _, key := range keys {
		if key == "company" && words.Mentions(words.keyFor(table+"text"), "other_company") {
			continue // the first sentence has named it
		}
		if i := slices.IndexFunc(tables, func(table string) bool { return words.Has(table + key) }); i >= 0 {
			sentences = append(sentences, words.say(tables[i]+key, values...))
		}
	}
	return strings.Join(sentences, " ")
}

// otherCompany names the company whose shares the shareholders receive in a
// distribution or a merger, as it follows the words "shares of".
func otherCompany(words phrasing, a *action.Action, event action.Event) string {
	var name string
	switch event := event.(type) {
	case *action.Distribution:
		name = event.Company
	case *action.Merger:
		name = a.NewCompany
	default:
		return ""
	}
	if name == "" {
		return words.T("terms." + string(event.Kind()) + ".unnamed")
	}
	return words.T("terms.named_company", "company", name)
}

// termText writes a term's value for a sentence. It returns nothing for a term
// that was not given, or whose amount is zero.
func termText(words phrasing, term action.Term, currency action.Currency) string {
	value := term.Value(words.Code)
	switch {
	case term.Choice != nil && words.Has("terms."+term.Key+"."+value):
		return words.T("terms." + term.Key + "." + value)
	case term.Ratio != nil:
		return term.Ratio.Write(words.Number)
	case term.Date != nil:
		return words.Date(*term.Date)
	case term.Figure == nil:
		return value
	case term.Figure.Sign() == 0:
		return ""
	case term.Unit == action.Number:
		return words.Number(*term.Figure)
	}
	return words.Money(currency, *term.Figure)
}
