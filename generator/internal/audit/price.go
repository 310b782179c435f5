package audit

import (
	"fmt"

	"github.com/shopspring/decimal"

	"exday/generator/internal/action"
	"exday/generator/internal/adjust"
)

var (
	one = decimal.NewFromInt(1)

	// In 39 published results, the nearest future lay from 2.2% below the closing
	// price less the ordinary dividend to 1.1% above it.
	mostBelow, mostAbove = decimal.New(26, -3), decimal.New(15, -3)
	// Interest and dividends take a later expiry further away.
	perMonth = decimal.New(5, -3)
	// Two option prices, each rounded to a cent or held at the smallest tick.
	twoTicks = decimal.New(2, -2)
)

// monthsBeyondFirst counts the started months from the last cum day to an expiry, less one.
func (q *inquiry) monthsBeyondFirst(e action.Expiry) decimal.Decimal {
	day := action.Date(e)
	if e.IsMonth() {
		day += 18 // about the third Friday
	}
	const daySeconds, monthDays = 24 * 60 * 60, 35
	days := (day.Time().Unix() - q.LastCumDay.Time().Unix()) / daySeconds
	return decimal.NewFromInt(max(days-1, 0) / monthDays)
}

// cumOrEx returns the closing price as an expiry's contracts see it: without
// the ordinary dividend, unless they expire before the ex-day.
func (q *inquiry) cumOrEx(e action.Expiry) action.Figure {
	if e.Before(q.ExDate) {
		return q.ClosingPrice
	}
	return q.PriceLessOrdinary()
}

// forward returns that price, and the lowest and highest that the market's can
// be. If the market may still have the ordinary dividend, so does the highest.
func (q *inquiry) forward(e action.Expiry, mayBeCum bool) (price, low, high decimal.Decimal) {
	price = q.cumOrEx(e).Decimal()
	wider := q.monthsBeyondFirst(e).Mul(perMonth)
	low, high = price.Mul(one.Sub(mostBelow).Sub(wider)), price.Mul(one.Add(mostAbove).Add(wider))
	if mayBeCum {
		high = high.Add(q.ClosingPrice.Decimal().Sub(price))
	}
	return price, low, high
}

func (p pair) implied() decimal.Decimal {
	return p.call.Series.Strike.Decimal().Add(p.call.OldPrice.Decimal()).Sub(p.put.OldPrice.Decimal())
}

// gap says how far the market is from the price.
func (q *inquiry) gap(market, price decimal.Decimal) string {
	percent := action.Fixed(market.Sub(price).Shift(2).DivRound(price, 1), 1)
	side, what := "above", "closing_price"
	if percent.Sign() < 0 {
		side, percent = "below", percent[1:]
	}
	if !price.Equal(q.ClosingPrice.Decimal()) {
		what += " less the ordinary dividend"
	}
	return fmt.Sprintf("%s%% %s %s, %s", percent, side, what, action.Exact(price.Round(4)).Padded(action.MoneyDecimals))
}

const checkBothDays = "check the price, the dividends, and that price and snapshot are both of the last cum day"

// nearest returns a future's first standard row with a price that had not expired by the last cum day.
func (q *inquiry) nearest(o *adjust.Outcome) *adjust.Row {
	for i := range o.Rows {
		if row := &o.Rows[i]; row.Series.Kind == action.Standard && !row.Series.Expiry.Before(q.LastCumDay) && isPriced(row) {
			return row
		}
	}
	return nil
}

func isPriced(row *adjust.Row) bool { return row.OldPrice.Given() }

func priceAgainstFuture(q *inquiry) {
	for i := range q.Outcomes {
		o := &q.Outcomes[i]
		row := q.nearest(o)
		if row == nil || o.Type != action.Future {
			continue
		}
		market := row.OldPrice.Decimal()
		// The day of an expiry that is only a month can be before the ex-day.
		price, low, high := q.forward(row.Series.Expiry, row.Series.Expiry == action.Expiry(q.LastCumDay).Month())
		seen := fmt.Sprintf("%s %s settled at %s, %s", o.Code, row.Series.Expiry, row.OldPrice, q.gap(market, price))
		if market.LessThan(low) || market.GreaterThan(high) {
			q.doubt(q.key("closing_price"), "%s; %s", seen, checkBothDays)
		} else {
			q.saw(seen)
		}
	}
	q.unlessSeen("no single stock future has a settlement price")
}

// priceAgainstOptions takes strike + call − put for the share price. Early
// exercise can hold that up to the price before the ordinary dividend.
func priceAgainstOptions(q *inquiry) {
	for i := range q.Outcomes {
		pair, found := q.atTheMoney(&q.Outcomes[i])
		if !found {
			continue
		}
		s := pair.call.Series
		market := pair.implied()
		price, low, high := q.forward(s.Expiry, true)
		seen := fmt.Sprintf("%s %s at strike %s implies a share price of %s, %s", s.Product, s.Expiry, s.Strike, action.Exact(market).Padded(action.MoneyDecimals), q.gap(market, price))
		if market.LessThan(low.Sub(twoTicks)) || market.GreaterThan(high.Add(twoTicks)) {
			q.doubt(q.key("closing_price"), "%s; %s", seen, checkBothDays)
		} else {
			q.saw(seen)
		}
	}
	q.unlessSeen("no strike has settlement prices for both call and put")
}

// atTheMoney returns the nearest expiry's first strike whose put is worth as
// much as its call, or else its last.
func (q *inquiry) atTheMoney(o *adjust.Outcome) (best pair, found bool) {
	for p := range pairsOf(o) {
		if p.call == nil || p.put == nil || !isPriced(p.call) || !isPriced(p.put) || p.call.Series.Expiry.Before(q.LastCumDay) {
			continue
		}
		if found && (p.call.Series.Expiry != best.call.Series.Expiry || best.put.OldPrice.Cmp(best.call.OldPrice) >= 0) {
			break
		}
		best, found = p, true
	}
	return best, found
}

func secondPerson(q *inquiry) {
	switch {
	case !q.Factor.Applies():
		q.unlessSeen("no R applies")
	case !q.ExpectedFactor.Given():
		q.doubt(q.key("closing_price"), "there is no expected_factor to compare R with; have a second person work R out from the sources, and enter it")
	}
}
