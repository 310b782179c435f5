package action

import (
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/currency"
)

// Currency is an ISO 4217 code, or GBX for pence.
type Currency string

// The currencies that the rules name.
const (
	EUR Currency = "EUR"
	GBP Currency = "GBP"
	GBX Currency = "GBX"
)

// PencePerPound is the fixed rate between GBX and GBP.
const PencePerPound Figure = "100"

// ParseCurrency reads a currency code in any letter case.
func ParseCurrency(s string) (Currency, error) {
	if s == "GBp" {
		// Market data writes pence this way; in capitals it would be pounds.
		return "", fmt.Errorf("%q is ambiguous; write GBX for pence or GBP for pounds", s)
	}
	code := Currency(strings.ToUpper(s))
	if _, err := currency.ParseISO(string(code)); err != nil && code != GBX {
		return "", fmt.Errorf("%.40q is not a currency; write its code, such as EUR, or GBX for pence", s)
	}
	return code, nil
}

// Major returns the currency that the ECB quotes: pounds for pence.
func (c Currency) Major() Currency {
	if c == GBX {
		return GBP
	}
	return c
}

// MinorDigits returns the decimals of the smallest amount that can be paid.
func (c Currency) MinorDigits() int {
	if c == GBX {
		return 0
	}
	return MoneyDecimals
}

// Payment says in which currency an event's amounts are paid.
type Payment struct {
	Currency Currency // empty for the share's own
	FXRate   Figure   // units of Currency per one unit of the share's currency
}

// NeedsRate reports whether converting the payment takes a market rate.
func (p *Payment) NeedsRate(share Currency) bool {
	return p.Currency != "" && p.Currency.Major() != share.Major()
}

// ECBRate holds the reference rates of one day for a payment's currency and
// the share's, each per euro. The euro's own is 1.
type ECBRate struct {
	Date        Date
	Paid, Share Figure
}

// ECBQuote is the ECB's rate of one currency.
type ECBQuote struct {
	Currency Currency
	PerEuro  Figure
}

// ECBQuotes returns the reference rates that the action's R depends on.
func (a *Action) ECBQuotes() []ECBQuote {
	if a.ECBRate.Date.IsZero() {
		return nil
	}
	paid := a.ForeignPayment().PaidIn().Currency
	both := []ECBQuote{
		{Currency: paid.Major(), PerEuro: a.ECBRate.Paid},
		{Currency: a.Currency.Major(), PerEuro: a.ECBRate.Share},
	}
	return slices.DeleteFunc(both, func(q ECBQuote) bool { return q.Currency == EUR })
}
