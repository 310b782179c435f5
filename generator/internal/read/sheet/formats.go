package sheet

import (
	"archive/zip"
	"bytes"
	"errors"
	"io"
	"regexp"

	"exday/generator/internal/problem"
	"exday/generator/internal/read/text"
	"exday/generator/internal/read/workbook"
	"exday/generator/internal/read/zipwalk"
)

// The limits of an export. A whole exchange lists about 700,000 series.
const (
	MaxExportSize = 512 << 20
	MaxExportRows = 2_000_000
	MaxZipSize    = 128 << 20 // of an archive or a workbook
	MaxNesting    = 32        // of JSON
)

var (
	// A title in brackets is not JSON.
	jsonStart = regexp.MustCompile(`^(\{\s*("|\}|$)|\[\s*([\[{\]]|$))`)
	htmlStart = regexp.MustCompile(`(?is)^<.*?\b(html|table)[\s>]|^<table[\s>]`)
)

// otherFormats are known only to be named.
var otherFormats = []struct {
	start *regexp.Regexp
	name  string
}{
	{regexp.MustCompile(`(?s)^<.*<(\w+:)?Workbook\s[^>]*office:spreadsheet`), "a workbook in Excel 2003's XML"},
	{regexp.MustCompile(`(?s)^<.*<office:document\s`), "a flat OpenDocument file (.fods)"},
	{regexp.MustCompile(`^MIME-Version:`), "a web archive (.mht)"},
	{regexp.MustCompile(`^%PDF-`), "a PDF document"},
	{regexp.MustCompile(`^\{\\rtf`), "an RTF document"},
}

// noTableError says that a file has no table of series, which is no fault in an archive.
type noTableError struct{ error }

// read reads a file by its content, whatever it is called.
func (x *reading) read(file text.File, inArchive bool) error {
	start, err := firstBytes(file)
	if err != nil {
		return err
	}
	for _, format := range otherFormats {
		if format.start.Match(start) {
			return problem.At(file.Pos(), "this is %s; save the series as .xlsx or CSV", format.name)
		}
	}
	has := func(prefix string) bool { return bytes.HasPrefix(start, []byte(prefix)) }
	switch {
	case has("PK\x03\x04"), has("PK\x05\x06"):
		return x.readZip(file, inArchive)
	case has("\xD0\xCF\x11\xE0"):
		return problem.At(file.Pos(), "this is an old .xls workbook or one with a password; save it as .xlsx without a password, or as CSV")
	case has("\x1F\x8B"), has("7z\xBC\xAF"), has("Rar!\x1A"):
		return problem.At(file.Pos(), "this is a gzip, 7z or RAR archive; unpack it")
	case jsonStart.Match(start):
		return x.readAPI(file)
	case htmlStart.Match(start):
		return x.readHTML(file)
	case has("<?xml"):
		return problem.At(file.Pos(), "this is XML, which is not read; export the series as .xlsx or CSV")
	}
	if err := checkLineCount(file); err != nil {
		return err
	}
	return x.readCSV(file, start)
}

func (x *reading) readZip(file text.File, inArchive bool) error {
	opened, size, err := file.Open(MaxZipSize)
	if err != nil {
		return err
	}
	defer opened.Close()
	source, canSeek := opened.(io.ReaderAt)
	if !canSeek {
		data, err := file.ReadBytes(MaxZipSize)
		if err != nil {
			return err
		}
		source = bytes.NewReader(data)
	}
	parts, _ := zipwalk.Read(source, size)
	archive, err := zip.NewReader(source, size)
	switch {
	case err != nil && !errors.Is(err, zip.ErrInsecurePath): // nothing is unpacked to disk
		return problem.At(file.Pos(), "this is not a readable .xlsx workbook or ZIP archive, so it is damaged or cut off (%.200v); export it again, or as CSV", err)
	case parts.IsOfficeDocument():
		return x.readWorkbook(file, func(v workbook.Visitor) error { return workbook.Read(parts, v) })
	case inArchive:
		return problem.At(file.Pos(), "this is a ZIP archive within another; unpack it")
	}
	return x.readArchive(file, archive)
}

func (x *reading) readHTML(file text.File) error {
	opened, _, err := file.Open(MaxExportSize)
	if err != nil {
		return err
	}
	defer opened.Close()
	err = x.readWorkbook(file, func(v workbook.Visitor) error { return workbook.ReadHTML(opened, v) })
	if _, empty := errors.AsType[noTableError](err); empty {
		return noTableError{problem.At(file.Pos(), "this is an HTML page, and no table in it has the headings of a snapshot; export the series as .xlsx or CSV")}
	}
	return err
}

func (e noTableError) Unwrap() error { return e.error }

func firstBytes(file text.File) (start []byte, err error) {
	const enough = 16 << 10
	err = eachChunk(file, func(chunk []byte) error {
		if start = bytes.TrimSpace(chunk); len(start) > 0 {
			return io.EOF
		}
		return nil
	})
	return start[:min(len(start), enough)], err
}

// checkLineCount counts first, so that an oversized export is refused at once.
func checkLineCount(file text.File) error {
	feeds, returns := 0, 0
	return eachChunk(file, func(chunk []byte) error {
		feeds += bytes.Count(chunk, []byte("\n"))
		returns += bytes.Count(chunk, []byte("\r"))
		if max(feeds, returns) > MaxExportRows {
			return tooManyRows(file)
		}
		return nil
	})
}

func tooManyRows(file text.File) error {
	return problem.At(file.Pos(), "the export has more than the limit of %d rows; export only the products you need", MaxExportRows)
}

// eachChunk shows an export to visit piece by piece, until that returns an error or io.EOF.
func eachChunk(file text.File, visit func([]byte) error) error {
	opened, _, err := file.Open(MaxExportSize)
	if err != nil {
		return err
	}
	defer opened.Close()
	stream, buffer := text.Stream(opened), make([]byte, 256<<10)
	for err == nil {
		var n int
		if n, err = io.ReadFull(stream, buffer); n > 0 {
			if stop := visit(buffer[:n]); stop != nil {
				err = stop
			}
		}
	}
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return nil
	}
	return err
}
