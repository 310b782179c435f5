package reconcile

import (
	"cmp"
	"fmt"
	"slices"

	"exday/generator/internal/action"
	"exday/generator/internal/adjust"
	"exday/generator/internal/read/resultpage"
)

// subjects returns the products against which a statement is compared. Where
// it names several, those count that have what it is about, or all if none has.
// Where it names none, it is about the only adjusted product that it can fit.
func (c *comparison) subjects(s statement) []*adjust.Outcome {
	var named []*adjust.Outcome
	for _, code := range s.products {
		if o := c.outcome(code); o != nil && !slices.Contains(named, o) {
			named = append(named, o)
		}
	}
	namesNoProduct := len(named) == 0 && len(keep(s.products, c.isCompany)) == len(s.products)
	if namesNoProduct {
		named = keep(c.adjustedProducts(), s.canFit)
		if len(named) != 1 {
			c.report.skips(s.line.Pos, "%.120s (no heading names its product)", s.line.Text)
			return nil
		}
	}
	if having := keep(named, s.isIn); len(having) > 0 {
		named = having
	}
	return keep(named, c.isChosen)
}

// statement is a size or a price on a page, as far as it decides which products are meant.
type statement struct {
	line     resultpage.Line
	products []action.Code
	canFit   func(*adjust.Outcome) bool // the product is of the right type
	isIn     func(*adjust.Outcome) bool // the product has the version or the series
}

// contract is as much of a series as a page names: not its version, kind or day of expiry.
type contract struct {
	product *adjust.Outcome
	month   action.Expiry
	right   action.Right
	strike  action.Figure
}

// contracts holds the live rows that each statement can be about.
type contracts struct {
	rows         map[contract][]*adjust.Row
	agreed, seen map[*adjust.Row]bool
}

func (c *comparison) contracts() contracts {
	all := contracts{rows: map[contract][]*adjust.Row{}, agreed: map[*adjust.Row]bool{}, seen: map[*adjust.Row]bool{}}
	for _, o := range c.products() {
		for i := range o.Rows {
			if row := &o.Rows[i]; row.Status != adjust.Expired {
				key := contract{o, row.Series.Expiry.Month(), row.Series.Right, row.Series.Strike.Trimmed()}
				all.rows[key] = append(all.rows[key], row)
			}
		}
	}
	return all
}

// match returns the row that a statement is about, if any has a settlement
// price. Series that are named alike have a line each, so a row agrees a second
// time only when none is left that could differ.
func (all contracts) match(key contract, agrees func(*adjust.Row) bool) (row *adjust.Row, agreed bool) {
	rank := func(r *adjust.Row) int {
		switch {
		case !r.OldPrice.Given():
			return 0
		case agrees(r) && !all.agreed[r]:
			return 4
		case !all.agreed[r] && !all.seen[r] && r.Series.OpenInterest.Sign() > 0:
			return 3
		case agrees(r):
			return 2
		}
		return 1
	}
	best := 0
	for _, r := range all.rows[key] {
		if rank(r) > best {
			row, best = r, rank(r)
		}
	}
	if row == nil {
		return nil, false
	}
	all.seen[row], all.agreed[row] = true, all.agreed[row] || agrees(row)
	return row, agrees(row)
}

// unmatched deals with a statement for which match has no row.
func (c *comparison) unmatched(all contracts, key contract, what item, line resultpage.Line, name string) {
	if len(all.rows[key]) > 0 {
		c.report.skips(line.Pos, "%.120s (our snapshot has no settlement price for it)", line.Text)
		return
	}
	c.report.tallies[key.product.Code].compared[what]++
	c.report.differs(line.Pos, "%s is on the page, but not among our live series", name)
}

// countLacking leaves out series without open interest, as a page does.
func (c *comparison) countLacking(all contracts, what item, figure func(*adjust.Row) action.Figure) {
	for key, rows := range all.rows {
		if !c.isChosen(key.product) {
			continue
		}
		for _, row := range rows {
			unheld := row.Series.OpenInterest.Given() && row.Series.OpenInterest.Sign() == 0
			if row.Status == adjust.Adjusted && figure(row).Given() && !unheld && !all.seen[row] {
				c.report.tallies[key.product.Code].lacking[what]++
			}
		}
	}
}

func (c *comparison) prices() {
	all := c.contracts()
	for _, theirs := range c.page.Prices {
		keyIn := func(o *adjust.Outcome) contract { return contract{product: o, month: theirs.Expiry.Month()} }
		subjects := c.subjects(statement{
			line:     theirs.Line,
			products: theirs.Products,
			canFit:   func(o *adjust.Outcome) bool { return !o.IsOption() },
			isIn:     func(o *adjust.Outcome) bool { return len(all.rows[keyIn(o)]) > 0 },
		})
		for _, o := range subjects {
			key, name := keyIn(o), fmt.Sprintf("%s %s", o.Code, theirs.Expiry)
			row, agreed := all.match(key, func(r *adjust.Row) bool { return theirs.Old.Cmp(r.OldPrice) == 0 && theirs.New.Cmp(r.NewPrice) == 0 })
			if row == nil {
				c.unmatched(all, key, price, theirs.Line, name)
				continue
			}
			if c.report.tallies[o.Code].compared[price]++; !agreed {
				c.report.differs(theirs.Pos, "%s settlement price: the page has %s -> %s, we have %s -> %s",
					name, theirs.Old.Padded(o.PriceDecimals), theirs.New.Padded(o.PriceDecimals), row.OldPrice, row.NewPrice)
			}
		}
	}
	c.countLacking(all, price, func(r *adjust.Row) action.Figure { return r.NewPrice })
}

func (c *comparison) payments() {
	all := c.contracts()
	for _, theirs := range c.page.Payments {
		if o := c.outcome(theirs.Product); o != nil && c.isChosen(o) {
			key := contract{o, theirs.Expiry.Month(), theirs.Right, theirs.OldStrike}
			name := fmt.Sprintf("%s %s %s %s", o.Code, theirs.Expiry, theirs.Right, theirs.OldStrike.Padded(o.StrikeDecimals))
			row, agreed := all.match(key, func(r *adjust.Row) bool { return theirs.Amount.Decimal().Equal(r.Payment.Decimal()) })
			if row == nil {
				c.unmatched(all, key, payment, theirs.Line, name)
				continue
			}
			if c.report.tallies[o.Code].compared[payment]++; !agreed {
				c.report.differs(theirs.Pos, "%s payment: the page has %s, we have %s", name, theirs.Amount.Padded(action.MoneyDecimals), cmp.Or(row.Payment, "none"))
			}
		}
	}
	c.countLacking(all, payment, func(r *adjust.Row) action.Figure { return r.Payment })
}
