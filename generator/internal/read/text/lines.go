package text

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"strings"

	"exday/generator/internal/problem"
)

// MaxLine is the longest line that Lines reads.
const MaxLine = 1 << 20

// Lines decodes a file of any size line by line. It decodes in blocks, and a
// line shares its block's memory.
type Lines struct {
	blocks *bufio.Scanner
	rest   string
	pos    problem.Pos
	err    error
}

// NewLines returns the lines of r, which was opened from path.
func NewLines(path string, r io.Reader) *Lines {
	blocks := bufio.NewScanner(Stream(r))
	blocks.Buffer(make([]byte, 16<<10), MaxLine)
	blocks.Split(wholeLines)
	return &Lines{blocks: blocks, pos: problem.Pos{Path: path}}
}

// wholeLines splits after the last line end, but never between CR and LF.
func wholeLines(data []byte, atEOF bool) (advance int, block []byte, err error) {
	end := len(data)
	if !atEOF {
		end = bytes.LastIndexAny(bytes.TrimSuffix(data, []byte("\r")), "\r\n") + 1
	}
	if end == 0 {
		return 0, nil, nil
	}
	return end, data[:end], nil
}

// Next returns the next line without its end. After the last one, see Err.
func (l *Lines) Next() (line string, ok bool) {
	if l.rest == "" && !l.nextBlock() {
		return "", false
	}
	l.pos.Line++
	line, l.rest, _ = strings.Cut(l.rest, "\n")
	return line, true
}

func (l *Lines) nextBlock() bool {
	next := problem.Pos{Path: l.pos.Path, Line: l.pos.Line + 1}
	switch {
	case l.err != nil:
	case l.blocks.Scan():
		l.rest, l.err = decodeBlock(next, l.blocks.Bytes())
		return l.err == nil
	case errors.Is(l.blocks.Err(), bufio.ErrTooLong):
		l.err = problem.At(next,
			"the line is longer than the limit of %s; check that this is the right file", Bytes(MaxLine))
	default:
		l.err = l.blocks.Err()
	}
	return false
}

// Path returns the file's path.
func (l *Lines) Path() string { return l.pos.Path }

// Err returns what ended the lines early, if anything did.
func (l *Lines) Err() error { return l.err }
