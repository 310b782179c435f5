package audit

import (
	"cmp"
	"slices"

	"exday/generator/internal/action"
	"exday/generator/internal/adjust"
	"exday/generator/internal/problem"
	"exday/generator/internal/read/productlist"
)

// listed returns a product's entry in the product list, or nil.
func (c *checker) listed(code action.Code) *productlist.Entry {
	if c.List == nil {
		return nil
	}
	return c.List.Product(code)
}

// entryOf returns a product's entry if it is on the action's share, or nil.
func (c *checker) entryOf(p *action.Product) *productlist.Entry {
	for _, code := range p.Codes() {
		if entry := c.listed(code); c.isOnTheShare(entry, p) {
			return entry
		}
	}
	return nil
}

// isOnTheShare reports whether an entry, which may be nil, has the action's share as that of product p.
func (c *checker) isOnTheShare(entry *productlist.Entry, p *action.Product) bool {
	if entry == nil || entry.ShareISIN == "" {
		return false
	}
	switch entry.ShareISIN {
	case c.ISIN, p.UnderlyingISIN:
		return true
	case c.NewISIN, p.NewUnderlyingISIN:
		// The list is today's. By the time of a later note, it may already show the new ISIN.
		hasNote := len(c.Corrections)+len(c.Updates) > 0
		return c.Final && hasNote && len(c.List.OfShare(c.ISIN)) == 0
	}
	return false
}

// productList passes on what could not be read in the list, if it may be about this share.
func productList(c *checker) {
	for _, fault := range c.List.Faults(c.ISIN, c.Codes()) {
		c.doubt(fault.Pos, "%s", fault.Text)
	}
}

// forgottenProduct catches a product on the share that would stay unadjusted.
func forgottenProduct(c *checker) {
	for _, entry := range c.List.OfShare(c.ISIN) {
		if !c.mentions(entry.Code) {
			c.doubt(c.key("products"),
				"%s is also a product on %s (%s); add [products.%[1]s], or check that it is not affected",
				entry.Code, c.ISIN, entry.Pos)
		}
	}
}

// mentions reports whether the action has a code as a product, a new code or a successor.
func (r *Report) mentions(code action.Code) bool {
	return slices.ContainsFunc(r.Products, func(p action.Product) bool {
		return code == p.Code || code == p.NewCode || code == p.Successor
	})
}

// foreignProduct catches a code or an ISIN that belongs to another company.
func foreignProduct(c *checker) {
	c.checkNewISIN()
	for o := range c.outcomes() {
		successor := c.listed(o.Successor)
		if successor != nil && !c.isOnTheShare(successor, o.Product) && successor.ShareISIN != c.NewISIN {
			c.doubt(c.productKey(o, "successor"), "the successor %s is a product on %s (%s); check its code",
				successor.Code, cmp.Or(successor.ShareISIN, "no share"), successor.Pos)
		}

		entry := c.listed(o.Code)
		switch {
		case c.entryOf(o.Product) != nil:
		case entry == nil:
			c.doubt(c.productKey(o),
				"%s is not in the product list; check the code, and that the list is current", o.Code)
		default:
			c.doubt(c.productKey(o), "%s is a product on %s (%s), not on %s; check isin and the product's code",
				o.Code, cmp.Or(entry.ShareISIN, "no share"), entry.Pos, c.ISIN)
		}
	}
}

// checkNewISIN doubts a new ISIN that the list has beside the old one. Only a merger leads to an existing share.
func (c *checker) checkNewISIN() {
	if c.NewISIN == "" || c.isMerger() {
		return
	}
	others := c.List.OfShare(c.NewISIN)
	if others != nil && c.List.OfShare(c.ISIN) != nil {
		c.doubt(c.key("new_isin"), "new_isin %s is already that of the share behind %s (%s); check it",
			c.NewISIN, others[0].Code, others[0].Pos)
	}
}

// productDetails catches a detail that was copied from another product.
func productDetails(c *checker) {
	for o := range c.outcomes() {
		if entry := c.entryOf(o.Product); entry != nil {
			c.compareDetails(o, entry)
		}
	}
}

// compareDetails compares each detail that both the action and the list give.
func (c *checker) compareDetails(o *adjust.Outcome, entry *productlist.Entry) {
	differs := func(pos problem.Pos, key, here, listed string) {
		c.doubt(pos, "%s has %s %s here, but %s in the list (%s); check both", o.Code, key, here, listed, entry.Pos)
	}
	if isNoneOf(entry.Type, o.Type) {
		differs(c.productKey(o, "type"), "type", string(o.Type), string(entry.Type))
	}
	if isNoneOf(entry.Currency, c.Currency) {
		differs(c.key("currency"), "currency", string(c.Currency), string(entry.Currency))
	}
	if c.Market != nil && isNoneOf(entry.Market, c.Market) {
		differs(c.key("market"), "market", c.Market.MIC, entry.Market.MIC)
	}
	if o.ISIN != "" && isNoneOf(entry.ISIN, o.ISIN, o.NewISIN) {
		differs(c.productKey(o, "isin"), "isin", string(o.ISIN), string(entry.ISIN))
	}
	// Without the key, the share's ISIN is printed only in the table of identifiers.
	isPrinted := o.UnderlyingISIN != "" || c.ChangesIdentifiers()
	before, after := c.Underlying(o.Product)
	if isPrinted && isNoneOf(entry.UnderlyingISIN, before, after) {
		differs(c.productKey(o, "underlying_isin"), "underlying_isin", string(before), string(entry.UnderlyingISIN))
	}
}

// isNoneOf reports whether the list gives a value, and it is none of the action's.
func isNoneOf[T comparable](listed T, own ...T) bool {
	var notGiven T
	return listed != notGiven && !slices.Contains(own, listed)
}

// standardSize catches a wrong size for new series, which no row of the snapshot need contradict.
func standardSize(c *checker) {
	for o := range c.outcomes() {
		entry := cmp.Or(c.listed(o.Successor), c.entryOf(o.Product))
		if entry == nil || !entry.StandardSize.Given() || !o.StandardSize.Given() {
			continue
		}
		if entry.StandardSize.Cmp(o.StandardSize) != 0 {
			c.doubt(c.productKey(o, "standard_size"), "%s would be published with the standard size %s, "+
				"but the list has %s (%s); set standard_size", o.Code, o.StandardSize, entry.StandardSize, entry.Pos)
		}
	}
}
