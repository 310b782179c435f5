package table

import (
	"errors"
	"fmt"
	"strings"

	"exday/generator/internal/read/text"
)

var (
	errOpenQuote = errors.New("a quotation mark opens a cell and is never closed; " +
		"the file may be cut off, so export it again")
	errAfterQuote = errors.New("there is text after a cell's closing quotation mark; " +
		`remove it, or write a quotation mark inside a cell as ""`)
	errManyColumns = fmt.Errorf("the row has more than the limit of %d cells; export fewer columns", MaxColumns)
)

// split fills r.cells from a line, and from further ones if a quoted cell goes on.
func (r *Reader) split(rest string) error {
	r.cells = r.cells[:0]
	for len(r.cells) < MaxColumns {
		end := r.endOfCell(rest)
		cell := trimmed(rest[:end])
		if cell != "" && cell[0] == '"' {
			_, inside, _ := strings.Cut(rest, `"`)
			var err error
			cell, rest, err = r.quoted(inside)
			if err != nil {
				return err
			}
			end = r.endOfCell(rest)
			if trimmed(rest[:end]) != "" {
				return errAfterQuote
			}
		}
		r.cells = append(r.cells, cell)
		if end == len(rest) {
			return nil
		}
		rest = rest[end+1:]
	}
	return errManyColumns
}

// endOfCell returns the index of the next separator, or the length of s. For
// cells this short, the loop is quicker than strings.IndexByte.
func (r *Reader) endOfCell(s string) int {
	end := 0
	for end < len(s) && s[end] != r.Separator {
		end++
	}
	return end
}

// quoted reads from after an opening quotation mark to after the closing one.
func (r *Reader) quoted(s string) (cell, rest string, err error) {
	var earlier strings.Builder // only for a cell with doubled quotes or several lines
	for lines := 1; lines <= maxCellLines && earlier.Len() < text.MaxLine; {
		before, after, found := strings.Cut(s, `"`)
		switch {
		case found && !strings.HasPrefix(after, `"`):
			return trimmed(earlier.String() + before), after, nil
		case found:
			earlier.WriteString(s[:len(before)+1])
			s = after[1:]
		default:
			earlier.WriteString(s + "\n")
			s, found = r.nextLine()
			if !found {
				return "", "", errOpenQuote
			}
			lines++
		}
	}
	return "", "", errOpenQuote
}

// trimmed is strings.TrimSpace, with a quick way out for the usual clean cell.
func trimmed(s string) string {
	if s == "" || isVisibleASCII(s[0]) && isVisibleASCII(s[len(s)-1]) {
		return s
	}
	return strings.TrimSpace(s)
}

func isVisibleASCII(b byte) bool { return b > ' ' && b < 0x7F }
