package refdata

import (
	"bytes"
	"io"

	"exday/generator/internal/problem"
	"exday/generator/internal/read/text"
)

// The limits of a file.
const (
	MaxLists   = 10_000
	MaxRecords = 2_000_000
	MaxNesting = 32
)

// checkLimits looks at the brackets alone, which is many times quicker than
// decoding the file.
func checkLimits(file text.File, limit int64) error {
	const remedy = "check that this is the right file"
	var seen brackets
	return file.EachChunk(limit, func(chunk []byte) error {
		seen.scan(chunk)
		switch {
		case seen.deepest > MaxNesting:
			return problem.At(file.Pos(), "the JSON is nested deeper than the limit of %d; %s", MaxNesting, remedy)
		case seen.sinceObject > text.MaxLine:
			return problem.At(file.Pos(),
				"a record is longer than the limit of %s; %s", text.Bytes(text.MaxLine), remedy)
		case seen.objects > MaxRecords:
			return problem.At(file.Pos(),
				"the export has more than the limit of %d rows; export only the products you need", MaxRecords)
		}
		return nil
	})
}

// brackets counts what a JSON text has opened so far.
type brackets struct {
	depth, deepest    int
	objects           int
	sinceObject       int // bytes of the chunks since the last one that opened an object
	inString, escaped bool
}

func (b *brackets) scan(chunk []byte) {
	b.sinceObject += len(chunk)
	for _, c := range chunk {
		switch {
		case b.escaped:
			b.escaped = false
		case c == '"':
			b.inString = !b.inString
		case b.inString:
			b.escaped = c == '\\'
		case c == '{':
			b.objects++
			b.sinceObject = 0
			fallthrough
		case c == '[':
			b.depth++
			b.deepest = max(b.deepest, b.depth)
		case c == '}' || c == ']':
			b.depth--
		}
	}
}

// lineCounter turns offsets into lines, for offsets that never go back.
type lineCounter struct {
	reader io.Reader
	unseen []byte // what has been read, from offset on
	offset int64
	feeds  int // before offset
}

func (l *lineCounter) Read(p []byte) (int, error) {
	n, err := l.reader.Read(p)
	l.unseen = append(l.unseen, p[:n]...)
	return n, err
}

func (l *lineCounter) lineAt(offset int64) int {
	passed := min(max(offset-l.offset, 0), int64(len(l.unseen)))
	l.feeds += bytes.Count(l.unseen[:passed], []byte("\n"))
	l.unseen = l.unseen[passed:]
	l.offset += passed
	return l.feeds + 1
}
