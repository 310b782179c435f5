package adjust

import (
	"strings"

	"exday/generator/internal/action"
)

// Changes says what is different for a series from the ex-day. A member has
// nothing to book for a series whose Changes are the zero value.
type Changes struct {
	Figures           bool        // its strike, version, size or settlement price
	NewCode           action.Code // only if the code changes
	Underlying        bool        // a new ISIN, the acquirer's share or a basket
	NewUnderlyingISIN action.ISIN // only if the underlying's ISIN changes
	Ends              bool        // it is settled in cash, or its product is discontinued
}

// String returns the changes as words with spaces: figures, code, underlying, ends.
func (c Changes) String() string {
	var words []string
	if c.Figures {
		words = append(words, "figures")
	}
	if c.NewCode != "" {
		words = append(words, "code")
	}
	if c.Underlying {
		words = append(words, "underlying")
	}
	if c.Ends {
		words = append(words, "ends")
	}
	return strings.Join(words, " ")
}

// ChangesOf returns what changes for one of the product's series.
func (o *Outcome) ChangesOf(row *Row) Changes {
	if row.Status == Expired {
		return Changes{}
	}
	return o.Changes
}

// changesOf returns what changes for the live series of a product.
func changesOf(a *action.Action, o *Outcome) Changes {
	switch {
	case o.Status == Withdrawn, o.Status == Expired:
		return Changes{}
	case o.Status == Settled, o.Ends:
		return Changes{Ends: true}
	}
	changes := Changes{Figures: o.Status == Adjusted, NewCode: o.NewCode}
	if before, after := a.Underlying(o.Product); after != before {
		changes.NewUnderlyingISIN = after
	}
	changes.Underlying = changes.NewUnderlyingISIN != "" || movesToAcquirer(a, o) || movesToBasket(a, o)
	return changes
}
