package adjust

import "exday/generator/internal/action"

// adjustFutureSize divides the size by R. A future keeps its version, and the
// whole-share rule does not apply to it.
func (ad *adjuster) adjustFutureSize(size *Size) {
	size.New = fraction{size.Old.Decimal(), ad.r}.rounded(action.SizeDecimals)
	ad.takeGivenSize(size)
}

// futurePrice multiplies the last cum day's settlement price by R, so that the
// ex-day's variation margin compares like with like.
func (ad *adjuster) futurePrice(s *action.Series) action.Figure {
	if !s.SettlementPrice.Given() {
		return ""
	}
	return action.Fixed(s.SettlementPrice.Decimal().Mul(ad.r), ad.outcome.PriceDecimals)
}
