package sheet

import (
	"errors"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/shopspring/decimal"

	"exday/generator/internal/action"
	"exday/generator/internal/problem"
	"exday/generator/internal/read/text"
	"exday/generator/internal/read/workbook"
)

// worksheets turns typed cells into records.
type worksheets struct {
	*reading
	file      text.File
	rows      *rows // of the present sheet
	worksheet workbook.Sheet
	line      int
	texts     []string
}

func (x *reading) readWorkbook(file text.File, read func(workbook.Visitor) error) error {
	w, sheets, named := &worksheets{reading: x, file: file}, len(x.Sheets), len(x.LeftOut)
	err := read(w)
	if fault, isFault := errors.AsType[workbook.Fault](err); isFault {
		pos := file.Pos()
		if w.rows != nil {
			pos = w.rows.at(w.line)
		}
		return problem.At(pos, "%s", fault)
	} else if err != nil {
		return err
	}
	if len(x.Sheets) > sheets {
		w.endSheet()
		return nil
	}
	if i := slices.IndexFunc(x.LeftOut[named:], func(l LeftOut) bool { return l.What == hiddenSheet }); i >= 0 {
		return problem.At(x.LeftOut[named+i].Pos, "this sheet is hidden, and no other has the headings of a snapshot; show it if it holds the series")
	}
	x.LeftOut = x.LeftOut[:named]
	return noTableError{noHeading(file.Path)}
}

const hiddenSheet = "the sheet, which is hidden"

func (w *worksheets) Sheet(s workbook.Sheet) error {
	w.endSheet()
	name := s.Name
	if s.Only && !s.Hidden {
		name = ""
	}
	w.rows, w.worksheet, w.line = w.newRows(within(w.file.Path, name), s.Name), s, 0
	w.rows.noteLabel(path.Base(w.file.Name))
	if s.Hidden {
		w.leaveOut(w.rows.at(0), hiddenSheet)
	}
	return nil
}

func (w *worksheets) endSheet() {
	switch {
	case w.rows == nil || w.worksheet.Hidden || w.rows.sheet != nil:
	case w.line == 0:
		w.leaveOut(w.rows.at(0), "the sheet, which is empty")
	default:
		w.leaveOut(w.rows.at(0), "the sheet, which has no heading of a snapshot")
	}
}

func (w *worksheets) Row(line int, cells []workbook.Cell) error {
	w.line, w.texts = line, w.texts[:0]
	for _, cell := range cells {
		// A row of formulas is not an empty row.
		if cell.Kind == workbook.NoResult {
			cell.Text = uncalculated
		}
		w.texts = append(w.texts, strings.ReplaceAll(cell.Text, "\n", " "))
	}
	if isSeries, err := w.rows.sortOut(w.texts, line, false); !isSeries {
		return err
	}
	s := w.rows.sheet
	r := s.record(w.texts, line)
	// Most rows are of other products, and only their text cells are of interest.
	brief := r.Cells[Product] != "" && !w.Selection.keeps(&Record{Cells: [ColumnCount]string{Product: r.Cells[Product]}})
	for c, i := range s.layout.cells {
		switch {
		case i < 0 || i >= len(cells):
		case !brief:
			w.setCell(&r, Column(c), cells[i])
		case cells[i].Kind != workbook.Text:
			r.typed |= 1 << c
		}
	}
	if i := s.layout.otherExpiry; !brief && i >= 0 && i < len(cells) && IsNoValue(r.Cells[Expiry]) {
		w.setCell(&r, Expiry, cells[i])
	}
	return w.rows.take(r, w.texts)
}

// uncalculated stands for a formula without a result. Like an error, it is no
// product's code and may be any.
const uncalculated = "#FORMULA"

func (w *worksheets) setCell(r *Record, c Column, cell workbook.Cell) {
	isNumber := slices.Contains(numberColumns[:], c)
	switch {
	case cell.Kind == workbook.NoResult:
		r.Cells[c] = ""
		r.refuse("%s is a formula without a stored result; open the workbook in a spreadsheet, let it calculate, and save it", c)
	case cell.Kind == workbook.Covered:
		r.refuse("%s is merged with the cell on its left; unmerge the cells and fill in each", c)
	case cell.Kind == workbook.Marked:
		r.refuse("%s has a footnote, or other text that is raised, struck out or set apart, so its value is unclear; leave only the value in the cell, or export the series as CSV", c)
	case cell.Kind == workbook.Percentage:
		r.refuse("%s is shown as a percentage, so its value is unclear; format the column as numbers and check its figures", c)
	case cell.Kind == workbook.Garbled:
		r.refuse("%s is stored twice with different values, or with an unknown type; open the workbook in a spreadsheet, check the cell, and save it", c)
	case cell.Kind == workbook.Nested:
		r.refuse("%s stands in or behind a cell that holds another table; export the series as .xlsx or CSV", c)
	case cell.Merged && (c == SettlementPrice || c == OpenInterest || c == SeriesID):
		r.refuse("%s is merged with the cell above, but each series has its own; unmerge the cells and fill in each", c)
	case cell.Kind == workbook.Text:
		r.Cells[c] = cell.Text
	case cell.Kind == workbook.Number:
		w.setNumber(r, c, cell.Text, isNumber)
	case isNumber || c == SeriesID:
		r.refuse("%s is a date cell (%.40s), as a spreadsheet makes of a number such as 1.25; take the original export, or format the column as numbers and type the figure again", c, cell.Text)
	case cell.Kind == workbook.Yearless && c == Expiry:
		r.refuse("expiry is a date cell that shows no year (%s), as a spreadsheet makes of a month such as JUN26; take the original export, or format the column as whole dates if the day is right", cell.Text)
	default:
		r.Cells[c] = cell.Text
	}
}

// significant is the number of digits that a spreadsheet keeps: it stores a typed
// 104.35 as 104.34999999999999.
const significant = 15

func (w *worksheets) setNumber(r *Record, c Column, stored string, isNumber bool) {
	value := decimal.RequireFromString(stored)
	figure := string(action.Exact(value.Round(significant - int32(value.NumDigits()) - value.Exponent())))
	r.Cells[c] = figure
	whole, _, _ := strings.Cut(figure, ".")
	switch serial, _ := strconv.Atoi(figure); {
	case isNumber:
		r.typed |= 1 << c
	case c == SeriesID && len(whole) > significant:
		r.refuse("series_id %.40s is a number cell, and has lost the digits after the 15th; export it again with that column as text", stored)
	case (c == Expiry || c == TradeDate) && serial >= 20_000 && serial <= 99_999: // larger ones are YYYYMM or YYYYMMDD
		r.Cells[c] = w.worksheet.DayZero.AddDays(serial).String()
	}
}
