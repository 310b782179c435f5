package adjust

import "exday/generator/internal/action"

// SharesPerContract returns how many shares of a basket's component one contract
// of the given size stands for, to 4 decimals.
func SharesPerContract(size action.Figure, c action.Component) action.Figure {
	shares, _ := constant(size).times(ratio("", c.Shares)).value() // the reader refuses a divisor of zero
	return shares.rounded(action.SizeDecimals)
}

// CashPerContract returns the cash part of one contract of the given size,
// unrounded, or nothing if the basket has none.
func CashPerContract(size action.Figure, basket *action.Basket) action.Figure {
	if basket.Cash.Sign() == 0 {
		return ""
	}
	return action.Exact(size.Decimal().Mul(basket.Cash.Decimal())).Padded(action.MoneyDecimals)
}
