package adjust

import (
	"slices"

	"exday/generator/internal/action"
)

// Consequence is something that follows for members, and the products it
// follows for. Its name is its key in the wording.
type Consequence struct {
	Name     string
	Products []*action.Product
}

// consequences lists each consequence with its condition, in the order of a
// notice. Until the snapshot is in, whatever it could bring counts as applying.
var consequences = []struct {
	name    string
	applies func(a *action.Action, o *Outcome) bool
}{
	{"new_underlying", movesToAcquirer},
	{"basket", func(a *action.Action, o *Outcome) bool { return a.MovesToBasket(o.Product) }},
	{"settled", func(_ *action.Action, o *Outcome) bool { return o.Status == Settled }},
	{"ends", func(_ *action.Action, o *Outcome) bool { return o.Ends && !o.EndedEarlier() && o.Status != Settled }},
	{"orders", func(_ *action.Action, o *Outcome) bool { return o.Status == Adjusted }},
	{"version", func(_ *action.Action, o *Outcome) bool { return o.adjustedOption() }},
	{"lepo", mayHaveLEPOs},
	{"new_series", func(_ *action.Action, o *Outcome) bool { return o.adjustedOption() }},
	{"exercise", deliversFractions},
	{"delivery", deliversFractions},
	{"whole_shares", func(_ *action.Action, o *Outcome) bool { return o.adjustedOption() && o.WholeShares }},
	{"flexible", func(_ *action.Action, o *Outcome) bool { return o.adjustedOption() }},
	{"flexible_futures", func(_ *action.Action, o *Outcome) bool { return o.adjustedFuture() }},
	{"variation_margin", func(_ *action.Action, o *Outcome) bool { return o.adjustedFuture() }},
	{"successor", getsSuccessor},
	{"no_new_expiries", getsSuccessor},
	{"needs_open_interest", func(a *action.Action, o *Outcome) bool { return o.adjustedFuture() && !a.Final }},
	{"option_needs_open_interest", func(a *action.Action, o *Outcome) bool { return o.adjustedOption() && o.NeedsOpenInterest && !a.Final }},
}

// Consequences returns what follows from this action, and nothing else.
func (r *Result) Consequences() []Consequence {
	if r.Stage() == action.Withdrawn {
		return nil
	}
	var list []Consequence
	for _, c := range consequences {
		var products []*action.Product
		for i := range r.Outcomes {
			if c.applies(r.Action, &r.Outcomes[i]) {
				products = append(products, r.Outcomes[i].Product)
			}
		}
		if products != nil {
			list = append(list, Consequence{c.name, products})
		}
	}
	return list
}

func mayHaveLEPOs(a *action.Action, o *Outcome) bool {
	isLEPO := func(s *Size) bool { return s.LEPO }
	return o.adjustedOption() && (!a.Final || slices.ContainsFunc(o.Sizes, isLEPO))
}

// deliversFractions also holds under the whole-share rule if the exchange has
// set a size with a fraction.
func deliversFractions(a *action.Action, o *Outcome) bool {
	hasGivenFraction := slices.ContainsFunc(a.GivenSizes, func(given action.GivenSize) bool {
		return given.Product == o.Code && !given.Size.Decimal().IsInteger()
	})
	return o.adjustedOption() && (!o.WholeShares || hasGivenFraction)
}

// No notice promises a total return future a successor, so only a named one counts.
func getsSuccessor(_ *action.Action, o *Outcome) bool {
	return o.adjustedFuture() && (o.Type != action.TotalReturnFuture || o.Successor != "")
}

func (o *Outcome) adjustedOption() bool { return o.Status == Adjusted && o.IsOption() }
func (o *Outcome) adjustedFuture() bool { return o.Status == Adjusted && !o.IsOption() }
