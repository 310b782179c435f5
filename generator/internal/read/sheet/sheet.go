// Package sheet is a table of series as raw cells under known columns, and the
// rules by which those cells become values.
//
// It is what a stored series.csv (package snapshot) and an export (package
// exportfile) have in common, and it guesses nothing. A change here changes how
// content that is already published is read. Whatever only exports need belongs
// in exportfile.
package sheet

import (
	"fmt"
	"slices"

	"exday/generator/internal/problem"
)

// MaxRecords is the most rows that a sheet keeps.
const MaxRecords = 200_000

// UsualHeading is the heading that messages suggest.
const UsualHeading = "product,kind,expiry,call_put,strike,version,contract_size,settlement_price,open_interest"

// Sheet is one table of raw cells, from any format.
type Sheet struct {
	Path           string
	Heading        []string
	HeadingLine    int
	Records        []Record
	Problems       problem.List // of single rows, which are not in Records
	CommaSeparated bool

	// indexes says in which cell of a row each column stands, or -1.
	indexes [ColumnCount]int
}

// Record is one row, by column.
type Record struct {
	Cells [ColumnCount]string
	Line  int
	// Fault is why the row cannot be read, if its cells no longer show that.
	Fault string

	numbers uint16 // a bit for each column
}

// MarkNumber notes that the file's format knows a cell to be a number. Its point
// is then a decimal point, whatever the text cells around it use.
func (r *Record) MarkNumber(c Column) { r.numbers |= 1 << c }

func (r *Record) isNumber(c Column) bool { return r.numbers&(1<<c) != 0 }

// Refuse gives the record a fault, unless it has one.
func (r *Record) Refuse(format string, args ...any) {
	if r.Fault == "" {
		r.Fault = fmt.Sprintf(format, args...)
	}
}

// At returns the position of a line.
func (s *Sheet) At(line int) problem.Pos { return problem.Pos{Path: s.Path, Line: line} }

// SetHeading gives each column the best of its candidates in the heading. It
// fails if two are equally good.
func (s *Sheet) SetHeading(heading []string, line int, candidates Candidates) error {
	s.Heading, s.HeadingLine = slices.Clone(heading), line
	for c, found := range candidates {
		s.indexes[c] = -1
		if len(found) > 0 {
			s.indexes[c] = found[0].Index
		}
		if len(found) > 1 && found[0].Rank == found[1].Rank {
			return problem.At(s.At(line),
				"the headings %q and %q both stand for %s; rename or remove the one that does not hold it",
				heading[found[0].Index], heading[found[1].Index], Column(c))
		}
	}
	return nil
}

// Has reports whether the sheet has a column.
func (s *Sheet) Has(c Column) bool { return s.indexes[c] >= 0 }

// Index returns the cell of a row in which a column stands, or -1.
func (s *Sheet) Index(c Column) int { return s.indexes[c] }

// Reads reports whether a column stands in the cell with that index.
func (s *Sheet) Reads(index int) bool { return slices.Contains(s.indexes[:], index) }

// HeadingOf returns how the sheet heads a column that it has.
func (s *Sheet) HeadingOf(c Column) string { return s.Heading[s.indexes[c]] }

// HasColumns reports each needed column that the sheet lacks.
func (s *Sheet) HasColumns(needed []Column, problems *problem.List) bool {
	hasAll := true
	for _, c := range needed {
		if !s.Has(c) {
			hasAll = false
			problems.Errorf(s.At(s.HeadingLine),
				"there is no column %s; add it, or give it that heading if it has another", c)
		}
	}
	return hasAll
}

// Record picks the known columns out of a row.
func (s *Sheet) Record(cells []string, line int) Record {
	record := Record{Line: line}
	for c, i := range s.indexes {
		if i >= 0 && i < len(cells) {
			record.Cells[c] = cells[i]
		}
	}
	return record
}

// Add keeps a record, within the limit.
func (s *Sheet) Add(record Record) error {
	if len(s.Records) == MaxRecords {
		return s.tooManySeries(record.Line)
	}
	s.Records = append(s.Records, record)
	return nil
}

// LimitFaults fails once so many rows have been refused that reading on is useless.
func (s *Sheet) LimitFaults(line int) error {
	if s.Problems.Errors() >= MaxRecords {
		return s.tooManySeries(line)
	}
	return nil
}

func (s *Sheet) tooManySeries(line int) error {
	return problem.At(s.At(line),
		"there are more than the limit of %d series in one action; keep only this action's products", MaxRecords)
}

// NoHeading returns the error for a file in which no table of series was found.
func NoHeading(path string) error {
	return problem.At(problem.Pos{Path: path},
		"no row near the top has the headings of a snapshot; start with "+UsualHeading)
}
