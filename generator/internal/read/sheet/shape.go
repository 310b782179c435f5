package sheet

import (
	"slices"
	"strings"

	"exday/generator/internal/read/table"
)

// Shape checks that the rows of delimited text are as wide as their heading. It
// adds its faults to the sheet's Problems.
type Shape struct {
	sheet     *Sheet
	width     int   // of the heading
	narrowest int   // of the rows
	shifted   []int // the lines in which a decimal comma may have split a number
}

// NewShape returns the check for a sheet that has its heading, and notes its separator.
func NewShape(s *Sheet, separator byte) *Shape {
	s.CommaSeparated = separator == ','
	return &Shape{sheet: s, width: table.UsedWidth(s.Heading), narrowest: table.MaxColumns}
}

// IsShort reports whether a row has fewer cells than the heading.
func (sh *Shape) IsShort(cells []string) bool { return len(cells) < sh.width }

// Fits reports whether a row is as wide as the heading, and refuses it if not.
func (sh *Shape) Fits(cells []string, line int) bool {
	sh.narrowest = min(sh.narrowest, len(cells))
	s := sh.sheet
	used := table.UsedWidth(cells)
	switch {
	case sh.IsShort(cells):
		s.Problems.Errorf(s.At(line), "the row has only %d of the heading's %d cells (it ends with %.40q); "+
			"if the file was cut off, export it again, else fill in the row",
			len(cells), sh.width, cells[len(cells)-1])
	case used > sh.width:
		s.Problems.Errorf(s.At(line), "the row has %d cells, but the heading has %d (it ends with %.40q); "+
			"put quotation marks around a value that holds the separator, such as a decimal comma",
			used, sh.width, cells[used-1])
	default:
		return true
	}
	return false
}

// NoteKept is told of each row that the sheet keeps.
func (sh *Shape) NoteKept(cells []string, line int) {
	if len(cells) > len(sh.sheet.Heading) && sh.mayBeSplit(cells) {
		sh.shifted = append(sh.shifted, line)
	}
}

// End judges the separators at the end of rows. One can be an empty last cell
// that a decimal comma pushed out. It is the exporter's habit only if every row
// has it and the file uses decimal points.
func (sh *Shape) End() {
	s := sh.sheet
	isHabit := sh.narrowest > len(s.Heading) && slices.ContainsFunc(s.Records, hasDecimalPoint)
	if isHabit {
		return
	}
	for _, line := range sh.shifted {
		s.Problems.Errorf(s.At(line), "the row has more cells than the heading, so a decimal comma may have split "+
			"a number; write it with a point, or remove the comma at the end of the row")
	}
}

var decimalColumns = []Column{Strike, ContractSize, SettlementPrice}

func hasDecimalPoint(record Record) bool {
	return slices.ContainsFunc(decimalColumns, func(c Column) bool { return strings.Contains(record.Cells[c], ".") })
}

// mayBeSplit reports whether a decimal column and the cell after it could be
// the two halves of one number.
func (sh *Shape) mayBeSplit(cells []string) bool {
	isDigits := func(cell string) bool { return cell != "" && strings.Trim(cell, "0123456789") == "" }
	return sh.sheet.CommaSeparated && slices.ContainsFunc(decimalColumns, func(c Column) bool {
		i := sh.sheet.Index(c)
		return i >= 0 && isDigits(cells[i]) && isDigits(cells[i+1])
	})
}
