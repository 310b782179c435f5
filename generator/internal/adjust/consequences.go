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
	{"basket", movesToBasket},
	{"settled", isSettled},
	{"ends", endsOnTheExDay},
	{"orders", isAdjusted},
	{"version", isAdjustedOption},
	{"lepo", mayHaveLEPOs},
	{"new_series", isAdjustedOption},
	{"exercise", deliversFractions},
	{"delivery", deliversFractions},
	{"whole_shares", getsWholeShares},
	{"flexible", isAdjustedOption},
	{"flexible_futures", isAdjustedFuture},
	{"variation_margin", isAdjustedFuture},
	{"successor", getsSuccessor},
	{"no_new_expiries", getsSuccessor},
	{"needs_open_interest", futureAwaitsOpenInterest},
	{"option_needs_open_interest", optionAwaitsOpenInterest},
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

func movesToAcquirer(a *action.Action, o *Outcome) bool {
	return action.Has[*action.Merger](a) && o.Follows()
}

func movesToBasket(a *action.Action, o *Outcome) bool { return a.MovesToBasket(o.Product) }

func isSettled(_ *action.Action, o *Outcome) bool { return o.Status == Settled }

func endsOnTheExDay(_ *action.Action, o *Outcome) bool {
	return o.Ends && !o.EndedEarlier() && o.Status != Settled
}

func isAdjusted(_ *action.Action, o *Outcome) bool { return o.Status == Adjusted }

func isAdjustedOption(a *action.Action, o *Outcome) bool { return isAdjusted(a, o) && o.IsOption() }

func isAdjustedFuture(a *action.Action, o *Outcome) bool { return isAdjusted(a, o) && !o.IsOption() }

func mayHaveLEPOs(a *action.Action, o *Outcome) bool {
	isLEPO := func(s *Size) bool { return s.LEPO }
	return isAdjustedOption(a, o) && (!a.Final || slices.ContainsFunc(o.Sizes, isLEPO))
}

// deliversFractions also holds under the whole-share rule if the exchange has
// set a size with a fraction.
func deliversFractions(a *action.Action, o *Outcome) bool {
	hasGivenFraction := slices.ContainsFunc(a.GivenSizes, func(given action.GivenSize) bool {
		return given.Product == o.Code && !given.Size.Decimal().IsInteger()
	})
	return isAdjustedOption(a, o) && (!o.WholeShares || hasGivenFraction)
}

func getsWholeShares(a *action.Action, o *Outcome) bool { return isAdjusted(a, o) && o.WholeShares }

// getsSuccessor holds for a total return future only if the action names a
// successor, because no notice promises it one.
func getsSuccessor(a *action.Action, o *Outcome) bool {
	return isAdjustedFuture(a, o) && (o.Type != action.TotalReturnFuture || o.Successor != "")
}

func futureAwaitsOpenInterest(a *action.Action, o *Outcome) bool {
	return isAdjustedFuture(a, o) && !a.Final
}

func optionAwaitsOpenInterest(a *action.Action, o *Outcome) bool {
	return isAdjustedOption(a, o) && o.NeedsOpenInterest && !a.Final
}
