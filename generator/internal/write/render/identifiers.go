package render

import (
	"cmp"

	"exday/generator/internal/action"
	"exday/generator/internal/write/theme"
)

// Identifiers is one product's code and ISINs before and after. Where there is
// no new ISIN to show, a few words say why.
type Identifiers struct {
	OldCode, NewCode             string
	OldUnderlying, NewUnderlying string
	OldISIN, NewISIN             string
}

func identifiersOf(e *theme.Edition, a *action.Action) []Identifiers {
	if !a.ChangesIdentifiers() {
		return nil
	}
	var rows []Identifiers
	for i := range a.Products {
		p := &a.Products[i]
		oldUnderlying, _ := a.Underlying(p)
		row := Identifiers{
			OldCode:       string(p.Code),
			NewCode:       string(p.CodeAfter()),
			OldUnderlying: string(oldUnderlying),
			NewUnderlying: newUnderlyingOf(e, a, p),
			OldISIN:       string(p.ISIN),
			NewISIN:       string(cmp.Or(p.NewISIN, p.ISIN)),
		}
		if p.NewISINUnknown {
			row.NewISIN = e.T("notice.unknown_isin")
		}
		if p.Ends {
			row.NewCode, row.NewUnderlying, row.NewISIN = none, none, ""
		}
		rows = append(rows, row)
	}
	return rows
}

// newUnderlyingOf returns the ISIN of a product's underlying from the ex-day.
// It never passes the old share off as a basket or as the acquirer's share.
func newUnderlyingOf(e *theme.Edition, a *action.Action, p *action.Product) string {
	before, after := a.Underlying(p)
	keepsOldShare := before == a.ISIN && after == a.ISIN
	switch {
	case keepsOldShare && a.MovesToBasket(p):
		return e.T("notice.basket")
	case keepsOldShare && p.Follows() && action.Has[*action.Merger](a):
		return e.T("notice.unknown_isin")
	}
	return string(after)
}
