package snapshot

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"strings"
	"time"

	"github.com/shopspring/decimal"
	"github.com/xuri/excelize/v2"

	"exday/generator/internal/action"
	"exday/generator/internal/notation"
	"exday/generator/internal/problem"
	"exday/generator/internal/table"
	"exday/generator/internal/text"
)

// The limits of a workbook. Sheets and their texts are streamed; the other
// parts are held in memory.
const (
	MaxWorkbookSize  = 128 << 20
	MaxUnzippedSize  = 1 << 30
	maxUnzippedOther = 64 << 20
)

// readWorkbook returns each visible worksheet that has a snapshot's headings.
func readWorkbook(file text.File, blank sheet) (sheets []*sheet, err error) {
	damaged := func(cause any) error {
		return problem.At(file.Pos(), "this is not a readable .xlsx workbook (%.200v); save it again, or as CSV", cause)
	}
	defer func() {
		// The library indexes by numbers that it takes from the file.
		if cause := recover(); cause != nil {
			sheets, err = nil, damaged(cause)
		}
	}()
	book, err := openWorkbook(file)
	if _, isProblem := errors.AsType[problem.Problem](err); isProblem {
		return nil, err
	} else if err != nil {
		return nil, damaged(err)
	}
	defer book.Close()

	names := book.GetSheetList()
	for _, name := range names {
		if visible, _ := book.GetSheetVisible(name); !visible {
			continue
		}
		s := blank
		if len(names) > 1 {
			s.path = fmt.Sprintf("%s[%s]", file.Path, name)
		}
		if err := (&worksheet{&s, book, name}).read(); err != nil {
			return nil, err
		} else if s.headingLine > 0 {
			sheets = append(sheets, &s)
		}
	}
	if sheets == nil {
		return nil, blank.noHeading()
	}
	return sheets, nil
}

func openWorkbook(file text.File) (*excelize.File, error) {
	data, err := file.ReadBytes(MaxWorkbookSize)
	if err != nil {
		return nil, err
	}
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, err
	}
	// The sizes can be trusted: reading a part fails if it is larger than declared.
	var all, other uint64
	for _, part := range archive.File {
		size := min(part.UncompressedSize64, MaxUnzippedSize+1)
		if all += size; !strings.HasPrefix(part.Name, "xl/worksheets/sheet") && part.Name != "xl/sharedStrings.xml" {
			other += size
		}
	}
	if all > MaxUnzippedSize || other > maxUnzippedOther {
		return nil, problem.At(file.Pos(), "unzipped, the workbook is larger than the limit of %s (%s apart from its sheets); save the sheet as CSV",
			text.Bytes(MaxUnzippedSize), text.Bytes(maxUnzippedOther))
	}
	return excelize.OpenReader(bytes.NewReader(data), excelize.Options{RawCellValue: true, UnzipSizeLimit: MaxUnzippedSize})
}

type worksheet struct {
	*sheet
	book *excelize.File
	name string
}

func (w *worksheet) read() error {
	rows, err := w.book.Rows(w.name)
	if _, isChart := errors.AsType[excelize.ErrSheetNotExist](err); isChart {
		return nil
	} else if err != nil {
		return err
	}
	defer rows.Close()
	for line := 1; rows.Next() && (w.headingLine > 0 || line <= table.MaxTitleLines); line++ {
		cells, err := rows.Columns()
		if err != nil {
			return problem.At(w.at(line), "the row cannot be read (%.200v); save the workbook again, or as CSV", err)
		}
		for i, cell := range cells {
			cells[i] = text.Normalize(strings.TrimSpace(cell))
		}
		switch r := w.record(cells, line); {
		case w.headingLine == 0 && isHeading(cells):
			err = w.setHeading(cells, line)
		case w.headingLine == 0 || table.UsedWidth(cells) == 0:
		case w.keep(&r):
			w.typeCells(&r)
			err = w.add(r)
		default:
			w.left++ // no evidence: a raw cell does not show whether it is text
		}
		if err != nil {
			return err
		}
	}
	return rows.Error()
}

// storedNumber is how a workbook stores a number cell.
var storedNumber = regexp.MustCompile(`^-?\d{1,20}(\.\d{1,30})?([Ee][+-]?\d{1,2})?$`)

// typeCells tells numbers and dates from text. Asking the library for a cell's
// type or format loads the whole sheet, so it is asked only where it matters.
func (w *worksheet) typeCells(r *record) {
	for _, c := range numberColumns {
		if !storedNumber.MatchString(r.cells[c]) {
			continue
		}
		if number, _ := notation.ParseNumber(r.cells[c]); number.Ambiguous() && w.isText(c, r.line) {
			continue
		}
		r.cells[c] = string(asSpreadsheetShows(r.cells[c]))
		r.typed |= 1 << c
	}
	if cell := r.cells[expiry]; storedNumber.MatchString(cell) {
		if day, ok := w.serialDate(decimal.RequireFromString(cell)); ok {
			value := action.Expiry(day)
			if day.Day() == 1 && w.showsOnlyMonth(expiry, r.line) {
				value = value.Month() // MAR26, typed into a cell, becomes 1 March
			}
			r.cells[expiry] = value.String()
		}
	}
}

// asSpreadsheetShows rounds to the 15 digits that a spreadsheet keeps: it stores
// a typed 104.35 as 104.34999999999999.
func asSpreadsheetShows(stored string) action.Figure {
	const significant = 15
	value := decimal.RequireFromString(stored)
	return action.Exact(value.Round(significant - int32(value.NumDigits()) - value.Exponent()))
}

// serialDate converts a whole number of days. Larger numbers are YYYYMM or YYYYMMDD.
func (w *worksheet) serialDate(serial decimal.Decimal) (action.Date, bool) {
	if !serial.IsInteger() || serial.LessThan(decimal.NewFromInt(20_000)) || serial.GreaterThan(decimal.NewFromInt(99_999)) {
		return 0, false
	}
	epoch := time.Date(1899, time.December, 30, 0, 0, 0, 0, time.UTC)
	if props, err := w.book.GetWorkbookProps(); err == nil && props.Date1904 != nil && *props.Date1904 {
		epoch = time.Date(1904, time.January, 1, 0, 0, 0, 0, time.UTC)
	}
	return action.DateOf(epoch.AddDate(0, 0, int(serial.IntPart()))), true
}

func (w *worksheet) cellName(c column, line int) string {
	name, _ := excelize.CoordinatesToCellName(w.layout[c]+1, line) // the cell has just been read
	return name
}

// isText errs on the side of text, which is refused where it is ambiguous.
func (w *worksheet) isText(c column, line int) bool {
	cellType, err := w.book.GetCellType(w.name, w.cellName(c, line))
	return err != nil || cellType != excelize.CellTypeUnset && cellType != excelize.CellTypeNumber
}

// notDatePart matches the locale and the literal text in a number format.
var notDatePart = regexp.MustCompile(`\[.*?\]|".*?"`)

func (w *worksheet) showsOnlyMonth(c column, line int) bool {
	const builtInMonthYear = 17 // mmm-yy
	index, _ := w.book.GetCellStyle(w.name, w.cellName(c, line))
	style, err := w.book.GetStyle(index)
	switch {
	case err != nil:
		return false
	case style.CustomNumFmt == nil:
		return style.NumFmt == builtInMonthYear
	}
	format := strings.ToLower(notDatePart.ReplaceAllString(*style.CustomNumFmt, ""))
	return strings.Contains(format, "m") && !strings.Contains(format, "d")
}
