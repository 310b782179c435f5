package export

import (
	"slices"

	"exday/generator/internal/action"
	"exday/generator/internal/problem"
	"exday/generator/internal/read/exportfile"
	"exday/generator/internal/read/sheet"
	"exday/generator/internal/read/snapshot"
)

// oldFigures is what a list of contracts has from another day. On the evening of
// the last cum day, it can still have the day before's.
type oldFigures struct {
	pos          problem.Pos
	day          action.Date
	hadPrice     bool
	openInterest action.Figure
}

// setAside takes the figures that are not of the day out of one of the table's series.
func (t *table) setAside(s *action.Series, day action.Date) (old oldFigures) {
	switch {
	case t.Query.ListsContracts() && t.Has(sheet.TradeDate) && s.TradeDate != 0 && s.TradeDate != day:
		old = oldFigures{pos: t.At(s.Line), day: s.TradeDate, hadPrice: s.SettlementPrice.Given(), openInterest: s.OpenInterest}
		s.TradeDate, s.SettlementPrice, s.OpenInterest = 0, "", ""
	case t.oldInterestDay != 0:
		old = oldFigures{pos: t.At(s.Line), day: t.oldInterestDay, openInterest: s.OpenInterest}
		s.OpenInterest = ""
	}
	return old
}

const pricesRemedy = "add an answer to SettlementPrices that has that day, or query again later"

// settleOldFigures deals with what no other file has replaced.
func (im *importing) settleOldFigures(rows []*joinedRow) {
	if !im.hasPricesOfTheDay(rows) {
		return
	}
	day, hasPositions := im.Action.LastCumDay, map[action.Code]bool{}
	var doubtful, unpriced []*joinedRow
	for _, row := range rows {
		p := im.Action.Product(row.Product)
		// In the evening there may be no later open interest, and a future cannot do without.
		if p.DependsOnOpenInterest() && !row.OpenInterest.Given() && row.old.openInterest.Given() {
			row.OpenInterest, doubtful = row.old.openInterest, append(doubtful, row)
			im.result.OldInterest++
			im.result.OldInterestDay = max(im.result.OldInterestDay, row.old.day)
		}
		hasPositions[p.Code] = hasPositions[p.Code] || row.OpenInterest.Sign() > 0 && !row.Expiry.Before(im.Action.ExDate)
		switch {
		case !row.old.hadPrice || row.SettlementPrice.Given():
		case !p.IsOption() && row.OpenInterest.Sign() > 0:
			im.problems.Errorf(row.old.pos, "the settlement price of the future %s is of %s, not of the last cum day %s; %s", nameOf(row.Series), row.old.day, day, pricesRemedy)
		default:
			unpriced = append(unpriced, row)
		}
	}
	if len(unpriced) > 0 {
		old := unpriced[0].old
		im.doubt(old.pos, snapshot.DoubtDay, "%d series stay without a settlement price, since theirs is of %s, not of the last cum day %s; %s", len(unpriced), old.day, day, pricesRemedy)
	}
	for _, row := range doubtful {
		if !hasPositions[row.Product] {
			hasPositions[row.Product] = true // so that it is said once
			im.problems.Errorf(row.old.pos, "%s had no open interest on %s, which would leave it unadjusted, but the last cum day is %s; add a file with that day's open interest, or query again later", row.Product, row.old.day, day)
		}
	}
}

// hasPricesOfTheDay refuses answers whose prices are all of other days.
func (im *importing) hasPricesOfTheDay(rows []*joinedRow) bool {
	if slices.ContainsFunc(rows, func(row *joinedRow) bool { return row.SettlementPrice.Given() }) {
		return true
	}
	var (
		dated []action.Series
		pos   problem.Pos
	)
	for _, t := range slices.Backward(im.tables) {
		if t.Query == exportfile.SettlementPrices && len(t.otherDays) > 0 {
			dated, pos = append(dated, t.otherDays...), t.At(t.otherDays[0].Line)
		}
	}
	for _, row := range slices.Backward(rows) {
		if row.old.hadPrice {
			dated, pos = append(dated, action.Series{TradeDate: row.old.day}), row.old.pos
		}
	}
	if dated != nil {
		im.problems.Errorf(pos, "the settlement prices are of %s, and none of the last cum day %s; %s", listDays(daysOf(dated)), im.Action.LastCumDay, pricesRemedy)
	}
	return dated == nil
}

// nameOf names a series that has not been completed.
func nameOf(s action.Series) string {
	s.Version = max(s.Version, 0)
	return s.Name()
}
