package evening

import (
	"cmp"
	"fmt"
	"slices"

	"exday/generator/internal/action"
	"exday/generator/internal/adjust"
	"exday/generator/internal/read/content"
)

// Flag is the flag of finalize that gives a kind of figure.
type Flag string

// The kinds of figure.
const (
	Price  Flag = "price"  // a closing price
	Expect Flag = "expect" // the second person's R
)

// Entry is a figure that is entered on the evening.
type Entry struct {
	Action *Action
	Flag   Flag
	Name   string // by which the flag gives it: the action's id, or ID.EVENT for another share's price
	Label  string // what it is, in a few words
	Prompt string

	Value   action.Figure // as entered on this evening
	Written action.Figure // as action.toml has it

	table, key string         // its place in action.toml
	field      *action.Figure // its place in the action's terms
	isNeeded   func() bool
}

func newAction(d *content.Dossier) *Action {
	a := &Action{Dossier: d}
	terms := d.Action
	a.add(Entry{
		Flag: Price, Name: terms.ID, Label: "closing price",
		Prompt: fmt.Sprintf("Closing auction price of %s (%s) on %s, in %s",
			terms.Company, terms.ISIN, terms.LastCumDay, terms.Currency),
		key: "closing_price", field: &terms.ClosingPrice, isNeeded: a.needsClosingPrice,
	})
	for _, event := range terms.Events {
		a.addOtherShare(event)
	}
	a.add(Entry{
		Flag: Expect, Name: terms.ID, Label: "second person's R",
		Prompt: "The second person's R for " + terms.Company,
		key:    "expected_factor", field: &terms.ExpectedFactor, isNeeded: a.hasFactor,
	})
	return a
}

// addOtherShare adds the price of a share that the event distributes or gives in exchange.
func (a *Action) addOtherShare(event action.Event) {
	kind := string(event.Kind())
	entry := Entry{Flag: Price, Name: a.Action.ID + "." + kind, table: kind, key: "price"}
	switch event := event.(type) {
	case *action.Distribution:
		entry.Label = "price of the distributed share"
		entry.Prompt = "Closing price of the share that " + a.Action.Company + " distributes"
		entry.field = &event.Price
		entry.isNeeded = func() bool { return true }
	case *action.Merger:
		entry.Label = "price of the share received"
		entry.Prompt = "Closing price of the share received for " + a.Action.Company
		entry.field = &event.Price
		entry.isNeeded = func() bool { return event.Cash.Sign() > 0 }
	default:
		return
	}
	a.add(entry)
}

func (a *Action) add(entry Entry) {
	entry.Action = a
	entry.Written = *entry.field
	a.Entries = append(a.Entries, &entry)
}

func (a *Action) closingPrice() *Entry { return a.Entries[0] }

func (a *Action) expectedFactor() *Entry { return a.Entries[len(a.Entries)-1] }

func (a *Action) prices() []*Entry { return a.Entries[:len(a.Entries)-1] }

// needsClosingPrice reports whether R takes the price. A LEPO's size takes it
// too, even in a split.
func (a *Action) needsClosingPrice() bool {
	inFactor, hasFactor := adjust.Needs(a.Action, "")
	hasLEPO := slices.ContainsFunc(a.Imported.Series, func(s action.Series) bool { return s.Kind == action.LEPO })
	return inFactor || hasFactor && hasLEPO
}

// hasFactor reports whether there is an R. A right may prove worthless at the closing price.
func (a *Action) hasFactor() bool {
	_, hasFactor := adjust.Needs(a.Action, a.closingPrice().Figure())
	return hasFactor
}

// Figure returns what action.toml will have after the evening.
func (e *Entry) Figure() action.Figure { return cmp.Or(e.Value, e.Written) }

// IsNeeded reports whether the build fails without the figure or, for the second
// person's R, whether there is an R to confirm.
func (e *Entry) IsNeeded() bool { return e.isNeeded() }

// IsMissing reports whether the figure is needed, and neither entered nor written.
func (e *Entry) IsMissing() bool { return e.IsNeeded() && !e.Figure().Given() }

// isOpen reports whether a terminal asks for the figure. It also asks for one
// that is written, since that may be left from a what-if.
func (e *Entry) isOpen() bool { return e.IsNeeded() && !e.Value.Given() }

// isLeftOver reports whether the entry is the R of an earlier result, where the
// repeated result has none.
func (e *Entry) isLeftOver() bool {
	isOldFactor := e.Flag == Expect && e.Action.HasSnapshot && e.Written.Given()
	return isOldFactor && !e.Value.Given() && !e.IsNeeded()
}

// Entries returns what can be entered for all the actions.
func (e *Evening) Entries() []*Entry {
	var all []*Entry
	for _, a := range e.Actions {
		all = append(all, a.Entries...)
	}
	return all
}

// Next returns the first entry that is still to be asked for, or nil.
func (e *Evening) Next() *Entry {
	for _, entry := range e.Entries() {
		if !entry.Action.Skipped && entry.isOpen() {
			return entry
		}
	}
	return nil
}

// Back returns the entry to ask for again, for a clerk who has seen a slip in the
// entry before. It takes a skip back too. At the first entry it stays there.
func (e *Evening) Back(from *Entry) *Entry {
	all := e.Entries()
	for _, entry := range slices.Backward(all[:slices.Index(all, from)]) {
		if entry.Action.Skipped {
			entry.Action.Skipped = false
			return e.Next()
		}
		if entry.IsNeeded() {
			return entry
		}
	}
	return from
}
