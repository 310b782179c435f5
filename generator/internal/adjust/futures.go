package adjust

import "exday/generator/internal/action"

// adjustFutureSize divides the size by R. Futures keep their version, and keep
// fractional sizes under WholeShares too.
func (j *adjuster) adjustFutureSize(size *Size) {
	size.New = fraction{size.Old.Decimal(), j.r}.rounded(action.SizeDecimals)
	j.takeGivenSize(size)
}

// futurePrice multiplies the last cum day's settlement price by R, so that the
// ex-day's variation margin compares like with like.
func (j *adjuster) futurePrice(s *action.Series) action.Figure {
	if !s.SettlementPrice.Given() {
		return ""
	}
	return action.Fixed(s.SettlementPrice.Decimal().Mul(j.r), j.outcome.PriceDecimals)
}
