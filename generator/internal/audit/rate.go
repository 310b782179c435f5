package audit

import (
	"cmp"
	"fmt"

	"github.com/shopspring/decimal"

	"exday/generator/internal/action"
)

var (
	// mostFromECB is more than a rate moves between a company's fixing and the ECB's.
	mostFromECB = percent("3")
	// mostPerPenny is the highest rate for a share in pence. No currency in which
	// listed companies pay is worth as little as two pence.
	mostPerPenny = decimal.RequireFromString("0.5")
)

// fxRate catches a given exchange rate that is mistyped or upside down.
func fxRate(c *checker) {
	event := c.ForeignPayment()
	if event == nil || !event.PaidIn().FXRate.Given() {
		c.skip("no fx_rate is given")
		return
	}
	payment := event.PaidIn()

	var fault string
	ecb, found := c.recentRate(payment.Currency)
	switch {
	case found:
		fault = faultAgainstECB(payment, c.Currency, ecb)
	case c.Currency == action.GBX && payment.FXRate.Decimal().GreaterThan(mostPerPenny):
		fault = "looks like a rate per pound, but the share is quoted in pence"
	default:
		c.skip("rates/ has no ECB rate from the week of the last cum day")
	}
	if fault != "" {
		c.doubt(c.key(string(event.Kind()), "fx_rate"), "fx_rate = %s %s; write %s per 1 %s",
			payment.FXRate, fault, payment.Currency, c.Currency)
	}
}

// recentRate returns the ECB's rate of the last cum day or, since this is only a
// check of plausibility, the latest of the week before.
func (c *checker) recentRate(paid action.Currency) (action.ECBRate, bool) {
	const week = 7
	day := cmp.Or(c.LastCumDay, c.Issued)
	for back := 0; back <= week; back++ {
		if rate, found := c.evidence.Rates.Pair(paid, c.Currency, day.AddDays(-back)); found {
			return rate, true
		}
	}
	return action.ECBRate{}, false
}

// faultAgainstECB says what is wrong with a payment's rate, or nothing if it is near the ECB's.
func faultAgainstECB(payment *action.Payment, shareCurrency action.Currency, ecb action.ECBRate) string {
	paid := unitsPerEuro(payment.Currency, ecb.Paid)
	share := unitsPerEuro(shareCurrency, ecb.Share)
	expected := paid.DivRound(share, action.FactorDecimals)

	given := payment.FXRate.Decimal()
	gap := relativeGap(given.Mul(share), paid)
	invertedGap := relativeGap(given.Mul(paid), share)
	switch {
	case invertedGap.LessThan(mostFromECB) && invertedGap.Mul(two).LessThan(gap):
		return fmt.Sprintf("looks inverted: the ECB's rate of %s is %s", ecb.Date, expected)
	case gap.GreaterThan(mostFromECB):
		return fmt.Sprintf("is far from the ECB's rate of %s, %s", ecb.Date, expected)
	}
	return ""
}

// unitsPerEuro returns a rate of the ECB in a currency's own unit. The ECB quotes pounds, not pence.
func unitsPerEuro(currency action.Currency, rate action.Figure) decimal.Decimal {
	if currency == action.GBX {
		return rate.Decimal().Mul(action.PencePerPound.Decimal())
	}
	return rate.Decimal()
}

func relativeGap(value, reference decimal.Decimal) decimal.Decimal {
	return value.Sub(reference).Abs().DivRound(reference, action.FactorDecimals)
}
