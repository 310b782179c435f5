package download

import "strings"

// column is one column of a CSV whose lines are made from a T.
type column[T any] struct {
	name  string
	kind  cellKind
	value func(*T) string
}

// cellKind decides how a cell is escaped, and its type in the schema.
type cellKind uint8

const (
	word     cellKind = iota // letters, digits, hyphens and spaces of our own making
	number                   // with a decimal point
	whole                    // a whole number
	date                     // a day, in ISO form
	freeText                 // whatever an editor or an export wrote
)

// csvWriter writes a table in both dialects at once: RFC 4180 with LF, and the
// one that German Excel opens with a double click.
type csvWriter[T any] struct {
	columns       []column[T]
	plain, german []byte
}

// start empties the writer and writes the headings.
func (w *csvWriter[T]) start(columns []column[T]) {
	names := make([]string, len(columns))
	for i, c := range columns {
		names[i] = c.name
	}
	w.columns = columns
	w.plain = append(w.plain[:0], strings.Join(names, ",")+"\n"...)
	w.german = append(w.german[:0], "\uFEFF"+strings.Join(names, ";")+"\n"...)
}

func (w *csvWriter[T]) write(line *T) {
	plain, german := w.plain, w.german
	for _, c := range w.columns {
		cell := c.value(line)
		if c.kind == freeText && cell != "" {
			cell = asText(cell)
		}
		germanStart := len(german)
		plain = append(append(plain, cell...), ',')
		german = append(append(german, cell...), ';')
		if c.kind == number {
			if point := strings.IndexByte(cell, '.'); point >= 0 {
				german[germanStart+point] = ','
			}
		}
	}
	// The line end takes the place of the last separator.
	plain[len(plain)-1], german[len(german)-1] = '\n', '\n'
	w.plain, w.german = plain, german
}

// asText keeps a spreadsheet from running a cell as a formula, and quotes it
// for either separator. Numbers never come here, so -1.74 stays a number.
func asText(cell string) string {
	if strings.IndexByte("=+-@", cell[0]) >= 0 {
		cell = "'" + cell
	}
	if strings.ContainsAny(cell, `,;"`) {
		return `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
	}
	return cell
}
