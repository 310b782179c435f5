package snapshot

import (
	"slices"

	"exday/generator/internal/action"
	"exday/generator/internal/problem"
	"exday/generator/internal/read/exportfile"
	"exday/generator/internal/read/sheet"
	"exday/generator/internal/read/text"
)

// Listed is a series in a listing.
type Listed struct {
	action.Series
	Path string // of its file, with the sheet of a workbook
}

// ReadListing returns the series of a's products in an export of any format.
// They need no sizes, prices or open interest. Of a table with several days,
// the ex-day's rows count. Each sheet or list that is not read gets a warning.
func ReadListing(file text.File, a *action.Action, c Conventions, problems *problem.List) []Listed {
	var all []Listed
	for _, export := range (exportfile.Reader{Selection: exportfile.Select(a)}).Read([]text.File{file}, problems) {
		for _, left := range export.LeftOut {
			if left.Line == 0 {
				problems.Warnf(left.Pos, "left_out", "left %s; check that it holds no series to compare", left.What)
			}
		}
		for _, s := range export.Tables {
			all = append(all, listed(s, a, c, problems)...)
		}
	}
	return all
}

func listed(s *exportfile.Table, a *action.Action, c Conventions, problems *problem.List) []Listed {
	if s.Query == exportfile.SettlementPrices {
		problems.Warnf(s.At(0), "left_out", "left the list, since prices are not compared; give the answer to Contracts")
		return nil
	}
	if !s.HasColumns([]sheet.Column{sheet.Product, sheet.Expiry}, problems) {
		return nil
	}
	series, _ := s.Series(a, 0, c, problems)
	if read := len(series); s.Query == 0 && slices.ContainsFunc(series, func(s action.Series) bool { return s.TradeDate == a.ExDate }) {
		series = slices.DeleteFunc(series, func(s action.Series) bool { return s.TradeDate != 0 && s.TradeDate != a.ExDate })
		if len(series) < read {
			problems.Warnf(s.At(0), "left_out", "left %d rows of other days than the ex-day %s; check that this is meant", read-len(series), a.ExDate)
		}
	}
	var all []Listed
	for _, one := range series {
		Identify(&one, a.Product(one.Product), s.At(one.Line), problems)
		all = append(all, Listed{Series: one, Path: s.Path})
	}
	return all
}
