package audit

import (
	"cmp"
	"iter"

	"github.com/shopspring/decimal"

	"exday/generator/internal/action"
	"exday/generator/internal/adjust"
)

// A pair is the call and the put of one standard strike of version 0. One of
// them may be missing.
type pair struct{ call, put *adjust.Row }

// isPriced reports whether both call and put are there, with settlement prices.
func (p pair) isPriced() bool {
	return p.call != nil && p.put != nil && isPriced(*p.call) && isPriced(*p.put)
}

// impliedSharePrice returns strike + call − put. Buying the call and selling the
// put amounts to buying the share at the strike, which is called put-call parity.
func (p pair) impliedSharePrice() decimal.Decimal {
	strike := p.call.Series.Strike.Decimal()
	return strike.Add(p.call.OldPrice.Decimal()).Sub(p.put.OldPrice.Decimal())
}

// pairsOf yields an option's pairs by expiry and strike.
func pairsOf(o *adjust.Outcome) iter.Seq[pair] {
	return func(yield func(pair) bool) {
		calls := sideCursor{rows: o.Rows, right: action.Call}
		puts := sideCursor{rows: o.Rows, right: action.Put}
		call := calls.next()
		put := puts.next()
		for call != nil || put != nil {
			var p pair
			order := compareStrikes(call, put)
			if order <= 0 {
				p.call = call
				call = calls.next()
			}
			if order >= 0 {
				p.put = put
				put = puts.next()
			}
			if !yield(p) {
				return
			}
		}
	}
}

// A sideCursor walks through the standard calls or puts of version 0.
type sideCursor struct {
	rows  []adjust.Row
	right action.Right
	last  *adjust.Row
}

// next returns the first row of the next strike or expiry, or nil at the end.
func (s *sideCursor) next() *adjust.Row {
	for len(s.rows) > 0 {
		row := &s.rows[0]
		s.rows = s.rows[1:]
		isOfSide := row.Series.Right == s.right && row.Series.Kind == action.Standard && row.Series.Version == 0
		if isOfSide && compareStrikes(row, s.last) != 0 {
			s.last = row
			return row
		}
	}
	return nil
}

// compareStrikes orders rows by expiry and strike, and puts a missing row last.
func compareStrikes(a, b *adjust.Row) int {
	switch {
	case a == nil:
		return 1
	case b == nil:
		return -1
	case a.Series.Expiry != b.Series.Expiry:
		return cmp.Compare(a.Series.Expiry, b.Series.Expiry)
	}
	return a.Series.Strike.Cmp(b.Series.Strike)
}

// atTheMoney returns the nearest expiry's pair whose strike is about the share
// price: the first whose put is worth as much as its call, or else the last.
func (c *checker) atTheMoney(o *adjust.Outcome) (best pair, found bool) {
	for p := range pairsOf(o) {
		if !p.isPriced() || p.call.Series.Expiry.Before(c.LastCumDay) {
			continue
		}
		if found && p.call.Series.Expiry != best.call.Series.Expiry {
			break
		}
		best, found = p, true
		if p.put.OldPrice.Cmp(p.call.OldPrice) >= 0 {
			break
		}
	}
	return best, found
}
