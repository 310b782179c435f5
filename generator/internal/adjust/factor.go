package adjust

import "exday/generator/internal/action"

// Factor is an R-factor with the steps that lead to it.
type Factor struct {
	Steps []*Step       // none if no R applies
	R     action.Figure // not given if no R applies, or while a price is unknown
	// Worthless is set if a right has no value at the closing price, and so is
	// left out of R.
	Worthless bool
}

// Applies reports whether there is an R, known or not.
func (f Factor) Applies() bool { return len(f.Steps) > 0 }

// closingPriceSymbol names the step that brings in the closing price.
const closingPriceSymbol = "S1"

// step returns the step that defines a symbol, or nil.
func (f Factor) step(symbol string) *Step {
	for _, step := range f.Steps {
		if step.Symbol == symbol {
			return step
		}
	}
	return nil
}

// factorOf computes R = value part × share ratio for the given events of a.
func factorOf(a *action.Action, events []action.Event) Factor {
	var (
		sheet                 worksheet
		valuePart, shareRatio *Formula
		worthless             bool
	)
	for _, event := range events {
		switch event.Role() {
		case action.ValueEvent:
			worthless = isWorthless(event, a.ClosingPrice)
			if !worthless {
				valuePart = valuePartOf(event, a, &sheet)
			}
		case action.ShareCountEvent:
			before, after := shareCounts(event)
			shareRatio = before.over(after)
		case action.StandsAlone:
			valuePart = standAloneFactor(event)
		}
	}

	var r *Formula
	switch {
	case valuePart != nil && shareRatio != nil:
		// The share ratio is rounded first; the value part never is.
		r = valuePart.times(sheet.factor("Q", shareRatio))
	case valuePart != nil:
		r = valuePart
	case shareRatio != nil:
		r = shareRatio
	default:
		return Factor{Worthless: worthless}
	}
	rounded := sheet.factor("R", r)
	return Factor{Steps: sheet.steps, R: rounded.step.Value, Worthless: worthless}
}

// valuePartOf returns the share's value after the event over its value before.
func valuePartOf(event action.Event, a *action.Action, sheet *worksheet) *Formula {
	s1 := sheet.price(closingPriceSymbol, operand("closing_price", a.ClosingPrice))
	var after *Formula

	switch e := event.(type) {
	case *action.SpecialDividend:
		amount := converted(operand("special_dividend", e.Amount), e.PaidIn(), a)
		if e.Ordinary.Sign() > 0 {
			ordinary := converted(operand("ordinary_dividend", e.Ordinary), e.PaidIn(), a)
			s2 := sheet.price("S2", s1.minus(ordinary))
			s3 := sheet.price("S3", s2.minus(amount))
			return s3.over(s2)
		}
		after = s1.minus(amount)

	case *action.CapitalRepayment:
		amount := converted(operand("repayment", e.Amount), e.PaidIn(), a)
		if counted := shareCountEvent(a); e.Per == action.PerNewShare && counted != nil {
			oldShares, newShares := shareCounts(counted)
			amount = amount.times(newShares).over(oldShares)
		}
		after = s1.minus(amount)

	case *action.RightsIssue:
		held := operand("shares_held", e.Held)
		offered := operand("shares_offered", e.New)
		paidIn := offered.times(subscriptionCost(e))
		after = held.times(s1).plus(paidIn).over(held.plus(offered))

	case *action.TenderRights:
		held := operand("shares_held", e.Held)
		tendered := operand("shares_tendered", e.Tendered)
		paidOut := tendered.times(operand("offer_price", e.Price))
		after = held.times(s1).minus(paidOut).over(held.minus(tendered))

	case *action.Distribution:
		theirPrice := converted(operand("their_price", e.Price), e.PaidIn(), a)
		after = s1.minus(ratio("shares_distributed", e.Shares).times(theirPrice))
		if e.Cash.Sign() > 0 {
			after = after.minus(converted(operand("cash", e.Cash), e.PaidIn(), a))
		}
	}
	return sheet.price("S2", after).over(s1)
}

func subscriptionCost(e *action.RightsIssue) *Formula {
	cost := operand("subscription_price", e.Price)
	if e.DividendDisadvantage.Sign() > 0 {
		return cost.plus(operand("dividend_disadvantage", e.DividendDisadvantage))
	}
	return cost
}

// isWorthless reports whether the event is a right that nobody would use at
// the closing price.
func isWorthless(event action.Event, closingPrice action.Figure) bool {
	if !closingPrice.Given() {
		return false
	}
	switch e := event.(type) {
	case *action.RightsIssue:
		gain, _ := constant(closingPrice).minus(subscriptionCost(e)).value()
		return gain.sign() <= 0
	case *action.TenderRights:
		return e.Price.Cmp(closingPrice) <= 0
	}
	return false
}

// shareCounts returns how many shares a holder has before and after a
// share-count event. The share ratio is before over after.
func shareCounts(event action.Event) (before, after *Formula) {
	switch e := event.(type) {
	case *action.Split:
		before = operand("old_shares", e.Old)
		after = operand("new_shares", e.New)
	case *action.Consolidation:
		before = operand("old_shares", e.Old)
		after = operand("new_shares", e.New)
	case *action.BonusIssue:
		before = operand("old_shares", e.Held)
		after = before.plus(operand("bonus_shares", e.New))
	}
	return before, after
}

func shareCountEvent(a *action.Action) action.Event {
	for _, e := range a.Events {
		if e.Role() == action.ShareCountEvent {
			return e
		}
	}
	return nil
}

// standAloneFactor returns the R of an event that stands alone. A basket and a
// cash settlement have none.
func standAloneFactor(event action.Event) *Formula {
	switch e := event.(type) {
	case *action.Merger:
		shares := ratio("acquirer_shares", e.Shares)
		if e.Cash.Sign() > 0 {
			shares = shares.plus(operand("cash", e.Cash).over(operand("acquirer_price", e.Price)))
		}
		return constant("1").over(shares)
	case *action.GivenFactor:
		return operand("given_factor", e.Factor)
	}
	return nil
}

// totalReturnEvents returns the events that count for total return futures,
// which pass cash distributions on to the holder by their own terms.
func totalReturnEvents(events []action.Event) []action.Event {
	var rest []action.Event
	for _, e := range events {
		switch e.(type) {
		case *action.SpecialDividend, *action.CapitalRepayment:
		default:
			rest = append(rest, e)
		}
	}
	return rest
}
