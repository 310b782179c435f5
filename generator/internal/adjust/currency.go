package adjust

import "exday/generator/internal/action"

// converted returns an amount in the share's currency. Nothing is rounded.
func converted(amount *Formula, payment *action.Payment, a *action.Action) *Formula {
	paid, share := payment.Currency, a.Currency
	switch {
	case paid == "" || paid == share:
		return amount
	case payment.FXRate.Given():
		return amount.over(operand("fx_rate", payment.FXRate))
	}

	if paid == action.GBX {
		amount = amount.over(constant(action.PencePerPound))
	}
	// The ECB quotes every currency per euro, so two others cross through it.
	if payment.NeedsRate(share) && paid != action.EUR {
		amount = amount.over(perEuro(paid, a.ECBRate.Paid))
	}
	if payment.NeedsRate(share) && share != action.EUR {
		amount = amount.times(perEuro(share, a.ECBRate.Share))
	}
	if share == action.GBX {
		amount = amount.times(constant(action.PencePerPound))
	}
	return amount
}

func perEuro(currency action.Currency, rate action.Figure) *Formula {
	return operand("("+string(currency.Major())+"/EUR)", rate)
}
