package text

import (
	"bytes"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf8"
)

var encodings = map[string]string{
	"UTF-8":                "Größe €\nb\n",
	"BOM and CRLF":         "\xEF\xBB\xBFGröße €\r\nb\r\n",
	"old Mac":              "Größe €\rb\r",
	"decomposed":           "Gro\u0308ße €\nb\n",
	"Windows-1252":         "Gr\xF6\xDFe \x80\nb\n",
	"UTF-16":               "\xFF\xFEG\x00r\x00\xF6\x00\xDF\x00e\x00 \x00\xAC\x20\r\x00\n\x00b\x00\n\x00",
	"UTF-16 big-endian":    "\xFE\xFF\x00G\x00r\x00\xF6\x00\xDF\x00e\x00 \x20\xAC\x00\n\x00b\x00\n",
	"UTF-16 without a BOM": "G\x00r\x00\xF6\x00\xDF\x00e\x00 \x00\xAC\x20\n\x00b\x00\n\x00",
}

func allLines(lines *Lines) (string, error) {
	var all strings.Builder
	for line, ok := lines.Next(); ok; line, ok = lines.Next() {
		all.WriteString(line + "\n")
	}
	return all.String(), lines.Err()
}

func TestEveryEncodingGivesTheSameText(t *testing.T) {
	for name, data := range encodings {
		whole, err := Decode("f", []byte(data))
		// Byte by byte, every character and line end is cut in two somewhere.
		streamed, streamErr := allLines(NewLines("f", iotest.OneByteReader(strings.NewReader(data))))
		if want := "Größe €\nb\n"; whole != want || streamed != want {
			t.Errorf("%s: got %q, %v, and streamed %q, %v", name, whole, err, streamed, streamErr)
		}
	}
}

func TestWhatIsNotTextIsRefused(t *testing.T) {
	for data, want := range map[string]string{
		"a\nMünchen \xE9":                  "f:2: the encoding is neither",
		"a\n\n\xC1\xE5\xE3\xE8":            "f:3: the encoding is neither",
		"abcd\nb\x00":                      "f:2: there is a NUL byte",
		"PK\x03\x04":                       "f:1: this is a workbook",
		"a\n" + strings.Repeat("b", 2<<20): "f:2: the line is longer than the limit of 1 MiB",
	} {
		_, err := allLines(NewLines("f", strings.NewReader(data)))
		if err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%.20q: got %v, want %s", data, err, want)
		}
	}
}

func FuzzDecode(f *testing.F) {
	for _, data := range encodings {
		f.Add([]byte(data))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		whole, err := Decode("f", data)
		streamed, streamErr := allLines(NewLines("f", bytes.NewReader(data)))
		if err == nil && (!utf8.ValidString(whole) || strings.ContainsAny(whole, "\r\x00")) {
			t.Errorf("not clean text: %q", whole)
		}
		mustAgree := err == nil && streamErr == nil && utf8.Valid(data)
		if mustAgree && strings.TrimSuffix(whole, "\n") != strings.TrimSuffix(streamed, "\n") {
			t.Errorf("whole %q, but streamed %q", whole, streamed)
		}
	})
}
