// Package text is the one place where bytes become text. Every input file may
// be UTF-8, UTF-16 or Windows-1252, with any line end and with composed or
// decomposed accents; it comes out as NFC UTF-8 with LF.
package text

import (
	"bufio"
	"bytes"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/unicode/norm"

	"exday/generator/internal/problem"
)

// Decode returns the text of a whole file.
func Decode(path string, data []byte) (string, error) {
	if order, isUTF16 := utf16Order(data); isUTF16 {
		// This decoder replaces what it cannot read, and so never fails.
		data, _ = unicode.UTF16(order, unicode.UseBOM).NewDecoder().Bytes(data)
	}
	return decodeBlock(problem.Pos{Path: path, Line: 1}, bytes.TrimPrefix(data, byteOrderMark))
}

var byteOrderMark = []byte("\xEF\xBB\xBF")

// Stream returns r without a byte-order mark, and as UTF-8 if it was UTF-16.
func Stream(r io.Reader) io.Reader {
	buffered := bufio.NewReaderSize(r, 16)
	start, _ := buffered.Peek(4) // a read error comes again with the first Read
	if order, isUTF16 := utf16Order(start); isUTF16 {
		return unicode.UTF16(order, unicode.UseBOM).NewDecoder().Reader(buffered)
	}
	if bytes.HasPrefix(start, byteOrderMark) {
		_, _ = buffered.Discard(len(byteOrderMark)) // they have been peeked
	}
	return buffered
}

// utf16Order knows UTF-16 by its byte-order mark, or by the zero bytes of two
// ASCII characters.
func utf16Order(b []byte) (order unicode.Endianness, isUTF16 bool) {
	zeroAt := func(i int) bool { return b[i] == 0 }
	// Both characters have their zero byte on the same side.
	hasZeros := len(b) >= 4 && zeroAt(0) != zeroAt(1) && zeroAt(0) == zeroAt(2) && zeroAt(1) == zeroAt(3)
	switch {
	case bytes.HasPrefix(b, []byte("\xFF\xFE")), hasZeros && zeroAt(1):
		return unicode.LittleEndian, true
	case bytes.HasPrefix(b, []byte("\xFE\xFF")), hasZeros && zeroAt(0):
		return unicode.BigEndian, true
	}
	return order, false
}

// decodeBlock decodes whole lines of UTF-8 or Windows-1252 that begin at start.
func decodeBlock(start problem.Pos, block []byte) (string, error) {
	s := string(block)
	if strings.IndexByte(s, '\r') >= 0 {
		s = strings.ReplaceAll(strings.ReplaceAll(s, "\r\n", "\n"), "\r", "\n")
	}
	at := func(offset int) problem.Pos {
		return problem.Pos{Path: start.Path, Line: start.Line + strings.Count(s[:offset], "\n")}
	}

	if strings.HasPrefix(s, "PK\x03\x04") {
		return "", problem.At(start, "this is a workbook or a ZIP archive, not text; "+
			"unpack it, save it as CSV, or read a workbook with exday import")
	}
	if i := strings.IndexByte(s, 0); i >= 0 {
		return "", problem.At(at(i),
			"there is a NUL byte, so this is not plain text; save the file as UTF-8 text")
	}
	if !utf8.ValidString(s) {
		if i := notWindows1252(s); i >= 0 {
			return "", problem.At(at(i), "the encoding is neither UTF-8 nor Windows-1252, or a mix of the two; "+
				"retype the accented letters here and save the file as UTF-8")
		}
		s, _ = charmap.Windows1252.NewDecoder().String(s) // every byte has been checked
	}
	return Normalize(s), nil
}

// notWindows1252 returns the offset of something that Western European text in
// that code page would not have, or -1. Any bytes decode as Windows-1252, so
// without this another code page would be published as nonsense.
func notWindows1252(s string) int {
	const longestRun = 3 // of accented letters and typographic marks, as in "größ" or "éé"
	run := 0
	for i := range len(s) {
		if s[i] < utf8.RuneSelf {
			run = 0
			continue
		}
		run++
		r, _ := utf8.DecodeRuneInString(s[i:])
		isUTF8 := r >= 0xA0 && r <= 0x17F || r >= 0x2010 && r <= 0x20AC
		if isUTF8 || run > longestRun || charmap.Windows1252.DecodeByte(s[i]) == utf8.RuneError {
			return i
		}
	}
	return -1
}

// Normalize composes the accents of text that arrives already decoded.
func Normalize(s string) string { return norm.NFC.String(s) }
