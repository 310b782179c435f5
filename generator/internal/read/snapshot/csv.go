package snapshot

import (
	"bytes"
	"encoding/csv"
	"slices"
	"strconv"

	"exday/generator/internal/action"
	"exday/generator/internal/read/sheet"
)

// CSV returns series as a clean series.csv. The sizes' four decimals prove the
// decimal point to every later reader.
func CSV(a *action.Action, series []action.Series) []byte {
	columns := columnsFor(series)
	var out bytes.Buffer
	writer := csv.NewWriter(&out)
	row := make([]string, len(columns))
	write := func(cell func(sheet.Column) string) {
		for i, c := range columns {
			row[i] = cell(c)
		}
		_ = writer.Write(row) // a buffer takes everything
	}

	write(sheet.Column.String)
	for i := range series {
		cells := cellsOf(&series[i], a.Product(series[i].Product))
		write(func(c sheet.Column) string { return cells[c] })
	}
	writer.Flush()
	return out.Bytes()
}

// columnsFor leaves out the columns that not every export has, unless they hold something.
func columnsFor(series []action.Series) []sheet.Column {
	var columns []sheet.Column
	for c := sheet.Product; c <= sheet.OpenInterest; c++ {
		columns = append(columns, c)
	}
	if slices.ContainsFunc(series, func(s action.Series) bool { return s.ID != "" }) {
		columns = append(columns, sheet.SeriesID)
	}
	if slices.ContainsFunc(series, func(s action.Series) bool { return !s.TradeDate.IsZero() }) {
		columns = append(columns, sheet.TradeDate)
	}
	return columns
}

func cellsOf(s *action.Series, p *action.Product) [sheet.ColumnCount]string {
	return [sheet.ColumnCount]string{
		sheet.Product:         string(s.Product),
		sheet.Kind:            s.Kind.String(),
		sheet.Expiry:          s.Expiry.String(),
		sheet.CallPut:         s.Right.String(),
		sheet.Strike:          string(s.Strike.Padded(p.StrikeDecimalsOf(s.Kind))),
		sheet.Version:         strconv.Itoa(s.Version),
		sheet.ContractSize:    string(s.Size.Padded(action.SizeDecimals)),
		sheet.SettlementPrice: string(s.SettlementPrice.Padded(p.PriceDecimals)),
		sheet.OpenInterest:    string(s.OpenInterest),
		sheet.SeriesID:        s.ID,
		sheet.TradeDate:       s.TradeDate.String(),
	}
}
