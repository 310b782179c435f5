package resultpage

import (
	"regexp"
	"strings"

	"exday/generator/internal/action"
	"exday/generator/internal/read/notation"
)

const (
	number   = `(\d(?:[\d.,']*\d)?)`
	expiry   = `(\d{0,2}\pL{3,4} ?\d\d(?:\d\d)?)`
	currency = `(?:EURO?|CHF|GBP|GBX|USD|SEK|DKK|NOK|PLN|pence|[€£$])`
)

var (
	factorText       = regexp.MustCompile(`(?i)\bR ?-? ?fa[ck]tor(?: ?[:=]| ([^:=.]{1,50})[:=])? ?(\d+[.,]\d+|\d+$)`)
	closingPriceLine = regexp.MustCompile(`(?i)^(?:official )?(?:closing ?(?:auction )?price|schluss(?:auktions)?(?:kurs|preis))` +
		`(|.*?[^\d.,'])` + number + `( ?` + currency + `)?[.,;]?$`)
	endsLabel = regexp.MustCompile(`(?i)(?:[ :=]*(?:\b|[ :])` + currency + `[ :]*| ?[:=] ?)$`)

	priceLine   = regexp.MustCompile(`^(?:(` + listOf(anyCode) + `) )?` + expiry + `(?: ?: ?| )` + number + ` -> ` + number + `$`)
	paymentLine = regexp.MustCompile(`^(` + anyCode + `) ` + expiry + ` ` + number + ` ([CP]) ?= ?([-+]?) ?` + number + `$`)
)

// factor reads "R-Factor: 0.99545299", but not an R that a sentence announces.
func (r *reader) factor(s string) string {
	match := factorText.FindStringSubmatch(s)
	if match == nil {
		return s
	}
	value := figure(match[2])
	if !value.Given() {
		return s
	}
	products := codesAmid(match[1])
	if match[1] == "" {
		products = r.productsOf(aboutStrikes)
	}
	r.shows(FreeText)
	r.Factors = append(r.Factors, Factor{Line: r.line, Label: match[1], Products: products, R: value})
	return strings.Replace(s, match[0], " ", 1)
}

// closingPrice reads "Closing price Muster AG: EUR 50.00".
func (r *reader) closingPrice(s string) string {
	match := closingPriceLine.FindStringSubmatch(s)
	if match == nil {
		return s
	}
	price := numberOf(match[2])
	label := endsLabel.ReplaceAllString(match[1], "")
	// A whole number without colon or currency may be a year.
	if marked := label != match[1] || match[3] != "" || !isDigits(match[2]); !marked || !price.Value.Given() {
		return s
	}
	r.shows(FreeText)
	r.ClosingPrices = append(r.ClosingPrices, ClosingPrice{Line: r.line, Label: strings.Trim(label, " :"), Price: price})
	return ""
}

// price reads "MAY26: 565.7666 -> 563.1941", which may start with product codes.
func (r *reader) price(text string) string {
	match := priceLine.FindStringSubmatch(text)
	if match == nil {
		return text
	}
	price := Price{
		Line:     r.line,
		Products: codesIn(match[1]),
		Expiry:   expiryOf(match[2]),
		Old:      figure(match[3]),
		New:      figure(match[4]),
	}
	if price.Expiry == 0 || !price.Old.Given() || !price.New.Given() {
		return text
	}
	r.shows(FreeText)
	r.adjusts(price.Products...)
	if len(price.Products) == 0 {
		price.Products = r.productsOf(aboutPrices)
	}
	if r.Layout == FreeText {
		// The next lines may give further expiries without repeating the codes.
		r.heading = heading{line: r.line, topic: aboutPrices, products: price.Products}
	}
	r.Prices = append(r.Prices, price)
	return ""
}

// payment reads "GLEN JUN26 200 C = 159".
func (r *reader) payment(s string) string {
	match := paymentLine.FindStringSubmatch(s)
	if match == nil {
		return s
	}
	payment := Payment{Line: r.line, Product: action.Code(match[1]), Expiry: expiryOf(match[2]), Right: action.Call}
	if match[4] == "P" {
		payment.Right = action.Put
	}
	payment.OldStrike = figure(match[3])
	payment.Amount = figure(match[5] + match[6])
	if payment.Expiry == 0 || !payment.OldStrike.Given() || !payment.Amount.Given() {
		return s
	}
	r.shows(Sections)
	r.adjusts(payment.Product)
	r.Payments = append(r.Payments, payment)
	return ""
}

func expiryOf(s string) action.Expiry {
	date, _ := notation.ParseDate(s) // a month's name leaves no doubt about the order
	return date.Only()
}
